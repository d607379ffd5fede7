"""The public names of `core`, which its `__init__` imports on first use."""

from .angles import AngleUnit, format_dms
from .ellipsoid import CLARKE_1880_IGN, WGS84, Ellipsoid
from .errors import CanevasError
from .fitting.datum.models import fit_bursa_wolf
from .fitting.plane.models import fit_plane
from .projections.lambert import LambertConformalConic
from .projections.transverse_mercator import TransverseMercator, utm
from .projections.tunisia import LAMBERT_NORD_TUNISIE, LAMBERT_SUD_TUNISIE, TUNISIA_MINING_GRID
from .transformations.helmert import Helmert
from .transformations.rotation import Convention, Rotation

__all__ = [
    "CLARKE_1880_IGN",
    "LAMBERT_NORD_TUNISIE",
    "LAMBERT_SUD_TUNISIE",
    "TUNISIA_MINING_GRID",
    "WGS84",
    "AngleUnit",
    "CanevasError",
    "Convention",
    "Ellipsoid",
    "Helmert",
    "LambertConformalConic",
    "Rotation",
    "TransverseMercator",
    "fit_bursa_wolf",
    "fit_plane",
    "format_dms",
    "utm",
]
