"""Guesses which table of observations goes with which known points, and the unit of its angles."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from qgis.core import QgsFeatureRequest, QgsMapLayer, QgsProject, QgsVectorLayer

from ...core.errors import CanevasError
from ..layers.points import as_numbers, id_key, id_text
from ..survey.network.columns import ANGLES, find_columns, holds_observations
from .likely_pairing import likeliest_id_field, point_layers

_MOST_FEATURES = 2000  # looked at in each layer
_GRADS = 1  # its position in `ANGLE_UNIT`


def is_field_book(layer: QgsMapLayer | None) -> bool:
    """Whether a layer is a table of observations."""
    return isinstance(layer, QgsVectorLayer) and layer.isValid() and holds_observations(layer.fields())


def likely_network(layer: QgsVectorLayer, project: QgsProject) -> dict[str, object]:
    """The parameters of “Adjust a traverse or a network”, for a table of observations or for known points.

    The other layer is the one that shares the most ids with it. Adjusted points are not proposed as known.
    """
    if is_field_book(layer):
        tables = [layer]
        known = [each for each in point_layers(project) if each.fields().lookupField("control_z") < 0]
        parameters = _of_table(layer)
    else:
        tables, known = [each for each in project.mapLayers().values() if is_field_book(each)], [layer]
        parameters = _of_points(layer)
    named = [(table, _observed_ids(table)) for table in tables]
    matches = [
        (len(ids & observed), points, table)
        for points, ids in ((points, _point_ids(points)) for points in known)
        for table, observed in named
        if points is not table and ids & observed
    ]
    if not matches:
        return parameters
    _, points, table = max(matches, key=lambda match: match[0])
    return {**_of_points(points), **_of_table(table)}


def _of_points(layer: QgsVectorLayer) -> dict[str, object]:
    field = likeliest_id_field(layer)
    return {"POINTS": layer, "POINT_ID": field} if field else {"POINTS": layer}


def _of_table(layer: QgsVectorLayer) -> dict[str, object]:
    return {"OBSERVATIONS": layer, "ANGLE_UNIT": _GRADS} if _is_in_grads(layer) else {"OBSERVATIONS": layer}


def _is_in_grads(layer: QgsVectorLayer) -> bool:
    """Whether the table says so, or an angle exceeds 360, or the zenith angles lie around 100 and not 90."""
    found = find_columns(layer.fields())
    if "angle_unit" in found and (stated := _ids(layer, found["angle_unit"])):
        return "grads" in stated
    angles = {name: np.empty(0) for name in ANGLES}
    for name, index in found.items():
        if name in ANGLES:
            cells = _cells(layer, index)
            with suppress(CanevasError):  # such as degrees, minutes and seconds
                numbers = as_numbers(cells, name, [""] * len(cells))
                angles[name] = numbers[np.isfinite(numbers)]
    zenith = angles["zenith"][angles["zenith"] < 180]  # in face I
    exceeds_circle = (np.concatenate(list(angles.values())) > 360).any()
    return bool(exceeds_circle or (zenith.size and np.median(zenith) > 95))


def _observed_ids(table: QgsVectorLayer) -> set[str]:
    found = find_columns(table.fields())
    return _ids(table, found["station"]) | _ids(table, found["target"])


def _point_ids(layer: QgsVectorLayer) -> set[str]:
    field = likeliest_id_field(layer)
    return _ids(layer, layer.fields().lookupField(field)) if field else set()


def _ids(layer: QgsVectorLayer, index: int) -> set[str]:
    return {id_key(id_text(value), numeric=True) for value in _cells(layer, index)} - {""}


def _cells(layer: QgsVectorLayer, index: int) -> list[object]:
    return [each.attribute(index) for each in layer.getFeatures(QgsFeatureRequest().setLimit(_MOST_FEATURES))]
