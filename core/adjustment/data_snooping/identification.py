"""Which group holds each outlier: the one that was rejected, another, or one of several inseparable groups.

`separability` names the other groups that would explain the residuals about as well. Each is then left out in
place of the rejected one, which gives an alternative adjustment. A large network is not adjusted again.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...arrays import Array
from ..separability import DECISIVE_RATIO, Separability, are_inseparable
from .problem import SnoopingProblem
from .result import CLEAR_FAILURE, DataSnooping, Suspect

_CLEARLY_LESS_PLAUSIBLE = 2  # times; so that noise about the limit of what is absurd decides nothing


def identify(problem: SnoopingProblem, current: DataSnooping) -> DataSnooping:
    """Find the groups that are inseparable from each outlier, or the one that is to blame instead."""
    separability = Separability(current.adjustment, current.tests)
    inseparable = []
    for outlier in np.flatnonzero(_contestable(problem, current) & ~separability.are_isolated).tolist():
        problem.report(current.used)
        if problem.is_large_network(current) and not (problem.tested & ~problem.adjusted).any():
            if others := _linear_suspects(problem, current, separability, outlier):
                inseparable.append((current.suspect(outlier), *others))
            continue
        alternatives = _alternatives(problem, current, separability, outlier)
        if current.used[problem.parents[outlier]] or problem.independent[outlier]:
            alternatives = _credible(alternatives, problem.tested & ~problem.adjusted)
        if outlier not in alternatives:
            current = next(iter(alternatives.values()))
            separability = Separability(current.adjustment, current.tests)
        if len(alternatives) > 1:
            inseparable.append(tuple(each.suspect(group) for group, each in alternatives.items()))
    return replace(current, inseparable=tuple(inseparable)) if inseparable else current


def _contestable(problem: SnoopingProblem, current: DataSnooping) -> Array:
    """The outliers for which another group may be to blame.

    No single group explains why a parent and its child both fail. But a parent that fails narrowly may be
    a false alarm, whose rejection hides an outlier that is inseparable from the child.
    """
    ratio = current.test_ratio
    outliers = problem.adjusted & ~current.used & ~problem.known_outliers & (ratio > 1)
    children = outliers & ~problem.independent
    has_failing_child = np.isin(np.arange(len(ratio)), problem.parents[children])
    parent_is_clear = children & (ratio[problem.parents] > np.minimum(ratio, CLEAR_FAILURE))
    return outliers & ~has_failing_child & ~parent_is_clear


def _alternatives(
    problem: SnoopingProblem, current: DataSnooping, separability: Separability, outlier: int
) -> dict[int, DataSnooping]:
    """The groups that may hold this outlier, itself first, each with the adjustment without it."""
    alternatives = {outlier: current}
    family = problem.adjusted & (problem.parents == problem.parents[outlier])
    for other in _inseparable_from(problem, current, separability, outlier):
        if trial := problem.reject(current.used | family, np.arange(len(family)) == other):
            alternatives[other] = trial
    return alternatives


def _linear_suspects(
    problem: SnoopingProblem, current: DataSnooping, separability: Separability, outlier: int
) -> list[Suspect]:
    """The other groups that may hold this outlier, each tested without adjusting again."""
    others = _inseparable_from(problem, current, separability, outlier)
    if not others:
        return []
    statistics, critical = separability.statistics_instead(outlier), float(current.critical[outlier])
    return [Suspect(other, float(statistics[other]), critical) for other in others]


def _inseparable_from(
    problem: SnoopingProblem, current: DataSnooping, separability: Separability, outlier: int
) -> list[int]:
    """The groups that are inseparable from an outlier, and not of its family, the likeliest first."""
    correlation, log_ratio = separability.compare(outlier)
    if _implausibility(current) > 1:  # an absurd alternative must be favoured twice over
        log_ratio = log_ratio - math.log(DECISIVE_RATIO)
    family = problem.adjusted & (problem.parents == problem.parents[outlier])
    others = np.flatnonzero(are_inseparable(correlation, log_ratio))
    return [other for other in others[np.argsort(log_ratio[others])].tolist() if not family[other]]


def _implausibility(alternative: DataSnooping) -> float:
    return alternative.adjustment.model.implausibility(alternative.adjustment.parameters)


def _credible(alternatives: dict[int, DataSnooping], checks: Array) -> dict[int, DataSnooping]:
    """The alternatives less those that need absurd parameters, or fail `checks`, where another does not."""
    if len(alternatives) == 1:
        return alternatives
    least = min(map(_implausibility, alternatives.values()))
    limit = max(1, _CLEARLY_LESS_PLAUSIBLE * least) if least <= 1 else math.inf
    plausible = {group: each for group, each in alternatives.items() if _implausibility(each) <= limit}
    confirmed = {group: each for group, each in plausible.items() if (each.test_ratio[checks] <= 1).all()}
    credible = confirmed or plausible
    # A group that passes its own test is never blamed alone.
    return credible if any(each.test_ratio[group] > 1 for group, each in credible.items()) else alternatives
