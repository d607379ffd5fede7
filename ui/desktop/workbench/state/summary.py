"""An outcome in words: a headline to take in at a glance, and the details under it."""

from __future__ import annotations

import math
from enum import Enum
from typing import NamedTuple

from .....core.fitting.components import Component
from .....core.fitting.fit import Fit
from .....core.messages import length, listing, tr
from ....fitting.judged import FitResult
from .outcome import Outcome

_AS_GOOD = 1.1  # times the least expected error
_NEGLIGIBLE = 0.0005  # metres


class Status(Enum):
    """Each is the name of its icon."""

    WAITING = "canevas"
    GOOD = "good"
    DOUBTFUL = "doubtful"
    BAD = "bad"


class Summary(NamedTuple):
    mood: Status
    headline: str
    status: str = ""
    warnings: tuple[str, ...] = ()
    details: tuple[str, ...] = ()

    @classmethod
    def of(cls, outcome: Outcome) -> Summary:
        if outcome.problem:
            return cls(Status.BAD, tr("No fit"), details=(outcome.problem,))
        result = outcome.result
        if result is None:
            advice = tr(
                "The source has the coordinates to transform: an old survey, or a site grid. The target has "
                "the same points where they belong. They are paired by their ids."
            )
            return cls(Status.WAITING, tr("Choose two layers"), details=(advice,))
        error = result.fit.rms_leave_one_out
        headline = tr("Expected error: unknown")
        if math.isfinite(error):
            headline = tr("Expected error: {error}", error=length(error))
        fault = fault_of(result)
        mood = Status.DOUBTFUL if result.warnings else Status.GOOD
        if fault:
            mood = Status.BAD
        return cls(mood, headline, fault or _figures(result.fit), tuple(result.warnings), outcome.notes)


def outliers_to_untick(outcome: Outcome) -> list[str]:
    """None if the input seems mistaken: it is to be corrected, and not thinned out."""
    if outcome.result is None or outcome.result.seems_mistaken:
        return []
    fit = outcome.result.fit
    return list(fit.ids[fit.kept_outliers])


def better_model(errors: list[float | None], chosen: int) -> int | None:
    """Among models listed simplest first: the first that is as good as the best, if the chosen one is not."""
    known = {position: error for position, error in enumerate(errors) if error is not None}
    good_enough = _AS_GOOD * min(known.values(), default=0) + _NEGLIGIBLE
    good = [position for position, error in known.items() if error <= good_enough]
    return good[0] if good and chosen in known and chosen not in good else None


def fault_of(result: FitResult) -> str:
    """The gravest reason not to use a fit, if there is one."""
    fit = result.fit
    if result.seems_mistaken:
        return tr("The input seems mistaken")
    if fit.kept_outliers.any():
        return tr("Outliers in the fit: {ids}", ids=listing(fit.ids[fit.kept_outliers].tolist(), 3))
    return tr("Not within the tolerance") if fit.accepted is False else ""


def _figures(fit: Fit) -> str:
    in_height = fit.rms_of(Component.HEIGHT, fit.left_out)
    figures = [tr("Control points: {count}", count=int(fit.used.sum()))]
    if fit.main_part is Component.PLAN and math.isfinite(in_height):
        figures.insert(0, tr("In height: {error}", error=length(in_height)))
    else:
        figures.append(tr("RMS {rms}", rms=length(fit.rms)))
    if fit.accepted:
        figures.append(tr("accepted"))
    return " · ".join(figures)
