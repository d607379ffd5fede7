"""The closed polylines and the texts of a drawing's model space, in world coordinates x + iy."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from ..progress import Progress, silent
from .file import Drawing, reading
from .ocs import WORLD, Ocs
from .tags import Record, Tags

_CLOSED, _MESH = 1, 16 | 64  # flags of a polyline
_SPLINE_FRAME = 16  # the flag of a vertex that is not on the line
_SAME_VERTEX = 1e-6  # in the drawing's unit
_OTHER_LINES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
_UNICODE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")
_MTEXT_FORMAT = re.compile(r"\\[ACcFfHpQTW][^;]*;|\\[LlOoKk]|[{}]")


class Side(NamedTuple):
    """A side of an outline. It is an arc through `middle`, or straight if that is None."""

    start: complex
    middle: complex | None
    end: complex


class Text(NamedTuple):
    """A text on one line and without its formatting, at the point by which it is aligned."""

    cad_layer: str
    words: str
    position: complex


class Outlines(NamedTuple):
    """What `read_outlines` finds. What lies inside blocks is left out, but their attributes are texts."""

    closed: dict[str, list[list[Side]]]  # by CAD layer
    other_lines: Counter[str]  # how many lines of each CAD layer are not closed polylines
    texts: list[Text]
    in_blocks: Counter[str]  # how many closed polylines of each CAD layer are inside inserted blocks


def read_outlines(drawing: Drawing, progress: Progress = silent) -> Outlines:
    """Reads the model space. A polyline that ends where it starts counts as closed."""
    found = Outlines(defaultdict(list), Counter(), [], Counter())
    inserted: set[tuple[bytes, str]] = set()  # each block's name, with the CAD layer of its reference
    records = drawing.sections.get(b"ENTITIES", [])
    for row, record in enumerate(records):
        progress(row / len(records))
        with reading(record):
            if not record.tags.integer(67):  # 1 in paper space
                _add(drawing, record, found)
                if record.kind == "INSERT":
                    inserted.add((record.tags.text(2).upper(), _decoded(drawing, record.tags.text(8))))
        record.discard()
    _count_in_blocks(drawing, inserted, found.in_blocks)
    return found


def _count_in_blocks(drawing: Drawing, inserted: set[tuple[bytes, str]], counts: Counter[str]) -> None:
    """Counts each closed polyline of these blocks, and of those within them, once for each CAD layer."""
    pending = list(inserted)
    for name, outer_layer in pending:
        for record in drawing.blocks.get(name, ()):
            with reading(record):
                layer = _decoded(drawing, record.tags.text(8))
                layer = outer_layer if layer == "0" else layer  # layer 0 stands for that of the reference
                if record.kind in ("LWPOLYLINE", "POLYLINE") and _closed_sides(record):
                    counts[layer] += 1
                elif (
                    record.kind == "INSERT"
                    and (inner := (record.tags.text(2).upper(), layer)) not in inserted
                ):
                    inserted.add(inner)
                    pending.append(inner)


def _add(drawing: Drawing, record: Record, found: Outlines) -> None:
    layer = _decoded(drawing, record.tags.text(8))
    if record.kind in ("LWPOLYLINE", "POLYLINE") and (sides := _closed_sides(record)):
        found.closed[layer].append(sides)
    elif record.kind in ("LWPOLYLINE", "POLYLINE", *_OTHER_LINES):
        found.other_lines[layer] += 1
    elif record.kind in ("TEXT", "ATTRIB", "MTEXT"):
        tags = record.tags.split(101)[0]  # an embedded object repeats the codes
        words = _words(drawing, record.kind, tags)
        if words:
            found.texts.append(Text(layer, words, _position(record.kind, tags)))


def _closed_sides(record: Record) -> list[Side]:
    """The sides of a polyline, or none if it is open or encloses nothing."""
    if record.kind == "LWPOLYLINE":
        head, runs = record.tags, record.tags.split(10)[1:]
    else:
        head, *parts = record.tags.split(0)[1:]
        runs = [run for run in parts if run.first(10) and not run.integer(70) & _SPLINE_FRAME]
    points = [complex(run.number(10), run.number(20)) for run in runs]
    if not points or head.integer(70) & _MESH:
        return []
    if not head.integer(70) & _CLOSED and abs(points[0] - points[-1]) > _SAME_VERTEX:
        return []
    # Where a vertex is repeated, the side that leaves it has the bulge of the last copy.
    following = [*points[1:], points[0]]
    kept = [(a, run.number(42)) for a, b, run in zip(points, following, runs) if abs(a - b) > _SAME_VERTEX]
    ocs, elevation = _ocs(head), head.number(38, head.number(30))

    def world(point: complex) -> complex:
        return ocs.to_world(point.real, point.imag, elevation)[0]

    sides = []
    for (start, bulge), (end, _) in zip(kept, [*kept[1:], *kept[:1]]):
        # The bulge is the sagitta over half the chord, and is positive anticlockwise (DXF Reference).
        middle = (start + end) / 2 - 1j * bulge * (end - start) / 2
        is_arc = abs(bulge * (end - start)) > _SAME_VERTEX
        sides.append(Side(world(start), world(middle) if is_arc else None, world(end)))
    return sides if len(sides) > 2 or any(side.middle is not None for side in sides) else []


def _words(drawing: Drawing, kind: str, tags: Tags) -> str:
    text = _decoded(drawing, b"".join(tag.value_line.rstrip(b"\r") for tag in tags.all(1, 3)))
    if kind == "MTEXT":
        text = re.sub(r"\\[P~]", " ", _MTEXT_FORMAT.sub("", text))
    return " ".join(re.sub("%%[uUoO]", "", text).replace("%%d", "°").split())


def _position(kind: str, tags: Tags) -> complex:
    is_aligned = kind in ("TEXT", "ATTRIB") and (
        tags.integer(72) or tags.integer(73 if kind == "TEXT" else 74)
    )
    code = 11 if is_aligned and tags.first(11) else 10
    ocs = WORLD if kind == "MTEXT" else _ocs(tags)
    return ocs.to_world(tags.number(code), tags.number(code + 10), tags.number(code + 20))[0]


def _ocs(tags: Tags) -> Ocs:
    return Ocs.of(tags.number(210), tags.number(220), tags.number(230, 1))


def _decoded(drawing: Drawing, text: bytes) -> str:
    return _UNICODE.sub(lambda match: chr(int(match[1], 16)), drawing.decode(text))
