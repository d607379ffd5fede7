"""The check for points that lie far outside the area of use of their CRS."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.messages import tr
from .crs import Crs


def outside_area_message(crs: Crs, points: object) -> str:
    """The warning for points far outside the area of use. `points` is printed to say which they are."""
    return tr(
        "Some points lie far outside the area of use of {crs}: {points}. "
        "Look for swapped axes, grads taken for degrees, or the wrong zone.",
        crs=crs.name,
        points=points,
    )


def _far_outside_areas(source: Crs, target: Crs, x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """Two masks over points of `source`: far outside its area of use, and far outside that of `target`."""
    none = np.zeros(len(x), dtype=bool)
    if source.datum is None or not source.is_supported or not len(x):
        return none, none
    # Most batches lie well within both areas, which a lattice over their bounding box shows cheaply.
    if len(x) > 1000 and not source.is_geocentric:
        u, v = np.meshgrid(np.linspace(x.min(), x.max(), 9), np.linspace(y.min(), y.max(), 9))
        if not np.any(_far_outside_areas(source, target, u.ravel(), v.ravel(), np.zeros(u.size))):
            return none, none
    longitude, latitude, height = source.to_geodetic(x, y, z)
    outside_source = source.is_far_outside_area_at(longitude, latitude, height)
    return outside_source, target.is_far_outside_area_at(longitude, latitude)


@dataclass
class AreaOfUseCheck:
    """Finds the points that lie far outside the area of use of either CRS of a reprojection."""

    source: Crs
    target: Crs
    _source_exceeded: bool = False

    def __call__(self, x: Array, y: Array, z: Array) -> Array:
        """The mask of such points, given their coordinates in `source`."""
        outside_source, outside_target = _far_outside_areas(self.source, self.target, x, y, z)
        self._source_exceeded |= bool((outside_source & ~np.isnan(x)).any())
        return outside_source | outside_target

    @property
    def exceeded_crs(self) -> Crs:
        """The CRS to name in the warning: the source if a point was outside its area, else the target."""
        return self.source if self._source_exceeded else self.target
