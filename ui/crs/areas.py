"""The warning for points that lie far from where their CRS is used."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.messages import tr
from .crs import Crs


def outside_area_message(system: Crs, points: object) -> str:
    return tr(
        "Some points lie far outside the area of use of {crs}: {points}. "
        "Look for swapped axes, grads taken for degrees, or the wrong zone.",
        crs=system.name,
        points=points,
    )


def far_from_either(source: Crs, target: Crs, x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """Which points of `source` are far outside its area, and which outside that of `target`."""
    none = np.zeros(len(x), dtype=bool)
    if source.datum is None or not source.is_supported or not len(x):
        return none, none
    # Most batches lie well within both areas, and a lattice over their box proves it cheaply.
    if len(x) > 1000 and not source.is_geocentric:
        u, v = np.meshgrid(np.linspace(x.min(), x.max(), 9), np.linspace(y.min(), y.max(), 9))
        if not np.any(far_from_either(source, target, u.ravel(), v.ravel(), np.zeros(u.size))):
            return none, none
    longitude, latitude, height = source.geodetic(x, y, z)
    return source.is_far_outside_area_at(longitude, latitude, height), target.is_far_outside_area_at(
        longitude, latitude
    )


@dataclass
class AreaWatch:
    """Marks the points that are far outside the area of either CRS, and remembers which to blame."""

    source: Crs
    target: Crs
    _source_exceeded: bool = False

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        own, other = far_from_either(self.source, self.target, x, y, z)
        self._source_exceeded |= bool((own & ~np.isnan(x)).any())
        return own | other

    @property
    def exceeded(self) -> Crs:
        return self.source if self._source_exceeded else self.target
