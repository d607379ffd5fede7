"""The boundaries of polygons, read from QGIS geometries for `core.survey.areas`."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import (
    Qgis,
    QgsCircularString,
    QgsCompoundCurve,
    QgsCurve,
    QgsCurvePolygon,
    QgsGeometry,
    QgsMultiSurface,
)

from ...core.angles import DEGREE
from ...core.frames import Frame, GeographicFrame
from ...core.survey.areas import Boundaries, arc_sweeps

_COORDINATES = 9  # their offset in the WKB of a line or a circular string
_ESRI_RINGS = Qgis.GeometryValidityFlag.AllowSelfTouchingHoles


def boundaries_of(geometries: Sequence[QgsGeometry]) -> Boundaries:
    """The rings of polygons, with their arcs. A geometry that is null, or is no polygon, has none."""
    starts: list[complex] = []
    ends: list[complex] = []
    sweeps: list[float] = []
    ring_of_edge: list[int] = []
    holes: list[bool] = []
    owners: list[int] = []
    for owner, geometry in enumerate(geometries):
        for ring, is_hole in _rings(geometry):
            for curve in _simple_curves(ring):
                points = list(map(complex, *_coordinates(curve)[:2]))
                starts += points[:-1]
                ends += points[1:]
                if isinstance(curve, QgsCircularString):
                    for arc in zip(points[::2], points[1::2], points[2::2]):
                        sweeps += arc_sweeps(*arc)
                sweeps += [0.0] * (len(starts) - len(sweeps))
            ring_of_edge += [len(owners)] * (len(starts) - len(ring_of_edge))
            holes.append(is_hole)
            owners.append(owner)
    return Boundaries(
        np.array(starts, dtype=complex),
        np.array(ends, dtype=complex),
        np.array(sweeps, dtype=float),
        np.array(ring_of_edge, dtype=int),
        np.array(holes, dtype=bool),
        np.array(owners, dtype=int),
        len(geometries),
    )


def straight_rings(geometry: QgsGeometry) -> Iterator[tuple[list[float], list[float], bool]]:
    """The x and y of each ring of a polygon without arcs, and whether it is a hole."""
    for ring, is_hole in _rings(geometry):
        x: list[float] = []
        y: list[float] = []
        for curve in _simple_curves(ring):
            coordinates = _coordinates(curve)
            x += coordinates[0]
            y += coordinates[1]
        yield x, y, is_hole


def enclosed_surface(geometry: QgsGeometry) -> QgsGeometry:
    """A polygon itself, or the surface within closed lines. Null for an open line, a point or no geometry."""
    parts = [] if geometry.isEmpty() else list(geometry.constParts())
    if parts and all(isinstance(part, QgsCurvePolygon) for part in parts):
        return geometry
    rings = [part for part in parts if isinstance(part, QgsCurve) and part.isClosed2D()]
    if not rings or len(rings) < len(parts):
        return QgsGeometry()
    surface = QgsMultiSurface()
    for ring in rings:
        polygon = QgsCurvePolygon()
        polygon.setExteriorRing(ring.clone())
        surface.addGeometry(polygon)
    return QgsGeometry(surface)


def is_valid(polygon: QgsGeometry, frame: Frame) -> bool:
    """Whether a polygon has a true area, which it lacks if its boundary crosses itself."""
    # A ring across the antimeridian or round a pole seems to cross itself in longitude and latitude.
    return may_wrap(polygon, frame) or bool(polygon.isGeosValid(_ESRI_RINGS))


def may_wrap(polygon: QgsGeometry, frame: Frame) -> bool:
    """Whether a polygon may cross the antimeridian."""
    return isinstance(frame, GeographicFrame) and polygon.boundingBox().width() * frame.unit > 180


def mean_point(polygon: QgsGeometry, frame: Frame) -> tuple[float, float, float]:
    """The x and y at which to read the geoid for a polygon with Z, and its mean Z."""
    place = polygon.vertexAt(0) if may_wrap(polygon, frame) else polygon.centroid().asPoint()
    return place.x(), place.y(), mean_z(polygon, frame)


def mean_z(geometry: QgsGeometry, frame: Frame | None = None) -> float:
    """The mean Z along the boundary of a polygon with Z, weighted by length. NaN if a vertex has none.

    If the polygon's `frame` is geographic, the lengths are taken on a sphere.
    """
    radians = frame.unit * DEGREE if isinstance(frame, GeographicFrame) else None
    total = perimeter = 0.0
    for ring, _ in _rings(geometry):
        for curve in _simple_curves(ring):
            x, y, z = _coordinates(curve)[:3]
            for index in range(1, len(x)):
                east, north = x[index] - x[index - 1], y[index] - y[index - 1]
                if radians:
                    parallel_radius = math.cos((y[index] - north / 2) * radians)
                    east = math.remainder(east, math.tau / radians) * parallel_radius
                length = math.hypot(east, north)
                total += length * (z[index] + z[index - 1]) / 2
                perimeter += length
    return total / perimeter if perimeter else math.nan


def _rings(geometry: QgsGeometry) -> Iterator[tuple[QgsCurve, bool]]:
    """Each ring, and whether it is a hole."""
    for part in geometry.constParts():
        if isinstance(part, QgsCurvePolygon) and not part.isEmpty():
            yield part.exteriorRing(), False
            for index in range(part.numInteriorRings()):
                yield part.interiorRing(index), True


def _simple_curves(ring: QgsCurve) -> list[QgsCurve]:
    """The lines and circular strings of a ring."""
    if isinstance(ring, QgsCompoundCurve):
        return [ring.curveAt(index) for index in range(ring.nCurves())]
    return [ring]


def _coordinates(curve: QgsCurve) -> list[tuple[float, ...]]:
    """The x and y of the vertices of a line or a circular string, then any Z and M."""
    dimensions = 2 + curve.is3D() + curve.isMeasure()
    values = struct.unpack_from(f"<{dimensions * curve.numPoints()}d", curve.asWkb().data(), _COORDINATES)
    return [values[axis::dimensions] for axis in range(dimensions)]
