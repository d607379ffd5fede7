"""The CRSs that the calculator shows: those that the user keeps, or else those suggested for the place."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsSettings

from .....core.projections.transverse_mercator import utm_zone
from ....crs.crs import Crs
from ....crs.registry import RegistryEntry, find_projected_crss
from .formats import Format
from .local_grids import local_grid_codes
from .point import Point

WGS84 = "EPSG:4326"
_WEB_MERCATOR = "EPSG:3857"  # that of a basemap, in which nobody wants coordinates first
_SETTING = "Canevas/calculator/crss"
_UTM_LATITUDES = (-80, 84)


@lru_cache(maxsize=128)
def crs_of(code: str) -> Crs:
    """The CRS that has this `Crs.code`. The same object is given each time, with its frame already built."""
    return Crs.from_wkt(code) if "[" in code else Crs.of(QgsCoordinateReferenceSystem(code))


def code_of(crs: QgsCoordinateReferenceSystem) -> str:
    """The `Crs.code` of a CRS of QGIS. It is empty unless the CRS places points on the Earth."""
    known = Crs.of(crs)
    if known.datum is None:
        return ""
    known = crs_of(known.code)  # QGIS may write a WKT otherwise once it has read it
    return known.code if known.is_supported else ""


def grids_at(point: Point) -> list[RegistryEntry]:
    """The registered grids whose area of use holds a point: those in general use, then the smallest."""
    found = [entry for entry, _ in find_projected_crss(*np.array([point.geodetic]).T)]
    local = local_grid_codes(*point.geodetic)
    return sorted(found, key=lambda each: (each.code not in local, each.area.width * each.area.height))


def suggested_codes(point: Point, own_codes: Iterable[str]) -> list[str]:
    """The CRSs for a point: the user's own grids, the country's, UTM, the user's other CRSs and WGS 84.

    A point that seems misread suggests no grid. The geographic CRS of the first grid follows that grid if the
    point is on its datum. From another datum, PROJ may take two operations to them that are metres apart.
    """
    own = [code for code in own_codes if code]
    grids = [code for code in own if crs_of(code).is_projected and code != _WEB_MERCATOR]
    longitude, latitude = point.geodetic
    if not point.is_far_outside_area:
        grids += [code for code in local_grid_codes(longitude, latitude) if crs_of(code).is_supported]
        if _UTM_LATITUDES[0] <= latitude <= _UTM_LATITUDES[1]:
            grids.append(f"EPSG:{(32700 if latitude < 0 else 32600) + utm_zone(longitude)}")
    bases = [crs_of(code).base.code for code in grids[:1] if crs_of(code).shares_datum(point.crs)]
    return list(dict.fromkeys([*grids[:1], *bases, *grids[1:], *own, WGS84]))


@dataclass(frozen=True)
class KeptCrss:
    """The codes of the CRSs that the user keeps, and the format chosen for any CRS, kept or not.

    They are stored in the QGIS profile, and so serve every project.
    """

    codes: tuple[str, ...] = ()
    formats: dict[str, Format] = field(default_factory=dict)

    @classmethod
    def read(cls) -> KeptCrss:
        """Those of the profile, less any CRS that this QGIS does not know. A damaged setting gives none."""
        try:
            stored = json.loads(QgsSettings().value(_SETTING, "{}"))
            formats = {code: Format(name) for code, name in stored["formats"].items()}
            known = [code for code in stored["codes"] if crs_of(code).datum and crs_of(code).is_supported]
            return cls(tuple(known), formats)
        except (ValueError, KeyError, TypeError, AttributeError):
            return cls()

    def write(self) -> None:
        """Store them in the profile."""
        formats = {code: chosen.value for code, chosen in self.formats.items()}
        QgsSettings().setValue(_SETTING, json.dumps({"codes": self.codes, "formats": formats}))
