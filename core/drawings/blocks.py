"""The extent of a block, which says where a reference to it is drawn."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ..progress import Progress
from .entities import UnsupportedEntityError, read_geometry
from .file import Drawing, reading
from .geometry import Geometry
from .ocs import Point
from .tags import Record

_EXTERNAL = 4  # the flag of a block that is in another file
_DEEPEST = 50  # blocks within blocks


def _box_corners(points: Sequence[complex]) -> list[complex]:
    """The corners of the bounding box of points x + iy, from the lower left to the upper right."""
    if not points:
        return []
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return [complex(x, y) for x in (min(xs), max(xs)) for y in (min(ys), max(ys))]


class _Box(NamedTuple):
    """The bounding box of a block, from its base point."""

    corners: Sequence[complex] = ()
    heights: Sequence[float] = ()  # the lowest and the highest


class Blocks:
    """The blocks of a drawing, each measured once. `progress` is called with 0, so that it may cancel."""

    def __init__(self, drawing: Drawing, progress: Progress) -> None:
        self._definitions = drawing.blocks
        self._progress = progress
        self._boxes: dict[bytes, _Box] = {}

    def is_external(self, reference: Record) -> bool:
        """Whether an INSERT refers to another file."""
        block = self._definitions.get(reference.tags.text(2).upper())
        return bool(block and block[0].tags.integer(70) & _EXTERNAL)

    def geometry(self, record: Record, depth: int = 0) -> Geometry:
        """The geometry of an entity. That of an INSERT gets the corners of its block as an outline.

        A block that is drawn in map coordinates is often inserted at 0, 0, far from its content. Its anchor
        is then the centre of that content.
        """
        geometry = read_geometry(record)
        if record.kind != "INSERT" or not geometry.vertices:
            return geometry
        tags, insertion = record.tags, geometry.vertices[0]
        x, y, z = geometry.ocs.from_world(insertion.point)
        rotation = cmath.rect(1, math.radians(tags.number(50)))
        last_cell = complex(
            max(tags.integer(70) - 1, 0) * tags.number(44), max(tags.integer(71) - 1, 0) * tags.number(45)
        )
        box = self._box_of(tags.text(2).upper(), depth)
        scaled = [
            complex(corner.real * tags.number(41), corner.imag * tags.number(42)) + cell
            for corner in box.corners
            for cell in {0j, last_cell}
        ]
        corners = [complex(x, y) + rotation * corner for corner in _box_corners(scaled)]
        geometry.holds_heights = any(box.heights)
        for height in {z + height * tags.number(43) for height in box.heights}:
            geometry.outline += [geometry.ocs.to_world(each.real, each.imag, height) for each in corners]
        if corners:
            centre = (corners[0] + corners[-1]) / 2
            if abs(centre - complex(x, y)) > 2 * abs(corners[-1] - corners[0]):
                geometry.centre = geometry.ocs.to_world(centre.real, centre.imag, z)
                geometry.attached.append(geometry.vertices.pop(0))
        return geometry

    def _box_of(self, name: bytes, depth: int) -> _Box:
        if name not in self._boxes and name in self._definitions and depth < _DEEPEST:
            self._boxes[name] = _Box()  # in case it contains itself
            head, *records = self._definitions[name]
            points: list[Point] = []
            for record in records:
                self._progress(0)
                with reading(record), suppress(UnsupportedEntityError):
                    if record.kind != "ATTDEF":  # a template, which is not drawn
                        points += self.geometry(record, depth + 1).points()
                record.discard()
            with reading(head):
                base, level = complex(head.tags.number(10), head.tags.number(20)), head.tags.number(30)
            if heights := [height - level for _, height in points]:
                corners = _box_corners([plan - base for plan, _ in points])
                self._boxes[name] = _Box(corners, (min(heights), max(heights)))
        return self._boxes.get(name, _Box())
