"""The outlier test of a group of observations, minimal detectable biases and leave-one-out residuals.

The test compares a group of rows with the adjustment of all the other rows. Let v and A be the group's
residuals and design matrix, each row multiplied by the square root of its weight. Then

    cofactor matrix of v   R = I − A·Q·Aᵀ      (I + A·Q·Aᵀ for a group that is left out)
    statistic              T = vᵀ·R⁻¹·v / (q·s²),   q = rank of R

and, if the group holds no outlier,

    sigmas a priori        s² = 1                              T follows F(q, ∞), which is χ²(q) / q
    variance estimated     s² = Ω / r, both without the group    T follows F(q, r)

Ω and r are those of the group's `ObservationSet`. The group fails if T exceeds the value that F exceeds with
the probability α, which `data_snooping` chooses. For one row, √T is |w| of Baarda (1968), A Testing Procedure
for Use in Geodetic Networks, in the first case. In the second it is Student's t, which is equivalent to the τ
of Pope (1976), The Statistics of Residuals and the Detection of Outliers. For several rows, it is the test of
the linear hypothesis that the group has no bias of its own: see the test for outliers in Koch (1999),
Parameter Estimation and Hypothesis Testing in Linear Models, chapter 4.

Nothing is adjusted again, and only the diagonal blocks of A·Q·Aᵀ are formed: the cost is linear in the rows.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Arrays
from .distributions import f_critical, noncentrality
from .least_squares import ALL_ROWS, LEAST_REDUNDANCY, Adjustment
from .stochastic_model import ObservationSet, StochasticModel

POWER = 0.8  # the probability that the test finds a minimal detectable bias, as Baarda chose it
NO_REDUNDANCY = 1e-7  # a redundancy number below this is 0 but for rounding


def leave_one_out(adjustment: Adjustment, groups: Array) -> Arrays:
    """Each group's residuals in the adjustment of the other rows, and how undetermined each is.

    Both are shaped as `groups`. The second is each row's share in the null space of R, from 0 to 1. A
    residual means nothing unless that share is 0.
    """
    roots = np.sqrt(adjustment.weights[groups])
    blocks, residuals = adjustment.cofactors.of_rows(groups), adjustment.residuals[groups]
    hat = _weighted(blocks, roots)
    solved, undetermined = _solve_blocks(np.eye(groups.shape[1]) - hat, residuals * roots, hat)
    return residuals + np.einsum("gij,gj->gi", blocks, solved * roots), undetermined


@dataclass(frozen=True, eq=False)
class OutlierTests:
    """The outlier test of every group of one set, in the symbols of this module's docstring."""

    observations: ObservationSet
    used: Array  # (groups,): whether the group is in the adjustment
    weights: Array  # (groups, rows of a group), whether it is or not
    cofactor: Array  # R, shaped (groups, rows of a group, rows of a group)
    rank: Array  # q
    redundancy: Array  # r without the group, rounded
    statistic: Array  # T; NaN for a group that is not tested, or that the others cannot check
    variance_factor: float  # 1 a priori, else σ0² of the set

    @classmethod
    def of(
        cls,
        adjustment: Adjustment,
        stochastic_model: StochasticModel,
        observations: ObservationSet,
        tested: Array,
    ) -> OutlierTests:
        """Test the groups of `observations` that `tested` flags."""
        groups, rows = observations.groups, observations.rows
        used = adjustment.weights[groups].any(axis=1)
        weights = np.where(adjustment.weights > 0, adjustment.weights, stochastic_model.weights)[groups]
        roots = np.sqrt(weights)
        residuals = adjustment.residuals[groups] * roots
        hat = _weighted(adjustment.cofactors.of_rows(groups), roots)
        cofactor = np.eye(groups.shape[1]) + np.where(used, -1, 1)[:, None, None] * hat
        solved, undetermined = _solve_blocks(cofactor, residuals, hat)

        rank = np.count_nonzero(weights, axis=1) - np.rint(undetermined.sum(axis=1)).astype(int)
        redundancy = adjustment.partial_redundancy(rows) - np.where(used, rank, 0)
        # A sigma a priori needs no redundancy of its own, but without any, all groups would fail alike.
        testable = tested & (rank > 0) & (redundancy > LEAST_REDUNDANCY)
        statistic = np.full(len(groups), np.nan)
        statistic[testable] = np.einsum("gi,gi->g", residuals, solved)[testable] / rank[testable]
        variance_factor = 1.0
        if not observations.a_priori:
            floor = stochastic_model.least_variance(adjustment, rows)
            vtpv = _vtpv_without(adjustment, observations, roots, hat, np.where(used[:, None], solved, 0))
            statistic[testable] /= np.maximum(vtpv[testable] / redundancy[testable], floor)
            variance_factor = stochastic_model.variance_factor(adjustment, rows)
        return cls(
            observations, used, weights, cofactor, rank, redundancy.round(), statistic, variance_factor
        )

    def critical(self, alpha: float) -> Array:
        """Each group's critical value at the significance level `alpha`. NaN where the statistic is."""
        values = np.full(len(self.rank), np.nan)
        for groups, numerator, denominator in self._distributions():
            values[groups] = f_critical(alpha, numerator, denominator)
        return values

    def median_variance_factor(self) -> float:
        """σ0² over s², from the median statistic in the adjustment, which outliers barely move."""
        ratios = (self.statistic / self.critical(0.5))[self.used & ~np.isnan(self.statistic)]
        return float(np.median(ratios)) if len(ratios) else 1.0

    def least_redundancy(self, along: slice = ALL_ROWS) -> Array:
        """Each group's redundancy number in its weakest direction, among the rows `along` of a group.

        For a group that is left out, it is the number that the group would have in the adjustment.
        """
        eigenvalues = np.linalg.eigvalsh(self.cofactor[:, along, along])
        return np.where(self.used, eigenvalues[:, 0], 1 / eigenvalues[:, -1].clip(min=1))

    def minimal_detectable_bias(self, alpha: float, along: slice = ALL_ROWS) -> Array:
        """Each group's minimal detectable bias (Baarda 1968), σ·√(λ / rᵢ), in the unit of its rows.

        rᵢ is the `least_redundancy` of the rows `along`, which must share their σ. λ is the noncentrality at
        which the test has a power of 0.8. Infinite where no bias would be found, and NaN if not observed.
        """
        weight = self.weights[:, along][:, 0]
        redundancy = self.least_redundancy(along)
        checked = (redundancy > NO_REDUNDANCY) & (weight > 0)
        bias = np.where(weight > 0, np.inf, np.nan)
        for alike, numerator, denominator in self._distributions():
            groups = alike & checked
            lambda0 = noncentrality(alpha, POWER, numerator, denominator)
            bias[groups] = np.sqrt(lambda0 * self.variance_factor / (weight[groups] * redundancy[groups]))
        return bias

    def _distributions(self) -> Iterator[tuple[Array, int, float]]:
        """Each F distribution that occurs: the groups that follow it, and its two degrees of freedom."""
        remaining = ~np.isnan(self.statistic)
        while remaining.any():
            rank, redundancy = self.rank[remaining.argmax()], self.redundancy[remaining.argmax()]
            groups = remaining & (self.rank == rank) & (self.redundancy == redundancy)
            yield groups, int(rank), math.inf if self.observations.a_priori else float(redundancy)
            remaining = remaining & ~groups


