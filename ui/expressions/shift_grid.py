"""A shift grid applied to one point at a time.

A grid bends at each of its lines, so it cannot be interpolated as a whole. The conversions before and after
it can.
"""

from __future__ import annotations

import math

from ...core.interpolation import Axis, PiecewiseInterpolant
from ...core.transformations.grid import GridShift
from ..crs.crs import Crs
from .preparation import metres_per_unit, plan_axes

_TOLERANCE = 4e-7  # metres, for each of the two conversions
_METRES_PER_DEGREE = 1.1e5


class ShiftedPoints:
    """Takes a point from `start` to `end` through a grid or its inverse. Neither CRS may say what Z is."""

    def __init__(self, grid: GridShift, inverted: bool, start: Crs, end: Crs) -> None:
        self._grid = grid
        self._inverted = inverted
        target = end.earth_frame()
        self._to_geodetic = PiecewiseInterpolant(
            lambda x, y: start.to_geodetic(x, y)[:2], plan_axes(start), [_TOLERANCE / _METRES_PER_DEGREE] * 2
        )
        self._from_geodetic = PiecewiseInterpolant(
            lambda longitude, latitude: target.from_geodetic(longitude, latitude, latitude)[:2],
            [Axis(8.0)] * 2,
            [_TOLERANCE / metres_per_unit(end)] * 2,
        )

    def __call__(self, x: float, y: float, z: float = 0.0) -> list[float]:
        """The transformed x and y, and the same Z. NaN unless the point is well within the grid."""
        longitude, latitude = self._to_geodetic(x, y)
        longitude, latitude = self._grid.move_point(longitude, latitude, self._inverted)
        return [math.nan] * 3 if math.isnan(longitude) else [*self._from_geodetic(longitude, latitude), z]
