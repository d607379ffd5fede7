"""Reads the points of a setup, and fits them. It touches no widget or live layer: any thread may run it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np
from qgis.core import QgsExpression, QgsFeatureRequest

from .....core.errors import CanevasError
from .....core.progress import Progress
from ....fitting.kind import PAIRING_OPTIONS, FitKind
from ....fitting.points.pairs import Pairs, Side
from ....fitting.result import FitResult, fit_pairs
from ....layers.fields import field_index
from ....layers.points import id_key, id_text
from ....layers.snapshot import Snapshot
from ....listener import Listener
from .setup import Setup


class Feature(NamedTuple):
    """A feature's id in its layer, and the value of its id field."""

    fid: int
    value: object


class Point(NamedTuple):
    """A row of the table: a point's id, and its source and target features. An unpaired point lacks one."""

    name: str
    features: tuple[Feature | None, Feature | None]


@dataclass(frozen=True, eq=False)
class LayerPoints:
    """All the points of the two layers, paired or not. They are read once for many fits."""

    pairs: Pairs
    points: list[Point]  # the pairs in their order, then the points without a partner
    warnings: list[str]  # from reading the layers; every fit repeats them
    notes: list[str]

    @classmethod
    def read(cls, kind: FitKind, source: Snapshot, target: Snapshot, listener: Listener) -> LayerPoints:
        """Read and pair the layers, with the fields that the kind's options name."""
        pairs = kind.read_pairs(source, target, listener)
        points = _points(pairs, *kind.sides(source, target))
        return cls(pairs, points, list(listener.warnings), list(listener.notes))

    def pairs_with_roles(self, setup: Setup) -> Pairs:
        """The pairs, with the check points and excluded points that the setup has."""
        excluded = np.array([name in setup.excluded for name in self.pairs.ids])
        check = np.array([name in setup.check for name in self.pairs.ids]) & ~excluded
        return replace(self.pairs, excluded=excluded, check=check)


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


def reads_same_points(one: Setup, other: Setup) -> bool:
    """Whether two setups read the same fields of the same layers, so that the points can be reused."""
    same_options = all(one.text(name) == other.text(name) for name in ("SOURCE", "TARGET", *PAIRING_OPTIONS))
    return same_options and one.algorithm == other.algorithm


def algorithm_parameters(setup: Setup, layer_points: LayerPoints) -> dict[str, object]:
    """The parameters with which the algorithm gives the same fit. The ticks become expressions."""
    parameters: dict[str, object] = dict(setup.parameters)
    paired = layer_points.points[: len(layer_points.pairs.ids)]
    for name, ids in (("EXCLUDE", setup.excluded), ("CHECK_POINTS", setup.check - setup.excluded)):
        features = [point.features[0] for point in paired if point.name in ids]
        if values := [feature.value for feature in features if feature]:
            parameters[name] = _is_one_of(setup.source.id_field, values)
    return parameters


def _is_one_of(field: str, values: list[object]) -> str:
    """A QGIS expression that is true where the field has one of these values."""
    column = QgsExpression.quotedColumnRef(field)
    listed = ", ".join(QgsExpression.quotedValue(value) for value in values)
    if all(isinstance(value, str) for value in values):
        return f"array_contains(array({listed}), {column})"  # IN would take 1.10 for 1.1
    return f"{column} IN ({listed})"


def _points(pairs: Pairs, source: Side, target: Side) -> list[Point]:
    numeric = pairs.numeric_ids
    first, second = _features(source, numeric), _features(target, numeric)
    points = []
    for name in pairs.ids:
        key = id_key(name, numeric)
        points.append(Point(name, (first.pop(key, None), second.pop(key, None))))
    points += [Point(id_text(feature.value), (feature, None)) for feature in first.values()]
    points += [Point(id_text(feature.value), (None, feature)) for feature in second.values()]
    return points


def _features(side: Side, numeric: bool) -> dict[str, Feature]:
    """The features that have an id, and a position if one is needed, by the key that pairs them."""
    index = field_index(side.layer, side.id_field)
    found = {}
    for feature in side.layer.getFeatures(QgsFeatureRequest().setSubsetOfAttributes([index])):
        value = feature.attribute(index)
        name = id_text(value)
        if name and (feature.hasGeometry() or not side.has_positions):
            found[id_key(name, numeric)] = Feature(feature.id(), value)
    return found
