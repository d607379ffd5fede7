"""The parcels of a DXF: the closed polylines of one CAD layer, each numbered by the text inside it."""

from __future__ import annotations

import re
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
    QgsPointXY,
    QgsRectangle,
    QgsSpatialIndex,
    QgsWkbTypes,
)

from ....core.drawings.file import Drawing, check_size
from ....core.drawings.outlines import Side, Text, read_outlines
from ....core.messages import listing, tr
from ....core.progress import Progress
from ...bindings.files import read_input_file
from ...layers.drawing_marks import drawing_marks
from ...layers.fields import Column, LayerDefinition, Schema
from ...layers.sink import LayerContent
from .corners import Mark

NUMBER_FIELD = "parcel"
_ON_CORNER = 0.01  # in the drawing's unit
_NEAR_CORNER = 0.15  # of the side of a square with the parcel's area
_HEIGHT = re.compile(r"[-+]?\d+[.,]\d+( ?m)?")


class DrawnParcels(NamedTuple):
    """The closed polylines of a CAD layer. Their numbers are the texts of `text_layer`."""

    cad_layer: str
    shapes: list[QgsGeometry]
    # By CAD layer, the likeliest first. A number is empty unless exactly one text lies inside.
    numberings: dict[str, list[str]]
    text_layer: str | None
    marks: list[Mark]  # the marks on their corners, each named by its text
    others: int  # the lines of that layer that are not closed polylines
    in_blocks: int  # its closed polylines inside blocks
    enclosing: list[int]  # the rows of the shapes that have another inside them

    @property
    def numbers(self) -> list[str]:
        """The number of each, which may be empty."""
        return [""] * len(self.shapes) if self.text_layer is None else self.numberings[self.text_layer]

    @property
    def likely_text_layers(self) -> list[str]:
        """The CAD layers that give most of them a number."""
        return [name for name, each in self.numberings.items() if 2 * sum(map(bool, each)) > len(each)]

    @property
    def numbered(self) -> int:
        """How many have a number."""
        return sum(map(bool, self.numbers))

    @property
    def names(self) -> list[str]:
        """The numbers, with #1, #2 and so on for the parcels that have none."""
        unnumbered = iter(range(1, len(self.numbers) + 1))
        return [number or f"#{next(unnumbered)}" for number in self.numbers]

    def content(self, crs: QgsCoordinateReferenceSystem) -> LayerContent:
        """The parcels as a layer."""
        has_arcs = any(QgsWkbTypes.isCurvedType(shape.wkbType()) for shape in self.shapes)
        kind = QgsWkbTypes.Type.CurvePolygon if has_arcs else QgsWkbTypes.Type.Polygon
        shapes = [shape.coerceToType(kind)[0] for shape in self.shapes]
        return LayerContent(
            LayerDefinition(Schema([Column(NUMBER_FIELD, kind=str)]), kind, crs), shapes, [self.names]
        )

    def warnings(self) -> Iterator[str]:
        """What the surveyor should check in the drawing."""
        if self.others:
            yield tr(
                "Lines in “{layer}” that are not closed polylines, and so are not parcels: {count}.",
                layer=self.cad_layer,
                count=self.others,
            )
        if self.in_blocks:
            yield tr(
                "Closed polylines of “{layer}” that are inside blocks, and so are not parcels: {count}. If "
                "they should be, explode the blocks in a CAD program.",
                layer=self.cad_layer,
                count=self.in_blocks,
            )
        if self.enclosing:
            names = self.names
            yield tr(
                "These parcels have another closed polyline inside them, whose area is not subtracted from "
                "theirs: {numbers}.",
                numbers=listing([names[row] for row in self.enclosing]),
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
    mark_of = _marks_of(outlines.texts, path, progress) if outlines.closed else {}
    found = []
    for name, closed in outlines.closed.items():
        shapes = list(map(_polygon, closed))
        index = QgsSpatialIndex()
        for row, shape in enumerate(shapes):
            index.addFeature(row, shape.boundingBox())
        texts, marks = _without_marks(outlines.texts, mark_of, shapes, index, progress)
        numberings = _numberings(shapes, index, texts, progress)
        left_out = outlines.other_lines[name], outlines.in_blocks[name], _enclosing(shapes, index, progress)
        found.append(DrawnParcels(name, shapes, numberings, next(iter(numberings), None), marks, *left_out))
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


def _enclosing(shapes: list[QgsGeometry], index: QgsSpatialIndex, progress: Progress) -> list[int]:
    """The rows of the shapes that have another inside them, or a copy of themselves."""
    rows = set()
    for inner, shape in enumerate(shapes):
        progress(0)
        box = shape.boundingBox()
        for row in index.intersects(box):
            if row != inner and shapes[row].boundingBox().contains(box) and shapes[row].contains(shape):
                rows.add(row)
    return sorted(rows)


def _marks_of(texts: list[Text], path: Path, progress: Progress) -> dict[Text, complex]:
    """The position of the mark of each text that certainly has one."""
    marks = drawing_marks(path, progress)
    points = (marks.of_text(text.position.real, text.position.imag) if marks else None for text in texts)
    return {text: point[0] for text, point in zip(texts, points) if point}


def _without_marks(
    texts: list[Text],
    mark_of: dict[Text, complex],
    shapes: list[QgsGeometry],
    index: QgsSpatialIndex,
    progress: Progress,
) -> tuple[list[Text], list[Mark]]:
    """The texts that belong to no mark on a corner, and the marks that the other texts name.

    A height, or a code that several marks have, is no name.
    """
    in_all, with_mark = (Counter(text.cad_layer for text in each) for each in (texts, mark_of))
    taken = {}
    for text, at in mark_of.items():
        progress(0)
        box = QgsRectangle(at.real, at.imag, at.real, at.imag).buffered(_ON_CORNER)
        around = [
            shapes[row] for row in index.intersects(box) if _corner_distance(shapes[row], at) < _ON_CORNER
        ]
        # A parcel's number may be within reach of a mark too, but most texts of its CAD layer are not.
        is_usual = 2 * with_mark[text.cad_layer] > in_all[text.cad_layer]
        if any(
            is_usual or abs(text.position - at) < _NEAR_CORNER * abs(each.area()) ** 0.5 for each in around
        ):
            taken[text] = Mark(text.words, at)
    counts = Counter(mark.name for mark in set(taken.values()))
    names = [text for text in taken if counts[text.words] == 1 and not _HEIGHT.fullmatch(text.words)]
    named = Counter(text.cad_layer for text in names)
    names.sort(key=lambda text: -named[text.cad_layer])  # a mark takes the first of its texts
    return [text for text in texts if text not in taken], [taken[text] for text in names]


def _numberings(
    shapes: list[QgsGeometry], index: QgsSpatialIndex, texts: list[Text], progress: Progress
) -> dict[str, list[str]]:
    """For each CAD layer, the one text inside each shape. A text inside several belongs to the smallest."""
    inside: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    central: set[tuple[str, str]] = set()  # the CAD layer and the words of each text that is far from corners
    for text in texts:
        progress(0)
        point = QgsGeometry(QgsPoint(text.position.real, text.position.imag))
        if rows := [row for row in index.intersects(point.boundingBox()) if shapes[row].contains(point)]:
            area, row = min((shapes[row].area(), row) for row in rows)
            inside[text.cad_layer][row].add(text.words)
            if _corner_distance(shapes[row], text.position) > _NEAR_CORNER * abs(area) ** 0.5:
                central.add((text.cad_layer, text.words))
    numberings = {
        layer: [next(iter(found[row])) if len(found[row]) == 1 else "" for row in range(len(shapes))]
        for layer, found in inside.items()
    }

    def likelihood(layer: str) -> tuple[int, int]:
        # A text at a corner names a mark. Areas and owners are written in parcels too, but are longer.
        numbers = set(numberings[layer]) - {""}
        return sum(1 + ((layer, number) in central) for number in numbers), -len("".join(numbers))

    likeliest_first = sorted(numberings, key=likelihood, reverse=True)
    return {layer: numberings[layer] for layer in likeliest_first if any(numberings[layer])}


def _corner_distance(shape: QgsGeometry, point: complex) -> float:
    return float(shape.closestVertexWithContext(QgsPointXY(point.real, point.imag))[0] ** 0.5)
