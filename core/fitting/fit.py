"""The result of a fit: its transformation, residuals, tests and precision."""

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
from ..transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED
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
        """The standard deviation of each value, in its unit."""
        return dict(zip(self.values, np.sqrt(np.diag(self.covariance)).tolist()))

    @property
    def correlations(self) -> Array:
        """The correlation matrix. NaN for a value that is fixed."""
        deviations = np.sqrt(np.diag(self.covariance))
        with np.errstate(invalid="ignore", divide="ignore"):
            return self.covariance / np.outer(deviations, deviations)


@dataclass(frozen=True, eq=False)
class Fit:
    """A transformation fitted to paired points, with its statistics.

    Arrays have one row a point, in the order given, and lengths are metres. An RMS, a leave-one-out error or
    an mdb is that of the `main_component`, unless its name says "up". `solution` holds the outliers unless
    they were rejected, whereas `snooping.solution` never does.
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
        """The model that was fitted."""
        return self.solution.model

    @property
    def stochastic_model(self) -> PointStochasticModel:
        """The weights of the points, with any variance that was estimated."""
        return self.snooping.stochastic_model

    @property
    def a_priori(self) -> bool:
        """Whether a sigma was given."""
        return bool(self.stochastic_model.stated)

    @cached_property
    def observed(self) -> Array:
        """Flags shaped (points, 3): what the model observes, less the heights that the user excluded."""
        return self.stochastic_model.point_weights > 0

    @cached_property
    def observed_components(self) -> list[Component]:
        """Plan, height or both, as they are `observed`."""
        return [each for each in (Component.PLAN, Component.HEIGHT) if each.of(self.observed).any()]

    @property
    def main_component(self) -> Component:
        """Plan, or height for a model of heights alone."""
        return self.observed_components[0]

    @property
    def used(self) -> Array:
        """Whether each point is in the fit, with or without its height."""
        return Component.POINT.of(self.solution.weights)

    @cached_property
    def transformation(self) -> Any:
        """The fitted transformation."""
        return self.model.published_form(self.solution.transformation, self.solution.weights)

    @cached_property
    def residuals(self) -> Array:
        """Transformed source minus target: east, north and up. NaN where nothing was observed."""
        return np.where(self.model.observed, self.solution.residuals, np.nan)

    @property
    def plan_residuals(self) -> Array:
        """The length of each residual in plan."""
        return Component.PLAN.size(self.residuals)

    @cached_property
    def left_out(self) -> Array:
        """The residuals of each point when it is left out of the fit."""
        return np.where(self.model.observed, self.solution.leave_one_out(), np.nan)

    @property
    def leave_one_out(self) -> Array:
        """The length of each point's residual when it is left out of the fit."""
        return self.main_component.size(self.left_out)

    @property
    def redundancy(self) -> Array:
        """The redundancy numbers, shaped (points, 3). NaN for what is not in the fit."""
        numbers = self.solution.adjustment.redundancy_numbers.reshape(-1, 3)
        return np.where(self.solution.weights > 0, numbers, np.nan)

    @property
    def outliers(self) -> Array:
        """Whether each point fails the outlier test, in any component."""
        return self._whole_outliers | self.bad_heights

    @property
    def _whole_outliers(self) -> Array:
        """Outliers in more than height. Points with swapped ids count even if too few remain to test them."""
        rejected = np.isin(self.roles, (CONTROL, REJECTED)) & ~self.snooping.inliers
        return rejected | self.snooping.fails

    @property
    def bad_heights(self) -> Array:
        """The outliers whose position passes its own test."""
        return ((self.snooping.test_ratio > 1) | self.inseparable_outliers) & ~self._whole_outliers

    @property
    def rejected_heights(self) -> Array:
        """The points that serve in plan, and whose height was rejected."""
        return self.used & self.observed[:, 2] & (self.solution.weights[:, 2] == 0)

    @property
    def excluded_heights(self) -> Array:
        """The points that count in plan only, because the user excluded their height."""
        return (self.roles != EXCLUDED) & self.model.observed[:, 2] & ~self.observed[:, 2]

    @property
    def inseparable(self) -> list[tuple[int, ...]]:
        """The rows of points among which one is an outlier, and whose tests cannot be told apart."""
        return self.snooping.inseparable

    @property
    def inseparable_outliers(self) -> Array:
        """Whether each point is among the `inseparable`. All count as outliers, and none is rejected."""
        return np.isin(np.arange(len(self.ids)), [row for rows in self.inseparable for row in rows])

    @property
    def kept_outliers(self) -> Array:
        """The outliers whose failing component is still in the fit."""
        return self.outliers & self.used & ~self.rejected_heights

    @cached_property
    def mdb(self) -> Array:
        """The minimal detectable bias (Baarda 1968), σ·√(λ/r), at a power of 0.8.

        It is infinite for a point that no other checks.
        """
        return self.snooping.minimal_detectable_bias(self.main_component)

    @cached_property
    def mdb_up(self) -> Array:
        """The minimal detectable bias in height."""
        return self.snooping.minimal_detectable_bias(Component.HEIGHT)

    @property
    def degrees_of_freedom(self) -> int:
        """The number of observations less that of the free unknowns."""
        return self.solution.adjustment.degrees_of_freedom

    @property
    def sigma0(self) -> float:
        """σ0 a posteriori: metres if no sigma was given, else a ratio to it. NaN without redundancy."""
        return math.sqrt(self.solution.adjustment.variance_factor())

    def precision(self, component: Component) -> float:
        """The standard deviation of a coordinate of the median inlier, from this component's residuals."""
        solution = self.snooping.solution
        weights = solution.weights[:, component.axes]
        variance_factor = solution.adjustment.variance_factor(solution.rows(component))
        return math.sqrt(variance_factor / np.median(weights[weights > 0])) if weights.any() else math.nan

    def rms_of(self, component: Component, errors: Array) -> float:
        """The RMS of a component of `errors`, shaped (points, 3), over the points that have it in the fit."""
        return root_mean_square(component.size(errors)[component.of(self.solution.weights)])

    def rms_check_of(self, component: Component) -> float:
        """The RMS of a component of the check points' residuals."""
        checks = (self.roles == CHECK) & component.of(self.observed)
        return root_mean_square(component.size(self.residuals)[checks])

    def rms_without_outliers(self, component: Component) -> float:
        """The RMS of a component of the residuals in the fit of the inliers."""
        solution = self.snooping.solution
        return root_mean_square(component.size(solution.residuals)[component.of(solution.weights)])

    @property
    def rms(self) -> float:
        """The RMS of the residuals of the points in the fit."""
        return self.rms_of(self.main_component, self.residuals)

    @property
    def rms_up(self) -> float:
        """The RMS of their residuals in height."""
        return self.rms_of(Component.HEIGHT, self.residuals)

    @property
    def rms_leave_one_out(self) -> float:
        """The RMS of the leave-one-out errors, which is the error to expect at a new point."""
        return self.rms_of(self.main_component, self.left_out)

    @property
    def rms_check(self) -> float:
        """The RMS of the check points' residuals. NaN if there are none."""
        return self.rms_check_of(self.main_component)

    @property
    def global_test(self) -> GlobalTest | None:
        """The χ² test of σ0 against the sigmas given. None without a sigma, or without redundancy."""
        return GlobalTest.of(self.solution.adjustment, self.stochastic_model)

    def toleranced_residuals(self, component: Component) -> Array:
        """The residuals that a tolerance applies to: those of control and check points. The others are 0."""
        judged = np.isin(self.roles, (CONTROL, CHECK))
        if component is Component.HEIGHT:
            judged &= ~self.rejected_heights & ~self.excluded_heights
        return np.where(judged, np.nan_to_num(component.size(self.residuals)), 0)

    def beyond_tolerance(self, component: Component) -> Array:
        """Whether each point's residual exceeds the tolerance of this component."""
        return self.toleranced_residuals(component) > self.tolerances.get(component, math.inf)

    @property
    def accepted(self) -> bool | None:
        """Whether every residual is within its tolerance. None if no tolerance applies."""
        judged = [component for component in self.observed_components if component in self.tolerances]
        if not judged:
            return None
        return not any(self.beyond_tolerance(component).any() for component in judged)

    @cached_property
    def estimates(self) -> Estimates:
        """The fitted parameters, in the units of the report, with their covariance."""
        return self.propagate(self.model.reported)

    def p_value(self, value: float, deviation: float) -> float:
        """The probability of an estimate this far from 0 when the true value is 0 (Student's test)."""
        if not deviation > 0 or self.degrees_of_freedom < 1:
            return math.nan
        return f_tail((value / deviation) ** 2, 1, self.degrees_of_freedom)

    def propagate(self, read: Callable[[Any], dict[str, float]]) -> Estimates:
        """Any values that `read` takes from the transformation, with their covariance σ0²·J·Q·Jᵀ.

        The Jacobian J comes from finite differences.
        """
        model, adjustment = self.model, self.solution.adjustment

        def values_after(corrections: Array) -> Array:
            corrected = model.apply_corrections(adjustment.parameters, corrections)
            return np.array(list(read(model.published_form(corrected, self.solution.weights)).values()))

        centre = values_after(np.zeros(model.unknowns))

        def one_sided_derivatives(step: float) -> Array:
            return np.array([(values_after(step * unit) - centre) / step for unit in np.eye(model.unknowns)])

        forward = one_sided_derivatives(1e-5 * model.radius)
        backward = one_sided_derivatives(-1e-5 * model.radius)
        # An angle that wraps at ±180° spoils one side only.
        smaller = np.where(np.abs(forward) < np.abs(backward), forward, backward)
        wraps = np.abs(forward - backward) > 1e4 * np.abs(smaller)
        jacobian = np.where(wraps, smaller, (forward + backward) / 2)
        cofactor_root = jacobian.T @ adjustment.cofactor_root
        variance = 1.0 if self.a_priori and self.degrees_of_freedom < 1 else adjustment.variance_factor()
        return Estimates(read(self.transformation), variance * cofactor_root @ cofactor_root.T)

    def rank_candidates(
        self, candidate_models: Sequence[Model], progress: Progress = silent
    ) -> list[tuple[Model, float]]:
        """The models with their leave-one-out RMS on the inliers, best first.

        A model that these points cannot check is left out.
        """
        inliers = self.snooping.inliers
        ranking = []
        for done, candidate in enumerate(candidate_models):
            progress(done / len(candidate_models))
            try:
                candidate.check(inliers, self.ids)
                solution = solve(candidate, self.snooping.solution.weights * candidate.observed)
            except CanevasError:
                continue
            error = root_mean_square(self.main_component.size(solution.leave_one_out())[inliers])
            if math.isfinite(error):
                ranking.append((candidate, error))
        return sorted(ranking, key=lambda entry: entry[1])
