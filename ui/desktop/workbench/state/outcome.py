"""From a setup to all that the dock shows. It touches no widget and no layer, so any thread may run it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from .....core.errors import CanevasError
from .....core.progress import Progress
from ....fitting.judged import FitResult, fit_and_judge
from ....fitting.kind import FitKind
from ....fitting.request import Request
from ....layers.snapshot import Snapshot
from ....listener import Listener
from .reading import Reading
from .setup import Setup


@dataclass(frozen=True, eq=False)
class Outcome:
    """As far as the work got. Points that were read but give no fit can still be ticked."""

    reading: Reading | None = None
    result: FitResult | None = None
    notes: tuple[str, ...] = ()  # the verdict first
    problem: str = ""


def work_out(
    setup: Setup,
    points: Reading | tuple[Snapshot, Snapshot],
    kind: FitKind,
    spell: Callable[[str], str],
    progress: Progress,
) -> Outcome:
    """`points` is an earlier reading that still holds, or else the layers to read."""
    listener = Listener(progress, spell=spell)
    reading = None
    try:
        if isinstance(points, Reading):
            reading = points
            listener.warn_all(reading.warnings)
            listener.notes += reading.notes
        else:
            reading = Reading.of(kind, *points, listener.part(0.5))
        result = fit_and_judge(_request(setup, reading, kind), listener.part())
    except CanevasError as error:
        return Outcome(reading, problem=spell(str(error)))
    return Outcome(reading, result, tuple(dict.fromkeys([result.verdict, *listener.notes])))


def _request(setup: Setup, reading: Reading, kind: FitKind) -> Request:
    ids = reading.pairs.ids
    excluded = np.array([name in setup.excluded for name in ids])
    check = np.array([name in setup.check for name in ids]) & ~excluded
    return Request(replace(reading.pairs, excluded=excluded, check=check), kind)
