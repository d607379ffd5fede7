"""Ellipsoidal heights from a DEM in any CRS."""

from __future__ import annotations

import math
from html import escape

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.lists.names import length_unit
from ...core.messages import tr
from ..bindings.gdal_calls import failures_raised, open_raster, read_array
from ..crs.system import System
from .pixels import Pixels
from .source import Dem

_LOWEST, _HIGHEST = -900, 9_900  # metres; beyond them a value is a gap that nobody declared
_SLACK = 0.004


class Elevation:
    """A DEM, seen on `pixels` of `system`. Gaps are NaN."""

    def __init__(self, dem: Dem, system: System, pixels: Pixels, resampling: str = "bilinear") -> None:
        raster = dem.raster
        own = System.of(raster.crs)
        if own.datum is None:
            raise CanevasError(tr("The elevation model has no CRS. Assign it one."))
        if own.wkt != system.wkt and any(side.for_qgis is not side for side in (own, system)):
            raise CanevasError(
                tr(
                    "GDAL cannot carry an elevation model to or from the Mining Grid. Give one in the same "
                    "CRS."
                )
            )
        source = open_raster(raster.name, raster.uri)
        band = source.GetRasterBand(1)
        unit = length_unit(f"z {band.GetUnitType().replace('US survey foot', 'ftus')}") or own.height_unit
        self._scale = (band.GetScale() or 1.0) * unit
        self._offset = (band.GetOffset() or 0.0) * unit + dem.geoid_height
        low, high = sorted((limit - self._offset) / self._scale for limit in (_LOWEST, _HIGHEST))
        declared = [(value, value) for value in [band.GetNoDataValue()] if value is not None]
        with failures_raised():
            self._known = _without_gaps(
                source, raster.uri, _identity_between(low, high, declared + raster.no_data)
            )
            self._warped = gdal.Warp(
                "",
                self._known,
                format="VRT",
                srcSRS=own.horizontal_wkt,
                dstSRS=system.horizontal_wkt,
                outputBounds=pixels.box,
                width=pixels.width,
                height=pixels.height,
                resampleAlg=resampling,
                errorThreshold=0.01,
                # Left to itself GDAL would widen the filter, and smooth the relief over a whole pixel.
                warpOptions=["XSCALE=1", "YSCALE=1"],
            )
            self._band = self._warped.GetRasterBand(1)

    def heights(self, column: int, row: int, shape: tuple[int, ...]) -> Array:
        with failures_raised():
            return read_array(self._band, column, row, shape).astype(float) * self._scale + self._offset

    def release(self) -> None:
        """Lets go of the blocks that GDAL has cached."""
        self._warped.FlushCache()
        self._known.FlushCache()


def _identity_between(low: float, high: float, gaps: list[tuple[float, float]]) -> str:
    """GDAL's look-up table that keeps values from `low` to `high`, but for the `gaps`. The rest is NaN."""
    spans = [(low, high)]
    for start, end in gaps:
        if not (math.isnan(start) and math.isnan(end)):
            start, end = np.fmax(start, low - 1) - _SLACK, np.fmin(end, high + 1) + _SLACK
            spans = [
                part for a, b in spans for part in ((a, min(b, start)), (max(a, end), b)) if part[0] < part[1]
            ]
    return ",".join(f"{a - _SLACK / 4}:nan,{a}:{a},{b}:{b},{b + _SLACK / 4}:nan" for a, b in spans) or "0:nan"


def _without_gaps(source: gdal.Dataset, uri: str, table: str) -> gdal.Dataset:
    """The first band, with every kind of gap made NaN before it can be blended with a height."""
    known = gdal.GetDriverByName("VRT").Create(
        "", source.RasterXSize, source.RasterYSize, 1, gdal.GDT_Float32
    )
    known.SetGeoTransform(source.GetGeoTransform())
    known.GetRasterBand(1).SetNoDataValue(math.nan)
    parts = f"<SourceFilename>{escape(uri)}</SourceFilename><SourceBand>1</SourceBand>"
    parts += "<UseMaskBand>true</UseMaskBand>"
    known.GetRasterBand(1).SetMetadataItem(
        "source_0", f"<ComplexSource>{parts}<LUT>{table}</LUT></ComplexSource>", "new_vrt_sources"
    )
    return known


def no_overlap() -> CanevasError:
    return CanevasError(
        tr("The elevation model has no height within the area. Check its extent and its CRS.")
    )
