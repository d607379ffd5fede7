"""Separability (Förstner 1983): whether the test can tell which of two groups holds an outlier.

Let group i be left out of an adjustment, and group j be in it. In the symbols of `reliability`, with
X = Aⱼ·Q·Aᵢᵀ, putting i back gives j

    residuals           v′ = vⱼ − X·Rᵢ⁻¹·vᵢ
    cofactor matrix     R′ = Rⱼ + M,   M = X·Rᵢ⁻¹·Xᵀ

    correlation of the two tests    ρ² = the largest eigenvalue of R′⁻¹·M
    fall of Ω without i, or j       Dᵢ = vᵢᵀ·Rᵢ⁻¹·vᵢ,   Dⱼ = v′ᵀ·R′⁻¹·v′

For single rows, ρ is the correlation of Baarda's w-tests. At ρ = 1, an error in one group leaves the same
residuals as an error in the other, however large it is. The data favour i over j by the likelihood ratio

    sigmas a priori       exp((Dᵢ − Dⱼ) / 2)
    variance estimated    (1 + (Dᵢ − Dⱼ) / Ω)^(r/2),   Ω and r without i

Two groups are inseparable if ρ is high and that ratio is low. For single rows with sigmas a priori, the
wrong one reaches a ratio K with a probability of about Φ(−√(2·ln K)) at worst, over all ρ and all errors.

Two remote neighbours in a collocation are told apart only by extrapolating the signal to them, with an
estimated covariance that often understates that error. So where ρ is above 0.8, the ratio's cube root is
taken. This allowance is empirical: see docs/methods.md.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Arrays
from .least_squares import Adjustment
from .reliability import NO_REDUNDANCY, OutlierTests, inverse_roots

LEAST_CORRELATION = 0.5  # below it, an outlier that fails its own test seldom fails the other's by more
DECISIVE_RATIO = 100.0  # the likelihood ratio from which one group is named alone
_CLOSE_CORRELATION = 0.8  # above it, two points of a collocation check little but each other
_LEAST_BOUND = LEAST_CORRELATION**2 / (1 - LEAST_CORRELATION**2)


def log_likelihood_ratio(difference: Array, variance_factor: float, redundancy: float) -> Array:
    """The logarithm of the likelihood ratio, from Dᵢ − Dⱼ. `redundancy` is infinite for sigmas a priori."""
    if math.isinf(redundancy):
        return difference / (2 * variance_factor)
    return redundancy / 2 * np.log(np.maximum(1 + difference / (redundancy * variance_factor), 1e-300))


def are_inseparable(correlation: Array, log_ratio: Array) -> Array:
    """Whether tests with this correlation, and this `log_likelihood_ratio`, cannot be told apart."""
    return (correlation >= LEAST_CORRELATION) & (log_ratio < math.log(DECISIVE_RATIO))


def merged(sets: Iterable[Iterable[int]]) -> list[tuple[int, ...]]:
    """The sets of numbers, sorted, with those that overlap joined into one."""
    joined: list[set[int]] = []
    for each in map(set, sets):
        overlapping = [other for other in joined if other & each]
        joined = [other for other in joined if not other & each] + [each.union(*overlapping)]
    return sorted(tuple(sorted(each)) for each in joined)


@dataclass(frozen=True, eq=False)
class Separability:
    """Compares a group that is left out with the groups in an adjustment, without adjusting again.

    Groups are numbered through all the sets of `tests`, as in `data_snooping`.
    """

    adjustment: Adjustment
    tests: Sequence[OutlierTests]

    @property
    def are_isolated(self) -> Array:
        """Flags on groups left out whose ρ with every other is surely low, as it is among many groups.

        ρ² / (1 − ρ²) is at most hᵢ·hⱼ / (1 − hⱼ), where h is the trace of a group's A·Q·Aᵀ.
        """
        largest = max(odds.max() for odds in self._leverage_odds)
        return np.concatenate([_leverage(test) for test in self.tests]) * largest < _LEAST_BOUND

    def compare(self, group: int) -> Arrays:
        """For each group, ρ with this one and the `log_likelihood_ratio` against it.

        They are 0 and infinity for groups that are left out, or too far from `LEAST_CORRELATION` to compute.
        """
        own, number = self._locate(group)
        correlation, fall, own_fall = self._falls(own, number)
        redundancy = math.inf if own.observations.a_priori else float(own.redundancy[number])
        log_ratio = log_likelihood_ratio(own_fall - fall, own.variance_factor, redundancy)
        if self.adjustment.prior_residuals.size:  # a collocation
            log_ratio = np.where(correlation > _CLOSE_CORRELATION, log_ratio / 3, log_ratio)
        return correlation, log_ratio

    def statistics_instead(self, group: int) -> Array:
        """The test statistic of each group of this one's set, if it were left out in place of this one.

        It is that of the linearised model, and −∞ where `compare` computes nothing.
        """
        own, number = self._locate(group)
        _, fall, own_fall = self._falls(own, number)
        statistics = fall / np.concatenate([test.rank for test in self.tests]).clip(min=own.rank[number])
        if not own.observations.a_priori:
            statistics /= (
                own.variance_factor + np.nan_to_num(own_fall - fall, posinf=0) / own.redundancy[number]
            )
        return statistics

    def _locate(self, group: int) -> tuple[OutlierTests, int]:
        """A group's set, and its number in that set."""
        index = 0
        while group >= len(self.tests[index].used):
            group -= len(self.tests[index].used)
            index += 1
        return self.tests[index], group

    def _falls(self, own: OutlierTests, number: int) -> tuple[Array, Array, float]:
        """ρ and Dⱼ of every group, and Dᵢ of the group with this number in its `own` set."""
        rows = own.observations.groups[number]
        # With Rᵢ = L·Lᵀ, the rows L⁻¹·Aᵢ and L⁻¹·vᵢ are uncorrelated.
        inverse_root = np.linalg.inv(np.linalg.cholesky(own.cofactor[number]))
        whitening = inverse_root * np.sqrt(own.weights[number])
        residuals = whitening @ self.adjustment.residuals[rows]
        leverage = len(rows) - np.sum(inverse_root**2)
        compared = []
        for test, odds in zip(self.tests, self._leverage_odds):
            near = np.flatnonzero(odds * leverage >= _LEAST_BOUND)  # as in `are_isolated`
            coupling = self.adjustment.cofactors.between(test.observations.groups[near], rows) @ whitening.T
            compared.append(self._compare_set(test, near, coupling, residuals))
        correlation, fall = (np.concatenate(values) for values in zip(*compared))
        return correlation, fall, float(residuals @ residuals)

    @cached_property
    def _leverage_odds(self) -> list[Array]:
        """For each set, h / (1 − h) of each group in the adjustment, and 0 of the others."""
        odds = []
        for test in self.tests:
            leverage = _leverage(test)
            odds.append(np.where(test.used, leverage / np.maximum(1 - leverage, NO_REDUNDANCY), 0))
        return odds

    def _compare_set(self, test: OutlierTests, near: Array, coupling: Array, residuals: Array) -> Arrays:
        """ρ and Dⱼ of the groups of one set, given A·Q·Aᵀ of those `near` with i's uncorrelated rows."""
        correlation, fall = np.zeros(len(test.used)), np.full(len(test.used), -np.inf)
        roots = np.sqrt(test.weights[near])
        coupling = coupling * roots[..., None]
        if self.adjustment.cofactors.is_network:  # where a high leverage is the rule, and says little
            least = _LEAST_BOUND * np.maximum(1 - _leverage(test)[near], NO_REDUNDANCY)
            coupled = np.sum(coupling**2, axis=(1, 2)) >= least
            near, roots, coupling = near[coupled], roots[coupled], coupling[coupled]
        if near.size:
            other_residuals = self.adjustment.residuals[test.observations.groups[near]] * roots
            inverse_root = inverse_roots(test.cofactor[near] + coupling @ coupling.transpose(0, 2, 1))
            standardised = np.einsum("gij,gi->gj", inverse_root, other_residuals - coupling @ residuals)
            fall[near] = np.sum(standardised**2, axis=1)
            correlation[near] = np.linalg.norm(inverse_root.transpose(0, 2, 1) @ coupling, 2, axis=(1, 2))
        return correlation, fall


def _leverage(test: OutlierTests) -> Array:
    """The trace of each group's A·Q·Aᵀ, which is I − R or R − I."""
    return np.abs(test.cofactor.shape[1] - np.trace(test.cofactor, axis1=1, axis2=2))
