"""Everything that is known of the result of an adjustment."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Callable, NamedTuple

import numpy as np

from ..adjustment.distributions import f_tail
from ..adjustment.stochastic_model import GlobalTest
from ..arrays import Array, root_mean_square
from ..errors import CanevasError
from ..progress import Progress, silent
from ..transformations.file import CHECK, CONTROL, REJECTED
from .components import Component
from .model import Model
from .outliers import PointSnooping
from .solution import Solution, solve
from .swapped_ids import SwappedIds
from .weights import PointStochasticModel


class Estimates(NamedTuple):
    """Named values with their covariance."""

    values: dict[str, float]
    covariance: Array

    @property
    def standard_deviations(self) -> dict[str, float]:
        return dict(zip(self.values, np.sqrt(np.diag(self.covariance)).tolist()))

    @property
    def correlations(self) -> Array:
        deviations = np.sqrt(np.diag(self.covariance))
        with np.errstate(invalid="ignore", divide="ignore"):
            return self.covariance / np.outer(deviations, deviations)


@dataclass(frozen=True, eq=False)
class Fit:
    """Arrays have one row a point, in the order given. Lengths are metres.

    An RMS, a leave-one-out error or an mdb is that of the `main_part`, unless its name says "up".
    """

    ids: Array
    roles: Array
    solution: Solution
    snooping: PointSnooping
    swapped_ids: list[SwappedIds]
    tolerances: dict[Component, float]
    geometry_warnings: list[str]

    @property
    def model(self) -> Model:
        return self.solution.model

    @property
    def stochastic_model(self) -> PointStochasticModel:
        return self.snooping.stochastic_model

    @property
    def a_priori(self) -> bool:
        """Whether a sigma was given."""
        return bool(self.stochastic_model.stated)

    @cached_property
    def observed_parts(self) -> list[Component]:
        return [
            component
            for component in (Component.PLAN, Component.HEIGHT)
            if component.of(self.model.observed).any()
        ]

    @property
    def main_part(self) -> Component:
        """Plan, or height for a model of heights alone."""
        return self.observed_parts[0]

    @property
    def used(self) -> Array:
        return Component.POINT.of(self.solution.weights)

    @cached_property
    def transformation(self) -> Any:
        return self.model.published_form(self.solution.transformation, self.solution.weights)

    @cached_property
    def residuals(self) -> Array:
        """Transformed source minus target: east, north and up. NaN where nothing was observed."""
        return np.where(self.model.observed, self.solution.residuals, np.nan)

    @property
    def plan_residuals(self) -> Array:
        return Component.PLAN.size(self.residuals)

    @cached_property
    def left_out(self) -> Array:
        """The residuals of each point when it is left out of the fit."""
        return np.where(self.model.observed, self.solution.leave_one_out(), np.nan)

    @property
    def leave_one_out(self) -> Array:
        return self.main_part.size(self.left_out)

    @property
    def redundancy(self) -> Array:
        """The share of an error that shows in its own residual, axis by axis. NaN out of the fit."""
        numbers = self.solution.adjustment.redundancy_numbers.reshape(-1, 3)
        return np.where(self.solution.weights > 0, numbers, np.nan)

    @property
    def outliers(self) -> Array:
        return self._wholly_wrong | self.bad_heights

    @property
    def _wholly_wrong(self) -> Array:
        """Exchanged points are set aside even where too few others remain to test them."""
        set_aside = np.isin(self.roles, (CONTROL, REJECTED)) & ~self.snooping.inliers
        return set_aside | self.snooping.fails

    @property
    def bad_heights(self) -> Array:
        """The outliers whose position passes its own test."""
        return (self.snooping.excess > 1) & ~self._wholly_wrong

    @property
    def rejected_heights(self) -> Array:
        """The points that serve in plan, and whose height was rejected."""
        return (
            self.used & Component.HEIGHT.of(self.model.observed) & ~Component.HEIGHT.of(self.solution.weights)
        )

    @property
    def kept_outliers(self) -> Array:
        """The points of which something that fails is still in the fit."""
        return self.outliers & self.used & ~self.rejected_heights

    @cached_property
    def mdb(self) -> Array:
        """The smallest error that the test finds 4 times in 5. Infinite if it would find none."""
        return self.snooping.minimal_detectable_bias(self.main_part)

    @cached_property
    def mdb_up(self) -> Array:
        return self.snooping.minimal_detectable_bias(Component.HEIGHT)

    @property
    def degrees_of_freedom(self) -> int:
        return self.solution.adjustment.degrees_of_freedom

    @property
    def sigma0(self) -> float:
        """A posteriori: metres when no sigma was given. NaN without redundancy."""
        return math.sqrt(self.solution.adjustment.variance_factor())

    def precision(self, component: Component) -> float:
        """The standard deviation of a coordinate of a usual sound point, from this part's residuals."""
        solution = self.snooping.solution
        weights = solution.weights[:, component.axes]
        variance_factor = solution.adjustment.variance_factor(solution.rows(component))
        return math.sqrt(variance_factor / np.median(weights[weights > 0])) if weights.any() else math.nan

    def rms_of(self, component: Component, errors: Array) -> float:
        """Of `errors`, shaped (points, 3), where this part is in the fit."""
        return root_mean_square(component.size(errors)[component.of(self.solution.weights)])

    def rms_check_of(self, component: Component) -> float:
        checks = (self.roles == CHECK) & component.of(self.model.observed)
        return root_mean_square(component.size(self.residuals)[checks])

    def rms_without_outliers(self, component: Component) -> float:
        """What rejecting the outliers would leave."""
        solution = self.snooping.solution
        return root_mean_square(component.size(solution.residuals)[component.of(solution.weights)])

    @property
    def rms(self) -> float:
        return self.rms_of(self.main_part, self.residuals)

    @property
    def rms_up(self) -> float:
        return self.rms_of(Component.HEIGHT, self.residuals)

    @property
    def rms_leave_one_out(self) -> float:
        return self.rms_of(self.main_part, self.left_out)

    @property
    def rms_check(self) -> float:
        return self.rms_check_of(self.main_part)

    @property
    def global_test(self) -> GlobalTest | None:
        return GlobalTest.of(self.solution.adjustment, self.stochastic_model)

    def judged_sizes(self, component: Component) -> Array:
        """The residuals that a tolerance applies to: those of control and check points. The others are 0."""
        judged = np.isin(self.roles, (CONTROL, CHECK))
        if component is Component.HEIGHT:
            judged &= ~self.rejected_heights
        return np.where(judged, np.nan_to_num(component.size(self.residuals)), 0)

    def beyond_tolerance(self, component: Component) -> Array:
        return self.judged_sizes(component) > self.tolerances.get(component, math.inf)

    @property
    def accepted(self) -> bool | None:
        """None when there is no tolerance, or nothing that it applies to."""
        parts = [component for component in self.observed_parts if component in self.tolerances]
        if not parts:
            return None
        return not any(self.beyond_tolerance(component).any() for component in parts)

    @cached_property
    def estimates(self) -> Estimates:
        """The parameters as users read them."""
        return self.propagate(self.model.reported)

    def p_value(self, value: float, deviation: float) -> float:
        """The probability of an estimate this far from 0 when the true value is 0 (Student's test)."""
        if not deviation > 0 or self.degrees_of_freedom < 1:
            return math.nan
        return f_tail((value / deviation) ** 2, 1, self.degrees_of_freedom)

    def propagate(self, read: Callable[[Any], dict[str, float]]) -> Estimates:
        """Any values that `read` takes from the transformation, with their covariance."""
        model, solution = self.model, self.solution

        def after(corrections: Array) -> Array:
            moved = model.published_form(
                model.apply_corrections(solution.transformation, corrections), solution.weights
            )
            return np.array(list(read(moved).values()))

        centre = after(np.zeros(model.unknowns))

        def one_sided_slopes(step: float) -> Array:
            return np.array([(after(step * unit) - centre) / step for unit in np.eye(model.unknowns)])

        ahead = one_sided_slopes(1e-5 * model.radius)
        behind = one_sided_slopes(-1e-5 * model.radius)
        # An angle that wraps at ±180° spoils one side only.
        smaller = np.where(np.abs(ahead) < np.abs(behind), ahead, behind)
        slopes = np.where(np.abs(ahead - behind) > 1e4 * np.abs(smaller), smaller, (ahead + behind) / 2)
        cofactor_root = slopes.T @ solution.adjustment.cofactor_root
        variance = (
            1.0 if self.a_priori and self.degrees_of_freedom < 1 else solution.adjustment.variance_factor()
        )
        return Estimates(read(self.transformation), variance * cofactor_root @ cofactor_root.T)

    def rank_candidates(
        self, candidate_models: Sequence[Model], progress: Progress = silent
    ) -> list[tuple[Model, float]]:
        """The leave-one-out RMS of each model that the sound points can check, best first."""
        inliers = self.snooping.inliers
        ranking = []
        for done, rival in enumerate(candidate_models):
            progress(done / len(candidate_models))
            try:
                rival.check(inliers, self.ids)
                solution = solve(rival, self.snooping.solution.weights * rival.observed)
            except CanevasError:
                continue
            error = root_mean_square(self.main_part.size(solution.leave_one_out())[inliers])
            if math.isfinite(error):
                ranking.append((rival, error))
        return sorted(ranking, key=lambda entry: entry[1])
