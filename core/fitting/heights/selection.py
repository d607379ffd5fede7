"""The choice of a model of heights, by its leave-one-out error at the benchmarks.

A blunder makes a surface look no better than a plane, and can then pass the test among the plane's residuals.
So the models are tuned and compared without the blunders. `engine.adjust` then tests every point afresh.
"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...adjustment.data_snooping import MANY_GROUPS, alpha_per_test
from ...adjustment.reliability import OutlierTests
from ...adjustment.stochastic_model import LEAST_SIGMA, GlobalTest
from ...arrays import Array
from ...errors import CanevasError
from ...progress import Progress, portion
from ..components import Component
from ..kinds import HeightKind
from ..solution import Solution, solve
from ..weights import PointStochasticModel
from .models import Benchmarks, SurfaceModel, TrendModel, check_layout

# A richer model must lower n·ln(mean squared error) by more. By chance it does so about 1 time in 20.
_SIGNIFICANT_GAIN = 5
_MOST_ROUNDS = 12
_MASKING_POINTS = 15  # from so many points on, a second blunder that masks the first is looked for


class _Trial(NamedTuple):
    """A model solved on some of the points."""

    model: TrendModel
    solution: Solution
    error: float  # the mean square when each point is left out; NaN if the others cannot do without one
    test_ratio: Array  # the outlier test's statistic over its critical value

    @property
    def used(self) -> Array:
        return Component.HEIGHT.of(self.solution.weights)


def choose_model(
    marks: Benchmarks,
    kind: HeightKind | None,
    control: Array,
    sigma: Array | None,
    ids: Array,
    progress: Progress,
) -> TrendModel:
    """The model of this `kind`, or else the simplest that is not significantly worse than the best.

    Its candidate models are all those that the points determine.
    """
    check_layout(kind or HeightKind.SHIFT, marks.plan[control], ids[control])
    stochastic_model = PointStochasticModel.of(marks.observed, sigma, None, separate=False)
    selector = _Selector(marks, sigma, ids, stochastic_model)
    richest = selector.solve_without_blunders(control, progress)
    simpler = selector.kinds(richest.used)[:-1]
    trials = [*(selector.trial(each, richest.used, progress) for each in simpler), richest]
    for trial in trials:
        trial.model.candidates = [each.model for each in trials]
    if kind is None:
        return selector.simplest_adequate(trials).model
    wanted = (trial.model for trial in trials if trial.model.kind is kind)
    return next(wanted, None) or selector.trial(kind, control, progress).model


@dataclass(frozen=True, eq=False)
class _Selector:
    marks: Benchmarks
    sigma: Array | None
    ids: Array
    stochastic_model: PointStochasticModel

    def kinds(self, used: Array) -> list[HeightKind]:
        """The kinds that these points determine, from the simplest."""
        suited = []
        for kind in HeightKind:
            with suppress(CanevasError):
                check_layout(kind, self.marks.plan[used], self.ids[used])
                suited.append(kind)
        return suited

    def trial(self, kind: HeightKind, used: Array, progress: Progress) -> _Trial:
        """Tune and solve a model on the `used` points, and test all the points against it."""
        if kind is HeightKind.SURFACE:
            model: TrendModel = SurfaceModel(self.marks, used, self.sigma, portion(progress, 0, 0.6))
        else:
            model = TrendModel(self.marks, kind)
        weights = self.stochastic_model.point_weights * used[:, None]
        solution = solve(model, weights, portion(progress, 0.6, 1))
        # A poor point counts for less, but a very good one for no more: the model's own error remains.
        capped = np.minimum(weights[used, 2], np.median(weights[used, 2]))
        error = float(np.average(solution.leave_one_out()[used, 2] ** 2, weights=capped))
        progress(1)
        heights = self.stochastic_model.sets[0]._replace(a_priori=False)
        tests = OutlierTests.of(solution.adjustment, self.stochastic_model, heights, self.marks.included)
        test_ratio = tests.statistic / tests.critical(alpha_per_test(int(self.marks.included.sum())))
        return _Trial(model, solution, error, np.nan_to_num(test_ratio))

    def solve_without_blunders(self, control: Array, progress: Progress) -> _Trial:
        """The richest model, without the blunders.

        The worst points are removed in turn, even past one that passes, as in the test of Rosner (1983).
        """
        kind = self.kinds(control)[-1]
        inliers = current = self.trial(kind, control, portion(progress, 0, 0.4))
        passes_needed = 2 if _MASKING_POINTS <= control.sum() <= MANY_GROUPS else 1
        passed = 0
        for done in range(1, _MOST_ROUNDS):
            suspects = _suspects(current)
            kept = current.used & ~suspects
            if not suspects.any() or kept.sum() < 0.75 * control.sum() or kind not in self.kinds(kept):
                break
            following = self.trial(kind, kept, portion(progress, 1 - 0.6**done, 1 - 0.6 ** (done + 1)))
            # The test is too lenient with the suspect in the tuning, and too severe without: combine them.
            if (current.test_ratio * following.test_ratio)[suspects].max() > 1:
                inliers, passed = following, 0
            else:
                passed += 1
            if passed == passes_needed:
                break
            current = following
        return inliers

    def simplest_adequate(self, trials: list[_Trial]) -> _Trial:
        """The simplest trial whose error is near the least, preferring one that the global test allows."""
        checked = [trial for trial in trials if math.isfinite(trial.error)]
        if not checked:
            return trials[0]
        best = min(checked, key=lambda trial: trial.error)
        limit = best.error * math.exp(_SIGNIFICANT_GAIN / best.used.sum()) + LEAST_SIGMA**2
        adequate = [trial for trial in checked if trial.error <= limit]
        return next((trial for trial in adequate if not self._exceeds_sigma(trial)), adequate[0])

    def _exceeds_sigma(self, trial: _Trial) -> bool:
        test = GlobalTest.of(trial.solution.adjustment, self.stochastic_model)
        return test is not None and test.sigma0 > test.upper


def _suspects(trial: _Trial) -> Array:
    """The point to remove next, or among many points all that fail half as badly as the worst."""
    test_ratio = trial.test_ratio * trial.used
    if trial.used.sum() > MANY_GROUPS:
        return test_ratio > max(1, test_ratio.max() / 2)
    return (np.arange(len(test_ratio)) == test_ratio.argmax()) & (test_ratio > 0)
