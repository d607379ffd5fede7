"""A grid of geoid heights, or of any other difference between two kinds of height."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from ..angles import wrap_longitude
from ..arrays import Array, Arrays, in_blocks
from ..bounds import GeographicBounds
from ..pipeline import Steps, grid_steps
from .transformation import Json

DECIMALS = 5  # of the geoid heights, in metres, that a transformation file stores
# A point counts as on a node, or on the edge of the grid, within these fractions of a cell.
_ON_NODE, _ON_EDGE = 1e-9, 1e-6


@dataclass(frozen=True, eq=False)
class Geoid:
    """A grid of geoid heights. Call it with longitudes and latitudes to interpolate.

    `heights` are metres, with rows from the south and columns from the west. NaN is a node without data.
    `west` and `south` locate the first node, in degrees from Greenwich, and the nodes may continue past 180°.
    `path` is a file in which PROJ finds the same heights, if there is one.
    """

    name: str
    west: float
    south: float
    longitude_spacing: float
    latitude_spacing: float
    heights: Array
    path: Path | None = None

    @property
    def longitudes(self) -> Array:
        """The longitude of each column, in degrees."""
        return self.west + self.longitude_spacing * np.arange(self.heights.shape[1])

    @property
    def latitudes(self) -> Array:
        """The latitude of each row, in degrees."""
        return self.south + self.latitude_spacing * np.arange(self.heights.shape[0])

    @property
    def bounds(self) -> GeographicBounds:
        """The bounds of the nodes."""
        return GeographicBounds(self.west, self.south, float(self.longitudes[-1]), float(self.latitudes[-1]))

    def __call__(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """The geoid height in metres, interpolated bilinearly as by PROJ's vgridshift.

        It is NaN outside the grid, and in a cell that has a node without data, where PROJ would use the
        others.
        """
        return in_blocks(self._interpolate, longitude, latitude)[0]

    def _interpolate(self, longitude: Array, latitude: Array) -> Arrays:
        middle, _ = self.bounds.centre
        column = (wrap_longitude(longitude - middle) + middle - self.west) / self.longitude_spacing
        row = (latitude - self.south) / self.latitude_spacing
        return (bilinear(self.heights, column, row),)

    def proj_steps(self) -> Steps:
        """The PROJ steps that subtract this geoid from heights, or None if PROJ has no file for it."""
        return subtract_geoid_steps(self.path)

    def to_json(self) -> Json:
        """The grid as a transformation file stores it."""
        return {
            "name": self.name,
            "path": self.path and self.path.as_posix(),
            "west": self.west,
            "south": self.south,
            "spacing": [self.longitude_spacing, self.latitude_spacing],
            "heights": np.where(np.isnan(self.heights), np.array(None), self.heights).tolist(),
        }

    @classmethod
    def from_json(cls, document: Json) -> Geoid:
        """Read what `to_json` writes."""
        heights = np.array(document["heights"], dtype=float)
        across, up = map(float, document["spacing"])
        if heights.ndim != 2 or min(heights.shape) < 2 or min(across, up) <= 0:
            raise ValueError("geoid")
        path = Path(document["path"]) if document["path"] else None
        west, south = float(document["west"]), float(document["south"])
        return cls(str(document["name"]), west, south, across, up, heights, path)


def subtract_geoid_steps(path: Path | None) -> Steps:
    """The PROJ steps that subtract a geoid file: from ellipsoidal heights to heights above the geoid."""
    return grid_steps("vgridshift", path, multiplier=-1)


def bilinear(nodes: Array, column: Array, row: Array) -> Array:
    """Interpolate `nodes` bilinearly at fractional indices. NaN outside, or if a node with weight is NaN."""
    column, row, on_grid = clamp_to_grid(nodes, column, row)
    return np.where(on_grid, bilinear_within(nodes, column, row), np.nan)


def clamp_to_grid(nodes: Array, column: Array, row: Array) -> Arrays:
    """The nearest fractional indices within `nodes`, and whether each point was on the grid already."""
    clamped_column = np.clip(np.nan_to_num(column), 0, nodes.shape[-1] - 1)
    clamped_row = np.clip(np.nan_to_num(row), 0, nodes.shape[-2] - 1)
    return clamped_column, clamped_row, np.abs(clamped_column - column) + np.abs(clamped_row - row) < _ON_EDGE


def bilinear_within(nodes: Array, column: Array, row: Array) -> Array:
    """Interpolate `nodes`, shaped (…, rows, columns), at fractional indices that are within the grid."""
    i = np.minimum(column.astype(int), nodes.shape[-1] - 2)
    j = np.minimum(row.astype(int), nodes.shape[-2] - 2)
    lower = _linear(nodes[..., j, i], nodes[..., j, i + 1], column - i)
    upper = _linear(nodes[..., j + 1, i], nodes[..., j + 1, i + 1], column - i)
    return _linear(lower, upper, row - j)


def _linear(first: Array, second: Array, fraction: Array) -> Array:
    """Interpolate linearly. On a node, the result is its value even if the other node is NaN."""
    values = first + (second - first) * fraction
    if np.isnan(values).any():
        values = np.where(fraction < _ON_NODE, first, values)
        values = np.where(fraction > 1 - _ON_NODE, second, values)
    return values
