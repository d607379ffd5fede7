"""`Point`: one position with its CRS."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .....core.arrays import Arrays
from ....crs.crs import Crs


class Point(NamedTuple):
    """A point as QGIS holds it: x first, in the units of `crs`. `z` is NaN if it has none."""

    crs: Crs
    x: float
    y: float
    z: float = math.nan

    @property
    def has_z(self) -> bool:
        """Whether it has a third coordinate."""
        return not math.isnan(self.z)

    @property
    def arrays(self) -> Arrays:
        """Its x, y and z as arrays of one value. A missing z is 0."""
        return tuple(np.array([[self.x], [self.y], [self.z if self.has_z else 0.0]]))

    @property
    def is_far_outside_area(self) -> bool:
        """Whether it lies far outside the area of use of its CRS."""
        return bool(self.crs.is_far_outside_area(*self.arrays)[0])

    @property
    def geodetic(self) -> tuple[float, float]:
        """Its longitude from Greenwich and its latitude, in degrees, on the datum of its CRS."""
        longitude, latitude, _ = self.crs.to_geodetic(*self.arrays)
        return float(longitude[0]), float(latitude[0])
