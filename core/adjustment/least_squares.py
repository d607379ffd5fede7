"""Weighted least squares in the Gauss-Markov model, with constraints and prior information.

There are n uncorrelated observations l, one a row, and u unknowns x. The model is linearised at the current
estimate x₀, and solved for the corrections δ until they vanish (Gauss-Newton):

    observations   v = A·δ + w     w = f(x₀) − l,  A = ∂f/∂x,  P = diag(σ0² / σᵢ²)
    constraints    0 = C·δ + c     hold exactly
    prior          e = B·δ + b     pseudo-observations of weight 1

    minimise       Ω = vᵀPv + eᵀe

So a residual v is **computed minus observed**, as in the course's A·U = L + V (7.20). With N = AᵀPA + BᵀB,
and Z a basis of the null space of C (the identity without constraints):

    cofactor matrix of the unknowns   Q = Z·(ZᵀNZ)⁻¹·Zᵀ
    degrees of freedom                r = n − u + rows of C + rows of B
    variance factor a posteriori      σ0² = Ω / r
    covariance of the unknowns        σ0²·Q
    redundancy number of row i        rᵢ = 1 − pᵢ·(A·Q·Aᵀ)ᵢᵢ

With P = I and neither constraints nor prior, these are the course's (7.21) to (7.23). For the general case
see Koch (1999), Parameter Estimation and Hypothesis Testing in Linear Models, chapter 3.

A row of weight 0 is left out, is not counted in n, and still gets its residual.

A model with few unknowns gives a `Linearisation`, which is solved here by orthogonal decompositions. A
network gives the `SparseEquations` of the package `sparse`.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Protocol, Union

import numpy as np

from ..arrays import Array, Arrays
from ..errors import CanevasError
from ..progress import Progress, portion, silent
from .cofactors import Cofactors, DenseCofactors
from .distributions import f_tail

Rows = Union[Array, slice]  # a selection of observations, as numpy indexes them
ALL_ROWS = slice(None)
LEAST_REDUNDANCY = 0.5  # a partial redundancy that rounds to 0 estimates no variance

_CONVERGED = 1e-6  # metres: the largest change of a residual in the last iteration
_MOST_ITERATIONS = 50
_SINGULAR = 1e-11  # the smallest singular value over the largest


class Equations(NamedTuple):
    """The linear expressions matrix·δ + misclosures, shaped (rows, unknowns) and (rows,)."""

    matrix: Array
    misclosures: Array

    @classmethod
    def none(cls, unknowns: int) -> Equations:
        """No equations, for a model without constraints or without a prior."""
        return cls(np.zeros((0, unknowns)), np.zeros(0))


class Step(NamedTuple):
    """The solution of the linearised equations, in one iteration."""

    corrections: Array  # δ
    converged: bool  # whether δ is small enough to stop
    residuals: Array  # v
    prior_residuals: Array  # e
    cofactors: Cofactors


class LinearSystem(Protocol):
    """A model at the current estimate, in the form that one of the solvers takes."""

    def solve(self, model: FunctionalModel, weights: Array, progress: Progress) -> Step:
        """The least-squares corrections. Raises a `CanevasError` if they are not determined."""


class Linearisation(NamedTuple):
    """A dense `LinearSystem`: (A, w), (C, c) and (B, b), with rows in metres and independent rows in C."""

    observations: Equations
    constraints: Equations
    prior: Equations

    def solve(self, model: FunctionalModel, weights: Array, progress: Progress) -> Step:
        """One step of the iteration. Raises the model's error if it is singular."""
        (design, misclosures), constraints, prior = self
        used = weights > 0
        weighted = np.column_stack([design[used], misclosures[used]]) * np.sqrt(weights[used])[:, None]
        # QR reduces [√P·A, √P·w] to a triangle. Normal equations would square the condition number.
        triangle = np.asarray(np.linalg.qr(np.vstack([weighted, np.column_stack(prior)]), mode="r"))
        progress(0.5)
        corrections, root = _solve_linear(model, Equations(triangle[:, :-1], triangle[:, -1]), constraints)
        progress(1)
        change = design @ corrections
        converged = bool(np.abs(change[used]).max(initial=0) < _CONVERGED)
        prior_residuals = prior.matrix @ corrections + prior.misclosures
        return Step(
            corrections, converged, misclosures + change, prior_residuals, DenseCofactors(design, root)
        )


class FunctionalModel(ABC):
    """The observations as functions of the parameters, which may be any object that the model can correct."""

    @abstractmethod
    def initial_parameters(self, weights: Array) -> Any:
        """The approximate values at which the iteration starts."""

    @abstractmethod
    def linearise(self, parameters: Any, weights: Array) -> LinearSystem:
        """The equations at these parameters. Every row is finite, even if its weight is 0."""

    @abstractmethod
    def apply_corrections(self, parameters: Any, corrections: Array) -> Any:
        """New parameters, x₀ + δ. Raises `CanevasError` if they are impossible, as a negative scale is."""

    @abstractmethod
    def singularity_error(self) -> CanevasError:
        """The error for the user when the observations do not determine the unknowns."""

    @abstractmethod
    def divergence_error(self) -> CanevasError:
        """The error for the user when the iteration does not converge."""

    def implausibility(self, parameters: Any) -> float:
        """The size of the parameters over the largest that is physically credible: above 1 if absurd."""
        return 0.0


