"""Weighted least squares with constraints: the one solver behind every fit."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array, Arrays
from ..errors import CanevasError
from ..messages import tr
from .distributions import f_tail
from .model import Model

_CONVERGED = 1e-6  # metres
_LOOSENING_RISK = 0.01


@dataclass(frozen=True, eq=False)
class Solution:
    """`residuals` and `design` are 0 where nothing was observed. The cofactor matrix is root·rootᵀ."""

    model: Model
    transformation: Any
    weights: Array
    residuals: Array
    design: Array
    root: Array

    @cached_property
    def degrees_of_freedom(self) -> int:
        return int(self.model.observed[self.weights > 0].sum()) - self.root.shape[1]

    @cached_property
    def squares(self) -> float:
        """Ω, the weighted sum of squared residuals."""
        return float(self.weights @ np.einsum("ij,ij->i", self.residuals, self.residuals))

    @property
    def variance(self) -> float:
        """σ0² a posteriori; NaN without redundancy."""
        return self.squares / self.degrees_of_freedom if self.degrees_of_freedom > 0 else np.nan


def solve(model: Model, weights: Array) -> Solution:
    """Solve `model`, or its loosened form where that is significantly better and still plausible."""
    strict, loosened = _iterate(model, weights), model.loosened()
    if loosened is None:
        return strict
    try:
        loose = _iterate(loosened, weights)
    except CanevasError:
        return strict
    freed = strict.degrees_of_freedom - loose.degrees_of_freedom
    if not loose.variance > 0 or not loosened.plausible(loose.transformation, weights):
        return strict
    gain = (strict.squares - loose.squares) / freed / loose.variance
    return loose if f_tail(gain, freed, loose.degrees_of_freedom) < _LOOSENING_RISK else strict


def _iterate(model: Model, weights: Array) -> Solution:
    transformation = model.start(weights)
    for _ in range(50):
        design, residuals = model.design(transformation), model.residuals(transformation)
        constraints = model.constraints(design, residuals, weights)
        if not model.observed.all():
            design, residuals = design * model.observed[..., None], residuals * model.observed
        corrections, root = _linear_solution(design, residuals, weights, *constraints)
        transformation = model.step(transformation, corrections)
        change = (design.reshape(-1, model.unknowns) @ corrections).reshape(residuals.shape)
        if np.abs(change[weights > 0]).max() < _CONVERGED:
            return Solution(model, transformation, weights, residuals + change, design, root)
    raise CanevasError(
        tr("The fit does not converge. Check that the ids pair the right points, and each layer's CRS.")
    )


def _linear_solution(design: Array, residuals: Array, weights: Array, matrix: Array, gaps: Array) -> Arrays:
    """By QR, without normal equations; constraints are eliminated through their null space."""
    unknowns = design.shape[2]
    rows = np.concatenate([design, residuals[..., None]], axis=2) * np.sqrt(weights)[:, None, None]
    triangle = np.asarray(np.linalg.qr(rows.reshape(-1, unknowns + 1), mode="r"))
    a, v = triangle[:, :-1], triangle[:, -1]
    forced, free = np.zeros(unknowns), np.eye(unknowns)
    if len(gaps):
        forced, free = -np.linalg.pinv(matrix) @ gaps, np.linalg.svd(matrix)[2][len(gaps) :].T
    left, singular, right = np.linalg.svd(a @ free, full_matrices=False)
    if len(singular) < free.shape[1] or not singular[-1] > 1e-11 * singular[0]:
        raise CanevasError(
            tr("The points do not determine this model. Add points around the area, or choose a simpler one.")
        )
    root = free @ right.T / singular
    return forced - root @ (left.T @ (v + a @ forced)), root
