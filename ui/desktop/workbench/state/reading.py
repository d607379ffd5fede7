"""The two layers, read once for many fits: their pairs, and the features that each point came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from qgis.core import QgsFeatureRequest

from ....fitting.points.pairs import Pairs, Side, read_pairs
from ....layers.fields import field_index
from ....layers.points import id_key, id_text
from ....layers.snapshot import Snapshot
from ....listener import Listener
from .kinds import KINDS
from .setup import Setup

# A change to any other option leaves a reading good.
_READ_OPTIONS = ("SOURCE_HEIGHT", "TARGET_HEIGHT", "SIGMA", "SIGMA_UP", "SIGMA_FIELD", "TARGET_SIGMA_FIELD")


class Feature(NamedTuple):
    fid: int
    value: object  # of the id field


class Point(NamedTuple):
    """A pair; or a point without a partner, which has only one feature."""

    name: str
    features: tuple[Feature | None, Feature | None]


@dataclass(frozen=True, eq=False)
class Reading:
    pairs: Pairs
    points: list[Point]  # the pairs in their order, then the points without a partner
    warnings: list[str]
    notes: list[str]

    @classmethod
    def of(cls, setup: Setup, layers: tuple[Snapshot, Snapshot], listener: Listener) -> Reading:
        source = Side(
            layers[0], setup.source.id_field, setup.text("SOURCE_HEIGHT"), setup.text("SIGMA_FIELD")
        )
        target = Side(
            layers[1],
            setup.target.id_field,
            setup.text("TARGET_HEIGHT"),
            setup.text("TARGET_SIGMA_FIELD"),
            is_placed=not KINDS[setup.algorithm].of_heights_alone,
        )
        pairs = read_pairs(
            source, target, listener, sigma=setup.number("SIGMA"), sigma_up=setup.number("SIGMA_UP")
        )
        return cls(pairs, _points(pairs, source, target), list(listener.warnings), list(listener.notes))


def read_alike(one: Setup, other: Setup) -> bool:
    same_options = all(one.text(name) == other.text(name) for name in _READ_OPTIONS)
    return same_options and (one.ends, one.algorithm) == (other.ends, other.algorithm)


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
    """Those that have an id, and a position if one is needed, by their key."""
    index = field_index(side.layer, side.id_field)
    found = {}
    for feature in side.layer.getFeatures(QgsFeatureRequest().setSubsetOfAttributes([index])):
        value = feature.attribute(index)
        name = id_text(value)
        if name and (feature.hasGeometry() or not side.is_placed):
            found[id_key(name, numeric)] = Feature(feature.id(), value)
    return found
