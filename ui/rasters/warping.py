"""A raster carried along a route by GDAL's warper."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ...core.transformations.levels import PlanRoute
from ...core.window import Window
from ..bindings.gdal_calls import callback, closing, failures_raised, open_raster, quietly
from .source import Raster

_TOLERANCE = 0.03  # pixels
_FITS: tuple[tuple[int, str, dict[str, Any]], ...] = (
    (9, "MAX_GCP_ORDER=3", {"polynomialOrder": 3}),
    (33, "METHOD=GCP_TPS", {"tps": True}),
)
_AS_QGIS_DRAWS_A_SCAN = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)


class Warp:
    """GDAL sees no CRS on either side, so that it adds no operation and no order of axes of its own."""

    def __init__(self, raster: Raster, route: PlanRoute, turn: float | None) -> None:
        """`turn` is a full circle in the output's unit, if the output is geographic."""
        self._turn = turn
        self._route, self._original = route, open_raster(raster.name, raster.uri)
        self._placed = self._original
        if self._original.GetGeoTransform(can_return_null=True) is None and self._original.GetGCPCount():
            self._placed = quietly(gdal.AutoCreateWarpedVRT, self._original) or self._original
        self._georeference = self._placed.GetGeoTransform(can_return_null=True) or _AS_QGIS_DRAWS_A_SCAN
        self._no_data = next((low for low, high in raster.no_data if low == high), None)
        with failures_raised():
            self._source = gdal.Translate("", self._placed, format="VRT", nogcp=True)
            self._source.SetProjection("")
            self._source.SetGeoTransform(self._georeference)

    def outline(self) -> Arrays:
        """Points over the whole input, in its coordinates."""
        return self._on_map(*self._pixels(9))

    def write(self, path: Path, wkt: str, resampling: str, progress: Progress) -> None:
        band, last = self._source.GetRasterBand(1), self._source.GetRasterBand(self._source.RasterCount)
        declared = (
            self._source.GetRasterBand(n + 1).GetNoDataValue() for n in range(self._source.RasterCount)
        )
        no_data = next((value for value in (self._no_data, *declared) if value is not None), None)
        if no_data is None and band.DataType in (gdal.GDT_Float32, gdal.GDT_Float64):
            no_data = math.nan
        if band.GetColorTable() and resampling != "near":
            raise CanevasError(
                tr(
                    "This raster has a palette, whose entries cannot be averaged. Choose the nearest "
                    "neighbour."
                )
            )
        alpha = no_data is None or last.GetColorInterpretation() == gdal.GCI_AlphaBand
        grid, (source, method) = self._grid(), self._method()
        with failures_raised():
            output = gdal.Warp(
                str(path),
                source,
                format="GTiff",
                creationOptions=["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"],
                resampleAlg=resampling,
                errorThreshold=0.01,
                srcNodata=self._no_data,  # else each band's own
                dstNodata=no_data,
                dstAlpha=alpha,
                warpOptions=["OPTIMIZE_SIZE=YES"],
                warpMemoryLimit=16,
                callback=callback(progress),
                **grid,
                **method,
            )
            with closing(output):
                output.SetProjection(wkt)

    def _pixels(self, count: int) -> Arrays:
        return Window(0, 0, self._source.RasterXSize, self._source.RasterYSize).lattice(count)

    def _on_map(self, column: Array, row: Array) -> Arrays:
        x, xx, xy, y, yx, yy = self._georeference
        return x + xx * column + xy * row, y + yx * column + yy * row, 0 * row

    def _landed(self, column: Array, row: Array) -> Array:
        x, y, _ = self._route(*self._on_map(column, row))
        if self._turn:  # longitudes run on past 180°
            middle = self._route(*self._on_map(*self._pixels(3)))[0][4]
            x = x - self._turn * np.round((x - middle) / self._turn)
        return np.array([x, y])

    def _grid(self) -> dict[str, Any]:
        """North up, with square pixels that are as fine as the input's."""
        column, row = self._pixels(65)
        here = self._landed(column, row)
        if np.isnan(here).any():
            raise CanevasError(
                tr(
                    "Part of the raster lies outside the domain of the CRS or of the grid. Clip it, or "
                    "check its CRS."
                )
            )
        steps = [np.hypot(*(self._landed(column + i, row + j) - here)) for i, j in ((1, 0), (0, 1))]
        size = float(f"{np.nanmedian(np.fmin(*steps)):.4g}")
        (left, bottom), (right, top) = here.min(axis=1).tolist(), here.max(axis=1).tolist()
        width, height = (math.ceil(side / size - 0.01) for side in (right - left, top - bottom))
        if width * height > 100 * self._source.RasterXSize * self._source.RasterYSize + 10**6:
            raise CanevasError(
                tr("The raster would be stretched beyond reason. Check its CRS and the transformation.")
            )
        return {
            "outputBounds": (left, top - height * size, left + width * size, top),
            "width": width,
            "height": height,
        }

    def _method(self) -> tuple[Any, dict[str, Any]]:
        """The pipeline, where GDAL proves to follow it; else a fit through a lattice of exact points."""
        pipeline = self._route.pipeline()
        if pipeline and self._follows(self._source, f"COORDINATE_OPERATION={pipeline}"):
            return self._source, {"coordinateOperation": pipeline}
        for count, option, method in _FITS:
            pixels = self._pixels(count)
            ties = np.vstack([self._landed(*pixels), pixels]).T.tolist()
            tied = gdal.Translate(
                "", self._placed, format="VRT", GCPs=[gdal.GCP(x, y, 0, *at) for x, y, *at in ties]
            )
            tied.SetGCPs(tied.GetGCPs(), "")
            tied.SetProjection("")
            if self._follows(tied, option):
                return tied, method
        raise CanevasError(
            tr(
                "GDAL cannot follow this transformation to a tenth of a pixel. Warp a smaller part of the "
                "raster."
            )
        )

    def _follows(self, source: Any, option: str) -> bool:
        """From the output back to the pixels, which is the way that the warper works."""
        pixels = np.array(self._pixels(24))
        transformer = quietly(gdal.Transformer, source, None, [option])
        found = transformer and quietly(transformer.TransformPoints, 1, self._landed(*pixels).T.tolist())
        return bool(
            found and all(found[1]) and np.hypot(*(np.array(found[0]).T[:2] - pixels)).max() < _TOLERANCE
        )
