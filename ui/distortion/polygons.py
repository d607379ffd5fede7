"""A layer of polygons, as an outline and as a mask of pixels."""

from __future__ import annotations

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.progress import Progress
from ..bindings.gdal_calls import memory_layer, quietly, read_array
from ..crs.crs import Crs
from ..crs.operations.transformer import CrsTransformer
from ..crs.projjson import axis_unit
from ..layers.fields import empty_layer
from ..layers.snapshot import Snapshot
from ..layers.vertices import Vertices
from ..rasters.box import Box
from ..rasters.pixels import Pixels

_EDGE_STEPS = 400
_JUMP = 30  # times the usual stretch of an edge
_PATCH = 256  # pixels


class Polygons:
    """In the coordinates of `system`. Edges get vertices first, so that they bend as they should.

    With a `window` across 180°, longitudes are made to run on past it.
    """

    def __init__(
        self,
        source: Snapshot,
        system: Crs,
        context: QgsCoordinateTransformContext,
        progress: Progress,
        window: GeographicBounds | None = None,
    ) -> None:
        own = Crs.of(source.sourceCrs())
        extent = source.sourceExtent()
        foreign = own.wkt not in ("", system.wkt)
        convert = CrsTransformer(own, system, context) if foreign else None
        self._back = CrsTransformer(system, own, context) if foreign else None
        step = max(window.width if window else extent.width(), extent.height()) / _EDGE_STEPS
        self._whole = _Shapes()
        self._torn = _Shapes()  # these stay in their own CRS
        outlines = []
        total = max(source.featureCount(), 1)
        for done, feature in enumerate(source.features()):
            progress(done / total)
            geometry = feature.geometry()
            if geometry.isEmpty():
                continue
            geometry.convertToStraightSegment()
            vertices = Vertices.of([geometry.densifyByDistance(step) if step > 0 else geometry])
            x, y, z = vertices.x, vertices.y, vertices.z
            if convert:
                x, y, z = convert(x, y, np.zeros_like(x))
            if window:
                x = _past_180(x, window, axis_unit(system.definition))
            if convert and _is_torn(vertices, x, y):
                self._torn.add(geometry.asWkb().data())
            else:
                self._whole.add(vertices.moved_to(x, y, z)[0])
            outlines.append(np.array([x, y]))
        if not outlines:
            raise empty_layer(source)
        self.x, self.y = np.hstack(outlines)
        self.box = Box.around(self.x, self.y)

    def cover(self, pixels: Pixels) -> Array:
        """Which pixels have their centre within a polygon."""
        inside = self._whole.cover(pixels)
        if self._back and self._torn.count:
            for column in range(0, pixels.width, _PATCH):
                patch = pixels.part(column, 0, _PATCH, pixels.height)
                x, y = (axis.ravel() for axis in np.meshgrid(patch.x, patch.y))
                x, y, _ = self._back(x, y, 0 * x)
                inside[:, column : column + _PATCH] |= self._torn.holds(x, y).reshape(patch.height, -1)
        return inside


def _past_180(longitude: Array, window: GeographicBounds, unit: float) -> Array:
    """A turn is added west of the `window`. `unit` is that of the longitudes, in degrees."""
    return np.where(longitude * unit < window.west - 1e-6, longitude + 360 / unit, longitude)


def _is_torn(before: Vertices, x: Array, y: Array) -> bool:
    """Whether a shape leaves the map, or crosses its edge."""
    if not np.isfinite(x + y).all():
        return True
    edges = np.setdiff1d(np.arange(len(x)), before.last)
    old = np.hypot(np.diff(before.x), np.diff(before.y))[edges]
    new = np.hypot(np.diff(x), np.diff(y))[edges]
    stretch = new[old > 0] / old[old > 0]
    return bool(stretch.size and stretch.max() > _JUMP * np.median(stretch))


class _Shapes:
    def __init__(self) -> None:
        self._dataset, self._layer = memory_layer()
        self.count = 0

    def add(self, wkb: bytes) -> None:
        feature = ogr.Feature(self._layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(wkb))
        self._layer.CreateFeature(feature)
        self.count += 1

    def cover(self, pixels: Pixels) -> Array:
        canvas = gdal.GetDriverByName("MEM").Create("", pixels.width, pixels.height, 1, gdal.GDT_Byte)
        canvas.SetGeoTransform(pixels.georeference)
        self._layer.SetSpatialFilterRect(*pixels.box)
        quietly(gdal.RasterizeLayer, canvas, [1], self._layer, burn_values=[1])
        return read_array(canvas.GetRasterBand(1)) > 0

    def holds(self, x: Array, y: Array) -> Array:
        """Looked up in a mask that is eight times finer than a patch."""
        inside = np.isfinite(x + y)
        if inside.any():
            box = Box.around(x[inside], y[inside])
            fine = Pixels.covering(box, max(box.longer_side, 1e-9) / (8 * _PATCH))
            inside[inside] = self.cover(fine)[fine.locate(x[inside], y[inside])]
        return inside
