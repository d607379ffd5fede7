"""A datum shift interpolated bilinearly in a grid, as by PROJ's hgridshift. Heights are unchanged."""

from __future__ import annotations

import hashlib
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..angles import wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..frames import Space
from ..pipeline import Steps, grid_steps
from .geoid import bilinear_within, clamp_to_grid
from .transformation import Json, Transformation, invert_shift


@dataclass(frozen=True, eq=False)
class GridShift(Transformation):
    """A grid of shifts in longitude and latitude. A point outside the grid gives NaN.

    The nodes lie every `spacing` degrees from (`west`, `south`). `shifts` is shaped (2, rows, columns), with
    rows from the south and columns from the west. It holds the shifts east, then north, in arc-seconds.
    `path` is the file in which PROJ finds the same grid.
    """

    path: Path
    west: float
    south: float
    spacing: float
    shifts: Array

    kind = "grid"
    space = Space.GEODETIC

    @property
    def east(self) -> float:
        """The longitude of the last column, in degrees."""
        return self.west + (self.shifts.shape[2] - 1) * self.spacing

    @property
    def north(self) -> float:
        """The latitude of the last row, in degrees."""
        return self.south + (self.shifts.shape[1] - 1) * self.spacing

    @property
    def checksum(self) -> str:
        """The SHA-256 of the shifts, by which a transformation file recognises its grid."""
        return hashlib.sha256(np.ascontiguousarray(self.shifts, dtype="<f4").tobytes()).hexdigest()

    def _position(self, longitude: Array, latitude: Array) -> Arrays:
        """The fractional column and row, clamped to the grid, and whether the point is on the grid."""
        middle = (self.west + self.east) / 2
        column = (wrap_longitude(longitude - middle) + middle - self.west) / self.spacing
        return clamp_to_grid(self.shifts, column, (latitude - self.south) / self.spacing)

    def _shift(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        column, row, _ = self._position(longitude, latitude)
        east, north = bilinear_within(self.shifts, column, row) / 3600
        return east, north, np.zeros_like(height)

    def _forward(self, x: Array, y: Array, z: Array) -> Arrays:
        east, north, _ = self._shift(x, y, z)
        _, _, on_grid = self._position(x, y)
        return (*nan_unless(on_grid, wrap_longitude(x + east), y + north), z)

    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays:
        longitude, latitude, _ = invert_shift(self._shift, x, y, z)
        _, _, on_grid = self._position(longitude, latitude)
        return (*nan_unless(on_grid, longitude, latitude), z)

    def move_point(self, longitude: float, latitude: float, inverted: bool = False) -> tuple[float, float]:
        """`forward` or `inverse` on one point, many times faster. NaN also on the very edge of the grid."""
        x, y, node = longitude, latitude, self.shifts.item
        _, rows, columns = self.shifts.shape
        for _ in range(30):
            column, row = (x - self.west) % 360 / self.spacing, (y - self.south) / self.spacing
            if not (column < columns - 1 and 0 <= row < rows - 1):
                break
            i, j, v, u = int(row), int(column), row % 1, column % 1
            east, north = (
                (1 - v) * ((1 - u) * node(k, i, j) + u * node(k, i, j + 1))
                + v * ((1 - u) * node(k, i + 1, j) + u * node(k, i + 1, j + 1))
                for k in (0, 1)
            )
            if not inverted:
                return x + east / 3600, y + north / 3600
            previous_x, previous_y, x, y = x, y, longitude - east / 3600, latitude - north / 3600
            if abs(x - previous_x) + abs(y - previous_y) < 1e-12:
                return x, y
        return math.nan, math.nan

    def proj_steps(self) -> Steps:
        return grid_steps("hgridshift", self.path)

    def to_json(self) -> Json:
        return {"grid": self.path.as_posix(), "sha256": self.checksum}
