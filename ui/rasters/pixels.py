"""A north-up lattice of square pixels."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from .box import Box


@dataclass(frozen=True)
class Pixels:
    """In a CRS's own units."""

    left: float
    top: float
    size: float
    width: int
    height: int

    @classmethod
    def covering(cls, box: Box, size: float) -> Pixels:
        width, height = (
            max(math.ceil(side / size - 1e-6), 1) for side in (box.right - box.left, box.top - box.bottom)
        )
        return cls(box.left, box.top, size, width, height)

    @property
    def georeference(self) -> tuple[float, ...]:
        return self.left, self.size, 0.0, self.top, 0.0, -self.size

    @property
    def box(self) -> Box:
        return Box(
            self.left, self.top - self.height * self.size, self.left + self.width * self.size, self.top
        )

    @property
    def x(self) -> Array:
        """Of the columns' centres."""
        return self.left + (np.arange(self.width) + 0.5) * self.size

    @property
    def y(self) -> Array:
        return self.top - (np.arange(self.height) + 0.5) * self.size

    def locate(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The rows and columns nearest to these points."""
        rows, columns = (self.top - y) // self.size, (x - self.left) // self.size
        return np.clip(rows, 0, self.height - 1).astype(int), np.clip(columns, 0, self.width - 1).astype(int)

    def part(self, column: int, row: int, width: int, height: int) -> Pixels:
        """Cut short at the edges."""
        width, height = min(width, self.width - column), min(height, self.height - row)
        return Pixels(self.left + column * self.size, self.top - row * self.size, self.size, width, height)
