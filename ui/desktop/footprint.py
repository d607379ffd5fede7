"""Where a layer or a set of points lies, roughly, to guess which layers belong to one job."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsMapLayer

from ...core.angles import DEGREE, wrap_longitude
from ...core.arrays import Array
from ...core.ellipsoid import WGS84
from ..crs.crs import Crs
from ..rasters.box import Box

_METRES_PER_DEGREE = WGS84.semi_major_axis * DEGREE


class Footprint(NamedTuple):
    """A bounding box, by its centre and half its sides. They are NaN if the place is unknown.

    It is in longitude and latitude if `on_earth`, whatever the datum, and else in plain coordinates.
    """

    centre: Array
    half_sides: Array
    on_earth: bool

    @classmethod
    def of_points(cls, crs: Crs, points: Array) -> Footprint:
        """The box around points shaped (points, 3)."""
        on_earth = crs.datum is not None and crs.is_supported
        plan = np.column_stack(crs.to_geodetic(*np.nan_to_num(points).T)[:2]) if on_earth else points[:, :2]
        plan = plan[np.isfinite(plan).all(axis=1)]
        if not len(plan):
            return cls(np.full(2, np.nan), np.full(2, np.nan), on_earth)
        low, high = plan.min(axis=0), plan.max(axis=0)
        return cls((low + high) / 2, (high - low) / 2, on_earth)

    @classmethod
    def of_layer(cls, layer: QgsMapLayer, crs: Crs) -> Footprint:
        """The box around a layer that is read in `crs`. That of a geocentric or empty layer is unknown."""
        extent = layer.extent()
        box = Box(extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum())
        if crs.is_geocentric or not 0 <= extent.width() < math.inf or not any(box):
            return cls.of_points(Crs.of(None), np.empty((0, 3)))
        x, y = (axis.ravel() for axis in box.lattice(5))
        return cls.of_points(crs, np.column_stack([x, y, 0 * x]))

    @property
    def diagonal(self) -> float:
        """The length of the box's diagonal, in metres or in plain coordinates."""
        return self._length(2 * self.half_sides)

    def distance(self, other: Footprint) -> float:
        """The distance between two boxes: 0 if they overlap, and NaN if they cannot be compared."""
        if self.on_earth != other.on_earth:
            return math.nan
        offset = self.centre - other.centre
        if self.on_earth:
            offset[0] = wrap_longitude(offset[0])
        return self._length(np.maximum(np.abs(offset) - self.half_sides - other.half_sides, 0))

    def _length(self, vector: Array) -> float:
        if not self.on_earth:
            return math.hypot(*vector)
        return _METRES_PER_DEGREE * math.hypot(vector[0] * math.cos(self.centre[1] * DEGREE), vector[1])
