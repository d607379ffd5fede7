"""Block Cholesky factorisation of a matrix with a band and a border, and the needed part of its inverse.

The unknowns are eliminated a block at a time. The front is the dense matrix of the block (1) and of the later
unknowns that are coupled with it (2): those within the band, and the border. With F₁₁ = L·Lᵀ,

    factor    W = F₂₁·L⁻ᵀ,   F₂₂ ← F₂₂ − W·Wᵀ
    invert    T = W·L⁻¹,   Q₂₁ = −Q₂₂·T,   Q₁₁ = L⁻ᵀ·L⁻¹ − Tᵀ·Q₂₁

The inverse runs from the last block to the first, and never leaves the front (Takahashi, Fagan and Chin
1973). Both take a time in proportion to the number of unknowns and to the square of the front's size.
"""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import product
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress
from .ordering import Ordering
from .symmetric import LEAST_PIVOT, LowerTriangle

_BLOCK = 64  # unknowns: enough for fast matrix products, and few enough to follow the band's outline
_MOST_VALUES = 1e8  # in the factor and the largest front together, which is 800 MB


class _Front(NamedTuple):
    """A block's front, and where the matrix's entries in the block's columns lie in it."""

    block: slice  # the places of the block's unknowns in the `Ordering`
    later: Array  # the places of the front's other unknowns
    in_band: int  # how many of these are not in the border
    entries: Array  # of the `LowerTriangle`, in the block's columns
    rows: Array  # of each of these entries, in the front
    columns: Array  # likewise

    @property
    def width(self) -> int:
        """The number of unknowns in the block."""
        return int(self.block.stop - self.block.start)

    def overlap(self, size: int) -> list[tuple[tuple[slice, slice], tuple[slice, slice]]]:
        """The four parts of F₂₂, each with its place in the next front, which has this size."""
        border = len(self.later) - self.in_band
        band = slice(self.in_band)
        parts = (band, band), (slice(self.in_band, None), slice(size - border, None))
        return [((row[0], column[0]), (row[1], column[1])) for row, column in product(parts, parts)]


class Band:
    """The fronts of a `LowerTriangle` in an `Ordering`. They serve any matrix with those entries."""

    def __init__(self, triangle: LowerTriangle, ordering: Ordering) -> None:
        heights = ordering.heights
        if heights.sum() + heights.max(initial=0) ** 2 > _MOST_VALUES:
            raise CanevasError(
                tr(
                    "The network is too large: its normal equations would take over 800 MB. "
                    "Adjust it in parts, and check that no id is used for several points."
                )
            )
        self.order, reach = ordering
        self.entry_count = len(triangle.keys)
        places = np.argsort(self.order)
        first, second = (places[each] for each in triangle.positions)
        rows, columns = np.maximum(first, second), np.minimum(first, second)
        by_column = np.argsort(columns, kind="stable")
        size, band = triangle.size, len(reach)
        limits = [*range(0, band, _BLOCK), *range(band, size, _BLOCK), size]
        cuts = np.searchsorted(columns[by_column], limits)
        self.fronts = []
        for start, stop, entries in zip(limits, limits[1:], np.split(by_column, cuts[1:-1])):
            end = int(reach[stop - 1]) if stop <= band else stop
            border_start = max(band, stop)
            later = np.append(np.arange(stop, end), np.arange(border_start, size))
            in_front = rows[entries] - start - np.where(rows[entries] >= end, border_start - end, 0)
            block = slice(start, stop)
            self.fronts.append(_Front(block, later, end - stop, entries, in_front, columns[entries] - start))

    def factor(self, matrix: Array, progress: Progress) -> BandCholesky:
        """The factorisation of the matrix with these values."""
        return BandCholesky(self, matrix, progress)


class BandCholesky:
    """A `Factorisation` that holds L⁻¹ and W of each block."""

    def __init__(self, band: Band, matrix: Array, progress: Progress) -> None:
        self._band = band
        self._blocks: list[Arrays] = []
        deficient = np.zeros(len(band.order), dtype=bool)
        remainder = np.zeros((0, 0))
        for index, front in enumerate(band.fronts):
            progress(index / len(band.fronts))
            width, size = front.width, front.width + len(front.later)
            dense = np.zeros((size, size))  # only its lower triangle is complete
            if index:
                for source, target in band.fronts[index - 1].overlap(size):
                    dense[target] = remainder[source]
            dense[front.rows, front.columns] += matrix[front.entries]
            root, deficient[front.block] = _cholesky(dense[:width, :width])
            inverse_root = np.linalg.inv(root)  # L⁻¹
            panel = dense[width:, :width] @ inverse_root.T  # W
            remainder = dense[width:, width:]  # F₂₂
            remainder -= panel @ panel.T
            self._blocks.append((inverse_root, panel))
        self.deficient = band.order[deficient]

    def solve(self, right: Array) -> Array:
        """M⁻¹·`right`, by forward and back substitution."""
        values = right[self._band.order]
        steps = list(zip(self._band.fronts, self._blocks))
        for front, (inverse_root, panel) in steps:
            values[front.block] = inverse_root @ values[front.block]
            values[front.later] -= panel @ values[front.block]
        for front, (inverse_root, panel) in reversed(steps):
            values[front.block] = inverse_root.T @ (values[front.block] - panel.T @ values[front.later])
        solution = np.empty_like(values)
        solution[self._band.order] = values
        return solution

    def inverse(self) -> Array:
        """M⁻¹ at the matrix's own entries."""
        values = np.empty(self._band.entry_count)
        following = np.zeros((0, 0))
        for front, (inverse_root, panel) in zip(self._band.fronts[::-1], self._blocks[::-1]):
            width, size = front.width, front.width + len(front.later)
            dense = np.empty((size, size))
            later = dense[width:, width:]  # Q₂₂
            for target, source in front.overlap(len(following)):
                later[target] = following[source]
            multipliers = panel @ inverse_root  # T
            coupling = -(later @ multipliers)  # Q₂₁
            own = inverse_root.T @ inverse_root - multipliers.T @ coupling  # Q₁₁
            dense[:width, :width] = (own + own.T) / 2
            dense[width:, :width], dense[:width, width:] = coupling, coupling.T
            values[front.entries] = dense[front.rows, front.columns]
            following = dense
        return values


def _cholesky(block: Array) -> Arrays:
    """L from a block's lower triangle, and flags on the pivots that vanished and were raised to 1."""
    deficient = np.zeros(len(block), dtype=bool)
    with suppress(np.linalg.LinAlgError):
        root = np.linalg.cholesky(block)
        if root.diagonal().min() ** 2 >= LEAST_PIVOT:  # numpy accepts any that rounding leaves positive
            return root, deficient
    root = np.zeros_like(block)
    for index in range(len(block)):
        column = block[index:, index] - root[index:, :index] @ root[index, :index]
        if not column[0] >= LEAST_PIVOT:
            deficient[index], column[0] = True, 1.0
        root[index:, index] = column / math.sqrt(column[0])
    return root, deficient
