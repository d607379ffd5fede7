"""Guesses which fields hold heights, and whether two layers differ in height alone."""

from __future__ import annotations

import math
import re
from statistics import median

from qgis.core import QgsFeatureRequest, QgsMapLayer, QgsPoint, QgsVectorLayer, QgsWkbTypes

from .....core.lists import headings
from .....core.lists.numbers import parse_number
from ....layers.points import id_key, id_text
from ...likely_pairing import Pairing

Z = ""  # stands for the geometry's Z in a list of field names
_SAMPLE = 200  # features read to guess, so that a large layer does not delay the dock
_ELLIPSOIDAL = re.compile(r"^h$|(?i:ell|^he$|hauteur|gnss|gps|wgs)")
_LEVELLED = re.compile(r"^H$|(?i:alt|ortho|level|niv|ng[ft]|cote|elev)")
_MIN_GEOID_HEIGHT = 5.0  # metres; two heights that differ by more suggest a geoid, and not survey errors


def height_fields(layer: QgsVectorLayer) -> list[str]:
    """Z and the fields named like heights, from the likeliest ellipsoidal to the likeliest levelled."""
    first = next(layer.getFeatures(QgsFeatureRequest().setLimit(1)), None)
    if first is None:
        return []
    named = [name for name in layer.fields().names() if headings.find([name], headings.HEIGHT)]
    # An imported list keeps its other columns as text.
    values = {name: parse_number(id_text(first[name])) for name in named}
    fields = [name for name in named if values[name] is not None or layer.fields().field(name).isNumeric()]
    if first.hasGeometry() and QgsWkbTypes.hasZ(layer.wkbType()):
        z = first.geometry().vertexAt(0).z()
        fields = [Z, *(name for name in fields if values[name] != z)]
    return sorted(fields, key=lambda name: bool(_LEVELLED.search(name)) - bool(_ELLIPSOIDAL.search(name)))


def guess_height_options(source: QgsMapLayer | None, target: QgsMapLayer | None) -> dict[str, str | None]:
    """The height options of a fit from the source's ellipsoidal height to the target's levelled one."""
    first = height_fields(source)[:1] if isinstance(source, QgsVectorLayer) else []
    second = height_fields(target)[-1:] if isinstance(target, QgsVectorLayer) else []
    return {"SOURCE_HEIGHT": "".join(first) or None, "TARGET_HEIGHT": "".join(second) or None}


def differ_in_height_alone(pairing: Pairing) -> bool:
    """Whether paired points in one CRS differ in Z as by a geoid height, and by less in plan."""
    if pairing.target is None or not isinstance(pairing.source, QgsVectorLayer):
        return False
    first, second = _sample(pairing.source, pairing.source_id), _sample(pairing.target, pairing.target_id)
    pairs = [(first[key], second[key]) for key in first.keys() & second.keys()]
    in_height = [abs(one.z() - other.z()) for one, other in pairs if math.isfinite(one.z() - other.z())]
    in_plan = [one.distance(other) for one, other in pairs]
    return bool(in_height) and median(in_height) > max(_MIN_GEOID_HEIGHT, median(in_plan))


def _sample(layer: QgsVectorLayer, id_field: str) -> dict[str, QgsPoint]:
    features = layer.getFeatures(QgsFeatureRequest().setLimit(_SAMPLE))
    return {
        id_key(id_text(feature[id_field]), numeric=True): feature.geometry().vertexAt(0)
        for feature in features
        if id_field and feature.hasGeometry()
    }
