"""A raster carried along a route by GDAL's warper."""

from __future__ import annotations

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ...core.transformations.levels import PlanRoute
from ...core.window import Window
from ..bindings.gdal_calls import callback, closing, failures_raised, open_raster, quietly
from .pixels import Pixels
from .source import Raster

_TOLERANCE = 0.03  # pixels
_AS_QGIS_DRAWS_A_SCAN = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)


class _Method(NamedTuple):
    """A way for GDAL to place pixels, as its transformer names it and as its warper does."""

    transformer_option: str
    warp_options: dict[str, object]


# Each with the number of tie points along a side that it is given.
_FITS = (
    (9, _Method("MAX_GCP_ORDER=3", {"polynomialOrder": 3})),
    (33, _Method("METHOD=GCP_TPS", {"tps": True})),
)


class Warp:
    """GDAL sees no CRS on either side, so that it adds no operation and no order of axes of its own."""

    def __init__(self, raster: Raster, route: PlanRoute, turn: float | None) -> None:
        """`turn` is a full circle in the output's unit, if the output is geographic."""
        self._route = route
        self._turn = turn
        self._original = open_raster(raster.name, raster.uri)  # kept open for what derives from it
        self._placed = _placed_by_its_tie_points(self._original)
        self._georeference = self._placed.GetGeoTransform(can_return_null=True) or _AS_QGIS_DRAWS_A_SCAN
        self._users_no_data = next((low for low, high in raster.no_data if low == high), None)
        with failures_raised():
            self._source = gdal.Translate("", self._placed, format="VRT", nogcp=True)
            self._source.SetProjection("")
            self._source.SetGeoTransform(self._georeference)

    def outline(self) -> Arrays:
        """Points over the whole input, in its coordinates."""
        return self._on_map(*self._lattice(9))

    def write(self, path: Path, wkt: str, resampling: str, progress: Progress) -> None:
        bands = [self._source.GetRasterBand(number + 1) for number in range(self._source.RasterCount)]
        if bands[0].GetColorTable() and resampling != "near":
            raise CanevasError(
                tr(
                    "This raster has a palette, whose entries cannot be averaged. Choose the nearest "
                    "neighbour."
                )
            )
        no_data = self._output_no_data(bands)
        has_alpha = bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand
        pixels = self._output_pixels()
        source, method = self._method()
        with failures_raised():
            output = gdal.Warp(
                str(path),
                source,
                format="GTiff",
                creationOptions=["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"],
                outputBounds=pixels.box,
                width=pixels.width,
                height=pixels.height,
                resampleAlg=resampling,
                errorThreshold=0.01,
                srcNodata=self._users_no_data,  # else each band's own
                dstNodata=no_data,
                dstAlpha=has_alpha or no_data is None,
                warpOptions=["OPTIMIZE_SIZE=YES"],
                warpMemoryLimit=16,
                callback=callback(progress),
                **method.warp_options,
            )
            with closing(output):
                output.SetProjection(wkt)

    def _output_no_data(self, bands: list[gdal.Band]) -> float | None:
        """None for whole numbers without one, any of which may be a value."""
        for value in (self._users_no_data, *(band.GetNoDataValue() for band in bands)):
            if value is not None:
                return value
        return math.nan if bands[0].DataType in (gdal.GDT_Float32, gdal.GDT_Float64) else None

    def _lattice(self, count: int) -> Arrays:
        """Columns and rows over the whole input."""
        return Window(0, 0, self._source.RasterXSize, self._source.RasterYSize).lattice(count)

    def _on_map(self, column: Array, row: Array) -> Arrays:
        left, x_column, x_row, top, y_column, y_row = self._georeference
        x = left + x_column * column + x_row * row
        y = top + y_column * column + y_row * row
        return x, y, np.zeros_like(x)

    def _landed(self, column: Array, row: Array) -> Array:
        """Rows x and y, in the output's CRS."""
        x, y, _ = self._route(*self._on_map(column, row))
        if self._turn:  # longitudes run on past 180°
            centre = np.array([[self._source.RasterXSize], [self._source.RasterYSize]]) / 2
            middle, _, _ = self._route(*self._on_map(*centre))
            x = x - self._turn * np.round((x - middle) / self._turn)
        return np.array([x, y])

    def _output_pixels(self) -> Pixels:
        """North up, square, and as fine as the input's."""
        column, row = self._lattice(65)
        here = self._landed(column, row)
        if np.isnan(here).any():
            raise CanevasError(
                tr(
                    "Part of the raster lies outside the domain of the CRS or of the grid. Clip it, or "
                    "check its CRS."
                )
            )
        across = np.hypot(*(self._landed(column + 1, row) - here))
        down = np.hypot(*(self._landed(column, row + 1) - here))
        size = float(f"{np.nanmedian(np.fmin(across, down)):.4g}")
        left, bottom = here.min(axis=1).tolist()
        right, top = here.max(axis=1).tolist()
        width, height = (math.ceil(side / size - 0.01) for side in (right - left, top - bottom))
        if width * height > 100 * self._source.RasterXSize * self._source.RasterYSize + 10**6:
            raise CanevasError(
                tr("The raster would be stretched beyond reason. Check its CRS and the transformation.")
            )
        return Pixels(left, top, size, width, height)

    def _method(self) -> tuple[gdal.Dataset, _Method]:
        """The pipeline, where GDAL proves to follow it; else a fit through a lattice of exact points."""
        pipeline = self._route.pipeline()
        if pipeline:
            method = _Method(f"COORDINATE_OPERATION={pipeline}", {"coordinateOperation": pipeline})
            if self._follows(self._source, method):
                return self._source, method
        for count, method in _FITS:
            tied = self._with_tie_points(count)
            if self._follows(tied, method):
                return tied, method
        raise CanevasError(
            tr(
                "GDAL cannot follow this transformation to a tenth of a pixel. Warp a smaller part of the "
                "raster."
            )
        )

    def _with_tie_points(self, count: int) -> gdal.Dataset:
        pixels = self._lattice(count)
        ties = np.vstack([self._landed(*pixels), pixels]).T.tolist()
        points = [gdal.GCP(x, y, 0, column, row) for x, y, column, row in ties]
        tied = gdal.Translate("", self._placed, format="VRT", GCPs=points)
        tied.SetGCPs(tied.GetGCPs(), "")
        tied.SetProjection("")
        return tied

    def _follows(self, source: gdal.Dataset, method: _Method) -> bool:
        """From the output back to the pixels, which is the way that the warper works."""
        pixels = np.array(self._lattice(24))
        transformer = quietly(gdal.Transformer, source, None, [method.transformer_option])
        answer = transformer and quietly(transformer.TransformPoints, 1, self._landed(*pixels).T.tolist())
        if not answer:
            return False
        found, succeeded = answer
        misses = np.hypot(*(np.array(found).T[:2] - pixels))
        return all(succeeded) and bool(misses.max() < _TOLERANCE)


def _placed_by_its_tie_points(dataset: gdal.Dataset) -> gdal.Dataset:
    """Itself, unless it has only those."""
    if dataset.GetGeoTransform(can_return_null=True) is None and dataset.GetGCPCount():
        return quietly(gdal.AutoCreateWarpedVRT, dataset) or dataset
    return dataset
