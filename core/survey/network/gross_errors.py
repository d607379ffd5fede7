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
from ...progress import Progress, portion
from .control import MARGIN, UNEXPLAINED, Restart
from .models import NetworkModel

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
    for count, number in enumerate(tried.tolist()):
        kept = np.arange(len(each)) != number
        step = portion(progress, count / len(tried), (count + 1) / len(tried))
        start = restart(each[kept], None)
        start = np.where(np.isnan(start) | model.fixed, model.start, start)
        if model.datum_points is not None:
            start[model.datum_points] = model.start[model.datum_points]
        restarted = replace(model, start=start)
        if restarted.gross_misclosures(kept).any():
            continue
        try:
            trial = solve(restarted, kept * each.sigma**-2, step)
        except CanevasError:
            continue
        if trial.variance_factor() < most_variance:  # never without redundancy
            trials[number] = trial.vtpv(), trial.variance_factor(), start
    if not trials:
        return None
    order = sorted(trials, key=lambda number: trials[number][0])
    least, variance, start = trials[order[0]]
    return GrossError([each for each in order if trials[each][0] < least + MARGIN * max(variance, 1)], start)
