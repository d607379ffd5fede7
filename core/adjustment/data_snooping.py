"""Iterative data snooping (Baarda 1968): reject the group that fails worst, adjust, and test again.

The test is that of `reliability`. Each of the m tests has the significance level α = 1 − 0.95^(1/m)
(Šidák 1967), so that about 5 % of the adjustments without an outlier raise an alarm. When nothing more fails,
the search looks for outliers that are masked, and then readmits what was rejected and now passes. Last,
it asks of each outlier whether another group would explain the residuals as well: see `separability`.

Arrays here have one entry a group: those of the stochastic model's first set, then of its second, and so on.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import CanevasError
from ..progress import Progress, portion, silent
from .least_squares import Adjustment
from .reliability import OutlierTests
from .separability import DECISIVE_RATIO, Separability, are_inseparable
from .stochastic_model import ObservationSet, Solver, StochasticModel
from .successive_rejection import reject_in_turn

OVERALL_ALPHA = 0.05  # the significance level of all the tests of an adjustment together

# Numbers of groups, which bound the costly searches to where they are needed.
MANY_GROUPS = 200  # among more, a few blunders neither mask each other nor make a good group fail
_SEVERAL_GROUPS = 40  # among more, blunders that mask each other still reach `_NEAR_FAILURE`
_FEW_GROUPS = 12  # among more, the test finds a gross blunder in spite of the linearisation
_NEAR_FAILURE = 0.7  # of the critical value
_CLEAR_FAILURE = 4  # times the critical value
_UNDERSTATED_VARIANCE = 1.5  # a large network's median variance factor beyond this is not chance
_CLEARLY_LESS_PLAUSIBLE = 2  # times; so that noise about the limit of what is absurd decides nothing


def alpha_per_test(tests: int) -> float:
    """The significance level of each of so many tests (Šidák 1967)."""
    return 1 - (1 - OVERALL_ALPHA) ** (1 / tests)


class Suspect(NamedTuple):
    """A group that may be the outlier, with its test against the adjustment that leaves it out."""

    group: int
    statistic: float
    critical: float


@dataclass(frozen=True, eq=False)
class DataSnooping:
    """The adjustment without the outliers, and the test of every group against it.

    Of each tuple of `inseparable` groups, one holds an outlier. The first is left out of this adjustment, so
    that the other groups can be tested, but the caller should name them all and reject none.
    """

    adjustment: Adjustment
    stochastic_model: StochasticModel
    tests: tuple[OutlierTests, ...]  # one for each set
    alpha: float  # of each test
    inseparable: tuple[tuple[Suspect, ...], ...] = ()

    @cached_property
    def used(self) -> Array:
        """Whether each group is in the adjustment."""
        return np.concatenate([test.used for test in self.tests])

    @cached_property
    def is_inseparable(self) -> Array:
        """Whether each group is among the `inseparable`."""
        return np.isin(np.arange(len(self.used)), [each.group for each in self._suspects])

    def suspect(self, group: int) -> Suspect:
        """A group with its test."""
        return Suspect(group, float(self.statistic[group]), float(self.critical[group]))

    @property
    def _suspects(self) -> list[Suspect]:
        return [suspect for suspects in self.inseparable for suspect in suspects]

    @cached_property
    def statistic(self) -> Array:
        """Each group's test statistic. NaN if it is not tested."""
        values = np.concatenate([test.statistic for test in self.tests])
        for suspect in self._suspects:
            values[suspect.group] = suspect.statistic
        return values

    @cached_property
    def critical(self) -> Array:
        """Each group's critical value. NaN if it is not tested."""
        values = np.concatenate([test.critical(self.alpha) for test in self.tests])
        for suspect in self._suspects:
            values[suspect.group] = suspect.critical
        return values

    @cached_property
    def test_ratio(self) -> Array:
        """The statistic over its critical value: above 1 for a group that fails, and 0 if not tested."""
        return np.nan_to_num(self.statistic / self.critical)


