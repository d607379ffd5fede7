"""Fits the points of a setup. It touches no widget or live layer: any thread may run it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Callable

from qgis.core import QgsExpression

from .....core.errors import CanevasError
from .....core.progress import Progress
from ....fitting.kind import PAIRING_OPTIONS, FitKind, ModelChoice
from ....fitting.result import FitResult, fit_pairs
from ....layers.snapshot import Snapshot
from ....listener import Listener
from ....pairing.paired_layers import ID_FIELD
from .guessing import suggested_model
from .layer_points import LayerPoints
from .rows import Scan
from .setup import Setup


@dataclass(frozen=True, eq=False)
class Computation:
    """The points and the fit that a setup gave. If only the fit failed, the points can still be ticked."""

    layer_points: LayerPoints | None = None
    result: FitResult | None = None
    notes: tuple[str, ...] = ()  # how the points were paired if not by id, then the verdict
    error: str = ""  # why there is no result
    suggested_model: ModelChoice | None = None


def compute(
    setup: Setup,
    points: LayerPoints | tuple[Snapshot | Scan, Snapshot],
    kind: FitKind,
    label_options: Callable[[str], str],
    suggests_model: bool,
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
            layer_points = LayerPoints.read(setup, kind, *points, listener.part(0.5))
        result = fit_pairs(
            layer_points.pairs_with_roles(setup), kind, listener.part(0.3 if suggests_model else 1)
        )
    except CanevasError as error:
        pairing = layer_points.pairing_notes if layer_points else ()
        return Computation(layer_points, error=label_options(" ".join([str(error), *pairing]).strip()))
    notes = tuple(
        dict.fromkeys([*map(label_options, layer_points.pairing_notes), result.verdict, *listener.notes])
    )
    return Computation(
        layer_points,
        result,
        notes,
        suggested_model=suggested_model(result, listener.part().progress) if suggests_model else None,
    )


def reads_same_points(one: Setup, other: Setup) -> bool:
    """Whether two setups read the same fields of the same layers, so that the points can be reused."""
    same_options = all(one.text(name) == other.text(name) for name in ("SOURCE", "TARGET", *PAIRING_OPTIONS))
    return same_options and (one.algorithm, one.pairs) == (other.algorithm, other.pairs)


def algorithm_parameters(setup: Setup, layer_points: LayerPoints) -> dict[str, object]:
    """The parameters with which the algorithm gives the same fit. The ticks become expressions.

    Where the layers' ids do not give the pairs, SOURCE and TARGET are new temporary layers whose ids do.
    """
    parameters: dict[str, object] = dict(setup.parameters)
    paired = layer_points.points[: layer_points.pair_count]
    id_field = setup.source.id_field
    values = {point.name: feature.value for point in paired if (feature := point.features[0])}
    if layer_points.paired_layers:
        source, target = (side.to_layer() for side in layer_points.paired_layers)
        parameters.update(SOURCE=source, SOURCE_ID=ID_FIELD, TARGET=target, TARGET_ID=ID_FIELD)
        id_field, values = ID_FIELD, {name: name for name in values}
    ticks = {
        "EXCLUDE": setup.excluded,
        "CHECK_POINTS": setup.check - setup.excluded,
        "EXCLUDE_HEIGHT": setup.heights_left_out,
    }
    for option, ids in ticks.items():
        if ticked := [value for name, value in values.items() if name in ids]:
            parameters[option] = _is_one_of(id_field, ticked)
    if reasons := setup.reasons_in_force:
        parameters["REASONS"] = json.dumps(reasons, ensure_ascii=False)
    return parameters


def _is_one_of(field: str, values: list[object]) -> str:
    """A QGIS expression that is true where the field has one of these values."""
    column = QgsExpression.quotedColumnRef(field)
    listed = ", ".join(QgsExpression.quotedValue(value) for value in values)
    if all(isinstance(value, str) for value in values):
        return f"array_contains(array({listed}), {column})"  # IN would take 1.10 for 1.1
    return f"{column} IN ({listed})"
