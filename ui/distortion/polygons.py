"""A layer of polygons in a given CRS, as vertices and as a mask of pixels."""

from __future__ import annotations

import numpy as np
from osgeo import gdal, ogr

from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.progress import Progress
from ..bindings.gdal_calls import call_quietly, memory_layer, read_array
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.projjson import axis_unit
from ..crs.transformer import CrsTransformer
from ..layers.fields import empty_layer_error
from ..layers.snapshot import Snapshot
from ..layers.vertices import Vertices
from ..rasters.box import Box
from ..rasters.pixels import PixelGrid

_EDGE_STEPS = 400  # edges are densified to this many segments across the layer's extent
_JUMP = 30  # an edge that is stretched this many times more than the median crosses an interruption
_PATCH = 256  # columns of pixels that are transformed back at once


class Polygons:
    """The polygons of a layer, transformed to `crs`. `x` and `y` are their vertices, and `box` bounds them.

    Edges are densified first, so that they follow their curved images. With `bounds` that cross 180°,
    longitudes continue past 180°. A polygon that leaves the map or crosses an interruption stays in the
    layer's CRS, and pixels are transformed back to test them.
    """

    def __init__(
        self,
        source: Snapshot,
        crs: Crs,
        operations: AvailableOperations,
        progress: Progress,
        bounds: GeographicBounds | None = None,
    ) -> None:
        source_crs = Crs.of(source.sourceCrs())
        extent = source.sourceExtent()
        is_other_crs = source_crs.wkt not in ("", crs.wkt)
        convert = CrsTransformer(source_crs, crs, operations) if is_other_crs else None
        self._to_source = CrsTransformer(crs, source_crs, operations) if is_other_crs else None
        step = max(bounds.width if bounds else extent.width(), extent.height()) / _EDGE_STEPS
        self._continuous = _OgrShapes()
        self._interrupted = _OgrShapes()  # in the layer's CRS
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
            if bounds:
                unit = axis_unit(crs.definition)  # degrees
                x = np.where(x * unit < bounds.west - 1e-6, x + 360 / unit, x)
            if convert and _is_interrupted(vertices, x, y):
                self._interrupted.add(geometry.asWkb().data())
            else:
                self._continuous.add(vertices.with_coordinates(x, y, z)[0])
            outlines.append(np.array([x, y]))
        if not outlines:
            raise empty_layer_error(source)
        self.x, self.y = np.hstack(outlines)
        self.box = Box.around(self.x, self.y)

    def rasterise(self, pixels: PixelGrid) -> Array:
        """A boolean array that is true for the pixels whose centre lies within a polygon."""
        inside = self._continuous.rasterise(pixels)
        if self._to_source and self._interrupted.count:
            for column in range(0, pixels.width, _PATCH):
                patch = pixels.part(column, 0, _PATCH, pixels.height)
                x, y = (axis.ravel() for axis in np.meshgrid(patch.x, patch.y))
                x, y, _ = self._to_source(x, y, 0 * x)
                covered = self._interrupted.contains(x, y)
                inside[:, column : column + _PATCH] |= covered.reshape(patch.height, -1)
        return inside


def _is_interrupted(before: Vertices, x: Array, y: Array) -> bool:
    """Whether a shape, transformed to `x` and `y`, leaves the map or crosses an interruption."""
    if not np.isfinite(x + y).all():
        return True
    edges = np.setdiff1d(np.arange(len(x)), before.last)
    old = np.hypot(np.diff(before.x), np.diff(before.y))[edges]
    new = np.hypot(np.diff(x), np.diff(y))[edges]
    stretch = new[old > 0] / old[old > 0]
    return bool(stretch.size and stretch.max() > _JUMP * np.median(stretch))


class _OgrShapes:
    """Polygons in an OGR memory layer, which GDAL can rasterise."""

    def __init__(self) -> None:
        self._dataset, self._layer = memory_layer()
        self.count = 0

    def add(self, wkb: bytes) -> None:
        """Add a polygon, given as WKB."""
        feature = ogr.Feature(self._layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(wkb))
        self._layer.CreateFeature(feature)
        self.count += 1

    def rasterise(self, pixels: PixelGrid) -> Array:
        """A boolean array that is true for the pixels whose centre lies within a polygon."""
        raster = gdal.GetDriverByName("MEM").Create("", pixels.width, pixels.height, 1, gdal.GDT_Byte)
        raster.SetGeoTransform(pixels.geotransform)
        self._layer.SetSpatialFilterRect(*pixels.box)
        call_quietly(gdal.RasterizeLayer, raster, [1], self._layer, burn_values=[1])
        return read_array(raster.GetRasterBand(1)) > 0

    def contains(self, x: Array, y: Array) -> Array:
        """Whether each point lies within a polygon, looked up in a mask eight times finer than a patch."""
        inside = np.isfinite(x + y)
        if inside.any():
            box = Box.around(x[inside], y[inside])
            fine = PixelGrid.covering(box, max(box.longer_side, 1e-9) / (8 * _PATCH))
            inside[inside] = self.rasterise(fine)[fine.locate(x[inside], y[inside])]
        return inside
