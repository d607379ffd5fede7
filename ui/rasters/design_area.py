"""Polygons, and the relief within them, as points that stand for the area."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeatureSource

from ...core.arrays import Array
from ...core.distortion.design import Area
from ...core.distortion.measures import height_factor
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ...core.window import Window
from ..bindings.wkb import line
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..layers.vertices import Vertices
from ..listener import Listener
from .elevation import Elevation, no_overlap
from .pixels import Pixels
from .polygons import Polygons
from .source import Dem

_CELLS, _FINE = 160, 8  # cells a side, and samples of the relief a cell's side
_MOST_ON_RIM = 10_000


def read_area(
    source: QgsFeatureSource, dem: Dem | None, context: QgsCoordinateTransformContext, listener: Listener
) -> Area:
    """The centres of cells, then the rim; and with a DEM the highest and lowest place of every cell."""
    system = System.of(source.sourceCrs())
    frame = system.earth()
    polygons = Polygons(source, system, context, listener.progress)
    if isinstance(frame, GeographicFrame):
        window = Window.around(polygons.x * frame.unit, polygons.y)
        is_cut_at_180 = window.width < (polygons.box.right - polygons.box.left) * frame.unit - 5
        if is_cut_at_180:
            polygons = Polygons(source, system, context, listener.progress, window)
    box = polygons.box
    if box.left == box.right or box.bottom == box.top:
        raise CanevasError(tr("The polygons have no surface. Draw the area to design for."))
    cells = Pixels.covering(box, max(box.right - box.left, box.top - box.bottom) / _CELLS)
    centres, rim = np.array(np.meshgrid(cells.x, cells.y))[:, polygons.cover(cells)], _rim(polygons)
    points = np.vstack([np.hstack([centres, rim]), np.zeros(centres.shape[1] + rim.shape[1])])
    inner = np.arange(points.shape[1]) < centres.shape[1]
    if dem:
        points, inner = _on_the_ground(dem, system, polygons, cells, points, inner, listener)
    longitude, latitude, height = system.geodetic(*points)
    if np.isnan(latitude).any():
        raise CanevasError(outside_area_message(system, source.sourceName()))
    cell_size = (
        1 / system.grid().projection.factors(longitude, latitude).areal_scale
        if system.is_projected
        else np.cos(np.radians(latitude))
    )
    share = np.nan_to_num(cell_size) * (inner if inner.any() else 1)
    return Area(
        frame.ellipsoid,
        longitude,
        latitude,
        share,
        height_factor(frame.ellipsoid.mean_radius(latitude), height),
    )


def _rim(polygons: Polygons) -> Array:
    """Thinned if need be, but with every corner of the hull, where the worst lies."""
    hull = Vertices.of([line(polygons.x, polygons.y).convexHull()])
    return np.hstack(
        [np.array([polygons.x, polygons.y])[:, :: len(polygons.x) // _MOST_ON_RIM + 1], [hull.x, hull.y]]
    )


def _on_the_ground(
    dem: Dem,
    system: System,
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
    places, inside = np.array(np.meshgrid(fine.x, fine.y)).reshape(2, -1), polygons.cover(fine).ravel()
    by_cell = (
        np.arange(inside.size)
        .reshape(cells.height, _FINE, cells.width, _FINE)
        .swapaxes(1, 2)
        .reshape(-1, _FINE**2)
    )
    extremes = []
    for sign, relief in ((-1, low.ravel()), (1, high.ravel())):
        score = np.where(inside & np.isfinite(relief), sign * relief, -np.inf)
        best = by_cell[np.arange(len(by_cell)), score[by_cell].argmax(axis=1)]
        extremes.append(np.vstack([places, relief])[:, best[np.isfinite(score[best])]])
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


def _relief(dem: Dem, system: System, pixels: Pixels, resampling: str, listener: Listener) -> Array:
    elevation, strips = Elevation(dem, system, pixels, resampling), []
    for row in range(0, pixels.height, 128):
        listener.progress(1)
        strips.append(elevation.heights(0, row, (min(128, pixels.height - row), pixels.width)))
        elevation.release()
    return np.vstack(strips)
