"""The parcels of a DXF: the closed polylines of one CAD layer, each numbered by the text inside it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from qgis.core import (
    QgsCircularString,
    QgsCompoundCurve,
    QgsCoordinateReferenceSystem,
    QgsCurvePolygon,
    QgsGeometry,
    QgsLineString,
    QgsPoint,
    QgsSpatialIndex,
    QgsWkbTypes,
)

from ....core.drawings.file import Drawing, check_size
from ....core.drawings.outlines import Side, Text, read_outlines
from ....core.messages import listing, tr
from ....core.progress import Progress
from ...bindings.files import read_input_file
from ...layers.fields import Column, LayerDefinition, Schema
from ...layers.sink import LayerContent

NUMBER_FIELD = "parcel"


class DrawnParcels(NamedTuple):
    """The closed polylines of a CAD layer. A number is empty unless exactly one text lies inside."""

    cad_layer: str
    shapes: list[QgsGeometry]
    numbers: list[str]
    others: int  # the lines of that layer that are not closed polylines

    @property
    def numbered(self) -> int:
        """How many have a number."""
        return sum(map(bool, self.numbers))

    def content(self, crs: QgsCoordinateReferenceSystem) -> LayerContent:
        """The parcels as a layer. Those without a number are called #1, #2 and so on."""
        unnumbered = iter(range(1, len(self.numbers) + 1))
        numbers = [number or f"#{next(unnumbered)}" for number in self.numbers]
        has_arcs = any(QgsWkbTypes.isCurvedType(shape.wkbType()) for shape in self.shapes)
        kind = QgsWkbTypes.Type.CurvePolygon if has_arcs else QgsWkbTypes.Type.Polygon
        shapes = [shape.coerceToType(kind)[0] for shape in self.shapes]
        return LayerContent(
            LayerDefinition(Schema([Column(NUMBER_FIELD, kind=str)]), kind, crs), shapes, [numbers]
        )

    def warnings(self) -> Iterator[str]:
        """What the surveyor should check in the drawing."""
        if self.others:
            yield tr(
                "Lines in “{layer}” that are not closed polylines, and so are not parcels: {count}.",
                layer=self.cad_layer,
                count=self.others,
            )
        if missing := len(self.numbers) - self.numbered:
            yield tr(
                "Parcels that hold no number, or several, and are called #1, #2 and so on: {count}.",
                count=missing,
            )
        if repeated := [number for number, count in Counter(self.numbers).items() if number and count > 1]:
            yield tr("Several parcels have the same number: {numbers}.", numbers=listing(repeated))


def read_parcels(path: Path, progress: Progress) -> list[DrawnParcels]:
    """The closed polylines of each CAD layer that has some, those with the most numbers first."""
    outlines = read_outlines(Drawing(read_input_file(path, check_size), progress), progress)
    found = []
    for name, closed in outlines.closed.items():
        shapes = list(map(_polygon, closed))
        numbers = _numbers(shapes, outlines.texts, progress)
        found.append(DrawnParcels(name, shapes, numbers, outlines.other_lines[name]))
    # A number may stand inside a building too, so of two layers with as many, the larger shapes are parcels.
    return sorted(found, key=lambda each: (-each.numbered, -sum(shape.area() for shape in each.shapes)))


def _polygon(sides: list[Side]) -> QgsGeometry:
    ring = QgsCompoundCurve()
    for side in sides:
        points = [QgsPoint(point.real, point.imag) for point in side if point is not None]
        ring.addCurve(QgsLineString(points) if side.middle is None else QgsCircularString(*points))
    has_arcs = ring.hasCurvedSegments()
    polygon = QgsCurvePolygon()
    polygon.setExteriorRing(ring)
    return QgsGeometry(polygon if has_arcs else polygon.toPolygon())


def _numbers(shapes: list[QgsGeometry], texts: list[Text], progress: Progress) -> list[str]:
    """The text inside each shape, from the CAD layer that gives the most shapes a text of their own."""
    index = QgsSpatialIndex()
    for row, shape in enumerate(shapes):
        index.addFeature(row, shape.boundingBox())
    inside: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    for text in texts:
        progress(0)
        point = QgsGeometry(QgsPoint(text.position.real, text.position.imag))
        for row in index.intersects(point.boundingBox()):
            if shapes[row].contains(point):
                inside[text.cad_layer][row].add(text.words)
    choices = [
        [next(iter(found[row])) if len(found[row]) == 1 else "" for row in range(len(shapes))]
        for found in inside.values()
    ]
    # Areas and owners are written in parcels too. The numbers are the shortest texts.
    return max(
        choices,
        key=lambda numbers: (len(set(numbers) - {""}), -len("".join(numbers))),
        default=[""] * len(shapes),
    )
