"""The group codes that hold the geometry of each type of entity."""

from __future__ import annotations

import math
from typing import Callable

from .geometry import Geometry, Position
from .hatches import read_hatch
from .tags import Record, Tags, Triple

DIMENSIONS = ("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION")
UNDERLAYS = ("PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY")

_POINT_CODES = (10, 20, 30)
_EMBEDDED_OBJECT, _EXTENDED_DATA = 101, 1001
# The definition points of each type of dimension. The others may be there, as zeros.
_DEFINITION_POINTS = {0: (10, 13, 14), 1: (10, 13, 14), 2: (10, 13, 14, 15), 3: (10, 15), 4: (10, 15)}
_ORDINATE = 6
_MAY_BE_EMPTY = ("POLYLINE", "LWPOLYLINE", "SPLINE", "HATCH")
_COLUMNS = b"ACAD_MTEXT_"  # it starts the markers of a text's columns, in extended data


class UnsupportedEntityError(Exception):
    """The geometry of an entity is not in group codes that Canevas knows."""


def read_geometry(record: Record) -> Geometry:
    """The geometry of an entity. Raises UnsupportedEntityError for one such as a 3D solid."""
    if record.kind not in _READERS:
        raise UnsupportedEntityError
    geometry, tags = Geometry(record), record.tags
    if record.kind != "POLYLINE":
        tags = tags.split(_EMBEDDED_OBJECT, _EXTENDED_DATA, 0)[1]
    _READERS[record.kind](geometry, tags)
    if geometry.anchor is None and record.kind not in _MAY_BE_EMPTY:
        raise UnsupportedEntityError  # it is drawn at the default 0, 0, for which it has no tags
    geometry.lengths += tags.all(39)  # the thickness
    _drop_proxy_graphics(tags)
    if extended := Tags(tag for tag in record.tags if tag.code > _EXTENDED_DATA):
        # The codes that the DXF Reference defines as following their entity.
        geometry.attached += geometry.in_world(extended, 1011)
        geometry.vectors += geometry.in_world(extended, 1012)
        geometry.directions += geometry.in_world(extended, 1013)
        geometry.lengths += extended.all(1041, 1042)
    return geometry


def _drop_proxy_graphics(tags: Tags) -> None:
    """Drops the cached picture of an entity, which some programs would draw at the old coordinates."""
    for common in tags.split(100)[1:2]:
        for tag in common.all(92, 160, 310) if common.first(310) else ():
            tag.is_written = False


def _in_world(
    vertices: tuple[int, ...],
    directions: tuple[int, ...] = (),
    vectors: tuple[int, ...] = (),
    lengths: tuple[int, ...] = (),
) -> Callable[[Geometry, Tags], None]:
    """The reader of an entity that is in world coordinates, from the codes of each kind of value."""

    def read(geometry: Geometry, tags: Tags) -> None:
        geometry.vertices += geometry.in_world(tags, *vertices)
        geometry.directions += geometry.in_world(tags, 210, *directions)
        geometry.vectors += geometry.in_world(tags, *vectors)
        geometry.lengths += tags.all(*lengths)

    return read


def _set_plane(geometry: Geometry, tags: Tags) -> None:
    geometry.set_plane(tags, tags.first(38))  # the elevation, which older files give in place of each z
    if geometry.ocs.is_tilted and not geometry.elevations:
        geometry.record.with_default(30, 0.0, (20,), tags)


def _add_rotation(geometry: Geometry, tags: Tags, *after: int) -> None:
    geometry.add_degrees(geometry.record.with_default(50, 0.0, (*_POINT_CODES, *after), tags))


def _add_x_axis(geometry: Geometry, tags: Tags, *after: int, code: int = 11) -> None:
    """Adds the horizontal direction of a text or a leader, which is by default the x axis of its OCS."""
    plan, height = geometry.ocs.x_axis
    x = geometry.record.with_default(code, plan.real, (*_POINT_CODES, *after), tags)
    y = geometry.record.with_default(code + 10, plan.imag, (code,), tags)
    z = geometry.record.with_default(code + 20, height, (code + 10,), tags)
    if not x.is_written and geometry.ocs.is_tilted:
        x.is_written = z.is_written = True
    geometry.directions.append(Position(Triple(x, y, z), (complex(x.number, y.number), z.number), False))


def _circle(geometry: Geometry, tags: Tags) -> None:
    _set_plane(geometry, tags)
    for code in (50, 51) if geometry.record.kind == "ARC" else ():
        geometry.record.with_default(code, 0.0, (40, 50), tags)
    geometry.add_arc(tags)


def _ellipse(geometry: Geometry, tags: Tags) -> None:
    _in_world((10,), vectors=(11,))(geometry, tags)
    for centre, major in zip(geometry.vertices, geometry.vectors):
        (plan, height), axis = centre.point, major.point[0]
        minor = 1j * axis * tags.number(40)
        geometry.outline += [(plan + offset, height) for offset in (axis, minor, -axis, -minor)]


