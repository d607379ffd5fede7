"""A rectangle in the coordinates of a CRS."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.messages import tr


class Box(NamedTuple):
    """In a CRS's own units."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, x: Array, y: Array) -> Box:
        require_some_on_the_map(x)
        return cls(*map(float, (np.nanmin(x), np.nanmin(y), np.nanmax(x), np.nanmax(y))))

    @property
    def longer_side(self) -> float:
        return max(self.right - self.left, self.top - self.bottom)

    def contains(self, x: Array, y: Array) -> Array:
        slack = 1e-5 * (self.right - self.left)
        return (
            (x >= self.left - slack)
            & (x <= self.right + slack)
            & (y >= self.bottom - slack)
            & (y <= self.top + slack)
        )

    def lattice(self, count: int) -> Arrays:
        return GeographicBounds(*self).lattice(count)


def require_some_on_the_map(coordinates: Array) -> None:
    if np.isnan(coordinates).all():
        raise CanevasError(tr("The extent lies off the map of this CRS. Check its coordinates and its CRS."))
