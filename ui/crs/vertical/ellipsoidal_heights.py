"""Z as algorithms need it, in metres above the ellipsoid; and what to say where it cannot be so."""

from __future__ import annotations

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ...listener import Listener
from ..crs import Crs
from ..height_kind import ELLIPSOIDAL, HeightReference
from .height_change import HeightChange


class EllipsoidalHeights:
    """Between the Z of `system` and metres above its ellipsoid. The Z of a 2D CRS is taken to be those.

    A `geoid_height` is the user's own word on the matter, and takes the place of the CRS's geoid.
    """

    def __init__(self, system: Crs, geoid_height: float | None = None) -> None:
        self._system = system
        self._geoid_height = geoid_height
        by_geoid = system.has_vertical_datum and geoid_height is None and system.datum is not None
        own = system.vertical if system.vertical and by_geoid else HeightReference(scale=system.z_scale)
        self._up = HeightChange(system, own, ELLIPSOIDAL, strict=False)
        self._down = HeightChange(system, ELLIPSOIDAL, own, strict=False)
        self.needs_geoid = self._up.needs_proj

    def from_z(self, x: Array, y: Array, z: Array) -> Array:
        """NaN where the geoid is not known."""
        return self._up(x, y, z) + (self._geoid_height or 0.0)

    def to_z(self, x: Array, y: Array, height: Array) -> Array:
        return self._down(x, y, height - (self._geoid_height or 0.0))

    def failure(self) -> str:
        """Why some heights were lost. Empty if none was."""
        return self._up.failure() or self._down.failure()

    def require_all(self, alternative: str) -> None:
        """Refuses to go on if a height was lost. `alternative` is a sentence: how to do without the geoid."""
        if failure := self.failure():
            raise CanevasError(f"{failure} {alternative}")

    def report(self, listener: Listener) -> None:
        self._up.report(listener)
        listener.warn_all(geoid_height_warnings(self._system, self._geoid_height))


def geoid_height_warnings(system: Crs, geoid_height: float | None) -> list[str]:
    if geoid_height is None or system.vertical is None:
        return []
    if system.vertical.is_levelled:
        return [
            tr(
                "`geoid_height` is used in place of the geoid of {crs}. Leave it empty to use that geoid.",
                crs=system.name,
            )
        ]
    if not geoid_height:
        return []
    return [
        tr(
            "`geoid_height` was added, though {crs} says that heights are ellipsoidal already.",
            crs=system.name,
        )
    ]


def or_give_geoid_height() -> str:
    return tr("Or give `geoid_height`.")
