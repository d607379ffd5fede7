"""A spatial hash of points in the plane, which answers many queries at once."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..arrays import Array

_LARGEST_SIDE = 4096  # cells
_CHUNK = 2_000_000  # candidates examined at once, which bounds the memory among dense vertices


class Neighbours:
    """Finds the `points` (complex) that lie within `radius` of other positions.

    Cells are two radii wide, and each point is entered in the four that its circle may touch, so a query
    reads one cell. The table wraps round, so its size does not depend on the extent of the points.
    """

    def __init__(self, points: Array, radius: float, cells_per_point: int = 32) -> None:
        self.points = points
        self.radius = radius
        self._side = min(2 ** math.ceil(math.log2(cells_per_point * len(points)) / 2), _LARGEST_SIDE)
        corners = radius * np.array([-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j])
        self._cells = self._cell_of(points[:, None] + corners).ravel()

    def may_have_neighbour(self, positions: Array) -> Array:
        """A quick mask, true for every position that has a neighbour and for a few others."""
        return self._is_occupied.take(self._cell_of(positions))

    def within(self, positions: Array) -> tuple[Array, Array, Array]:
        """Every couple of a position and a point within the radius: their rows, and their distance."""
        starts, rows = self._table
        cells = self._cell_of(positions)
        first = starts[cells]
        counts = starts[cells + 1] - first
        parts = []
        step = max(len(positions) * _CHUNK // max(int(counts.sum()), _CHUNK), 1)
        for start in range(0, max(len(positions), 1), step):
            position, entry = expand_ranges(first[start : start + step], counts[start : start + step])
            position, point = position + start, rows[entry]
            distance = np.abs(positions[position] - self.points[point])
            near = distance <= self.radius
            parts.append((position[near], point[near], distance[near]))
        position, point, distance = map(np.concatenate, zip(*parts))
        return position, point, distance

    def nearest(self, positions: Array) -> tuple[Array, Array]:
        """The row of the nearest point to each position, and its distance; 0 and infinity if it has none."""
        position, point, distance = self.within(positions.ravel())
        rows, distances = np.zeros(positions.size, dtype=int), np.full(positions.size, np.inf)
        if len(position):
            firsts = np.flatnonzero(np.diff(position, prepend=-1))
            distances[position[firsts]] = np.minimum.reduceat(distance, firsts)
            is_nearest = distance == distances[position]
            rows[position[is_nearest]] = point[is_nearest]
        return rows.reshape(positions.shape), distances.reshape(positions.shape)

    def counts(self) -> Array:
        """For each point, the number of points entered in its cell, itself included."""
        starts, cells = self._table[0], self._cell_of(self.points)
        return starts[cells + 1] - starts[cells]

    def _cell_of(self, positions: Array) -> Array:
        scaled = np.ascontiguousarray(positions * (0.5 / self.radius))
        with np.errstate(invalid="ignore"):  # a position that overflows falls in any cell
            indexes = np.floor(scaled.view(scaled.real.dtype)).astype(np.int32)
        indexes &= self._side - 1
        return indexes[..., ::2] * self._side + indexes[..., 1::2]

    @cached_property
    def _is_occupied(self) -> Array:
        is_occupied = np.zeros(self._side**2, dtype=bool)
        is_occupied[self._cells] = True
        return is_occupied

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """The start of each cell's entries, and the row of each entry."""
        counts = np.bincount(self._cells + 1, minlength=self._side**2 + 1)
        return np.cumsum(counts, dtype=np.int32), np.argsort(self._cells, kind="stable") // 4


def expand_ranges(first: Array, counts: Array) -> tuple[Array, Array]:
    """The members of many ranges of integers, end to end: the index of each one's range, and its value."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - (np.cumsum(counts) - counts))[owner]


def spread_rows(count: int, most: int) -> Array:
    """At most `most` of `count` rows, the same at each run, and in no step with a regular layout."""
    return np.arange(count) if count <= most else np.sort(np.random.default_rng(0).permutation(count)[:most])


def distinct_rows(points: Array, radius: float) -> Array:
    """The rows of the points (complex) that have no earlier point within `radius`."""
    rows = np.sort(np.unique(points, return_index=True)[1])
    if not len(rows):
        return rows
    centred = points[rows] - points[0]
    later, earlier, _ = Neighbours(centred, radius, cells_per_point=8).within(centred)
    return np.delete(rows, later[earlier < later])
