"""The Z of a layer as an ellipsoidal height in metres, which fits and survey reductions need."""

from __future__ import annotations

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ...listener import Listener
from ..crs import Crs
from .height_change import HeightChange
from .height_reference import ELLIPSOIDAL, HeightReference


class EllipsoidalHeights:
    """Converts between the Z of `crs` and the ellipsoidal height in metres, h = H + N.

    H is the gravity-related height and N the geoid height. A `geoid_height` in metres is a constant N given
    by the user, which replaces the CRS's geoid. Without it, the Z of a 2D CRS is taken to be h. `needs_geoid`
    says whether N is read from a grid.
    """

    def __init__(self, crs: Crs, geoid_height: float | None = None) -> None:
        self._crs = crs
        self._geoid_height = geoid_height
        uses_geoid = crs.has_vertical_datum and geoid_height is None and crs.datum is not None
        reference = crs.vertical if crs.vertical and uses_geoid else HeightReference(scale=crs.z_scale)
        self._to_ellipsoidal = HeightChange(crs, reference, ELLIPSOIDAL, strict=False)
        self._from_ellipsoidal = HeightChange(crs, ELLIPSOIDAL, reference, strict=False)
        self.needs_geoid = self._to_ellipsoidal.needs_proj

    def from_z(self, x: Array, y: Array, z: Array) -> Array:
        """The ellipsoidal heights of points of the CRS, in metres. NaN where the geoid is not known."""
        return self._to_ellipsoidal(x, y, z) + (self._geoid_height or 0.0)

    def to_z(self, x: Array, y: Array, height: Array) -> Array:
        """The Z values in the CRS for ellipsoidal heights in metres. NaN where the geoid is not known."""
        return self._from_ellipsoidal(x, y, height - (self._geoid_height or 0.0))

    def failure(self) -> str:
        """The message that says why some heights could not be converted. Empty if all were."""
        return self._to_ellipsoidal.failure() or self._from_ellipsoidal.failure()

    def require_all(self, alternative: str) -> None:
        """Raises if a height could not be converted. `alternative` says how to do without the geoid."""
        if failure := self.failure():
            raise CanevasError(f"{failure} {alternative}")

    def report(self, listener: Listener) -> None:
        """Tells the listener which geoid was used, and gives the warnings about it."""
        self._to_ellipsoidal.report(listener)
        listener.warn_all(geoid_height_warnings(self._crs, self._geoid_height))


def geoid_height_warnings(crs: Crs, geoid_height: float | None) -> list[str]:
    """A warning if the user's `geoid_height` replaces the CRS's geoid, or is added to ellipsoidal heights."""
    if geoid_height is None or crs.vertical is None:
        return []
    if crs.vertical.is_gravity_related:
        return [
            tr(
                "`geoid_height` is used in place of the geoid of {crs}. Leave it empty to use that geoid.",
                crs=crs.name,
            )
        ]
    if not geoid_height:
        return []
    return [
        tr("`geoid_height` was added, though {crs} says that heights are ellipsoidal already.", crs=crs.name)
    ]


def geoid_height_remedy() -> str:
    """The sentence that offers `geoid_height` as a remedy for a missing geoid."""
    return tr("Alternatively, give `geoid_height`.")
