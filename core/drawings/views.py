"""What follows the entities of a transformed drawing: its extents, its views and its viewports."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ..errors import CanevasError
from .file import Drawing, reading
from .moving import Similarity, Transform, local_similarities
from .tags import Record, Tags

Corner = tuple[float, float, float]


class _ViewCodes(NamedTuple):
    centre: int  # in display coordinates: from the target, and rotated by the twist
    target: int
    direction: int
    sizes: tuple[int, ...]
    twist: int


_VIEW_CODES = {
    "VPORT": _ViewCodes(12, 17, 16, (40,), 51),
    "VIEW": _ViewCodes(10, 12, 11, (40, 41), 50),
    "VIEWPORT": _ViewCodes(12, 17, 16, (45,), 51),
}


def set_extents(drawing: Drawing, lowest: Corner, highest: Corner) -> None:
    """Sets the extents and the limits of model space, in the header and in its layout."""
    with drawing.reading_header():
        for names, corner in (((b"$EXTMIN", b"$LIMMIN"), lowest), ((b"$EXTMAX", b"$LIMMAX"), highest)):
            for name in names:
                for triple in drawing.variable(name).triples(10):
                    triple.write(*corner)
    for record in drawing.sections.get(b"OBJECTS", []):
        if record.kind == "LAYOUT":
            with reading(record):
                layout = record.tags.split(100)[-1]
                if layout.text(1).upper() == b"MODEL":
                    for codes, corner in (((10, 14), lowest), ((11, 15), highest)):
                        for triple in layout.triples(*codes):
                            triple.write(*corner)
                record.save()


def adapt_header(drawing: Drawing, overall: Similarity) -> None:
    """Moves the drawing's base point, unless it is the origin, and rescales its line types and symbols."""
    with drawing.reading_header():
        for triple in drawing.variable(b"$INSBASE").triples(10):
            x, y, z = triple.read()
            if x or y:
                plan, _ = overall((complex(x, y), z))
                triple.write(plan.real, plan.imag, z)
        for name in (b"$LTSCALE", b"$PDSIZE", b"$TEXTSIZE") if overall.rescales else ():
            for tag in drawing.variable(name).all(40):
                if tag.number > 0:  # a negative size is a share of the screen
                    tag.number *= abs(overall.k)


def move_views(drawing: Drawing, transform: Transform, overall: Similarity) -> Iterator[Record]:
    """Points the views and the viewports at what they showed before, and yields those that it cannot.

    A viewport keeps its place on the paper, and is twisted so that the sheet looks as it did.
    """
    views = [record for record in drawing.sections.get(b"TABLES", []) if record.kind in ("VPORT", "VIEW")]
    for records in (drawing.sections.get(b"ENTITIES", []), *drawing.blocks.values()):
        viewports = [record for record in records if record.kind == "VIEWPORT"]
        for index, record in enumerate(viewports):
            with reading(record):
                if index or record.tags.integer(69) > 1:  # the first is the view of the paper itself
                    views.append(record)
    for record in views:
        with reading(record):
            is_of_paper = record.kind == "VIEW" and record.tags.integer(70) & 1
            if not (is_of_paper or _move_view(record, record.tags, transform, overall)):
                yield record
            record.save()


def _move_view(record: Record, tags: Tags, transform: Transform, overall: Similarity) -> bool:
    codes = _VIEW_CODES[record.kind]
    centres = tags.triples(codes.centre)
    if not centres:  # a viewport of release 12 has its view in extended data
        return False
    if tags.number(codes.direction) or tags.number(codes.direction + 10):  # it is no plan view
        return False
    target = complex(tags.number(codes.target), tags.number(codes.target + 10))
    twist = record.with_default(codes.twist, 0.0, codes.sizes, tags)
    seen = target + complex(*centres[0].read()[:2]) / cmath.rect(1, math.radians(twist.number))
    similarity = overall
    with suppress(CanevasError):  # a view may look far from the entities, where a polynomial mirrors
        similarity = local_similarities(transform, [(seen, 0.0)])[0] or overall
    if record.kind == "VIEWPORT":
        twist.number -= math.degrees(cmath.phase(similarity.k))
    centre = (similarity((seen, 0.0))[0] - target) * cmath.rect(1, math.radians(twist.number))
    centres[0].write(centre.real, centre.imag)
    for tag in tags.all(*codes.sizes):
        tag.number *= abs(similarity.k)
    return True
