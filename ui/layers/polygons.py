"""A layer of polygons, as an outline and as a mask of pixels."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.conversion import Conversion
from ..crs.region import Box
from ..crs.system import System
from ..rasters.gdal_calls import memory_layer, quietly, read_array
from ..rasters.pixels import Pixels
from ..running.job import Job
from .fields import empty_layer, features
from .vertices import Vertices

_EDGE_STEPS = 400


class Polygons:
    """In the coordinates of `system`. Edges get vertices first, so that they bend as they should."""

    def __init__(self, job: Job, source: Any, system: System) -> None:
        own, extent = System.of(source.sourceCrs()), source.sourceExtent()
        convert = (
            Conversion(own, system, job.context.transformContext())
            if own.wkt not in ("", system.wkt)
            else None
        )
        step = max(extent.width(), extent.height()) / _EDGE_STEPS
        self._dataset, self._layer = memory_layer()
        outlines, total = [], max(source.featureCount(), 1)
        for done, feature in enumerate(features(source)):
            job.progress(done / total)
            geometry = feature.geometry()
            if geometry.isEmpty():
                continue
            geometry.convertToStraightSegment()
            vertices = Vertices.of([geometry.densifyByDistance(step) if step > 0 else geometry])
            x, y, z = (
                convert(vertices.x, vertices.y, 0 * vertices.x)
                if convert
                else (vertices.x, vertices.y, vertices.z)
            )
            if not np.isfinite(x + y).all():
                raise CanevasError(
                    tr(
                        "Part of “{layer}” lies off the map of {crs}. Clip it, or check its CRS.",
                        layer=source.sourceName(),
                        crs=system.name,
                    )
                )
            shape = ogr.Feature(self._layer.GetLayerDefn())
            shape.SetGeometry(ogr.CreateGeometryFromWkb(next(vertices.moved_to(x, y, z)).asWkb().data()))
            self._layer.CreateFeature(shape)
            outlines.append(np.array([x, y]))
        if not outlines:
            raise empty_layer(source)
        self.x, self.y = np.hstack(outlines)
        self.box = Box.around(self.x, self.y)

    def cover(self, pixels: Pixels) -> Array:
        """Which pixels have their centre within a polygon."""
        canvas = gdal.GetDriverByName("MEM").Create("", pixels.width, pixels.height, 1, gdal.GDT_Byte)
        canvas.SetGeoTransform(pixels.georeference)
        quietly(gdal.RasterizeLayer, canvas, [1], self._layer, burn_values=[1])
        return read_array(canvas.GetRasterBand(1)) > 0
