"""The values of an entity that depend on the coordinates, sorted by how they transform."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from .ocs import WORLD, Ocs, Point
from .tags import Record, Tag, Tags, Triple

_CIRCLE = [cmath.rect(1, step * math.pi / 4) for step in range(8)]
_SHORTEST_CHORD = 0.01  # drawing units; a shorter one gives too weak a rotation and scale


class Position(NamedTuple):
    """A point or a vector of an entity: its tags, and its value in world coordinates."""

    tags: Triple
    point: Point
    in_ocs: bool


class Arc(NamedTuple):
    """A circular arc, by points along it from one end to the other.

    One that is given by its `centre` has the tags of its radius and angles too. A polyline's has only its
    bulge, which a similarity does not change.
    """

    points: list[Point]
    centre: Position | None = None
    radii: Sequence[Tag] = ()
    angles: Sequence[tuple[Tag, float]] = ()


class Geometry:
    """What is to be rewritten in one record. The functions of `entities.py` fill it.

    Each of the `vertices` goes through the transformation itself. All else takes the entity's local
    similarity, which is that of the transformation at its `anchor`.
    """

    def __init__(self, record: Record) -> None:
        self.record = record
        self.ocs = WORLD
        self.extrusion: Triple | None = None
        self.elevation = 0.0  # the z in the OCS of the points that have none
        self.elevations: list[Tag] = []  # the tags that hold it
        self.vertices: list[Position] = []
        self.attached: list[Position] = []  # points that keep their place relative to the anchor
        self.vectors: list[Position] = []
        self.directions: list[Position] = []  # vectors that keep their length
        self.lengths: list[Tag] = []
        self.z_scales: list[Tag] = []  # of a block
        self.holds_heights = False  # true for a block with Z values, which a scale factor must not alter
        self.angles: list[tuple[Tag, float]] = []  # each with its units in a counterclockwise radian
        self.formatted_texts: list[Tag] = []  # which may set heights of their own
        self.arcs: list[Arc] = []
        self.outline: list[Point] = []  # points of a shape that moves as a whole, such as a circle
        self.centre: Point | None = None  # the anchor, if that is not the first vertex

    @property
    def anchor(self) -> Point | None:
        """The point at which the similarity is taken. None if the entity has no point at all."""
        if self.centre:
            return self.centre
        if self.vertices:
            return self.vertices[0].point
        return self.arcs[0].points[0] if self.arcs else None

    def points(self) -> list[Point]:
        """The vertices, the outline, then the points of each arc."""
        on_arcs = [point for arc in self.arcs for point in arc.points]
        return [vertex.point for vertex in self.vertices] + self.outline + on_arcs

    def set_plane(self, tags: Tags, elevation: Tag | None = None) -> None:
        """Reads the extrusion direction, which defines the OCS, and takes the tag of the elevation."""
        for extrusion in tags.triples(210)[:1]:
            self.extrusion, self.ocs = extrusion, Ocs.of(*extrusion.read())
        if elevation:
            self.elevation = elevation.number
            self.elevations.append(elevation)

    def in_world(self, tags: Tags, *codes: int) -> list[Position]:
        """The points or vectors of these codes, which are in world coordinates."""
        return [Position(triple, WORLD.to_world(*triple.read()), False) for triple in tags.triples(*codes)]

    def in_ocs(self, tags: Tags, *codes: int) -> list[Position]:
        """The points of these codes, which are in the OCS."""
        return [self.ocs_point(triple) for triple in tags.triples(*codes)]

    def ocs_point(self, triple: Triple) -> Position:
        """A point in the OCS."""
        return Position(triple, self.ocs.to_world(*triple.read(self.elevation)), True)

    def ocs_vector(self, triple: Triple) -> Position:
        """A vector in the OCS."""
        return Position(triple, self.ocs.to_world(*triple.read()), True)

    def add_degrees(self, *tags: Tag) -> None:
        """Adds angles in degrees, which count counterclockwise from the x axis of the OCS."""
        self.angles += [(tag, math.degrees(1)) for tag in tags]

    def add_circle(self, centre: Position, radius: float) -> None:
        """Adds the outline of a circle in the plane of the entity."""
        x, y, z = self.ocs.from_world(centre.point)
        self.outline += self._in_plane([complex(x, y) + radius * step for step in _CIRCLE], z)

    def add_arc(self, tags: Tags, sense: int = 1) -> None:
        """Adds an arc by its centre 10, its radius 40 and its angles 50 and 51. A `sense` of −1 is clockwise.

        An arc that is nearly a circle, or nearly a point, is added as a circle.
        """
        radius, start = tags.number(40), math.radians(tags.number(50))
        sweep = math.radians((tags.number(51) - tags.number(50)) % 360)
        angles = [(tag, sense * math.degrees(1)) for tag in tags.all(50, 51)]
        for centre in self.in_ocs(tags, 10)[:1]:
            if sweep > 1.5 * math.pi or 2 * radius * math.sin(sweep / 2) < _SHORTEST_CHORD:
                self.vertices.append(centre)
                self.lengths += tags.all(40)
                self.angles += angles
                self.add_circle(centre, radius)
                continue
            x, y, z = self.ocs.from_world(centre.point)
            along = [complex(x, y) + cmath.rect(radius, sense * (start + sweep * i / 4)) for i in range(5)]
            self.arcs.append(Arc(self._in_plane(along, z), centre, tags.all(40), angles))

    def add_polyline(self, vertices: list[Position], bulges: list[float], is_closed: bool) -> None:
        """Adds the vertices of a planar polyline, and an arc for each segment that has a bulge.

        The bulge b is the tangent of a quarter of the arc's angle, so the middle of the arc from A to B is
        (A + B)/2 − i·b·(B − A)/2.
        """
        self.vertices += vertices
        for first, second, bulge in zip(vertices, vertices[1:] + vertices[: int(is_closed)], bulges):
            if not bulge:
                continue
            a, b = (complex(*vertex.tags.read()[:2]) for vertex in (first, second))
            if abs(b - a) >= _SHORTEST_CHORD:
                z = self.ocs.from_world(first.point)[2]
                self.arcs.append(Arc(self._in_plane([a, (a + b) / 2 - 0.5j * bulge * (b - a), b], z)))

    def _in_plane(self, points: list[complex], z: float) -> list[Point]:
        return [self.ocs.to_world(point.real, point.imag, z) for point in points]
