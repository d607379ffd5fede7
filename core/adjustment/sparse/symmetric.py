"""Sparse symmetric matrices: where their entries are, and what a factorisation of one can do."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from ...arrays import Array, Arrays

LEAST_PIVOT = 1e-12  # of a matrix scaled to a unit diagonal; a smaller one is 0 but for rounding


@dataclass(frozen=True, eq=False)
class LowerTriangle:
    """The positions of the entries of a symmetric matrix, on and below its diagonal, row after row.

    The matrix itself is an array with one value for each entry. The whole diagonal is always there.
    """

    size: int
    keys: Array  # row · size + column, rising

    @classmethod
    def of(cls, size: int, rows: Array, columns: Array) -> tuple[LowerTriangle, Array]:
        """The triangle with these positions, which may repeat, and the number of each one's entry."""
        diagonal = np.arange(size, dtype=np.int64) * (size + 1)
        keys, entries = np.unique(np.append(_keys(size, rows, columns), diagonal), return_inverse=True)
        return cls(size, keys), entries[: len(rows)]

    @property
    def positions(self) -> Arrays:
        """The row and the column of each entry."""
        return np.divmod(self.keys, max(self.size, 1))

    @cached_property
    def diagonal(self) -> Array:
        """The numbers of the entries on the diagonal."""
        return self.find(np.arange(self.size), np.arange(self.size))

    def find(self, rows: Array, columns: Array) -> Array:
        """The number of the entry at each position, on either side of the diagonal. −1 if there is none."""
        keys = _keys(self.size, rows, columns)
        entries = np.searchsorted(self.keys, keys)
        return np.where(self.keys[entries] == keys, entries, -1)

    def graph(self) -> Graph:
        """The graph whose edges are the entries off the diagonal."""
        rows, columns = self.positions
        entries = np.flatnonzero(rows != columns)
        nodes = np.concatenate([rows[entries], columns[entries]])
        neighbours = np.concatenate([columns[entries], rows[entries]])
        order = np.argsort(nodes, kind="stable")
        degrees = np.bincount(nodes, minlength=self.size)
        return Graph(degrees, np.cumsum(degrees) - degrees, neighbours[order], np.tile(entries, 2)[order])


@dataclass(frozen=True, eq=False)
class Graph:
    """For each unknown, the others with which it shares an entry of the matrix."""

    degrees: Array  # (unknowns,): the number of its edges
    starts: Array  # (unknowns,): its first edge
    neighbours: Array  # (edges,): the unknown at the other end
    entries: Array  # (edges,): the entry of the `LowerTriangle`

    def edges(self, nodes: Array) -> Array:
        """The edges of these unknowns, one unknown after another."""
        counts = self.degrees[nodes]
        return np.repeat(self.starts[nodes] - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())


class Factorisation(Protocol):
    """A factored matrix M, which is the given one with 1 added to the diagonal wherever a pivot vanished."""

    deficient: Array  # the unknowns whose pivot was below `LEAST_PIVOT`

    def solve(self, right: Array) -> Array:
        """M⁻¹·`right`, for an array shaped (unknowns, k)."""

    def inverse(self) -> Array:
        """M⁻¹ at the entries of the matrix's `LowerTriangle` only."""


def sum_by(indices: Array, values: Array, size: int) -> Array:
    """The sum of the `values` at each index below `size`."""
    return np.bincount(indices.ravel(), values.ravel(), size).astype(float, copy=False)


def _keys(size: int, rows: Array, columns: Array) -> Array:
    return np.maximum(rows, columns).astype(np.int64) * size + np.minimum(rows, columns)
