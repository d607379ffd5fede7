"""The weights of the observations, the estimation of variance components, and the global test."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..progress import Progress
from .distributions import f_critical, f_tail
from .least_squares import ALL_ROWS, LEAST_REDUNDANCY, Adjustment, Rows

# From one weight a row to an adjustment: `partial(solve, model)`, or a caller's refinement of it.
Solver = Callable[[Array, Progress], Adjustment]

LEAST_SIGMA = 1e-4  # metres; a floor on estimates, so that exact data does not make outliers of its rounding
_LEAST_SIGMA0 = 0.01  # the same for a network, whose rows have several units and whose weights are 1 / σ²
_ALPHA = 0.05  # of the two-sided tests of variances
_WIDEST_RATIO = 1e8  # of two variance components


class ObservationSet(NamedTuple):
    """Observations that share a variance factor, such as all the distances or all the heights.

    They come in groups, whose rows are tested and rejected together. A single observation is a group of one.
    """

    groups: Array  # row numbers, shaped (groups, rows of a group)
    a_priori: bool  # whether the weights are 1 / σ², and not merely relative

    @property
    def rows(self) -> Array:
        """The row numbers of all the groups."""
        return self.groups.ravel()


@dataclass(frozen=True, eq=False)
class StochasticModel:
    """A weight for each row, and the sets into which the rows fall."""

    weights: Array  # shaped (rows,); 0 where nothing was observed
    sets: tuple[ObservationSet, ...]
    estimated: ObservationSet | None = None  # the set whose variance may be estimated against the others'
    rescaled: bool = False  # whether it has been

    def least_variance(self, adjustment: Adjustment, rows: Rows) -> float:
        """The σ0² below which the residuals of these rows are only rounding."""
        if adjustment.cofactors.is_network:
            return _LEAST_SIGMA0**2
        weights = self.weights[rows]
        return LEAST_SIGMA**2 * float(np.median(weights[weights > 0]))

    def variance_factor(self, adjustment: Adjustment, rows: Rows) -> float:
        """σ0² a posteriori of these rows, but no less than the `least_variance`."""
        return max(adjustment.variance_factor(rows), self.least_variance(adjustment, rows))

    def solve(self, solver: Solver, used: Array, progress: Progress) -> tuple[Adjustment, StochasticModel]:
        """Adjust the `used` rows, rescaling the `estimated` set's weights if its variance differs.

        Returns the adjustment, and the stochastic model that it has used.
        """
        adjustment = solver(self.weights * used, progress)
        if self.estimated is None or not self.variance_differs(adjustment, self.estimated.rows):
            return adjustment, self
        weights = self.weights.copy()
        weights[self.estimated.rows] *= self._weight_factor(adjustment, self.estimated.rows)
        return solver(weights * used, progress), replace(self, weights=weights, rescaled=True)

    def can_compare(self, adjustment: Adjustment, rows: Array) -> bool:
        """Whether these rows and the others each have the redundancy to estimate a variance."""
        sides = rows, self._others(rows)
        return all(adjustment.partial_redundancy(side) > LEAST_REDUNDANCY for side in sides)

    def variance_differs(self, adjustment: Adjustment, rows: Array) -> bool:
        """Fisher's two-sided test, at 5 %, of the variance factor of these rows against the others'."""
        if not self.can_compare(adjustment, rows):
            return False
        others = self._others(rows)
        ratio = self.variance_factor(adjustment, rows) / self.variance_factor(adjustment, others)
        tail = f_tail(ratio, adjustment.partial_redundancy(rows), adjustment.partial_redundancy(others))
        return min(tail, 1 - tail) < _ALPHA / 2

    def _others(self, rows: Array) -> Array:
        return np.delete(np.arange(len(self.weights)), rows)

    def _weight_factor(self, adjustment: Adjustment, rows: Array) -> float:
        """The factor on the weights of `rows` that gives them and the others the same σ0².

        This is the iteration of Förstner (1979) for variance components, σₖ² = Ωₖ / rₖ. Along the
        eigenvectors of these rows' normal matrix, that of the others is diagonal too, since the two add up
        to the identity. So each iteration costs a few products, and no new adjustment.
        """
        others = self._others(rows)
        normal, right_hand_side = adjustment.normal_equations(rows)
        share, eigenvectors = np.linalg.eigh(normal)
        share = np.clip(share, 0, 1)
        right_hand_side = right_hand_side @ eigenvectors
        own_count, other_count = (np.count_nonzero(adjustment.weights[side]) for side in (rows, others))
        own_vtpv, other_vtpv = adjustment.vtpv(rows), adjustment.vtpv(others)
        own_floor, other_floor = (
            self.least_variance(adjustment, rows),
            self.least_variance(adjustment, others),
        )

        factor = 1.0
        for _ in range(30):
            diagonal = 1 - share + factor * share  # of the reweighted normal matrix
            delta = (1 - factor) * right_hand_side / diagonal
            own_redundancy = own_count - np.sum(factor * share / diagonal)
            other_redundancy = other_count - np.sum((1 - share) / diagonal)
            if min(own_redundancy, other_redundancy) < LEAST_REDUNDANCY:
                break
            own = (own_vtpv + delta @ (share * delta + 2 * right_hand_side)) / own_redundancy
            other = (other_vtpv + delta @ ((1 - share) * delta - 2 * right_hand_side)) / other_redundancy
            ratio = max(other, other_floor) / max(own, own_floor)
            previous = factor
            factor = min(max(ratio, 1 / _WIDEST_RATIO), _WIDEST_RATIO)
            if abs(factor / previous - 1) < 1e-4:
                break
        return float(factor)


class GlobalTest(NamedTuple):
    """σ0 a posteriori, and the two-sided 95 % interval that the a priori sigmas allow it.

    If the sigmas are right, Ω = r·σ0² follows χ² with r degrees of freedom.
    """

    sigma0: float
    lower: float
    upper: float

    @classmethod
    def of(cls, adjustment: Adjustment, stochastic_model: StochasticModel) -> GlobalTest | None:
        """The test of an adjustment. None without an a priori sigma, or without redundancy.

        A set whose variance was estimated cannot disagree with it, and is left out.
        """
        stated = [each.rows for each in stochastic_model.sets if each.a_priori]
        if not stated or adjustment.degrees_of_freedom < 1:
            return None
        rows: Rows = np.concatenate(stated) if stochastic_model.rescaled else ALL_ROWS
        redundancy = max(round(adjustment.partial_redundancy(rows)), 1)
        lower, upper = (math.sqrt(f_critical(tail, redundancy)) for tail in (1 - _ALPHA / 2, _ALPHA / 2))
        return cls(math.sqrt(adjustment.variance_factor(rows)), lower, upper)
