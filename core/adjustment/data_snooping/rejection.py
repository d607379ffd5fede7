"""The choice of the groups to leave out: those that fail, or are masked, less those that pass in the end.

Each step returns the next adjustment with its tests, or None if it has nothing to change.
"""

from __future__ import annotations

import math

import numpy as np

from .problem import MANY_GROUPS, SnoopingProblem
from .result import CLEAR_FAILURE, OVERALL_ALPHA, DataSnooping
from .successive_rejection import reject_in_turn

# Numbers of groups, which bound the costly searches to where they are needed.
_SEVERAL_GROUPS = 40  # among more, blunders that mask each other still reach `_NEAR_FAILURE`
_FEW_GROUPS = 12  # among more, the test finds a gross blunder in spite of the linearisation
_NEAR_FAILURE = 0.7  # of the critical value
_UNDERSTATED_VARIANCE = 1.5  # a large network's median variance factor beyond this is not chance


def reject_outliers(problem: SnoopingProblem) -> DataSnooping:
    """The adjustment that remains when no further group can be rejected or readmitted."""
    current = (
        problem.reject(problem.adjusted, problem.known_outliers) if problem.known_outliers.any() else None
    )
    current = current or problem.adjust(problem.adjusted)
    while following := (
        _reject_failure(problem, current)
        or _reject_masked(problem, current)
        or _reject_gross(problem, current)
    ):
        current = following
    while following := _readmit(problem, current):
        current = following
    return current


def sigma_is_too_small(problem: SnoopingProblem, result: DataSnooping, index: int) -> bool:
    """Whether so many groups of a set fail that its sigma is at fault. The global test will say so."""
    members = problem.members[index]
    eligible = problem.eligible(result) & members
    rejected = result.test_ratio[eligible & ~result.used]
    too_many = len(rejected) > eligible.sum() / 4 and rejected.min() < CLEAR_FAILURE
    still_failing = (result.test_ratio[result.used & members] > 1).any()
    return problem.sets[index].a_priori and bool(too_many or still_failing)


def _reject_worst(problem: SnoopingProblem, current: DataSnooping, index: int) -> DataSnooping | None:
    """Reject the worst group of a set, failing or not, and among many, others that fail badly."""
    members = problem.members[index]
    ratio = np.where(current.used & members, current.test_ratio, 0)
    rejected = np.arange(len(ratio)) == ratio.argmax()
    if problem.is_large_network(current):
        test, progress = current.tests[index], problem.report(current.used)
        scaled = ratio[members] / _variance_understatement(current, index)
        rejected[members] |= reject_in_turn(current.adjustment, test, scaled, progress)
    elif problem.size > MANY_GROUPS:
        rejected |= ratio > max(1, ratio.max() / 2)
    kept = current.used & members & ~rejected
    if not ratio.any() or kept.sum() <= problem.eligible(current)[members].sum() / 2:
        return None
    return problem.reject(current.used, rejected)


def _reject_failure(problem: SnoopingProblem, current: DataSnooping) -> DataSnooping | None:
    """The ordinary step of data snooping, in the set that fails worst and can spare a group."""
    worst = np.array([current.test_ratio[current.used & each].max(initial=0) for each in problem.members])
    for index in np.argsort(-worst).tolist():
        if worst[index] > _variance_understatement(current, index) and (
            following := _reject_worst(problem, current, index)
        ):
            return following
    return None


def _variance_understatement(current: DataSnooping, index: int) -> float:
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


def _reject_masked(problem: SnoopingProblem, current: DataSnooping) -> DataSnooping | None:
    """Look for outliers that pass the test because they inflate a variance that is estimated."""
    for index, (each, members) in enumerate(zip(problem.sets, problem.members)):
        ratio = current.test_ratio[current.used & members]
        far_from_failing = len(ratio) > _SEVERAL_GROUPS and ratio.max() < _NEAR_FAILURE
        if each.a_priori or len(ratio) > MANY_GROUPS or far_from_failing:
            continue
        following = _masked_by_weights(problem, current, index) or _masked_by_others(problem, current, index)
        if following:
            return following
    return None


def _masked_by_weights(problem: SnoopingProblem, current: DataSnooping, index: int) -> DataSnooping | None:
    """A blunder lowers the estimated weight of its set. Test it with weights estimated without it."""
    trial = _reject_worst(problem, current, index) if current.stochastic_model.rescaled else None
    if trial is None:
        return None
    rejected = current.used & ~trial.used & problem.members[index]
    return trial if (trial.test_ratio[rejected] > 1).all() else None


def _masked_by_others(problem: SnoopingProblem, current: DataSnooping, index: int) -> DataSnooping | None:
    """Blunders of like size pass together. Remove up to four groups, one in six, and test the rest."""
    count = int(current.tests[index].used.sum())
    for removed in range(1, min(4, count // 6) + 1):
        trial = _reject_worst(problem, current, index)
        if trial is None:
            break
        current = trial
        # Bonferroni's bound over all the ways to choose the groups, for a twentieth more false alarms.
        alpha = OVERALL_ALPHA / 20 / (count * math.comb(count, removed))
        test = current.tests[index]
        if (test.statistic > test.critical(alpha))[test.used].any():
            return _reject_worst(problem, current, index)
    return None


def _reject_gross(problem: SnoopingProblem, current: DataSnooping) -> DataSnooping | None:
    """A gross blunder among few groups spoils the linearisation. Adjust without each group in turn."""
    adjustment = current.adjustment
    groups = np.flatnonzero(current.used & problem.independent)
    largest = np.abs(adjustment.residuals[adjustment.weights > 0]).max()
    if len(groups) > _FEW_GROUPS or largest < problem.gross_residual:
        return None
    best, worst_ratio = None, 1.0
    for group in groups:
        trial = problem.reject(current.used, np.arange(len(current.used)) == group)
        if trial and trial.test_ratio[group] > worst_ratio:
            best, worst_ratio = trial, trial.test_ratio[group]
    return best


def _readmit(problem: SnoopingProblem, current: DataSnooping) -> DataSnooping | None:
    """A blunder can make a good group fail first. Readmit the one that passes best; among many, all."""
    passing = problem.eligible(current) & ~problem.known_outliers & ~current.used & (current.test_ratio <= 1)
    if not passing.any():
        return None
    if problem.size <= MANY_GROUPS:
        passing &= current.test_ratio <= current.test_ratio[passing].min()
    return problem.try_adjusting(current.used | passing)
