"""The search for outliers: set the worst point aside, refit, and test again.

Tables here have a row for each point and a column for each part that is tested. A bad height costs a point
its height only. A bad position costs it both, since it may be another mark altogether.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..fitting.components import Component
from ..fitting.model import Model
from ..progress import Progress, portion
from .least_squares import Solution
from .reliability import PointTests
from .stochastic_model import StochasticModel

FALSE_ALARMS = 0.05  # per fit
# Among more points than this, a few blunders cannot hide each other, nor one make another.
_MANY = 200
_SEVERAL = 40  # among more, blunders that hide each other still come close to failing
_FEW = 12
_GROSS = 0.02  # residuals over the radius of the area


def risk_of_each(tests: int) -> float:
    """Šidák's share of the false alarms."""
    return 1 - (1 - FALSE_ALARMS) ** (1 / tests)


@dataclass(frozen=True, eq=False)
class DataSnooping:
    """Every point tested against the fit of the sound ones."""

    solution: Solution
    stochastic_model: StochasticModel
    tests: tuple[PointTests, ...]
    risk: float  # of each test

    @cached_property
    def inside(self) -> Array:
        return np.column_stack([test.inside for test in self.tests])

    @cached_property
    def statistics(self) -> Array:
        return np.column_stack([test.statistic for test in self.tests])

    @cached_property
    def limits(self) -> Array:
        return np.column_stack([test.critical(self.risk) for test in self.tests])

    @cached_property
    def excesses(self) -> Array:
        """Above 1 for what fails."""
        return np.nan_to_num(self.statistics / self.limits)

    @property
    def inliers(self) -> Array:
        """The points of which at least the position, or the only part, is in the fit."""
        return self.inside[:, 0]

    @property
    def excess(self) -> Array:
        """Of each point's worse part, as are `statistic` and `critical`."""
        return self.excesses.max(axis=1)

    @property
    def statistic(self) -> Array:
        return self._of_worse_part(self.statistics)

    @property
    def critical(self) -> Array:
        return self._of_worse_part(self.limits)

    def test_of(self, part: Component) -> PointTests | None:
        """The test that an error in plan, or in height, would meet."""
        return next((test for test in self.tests if test.part in (part, Component.POINT)), None)

    def detectable(self, part: Component) -> Array:
        """The smallest error in this part of each point that is found 4 times in 5, in metres."""
        test = self.test_of(part)
        if test is None:
            return np.full(len(self.inliers), np.nan)
        variance = 1.0
        if not test.a_priori:
            variance = max(self.solution.variance(test.part), self.stochastic_model.least_variance(test.part))
        return test.detectable(part, self.risk, variance)

    def _of_worse_part(self, table: Array) -> Array:
        return table[np.arange(len(table)), self.excesses.argmax(axis=1)]


def screen(
    model: Model,
    stochastic_model: StochasticModel,
    control: Array,
    tested: Array,
    exchanged: Array,
    progress: Progress,
) -> DataSnooping:
    """`tested` are the control and check points. Those whose ids seem `exchanged` are set aside at once."""
    observed = np.column_stack([part.of(model.observed) for part in stochastic_model.parts])
    risk = risk_of_each(int(observed[tested].sum()))
    # The variance of a signal is estimated, whatever is stated of the noise.
    a_priori = frozenset() if model.has_signal else stochastic_model.stated
    search = _Search(model, stochastic_model, a_priori, observed & control[:, None], tested, risk, progress)
    result = search.run(exchanged)
    doubted = search.doubted_sigmas(result)
    if doubted:
        return replace(search, a_priori=stochastic_model.stated - doubted).run(exchanged)
    return result


