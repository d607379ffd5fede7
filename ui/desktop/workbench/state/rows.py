"""The rows of the table of points, and the features of the two layers that they stand for."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsFeatureRequest

from ....fitting.kind import FitKind
from ....fitting.points.pairs import Pairs, Side
from ....layers.fields import field_index
from ....layers.labels import AtMarks
from ....layers.points import id_key, id_text
from ....layers.snapshot import Snapshot
from .pair_choices import AddedPair, Names

NO_FEATURE = -1  # the feature id of a point picked on a scan


class Scan(NamedTuple):
    """A raster as the source of a fit. Its only points are those that the user picks."""

    name: str
    crs: QgsCoordinateReferenceSystem


class Feature(NamedTuple):
    """A point of one layer: a point feature, a vertex of a line or polygon, or a place on a scan."""

    fid: int
    name: str  # generated if the layer has no id field
    value: object  # of its id field, or None
    coordinates: tuple[float, ...]  # x and y in the layer's CRS, then Z if it is known; empty in a table


class Point(NamedTuple):
    """A row of the table: a point's id, and its source and target features. An unpaired point lacks one."""

    name: str
    features: tuple[Feature | None, Feature | None]
    added: AddedPair | None = None  # if the user made this pair

    @property
    def names(self) -> Names:
        """Its names in the source and in the target. A missing one is empty."""
        source, target = (feature.name if feature else "" for feature in self.features)
        return source, target


def rows_by_id(pairs: Pairs, kind: FitKind, source: Snapshot, target: Snapshot) -> list[Point]:
    """A row for each pair that the ids gave, in their order, then one for each point without a partner."""
    numeric = pairs.numeric_ids
    sides = zip((source, target), kind.sides(source, target))
    first, second = (_features(layer, side, numeric) for layer, side in sides)
    points = []
    for name, target_name in zip(pairs.ids, pairs.target_ids):
        key = id_key(name, numeric)
        partner = second.pop(key, None) or second.pop(id_key(target_name, numeric), None)
        points.append(Point(name, (first.pop(key, None), partner)))
    points += [Point(feature.name, (feature, None)) for feature in first.values()]
    points += [Point(feature.name, (None, feature)) for feature in second.values()]
    return points


def without_missing_z(x: float, y: float, z: float) -> tuple[float, ...]:
    """The coordinates of a `Feature`. A NaN would make two equal rows compare as different."""
    return (x, y) if math.isnan(z) else (x, y, z)


def _features(layer: Snapshot, side: Side, numeric: bool) -> dict[str, Feature]:
    """The features that have an id, and a position if one is needed, by the key that pairs them."""
    index = field_index(layer, side.id_field)
    found = {}
    request = QgsFeatureRequest() if layer.drawing else QgsFeatureRequest().setSubsetOfAttributes([index])
    for feature in map(AtMarks(layer).at_mark, layer.getFeatures(request)):
        value = feature.attribute(index)
        name = id_text(value)
        if name and feature.hasGeometry():
            point = feature.geometry().vertexAt(0)
            coordinates = without_missing_z(point.x(), point.y(), point.z())
            found[id_key(name, numeric)] = Feature(feature.id(), name, value, coordinates)
        elif name and not side.has_positions:
            found[id_key(name, numeric)] = Feature(feature.id(), name, value, ())
    return found
