"""Elimination of side shots, and of other unknowns with few neighbours, before the band is factored.

A thousand side shots from one station would make the band two thousand wide. So unknowns (1) that have few
neighbours (2), and are not neighbours of each other, are eliminated all at once. Their N₁₁ is diagonal:

    reduce    T = N₁₁⁻¹·N₁₂,   N₂₂ ← N₂₂ − N₂₁·T
    invert    Q₁₂ = −T·Q₂₂,   Q₁₁ = N₁₁⁻¹ − Q₁₂·Tᵀ

One round takes one coordinate of every side shot, and the next takes the other. Nothing is approximated, so
a point that was measured twice keeps its redundancy.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...progress import Progress
from .cholesky import Band
from .ordering import narrow_band
from .symmetric import LEAST_PIVOT, Factorisation, Graph, LowerTriangle, sum_by

_MOST_NEIGHBOURS = 8  # a coordinate of a point that is sighted from two stations has 7
_FEWEST_UNKNOWNS = 32  # fewer cost less in the band than in a round of their own
_MOST_ROUNDS = 6


def plan_factorisation(triangle: LowerTriangle, rounds: int = _MOST_ROUNDS) -> Elimination | Band:
    """The steps that factor any matrix with these entries: some rounds of elimination, and then a band."""
    graph = triangle.graph()
    eliminated = _independent_set(graph)
    if rounds and eliminated.sum() >= _FEWEST_UNKNOWNS:
        return Elimination(triangle, graph, eliminated, rounds - 1)
    return Band(triangle, narrow_band(graph))


def _independent_set(graph: Graph) -> Array:
    """Flags on unknowns with few neighbours, of which no two are neighbours."""
    size = len(graph.degrees)
    chosen = graph.degrees <= _MOST_NEIGHBOURS
    # Ties are broken in a scrambled order, or a chain would give up only its first unknown.
    rank = graph.degrees * size + np.random.default_rng(0).permutation(size)
    candidates = np.flatnonzero(chosen)
    nodes = np.repeat(candidates, graph.degrees[candidates])
    chosen[nodes[rank[graph.neighbours[graph.edges(candidates)]] < rank[nodes]]] = False
    return chosen


class Elimination:
    """One round of elimination, and in `rest` the steps that follow it.

    It holds only indices, so it serves any matrix with these entries. A link is an entry of N₁₂: its row is
    numbered among the `eliminated` unknowns, and its column among the `kept`. `first` and `second` are
    the two links of each term of N₂₁·T, and `pair_entries` is that term's entry in the reduced N₂₂.
    """

    def __init__(self, triangle: LowerTriangle, graph: Graph, eliminated: Array, rounds: int) -> None:
        self.entry_count = len(triangle.keys)
        self.eliminated, self.kept = np.flatnonzero(eliminated), np.flatnonzero(~eliminated)
        self.pivot_entries = triangle.diagonal[self.eliminated]
        renumbered = np.cumsum(~eliminated) - 1

        edges, degrees = graph.edges(self.eliminated), graph.degrees[self.eliminated]
        self.link_entries = graph.entries[edges]
        self.link_rows = np.repeat(np.arange(len(degrees)), degrees)
        self.link_columns = renumbered[graph.neighbours[edges]]
        # Each ordered pair of the links of one unknown gives a term of N₂₁·T.
        row_starts = (np.cumsum(degrees) - degrees)[self.link_rows]
        self.first, offsets = np.nonzero(np.arange(_MOST_NEIGHBOURS) < degrees[self.link_rows, None])
        self.second = row_starts[self.first] + offsets
        self.is_lower = self.first >= self.second

        rows, columns = triangle.positions
        self.kept_entries = np.flatnonzero(~eliminated[rows] & ~eliminated[columns])
        reduced, entries = LowerTriangle.of(
            len(self.kept),
            np.append(renumbered[rows[self.kept_entries]], self.link_columns[self.first]),
            np.append(renumbered[columns[self.kept_entries]], self.link_columns[self.second]),
        )
        self.reduced_count = len(reduced.keys)
        self.reduced_entries, self.pair_entries = np.split(entries, [len(self.kept_entries)])
        self.rest = plan_factorisation(reduced, rounds)

    def factor(self, matrix: Array, progress: Progress) -> Factorisation:
        """The factorisation of the matrix with these values."""
        return _Eliminated(self, matrix, progress)


class _Eliminated:
    """A `Factorisation` that holds N₁₁, T and the factorisation of the reduced N₂₂."""

    def __init__(self, step: Elimination, matrix: Array, progress: Progress) -> None:
        self._step = step
        pivots, links = matrix[step.pivot_entries], matrix[step.link_entries]
        deficient = ~(pivots >= LEAST_PIVOT)
        self._pivots = np.where(deficient, 1.0, pivots)
        self._multipliers = links / self._pivots[step.link_rows]  # T
        terms = links[step.first] * self._multipliers[step.second] * step.is_lower
        reduced = -sum_by(step.pair_entries, terms, step.reduced_count)
        reduced[step.reduced_entries] += matrix[step.kept_entries]
        self._rest: Factorisation = step.rest.factor(reduced, progress)
        self.deficient = np.append(step.eliminated[deficient], step.kept[self._rest.deficient])

    def solve(self, right: Array) -> Array:
        step = self._step
        own, kept = right[step.eliminated], right[step.kept]
        kept = self._rest.solve(kept - self._product(own[step.link_rows], step.link_columns, len(kept)))
        solution = np.empty_like(right)
        solution[step.kept] = kept
        carried = self._product(kept[step.link_columns], step.link_rows, len(own))
        solution[step.eliminated] = own / self._pivots[:, None] - carried
        return solution

    def inverse(self) -> Array:
        step, multipliers = self._step, self._multipliers
        reduced = self._rest.inverse()  # Q₂₂
        links = -sum_by(step.first, multipliers[step.second] * reduced[step.pair_entries], len(multipliers))
        values = np.empty(step.entry_count)
        values[step.kept_entries] = reduced[step.reduced_entries]
        values[step.link_entries] = links  # Q₁₂
        carried = sum_by(step.link_rows, links * multipliers, len(self._pivots))
        values[step.pivot_entries] = 1 / self._pivots - carried  # the diagonal of Q₁₁
        return values

    def _product(self, values: Array, targets: Array, size: int) -> Array:
        """T or Tᵀ times a matrix, given that matrix's row for each link."""
        return np.column_stack([sum_by(targets, self._multipliers * each, size) for each in values.T])
