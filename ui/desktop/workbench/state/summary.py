"""Summarizes a computation for the verdict panel."""

from __future__ import annotations

import math
from enum import Enum

from .....core.fitting.components import Component
from .....core.fitting.datum.selection import is_as_good
from .....core.fitting.fit import Fit
from .....core.messages import length, listing, tr
from ....fitting.result import FitResult
from .computation import Computation
from .setup import Setup


class Status(Enum):
    """How far the fit can be trusted. Each value is the name of an icon."""

    WAITING = "canevas"
    GOOD = "good"
    DOUBTFUL = "doubtful"
    BAD = "bad"


def headline(computation: Computation) -> tuple[Status, str, str]:
    """The status, title and subtitle that sum up a result, an error, or the lack of layers."""
    result = computation.result
    if computation.error:
        return Status.BAD, tr("No fit"), ""
    if result is None:
        return Status.WAITING, tr("Choose two layers"), ""
    error = result.fit.rms_leave_one_out
    title = tr("Expected error: unknown")
    if math.isfinite(error):
        title = tr("Expected error: {error}", error=length(error))
    if problem := main_problem(result):
        return Status.BAD, title, problem
    is_good = math.isfinite(error) and not result.warnings
    return Status.GOOD if is_good else Status.DOUBTFUL, title, _key_figures(result.fit)


def removable_outliers(computation: Computation) -> list[str]:
    """The ids of the outliers in the fit. Empty if the input seems mistaken, since that needs correcting."""
    if computation.result is None or computation.result.seems_mistaken:
        return []
    fit = computation.result.fit
    return list(fit.ids[fit.kept_outliers & ~fit.inseparable_outliers])  # either might be the good one


def without_outliers(setup: Setup, computation: Computation) -> Setup:
    """The setup with the removable outliers unticked. One that is wrong in height alone stays in plan."""
    outliers, heights = set(removable_outliers(computation)), set()
    if computation.result is not None and setup.can_exclude_heights:
        fit = computation.result.fit
        heights = outliers.intersection(fit.ids[fit.bad_heights])
    return setup.with_included(outliers - heights, False).with_heights(heights, False)


def better_model(errors: list[float | None], chosen: int) -> int | None:
    """The position of the simplest model that is as good as the best, or None if the `chosen` one is.

    `errors` are the expected errors in metres, from the simplest model to the richest, with None where
    unknown.
    """
    known = {position: error for position, error in enumerate(errors) if error is not None}
    best = min(known.values(), default=0)
    good = [position for position, error in known.items() if is_as_good(error, best)]
    return good[0] if good and chosen in known and chosen not in good else None


def main_problem(result: FitResult) -> str:
    """The most serious reason not to use a fit, or an empty string."""
    fit = result.fit
    if result.seems_mistaken:
        return tr("The input seems to be wrong")
    if fit.inseparable and not (fit.kept_outliers & ~fit.inseparable_outliers).any():
        return tr(
            "One of these is an outlier: {ids}", ids=listing([fit.ids[row] for row in fit.inseparable[0]], 3)
        )
    if fit.kept_outliers.any():
        return tr("Outliers in the fit: {ids}", ids=listing(fit.ids[fit.kept_outliers].tolist(), 3))
    return tr("Out of tolerance") if fit.accepted is False else ""


def _key_figures(fit: Fit) -> str:
    in_height = fit.rms_of(Component.HEIGHT, fit.left_out)
    figures = [tr("Control points: {count}", count=int(fit.used.sum()))]
    if fit.main_component is Component.PLAN and math.isfinite(in_height):
        figures.insert(0, tr("In height: {error}", error=length(in_height)))
    else:
        figures.append(tr("RMS {rms}", rms=length(fit.rms)))
    if fit.accepted:
        figures.append(tr("accepted"))
    return " · ".join(figures)