@dataclass(frozen=True, eq=False)
class Adjustment:
    """The least-squares solution of a model, in the symbols of this module's docstring.

    Methods that take `rows` give the share of those observations. The prior counts only with all of them.
    """

    model: FunctionalModel
    parameters: Any
    weights: Array  # the diagonal of P, shaped (rows,)
    residuals: Array  # v
    cofactors: Cofactors  # Q
    prior_residuals: Array  # e

    @cached_property
    def observation_count(self) -> int:
        """n, the number of rows that have a weight."""
        return int(np.count_nonzero(self.weights))

    @property
    def degrees_of_freedom(self) -> int:
        """r, the redundancy of the whole adjustment."""
        return self.observation_count + len(self.prior_residuals) - self.cofactors.rank

    @property
    def design(self) -> Array:
        """A in full, shaped (rows, unknowns)."""
        return self.cofactors.design

    @property
    def cofactor_root(self) -> Array:
        """S, such that Q = S·Sᵀ, shaped (unknowns, unknowns − constraints)."""
        return self.cofactors.root

    @property
    def whitened_design(self) -> Array:
        """A·S, the design matrix for unknowns whose cofactor matrix is the identity."""
        return self.cofactors.whitened_design

    @cached_property
    def redundancy_numbers(self) -> Array:
        """rᵢ, the share of an error in each observation that shows in its residual. 0 if it is left out."""
        leverage = self.weights * self.cofactors.of_rows(np.arange(len(self.weights))[:, None])[:, 0, 0]
        return np.where(self.weights > 0, (1 - leverage).clip(min=0), 0.0)

    def partial_redundancy(self, rows: Rows = ALL_ROWS) -> float:
        """The share of these rows in the degrees of freedom, Σ rᵢ."""
        return self.degrees_of_freedom if self.is_all(rows) else float(self.redundancy_numbers[rows].sum())

    def vtpv(self, rows: Rows = ALL_ROWS) -> float:
        """Ω, the weighted sum of squared residuals."""
        of_prior = self.prior_residuals @ self.prior_residuals if self.is_all(rows) else 0.0
        return float(self.weights[rows] @ self.residuals[rows] ** 2 + of_prior)

    def variance_factor(self, rows: Rows = ALL_ROWS) -> float:
        """σ0² a posteriori: Ω over the partial redundancy. NaN without redundancy."""
        redundancy = self.partial_redundancy(rows)
        return self.vtpv(rows) / redundancy if redundancy > LEAST_REDUNDANCY else math.nan

    def normal_equations(self, rows: Rows) -> Arrays:
        """The share of these rows in AᵀPA and in AᵀPv, where A is the `whitened_design`."""
        if self.is_all(rows):
            return np.eye(self.cofactors.rank), np.zeros(self.cofactors.rank)
        design = self.whitened_design[rows]
        weighted = design.T * self.weights[rows]
        return weighted @ design, weighted @ self.residuals[rows]

    def is_all(self, rows: Rows) -> bool:
        """Whether these rows hold every observation that has a weight."""
        return np.count_nonzero(self.weights[rows]) == self.observation_count


def solve(model: FunctionalModel, weights: Array, progress: Progress = silent) -> Adjustment:
    """Adjust `model` with one weight a row. Raises the model's errors if it is singular or diverges."""
    parameters = model.initial_parameters(weights)
    for iteration in range(_MOST_ITERATIONS):
        done = 1 - 0.5**iteration
        progress(done)
        step = model.linearise(parameters, weights).solve(
            model, weights, portion(progress, done, (1 + done) / 2)
        )
        try:
            parameters = model.apply_corrections(parameters, step.corrections)
        except CanevasError:
            break
        if step.converged:
            return Adjustment(
                model, parameters, weights, step.residuals, step.cofactors, step.prior_residuals
            )
        del step  # a large network's factorisation, which need not be in memory twice
    raise model.divergence_error()


def constraints_p_value(constrained: Adjustment, relaxed: Adjustment) -> float:
    """The p-value of the constraints that `relaxed` drops: small if the observations contradict them.

    If the q constraints hold, (Ω constrained − Ω relaxed) / (q·σ0² relaxed) follows F(q, r relaxed).
    """
    dropped = constrained.degrees_of_freedom - relaxed.degrees_of_freedom
    statistic = (constrained.vtpv() - relaxed.vtpv()) / dropped / relaxed.variance_factor()
    return f_tail(statistic, dropped, relaxed.degrees_of_freedom)


def _solve_linear(model: FunctionalModel, equations: Equations, constraints: Equations) -> Arrays:
    """δ and S for equations of weight 1, by singular values in the null space of the constraints."""
    matrix, misclosures = equations
    particular = np.zeros(matrix.shape[1])  # satisfies the constraints
    null_space = np.eye(matrix.shape[1])
    if len(constraints.matrix):
        particular = -np.linalg.pinv(constraints.matrix) @ constraints.misclosures
        null_space = np.linalg.svd(constraints.matrix)[2][len(constraints.matrix) :].T
    left, singular, right = np.linalg.svd(matrix @ null_space, full_matrices=False)
    if len(singular) < null_space.shape[1] or not singular[-1] > _SINGULAR * singular[0]:
        raise model.singularity_error()
    cofactor_root = null_space @ right.T / singular
    return particular - cofactor_root @ (left.T @ (misclosures + matrix @ particular)), cofactor_root
