"""What each point does to a solution, from the blocks of the hat matrix: linear in the points."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Arrays
from ..fitting.components import Component
from .distributions import f_critical, noncentrality
from .least_squares import Solution
from .stochastic_model import StochasticModel

POWER = 0.8  # how often the test finds a minimal detectable bias
_UNCHECKED = 1e-7  # a redundancy below this is none


def leave_one_out(solution: Solution) -> Array:
    """Each point's residuals when it is not in the fit. NaN where the others cannot do without it."""
    roots = np.sqrt(solution.weights)
    spread = solution.spread * roots[..., None]
    scaled, lost = _divide(solution.residuals * roots, np.eye(3) - _hat(spread), spread)
    shift = np.einsum("nik,ni->nk", spread, scaled)
    errors = solution.residuals + np.einsum("nik,nk->ni", solution.spread, shift)
    errors[lost.any(axis=1), 2] = np.nan
    errors[lost[:, :2].sum(axis=1) > _UNCHECKED] = np.nan  # a height that nothing checks spares the plan
    return errors


@dataclass(frozen=True, eq=False)
class PointTests:
    """The F test of one part of every point, against the fit of the other points.

    The variance is 1 `a_priori`, and otherwise that of this part of the fit without the point.
    """

    solution: Solution
    part: Component
    a_priori: bool
    weights: Array  # (points, axes), in the solution or not
    cofactor: Array  # (points, axes, axes), of the weighted residuals
    rank: Array  # the degrees of freedom of the statistic's numerator
    freedom: Array  # and of its denominator
    statistic: Array  # NaN where the others cannot check the point

    @classmethod
    def of(
        cls,
        solution: Solution,
        stochastic_model: StochasticModel,
        part: Component,
        a_priori: bool,
        tested: Array,
    ) -> PointTests:
        weights = np.where(solution.weights > 0, solution.weights, stochastic_model.weights)[:, part.axes]
        inside = part.of(solution.weights)
        residuals = solution.residuals[:, part.axes] * np.sqrt(weights)
        spread = solution.spread[:, part.axes] * np.sqrt(weights)[..., None]
        sign = np.where(inside, -1, 1)
        cofactor = np.eye(weights.shape[1]) + sign[:, None, None] * _hat(spread)
        scaled, lost = _divide(residuals, cofactor, spread)

        rank = np.count_nonzero(weights, axis=1) - np.rint(lost.sum(axis=1)).astype(int)
        freedom = solution.freedom(part) - np.where(inside, rank, 0)
        # A stated sigma needs no redundancy of its own, but without any, all points would fail alike.
        testable = tested & (rank > 0) & (freedom > 0.5)
        statistic = np.full(len(rank), np.nan)
        statistic[testable] = np.einsum("ni,ni->n", residuals, scaled)[testable] / rank[testable]
        if not a_priori:
            squares = _squares_without(solution, part, spread, np.where(inside[:, None], scaled, 0))
            variance = squares[testable] / freedom[testable]
            statistic[testable] /= np.maximum(variance, stochastic_model.least_variance(part))
        return cls(solution, part, a_priori, weights, cofactor, rank, np.round(freedom), statistic)

    @cached_property
    def inside(self) -> Array:
        return self.part.of(self.solution.weights)

    def critical(self, risk: float) -> Array:
        values = np.full(len(self.rank), np.nan)
        for rows, rank, freedom in self._alike():
            values[rows] = f_critical(risk, rank, freedom)
        return values

    def least_redundancy(self, along: Component) -> Array:
        """The share of an error `along` a part that shows in the residuals, in its worst direction."""
        axes = along.axes if self.part is Component.POINT else slice(None)
        values = np.linalg.eigvalsh(self.cofactor[:, axes, axes])
        return np.where(self.inside, values[:, 0], 1 / values[:, -1].clip(min=1))

    def detectable(self, along: Component, risk: float, variance: float) -> Array:
        """Baarda's minimal detectable bias, in metres. Infinite where no error would be found."""
        weight = self.weights[:, along.axes.start if self.part is Component.POINT else 0]
        redundancy = self.least_redundancy(along)
        checked = (redundancy > _UNCHECKED) & (weight > 0)
        bias = np.where(weight > 0, np.inf, np.nan)
        for alike, rank, freedom in self._alike():
            rows = alike & checked
            needed = noncentrality(risk, POWER, rank, freedom)
            bias[rows] = np.sqrt(needed * variance / (weight[rows] * redundancy[rows]))
        return bias

    def _alike(self) -> Iterator[tuple[Array, int, float]]:
        """The points whose statistics have one distribution, with its two degrees of freedom."""
        remaining = ~np.isnan(self.statistic)
        while remaining.any():
            first = remaining.argmax()
            rows = remaining & (self.rank == self.rank[first]) & (self.freedom == self.freedom[first])
            yield rows, int(self.rank[first]), math.inf if self.a_priori else float(self.freedom[first])
            remaining = remaining & ~rows


def _hat(spread: Array) -> Array:
    return spread @ spread.transpose(0, 2, 1)


def _divide(residuals: Array, cofactor: Array, spread: Array) -> Arrays:
    """cofactor⁻¹·residuals for each point, and each axis's share of the directions that nothing checks."""
    scaled = np.empty_like(residuals)
    lost = np.zeros_like(residuals)
    fragile = np.einsum("nik,nik->n", spread, spread) > 0.5
    scaled[~fragile] = np.linalg.solve(cofactor[~fragile], residuals[~fragile, :, None])[..., 0]
    if fragile.any():
        values, vectors = np.linalg.eigh(cofactor[fragile])
        checked = values > _UNCHECKED
        along = np.einsum("nij,ni->nj", vectors, residuals[fragile]) / np.where(checked, values, np.inf)
        scaled[fragile] = np.einsum("nij,nj->ni", vectors, along)
        lost[fragile] = np.einsum("nij,nj->ni", vectors**2, ~checked)
    return scaled, lost


def _squares_without(solution: Solution, part: Component, spread: Array, left_out: Array) -> Array:
    """Ω of `part` once the fit has let go of each point, whose weighted residuals become `left_out`."""
    normal, pull = solution.normal_equations(part)
    shift = np.einsum("nik,ni->nk", spread, left_out)
    gained = np.einsum("nk,nk->n", shift, 2 * pull + shift @ normal)
    return solution.squares(part) + gained - np.einsum("ni,ni->n", left_out, left_out)
