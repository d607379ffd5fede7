"""Computes the fit of a setup. It touches no widget and no live layer, so any thread may run it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from .....core.errors import CanevasError
from .....core.progress import Progress
from ....fitting.kind import FitKind
from ....fitting.result import FitResult, fit_pairs
from ....layers.snapshot import Snapshot
from ....listener import Listener
from .layer_points import LayerPoints
from .setup import Setup


@dataclass(frozen=True, eq=False)
class Computation:
    """The points and the fit that a setup gave. If only the fit failed, the points can still be ticked."""

    layer_points: LayerPoints | None = None
    result: FitResult | None = None
    notes: tuple[str, ...] = ()  # the verdict first
    error: str = ""  # why there is no result


def compute(
    setup: Setup,
    points: LayerPoints | tuple[Snapshot, Snapshot],
    kind: FitKind,
    label_options: Callable[[str], str],
    progress: Progress,
) -> Computation:
    """Fit the setup. `points` are those read earlier if they are still valid, or else the two layers."""
    listener = Listener(progress, format_message=label_options)
    layer_points = None
    try:
        if isinstance(points, LayerPoints):
            layer_points = points
            listener.warn_all(layer_points.warnings)
            listener.notes += layer_points.notes
        else:
            layer_points = LayerPoints.read(kind, *points, listener.part(0.5))
        result = fit_pairs(layer_points.pairs_with_roles(setup), kind, listener.part())
    except CanevasError as error:
        return Computation(layer_points, error=label_options(str(error)))
    return Computation(layer_points, result, tuple(dict.fromkeys([result.verdict, *listener.notes])))
