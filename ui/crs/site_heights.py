"""The heights of a calibrated site, which its CRS does not hold."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ...core.arrays import Array
from ...core.messages import tr
from .crs import Crs
from .fit_choice import FitChoice
from .polynomial import is_polynomial
from .projjson import DERIVED_GRID
from .vertical.height_reference import HeightReference

_SITE_AZIMUTH = 45  # degrees: that of the oblique Mercator in `core/transformations/site.py`


@dataclass(frozen=True)
class SiteHeights:
    """The vertical part of a site calibration: height = `unit`·z + `offset`(x, y), in metres.

    x, y and z are the site's coordinates, and the height is of the kind `reference`. `choice` has the one
    calibration, and finds the points outside its area.
    """

    name: str
    reference: HeightReference
    unit: float
    offset: Callable[[Array, Array], Array]
    choice: FitChoice

    def from_site(self, x: Array, y: Array, z: Array) -> Array:
        """The heights, of the kind `reference`, of points on the site's grid."""
        self.choice(x, y, z)
        return self.unit * z + self.offset(x, y)

    def to_site(self, x: Array, y: Array, height: Array) -> Array:
        """The site's z at points of its grid, from heights of the kind `reference`."""
        self.choice(x, y, height)
        return (height - self.offset(x, y)) / self.unit

    def __str__(self) -> str:
        return tr(
            "Z went through the site calibration “{name}”, which relates the site's heights to: {kind}",
            name=self.name,
            kind=self.reference.name,
        )


def is_site_grid(crs: Crs) -> bool:
    """Whether a CRS is a 2D one of the form that a site calibration writes, and is in no registry."""
    if not crs.is_projected or crs.vertical or crs.code != crs.wkt or is_polynomial(crs.definition):
        return False
    parameters = crs.definition.get("conversion", {}).get("parameters", ())
    azimuths = [each["value"] for each in parameters if each["name"].startswith("Azimuth")]
    return crs.definition["type"] == DERIVED_GRID or any(
        abs(each - _SITE_AZIMUTH) < 1e-9 for each in azimuths
    )


def unconverted_site_message(crs: Crs) -> str:
    """The warning for Z values on a site's grid, when no calibration converts them."""
    return tr(
        "{crs} is a site's grid, and its CRS does not say what Z is, so heights may be tens of metres off. "
        "Make the project use a calibration of the site that has heights.",
        crs=crs.name,
    )
