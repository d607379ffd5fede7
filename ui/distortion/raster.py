"""A raster of distortion, computed and written a tile at a time."""

from __future__ import annotations

import math
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingContext, QgsProcessingUtils, QgsRasterLayer

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.distortion.classes import Classes
from ...core.distortion.measures import Measure, height_factor
from ...core.distortion.overview import Overview
from ...core.distortion.sampling import sample_block
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress, portion
from ...core.rounding import round_step
from ..bindings.gdal_calls import call_quietly, closing, raise_failures, write_array
from ..listener import Listener
from ..rasters.box import Box
from ..rasters.elevation import Elevation
from ..rasters.pixels import PixelGrid
from ..rasters.tiles import require_complete_geotiff
from .mapped_projection import MappedProjection
from .polygons import Polygons

_TILE, _TILES_AT_ONCE = 256, 16  # pixels along a tile's side, and tiles in a strip
MAX_PIXELS = 400_000_000
_MAX_SIDE = 10**6  # pixels
_DEFAULT_SIDE = 1200  # pixels
_PREVIEW = 1000  # pixels along a side, at most
_THINNING = 4  # strides between the pixels from which the bands that are not shown are classified
_MIN_CLASSES = 4  # that a raster must show, to share the classes of the ellipses
_GEOTIFF_OPTIONS = (
    "TILED=YES",
    "COMPRESS=DEFLATE",
    "ZLEVEL=1",
    "PREDICTOR=3",
    "INTERLEAVE=BAND",
    "BIGTIFF=IF_SAFER",
    "SPARSE_OK=YES",
    "NUM_THREADS=2",
)


@dataclass
class DistortionMap:
    """A GeoTIFF with one band for each of the `measures`.

    After `write`, `least` and `greatest` are the extremes of the linear alteration in ppm, from the ground if
    there is an `elevation`. `shown` is the measure on show, and `shown_range` its extremes. `preview` holds
    its value at every `stride`-th pixel, for the style and the isolines.
    """

    mapped: MappedProjection
    pixels: PixelGrid
    measures: list[Measure]
    unit: AngleUnit
    shown: Measure
    mask: Polygons | None = None
    elevation: Elevation | None = None
    least: float = field(default=math.nan, init=False)
    greatest: float = field(default=math.nan, init=False)

    def __post_init__(self) -> None:
        self.shown_range = math.nan, math.nan
        self.without_height = 0  # pixels for which the `elevation` has none
        self._samples: dict[Measure, list[Array]] = {measure: [] for measure in self.measures}
        reduction = max(self.pixels.width / _PREVIEW, self.pixels.height / _PREVIEW, 1)
        self.stride = 2 ** math.ceil(math.log2(reduction))
        self.preview = np.full(
            (self._preview_count(self.pixels.height), self._preview_count(self.pixels.width)), np.nan
        )

    @property
    def preview_pixels(self) -> PixelGrid:
        """The georeferencing of the `preview`."""
        whole = self.pixels
        margin = (self.stride - 1) / 2 * whole.size
        return PixelGrid(
            whole.left - margin, whole.top + margin, whole.size * self.stride, *self.preview.shape[::-1]
        )

    def classes(self, measure: Measure, overview: Overview) -> Classes:
        """The classes of a band.

        They are those of the `overview`, which Tissot's ellipses share, unless too few of them would appear
        on this raster.
        """
        values = self.preview if measure is self.shown else np.concatenate([[], *self._samples[measure]])
        values = values[np.isfinite(values)]
        if measure is not Measure.GROUND:
            shared = overview.classes(measure, self.unit)
            if not values.size or len(np.unique(shared.index(values))) >= _MIN_CLASSES:
                return shared
        return overview.classes(measure, self.unit, values)

    def plain_classes(self, overview: Overview) -> Classes:
        """The classes of the band on show, whatever the kind of projection.

        Scripts rely on these as the levels of their isolines, so they must not change.
        """
        values, symbol = self.preview[np.isfinite(self.preview)], self.shown.symbol(self.unit)
        if self.shown is Measure.LINEAR:
            with np.errstate(all="ignore"):
                shared = Classes.of(self.shown.of(overview.factors, self.unit), symbol)
            if len(np.unique(shared.index(values))) >= _MIN_CLASSES:
                return shared
        return Classes.of(values, symbol)

    def write(self, path: Path, progress: Progress) -> None:
        """Compute the raster and write it to `path`."""
        width, height = self.pixels.width, self.pixels.height
        with ExitStack() as opened:
            with raise_failures():
                dataset = opened.enter_context(closing(self._create(path)))
                self._write_metadata(dataset)
            for row in range(0, height, _TILE):
                for column in range(0, width, _TILE * _TILES_AT_ONCE):
                    self._write_strip(dataset, column, row, progress)
        require_complete_geotiff(path)

    def _create(self, path: Path) -> gdal.Dataset:
        size = self.pixels.width, self.pixels.height, len(self.measures)
        driver = gdal.GetDriverByName("GTiff")
        return driver.Create(str(path), *size, gdal.GDT_Float32, list(_GEOTIFF_OPTIONS))

    def _write_metadata(self, dataset: gdal.Dataset) -> None:
        dataset.SetGeoTransform(self.pixels.geotransform)
        dataset.SetProjection(self.mapped.crs.horizontal_wkt)
        for number, measure in enumerate(self.measures, 1):
            band = dataset.GetRasterBand(number)
            symbol = measure.symbol(self.unit)
            band.SetDescription(f"{measure.title} ({symbol})" if symbol else measure.title)
            band.SetUnitType(symbol)
            band.SetNoDataValue(math.nan)

    def _write_strip(self, dataset: gdal.Dataset, first: int, row: int, progress: Progress) -> None:
        strip = self.pixels.part(first, row, _TILE * _TILES_AT_ONCE, _TILE)
        covered = self.mask.rasterise(strip) if self.mask else np.full((strip.height, strip.width), True)
        done = (row + strip.height * first / self.pixels.width) / self.pixels.height
        heights = None
        if self.elevation and covered.any():  # a strip at once, since each reading sets up a warp
            heights = self.elevation.heights(first, row, covered.shape, portion(progress, done, done))
            self.without_height += int((np.isnan(heights) & covered).sum())
        for offset in range(0, strip.width, _TILE):
            progress(done + strip.height * offset / self.pixels.width / self.pixels.height)
            within = np.s_[:, offset : offset + _TILE]
            inside = covered[within]
            if inside.any():
                tile_heights = None if heights is None else heights[within]
                bands = self._compute_tile(first + offset, row, inside, tile_heights)
                with raise_failures():
                    for number, values in enumerate(bands, 1):
                        write_array(dataset.GetRasterBand(number), values, first + offset, row)
        with raise_failures():
            dataset.FlushCache()  # otherwise GDAL's cache grows to 5 % of the machine's memory
        if self.elevation:
            self.elevation.flush_cache()

    def _compute_tile(self, column: int, row: int, inside: Array, heights: Array | None) -> list[Array]:
        """The bands of one tile. It also updates the extremes and the preview."""
        tile = self.pixels.part(column, row, _TILE, _TILE)
        alteration = Measure.GROUND if self.elevation else Measure.LINEAR
        with np.errstate(all="ignore"):
            factors, radius = sample_block(self.mapped.frame, tile.x, tile.y)
            to_ground = 1.0 if heights is None else height_factor(radius, heights)
            values = {
                measure: measure.of(factors, self.unit, to_ground) for measure in {*self.measures, alteration}
            }
        if not inside.all():
            values = {measure: np.where(inside, band, np.nan) for measure, band in values.items()}
        self.least, self.greatest = _widened((self.least, self.greatest), values[alteration])
        self.shown_range = _widened(self.shown_range, values[self.shown])
        step = _THINNING * self.stride
        for measure, samples in self._samples.items():
            samples.append(values[measure][::step, ::step].flatten())
        self._add_to_preview(values[self.shown], column, row)
        return [values[measure] for measure in self.measures]

    def _add_to_preview(self, tile: Array, column: int, row: int) -> None:
        sample = tile[-row % self.stride :: self.stride, -column % self.stride :: self.stride]
        top, left = self._preview_count(row), self._preview_count(column)
        self.preview[top : top + sample.shape[0], left : left + sample.shape[1]] = sample

    def _preview_count(self, count: int) -> int:
        """How many of the first `count` rows or columns the preview holds."""
        return math.ceil(count / self.stride)


