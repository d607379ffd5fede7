"""Guesses which two layers of points go together, and by which id fields."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product
from typing import NamedTuple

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
from ..layers.points import id_key, id_text

_MOST_FEATURES, _MOST_FIELDS = 2000, 12  # looked at in each layer
_DISTINCT = 0.8  # the least share of different values in a field of ids


class Pairing(NamedTuple):
    """Two layers of points, and the id field of each. The target may be unknown."""

    source: QgsVectorLayer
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
        likeliest = sorted(fields, key=lambda field: (field not in named_as_ids, _is_row_number(field)))
        self.ids: dict[str, set[str]] = {}
        for field in likeliest[:_MOST_FIELDS]:
            index = fields.index(field)
            values = [row[index] for row in rows]
            if any(isinstance(value, float) and not value.is_integer() for value in values):
                continue  # a measurement
            ids = {id_key(id_text(value), numeric=True) for value in values} - {""}
            if len(ids) > _DISTINCT * len(rows):
                self.ids[field] = ids
        self.likeliest = next(iter([*self.ids, *likeliest]), "")


def likely_pairing(layer: QgsVectorLayer, partner: QgsVectorLayer | None = None) -> Pairing:
    """The likeliest pairing of a layer with `partner`, or else with any layer of the project."""
    others = [other for other in point_layers(QgsProject.instance()) if other is not layer]
    if found := pairing_among(layer, others if partner is None else [partner]):
        return found
    partner_id = "" if partner is None else _Candidate(partner).likeliest
    return Pairing(layer, _Candidate(layer).likeliest, partner, partner_id)


def pairing_among(layer: QgsVectorLayer, others: list[QgsVectorLayer]) -> Pairing | None:
    """The likeliest pairing of a layer with one of the `others`; None if they share no id."""
    own = _Candidate(layer)
    return _best([(own, _Candidate(other)) for other in others])


def best_pairing(project: QgsProject) -> Pairing | None:
    """The likeliest pairing of any two layers of the project; None if none share an id."""
    return _best(combinations(map(_Candidate, point_layers(project)), 2))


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
    """The project's layers of points that can be fitted."""
    return [layer for layer in project.mapLayers().values() if is_point_layer(layer)]


def _best(couples: Iterable[tuple[_Candidate, _Candidate]]) -> Pairing | None:
    """The pairing that shares the most ids, and then one between different CRSs.

    Row numbers match by chance, so they rank last.
    """
    found = []
    for own, other in couples:
        for mine, theirs in product(own.ids, other.ids):
            if shared := len(own.ids[mine] & other.ids[theirs]):
                no_row_number = not (_is_row_number(mine) or _is_row_number(theirs))
                rank = (no_row_number, shared, own.layer.crs() != other.layer.crs())
                found.append((rank, Pairing(own.layer, mine, other.layer, theirs)))
    return max(found, key=lambda match: match[0])[1] if found else None


def _is_row_number(field: str) -> bool:
    return field.casefold() in ("fid", "ogc_fid", "objectid", "gid")
