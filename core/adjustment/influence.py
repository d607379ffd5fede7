"""What each point does to a solution, from the blocks of the hat matrix: linear in the points."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Arrays
from .distributions import f_critical
from .least_squares import Solution

_UNCHECKED = 1e-7  # a redundancy below this is none
_FINEST_NOISE = 1e-4  # metres; so that exact data does not make outliers of its rounding errors


@dataclass(frozen=True, eq=False)
class Influence:
    solution: Solution
    redundancy: Array  # (points, 3): the share of an error that shows in its own residual
    left_out: Array  # (points, 3): the residual when the point is not in the fit
    squares: Array  # what Ω loses without the point, or gains with it
    rank: Array  # the degrees of freedom of `squares`
    least_variance: float

    @classmethod
    def of(cls, solution: Solution, weights: Array) -> Influence:
        """`weights` are those of all points, in the solution or not."""
        inside, observed, v = solution.weights > 0, solution.model.observed, solution.residuals
        spread = (solution.design.reshape(-1, len(solution.root)) @ solution.root).reshape(len(v), 3, -1)
        hat = np.einsum("nik,njk->nij", spread, spread) * weights[:, None, None]
        cofactor = np.eye(3) + np.where(inside, -1, 1)[:, None, None] * hat
        redundancy = np.where(observed & inside[:, None], np.einsum("nii->ni", cofactor), np.nan)

        fragile = inside & (np.einsum("nii->n", hat) > 0.5)
        scaled, rank = np.empty_like(v), observed.sum(axis=1)
        scaled[~fragile] = np.linalg.solve(cofactor[~fragile], v[~fragile, :, None])[..., 0]
        values, vectors = np.linalg.eigh(cofactor[fragile])
        along = np.einsum("nij,ni->nj", vectors, v[fragile]) / np.where(values > _UNCHECKED, values, np.inf)
        scaled[fragile] = np.einsum("nij,nj->ni", vectors, along)
        rank[fragile] -= (values <= _UNCHECKED).sum(axis=1)

        left_out = np.where(inside[:, None], scaled, v)
        left_out[rank < observed.sum(axis=1)] = np.nan
        squares = weights * np.einsum("ni,ni->n", v, scaled)
        return cls(
            solution, redundancy, left_out, squares, rank, _FINEST_NOISE**2 * float(np.median(weights))
        )

    def test(self, risk: float, a_priori: bool) -> Arrays:
        """Each point's F statistic and its critical value; NaN where the others cannot check the point.

        The variance is 1 `a_priori`, and otherwise that of the fit without the point.
        """
        solution, inside = self.solution, self.solution.weights > 0
        freedom = solution.degrees_of_freedom - self.rank * inside
        testable = (self.rank > 0) & (freedom > 0)
        statistic, critical = np.full((2, len(inside)), np.nan)
        variance = (solution.squares - self.squares * inside)[testable] / freedom[testable]
        divisor = 1.0 if a_priori else np.maximum(variance, self.least_variance)
        statistic[testable] = self.squares[testable] / self.rank[testable] / divisor
        for rank in (1, 2, 3):
            for others in np.unique(freedom[testable & (self.rank == rank)]).tolist():
                alike = (self.rank == rank) & (freedom == others)
                critical[alike] = f_critical(risk, rank, math.inf if a_priori else others)
        return statistic, critical
