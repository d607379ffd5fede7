"""Sorts the points and vertices that GDAL gives for a DXF by how likely they are to be marks."""

from __future__ import annotations

import math
from collections import Counter
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsMapLayer, QgsPointXY

from ...core.arrays import Array
from ...core.drawings.marks import Marks, rounded
from ...core.pairing.neighbours import Neighbours
from ...core.progress import silent
from ..layers.drawing_marks import drawing_marks
from ..layers.drawings import drawing_of
from ..layers.labels import is_text
from ..layers.points import id_text

_CURVES = ("AcDbCircle", "AcDbEllipse", "AcDbSpline")  # in GDAL's field SubClasses; an arc has the first
_ARC_STEP = math.radians(4.5)  # GDAL draws an arc with equal chords, about 4° apart at most
_MOST_CAD_LAYERS = 12  # that are searched one by one


class Entity(NamedTuple):
    """What GDAL says of the entity that a feature comes from."""

    handle: str
    cad_layer: str
    is_text: bool
    is_curve: bool

    @classmethod
    def of(cls, feature: QgsFeature) -> Entity:
        """Read a feature of a DXF, or of a copy that has its fields."""
        indexes = map(feature.fieldNameIndex, ("EntityHandle", "Layer", "SubClasses"))
        handle, cad_layer, classes = ("" if index < 0 else id_text(feature[index]) for index in indexes)
        return cls(handle, cad_layer, is_text(feature), any(name in classes for name in _CURVES))


def is_corner(points: Array, marks: Marks | None) -> Array:
    """The mask of the vertices (complex) that the file itself gives, outside its blocks."""
    return np.isin(rounded(points), marks.corners) if marks else np.zeros(len(points), dtype=bool)


def is_on_curve(points: Array, owner: Array, entities: list[Entity], marks: Marks | None) -> Array:
    """The mask of the vertices (complex) with which GDAL draws curves. `owner` indexes the `entities`.

    They are no corners. The 90 of a small circle make the plan seem so dense that nothing beats chance, and
    its first one lies beside the mark. Inside a block or a polyline, an arc is known by its equal chords.
    """
    is_inner = np.zeros(len(points), dtype=bool)
    is_inner[1:-1] = owner[:-2] == owner[2:]
    is_inside = is_inner & np.array([entity.is_curve for entity in entities])[owner]
    chords = np.diff(points)
    with np.errstate(all="ignore"):
        ratio = chords[1:] / chords[:-1]
        turn = np.abs(np.angle(ratio))
        is_regular = (np.abs(np.abs(ratio) - 1) < 1e-4) & (turn > 1e-4) & (turn < _ARC_STEP)
    is_inside[1:-1] |= is_inner[1:-1] & is_regular
    is_end = (np.roll(is_inside, 1) | np.roll(is_inside, -1)) & ~is_inside
    if marks is None:  # only the ends of a closed curve are known to be no corners
        ends = np.flatnonzero(is_end)
        closed = np.flatnonzero((np.abs(np.diff(points[ends])) < 1e-6) & (np.diff(owner[ends]) == 0))
        is_inside[ends[closed]] = is_inside[ends[closed + 1]] = True
        return is_inside
    return (is_inside | is_end) & ~is_corner(points, marks)


def symbol_centres(entities: dict[int, Entity], marks: Marks | None) -> tuple[Array, Array]:
    """The insertion points and the centres of circles, shaped (points, 3), and the feature id of each.

    They are those of the `entities`, which go by feature id. In a file without handles, they are those of
    the same CAD layers.
    """
    by_handle = {entity.handle: fid for fid, entity in reversed(entities.items())}
    by_layer = {entity.cad_layer: fid for fid, entity in reversed(entities.items())}
    points, owners = [], []
    for mark in marks.marks if marks else ():
        fid = by_handle.get(mark.handle) if mark.handle else by_layer.get(mark.cad_layer)
        if fid is not None and mark.kind != "POINT":
            plan, height = mark.point
            points.append((plan.real, plan.imag, height))
            owners.append(fid)
    return np.array(points).reshape(-1, 3), np.array(owners, dtype=int)


def clicked_mark(layer: QgsMapLayer, feature: QgsFeature, vertex: QgsPointXY) -> QgsPointXY:
    """The point that a click on a vertex means: in a DXF, a text's mark, or the centre of a round symbol."""
    drawing = drawing_of(layer)
    marks = drawing_marks(drawing, silent) if drawing else None
    if marks is None:
        return vertex
    entity = Entity.of(feature)
    if entity.is_text:
        mark = marks.of_text(vertex.x(), vertex.y())
        return QgsPointXY(mark[0].real, mark[0].imag) if mark else vertex
    points = np.array([complex(point.x(), point.y()) for point in feature.geometry().vertices()])
    on_curve = points[is_on_curve(points, np.zeros(len(points), dtype=int), [entity], marks)]
    centres, _ = symbol_centres({feature.id(): entity}, marks)
    is_symbol = len(centres) == 1 and complex(vertex.x(), vertex.y()) in on_curve
    return QgsPointXY(*centres[0, :2]) if is_symbol else vertex


def subsets(
    points: Array, rows: Array, is_likely: Array, cad_layers: list[str], radius: float
) -> list[Array]:
    """The subsets to search: all the likely points, those of each of the fullest CAD layers, then all.

    The `points` (complex) were merged within `radius` into those at `rows`, which the subsets index.
    """
    merged, distance = Neighbours(points[rows] - points[0], radius).nearest(points - points[0])
    is_likely = is_likely & np.isfinite(distance)
    names = np.array(cad_layers)
    fullest = Counter(names[is_likely].tolist()).most_common(_MOST_CAD_LAYERS)
    masks = [is_likely, *(is_likely & (names == name) for name, _ in fullest)]
    found = [*(np.unique(merged[mask]) for mask in masks), np.arange(len(rows))]
    return list({subset.tobytes(): subset for subset in found if len(subset)}.values())
