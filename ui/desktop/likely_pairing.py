"""Guesses which two layers go together, and by which id fields."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple, cast

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import CanevasError
from ...core.lists import headings
from ..crs.crs import Crs
from ..layers.drawings import drawing_of
from ..layers.points import ROW_NUMBER_FIELDS, id_key, id_text, unpunctuated_keys
from ..pairing.paired_layers import has_both_names
from .footprint import Footprint
from .transformed_copies import is_copy

_MOST_FEATURES, _MOST_FIELDS = 2000, 12  # looked at in each layer
_HANDLE = "entityhandle"  # of a DXF entity; like a row number, it names no point
_DISTINCT = 0.8  # the least share of different values in a field of ids
_FEWEST_NAMES = 3  # that two fields must share, to be preferred to fields of numbers
_NEAR = 2000.0  # metres between two layers of one job; it allows for the shift between their datums


class Pairing(NamedTuple):
    """Two layers, and the id field of each. The target may be unknown, and a layer may have no id field."""

    source: QgsMapLayer
    source_id: str
    target: QgsVectorLayer | None = None
    target_id: str = ""

    def parameters(self) -> dict[str, object]:
        """The pairing as the parameters of an estimator's dialog."""
        values = zip(("SOURCE", "SOURCE_ID", "TARGET", "TARGET_ID"), self)
        return {name: value for name, value in values if value not in (None, "")}