@dataclass(frozen=True, eq=False)
class _Search:
    model: Model
    stochastic_model: StochasticModel
    a_priori: frozenset[Component]
    control: Array  # the table of what may enter the fit
    tested: Array
    risk: float
    progress: Progress

    @property
    def _is_large(self) -> bool:
        return bool(self.control[:, 0].sum() > _MANY)

    def run(self, exchanged: Array) -> DataSnooping:
        current = self._without(self.control, exchanged[:, None]) if exchanged.any() else None
        current = current or self._fit(self.control)
        while better := self._without_suspect(current):
            current = better
        while better := self._with_cleared(current, ~exchanged):
            current = better
        return current

    def doubted_sigmas(self, result: DataSnooping) -> set[Component]:
        """So many failures blame the sigma and not the points; the global test will say so."""
        doubted = set()
        for part, eligible, inside, excess in zip(
            self.stochastic_model.parts, self._eligible(result).T, result.inside.T, result.excesses.T
        ):
            aside = eligible & ~inside
            wholesale = aside.sum() > eligible.sum() / 4 and excess[aside].min() < 4
            if wholesale or (excess[inside] > 1).any():
                doubted.add(part)
        return doubted & self.a_priori

    def _eligible(self, current: DataSnooping) -> Array:
        """The control points, less the heights of those whose position is set aside."""
        eligible = self.control.copy()
        eligible[~current.inliers, 1:] = False
        return eligible

    def _fit(self, used: Array) -> DataSnooping:
        done = 1 - 1 / (1 + (self.control.sum() - used.sum()) / 5)
        inside = np.zeros(self.stochastic_model.weights.shape, dtype=bool)
        for part, column in zip(self.stochastic_model.parts, used.T):
            inside[column, part.axes] = True
        solution, stochastic_model = self.stochastic_model.solve(
            self.model, inside, portion(self.progress, done, done)
        )
        tests = (
            PointTests.of(solution, stochastic_model, part, part in self.a_priori, self.tested)
            for part in stochastic_model.parts
        )
        return DataSnooping(solution, stochastic_model, tuple(tests), self.risk)

    def _without(self, used: Array, dropped: Array) -> DataSnooping | None:
        """None if that leaves no majority of the points, or too few for the model."""
        kept = used & ~dropped & ~dropped[:, :1]
        if kept[:, 0].sum() <= self.control[:, 0].sum() / 2:
            return None
        try:
            return self._fit(kept)
        except CanevasError:
            return None

    def _without_worst(self, current: DataSnooping, column: int) -> DataSnooping | None:
        excess = np.where(current.inside, current.excesses, 0)[:, column]
        dropped = np.zeros(self.control.shape, dtype=bool)
        dropped[excess.argmax(), column] = True
        if self._is_large:
            dropped[excess > max(1, excess.max() / 2), column] = True
        left = current.inside[:, column].sum() - dropped.sum()
        if not excess.any() or left <= self._eligible(current)[:, column].sum() / 2:
            return None
        return self._without(current.inside, dropped)

    def _without_suspect(self, current: DataSnooping) -> DataSnooping | None:
        """The plain test first, then the ways in which a blunder escapes it."""
        return self._without_failures(current) or self._unmasked(current) or self._untwisted(current)

    def _without_failures(self, current: DataSnooping) -> DataSnooping | None:
        worst = np.where(current.inside, current.excesses, 0).max(axis=0)
        for column in np.argsort(-worst).tolist():
            better = self._without_worst(current, column) if worst[column] > 1 else None
            if better:
                return better
        return None

    def _with_cleared(self, current: DataSnooping, candidates: Array) -> DataSnooping | None:
        """A gross blunder can make a sound neighbour fail first."""
        cleared = self._eligible(current) & candidates[:, None] & ~current.inside & (current.excesses <= 1)
        if not cleared.any():
            return None
        if not self._is_large:
            cleared &= current.excesses <= current.excesses[cleared].min()
        try:
            return self._fit(current.inside | cleared)
        except CanevasError:
            return None

    def _unmasked(self, current: DataSnooping) -> DataSnooping | None:
        for column, test in enumerate(current.tests):
            points = test.inside.sum()
            far_from_failing = current.excesses[test.inside, column].max(initial=0) < 0.7
            if not (test.a_priori or points > _MANY or (points > _SEVERAL and far_from_failing)):
                better = self._behind_weights(current, column) or self._behind_each_other(current, column)
                if better:
                    return better
        return None

    def _untwisted(self, current: DataSnooping) -> DataSnooping | None:
        """A blunder as large as the area twists a fit of few points beyond the reach of linear tests."""
        solution = current.solution
        largest = np.abs(solution.residuals[solution.weights > 0]).max()
        if current.inliers.sum() > _FEW or largest < _GROSS * self.model.radius:
            return None
        trials = []
        for row in np.flatnonzero(current.inliers):
            trial = self._without(current.inside, np.arange(len(current.inliers))[:, None] == row)
            if trial and trial.excesses[row, 0] > 1:
                trials.append((trial.excesses[row, 0], trial))
        return max(trials, key=lambda entry: entry[0])[1] if trials else None

    def _behind_weights(self, current: DataSnooping, column: int) -> DataSnooping | None:
        """A blunder lowers the estimated weight of its part, and so loosens the fit that it is tested by."""
        trial = self._without_worst(current, column) if current.stochastic_model.rescaled else None
        if trial is None:
            return None
        dropped = current.inside[:, column] & ~trial.inside[:, column]
        return trial if (trial.excesses[dropped, column] > 1).all() else None

    def _behind_each_other(self, current: DataSnooping, column: int) -> DataSnooping | None:
        """Blunders of one size swell the variance, and pass together."""
        points = int(current.inside[:, column].sum())
        for depth in range(1, min(4, points // 6) + 1):
            trial = self._without_worst(current, column)
            if trial is None:
                break
            current = trial
            # The risk is shared among all the ways to choose the points, so it adds next to no alarms.
            risk = FALSE_ALARMS / 20 / (points * math.comb(points, depth))
            test = current.tests[column]
            if (test.statistic > test.critical(risk))[test.inside].any():
                return self._without_worst(current, column)
        return None