def _solid(geometry: Geometry, tags: Tags) -> None:
    _set_plane(geometry, tags)
    geometry.vertices += geometry.in_ocs(tags, 10, 11, 12, 13)


def _light_polyline(geometry: Geometry, tags: Tags) -> None:
    head, *vertices = tags.split(10)
    geometry.set_plane(tags, tags.first(38) or geometry.record.with_default(38, 0.0, (90, 70, 43), head))
    bulges = [vertex.number(42) for vertex in vertices]
    geometry.add_polyline(geometry.in_ocs(tags, 10), bulges, bool(head.integer(70) & 1))
    geometry.lengths += tags.all(40, 41, 43)


def _polyline(geometry: Geometry, tags: Tags) -> None:
    head, *others = tags.split(0)[1:]
    vertices = [run for run in others if run.text(0).upper() == b"VERTEX"]
    if head.integer(70) & (8 | 16 | 64):  # a 3D polyline or a mesh
        for vertex in vertices:
            if vertex.integer(70) & (64 | 128) != 128:  # a face has only the numbers of its vertices
                geometry.vertices += geometry.in_world(vertex, 10)
        return
    geometry.set_plane(head, head.first(30) or head.first(38))
    points, bulges = [], []
    for vertex in vertices:
        for x, y, z in vertex.triples(10):
            points.append(geometry.ocs_point(Triple(x, y, z if z and z.number else None)))
            bulges.append(vertex.number(42))
        if vertex.integer(70) & 2:  # it has a tangent for curve fitting
            geometry.add_degrees(*vertex.all(50))
    geometry.add_polyline(points, bulges, bool(head.integer(70) & 1))
    geometry.lengths += tags.all(40, 41)


def _text(geometry: Geometry, tags: Tags) -> None:
    _set_plane(geometry, tags)
    starts, alignments = geometry.in_ocs(tags, 10), geometry.in_ocs(tags, 11)
    start, alignment = starts[:1], alignments[:1]
    geometry.attached += starts[1:] + alignments[1:]  # an attribute of several lines repeats its point
    horizontal, vertical = tags.integer(72), tags.integer(73 if geometry.record.kind == "TEXT" else 74)
    if horizontal in (3, 5):  # it is stretched between both points
        geometry.vertices += start + alignment
    else:  # one point places it, and the other may hold anything
        placing, other = (alignment, start) if alignment and (horizontal or vertical) else (start, alignment)
        geometry.vertices += placing
        geometry.attached += other
    geometry.lengths += tags.all(40)[:1]
    _add_rotation(geometry, tags, 1)
    for embedded in geometry.record.tags.split(_EMBEDDED_OBJECT)[1:]:  # an attribute of several lines
        geometry.attached += geometry.in_world(embedded, 10)
        _read_paragraph(geometry, embedded.split(_EXTENDED_DATA, 0)[0])


def _multiline_text(geometry: Geometry, tags: Tags) -> None:
    geometry.set_plane(tags)
    geometry.vertices += geometry.in_world(tags, 10)
    _read_paragraph(geometry, tags)
    for columns in geometry.record.tags.split(_EMBEDDED_OBJECT)[1:]:
        geometry.directions += geometry.in_world(columns, 10)
        geometry.attached += geometry.in_world(columns, 11)
        geometry.lengths += columns.all(40, 41, 42, 43, 44, 45, 46)
    for run in geometry.record.tags.split(1000, _EXTENDED_DATA):  # the columns, before AutoCAD 2018
        if run.text(1000).startswith(_COLUMNS):
            geometry.lengths += run.all(1040)


def _read_paragraph(geometry: Geometry, tags: Tags) -> None:
    geometry.lengths += tags.all(40, 41, 42, 43, 46, 48, 49)
    geometry.formatted_texts += tags.all(1, 3)
    rotations = tags.split(75)[0].all(50)  # further on, that code is the height of a column
    geometry.add_degrees(*rotations)
    if tags.first(11) or not rotations:
        _add_x_axis(geometry, tags, 1, 7, 210, 220, 230)


def _shape(geometry: Geometry, tags: Tags) -> None:
    _solid(geometry, tags)
    geometry.lengths += tags.all(40)
    _add_rotation(geometry, tags, 2)


def _reference(geometry: Geometry, tags: Tags) -> None:
    """A reference to a block, or an underlay. `blocks.py` adds the outline."""
    _solid(geometry, tags)
    for code, scales in ((41, geometry.lengths), (42, geometry.lengths), (43, geometry.z_scales)):
        scales.append(geometry.record.with_default(code, 1.0, (*_POINT_CODES, code - 1), tags))
    geometry.lengths += tags.all(44, 45)
    _add_rotation(geometry, tags, 43)


def _underlay(geometry: Geometry, tags: Tags) -> None:
    _reference(geometry, Tags(tag for tag in tags if tag.code not in (11, 21)))  # the clipping is relative


