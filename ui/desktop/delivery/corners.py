"""The corners of parcels, each listed once, under the name of its mark if it has one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPoint,
    QgsRectangle,
    QgsSpatialIndex,
    QgsVertexId,
    QgsWkbTypes,
)

from ....core.messages import tr
from ...fitting.result import FitResult
from ...layers.fields import Column, LayerDefinition, Schema
from ...layers.sink import LayerContent
from .listed_points import pair_remarks

# Vertices are one corner if they agree to these decimals of a projected unit or of an angle: about 1 mm.
# A mark is on a corner if it agrees to one decimal less.
_LENGTH_DECIMALS, _ANGLE_DECIMALS = 3, 8


class Mark(NamedTuple):
    """A survey mark, at its position x + iy before the transformation. Its name or remark may be empty."""

    name: str
    position: complex
    remark: str = ""


def paired_marks(result: FitResult) -> list[Mark]:
    """The paired points of the source, under the names that the target gives them."""
    remarks = pair_remarks(result)
    return [
        Mark("" if name.startswith("#") else name, complex(x, y), remarks.get(row, ""))
        for row, (name, (x, y, _)) in enumerate(zip(result.pairs.target_ids, result.pairs.source.tolist()))
    ]


class Corners:
    """Names the vertices of parcels in `crs`, which were in `old_crs` before the transformation.

    A corner takes the name of the first of the `marks` that is on it, unless another corner has that name.
    The others are C1, C2 and so on, and the middles of arcs M1, M2 and so on. A corner also takes the first
    remark of the marks that are on it.
    """

    def __init__(
        self, marks: Sequence[Mark], old_crs: QgsCoordinateReferenceSystem, crs: QgsCoordinateReferenceSystem
    ) -> None:
        self._crs, self._reach = crs, 10.0 ** (1 - _decimals(old_crs))
        self._marks = marks
        self._remarks: dict[str, str] = {}  # by the corner's name
        self._index = QgsSpatialIndex()
        for row, (_, at, _) in enumerate(marks):
            self._index.addFeature(row, QgsRectangle(at.real, at.imag, at.real, at.imag))
        self._free_names = {letter: self._numbered(letter) for letter in "CM"}
        self._taken: set[str] = set()
        self._listed: dict[tuple[float, float], tuple[str, QgsGeometry, bool]] = {}

    def add(self, old_shape: QgsGeometry, shape: QgsGeometry) -> list[str]:
        """List the vertices of a transformed parcel, and return their names in order."""
        decimals, names = _decimals(self._crs), []
        old, new = list(old_shape.vertices()), list(_vertices(shape))
        for row, (vertex, is_on_arc) in enumerate(new):
            key = round(vertex.x(), decimals), round(vertex.y(), decimals)
            if key not in self._listed:
                marks = self._marks_at(old[row]) if len(old) == len(new) else []
                name = next((each.name for each in marks if each.name and each.name not in self._taken), "")
                name = name or next(self._free_names["M" if is_on_arc else "C"])
                self._taken.add(name)
                self._remarks[name] = next((each.remark for each in marks if each.remark), "")
                self._listed[key] = name, QgsGeometry(vertex), is_on_arc
            names.append(self._listed[key][0])
        return list(dict.fromkeys(names))

    def content(self, has_z: bool) -> LayerContent:
        """The corners as a layer of points, with fields for the middles of arcs and for remarks, if any."""
        listed = self._listed.values()
        columns = {"id": [name for name, _, _ in listed]}
        if any(is_on_arc for _, _, is_on_arc in listed):
            columns["Code"] = [tr("Middle of an arc") if is_on_arc else "" for _, _, is_on_arc in listed]
        if any(self._remarks.values()):
            columns[tr("Remark")] = [self._remarks[name] for name in columns["id"]]
        kind = QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point
        layout = LayerDefinition(Schema([Column(name, kind=str) for name in columns]), kind, self._crs)
        points = [point if has_z else QgsGeometry.fromPointXY(point.asPoint()) for _, point, _ in listed]
        return LayerContent(layout, points, list(columns.values()))

    def _marks_at(self, vertex: QgsPoint) -> list[Mark]:
        x, y, reach = vertex.x(), vertex.y(), self._reach
        rows = sorted(self._index.intersects(QgsRectangle(x - reach, y - reach, x + reach, y + reach)))
        return [self._marks[row] for row in rows]

    def _numbered(self, letter: str) -> Iterator[str]:
        reserved = {mark.name for mark in self._marks}
        return (name for number in count(1) if (name := f"{letter}{number}") not in reserved)


def _decimals(crs: QgsCoordinateReferenceSystem) -> int:
    return _ANGLE_DECIMALS if crs.isGeographic() else _LENGTH_DECIMALS


def _vertices(shape: QgsGeometry) -> Iterator[tuple[QgsPoint, bool]]:
    """Each vertex, and whether it is the middle point that defines an arc."""
    place = QgsVertexId()
    while not shape.isNull():
        exists, vertex = shape.constGet().nextVertex(place)
        if not exists:
            return
        yield vertex, place.type == Qgis.VertexType.Curve
