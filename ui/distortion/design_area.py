"""Polygons, and the relief within them, as points that stand for the area."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.distortion.design import Area
from ...core.distortion.measures import height_factor
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ..bindings.wkb import line
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..layers.snapshot import Snapshot
from ..layers.vertices import Vertices
from ..listener import Listener
from ..rasters.elevation import Elevation, no_overlap
from ..rasters.pixels import Pixels
from ..rasters.source import Dem
from .polygons import Polygons

_CELLS, _FINE = 160, 8  # cells a side, and samples of the relief a cell's side
_MOST_ON_RIM = 10_000
_STRIP = 128  # rows of the relief read at once


def read_area(
    source: Snapshot, dem: Dem | None, context: QgsCoordinateTransformContext, listener: Listener
) -> Area:
    """The centres of cells, then the rim; and with a DEM the highest and lowest place of every cell."""
    system = Crs.of(source.sourceCrs())
    frame = system.earth()
    polygons = _in_one_piece(source, system, context, listener)
    box = polygons.box
    if box.left == box.right or box.bottom == box.top:
        raise CanevasError(tr("The polygons have no surface. Draw the area to design for."))
    cells = Pixels.covering(box, box.longer_side / _CELLS)
    centres = np.array(np.meshgrid(cells.x, cells.y))[:, polygons.cover(cells)]
    x, y = np.hstack([centres, _rim(polygons)])
    points = np.array([x, y, np.zeros_like(x)])
    inner = np.arange(len(x)) < centres.shape[1]
    if dem:
        points, inner = _on_the_ground(dem, system, polygons, cells, points, inner, listener)
    longitude, latitude, height = system.geodetic(*points)
    if np.isnan(latitude).any():
        raise CanevasError(outside_area_message(system, source.sourceName()))
    share = _cell_sizes(system, longitude, latitude)
    if inner.any():  # a sliver has only its rim
        share = np.where(inner, share, 0)
    to_ground = height_factor(frame.ellipsoid.mean_radius(latitude), height)
    return Area(frame.ellipsoid, longitude, latitude, share, to_ground)


def _in_one_piece(
    source: Snapshot, system: Crs, context: QgsCoordinateTransformContext, listener: Listener
) -> Polygons:
    """Polygons that a layer cuts at 180° are joined again."""
    polygons = Polygons(source, system, context, listener.progress)
    frame = system.earth()
    if not isinstance(frame, GeographicFrame):
        return polygons
    window = GeographicBounds.around(polygons.x * frame.unit, polygons.y)
    is_cut_at_180 = window.width < (polygons.box.right - polygons.box.left) * frame.unit - 5
    return Polygons(source, system, context, listener.progress, window) if is_cut_at_180 else polygons


def _cell_sizes(system: Crs, longitude: Array, latitude: Array) -> Array:
    """On the ground, relative to each other, of cells that are equal in the layer's CRS."""
    if not system.is_projected:
        return np.cos(np.radians(latitude))
    return np.nan_to_num(1 / system.grid().projection.factors(longitude, latitude).areal_scale)


def _rim(polygons: Polygons) -> Array:
    """Thinned if need be, but with every corner of the hull, where the worst lies."""
    stride = len(polygons.x) // _MOST_ON_RIM + 1
    hull = Vertices.of([line(polygons.x, polygons.y).convexHull()])
    return np.hstack([[polygons.x[::stride], polygons.y[::stride]], [hull.x, hull.y]])


def _on_the_ground(
    dem: Dem,
    system: Crs,
    polygons: Polygons,
    cells: Pixels,
    points: Array,
    inner: Array,
    listener: Listener,
) -> tuple[Array, Array]:
    fine = Pixels(cells.left, cells.top, cells.size / _FINE, cells.width * _FINE, cells.height * _FINE)
    low, high = (_relief(dem, system, fine, extreme, listener) for extreme in ("min", "max"))
    rows, columns = fine.locate(points[0], points[1])
    points[2] = (low[rows, columns] + high[rows, columns]) / 2
    inside = polygons.cover(fine)
    extremes = [_extremes(fine, inside, low, sign=-1), _extremes(fine, inside, high, sign=1)]
    known = np.isfinite(points[2])
    points = np.hstack([points[:, known], *extremes])
    if not points.size:
        raise no_overlap()
    if not known[inner].all():
        listener.warn(
            tr(
                "The elevation model has gaps over {share:.1f} % of the area, which the design leaves out.",
                share=100 * np.mean(~known[inner]),
            )
        )
    return points, np.arange(points.shape[1]) < (inner & known).sum()


def _extremes(fine: Pixels, inside: Array, relief: Array, sign: int) -> Array:
    """The x, y and height of each cell's highest place; or with a negative `sign`, of its lowest."""
    numbers = np.arange(inside.size).reshape(fine.height // _FINE, _FINE, fine.width // _FINE, _FINE)
    by_cell = numbers.swapaxes(1, 2).reshape(-1, _FINE**2)
    score = np.where(inside & np.isfinite(relief), sign * relief, -np.inf).ravel()
    best = by_cell[np.arange(len(by_cell)), score[by_cell].argmax(axis=1)]
    places = np.array([*np.meshgrid(fine.x, fine.y), relief]).reshape(3, -1)
    return places[:, best[np.isfinite(score[best])]]


def _relief(dem: Dem, system: Crs, pixels: Pixels, resampling: str, listener: Listener) -> Array:
    elevation = Elevation(dem, system, pixels, resampling)
    elevation.report(listener)
    strips = []
    for row in range(0, pixels.height, _STRIP):
        listener.progress(1)
        strips.append(elevation.heights(0, row, (min(_STRIP, pixels.height - row), pixels.width)))
        elevation.release()
    return np.vstack(strips)