def _tolerance(geometry: Geometry, tags: Tags) -> None:
    geometry.set_plane(tags)
    geometry.vertices += geometry.in_world(tags, 10)[:1]
    _add_x_axis(geometry, tags, 1)


def _leader(geometry: Geometry, tags: Tags) -> None:
    geometry.set_plane(tags)
    geometry.vertices += geometry.in_world(tags, 10)
    geometry.vectors += geometry.in_world(tags, 212, 213)
    geometry.lengths += tags.all(40, 41)
    _add_x_axis(geometry, tags, 77, 340, 210, 220, 230, code=211)


def _image(geometry: Geometry, tags: Tags) -> None:
    _in_world((10,), vectors=(11, 12))(geometry, tags)
    if geometry.vertices and len(geometry.vectors) == 2:
        corner, height = geometry.vertices[0].point
        u, v = (pixel.point[0] * tags.number(code) for pixel, code in zip(geometry.vectors, (13, 23)))
        geometry.outline += [(corner + offset, height) for offset in (u, v, u + v)]


def _dimension(geometry: Geometry, tags: Tags) -> None:
    """The definition of a dimension. What is drawn of it is in a block of its own."""
    geometry.set_plane(tags)
    kind = tags.integer(70) & 15 if geometry.record.kind == "DIMENSION" else None
    used = _DEFINITION_POINTS.get(-1 if kind is None else kind, (13, 14))
    for code in (13, 14, 15, 10, 11, 16, 17):
        is_in_ocs = code == 11 or (code == 16 and kind is not None)
        for position in geometry.in_ocs(tags, code) if is_in_ocs else geometry.in_world(tags, code):
            is_origin = kind == _ORDINATE and code == 10
            is_vertex = code in used or (position.point[0] and not is_origin)
            (geometry.vertices if is_vertex else geometry.attached).append(position)
    geometry.vectors += map(geometry.ocs_vector, tags.triples(12))
    geometry.add_degrees(*(tag for tag in tags.all(53) if tag.number))
    if kind == 0:
        _add_rotation(geometry, tags, 14, 24, 34)
    if kind == _ORDINATE:  # 51 is minus the angle of the axes along which it measures
        axes = geometry.record.with_default(51, 0.0, (70, 71, 1, 53), tags)
        geometry.angles.append((axes, -math.degrees(1)))
    if kind in (0, 1, 3, 4, _ORDINATE):
        geometry.lengths += tags.all(40, 42)
    if geometry.record.kind == "ARC_DIMENSION":
        geometry.angles += [(tag, 1.0) for tag in tags.split(100)[-1].all(40, 41)]


def _multileader(geometry: Geometry, tags: Tags) -> None:
    """A multileader with a text. One with a block holds a matrix too, and is not supported."""
    _, *inside = tags.split(301)[0].split(300)
    if not inside or inside[0].integer(296):
        raise UnsupportedEntityError
    for leader in inside[0].split(302, 303):
        if leader and leader[0].code == 302:
            head, *lines = leader.split(304)
            for line in lines:
                geometry.vertices += geometry.in_world(line, 10, 11, 12)
            _in_world((10, 12, 13), directions=(11,), lengths=(40,))(geometry, head)
        else:
            geometry.attached += geometry.in_world(leader, 10, 110)
            _in_world((12,), (11, 13, 111, 112), lengths=(40, 41, 43, 44, 140, 145))(geometry, leader)
            geometry.angles += [(tag, 1.0) for tag in leader.all(42)]


_READERS: dict[str, Callable[[Geometry, Tags], None]] = {
    "POINT": _in_world((10,)),
    "LINE": _in_world((10, 11)),
    "3DLINE": _in_world((10, 11)),
    "3DFACE": _in_world((10, 11, 12, 13)),
    "MESH": _in_world((10,)),
    "RAY": _in_world((10,), directions=(11,)),
    "XLINE": _in_world((10,), directions=(11,)),
    "SPLINE": _in_world((10, 11), directions=(12, 13)),
    "LEADER": _leader,
    "MLINE": _in_world((10, 11), directions=(12, 13), lengths=(40, 41, 42)),
    "ELLIPSE": _ellipse,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE": _polyline,
    "MTEXT": _multiline_text,
    "SHAPE": _shape,
    "INSERT": _reference,
    "HATCH": read_hatch,
    "TOLERANCE": _tolerance,
    **dict.fromkeys(("CIRCLE", "ARC"), _circle),
    **dict.fromkeys(("SOLID", "TRACE"), _solid),
    **dict.fromkeys(("TEXT", "ATTRIB", "ATTDEF"), _text),
    **dict.fromkeys(("IMAGE", "WIPEOUT"), _image),
    **dict.fromkeys(("MULTILEADER", "MLEADER"), _multileader),
    **dict.fromkeys(UNDERLAYS, _underlay),
    **dict.fromkeys(DIMENSIONS, _dimension),
}
