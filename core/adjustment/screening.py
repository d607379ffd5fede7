"""The search for outliers: set the worst point aside, refit, and test again."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..progress import Progress
from .influence import Influence
from .least_squares import solve
from .model import Model

FALSE_ALARMS = 0.05  # per fit
# Among more points than this, a few blunders cannot hide each other, nor one make another.
_MANY = 200


@dataclass(frozen=True, eq=False)
class Screening:
    """Every point tested against the fit of the sound ones."""

    influence: Influence
    statistic: Array
    critical: Array
    a_priori: bool

    @property
    def sound(self) -> Array:
        return self.influence.solution.weights > 0

    @property
    def excess(self) -> Array:
        """Above 1 for a point that fails."""
        return np.nan_to_num(self.statistic / self.critical)


def screen(model: Model, weights: Array, control: Array, a_priori: bool, progress: Progress) -> Screening:
    """`a_priori` says that the weights are 1 / σ², not merely relative."""
    result = _Search(model, weights, control, a_priori, progress).run()
    aside = control & ~result.sound
    wholesale = aside.sum() > control.sum() / 4 and result.excess[aside].min() < 4
    if a_priori and (wholesale or (result.excess[result.sound] > 1).any()):
        # So many failures blame the sigma and not the points; the global test will say so.
        return _Search(model, weights, control, False, progress).run()
    return result


@dataclass(frozen=True, eq=False)
class _Search:
    model: Model
    weights: Array
    control: Array
    a_priori: bool
    progress: Progress

    def run(self) -> Screening:
        current = self._fit(self.control)
        while (better := self._without_failures(current) or self._unmasked(current)) is not None:
            current = better
        # A gross blunder can make a sound neighbour fail first.
        while (cleared := self.control & ~current.sound & (current.excess <= 1)).any():
            best = current.excess[cleared].min() if self.control.sum() <= _MANY else 1
            current = self._fit(current.sound | (cleared & (current.excess <= best)))
        return current

    def _fit(self, used: Array) -> Screening:
        self.progress(1 - 1 / (1 + (self.control.sum() - used.sum()) / 5))
        influence = Influence.of(solve(self.model, self.weights * used), self.weights)
        risk = 1 - (1 - FALSE_ALARMS) ** (1 / len(used))  # Šidák
        statistic, critical = influence.test(risk, self.a_priori)
        return Screening(influence, statistic, critical, self.a_priori)

    def _without_worst(self, current: Screening) -> Screening | None:
        excess = current.excess * current.sound
        used = current.sound & (excess <= max(1, excess.max() / 2) if self.control.sum() > _MANY else True)
        used[excess.argmax()] = False
        if not excess.any() or used.sum() <= self.control.sum() / 2:
            return None
        try:
            return self._fit(used)
        except CanevasError:  # the model needs that point
            return None

    def _without_failures(self, current: Screening) -> Screening | None:
        return self._without_worst(current) if (current.excess[current.sound] > 1).any() else None

    def _unmasked(self, current: Screening) -> Screening | None:
        """Blunders of one size, such as two swapped ids, swell the variance and pass together."""
        points = int(current.sound.sum())
        if self.a_priori or points > _MANY:
            return None
        for depth in range(1, min(4, points // 6) + 1):
            trial = self._without_worst(current)
            if trial is None:
                break
            current = trial
            # The risk is shared among all the ways to choose the points, so it adds next to no alarms.
            risk = FALSE_ALARMS / 20 / (points * math.comb(points, depth))
            statistic, critical = current.influence.test(risk, a_priori=False)
            if (statistic > critical)[current.sound].any():
                return self._without_worst(current)
        return None