def _widened(extremes: tuple[float, float], values: Array) -> tuple[float, float]:
    """The least and the greatest of the `extremes` and the `values`, ignoring NaN."""
    return (
        float(np.fmin.reduce(values, axis=None, initial=extremes[0])),
        float(np.fmax.reduce(values, axis=None, initial=extremes[1])),
    )


def pixels_over(mapped: MappedProjection, box: Box, size: float | None, listener: Listener) -> PixelGrid:
    """The pixels that cover a `box`. Raises `CanevasError` if there would be too many.

    Their `size` is in metres. By default it is a round one that suits the box.
    """
    unit = abs(mapped.frame.axes.x_unit)
    width, height = (box.right - box.left) * unit, (box.top - box.bottom) * unit
    size = size or round_step(max(width, height) / _DEFAULT_SIDE)
    columns, rows = max(width / size, 1), max(height / size, 1)
    if columns * rows > MAX_PIXELS or max(columns, rows) > _MAX_SIDE:
        finest = max(math.sqrt(width * height / MAX_PIXELS), max(width, height) / _MAX_SIDE)
        raise CanevasError(
            tr(
                "The raster would be too large: the limit is {limit} megapixels. Give a pixel size of "
                "{size:g} m or more, or a smaller extent.",
                limit=MAX_PIXELS // 10**6,
                size=round_step(finest * 1.001),
            )
        )
    pixels = PixelGrid.covering(box, size / unit)
    listener.inform(
        tr(
            "The raster has {width} × {height} pixels of {size}.",
            width=pixels.width,
            height=pixels.height,
            size=mapped.length_text(size),
        )
    )
    return pixels


def open_map(path: str, context: QgsProcessingContext) -> QgsRasterLayer:
    """Open the written raster as a layer of the `context`, so that Processing will not open it itself.

    Before any style can be set, QGIS takes three bands for red, green and blue, and asks for their
    histograms. GDAL then prints an error for a constant band, such as a conformal map's angular distortion.
    Opening the layer here silences that.
    """
    return call_quietly(
        QgsProcessingUtils.mapLayerFromString, path, context, typeHint=QgsProcessingUtils.LayerHint.Raster
    )