class _Candidate:
    """A layer, with the values of each field that could hold ids, the likeliest field first."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.layer = layer
        fields = layer.fields().names()
        named_as_ids = [fields[index] for index in headings.find(fields, headings.IDENTIFIER)]
        rows = [
            feature.attributes()
            for feature in layer.getFeatures(QgsFeatureRequest().setLimit(_MOST_FEATURES))
        ]
        usable = [field for field in fields if field.casefold() not in (*ROW_NUMBER_FIELDS, _HANDLE)]
        likeliest = sorted(usable, key=lambda field: field not in named_as_ids)
        self.ids: dict[str, set[str]] = {}
        for field in likeliest[:_MOST_FIELDS]:
            index = fields.index(field)
            values = [row[index] for row in rows]
            if any(isinstance(value, float) and not value.is_integer() for value in values):
                continue  # a measurement
            ids = {id_key(id_text(value), numeric=True) for value in values} - {""}
            if len(ids) > _DISTINCT * len(rows):
                self.ids[field] = set(unpunctuated_keys(list(ids)))
        self.likeliest = next(
            (field for field in likeliest if field in self.ids or field in named_as_ids), ""
        )

    @cached_property
    def footprint(self) -> Footprint:
        return _footprint(self.layer)


def likely_pairing(layer: QgsMapLayer, partner: QgsVectorLayer | None = None) -> Pairing:
    """The likeliest pairing of a layer with `partner`, or else with a layer of the project that has its ids.

    If no ids match, the id fields are those that seem to hold the points' names.
    """
    others = [other for other in point_layers(QgsProject.instance()) if _may_pair(layer, other)]
    if isinstance(layer, QgsVectorLayer) and not _is_drawing(layer):
        found = pairing_among(layer, others if partner is None else [partner])
        if found:
            return found
    return Pairing(layer, _name_field(layer), partner, _name_field(partner))


def pairing_by_place(layer: QgsMapLayer, project: QgsProject) -> Pairing | None:
    """The likeliest pairing of a layer with one that is not known to lie elsewhere, whatever their ids.

    A layer in another CRS comes first, then one that is known to be near, then points before polygons, lines
    and scans. The target is always a layer of points.
    """
    others: list[QgsMapLayer] = list(point_layers(project))
    if is_point_layer(layer):
        others += [other for other in project.mapLayers().values() if _is_plan(other)]
    own, ranked = _footprint(layer), []
    for other in others:
        distance = _distance(own, _footprint(other))
        if _may_pair(layer, other) and not distance > _NEAR:
            is_unknown = math.isnan(distance)
            rank = (
                other.crs() == layer.crs(),
                is_unknown,
                _geometry_rank(other),
                0 if is_unknown else distance,
            )
            ranked.append((rank, other))
    if not ranked:
        return None
    partner = min(ranked, key=lambda entry: entry[0])[1]
    source, target = (layer, partner) if is_point_layer(partner) else (partner, layer)
    return Pairing(source, _name_field(source), cast(QgsVectorLayer, target), _name_field(target))


def pairing_among(layer: QgsVectorLayer, others: list[QgsVectorLayer]) -> Pairing | None:
    """The likeliest pairing of a layer with one of the `others`; None if they share no id."""
    own = _Candidate(layer)
    return _best([(own, _Candidate(other)) for other in others])


def best_pairing(project: QgsProject) -> Pairing | None:
    """The likeliest pairing of any two layers of the project; None if none share an id."""
    couples = combinations(map(_Candidate, point_layers(project)), 2)
    return _best((one, other) for one, other in couples if _may_pair(one.layer, other.layer))


def is_point_layer(layer: QgsMapLayer | None) -> bool:
    """Whether a layer holds points that can be fitted. Residuals have the same ids, but do not count."""
    return (
        isinstance(layer, QgsVectorLayer)
        and layer.isValid()
        and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        and layer.fields().lookupField("v_east") < 0
    )


def can_be_source(layer: QgsMapLayer | None) -> bool:
    """Whether a layer can be the source of a fit: points, the vertices of lines or polygons, or a scan."""
    if isinstance(layer, QgsRasterLayer):
        return layer.isValid() and layer.providerType() == "gdal"
    return is_point_layer(layer) or _is_drawing(layer)


def _is_drawing(layer: QgsMapLayer | None) -> bool:
    kinds = QgsWkbTypes.GeometryType
    return (
        isinstance(layer, QgsVectorLayer)
        and layer.isValid()
        and layer.geometryType() in (kinds.LineGeometry, kinds.PolygonGeometry)
    )


def usable_crs(crs: QgsCoordinateReferenceSystem) -> Crs:
    """The CRS for a guess, which must not raise: one that Canevas cannot use counts as none."""
    try:
        return Crs.of(crs)
    except CanevasError:
        return Crs.of(None)


def point_layers(project: QgsProject) -> list[QgsVectorLayer]:
    """The project's layers of points that can be fitted, without transformed copies or a DXF's texts."""
    layers = project.mapLayers().values()
    return [layer for layer in layers if is_point_layer(layer) and not is_copy(layer) and not _is_text(layer)]


def _is_text(layer: QgsVectorLayer) -> bool:
    """Whether a layer holds only the texts of a DXF, which QGIS loads as points, but which are no marks."""
    if drawing_of(layer) is None or layer.fields().lookupField("Text") < 0:
        return False
    features = layer.getFeatures(QgsFeatureRequest().setLimit(_MOST_FEATURES))
    return all(id_text(feature["Text"]) for feature in features)


def _best(couples: Iterable[tuple[_Candidate, _Candidate]]) -> Pairing | None:
    """The pairing that shares the most ids, and then one between different CRSs.

    Layers that lie far apart rank last, since two jobs often number their points alike. For the same reason,
    names such as B12 come before plain numbers.
    """
    found = []
    for own, other in couples:
        for mine, theirs in product(own.ids, other.ids):
            if shared := own.ids[mine] & other.ids[theirs]:
                is_far = _distance(own.footprint, other.footprint) > _NEAR
                are_names = sum(not key.isdecimal() for key in shared) >= _FEWEST_NAMES
                rank = (not is_far, are_names, len(shared), own.layer.crs() != other.layer.crs())
                found.append((rank, Pairing(own.layer, mine, other.layer, theirs)))
    return max(found, key=lambda match: match[0])[1] if found else None


def _may_pair(one: QgsMapLayer, other: QgsMapLayer) -> bool:
    """Whether to propose two layers together.

    The outputs of “Pair points” go only with each other. An adjusted network goes with no layer of its own
    CRS, which would be its control points, and would fit perfectly.
    """
    tables = [each.fields() for each in (one, other) if isinstance(each, QgsVectorLayer)]
    if one.crs() == other.crs() and any(fields.lookupField("sd_x") >= 0 for fields in tables):
        return False
    return one is not other and sum(map(has_both_names, tables)) != 1


def likeliest_id_field(layer: QgsMapLayer) -> str:
    """The field that seems to hold the names of a layer's features, or an empty string."""
    return _Candidate(layer).likeliest if isinstance(layer, QgsVectorLayer) else ""


def _name_field(layer: QgsMapLayer | None) -> str:
    """The field that seems to hold the names of a layer's points. Vertices and scans have none."""
    return likeliest_id_field(layer) if isinstance(layer, QgsVectorLayer) and not _is_drawing(layer) else ""


def _is_plan(layer: QgsMapLayer) -> bool:
    """Whether a layer may be an old plan: lines, polygons, or a raster without a CRS."""
    is_scan = isinstance(layer, QgsRasterLayer) and can_be_source(layer) and not layer.crs().isValid()
    return (is_scan or _is_drawing(layer)) and not is_copy(layer)


def _geometry_rank(layer: QgsMapLayer) -> int:
    kinds = QgsWkbTypes.GeometryType
    order = [kinds.PointGeometry, kinds.PolygonGeometry, kinds.LineGeometry]
    return order.index(layer.geometryType()) if isinstance(layer, QgsVectorLayer) else len(order)


def _footprint(layer: QgsMapLayer) -> Footprint:
    return Footprint.of_layer(layer, usable_crs(layer.crs()))


def _distance(one: Footprint, other: Footprint) -> float:
    """The distance in metres. It is NaN for local grids, since each has its own origin."""
    return one.distance(other) if one.on_earth else math.nan
