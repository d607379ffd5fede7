"""The stochastic model: how noisy each point is in plan and in height, as stated or as estimated."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import CanevasError
from ..fitting.components import Component
from ..fitting.model import Model
from ..messages import tr
from ..progress import Progress
from .distributions import f_tail
from .least_squares import Solution, solve_despite_blunders

FINEST_NOISE = 1e-4  # metres; so that exact data does not make outliers of its rounding errors
_EVIDENCE = 0.05  # the risk of taking plan and height for different when they are not
_WIDEST_RATIO = 1e8  # of their variances
_APART = (Component.PLAN, Component.HEIGHT)


@dataclass(frozen=True, eq=False)
class StochasticModel:
    weights: Array  # (points, 3); 0 where nothing was observed
    parts: tuple[Component, ...]  # what is tested on its own; the first carries the others with it
    stated: frozenset[Component]  # those whose weights are 1 / σ², and not merely relative
    adjustable: Component | None = None  # the one whose variance may be estimated against the other's
    rescaled: bool = False  # whether it has been

    @classmethod
    def of(
        cls, observed: Array, sigma: ArrayLike | None, sigma_up: ArrayLike | None, separate: bool
    ) -> StochasticModel:
        """Either sigma serves for the other when that is missing. See `adjust`."""
        has_plan, has_height = (part.of(observed).any() for part in _APART)
        if not has_height:
            sigma_up = None
        in_plan = _weights(sigma_up if sigma is None else sigma, len(observed))
        in_height = in_plan if sigma_up is None else _weights(sigma_up, len(observed))
        weights = np.column_stack([in_plan, in_plan, in_height]) * observed

        if has_plan and has_height and (separate or sigma_up is not None):
            sigmas = {Component.HEIGHT: sigma_up, Component.PLAN: sigma}
            unstated = [part for part, value in sigmas.items() if value is None]
            stated = frozenset(sigmas).difference(unstated)
            return cls(weights, _APART, stated, unstated[0] if unstated else None)

        whole = Component.POINT
        if not (has_plan and has_height):
            whole = Component.PLAN if has_plan else Component.HEIGHT
        is_stated = sigma is not None or sigma_up is not None
        return cls(weights, (whole,), frozenset([whole] if is_stated else []))

    def least_variance(self, part: Component) -> float:
        """The σ0² below which residuals are only rounding."""
        weights = self.weights[:, part.axes]
        return FINEST_NOISE**2 * float(np.median(weights[weights > 0]))

    def solve(self, model: Model, inside: Array, progress: Progress) -> tuple[Solution, StochasticModel]:
        """Fit the observations `inside`, with a variance for each part if they show a difference."""
        solution = solve_despite_blunders(model, self.weights * inside, progress)
        if self.adjustable is None or not self.shows_difference(solution):
            return solution, self
        weights = self.weights.copy()
        weights[:, self.adjustable.axes] *= self._balancing_factor(solution, self.adjustable)
        rescaled = replace(self, weights=weights, rescaled=True)
        return solve_despite_blunders(model, weights * inside, progress), rescaled

    def can_compare(self, solution: Solution) -> bool:
        """Whether each part has the redundancy to show its own variance."""
        return all(solution.freedom(part) > 0.5 for part in _APART)

    def shows_difference(self, solution: Solution) -> bool:
        """Fisher's two-sided test of the variance in plan against that in height."""
        if not self.can_compare(solution):
            return False
        plan, height = (max(solution.variance(part), self.least_variance(part)) for part in _APART)
        tail = f_tail(plan / height, solution.freedom(Component.PLAN), solution.freedom(Component.HEIGHT))
        return min(tail, 1 - tail) < _EVIDENCE / 2

    def _balancing_factor(self, solution: Solution, part: Component) -> float:
        """What to multiply the weights of `part` by, so that both parts show the same σ0.

        This is Förstner's iteration for variance components. Along the eigenvectors of the part's normal
        matrix, that of the other part is diagonal too, so each round costs a few products and no refit.
        """
        other = Component.PLAN if part is Component.HEIGHT else Component.HEIGHT
        normal, pull = solution.normal_equations(part)
        share, directions = np.linalg.eigh(normal)
        share = np.clip(share, 0, 1)
        pull = pull @ directions
        own_count, other_count = (np.count_nonzero(solution.weights[:, p.axes]) for p in (part, other))
        own_squares, other_squares = solution.squares(part), solution.squares(other)
        own_floor, other_floor = self.least_variance(part), self.least_variance(other)

        factor = 1.0
        for _ in range(30):
            stiffness = 1 - share + factor * share
            shift = (1 - factor) * pull / stiffness
            own_freedom = own_count - np.sum(factor * share / stiffness)
            other_freedom = other_count - np.sum((1 - share) / stiffness)
            if min(own_freedom, other_freedom) < 0.5:
                break
            own_variance = (own_squares + shift @ (2 * pull + share * shift)) / own_freedom
            other_variance = (other_squares + shift @ ((1 - share) * shift - 2 * pull)) / other_freedom
            ratio = max(other_variance, other_floor) / max(own_variance, own_floor)
            previous = factor
            factor = min(max(ratio, 1 / _WIDEST_RATIO), _WIDEST_RATIO)
            if abs(factor / previous - 1) < 1e-4:
                break
        return float(factor)


def _weights(sigma: ArrayLike | None, count: int) -> Array:
    if sigma is None:
        return np.ones(count)
    deviations = np.broadcast_to(np.asarray(sigma, dtype=float), count)
    if not ((deviations > 1e-12) & (deviations < 1e12)).all():
        raise CanevasError(tr("Each sigma must be a positive number of metres."))
    return deviations**-2
