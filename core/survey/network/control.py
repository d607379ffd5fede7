"""Whether a control point, and not a sight, is at fault.

Let C hold the derivatives of the observations by the coordinates of a fixed point. If these were unknowns,
they would shift by d, and Ω would fall by D (the test of a linear hypothesis: Koch 1999, chapter 4):

    M = CᵀPC − CᵀPA·Q·AᵀPC        d = −M⁻¹·CᵀPv        D = dᵀ·M·d

If the point has not moved, D follows χ² with the rank of M. A point that fails is released, and data snooping
is run again. Each explanation then has a cost: its Ω, plus the critical value of each observation that it
rejects and of the point that it releases. One explanation is named alone if its cost is lower than any
other's by 2·ln 100, the likelihood ratio at which `separability` tells two observations apart.

A point that is far from where it is given spoils the starting values and the linearisation. It is recognised
because the starting values that are found without it leave fewer gross misclosures.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable, NamedTuple, Optional, cast

import numpy as np

from ...adjustment.data_snooping import MANY_GROUPS, DataSnooping
from ...adjustment.distributions import f_critical
from ...adjustment.least_squares import Adjustment
from ...adjustment.reliability import NO_REDUNDANCY
from ...adjustment.separability import DECISIVE_RATIO
from ...adjustment.sparse.equations import SparseCofactors
from ...adjustment.stochastic_model import GlobalTest
from ...arrays import Array
from ...errors import CanevasError
from .models import NetworkModel
from .observations import Observations
from .results import MovedControl

MARGIN = 2 * math.log(DECISIVE_RATIO)  # in Ω, from which one explanation is named alone
_MOST_TESTED = 32  # control points, those whose sights fit worst; each takes a solution for each axis
_MOST_COMPARED = 3  # each takes a data snooping
_MOST_MOVED = 5
_LEAST_CHECK = 0.01  # a sum of redundancy numbers
_MOST_RESTARTED = 8  # each takes new starting values
UNEXPLAINED = 10.0  # a σ0 above which the residuals show a fault that no test has found, such as a wrong unit

# The starting coordinates from some observations, perhaps with a control point taken as unknown; or NaN.
Restart = Callable[[Observations, Optional[int]], Array]


class Snooped(NamedTuple):
    """A model, its adjustment before any outlier is rejected, and its data snooping."""

    model: NetworkModel
    whole: Adjustment
    snooping: DataSnooping


class Verdict(NamedTuple):
    """The control points that seem to have moved, and the tests of the sights once that is allowed for."""

    snooped: Snooped
    moved: tuple[MovedControl, ...]
    excused: Array  # flags on the outliers that a control point would explain about as well


class _Shift(NamedTuple):
    """The test of one fixed point."""

    point: int
    shift: Array  # d, of the least length if the observations see only one of its components
    axes: Array  # the coordinates to release, as many as the rank of M
    fall: float  # D
    critical: float
    start: Array | None = None  # of all the points, if the model's own do not serve


def find_moved_control(
    first: Snooped, snoop: Callable[[NetworkModel], Snooped], restart: Restart | None
) -> Verdict:
    """Release the control points that explain the residuals best, one at a time."""
    moved: list[MovedControl] = []
    current, given = first, first.model.start
    excused = np.zeros(len(current.model.observations), dtype=bool)
    for _ in range(_MOST_MOVED):
        trials = _trials(current, snoop, None if moved else restart)
        variance = min(_variance_factor(each.snooping) for each in [current, *(trial for _, trial in trials)])
        ratios = [_test_ratio(shift, trial, given, variance) for shift, trial in trials]
        costs = [
            _cost(trial.snooping, variance) + shift.critical if ratio > 1 else math.inf
            for (shift, trial), ratio in zip(trials, ratios)
        ]
        gain = _cost(current.snooping, variance) - min(costs, default=math.inf)
        is_vain = variance > UNEXPLAINED**2 and variance > _variance_factor(current.snooping) / 2
        if gain < -MARGIN or is_vain:
            break
        likely = [index for index in np.argsort(costs).tolist() if costs[index] < min(costs) + MARGIN]
        best = trials[likely[0]][1]
        explained = ~current.snooping.used & best.snooping.used
        is_control = gain > MARGIN or not explained.any()
        own = np.any(current.model.ends == trials[likely[0]][0].point, axis=1)
        if own.sum() <= given.shape[1] and _variance_factor(current.snooping) > UNEXPLAINED**2:
            # Snooping misses a blunder too gross to linearise, which here looks just like a shift.
            is_control, explained = False, explained | own
        for index in likely:
            shift, trial = trials[index]
            vector = (
                _displacement(shift.point, trial, given)
                if len(shift.axes) == len(shift.shift)
                else shift.shift
            )
            alone = is_control and len(likely) == 1
            moved.append(
                MovedControl(shift.point, len(vector) == 2, tuple(vector.tolist()), ratios[index], alone)
            )
        if not is_control:
            excused = explained
            break
        current = best
        if len(likely) > 1:  # the next point's test would depend on an arbitrary choice
            break
    snooping = current.snooping
    is_unconfirmed = _is_unconfirmed(current)
    if is_unconfirmed or _variance_factor(snooping) > UNEXPLAINED**2:  # no point is named alone, or released
        doubtful = (
            tuple(each._replace(alone=False) for each in moved) if is_unconfirmed or excused.any() else ()
        )
        return Verdict(first, doubtful, excused)
    return Verdict(current, tuple(moved), excused)


def _is_unconfirmed(snooped: Snooped) -> bool:
    """Whether the outliers have used up all the checks of the angles, or of the other observations."""
    is_angular, snooping = snooped.model.observations.is_angular, snooped.snooping
    return any(
        (kind & ~snooping.used).any() and snooping.adjustment.partial_redundancy(kind) < _LEAST_CHECK
        for kind in (is_angular, ~is_angular)
    )


def _trials(
    current: Snooped, snoop: Callable[[NetworkModel], Snooped], restart: Restart | None
) -> list[tuple[_Shift, Snooped]]:
    """The fixed points that may have moved, and the snooping with each released."""
    model, _, snooping = current
    failing = _misplaced_points(model, restart, snooping.alpha) if restart else []
    failing = failing[:_MOST_COMPARED] or _candidates(current)
    trials = []
    for each in failing:
        fixed = model.fixed.copy()
        fixed[each.point, each.axes] = False
        start = model.start if each.start is None else each.start
        try:
            trials.append((each, snoop(replace(model, fixed=fixed, start=start))))
        except CanevasError:
            continue
    return trials


def _candidates(current: Snooped) -> list[_Shift]:
    """The fixed points that fail worst with the outliers, and those that fail without them."""
    model, whole, snooping = current
    failing = _failing_points(model, whole, snooping.alpha)
    if _variance_factor(snooping) > UNEXPLAINED**2:
        return [each for each in failing if each.fall > whole.vtpv() / 4][:_MOST_COMPARED]
    if snooping.adjustment is whole:
        return failing[:_MOST_COMPARED]
    if whole.degrees_of_freedom > MANY_GROUPS:  # a gross blunder makes every point fail, however far
        failing = [each for each in failing if each.point in model.ends[~snooping.used]]
    points = {each.point: each for each in failing[:_MOST_COMPARED]}
    for each in _failing_points(model, snooping.adjustment, snooping.alpha)[:_MOST_COMPARED]:
        points.setdefault(each.point, each)
    return list(points.values())


def _misplaced_points(model: NetworkModel, restart: Restart, alpha: float) -> list[_Shift]:
    """The fixed points without which the starting values leave the fewest gross misclosures."""
    gross = model.gross_misclosures()
    if not 0 < gross.sum() <= model.most_blunders:
        return []
    ends = model.ends[gross]
    counts = np.bincount(ends[ends >= 0], minlength=len(model.start))
    fixed = np.flatnonzero(model.fixed[:, 0] & model.observed)
    if len(gross) > MANY_GROUPS:  # starting again is slow, and a gross blunder elsewhere is no reason for it
        fixed = fixed[counts[fixed] > 0]
    fewest = int(gross.sum()) - 1
    found: list[_Shift] = []
    for point in fixed[np.argsort(-counts[fixed])[:_MOST_RESTARTED]].tolist():
        start = restart(model.observations, point)
        if np.isnan(start[model.observed]).any():
            continue
        remaining = int(replace(model, start=start).gross_misclosures().sum())
        if remaining < fewest:
            fewest, found = remaining, []
        if remaining == fewest:
            shift = start[point] - model.start[point]
            found.append(_Shift(point, shift, np.arange(2), math.inf, 2 * f_critical(alpha, 2), start))
    return found


def _failing_points(model: NetworkModel, adjustment: Adjustment, alpha: float) -> list[_Shift]:
    """The fixed points whose test fails, the worst first."""
    count, size = model.start.shape
    row, end = np.nonzero((model.ends >= 0) & np.all(model.fixed[model.ends], axis=2))
    if not row.size or adjustment.degrees_of_freedom < 1:
        return []
    point = model.ends[row, end]
    derivatives = model.equations(adjustment.parameters)[1][row, end]
    weighted = derivatives * adjustment.weights[row, None]
    gradient, normal = np.zeros((count, size)), np.zeros((count, size, size))  # CᵀPv and CᵀPC
    np.add.at(gradient, point, weighted * adjustment.residuals[row, None])
    np.add.at(normal, point, weighted[:, :, None] * derivatives[:, None, :])
    traces = np.trace(normal, axis1=1, axis2=2)
    tested = np.flatnonzero(traces)
    tested = tested[np.argsort(-np.sum(gradient[tested] ** 2, axis=1) / traces[tested])[:_MOST_TESTED]]

    cofactors = cast(SparseCofactors, adjustment.cofactors)
    coupling = np.zeros((model.pattern.unknowns + 1, len(tested), size))  # AᵀPC; the last row takes the −1s
    for index, each in enumerate(tested.tolist()):
        own = point == each
        terms = cofactors.values[row[own], :, None] * weighted[own, None, :]
        np.add.at(coupling[:, index], model.pattern.columns[row[own]], terms)
    coupling = coupling[:-1]
    solved = cofactors.solve(coupling.reshape(len(coupling), len(tested) * size)).reshape(coupling.shape)
    reduced = normal[tested] - np.einsum("upi,upj->pij", coupling, solved)

    failing = []
    for each, matrix in zip(tested.tolist(), reduced):
        values, vectors = np.linalg.eigh(matrix)
        seen = values > NO_REDUNDANCY * traces[each]
        if seen.any():
            shift = -vectors[:, seen] @ (gradient[each] @ vectors[:, seen] / values[seen])
            axes = np.argsort(-matrix.diagonal())[: seen.sum()]
            critical = len(axes) * f_critical(alpha, len(axes))
            failing.append(_Shift(each, shift, axes, float(shift @ matrix @ shift), critical))
    return sorted(
        (each for each in failing if each.fall > each.critical), key=lambda each: each.critical - each.fall
    )


def _displacement(point: int, released: Snooped, given: Array) -> Array:
    return released.snooping.adjustment.parameters.coordinates[point] - given[point]


def _test_ratio(shift: _Shift, released: Snooped, given: Array, variance: float) -> float:
    """D over its critical value, once the outliers that the point does not explain are rejected."""
    columns = released.model.columns[shift.point, shift.axes]
    cofactor = released.snooping.adjustment.cofactors.of_unknowns(columns[None])[0]
    displacement = _displacement(shift.point, released, given)[shift.axes]
    fall = float(displacement @ np.linalg.solve(cofactor, displacement)) / variance
    if variance == 1:
        return fall / shift.critical
    redundancy = max(released.snooping.adjustment.degrees_of_freedom, 1)
    return fall / (len(columns) * f_critical(released.snooping.alpha, len(columns), redundancy))


def _variance_factor(snooping: DataSnooping) -> float:
    """1, unless the global test shows that the sigmas are too small."""
    test = GlobalTest.of(snooping.adjustment, snooping.stochastic_model)
    return test.sigma0**2 if test and test.sigma0 > test.upper else 1.0


def _cost(snooping: DataSnooping, variance: float) -> float:
    rejected = np.count_nonzero(~snooping.used)
    return snooping.adjustment.vtpv() / variance + rejected * f_critical(snooping.alpha, 1)
