"""The search for one gross error in a network with little redundancy, such as a traverse.

Data snooping tests the linearised equations. An angle that is wrong by tens of degrees bends a traverse so
far that they no longer hold, and it spoils the starting values too. So each observation is left out in turn,
and the rest is started and adjusted anew. Those whose absence leaves about the least Ω are all suspects.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...adjustment.least_squares import Adjustment, solve
from ...arrays import Array
from ...errors import CanevasError
from ...progress import Progress
from .control import MARGIN, UNEXPLAINED, Restart
from .models import NetworkModel
from .observations import Kind, Observations

_MOST_TRIED = 400  # observations; each takes new starting values and an adjustment
_NONLINEAR = 0.001  # radians, or a share of a distance: a residual whose square is no longer negligible
_TRAVERSE_REDUNDANCY = 3  # of a traverse between oriented ends, with each leg measured once


class GrossError(NamedTuple):
    """The observations of which any one would explain the misfit, the likeliest first."""

    suspects: list[int]
    start: Array  # the starting coordinates that are found without the first


def find_gross_error(
    model: NetworkModel, whole: Adjustment | None, restart: Restart, progress: Progress
) -> GrossError | None:
    """None if data snooping is enough, or if no one observation explains the misfit.

    `whole` is the adjustment of the observations, or None if it diverges.
    """
    each = model.observations
    most_variance = UNEXPLAINED**2
    if whole and whole.weights.all():
        is_linear = np.abs(whole.residuals) < _NONLINEAR * np.where(each.is_angular, 1, each.value)
        if is_linear.all() or not whole.variance_factor() > UNEXPLAINED**2:
            return None
        # Sigmas that are all too small must not pass for a gross error.
        most_variance = min(most_variance, whole.variance_factor() / UNEXPLAINED**2)
    tried = np.flatnonzero((model.side_shot_stations[each.target] < 0) | model.fixed[each.target, 0])
    redundancy = len(each) - model.pattern.unknowns
    if len(tried) > _MOST_TRIED or redundancy > _TRAVERSE_REDUNDANCY + len(tried) / 3:
        return None
    trials = {}
    for number in tried[~_is_repeated(each)[tried]].tolist():
        kept = np.arange(len(each)) != number
        start = restart(each[kept], None)
        start = np.where(np.isnan(start) | model.fixed, model.start, start)
        if model.datum_points is not None:
            start[model.datum_points] = model.start[model.datum_points]
        restarted = replace(model, start=start)
        if restarted.gross_misclosures(kept).any():
            continue
        try:
            trial = solve(restarted, kept * each.sigma**-2, progress)
        except CanevasError:
            continue
        if trial.variance_factor() < most_variance:  # never without redundancy
            trials[number] = trial.vtpv(), trial.variance_factor(), start
    if not trials:
        return None
    order = sorted(trials, key=lambda number: trials[number][0])
    least, variance, start = trials[order[0]]
    return GrossError([each for each in order if trials[each][0] < least + MARGIN * max(variance, 1)], start)


def _is_repeated(observations: Observations) -> Array:
    """Flags on the distances that are measured again with about the same result, so with no gross error."""
    rows = np.flatnonzero(observations.kind == Kind.DISTANCE)
    each = observations[rows]
    low, high = np.sort([each.station, each.target], axis=0)
    order = np.lexsort((each.value, high, low))
    values = each.value[order]
    agree = (np.diff(low[order]) == 0) & (np.diff(high[order]) == 0)
    agree &= np.diff(values) < UNEXPLAINED * each.sigma[order][1:]
    return np.isin(np.arange(len(observations)), rows[np.append(order[1:][agree], order[:-1][agree])])