def snoop(
    solver: Solver,
    stochastic_model: StochasticModel,
    *,
    adjusted: ArrayLike = True,
    tested: ArrayLike = True,
    known_outliers: ArrayLike = False,
    parents: Array | None = None,
    trust_sigmas: bool = True,
    gross_residual: float = math.inf,
    progress: Progress = silent,
) -> DataSnooping:
    """Find the outliers among the groups of `stochastic_model`. More than half of the groups are kept.

    - `adjusted` flags the groups that may enter the adjustment, and `tested` these and any check groups.
    - `known_outliers` are rejected at once, and never readmitted.
    - `parents` gives for each group another whose rejection rejects it too, or else its own number.
    - Without `trust_sigmas`, the tests estimate the variance even if sigmas were given a priori.
    - A residual beyond `gross_residual`, in metres, shows that the linearised tests may not hold.
    """
    sets = stochastic_model.sets
    observed = np.concatenate([stochastic_model.weights[each.groups].any(axis=1) for each in sets])
    search = _Search(
        solver,
        stochastic_model,
        sets if trust_sigmas else tuple(each._replace(a_priori=False) for each in sets),
        observed & np.asarray(adjusted),
        observed & np.asarray(tested),
        observed & np.asarray(known_outliers),
        np.arange(len(observed)) if parents is None else parents,
        gross_residual,
        progress,
    )
    result = search.run()
    too_small = [search.sigma_is_too_small(result, index) for index in range(len(sets))]
    if any(too_small):
        retested = (each._replace(a_priori=False) if wrong else each for each, wrong in zip(sets, too_small))
        search = replace(search, sets=tuple(retested))
        result = search.run()
    return search.identify(result)


def _implausibility(answer: DataSnooping) -> float:
    return answer.adjustment.model.implausibility(answer.adjustment.parameters)


def _credible(answers: dict[int, DataSnooping], checks: Array) -> dict[int, DataSnooping]:
    """The answers less those that need absurd parameters, or fail `checks`, where another does not."""
    if len(answers) == 1:
        return answers
    least = min(map(_implausibility, answers.values()))
    limit = max(1, _CLEARLY_LESS_PLAUSIBLE * least) if least <= 1 else math.inf
    plausible = {group: each for group, each in answers.items() if _implausibility(each) <= limit}
    confirmed = {group: each for group, each in plausible.items() if (each.test_ratio[checks] <= 1).all()}
    credible = confirmed or plausible
    # A group that passes its own test is never blamed alone.
    return credible if any(each.test_ratio[group] > 1 for group, each in credible.items()) else answers


