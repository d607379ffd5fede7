"""Lines of equal value, traced by GDAL."""

from __future__ import annotations

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.rounding import round_step
from ..bindings.gdal_calls import failures_raised, memory_layer, write_array
from ..bindings.wkb import from_wkb
from .pixels import Pixels

_GAP = -(2.0**100)
_LINES = 12


def round_levels(values: Array) -> list[float]:
    """About a dozen. The runaway values at a map's edge do not widen their step."""
    known = values[np.isfinite(values)]
    if not known.size:
        return []
    low, first, last, high = np.percentile(known, [0, 10, 80, 100])
    low, high = max(low, first - (last - first)), min(high, last + (last - first))
    if high - low < 1e-6:
        return []
    step = round_step((high - low) / _LINES)
    return [
        round(step * count, 12) for count in range(int(np.ceil(low / step)), int(np.floor(high / step)) + 1)
    ]


def isolines(values: Array, pixels: Pixels) -> list[tuple[float, QgsGeometry]]:
    """Each line's level and geometry."""
    levels = round_levels(values)
    if not levels:
        return []
    raster = gdal.GetDriverByName("MEM").Create("", pixels.width, pixels.height, 1, gdal.GDT_Float32)
    raster.SetGeoTransform(pixels.georeference)
    write_array(raster.GetRasterBand(1), np.where(np.isfinite(values), values, _GAP))
    _dataset, layer = memory_layer()
    layer.CreateField(ogr.FieldDefn("level", ogr.OFTReal))
    with failures_raised():
        options = ["FIXED_LEVELS=" + ",".join(map(repr, levels)), f"NODATA={_GAP!r}", "ELEV_FIELD=0"]
        gdal.ContourGenerateEx(raster.GetRasterBand(1), layer, options=options)
    return [(line.GetField(0), from_wkb(bytes(line.GetGeometryRef().ExportToIsoWkb()))) for line in layer]
