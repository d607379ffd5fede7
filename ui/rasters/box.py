"""A rectangle in the coordinates of a CRS."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr


class Box(NamedTuple):
    """A bounding box, in the units of its CRS."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, x: Array, y: Array) -> Box:
        """The bounding box of points, ignoring NaN. Raises CanevasError if all are NaN."""
        require_some_on_the_map(x)
        return cls(*map(float, (np.nanmin(x), np.nanmin(y), np.nanmax(x), np.nanmax(y))))

    @property
    def longer_side(self) -> float:
        """The larger of the width and the height."""
        return max(self.right - self.left, self.top - self.bottom)

    def contains(self, x: Array, y: Array) -> Array:
        """True for each point in the box, with a tolerance of 1e-5 of its width for rounding errors."""
        tolerance = 1e-5 * (self.right - self.left)
        within_x = (x >= self.left - tolerance) & (x <= self.right + tolerance)
        return within_x & (y >= self.bottom - tolerance) & (y <= self.top + tolerance)

    def lattice(self, count: int) -> Arrays:
        """The x and y of `count` by `count` evenly spaced points over the box, as flat arrays."""
        return GeographicBounds(*self).lattice(count)


def require_some_on_the_map(coordinates: Array) -> None:
    """Raises CanevasError if all the projected coordinates of an extent are NaN."""
    if np.isnan(coordinates).all():
        raise CanevasError(
            tr("The extent lies outside the domain of this CRS. Check its coordinates and its CRS.")
        )
