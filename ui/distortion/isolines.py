"""The isolines of a distortion raster, traced by GDAL."""

from __future__ import annotations

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import Array
from ...core.distortion.classes import Classes
from ...core.distortion.measures import Measure
from ...core.messages import tr
from ..bindings.gdal_calls import memory_layer, raise_failures, write_array
from ..bindings.wkb import from_wkb
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent
from ..rasters.pixels import PixelGrid
from .raster import DistortionMap

_NO_DATA = -(2.0**100)  # far beyond any value of a measure
_JUMP = 4  # a change is a jump if it is this many times the smaller change beside it


def isoline_rows(result: DistortionMap, classes: Classes) -> LayerContent:
    """The isolines of the measure that is shown, at the limits of its classes."""
    can_jump = result.shown in (Measure.LINEAR, Measure.CONVERGENCE)
    values = _without_jumps(result.preview) if can_jump else result.preview
    lines = _contours(values, result.preview_pixels, classes.levels)
    levels = [level for level, _ in lines]
    schema = Schema([Column("level", result.shown.title), Column("label", tr("Label"), str)])
    layout = LayerDefinition(schema, QgsWkbTypes.Type.LineString, result.mapped.crs.qgis_crs)
    labels = [classes.text(level) for level in levels]
    return LayerContent(layout, [shape for _, shape in lines], [levels, labels])


def _without_jumps(values: Array) -> Array:
    """The values, with NaN where they jump from one sign to the other. Every isoline would run there.

    The alteration jumps where the other principal scale becomes the worse, and the convergence jumps at 180°.
    """
    kept = values.copy()
    for rows, kept_rows in ((values, kept), (values.T, kept.T)):
        change = np.abs(np.diff(rows))
        padded = np.pad(change, ((0, 0), (1, 1)), constant_values=np.nan)
        beside = np.fmin(padded[:, :-2], padded[:, 2:])
        with np.errstate(invalid="ignore"):
            jumps = (rows[:, 1:] * rows[:, :-1] < 0) & (change > _JUMP * beside)
        kept_rows[:, 1:][jumps] = np.nan
        kept_rows[:, :-1][jumps] = np.nan
    return kept


def _contours(values: Array, pixels: PixelGrid, levels: tuple[float, ...]) -> list[tuple[float, QgsGeometry]]:
    """The level and the geometry of each contour line."""
    if not levels:
        return []
    raster = gdal.GetDriverByName("MEM").Create("", pixels.width, pixels.height, 1, gdal.GDT_Float64)
    raster.SetGeoTransform(pixels.geotransform)
    write_array(raster.GetRasterBand(1), np.where(np.isfinite(values), values, _NO_DATA))
    _dataset, layer = memory_layer()
    layer.CreateField(ogr.FieldDefn("level", ogr.OFTReal))
    with raise_failures():
        options = ["FIXED_LEVELS=" + ",".join(map(repr, levels)), f"NODATA={_NO_DATA!r}", "ELEV_FIELD=0"]
        gdal.ContourGenerateEx(raster.GetRasterBand(1), layer, options=options)
    return [(line.GetField(0), from_wkb(bytes(line.GetGeometryRef().ExportToIsoWkb()))) for line in layer]
