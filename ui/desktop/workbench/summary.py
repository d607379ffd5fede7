"""An outcome in words: a headline to take in at a glance, and the details under it."""

from __future__ import annotations

import math
from enum import Enum
from typing import NamedTuple

from ....core.messages import length, listing, tr
from ...fitting.judged import JudgedFit
from .outcome import Outcome

_AS_GOOD = 1.1  # times the least expected error
_NEGLIGIBLE = 0.0005  # metres


class Mood(Enum):
    """Each is the name of its icon."""

    WAITING = "canevas"
    GOOD = "good"
    DOUBTFUL = "doubtful"
    BAD = "bad"


class Summary(NamedTuple):
    mood: Mood
    headline: str
    status: str = ""
    cautions: tuple[str, ...] = ()
    details: tuple[str, ...] = ()

    @classmethod
    def of(cls, outcome: Outcome) -> Summary:
        if outcome.problem:
            return cls(Mood.BAD, tr("No fit"), details=(outcome.problem,))
        judged = outcome.judged
        if judged is None:
            advice = tr(
                "The source has the coordinates to transform: an old survey, or a site grid. The target has "
                "the same points where they belong. They are paired by their ids."
            )
            return cls(Mood.WAITING, tr("Choose two layers of points"), details=(advice,))
        error = judged.fit.rms_leave_one_out
        headline = tr("Expected error: unknown")
        if math.isfinite(error):
            headline = tr("Expected error: {error}", error=length(error))
        mood, status = _status(judged)
        return cls(mood, headline, status, tuple(judged.cautions), (judged.verdict, *judged.notes))


def outliers_to_untick(outcome: Outcome) -> list[str]:
    if outcome.judged is None:
        return []
    fit = outcome.judged.fit
    return list(fit.ids[fit.kept_outliers])


def better_model(errors: list[float | None], chosen: int) -> int | None:
    """Among models listed simplest first: the first that is as good as the best, if the chosen one is not."""
    known = {position: error for position, error in enumerate(errors) if error is not None}
    good_enough = _AS_GOOD * min(known.values(), default=0) + _NEGLIGIBLE
    good = [position for position, error in known.items() if error <= good_enough]
    return good[0] if good and chosen in known and chosen not in good else None


def _status(judged: JudgedFit) -> tuple[Mood, str]:
    fit = judged.fit
    if fit.kept_outliers.any():
        return Mood.BAD, tr("Outliers in the fit: {ids}", ids=listing(fit.ids[fit.kept_outliers].tolist(), 3))
    if fit.accepted is False:
        return Mood.BAD, tr("Not within the tolerance")
    counts = tr(
        "Control points: {count} · RMS {rms}",
        count=int(fit.used.sum()),
        rms=length(fit.rms),
    )
    if fit.accepted:
        counts += " · " + tr("within the tolerance")
    return Mood.DOUBTFUL if judged.cautions else Mood.GOOD, counts
