"""Where a drawing puts its survey marks and its corners, and which mark each text stands for.

A text is drawn beside its mark, so its own position must not be fitted. Positions are x + iy.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..pairing.neighbours import Neighbours, distinct_rows
from ..progress import Progress, silent
from .blocks import Blocks
from .entities import UnsupportedEntityError
from .file import Drawing, reading
from .geometry import Geometry
from .ocs import WORLD, Point
from .tags import Record

_TEXTS = ("TEXT", "MTEXT", "ATTRIB")
_SYMBOLS = ("POINT", "INSERT", "CIRCLE")
_LINES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "3DFACE")
_FITTED_CURVE = 2 | 4  # flags of a polyline whose vertices were computed, to make it smooth
_TEXT_REACH, _ATTRIBUTE_REACH = 5, 50  # the greatest distance from a mark, in heights of the text
_MARGIN = 3  # how many times farther from a text than its mark the next one must be
_MOST_COUPLES = 5_000_000  # of a text and a mark, compared at once
_DECIMALS = 6  # to which another reader's coordinates agree with ours


class Mark(NamedTuple):
    """A point entity, the insertion point of a block or the centre of a circle."""

    point: Point
    kind: str
    handle: str  # empty in some old files
    cad_layer: str
    outline: list[complex]  # of its symbol, with its own position

    @property
    def is_drawn(self) -> bool:
        """False for a block that holds only attributes, which may be inserted beside the true mark."""
        return self.kind != "INSERT" or len(self.outline) > 1


class Marks(NamedTuple):
    """What `read_marks` finds in the model space. It does not look inside blocks."""

    marks: list[Mark]
    corners: Array  # the vertices of lines and polylines, and the ends of arcs, as `rounded` gives them
    by_text: dict[complex, Point]  # by the `rounded` position of each text whose mark is certain

    def of_text(self, x: float, y: float) -> Point | None:
        """The mark of the text at this position, or None if it is in doubt."""
        return self.by_text.get(complex(rounded(np.array(complex(x, y)))))


class _Text(NamedTuple):
    positions: list[complex]  # its insertion point, then any point by which it is aligned
    height: float
    owner: Mark | None  # the block of an attribute

    @property
    def near_owner(self) -> Mark | None:
        """The block of an attribute, unless it is inserted too far away to be its mark."""
        if self.owner is None:
            return None
        distance = min(abs(position - self.owner.point[0]) for position in self.positions)
        return None if 0 < _ATTRIBUTE_REACH * self.height < distance else self.owner


def rounded(positions: Array) -> Array:
    """The positions, rounded so that they can be compared with those of `Marks`."""
    return np.round(positions, _DECIMALS)


def read_marks(drawing: Drawing, progress: Progress = silent) -> Marks:
    """Reads the marks, and finds that of each text.

    An attribute stands for the insertion point of its block. Any other text stands for the mark that is
    clearly the nearest, unless it lies inside that mark's symbol, as a number in a balloon does. So does
    an attribute of a block that draws nothing, if there is such a mark.
    """
    marks: list[Mark] = []
    corners: list[complex] = []
    texts: list[_Text] = []
    owner = None
    for record, geometry in _entities(drawing, progress):
        if record.kind != "ATTRIB":
            owner = None
        if geometry is None:
            continue
        if record.kind in _TEXTS:
            ocs = WORLD if record.kind == "MTEXT" else geometry.ocs
            triples = record.tags.triples(*((10,) if record.kind == "MTEXT" else (10, 11)))
            positions = [ocs.to_world(*triple.read())[0] for triple in triples]
            texts.append(_Text(positions, abs(record.tags.number(40)), owner))
        elif record.kind in _LINES:
            corners += _corners(record, geometry)
        elif mark := _mark(drawing, record, geometry):
            marks.append(mark)
            owner = mark if record.kind == "INSERT" else None
    by_text = _marks_of_texts([text for text in texts if text.positions], marks, progress)
    return Marks(marks, rounded(np.array(corners, dtype=complex)), by_text)


def _entities(drawing: Drawing, progress: Progress) -> Iterator[tuple[Record, Geometry | None]]:
    """Each entity, with its geometry if it is in the model space and of a kind that matters here."""
    records, blocks = drawing.sections.get(b"ENTITIES", []), Blocks(drawing, progress)
    for row, record in enumerate(records):
        progress(row / len(records))
        geometry = None
        with reading(record), suppress(UnsupportedEntityError):
            if record.kind in (*_TEXTS, *_SYMBOLS, *_LINES) and not record.tags.integer(67):
                geometry = blocks.geometry(record)
        yield record, geometry
        record.discard()


def _corners(record: Record, geometry: Geometry) -> list[complex]:
    if record.kind == "POLYLINE" and record.tags.integer(70) & _FITTED_CURVE:
        return []
    ends = [arc.points[end] for arc in geometry.arcs for end in (0, -1)]
    vertices = [] if record.kind == "ARC" else [vertex.point for vertex in geometry.vertices]
    return [plan for plan, _ in (*vertices, *ends)]


def _mark(drawing: Drawing, record: Record, geometry: Geometry) -> Mark | None:
    """The mark of a symbol. A block that is drawn far from its insertion point has none."""
    tags = record.tags
    if record.kind == "INSERT" and geometry.centre:
        return None
    ocs = WORLD if record.kind == "POINT" else geometry.ocs
    point = ocs.to_world(tags.number(10), tags.number(20), tags.number(30, geometry.elevation))
    outline = [plan for plan, _ in geometry.points()]
    return Mark(point, record.kind, tags.text(5).decode("latin-1"), drawing.decode(tags.text(8)), outline)


def _marks_of_texts(texts: list[_Text], marks: list[Mark], progress: Progress) -> dict[complex, Point]:
    free = [text for text in texts if text.height and not (text.owner and text.owner.is_drawn)]
    drawn = [mark for mark in marks if mark.is_drawn]
    nearest = dict(zip(map(id, free), _nearest_marks(free, drawn, progress)))
    found = [(text, nearest.get(id(text)) or text.near_owner) for text in texts]
    by_text: dict[complex, Point | None] = {}
    for text, mark in found:
        point = mark.point if mark else None
        for position in rounded(np.array(text.positions)).tolist():
            by_text[position] = point if by_text.get(position, point) == point else None
    return {position: point for position, point in by_text.items() if point}


def _nearest_marks(texts: list[_Text], marks: list[Mark], progress: Progress) -> list[Mark | None]:
    """For each text, the mark that is within its reach and clearly the nearest, or None."""
    found: list[Mark | None] = [None] * len(texts)
    if not texts or not marks:
        return found
    positions = np.array([text.positions[0] for text in texts])
    reach = _TEXT_REACH * np.array([text.height for text in texts])
    marks = sorted(marks, key=lambda mark: _SYMBOLS.index(mark.kind))  # a point's Z is the likeliest height
    points = np.array([mark.point[0] for mark in marks])
    size = float(np.median(np.abs(points - points[0]))) or 1.0
    same_mark = min(float(np.median(reach)), size / 50) / 1000  # a point in a circle is one mark
    distinct = distinct_rows(points, same_mark)
    powers = np.ceil(np.log2(_MARGIN * reach))  # a title must not widen the search for every small text
    for power in np.unique(powers):
        neighbours, same = Neighbours(points[distinct], 2.0**power), np.flatnonzero(powers == power)
        for rows in np.array_split(same, 1 + len(same) * len(distinct) // _MOST_COUPLES):
            progress(1)
            text, mark, distance = neighbours.within(positions[rows])
            least = np.full(len(rows), np.inf)
            np.minimum.at(least, text, distance)
            is_close = distance <= _MARGIN * least[text]
            is_alone = np.bincount(text[is_close], minlength=len(rows))[text] == 1
            is_certain = is_close & is_alone & (distance <= reach[rows][text])
            for row, nearest in zip(rows[text[is_certain]], distinct[mark[is_certain]]):
                found[row] = None if _is_inside(positions[row], marks[nearest].outline) else marks[nearest]
    return found


def _is_inside(position: complex, outline: list[complex]) -> bool:
    """Whether a position is inside the ellipse that the bounding box of an outline encloses."""
    xs, ys = [point.real for point in outline], [point.imag for point in outline]
    if not outline or min(xs) == max(xs) or min(ys) == max(ys):
        return False
    x, y = (
        (2 * own - min(values) - max(values)) / (max(values) - min(values))
        for own, values in ((position.real, xs), (position.imag, ys))
    )
    return bool(x * x + y * y < 1)
