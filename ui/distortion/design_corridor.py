"""Reading a corridor for a projection's design: lines with a width and their heights, as sample points."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...core.arrays import Array
from ...core.distortion.design import Area
from ...core.distortion.measures import height_factor
from ...core.ellipsoid import Ellipsoid
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ..bindings.wkb import from_wkb, line
from ..crs.areas import outside_area_message
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.vertical.ellipsoidal_heights import EllipsoidalHeights, geoid_height_remedy
from ..layers.fields import empty_layer_error
from ..layers.snapshot import Snapshot
from ..layers.vertices import Vertices
from ..listener import Listener
from ..rasters.elevation import heights_at
from ..rasters.source import Dem
from .design_area import DesignArea, report_gaps

_STATIONS = 3000  # evenly spaced along the lines
_ACROSS = np.array([0, -0.5, -0.25, 0.25, 0.5])  # the points of a cross-section, in widths from the line
_ACROSS_WEIGHTS = np.array([1, 0.5, 1, 1, 0.5])  # the trapezoidal rule
_BESIDE = 1000  # metres outside the corridor, at which a design is checked
_MAX_WIDTH = 100_000  # metres
_MAX_VERTICES = 5_000_000
_EDGE_STEPS = 400  # lines are densified to this many segments across the layer's extent
_LOWEST, _HIGHEST = -5_000, 9_900  # metres: from below the deepest mine to above the highest summit


def read_corridor(
    source: Snapshot,
    width: float | None,
    dem: Dem | None,
    geoid_height: float | None,
    operations: AvailableOperations,
    listener: Listener,
) -> DesignArea:
    """The lines of a layer, with a total `width` in metres, as sample points on cross-sections.

    Heights come from the `dem`, or else from the lines' Z, and each cross-section is then level.
    """
    if width and width > _MAX_WIDTH:
        raise CanevasError(tr("`WIDTH` is limited to 100 km. Give a wider area as a polygon."))
    crs = Crs.of(source.sourceCrs())
    frame = crs.earth_frame()
    full_circle = 360 / frame.unit if isinstance(frame, GeographicFrame) else None
    vertices = _read_lines(source, full_circle, listener.part(0.5))
    geocentric = _on_ellipsoid(crs, vertices.x, vertices.y)
    if np.isnan(geocentric).any():
        raise CanevasError(outside_area_message(crs, source.sourceName()))
    segments = np.diff(geocentric, append=geocentric[:, -1:])
    segments[:, vertices.last] = 0  # nothing joins one line to the next
    lengths = np.linalg.norm(segments, axis=0)
    if not lengths.any():
        raise CanevasError(tr("The lines have zero length. Draw the route that the projection must cover."))
    heights = _line_heights(vertices, crs, dem, geoid_height, listener)

    segment, fraction, weight = _stations(vertices, lengths, heights)
    chainage = np.cumsum(lengths)[segment] - (1 - fraction) * lengths[segment]
    x, y, height = (
        values[segment] + fraction * (values[segment + 1] - values[segment])
        for values in (vertices.x, vertices.y, heights)
    )
    offsets = _ACROSS * width if width else np.zeros(1)
    directions = segments[:, segment] / lengths[segment]
    cross_sections = partial(_cross_sections, frame.ellipsoid, _on_ellipsoid(crs, x, y), directions)
    longitude, latitude = cross_sections(offsets)
    line_number = np.searchsorted(vertices.last, segment)
    centre_line = np.array([longitude, latitude])[:, : len(x)]
    outline = np.split(centre_line, np.flatnonzero(np.diff(line_number)) + 1, axis=1)
    weight = np.outer(_ACROSS_WEIGHTS[: len(offsets)], weight).ravel()
    chainage, height = np.tile(chainage, len(offsets)), np.tile(height, len(offsets))
    if dem:
        spacing = np.hypot(np.diff(vertices.x), np.diff(vertices.y))[lengths[:-1] > 0].sum() / _STATIONS
        x, y, _ = frame.from_geodetic(longitude, latitude, height)
        height = heights_at(dem, crs, x, y, spacing / 2, operations, listener.part())
        report_gaps(np.average(np.isnan(height), weights=weight), listener)
    to_ground = height_factor(frame.ellipsoid.mean_radius(latitude), height)
    known = np.isfinite(height)
    area = Area(frame.ellipsoid, longitude, latitude, weight, to_ground).subset(known)

    edges = [offsets.argmin(), offsets.argmax()]
    at_edges = to_ground.reshape(len(offsets), -1)[edges].ravel()
    longitude, latitude = cross_sections(offsets[edges] + [-_BESIDE, _BESIDE])
    beside = Area(frame.ellipsoid, longitude, latitude, np.ones_like(at_edges), at_edges)
    return DesignArea(area, outline, chainage[known], width or 0.0, beside.subset(np.isfinite(at_edges)))


def _read_lines(source: Snapshot, full_circle: float | None, listener: Listener) -> Vertices:
    """The vertices of the layer's lines, with curves and long segments cut into short straight ones.

    `full_circle` is 360° in the unit of a geographic CRS, and None for any other.
    """
    geometries, extent, count = [], QgsRectangle(), 0
    for done, feature in enumerate(source.features()):
        listener.progress(done / max(source.featureCount(), 1))
        geometry = feature.geometry()
        if geometry.isEmpty():
            continue
        geometry.convertToStraightSegment()
        if full_circle and geometry.boundingBox().width() > full_circle / 2:
            geometry = _continued_past_180(geometry, full_circle)
        geometries.append(geometry)
        extent.combineExtentWith(geometry.boundingBox())
        count = _add_to_count(count, geometry)
    if not geometries:
        raise empty_layer_error(source)
    step, count = max(extent.width(), extent.height()) / _EDGE_STEPS, 0
    for index, geometry in enumerate(geometries if step > 0 else ()):
        listener.progress(1)
        geometries[index] = geometry.densifyByDistance(step)
        count = _add_to_count(count, geometries[index])
    return Vertices.of(geometries)


def _add_to_count(count: int, geometry: QgsGeometry) -> int:
    """The `count` of vertices with those of a geometry. Raises `CanevasError` if they are too many."""
    count += geometry.constGet().nCoordinates()
    if count > _MAX_VERTICES:
        raise CanevasError(tr("The lines have over 5 million vertices. Simplify them, or select some."))
    return count


def _continued_past_180(geometry: QgsGeometry, full_circle: float) -> QgsGeometry:
    """The line with longitudes that run past ±180°, so that each segment goes the short way round."""
    vertices = Vertices.of([geometry])
    circles = np.cumsum(np.round(np.diff(vertices.x, prepend=vertices.x[0]) / full_circle))
    return from_wkb(vertices.with_coordinates(vertices.x - circles * full_circle, vertices.y, vertices.z)[0])


def _on_ellipsoid(crs: Crs, x: Array, y: Array) -> Array:
    """The geocentric coordinates of points of the CRS at zero height, shaped (3, points)."""
    longitude, latitude, _ = crs.to_geodetic(x, y)
    return np.array(crs.earth_frame().ellipsoid.to_geocentric(longitude, latitude))


def _line_heights(
    vertices: Vertices, crs: Crs, dem: Dem | None, geoid_height: float | None, listener: Listener
) -> Array:
    """The ellipsoidal heights of the vertices in metres. They are 0 without Z, or if the `dem` replaces Z."""
    has_z = np.isfinite(vertices.z).any()
    if dem and has_z:
        listener.inform(tr("Heights are read from `DEM`, and not from the Z of the lines."))
    if not dem and not has_z:
        listener.inform(tr("The lines have no Z. Give `DEM` to design at ground level."))
        if geoid_height:
            listener.warn(tr("`GEOID_HEIGHT` is ignored without `DEM`."))
    if dem or not has_z:
        return np.zeros_like(vertices.x)
    converter = EllipsoidalHeights(crs, geoid_height)
    heights = converter.from_z(vertices.x, vertices.y, vertices.z)
    converter.require_all(geoid_height_remedy())
    converter.report(listener)
    listener.warn_all(crs.z_unit_warnings())
    if not ((heights >= _LOWEST) & (heights <= _HIGHEST)).all():
        raise CanevasError(
            tr("Some Z values of the lines are missing, or cannot be heights. Correct them, or give `DEM`.")
        )
    if (vertices.z == 0).any():
        listener.warn(
            tr(
                "The lines have Z values of exactly 0, which often stand for unknown heights. If they are "
                "not true heights, correct them, or give `DEM`."
            )
        )
    return heights


def _stations(vertices: Vertices, lengths: Array, heights: Array) -> tuple[Array, Array, Array]:
    """The stations in order along the lines: each one's segment, its fraction of it, and its weight.

    Evenly spaced stations have a weight of 1. Those of weight 0 serve to find the extremes: the highest and
    the lowest vertex near each of the former, and the vertices of the convex hull.
    """
    ends = np.cumsum(lengths)
    spacing = ends[-1] / _STATIONS
    even = (np.arange(_STATIONS) + 0.5) * spacing
    even_segment = np.searchsorted(ends, even)
    even_fraction = 1 - (ends[even_segment] - even) / lengths[even_segment]

    # Each vertex is taken as the start of one segment, and as the end of another.
    segment = np.repeat(np.flatnonzero(lengths), 2)
    fraction = np.arange(len(segment)) % 2
    vertex = segment + fraction
    interval = (ends - lengths)[vertex] // spacing
    order = np.lexsort([heights[vertex], interval])
    lowest = np.flatnonzero(np.diff(interval[order], prepend=-1))
    hull = Vertices.of([line(vertices.x, vertices.y).convexHull()])
    extreme = np.isin(vertices.x + 1j * vertices.y, hull.x + 1j * hull.y)[vertex]
    extreme[order[lowest]] = extreme[order[lowest - 1]] = True

    segment, fraction = np.append(even_segment, segment[extreme]), np.append(even_fraction, fraction[extreme])
    order = np.lexsort([fraction, segment])
    return segment[order], fraction[order], (order < _STATIONS).astype(float)


def _cross_sections(ellipsoid: Ellipsoid, stations: Array, directions: Array, offsets: Array) -> Array:
    """The longitudes and latitudes at each of the `offsets` in turn, in metres to the right of the stations.

    `stations` are geocentric, and `directions` are the unit vectors of the line there.
    """
    right = np.cross(directions, stations / np.linalg.norm(stations, axis=0), axis=0)
    points = np.hstack([stations + offset * right for offset in offsets])
    return np.array(ellipsoid.from_geocentric(*points)[:2])
