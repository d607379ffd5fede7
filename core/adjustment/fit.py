"""An adjustment from end to end, and everything that is known of its result."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Callable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, root_mean_square
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, portion, silent
from ..transformations.record import CHECK, CONTROL, REJECTED
from .distributions import f_critical, f_tail
from .influence import Influence
from .least_squares import Solution, solve
from .model import Model
from .screening import FALSE_ALARMS, Screening, screen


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


class GlobalTest(NamedTuple):
    """σ0 against the two-sided 95 % interval that the a priori sigmas allow it."""

    sigma0: float
    lower: float
    upper: float


@dataclass(frozen=True, eq=False)
class Fit:
    """Arrays have one row a point, in the order given. Lengths are metres."""

    ids: Array
    roles: Array
    weights: Array
    a_priori: bool
    influence: Influence
    screening: Screening
    geometry_cautions: list[str]

    @property
    def solution(self) -> Solution:
        return self.influence.solution

    @property
    def model(self) -> Model:
        return self.solution.model

    @property
    def used(self) -> Array:
        return self.solution.weights > 0

    @property
    def transformation(self) -> Any:
        return self.model.published(self.solution.transformation, self.solution.weights)

    @property
    def residuals(self) -> Array:
        """Transformed source minus target: east, north and up. NaN where nothing was observed."""
        return np.where(self.model.observed, self.solution.residuals, np.nan)

    @property
    def plan_residuals(self) -> Array:
        return _plan(self.solution.residuals)

    @property
    def leave_one_out(self) -> Array:
        """The plan error of each point when it is left out of the fit."""
        return _plan(self.influence.left_out)

    @property
    def outliers(self) -> Array:
        return self.screening.excess > 1

    @property
    def degrees_of_freedom(self) -> int:
        return self.solution.degrees_of_freedom

    @property
    def sigma0(self) -> float:
        """A posteriori: metres when no sigma was given. NaN without redundancy."""
        return math.sqrt(self.solution.variance)

    @property
    def rms(self) -> float:
        return root_mean_square(self.plan_residuals[self.used])

    @property
    def rms_leave_one_out(self) -> float:
        return root_mean_square(self.leave_one_out[self.used])

    @property
    def rms_check(self) -> float:
        return root_mean_square(self.plan_residuals[self.roles == CHECK])

    @property
    def rms_without_outliers(self) -> float:
        """What rejecting the outliers would leave."""
        return root_mean_square(_plan(self.screening.influence.solution.residuals[self.screening.sound]))

    @property
    def global_test(self) -> GlobalTest | None:
        if not self.a_priori or self.degrees_of_freedom < 1:
            return None
        tails = (1 - FALSE_ALARMS / 2, FALSE_ALARMS / 2)
        return GlobalTest(self.sigma0, *(math.sqrt(f_critical(p, self.degrees_of_freedom)) for p in tails))

    @property
    def estimates(self) -> Estimates:
        """The parameters as users read them."""
        return self.propagate(self.model.reported)

    def chance(self, value: float, deviation: float) -> float:
        """The probability of an estimate this far from 0 when the true value is 0 (Student's test)."""
        if not deviation > 0 or self.degrees_of_freedom < 1:
            return math.nan
        return f_tail((value / deviation) ** 2, 1, self.degrees_of_freedom)

    def propagate(self, read: Callable[[Any], dict[str, float]]) -> Estimates:
        """Any values that `read` takes from the transformation, with their covariance."""
        model, solution = self.model, self.solution

        def after(corrections: Array) -> Array:
            moved = model.published(model.step(solution.transformation, corrections), solution.weights)
            return np.array(list(read(moved).values()))

        size = 1e-5 * model.radius
        centre = after(np.zeros(model.unknowns))
        ahead, behind = (
            np.array([(after(h * unit) - centre) / h for unit in np.eye(model.unknowns)])
            for h in (size, -size)
        )
        # An angle that wraps at ±180° spoils one side only.
        smaller = np.where(np.abs(ahead) < np.abs(behind), ahead, behind)
        slopes = np.where(np.abs(ahead - behind) > 1e4 * np.abs(smaller), smaller, (ahead + behind) / 2)
        root = slopes.T @ solution.root
        variance = 1.0 if self.a_priori and self.degrees_of_freedom < 1 else solution.variance
        return Estimates(read(self.transformation), variance * root @ root.T)

    def rank_rivals(self, rivals: Sequence[Model], progress: Progress = silent) -> list[tuple[Model, float]]:
        """The leave-one-out RMS of each model that the sound points can check, best first."""
        sound, ranking = self.screening.sound, []
        for done, rival in enumerate(rivals):
            progress(done / len(rivals))
            try:
                rival.check(sound, self.ids)
                influence = Influence.of(solve(rival, self.weights * sound), self.weights)
            except CanevasError:
                continue
            ranking.append((rival, root_mean_square(_plan(influence.left_out[sound]))))
        return sorted((entry for entry in ranking if math.isfinite(entry[1])), key=lambda entry: entry[1])


def adjust(
    model: Model,
    *,
    ids: Sequence[str] | None = None,
    sigma: ArrayLike | None = None,
    check: ArrayLike = False,
    reject: bool = False,
    progress: Progress = silent,
) -> Fit:
    """Fit `model`. `sigma` is the a priori standard deviation of a coordinate difference, in metres."""
    count = len(model.observed)
    names = np.arange(1, count + 1) if ids is None else np.array(ids, dtype=object)
    control = ~np.broadcast_to(np.asarray(check, dtype=bool), count)
    deviations = np.broadcast_to(np.asarray(1.0 if sigma is None else sigma, dtype=float), count)
    if not ((deviations > 1e-12) & (deviations < 1e12)).all():
        raise CanevasError(tr("Each sigma must be a positive number of metres."))
    weights, cautions = deviations**-2, model.check(control, names)

    screening = screen(model, weights, control, sigma is not None, portion(progress, 0, 0.6))
    influence = screening.influence
    if not reject and (control != screening.sound).any():
        influence = Influence.of(solve(model, weights * control), weights)
    solution = influence.solution
    final = solution.model.final(solution.transformation, solution.weights, portion(progress, 0.6, 1))
    if final is not solution.transformation:
        residuals = model.residuals(final) * model.observed
        influence = Influence.of(replace(solution, transformation=final, residuals=residuals), weights)
    roles = np.where(control, np.where(solution.weights > 0, CONTROL, REJECTED), CHECK)
    return Fit(names, roles, weights, sigma is not None, influence, screening, cautions)


def _plan(vectors: Array) -> Array:
    return np.hypot(vectors[:, 0], vectors[:, 1])
