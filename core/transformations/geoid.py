"""A geoid, or any other difference between two kinds of height, on a lattice of longitudes and latitudes."""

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

DECIMALS = 5  # of the metres in a transformation file
_ON_NODE = 1e-9  # of a cell
_ON_EDGE = 1e-6


@dataclass(frozen=True, eq=False)
class Geoid:
    """`heights` are metres, by row from the south and column from the west. NaN is a gap.

    `west` and `south` are those of the first node, in degrees from Greenwich; the nodes may run on past
    180°. `path` is a file in which PROJ finds the same heights, if there is one.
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
        return self.west + self.longitude_spacing * np.arange(self.heights.shape[1])

    @property
    def latitudes(self) -> Array:
        return self.south + self.latitude_spacing * np.arange(self.heights.shape[0])

    @property
    def window(self) -> GeographicBounds:
        return GeographicBounds(self.west, self.south, float(self.longitudes[-1]), float(self.latitudes[-1]))

    def __call__(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """Bilinear, as PROJ's vgridshift. NaN outside the nodes and beside a gap, where PROJ would guess."""
        return in_blocks(self._interpolate, longitude, latitude)[0]

    def _interpolate(self, longitude: Array, latitude: Array) -> Arrays:
        middle, _ = self.window.centre
        column = (wrap_longitude(longitude - middle) + middle - self.west) / self.longitude_spacing
        row = (latitude - self.south) / self.latitude_spacing
        return (bilinear(self.heights, column, row),)

    def proj_steps(self) -> Steps:
        return steps_less_grid(self.path)

    def to_json(self) -> Json:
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
        heights = np.array(document["heights"], dtype=float)
        across, up = map(float, document["spacing"])
        if heights.ndim != 2 or min(heights.shape) < 2 or min(across, up) <= 0:
            raise ValueError("geoid")
        path = Path(document["path"]) if document["path"] else None
        west, south = float(document["west"]), float(document["south"])
        return cls(str(document["name"]), west, south, across, up, heights, path)


def steps_less_grid(path: Path | None) -> Steps:
    """They take a geoid's file away: from ellipsoidal heights to heights above the geoid."""
    return grid_steps("vgridshift", path, multiplier=-1)


def bilinear(nodes: Array, column: Array, row: Array) -> Array:
    """At fractional indices. NaN off the `nodes`, and wherever a node that counts is NaN."""
    rows, columns = nodes.shape
    held_column = np.clip(np.nan_to_num(column), 0, columns - 1)
    held_row = np.clip(np.nan_to_num(row), 0, rows - 1)
    i = np.minimum(held_column.astype(int), columns - 2)
    j = np.minimum(held_row.astype(int), rows - 2)
    lower = _between(nodes[j, i], nodes[j, i + 1], held_column - i)
    upper = _between(nodes[j + 1, i], nodes[j + 1, i + 1], held_column - i)
    on_grid = np.abs(held_column - column) + np.abs(held_row - row) < _ON_EDGE
    return np.where(on_grid, _between(lower, upper, held_row - j), np.nan)


def _between(first: Array, second: Array, share: Array) -> Array:
    """On a node, a gap next door does not matter."""
    values = first + (second - first) * share
    if np.isnan(values).any():
        values = np.where(share < _ON_NODE, first, values)
        values = np.where(share > 1 - _ON_NODE, second, values)
    return values
