"""Ellipsoidal heights from a DEM in any CRS."""

from __future__ import annotations

import math

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.system import System
from ..running.job import Job
from .gdal_calls import failures_raised, open_raster, read_array
from .pixels import Pixels

_LOWEST, _HIGHEST = -12_000, 9_900  # metres; beyond them a value is a gap that nobody declared


class Elevation:
    """The job's DEM, seen on `pixels` of `system`. Gaps are NaN."""

    def __init__(self, job: Job, system: System, pixels: Pixels, resampling: str = "bilinear") -> None:
        raster = job.raster("DEM")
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
        self._source = open_raster(raster.name, raster.uri)
        band = self._source.GetRasterBand(1)
        self._scale = (band.GetScale() or 1.0) * own.height_unit
        self._offset = (band.GetOffset() or 0.0) * own.height_unit + job.number("GEOID_HEIGHT")
        self._gaps = raster.no_data
        declared = band.GetNoDataValue()
        with failures_raised():
            self._first_band = gdal.Translate("", self._source, format="VRT", bandList=[1])
            self._warped = gdal.Warp(
                "",
                self._first_band,
                format="VRT",
                srcSRS=own.horizontal_wkt,
                dstSRS=system.horizontal_wkt,
                outputBounds=pixels.box,
                width=pixels.width,
                height=pixels.height,
                outputType=gdal.GDT_Float32,
                srcNodata=next((low for low, high in self._gaps if low == high), None)
                if declared is None
                else declared,
                dstNodata=math.nan,
                resampleAlg=resampling,
                errorThreshold=0.01,
                # Left to itself GDAL would widen the filter, and smooth the relief over a whole pixel.
                warpOptions=["XSCALE=1", "YSCALE=1"],
            )
            self._band = self._warped.GetRasterBand(1)

    def heights(self, column: int, row: int, shape: tuple[int, ...]) -> Array:
        with failures_raised():
            values = read_array(self._band, column, row, shape).astype(float)
        heights = values * self._scale + self._offset
        with np.errstate(invalid="ignore"):
            for low, high in self._gaps:
                heights[~(values < low) & ~(values > high)] = np.nan
            return np.where((heights > _LOWEST) & (heights < _HIGHEST), heights, np.nan)

    def release(self) -> None:
        """Lets go of the blocks that GDAL has cached."""
        for dataset in (self._warped, self._first_band, self._source):
            dataset.FlushCache()


def no_overlap() -> CanevasError:
    return CanevasError(
        tr("The elevation model has no height within the area. Check its extent and its CRS.")
    )