def inverse_roots(cofactor: Array) -> Array:
    """For each R, a matrix whose product with its own transpose is the pseudo-inverse of R."""
    if cofactor.shape[-1] == 1:  # numpy would call LAPACK once for each number
        return 1 / np.sqrt(np.where(cofactor > NO_REDUNDANCY, cofactor, np.inf))
    values, vectors = np.linalg.eigh(cofactor)
    return vectors / np.sqrt(np.where(values > NO_REDUNDANCY, values, np.inf))[..., None, :]


def _weighted(blocks: Array, roots: Array) -> Array:
    """Each group's A·Q·Aᵀ, once its rows are multiplied by the `roots` of their weights."""
    return blocks * roots[:, :, None] * roots[:, None, :]


def _solve_blocks(cofactor: Array, residuals: Array, hat: Array) -> Arrays:
    """R⁻¹·v of each group, by a pseudo-inverse if R is singular; and each row's share in R's null space."""
    solved = np.empty_like(residuals)
    undetermined = np.zeros_like(residuals)
    regular = np.einsum("gii->g", hat) <= 0.5  # so no eigenvalue of R is below 0.5
    solved[regular] = np.linalg.solve(cofactor[regular], residuals[regular, :, None])[..., 0]
    if not regular.all():
        values, vectors = np.linalg.eigh(cofactor[~regular])
        checked = values > NO_REDUNDANCY
        along = np.einsum("gij,gi->gj", vectors, residuals[~regular]) / np.where(checked, values, np.inf)
        solved[~regular] = np.einsum("gij,gj->gi", vectors, along)
        undetermined[~regular] = np.einsum("gij,gj->gi", vectors**2, ~checked)
    return solved, undetermined


def _vtpv_without(
    adjustment: Adjustment, observations: ObservationSet, roots: Array, hat: Array, left_out: Array
) -> Array:
    """Ω of a set in the adjustment without each group, whose weighted residuals then become `left_out`."""
    rows = observations.rows
    if adjustment.is_all(rows):
        increase = np.einsum("gi,gij,gj->g", left_out, hat, left_out)
    else:
        normal, right_hand_side = adjustment.normal_equations(rows)
        design = adjustment.whitened_design[observations.groups]
        corrections = np.einsum("gik,gi->gk", design, left_out * roots)
        increase = np.einsum("gk,gk->g", corrections, 2 * right_hand_side + corrections @ normal)
    return adjustment.vtpv(rows) + increase - np.einsum("gi,gi->g", left_out, left_out)
