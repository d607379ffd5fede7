"""Reading the area for a projection's design: polygons and their relief, as sample points."""

from __future__ import annotations

from functools import partial
from itertools import islice
from typing import Callable, NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeatureRequest

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.distortion.design import Area
from ...core.distortion.measures import height_factor
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ...core.projections.projection import Projection
from ..bindings.gdal_calls import call_quietly, memory_layer
from ..bindings.wkb import from_wkb, line
from ..crs.areas import outside_area_message
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..layers.snapshot import Snapshot
from ..layers.vertices import Vertices
from ..listener import Listener
from ..rasters.elevation import Elevation, no_overlap_error
from ..rasters.pixels import PixelGrid
from ..rasters.source import Dem
from .polygons import Polygons

_CELLS, _FINE = 160, 8  # cells along the area's longer side, and samples of the relief along a cell's side
_MAX_BOUNDARY_POINTS = 10_000
_STRIP = 128  # rows of the relief read at once
_OUTLINE_PIXELS, _MOST_RINGS = 720, 500  # of the outline: pixels along its longer side, and rings
_NAME_FIELDS = ("name", "nom", "name_en", "name_fr", "label", "libelle")  # in any case
_LONGEST_NAME = 80  # characters


class DesignArea(NamedTuple):
    """An area or a corridor to design for, with what its report draws."""

    samples: Area
    outline: list[Array]  # its rings, or a corridor's lines, each as longitudes and latitudes in degrees
    chainage: Array | None = None  # of each point of a corridor, in metres
    width: float = 0.0  # of a corridor, in metres
    beside: Area | None = None  # the points 1 km outside a corridor, level with its edges

    def worst_beside(self, projection: Projection) -> float | None:
        """The largest absolute alteration 1 km outside a corridor, in ppm.

        None for polygons, and if the projection maps nothing there.
        """
        if self.beside is None:
            return None
        ppm = np.abs(self.beside.alterations(projection))
        return float(np.nanmax(ppm)) if np.isfinite(ppm).any() else None


def read_area(
    source: Snapshot, dem: Dem | None, operations: AvailableOperations, listener: Listener
) -> DesignArea:
    """The polygons of a layer as sample points.

    They are the centres of a grid of cells, the boundary and, with a `dem`, the highest and the lowest point
    of each cell.
    """
    crs = Crs.of(source.sourceCrs())
    frame = crs.earth_frame()
    polygons = _read_polygons(source, crs, operations, listener)
    box = polygons.box
    if box.left == box.right or box.bottom == box.top:
        raise CanevasError(tr("The polygons have zero area. Draw the area that the projection must cover."))
    cells = PixelGrid.covering(box, box.longer_side / _CELLS)
    centres = np.array(np.meshgrid(cells.x, cells.y))[:, polygons.rasterise(cells)]
    x, y = np.hstack([centres, _boundary(polygons)])
    points = np.array([x, y, np.zeros_like(x)])
    inner = np.arange(len(x)) < centres.shape[1]
    if dem:
        relief = partial(_read_relief, dem, crs, operations, listener)
        points, inner = _add_heights(relief, polygons, cells, points, inner, listener)
    longitude, latitude, height = crs.to_geodetic(*points)
    if np.isnan(latitude).any():
        raise CanevasError(outside_area_message(crs, source.sourceName()))
    weight = _cell_areas(crs, longitude, latitude)
    if inner.any():  # a sliver has only its boundary
        weight = np.where(inner, weight, 0)
    to_ground = height_factor(frame.ellipsoid.mean_radius(latitude), height)
    return DesignArea(Area(frame.ellipsoid, longitude, latitude, weight, to_ground), _outline(polygons, crs))


def name_of_area(source: Snapshot) -> str:
    """The name of the only feature that is designed for, if it has one, and otherwise that of the layer."""
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    features = list(islice(source.getFeatures(request), 2))
    if len(features) == 1:
        for index in map(source.fields().lookupField, _NAME_FIELDS):
            if index >= 0 and isinstance(name := features[0][index], str) and name.strip():
                return " ".join(name.split())[:_LONGEST_NAME]
    return source.sourceName()


def report_gaps(share: float, listener: Listener) -> None:
    """Warn if the elevation model lacks this `share` of the area, and raise if it lacks all of it."""
    if share == 1:
        raise no_overlap_error()
    if share:
        listener.warn(
            tr(
                "The elevation model has gaps over {share:.1f} % of the area, which the design ignores.",
                share=100 * share,
            )
        )


