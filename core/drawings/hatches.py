"""The geometry of a hatch: its boundary paths and its pattern, which are all in the OCS."""

from __future__ import annotations

from .geometry import Geometry
from .tags import Tags, Triple

_POLYLINE_PATH = 2
_LINE, _ARC, _ELLIPSE, _SPLINE = 1, 2, 3, 4


def read_hatch(geometry: Geometry, tags: Tags) -> None:
    """Fills the geometry of a HATCH."""
    boundary, *fills = tags.split(75, 98)
    head, *paths = boundary.split(92)
    geometry.set_plane(head, head.first(30))
    for path in paths:
        if path.integer(92) & _POLYLINE_PATH:
            bulges = [vertex.number(42) for vertex in path.split(10)[1:]]
            geometry.add_polyline(geometry.in_ocs(path, 10), bulges, is_closed=True)
        else:
            for edge in path.split(72)[1:]:
                _read_edge(geometry, edge)
    for fill in fills:
        _read_fill(geometry, fill)


def _read_edge(geometry: Geometry, edge: Tags) -> None:
    kind = edge.integer(72)
    if kind == _ARC:
        geometry.add_arc(edge, 1 if edge.number(73, 1) else -1)
    elif kind == _ELLIPSE:
        geometry.vertices += geometry.in_ocs(edge, 10)
        geometry.vectors += map(geometry.ocs_vector, edge.triples(11))
    elif kind in (_LINE, _SPLINE):
        geometry.vertices += geometry.in_ocs(edge, 10, 11)
        geometry.directions += map(geometry.ocs_vector, edge.triples(12, 13))


def _read_fill(geometry: Geometry, fill: Tags) -> None:
    """The pattern, the gradient and the seed points. Their origins are often far away, at 0, 0."""
    geometry.add_degrees(*fill.all(52, 53))
    geometry.angles += [(tag, 1.0) for tag in fill.all(460)]
    geometry.lengths += fill.all(41, 47, 49)
    geometry.attached += geometry.in_ocs(fill, 10)
    geometry.attached += [geometry.ocs_point(Triple(x, y)) for x, y in zip(fill.all(43), fill.all(44))]
    geometry.vectors += [geometry.ocs_vector(Triple(x, y)) for x, y in zip(fill.all(45), fill.all(46))]
