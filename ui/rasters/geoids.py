"""Reading the part of a geoid model that a fit needs, from any raster that GDAL reads."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.frames import EarthFrame, GeographicFrame
from ...core.messages import listing, tr
from ...core.pipeline import chain, pipeline_text, step
from ...core.transformations.geoid import DECIMALS, Geoid, bilinear
from ..bindings.gdal_calls import open_raster, raise_failures, read_array
from ..crs.crs import Crs
from ..crs.operations.grid_cache import close_cached_grids
from ..crs.operations.pipelines import run_pipeline
from .bands import band_unit
from .gaps import Gaps
from .pixels import apply_geotransform
from .source import Raster

_MARGIN = 0.25  # of the points' extent, on every side
_LEAST_MARGIN = 0.05  # degrees
_LEAST_SIDE = 64  # nodes read along each side if the raster has them: they cost little to store
_MOST_NODES = 4_000_000  # a raster that needs more is taken for a DEM chosen by mistake
GTX_NO_DATA = -88.8888  # the GTX format's no-data value, which other formats may inherit undeclared
_LARGEST_HEIGHT = 998  # metres; beyond it a value is undeclared no data, such as 999 or -9999
_PROJ_TOLERANCE = 1e-4  # metres
_REFINEMENT = 4  # nodes per pixel, when resampling a raster that is not in longitude and latitude


def read_geoid(raster: Raster, longitude: Array, latitude: Array, ids: Array) -> Geoid:
    """The geoid's grid around these points, which are in degrees from Greenwich, with a margin.

    Raises CanevasError, with their `ids`, if some points are not covered.
    """
    extent = GeographicBounds.around(longitude, latitude)
    width = extent.width * math.cos(math.radians(extent.centre[1]))
    bounds = extent.with_margin(max(_MARGIN * max(width, extent.height), _LEAST_MARGIN))
    geoid = _GeoidRaster(raster).read(bounds)
    uncovered = np.isnan(geoid(longitude, latitude)) if geoid else np.ones(len(ids), dtype=bool)
    if geoid is None or uncovered.any():
        raise CanevasError(
            tr(
                "The geoid “{name}” has no height at these points: {ids}. Check their CRS, or choose a "
                "geoid that covers them.",
                name=raster.name,
                ids=listing(ids[uncovered].tolist()),
            )
        )
    return check_path_with_proj(replace(geoid, path=Path(raster.uri).absolute()))


def check_path_with_proj(geoid: Geoid) -> Geoid:
    """The geoid, with its `path` removed unless PROJ reads the same heights from that file.

    Only then may a PROJ pipeline refer to the file: PROJ knows nothing of the layer's CRS or settings.
    """
    pipeline = pipeline_text(chain([step("unitconvert", xy_in="deg", xy_out="rad")], geoid.proj_steps()))
    if pipeline and geoid.path and geoid.path.is_file():
        close_cached_grids()
        longitude, latitude = _sample_points(geoid)
        _, _, z = run_pipeline(pipeline, longitude, latitude, np.zeros_like(latitude))
        if len(z) and (np.abs(z + geoid(longitude, latitude)) < _PROJ_TOLERANCE).all():
            return geoid
    return replace(geoid, path=None)


def _sample_points(geoid: Geoid) -> Arrays:
    """The longitudes and latitudes of up to 500 points, each in a cell whose four nodes have a height."""
    longitude, latitude = np.meshgrid(
        geoid.longitudes[:-1] + geoid.longitude_spacing / 3, geoid.latitudes[:-1] + geoid.latitude_spacing / 3
    )
    valid = np.flatnonzero(np.isfinite(geoid(longitude, latitude)))
    chosen = valid[:: len(valid) // 500 + 1]
    return (longitude.flat[chosen] + 180) % 360 - 180, latitude.flat[chosen]


class _GeoidRaster:
    """A raster read as a geoid grid, whose nodes are the centres of the first band's pixels.

    Without a CRS, its coordinates are taken as degrees.
    """

    def __init__(self, raster: Raster) -> None:
        self._raster = raster
        self._dataset = open_raster(raster.name, raster.uri)
        self._geotransform = self._dataset.GetGeoTransform(can_return_null=True)
        crs = Crs.of(raster.crs)
        self._frame = crs.earth_frame() if crs.datum else None
        if self._geotransform is None or min(self._dataset.RasterXSize, self._dataset.RasterYSize) < 2:
            raise CanevasError(
                tr(
                    "The raster “{name}” is not a georeferenced grid. Choose another `geoid`.",
                    name=raster.name,
                )
            )

    def read(self, bounds: GeographicBounds) -> Geoid | None:
        """The part of the geoid that covers these bounds. None if the raster lies elsewhere."""
        _, dx, skew_x, _, skew_y, _ = self._geotransform
        is_north_up = dx > 0 and not skew_x and not skew_y
        if self._frame is None:
            return self._read_nodes(bounds, 1, 0) if is_north_up else None
        if is_north_up and isinstance(self._frame, GeographicFrame):
            return self._read_nodes(bounds, self._frame.unit, self._frame.prime_meridian)
        return self._resample(bounds, self._frame)

    def _read_nodes(self, bounds: GeographicBounds, unit: float, prime_meridian: float) -> Geoid | None:
        """The raster's own nodes, when it is geographic. `unit` and `prime_meridian` are in degrees."""
        left, dx, _, top, _, dy = (value * unit for value in self._geotransform)
        west, first_latitude = left + dx / 2 + prime_meridian, top + dy / 2
        width, height = self._dataset.RasterXSize, self._dataset.RasterYSize
        revolutions = round((bounds.centre[0] - west - dx * width / 2) / 360)
        west += 360 * revolutions

        columns = _indices((bounds.west - west) / dx, (bounds.east - west) / dx)
        rows = _indices((bounds.south - first_latitude) / dy, (bounds.north - first_latitude) / dy)
        rows = rows[(rows >= 0) & (rows < height)]
        period = round(360 / dx)
        if width >= period and abs(period * dx - 360) < 1e-3 * dx:
            columns = columns[: period + 1]
        else:
            columns, period = columns[(columns >= 0) & (columns < width)], width
        if min(len(rows), len(columns)) < 2:
            return None
        heights = self._read_heights(columns % period, rows)
        if dy < 0:
            heights, rows = heights[::-1], rows[::-1]
        corner = float(west + columns[0] * dx), float(first_latitude + rows[0] * dy)
        return Geoid(self._raster.name, *corner, dx, abs(dy), heights)

    def _resample(self, bounds: GeographicBounds, frame: EarthFrame) -> Geoid | None:
        """Nodes in longitude and latitude, interpolated from a projected or rotated raster."""
        column, row = self._locate(frame, *bounds.lattice(9))
        if not np.isfinite(column + row).all():
            return None
        side = math.ceil(max(np.ptp(column), np.ptp(row)) * _REFINEMENT) + 2
        self._refuse_too_many(side**2)
        column, row = self._locate(frame, *bounds.lattice(side))
        columns = np.intersect1d(_indices(column.min(), column.max()), range(self._dataset.RasterXSize))
        rows = np.intersect1d(_indices(row.min(), row.max()), range(self._dataset.RasterYSize))
        if min(len(rows), len(columns)) < 2:
            return None
        heights = bilinear(self._read_heights(columns, rows), column - columns[0], row - rows[0])
        spacings = bounds.width / (side - 1), bounds.height / (side - 1)
        shaped = heights.reshape(side, side).round(DECIMALS)
        return Geoid(self._raster.name, bounds.west, bounds.south, *spacings, shaped)

    def _locate(self, frame: EarthFrame, longitude: Array, latitude: Array) -> Arrays:
        """The fractional columns and rows of these points, which are integers at the nodes."""
        x, y, _ = frame.from_geodetic(longitude, latitude, np.zeros_like(latitude))
        column, row = apply_geotransform(gdal.InvGeoTransform(self._geotransform), x, y)
        return column - 0.5, row - 0.5

    def _read_heights(self, columns: Array, rows: Array) -> Array:
        """The heights in metres, NaN for no data. The `columns` of a global grid may wrap round to 0."""
        self._refuse_too_many(len(columns) * len(rows))
        band = self._dataset.GetRasterBand(1)
        blocks = np.split(columns, np.flatnonzero(np.diff(columns) != 1) + 1)  # of consecutive columns
        with raise_failures():
            values = Gaps(self._raster, self._dataset).as_nan()
            windows = [(int(block[0]), int(rows[0]), (len(rows), len(block))) for block in blocks]
            stored = np.hstack([read_array(values.GetRasterBand(1), *window) for window in windows])
        heights = stored.astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
        heights *= band_unit(band) or 1
        no_data = (stored == np.float32(GTX_NO_DATA)) | ~(np.abs(heights) <= _LARGEST_HEIGHT)
        return np.where(no_data, np.nan, heights.round(DECIMALS))

    def _refuse_too_many(self, nodes: int) -> None:
        if nodes > _MOST_NODES:
            raise CanevasError(
                tr(
                    "The raster “{name}” is far finer than a geoid. Choose a geoid model for `geoid`, not an "
                    "elevation model, or resample it.",
                    name=self._raster.name,
                )
            )


def _indices(one: float, other: float) -> Array:
    """The consecutive integers that enclose these two numbers, extended to about _LEAST_SIDE if fewer."""
    first, last = math.floor(min(one, other)), math.ceil(max(one, other))
    spare = max(_LEAST_SIDE - (last - first), 0) // 2
    return np.arange(first - spare, last + spare + 1)
