"""Weighted least squares with constraints: the one solver behind every fit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array, Arrays
from ..errors import CanevasError
from ..fitting.components import Component
from ..fitting.model import Model
from ..messages import tr
from ..progress import Progress, silent
from .distributions import f_tail

_CONVERGED = 1e-6  # metres
_MOST_STEPS = 50
_LOOSENING_RISK = 0.01


@dataclass(frozen=True, eq=False)
class Solution:
    """`residuals` and `design` are 0 where nothing was observed. The cofactor matrix is root·rootᵀ.

    The model's prior counts among the heights, as observations that belong to no point.
    """

    model: Model
    transformation: Any
    weights: Array
    residuals: Array
    design: Array
    cofactor_root: Array

    @cached_property
    def degrees_of_freedom(self) -> int:
        return int(np.count_nonzero(self.weights)) + len(self._prior[1]) - self.cofactor_root.shape[1]

    @cached_property
    def _prior(self) -> Arrays:
        """Its rows, for the unknowns of `spread`, and its residuals."""
        rows, residuals = self.model.prior(self.transformation)
        return rows @ self.cofactor_root, residuals

    def _prior_of(self, part: Component) -> Arrays:
        rows, residuals = self._prior
        return (rows[:0], residuals[:0]) if part is Component.PLAN else (rows, residuals)

    @cached_property
    def spread(self) -> Array:
        """The design matrix for unknowns that are independent and of unit variance."""
        rows = self.design.reshape(-1, len(self.cofactor_root)) @ self.cofactor_root
        return rows.reshape(len(self.design), 3, -1)

    @cached_property
    def redundancy(self) -> Array:
        """The share of an error that shows in its own residual. 0 for what is not in the fit."""
        leverage = self.weights * np.einsum("nik,nik->ni", self.spread, self.spread)
        return np.where(self.weights > 0, 1 - leverage, 0.0)

    def freedom(self, part: Component) -> float:
        """This part's share of the degrees of freedom."""
        rows, _ = self._prior_of(part)
        return float(self.redundancy[:, part.axes].sum() + len(rows) - np.sum(rows**2))

    def squares(self, part: Component = Component.POINT) -> float:
        """Ω, the weighted sum of squared residuals."""
        _, prior = self._prior_of(part)
        return float(np.sum(self.weights[:, part.axes] * self.residuals[:, part.axes] ** 2) + prior @ prior)

    def variance(self, part: Component = Component.POINT) -> float:
        """σ0² a posteriori; NaN without redundancy."""
        freedom = self.degrees_of_freedom if part is Component.POINT else self.freedom(part)
        return self.squares(part) / freedom if freedom > 0.5 else math.nan

    def normal_equations(self, part: Component) -> Arrays:
        """This part's share of AᵀWA and of AᵀWv, for the unknowns of `spread`."""
        rows = self.spread[:, part.axes].reshape(-1, self.cofactor_root.shape[1])
        weighted = rows.T * self.weights[:, part.axes].ravel()
        prior_rows, prior = self._prior_of(part)
        normal = weighted @ rows + prior_rows.T @ prior_rows
        return normal, weighted @ self.residuals[:, part.axes].ravel() + prior @ prior_rows


def solve(model: Model, weights: Array, progress: Progress = silent) -> Solution:
    """Solve `model`, or its loosened form where that is significantly better and still plausible."""
    strict = _iterate(model, weights, progress)
    relaxed = model.relaxed()
    if relaxed is None:
        return strict
    try:
        loose = _iterate(relaxed, weights, progress)
    except CanevasError:
        return strict
    if not loose.variance() > 0 or not relaxed.plausible(loose.transformation, weights):
        return strict
    freed = strict.degrees_of_freedom - loose.degrees_of_freedom
    gain = (strict.squares() - loose.squares()) / freed / loose.variance()
    return loose if f_tail(gain, freed, loose.degrees_of_freedom) < _LOOSENING_RISK else strict


def solve_despite_blunders(model: Model, weights: Array, progress: Progress) -> Solution:
    """As `solve`, for points that may hold a gross blunder.

    Where heights weigh little, a fit can tilt without end to shorten a gross residual in plan. Such a fit
    means nothing but shows the blunder, which it does as well with heights that weigh as positions do.
    """
    try:
        return solve(model, weights, progress)
    except CanevasError:
        level = np.where(weights > 0, weights[:, :1], 0.0)
        if np.array_equal(level > 0, weights > 0) and not np.array_equal(level, weights):
            return solve(model, level, progress)
        raise


def _iterate(model: Model, weights: Array, progress: Progress) -> Solution:
    transformation = model.start(weights)
    for step in range(_MOST_STEPS):
        progress(1 - 0.5**step)
        design = model.design(transformation)
        residuals = model.residuals(transformation)
        constraints = model.constraints(design, residuals, weights)
        if not model.observed.all():
            design = design * model.observed[..., None]
            residuals = residuals * model.observed
        equations = _weighted_equations(design, residuals, weights, model.prior(transformation))
        triangle = np.asarray(np.linalg.qr(equations, mode="r"))
        progress(1 - 0.75 * 0.5**step)
        corrections, cofactor_root = _linear_solution(triangle, *constraints)
        progress(1 - 0.5 * 0.5**step)
        try:
            transformation = model.step(transformation, corrections)
        except CanevasError:  # it has left the family, as by a negative scale
            break
        change = (design.reshape(-1, model.unknowns) @ corrections).reshape(residuals.shape)
        if np.abs(change[weights > 0]).max() < _CONVERGED:
            return Solution(model, transformation, weights, residuals + change, design, cofactor_root)
    raise CanevasError(
        tr("The fit does not converge. Check that the ids pair the right points, and each layer's CRS.")
    )


def _weighted_equations(design: Array, residuals: Array, weights: Array, prior: Arrays) -> Array:
    """A row for each observation in the fit: its derivatives, then its residual."""
    inside = weights > 0
    rows = np.column_stack([design[inside], residuals[inside]]) * np.sqrt(weights[inside])[:, None]
    return np.vstack([rows, np.column_stack(prior)])


def _linear_solution(triangle: Array, matrix: Array, gaps: Array) -> Arrays:
    """By QR, without normal equations; constraints are eliminated through their null space."""
    unknowns = triangle.shape[1] - 1
    a, v = triangle[:, :-1], triangle[:, -1]
    forced = np.zeros(unknowns)
    free = np.eye(unknowns)
    if len(gaps):
        forced = -np.linalg.pinv(matrix) @ gaps
        free = np.linalg.svd(matrix)[2][len(gaps) :].T
    left, singular, right = np.linalg.svd(a @ free, full_matrices=False)
    if len(singular) < free.shape[1] or not singular[-1] > 1e-11 * singular[0]:
        raise CanevasError(
            tr("The points do not determine this model. Add points around the area, or choose a simpler one.")
        )
    cofactor_root = free @ right.T / singular
    return forced - cofactor_root @ (left.T @ (v + a @ forced)), cofactor_root