@dataclass(frozen=True, eq=False)
class _Search:
    """The steps of `snoop`. Each returns the next state, or None if it has nothing to change."""

    solver: Solver
    stochastic_model: StochasticModel
    sets: tuple[ObservationSet, ...]  # as they are tested, which may be without their sigmas
    adjusted: Array
    tested: Array
    known_outliers: Array
    parents: Array
    gross_residual: float
    progress: Progress

    @cached_property
    def _members(self) -> list[Array]:
        """For each set, flags on its groups."""
        set_numbers = np.repeat(np.arange(len(self.sets)), [len(each.groups) for each in self.sets])
        return [set_numbers == index for index in range(len(self.sets))]

    @cached_property
    def _independent(self) -> Array:
        """Flags on the groups that have no parent. Only these count towards the size of the adjustment."""
        return self.parents == np.arange(len(self.parents))

    @cached_property
    def _size(self) -> int:
        return int(self.adjusted[self._independent].sum())

    def run(self) -> DataSnooping:
        current = self._reject(self.adjusted, self.known_outliers) if self.known_outliers.any() else None
        current = current or self._adjust(self.adjusted)
        while following := (
            self._reject_failure(current) or self._reject_masked(current) or self._reject_gross(current)
        ):
            current = following
        while following := self._readmit(current):
            current = following
        return current

    def sigma_is_too_small(self, result: DataSnooping, index: int) -> bool:
        """Whether so many groups of a set fail that its sigma is at fault. The global test will say so."""
        members = self._members[index]
        eligible = self._eligible(result) & members
        rejected = result.test_ratio[eligible & ~result.used]
        too_many = len(rejected) > eligible.sum() / 4 and rejected.min() < _CLEAR_FAILURE
        still_failing = (result.test_ratio[result.used & members] > 1).any()
        return self.sets[index].a_priori and bool(too_many or still_failing)

    def identify(self, current: DataSnooping) -> DataSnooping:
        """Find the groups that are inseparable from each outlier, or the one that is to blame instead."""
        separability = Separability(current.adjustment, current.tests)
        inseparable = []
        for outlier in np.flatnonzero(self._contestable(current) & ~separability.are_isolated).tolist():
            self._report(current.used)
            if self._is_large_network(current) and not (self.tested & ~self.adjusted).any():
                if others := self._linear_suspects(current, separability, outlier):
                    inseparable.append((current.suspect(outlier), *others))
                continue
            answers = self._answers(current, separability, outlier)
            if current.used[self.parents[outlier]] or self._independent[outlier]:
                answers = _credible(answers, self.tested & ~self.adjusted)
            if outlier not in answers:
                current = next(iter(answers.values()))
                separability = Separability(current.adjustment, current.tests)
            if len(answers) > 1:
                inseparable.append(tuple(each.suspect(group) for group, each in answers.items()))
        return replace(current, inseparable=tuple(inseparable)) if inseparable else current

    def _contestable(self, current: DataSnooping) -> Array:
        """The outliers for which another group may be to blame.

        No single group explains why a parent and its child both fail. But a parent that fails narrowly may be
        a false alarm, whose rejection hides an outlier that is inseparable from the child.
        """
        ratio = current.test_ratio
        outliers = self.adjusted & ~current.used & ~self.known_outliers & (ratio > 1)
        children = outliers & ~self._independent
        has_failing_child = np.isin(np.arange(len(ratio)), self.parents[children])
        parent_is_clear = children & (ratio[self.parents] > np.minimum(ratio, _CLEAR_FAILURE))
        return outliers & ~has_failing_child & ~parent_is_clear

    def _answers(
        self, current: DataSnooping, separability: Separability, outlier: int
    ) -> dict[int, DataSnooping]:
        """The groups that may hold this outlier, itself first, each with the adjustment without it."""
        answers = {outlier: current}
        family = self.adjusted & (self.parents == self.parents[outlier])
        for other in self._others(current, separability, outlier):
            if trial := self._reject(current.used | family, np.arange(len(family)) == other):
                answers[other] = trial
        return answers

    def _linear_suspects(
        self, current: DataSnooping, separability: Separability, outlier: int
    ) -> list[Suspect]:
        """The other groups that may hold this outlier, each tested without adjusting again."""
        others = self._others(current, separability, outlier)
        if not others:
            return []
        statistics, critical = separability.statistics_instead(outlier), float(current.critical[outlier])
        return [Suspect(other, float(statistics[other]), critical) for other in others]

    def _others(self, current: DataSnooping, separability: Separability, outlier: int) -> list[int]:
        """The groups that are inseparable from an outlier, and not of its family, the likeliest first."""
        correlation, log_ratio = separability.compare(outlier)
        if _implausibility(current) > 1:  # an absurd answer must be favoured twice over
            log_ratio = log_ratio - math.log(DECISIVE_RATIO)
        family = self.adjusted & (self.parents == self.parents[outlier])
        others = np.flatnonzero(are_inseparable(correlation, log_ratio))
        return [other for other in others[np.argsort(log_ratio[others])].tolist() if not family[other]]

    def _is_large_network(self, current: DataSnooping) -> bool:
        return current.adjustment.cofactors.is_network and self._size > MANY_GROUPS

    def _report(self, used: Array) -> Progress:
        """Report how far the search is, and return a `Progress` that stays there but can cancel."""
        done = 1 - 1 / (1 + (self.adjusted.sum() - used.sum()) / 5)
        self.progress(done)
        return portion(self.progress, done, done)

    def _eligible(self, current: DataSnooping) -> Array:
        """The groups that may enter the adjustment, less those whose parent is rejected."""
        return self.adjusted & (self._independent | current.used[self.parents])

    def _adjust(self, used: Array) -> DataSnooping:
        rows = np.zeros(len(self.stochastic_model.weights), dtype=bool)
        for each, members in zip(self.sets, self._members):
            rows[each.groups] = used[members, None]
        adjustment, weighting = self.stochastic_model.solve(self.solver, rows, self._report(used))
        tests = (
            OutlierTests.of(adjustment, weighting, each, self.tested[members])
            for each, members in zip(self.sets, self._members)
        )
        return DataSnooping(adjustment, weighting, tuple(tests), alpha_per_test(int(self.tested.sum())))

    def _try(self, used: Array) -> DataSnooping | None:
        """None if these groups do not determine the model."""
        try:
            return self._adjust(used)
        except CanevasError:
            return None

    def _reject(self, used: Array, rejected: Array) -> DataSnooping | None:
        kept = used & ~rejected & ~rejected[self.parents]
        return self._try(kept) if kept[self._independent].sum() > self._size / 2 else None

    def _reject_worst(self, current: DataSnooping, index: int) -> DataSnooping | None:
        """Reject the worst group of a set, failing or not, and among many, others that fail badly."""
        members = self._members[index]
        ratio = np.where(current.used & members, current.test_ratio, 0)
        rejected = np.arange(len(ratio)) == ratio.argmax()
        if self._is_large_network(current):
            test, progress = current.tests[index], self._report(current.used)
            rejected[members] |= reject_in_turn(
                current.adjustment, test, ratio[members] / self._excess(current, index), progress
            )
        elif self._size > MANY_GROUPS:
            rejected |= ratio > max(1, ratio.max() / 2)
        kept = current.used & members & ~rejected
        if not ratio.any() or kept.sum() <= self._eligible(current)[members].sum() / 2:
            return None
        return self._reject(current.used, rejected)

    def _reject_failure(self, current: DataSnooping) -> DataSnooping | None:
        """The ordinary step of data snooping, in the set that fails worst and can spare a group."""
        worst = np.array([current.test_ratio[current.used & each].max(initial=0) for each in self._members])
        for index in np.argsort(-worst).tolist():
            if worst[index] > self._excess(current, index) and (
                following := self._reject_worst(current, index)
            ):
                return following
        return None

    def _excess(self, current: DataSnooping, index: int) -> float:
        """How many times a large network's variance is clearly understated, or else 1.

        Hundreds of good groups would fail by less than this. Left in, they show that `sigma_is_too_small`.
        """
        adjustment, test = current.adjustment, current.tests[index]
        if (
            not adjustment.cofactors.is_network
            or not test.observations.a_priori
            or adjustment.degrees_of_freedom <= MANY_GROUPS
        ):
            return 1.0
        factor = test.median_variance_factor()
        return factor if factor > _UNDERSTATED_VARIANCE else 1.0

    def _reject_masked(self, current: DataSnooping) -> DataSnooping | None:
        """Look for outliers that pass the test because they inflate a variance that is estimated."""
        for index, (each, members) in enumerate(zip(self.sets, self._members)):
            ratio = current.test_ratio[current.used & members]
            far_from_failing = len(ratio) > _SEVERAL_GROUPS and ratio.max() < _NEAR_FAILURE
            if each.a_priori or len(ratio) > MANY_GROUPS or far_from_failing:
                continue
            following = self._masked_by_weights(current, index) or self._masked_by_others(current, index)
            if following:
                return following
        return None

    def _masked_by_weights(self, current: DataSnooping, index: int) -> DataSnooping | None:
        """A blunder lowers the estimated weight of its set. Test it with weights estimated without it."""
        trial = self._reject_worst(current, index) if current.stochastic_model.rescaled else None
        if trial is None:
            return None
        rejected = current.used & ~trial.used & self._members[index]
        return trial if (trial.test_ratio[rejected] > 1).all() else None

    def _masked_by_others(self, current: DataSnooping, index: int) -> DataSnooping | None:
        """Blunders of like size pass together. Remove up to four groups, one in six, and test the rest."""
        count = int(current.tests[index].used.sum())
        for removed in range(1, min(4, count // 6) + 1):
            trial = self._reject_worst(current, index)
            if trial is None:
                break
            current = trial
            # Bonferroni's bound over all the ways to choose the groups, for a twentieth more false alarms.
            alpha = OVERALL_ALPHA / 20 / (count * math.comb(count, removed))
            test = current.tests[index]
            if (test.statistic > test.critical(alpha))[test.used].any():
                return self._reject_worst(current, index)
        return None

    def _reject_gross(self, current: DataSnooping) -> DataSnooping | None:
        """A gross blunder among few groups spoils the linearisation. Adjust without each group in turn."""
        adjustment = current.adjustment
        groups = np.flatnonzero(current.used & self._independent)
        largest = np.abs(adjustment.residuals[adjustment.weights > 0]).max()
        if len(groups) > _FEW_GROUPS or largest < self.gross_residual:
            return None
        best, worst_ratio = None, 1.0
        for group in groups:
            trial = self._reject(current.used, np.arange(len(current.used)) == group)
            if trial and trial.test_ratio[group] > worst_ratio:
                best, worst_ratio = trial, trial.test_ratio[group]
        return best

    def _readmit(self, current: DataSnooping) -> DataSnooping | None:
        """A blunder can make a good group fail first. Readmit the one that passes best; among many, all."""
        passing = self._eligible(current) & ~self.known_outliers & ~current.used & (current.test_ratio <= 1)
        if not passing.any():
            return None
        if self._size <= MANY_GROUPS:
            passing &= current.test_ratio <= current.test_ratio[passing].min()
        return self._try(current.used | passing)
