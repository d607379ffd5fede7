"""The pixel grid of a north-up raster, and GDAL's geotransform on arrays."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array, Arrays
from .box import Box


@dataclass(frozen=True)
class PixelGrid:
    """A north-up grid of `width` by `height` square pixels. Corner and `size` are in the units of the CRS."""

    left: float
    top: float
    size: float
    width: int
    height: int

    @classmethod
    def covering(cls, box: Box, size: float) -> PixelGrid:
        """The smallest grid of pixels of this `size` that covers the box from its top left corner."""
        width, height = (
            max(math.ceil(side / size - 1e-6), 1) for side in (box.right - box.left, box.top - box.bottom)
        )
        return cls(box.left, box.top, size, width, height)

    @property
    def geotransform(self) -> tuple[float, ...]:
        """The six coefficients of GDAL's geotransform."""
        return self.left, self.size, 0.0, self.top, 0.0, -self.size

    @property
    def box(self) -> Box:
        """The outer edges of the grid."""
        return Box(
            self.left, self.top - self.height * self.size, self.left + self.width * self.size, self.top
        )

    @property
    def x(self) -> Array:
        """The x of each column's centre."""
        return self.left + (np.arange(self.width) + 0.5) * self.size

    @property
    def y(self) -> Array:
        """The y of each row's centre, from the top down."""
        return self.top - (np.arange(self.height) + 0.5) * self.size

    def locate(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The rows and the columns of the pixels nearest to these points."""
        rows, columns = (self.top - y) // self.size, (x - self.left) // self.size
        return np.clip(rows, 0, self.height - 1).astype(int), np.clip(columns, 0, self.width - 1).astype(int)

    def part(self, column: int, row: int, width: int, height: int) -> PixelGrid:
        """The window of the grid that starts at this column and row, clipped to the grid's edges."""
        width, height = min(width, self.width - column), min(height, self.height - row)
        return PixelGrid(self.left + column * self.size, self.top - row * self.size, self.size, width, height)


def apply_geotransform(geotransform: Sequence[float], column: Array, row: Array) -> Arrays:
    """`gdal.ApplyGeoTransform` on arrays: x and y of pixel coordinates, or the reverse for an inverse."""
    x, x_column, x_row, y, y_column, y_row = geotransform
    return x + x_column * column + x_row * row, y + y_column * column + y_row * row


def box_of_raster(geotransform: Sequence[float], width: int, height: int) -> Box:
    """The box around a raster of `width` by `height` pixels, which may be rotated."""
    columns, rows = np.array([0, width, 0, width]), np.array([0, 0, height, height])
    return Box.around(*apply_geotransform(geotransform, columns, rows))
