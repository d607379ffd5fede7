"""The linearised equations of a network, their solution by normal equations, and its cofactors.

The unknowns are scaled so that the normal matrix has a unit diagonal. Its pivots then mean the same whatever
the units and the weights. The rounding that normal equations add to δ is removed by the next iteration.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ..cofactors import Cofactors
from ..least_squares import FunctionalModel, Step
from . import singularity
from .datum import Datum
from .pattern import SparsityPattern
from .symmetric import Factorisation

_CONVERGED = 1e-5  # metres or radians: the largest correction in the last iteration
_LEAST_SCALE = 1e-4  # of a row's largest value, so that a column of mere rounding is not scaled up to 1
_ROUNDING = 20 * np.finfo(float).eps  # of rᵢ, over the largest scaled cofactor; at most 7·ε in simulations
_MOST_ROUNDING = 1e-3  # so that one very weak point does not take the tests from a whole network
_SOLVED_TOGETHER = 64  # columns of Q


@dataclass(frozen=True, eq=False)
class SparseEquations:
    """A network at the current estimate: v = A·δ + w, where a row of A has only a few values.

    Each row may have its own unit, which its weight must match. The unknowns are in metres and radians.
    """

    pattern: SparsityPattern
    values: Array  # of A, shaped as the pattern's columns
    misclosures: Array  # w, computed minus observed
    datum: Datum | None = None  # of a free network

    def solve(self, model: FunctionalModel, weights: Array, progress: Progress) -> Step:
        """One step of the iteration. Raises `SingularNetworkError` if some unknowns are undetermined."""
        pattern, roots = self.pattern, np.sqrt(weights)
        datum = Datum.fixed(pattern.unknowns) if self.datum is None else self.datum
        values = np.where(pattern.columns >= 0, self.values, 0.0)
        if not (np.isfinite(values).all() and np.isfinite(self.misclosures).all()):
            raise model.divergence_error()
        projection = datum.projection()
        if projection is None:
            raise model.singularity_error()

        weighted = values * roots[:, None]
        scales = _column_scales(pattern, weighted)
        design = weighted / np.append(scales, 1)[pattern.columns]
        factorisation, deficient = singularity.factor(
            pattern, design, datum.unknowns_to_hold(scales), progress
        )
        if len(deficient):
            motions = datum.motions * scales[:, None]
            vectors = singularity.null_vectors(pattern, factorisation, deficient, motions) / scales[:, None]
            raise singularity.SingularNetworkError(str(model.singularity_error()), len(deficient), vectors)

        cofactors = SparseCofactors(
            pattern, values, weights, scales, factorisation, datum.motions, projection
        )
        right_hand_side = -pattern.column_sums(weighted * (self.misclosures * roots)[:, None])
        corrections = cofactors.solve(right_hand_side[:, None])[:, 0]
        residuals = self.misclosures + pattern.product(values, corrections[:, None])[:, 0]
        # The S-transformation of `datum`, from δ₀ to δ.
        shift = np.where(datum.selected, datum.shift + corrections, 0.0)
        corrections = corrections - datum.motions @ (shift @ projection)
        converged = bool(np.abs(corrections).max(initial=0) < _CONVERGED)
        return Step(corrections, converged, residuals, np.zeros(0), cofactors)


def _column_scales(pattern: SparsityPattern, weighted: Array) -> Array:
    """The length of each column of √P·A, with a floor. It is 1 for an unknown that nothing observes."""
    squares = weighted**2
    lengths = np.sqrt(pattern.column_sums(squares + _LEAST_SCALE**2 * squares.max(axis=1, keepdims=True)))
    return np.where(lengths > 0, lengths, 1.0)


@dataclass(frozen=True, eq=False)
class SparseCofactors(Cofactors):
    """Q of a network, in the symbols of `datum`.

    Q₀ is known at once between unknowns that share an observation. Any other column of it takes a solution.
    """

    pattern: SparsityPattern
    values: Array  # of A
    weights: Array  # the diagonal of P
    scales: Array  # of the unknowns in the `factorisation`
    factorisation: Factorisation
    motions: Array  # G
    projection: Array  # K

    is_network = True

    def solve(self, right: Array) -> Array:
        """Q₀·`right`, for an array shaped (unknowns, k)."""
        return self.factorisation.solve(right / self.scales[:, None]) / self.scales[:, None]

    @property
    def rank(self) -> int:
        return self.pattern.unknowns - int(self.motions.shape[1])

    def of_unknowns(self, columns: Array) -> Array:
        blocks = self._blocks(columns)
        if self.motions.shape[1]:
            # S·Q₀·Sᵀ = Q₀ − G·Hᵀ − H·Gᵀ, where H = Q₀·K − G·Kᵀ·Q₀·K / 2 is `half`.
            solved = self.solve(self.projection)
            half = solved - self.motions @ (self.projection.T @ solved) / 2
            free = (columns >= 0)[..., None]
            moved = (self.motions[columns] * free) @ (half[columns] * free).transpose(0, 2, 1)
            blocks -= moved + moved.transpose(0, 2, 1)
            # An unknown that the datum alone fixes has a variance of 0, which rounding may make negative.
            diagonal = np.arange(columns.shape[1])
            blocks[:, diagonal, diagonal] = blocks[:, diagonal, diagonal].clip(min=0)
        return blocks

    def of_rows(self, groups: Array) -> Array:
        count, size = groups.shape
        if size == 1:
            return self._of_single_rows[groups][..., None]
        values = self.values[groups]
        width = values.shape[2]
        blocks = self._blocks(self.pattern.columns[groups].reshape(count, size * width))
        return np.einsum(
            "gia,giajb,gjb->gij", values, blocks.reshape(count, size, width, size, width), values
        )

    def between(self, rows: Array, others: Array) -> Array:
        solved = self.solve(self.pattern.dense_rows(self.values, others).T)
        return self.pattern.product(self.values, solved, rows)

    @property
    def design(self) -> Array:
        return self.pattern.dense_rows(self.values, np.arange(len(self.values)))

    @property
    def root(self) -> Array:
        """A square root of Q, from its eigenvectors. Only a small network can afford it."""
        transformation = np.eye(self.pattern.unknowns) - self.motions @ self.projection.T
        scaled = transformation * self.scales[:, None]
        values, vectors = np.linalg.eigh(scaled @ self.solve(scaled.T))
        defect = self.motions.shape[1]
        return vectors[:, defect:] * np.sqrt(values[defect:]) / self.scales[:, None]

    @cached_property
    def _inverse(self) -> Array:
        """Q₀ at the entries of the normal matrix."""
        rows, columns = self.pattern.triangle.positions
        return self.factorisation.inverse() / (self.scales[rows] * self.scales[columns])

    @cached_property
    def _of_single_rows(self) -> Array:
        """The diagonal of A·Q·Aᵀ. It is 1 / pᵢ where the redundancy number is 0 but for rounding.

        Normal equations lose as many digits as their condition number has, which a long traverse or a bearing
        held fixed makes large. An observation that nothing checks would then seem checked, and be tested.
        """
        diagonal = self.pattern.quadratic_forms(self.values, self._inverse)
        condition = np.max(self._inverse[self.pattern.triangle.diagonal] * self.scales**2, initial=0)
        unchecked = 1 - self.weights * diagonal < min(_ROUNDING * condition, _MOST_ROUNDING)
        diagonal[unchecked] = 1 / self.weights[unchecked]
        return diagonal

    def _blocks(self, columns: Array) -> Array:
        """Q₀ of each group of unknowns. Its columns are solved for where two share no observation."""
        first, second = np.broadcast_arrays(columns[:, :, None], columns[:, None, :])
        free = (first >= 0) & (second >= 0)
        first, second = first[free], second[free]
        entries = self.pattern.triangle.find(first, second)
        values = self._inverse[entries]
        lacking = np.unique(second[entries < 0])
        for start in range(0, len(lacking), _SOLVED_TOGETHER):
            unknowns = lacking[start : start + _SOLVED_TOGETHER]
            solved = self.solve(np.equal.outer(np.arange(self.pattern.unknowns), unknowns))
            wanted = (entries < 0) & np.isin(second, unknowns)
            values[wanted] = solved[first[wanted], np.searchsorted(unknowns, second[wanted])]
        blocks = np.zeros(free.shape)
        blocks[free] = values
        return blocks