def _outline(polygons: Polygons, crs: Crs) -> list[Array]:
    """The longest rings of the polygons' union, generalised for a small map.

    They are traced on a raster, which is quick for any number of polygons, valid or not.
    """
    pixels = PixelGrid.covering(polygons.box, polygons.box.longer_side / _OUTLINE_PIXELS)
    inside = polygons.rasterise(pixels)
    inside[pixels.locate(polygons.x, polygons.y)] = True  # an islet may be smaller than a pixel
    raster = gdal.GetDriverByName("MEM").Create("", pixels.width, pixels.height, 1, gdal.GDT_Byte)
    raster.SetGeoTransform(pixels.geotransform)
    band = raster.GetRasterBand(1)
    band.WriteRaster(0, 0, pixels.width, pixels.height, inside.astype(np.uint8).tobytes())
    _dataset, layer = memory_layer()
    call_quietly(gdal.Polygonize, band, band, layer, -1)
    shapes = [from_wkb(bytes(feature.GetGeometryRef().ExportToIsoWkb())) for feature in layer]
    vertices = Vertices.of(
        [shape.simplify(pixels.size).densifyByDistance(40 * pixels.size) for shape in shapes]
    )
    places = np.array(crs.to_geodetic(vertices.x, vertices.y)[:2])
    rings = sorted(np.split(places, vertices.first[1:], axis=1), key=np.size, reverse=True)[:_MOST_RINGS]
    return [ring for ring in rings if np.isfinite(ring).all()]


def _read_polygons(
    source: Snapshot, crs: Crs, operations: AvailableOperations, listener: Listener
) -> Polygons:
    """The layer's polygons. If it splits them at 180°, they are joined again."""
    polygons = Polygons(source, crs, operations, listener.progress)
    frame = crs.earth_frame()
    if not isinstance(frame, GeographicFrame):
        return polygons
    bounds = GeographicBounds.around(polygons.x * frame.unit, polygons.y)
    is_cut_at_180 = bounds.width < (polygons.box.right - polygons.box.left) * frame.unit - 5
    return Polygons(source, crs, operations, listener.progress, bounds) if is_cut_at_180 else polygons


def _cell_areas(crs: Crs, longitude: Array, latitude: Array) -> Array:
    """The relative areas on the ground of cells that are equal in the layer's CRS."""
    if not crs.is_projected:
        return np.cos(np.radians(latitude))
    return np.nan_to_num(1 / crs.projected_frame().projection.factors(longitude, latitude).areal_scale)


def _boundary(polygons: Polygons) -> Array:
    """The x and y of the polygons' vertices, thinned if there are many.

    Every vertex of the convex hull is kept, because the worst alteration lies there.
    """
    stride = len(polygons.x) // _MAX_BOUNDARY_POINTS + 1
    hull = Vertices.of([line(polygons.x, polygons.y).convexHull()])
    return np.hstack([[polygons.x[::stride], polygons.y[::stride]], [hull.x, hull.y]])


def _add_heights(
    read_relief: Callable[[PixelGrid, str], Array],
    polygons: Polygons,
    cells: PixelGrid,
    points: Array,
    inner: Array,
    listener: Listener,
) -> tuple[Array, Array]:
    """The `points` with their heights, followed by each cell's extremes, and which are cell centres.

    `inner` marks the cell centres among the given points. Points in a gap of the elevation model are left
    out.
    """
    fine = PixelGrid(cells.left, cells.top, cells.size / _FINE, cells.width * _FINE, cells.height * _FINE)
    low, high = (read_relief(fine, extreme) for extreme in ("min", "max"))
    rows, columns = fine.locate(points[0], points[1])
    points[2] = (low[rows, columns] + high[rows, columns]) / 2
    inside = polygons.rasterise(fine)
    extremes = [_extremes(fine, inside, low, sign=-1), _extremes(fine, inside, high, sign=1)]
    known = np.isfinite(points[2])
    points = np.hstack([points[:, known], *extremes])
    if not points.size:
        raise no_overlap_error()
    report_gaps(float(np.mean(~known[inner])) if inner.any() else 0, listener)
    return points, np.arange(points.shape[1]) < (inner & known).sum()


def _extremes(fine: PixelGrid, inside: Array, relief: Array, sign: int) -> Array:
    """The x, y and height of each cell's highest point or, with a negative `sign`, of its lowest."""
    numbers = np.arange(inside.size).reshape(fine.height // _FINE, _FINE, fine.width // _FINE, _FINE)
    by_cell = numbers.swapaxes(1, 2).reshape(-1, _FINE**2)
    score = np.where(inside & np.isfinite(relief), sign * relief, -np.inf).ravel()
    best = by_cell[np.arange(len(by_cell)), score[by_cell].argmax(axis=1)]
    points = np.array([*np.meshgrid(fine.x, fine.y), relief]).reshape(3, -1)
    return points[:, best[np.isfinite(score[best])]]


def _read_relief(
    dem: Dem,
    crs: Crs,
    operations: AvailableOperations,
    listener: Listener,
    pixels: PixelGrid,
    resampling: str,
) -> Array:
    elevation = Elevation(dem, crs, pixels, operations, resampling)
    elevation.report(listener)
    strips = []
    for row in range(0, pixels.height, _STRIP):
        listener.progress(1)
        strips.append(elevation.heights(0, row, (min(_STRIP, pixels.height - row), pixels.width)))
        elevation.flush_cache()
    return np.vstack(strips)
