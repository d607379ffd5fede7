"""The part of a user's geoid that a fit needs, from any raster that GDAL reads."""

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
from ..bindings.gdal_calls import failures_raised, open_raster, read_array
from ..crs.crs import Crs
from ..crs.operations.grid_cache import close_cached_grids
from ..crs.operations.pipelines import run_pipeline
from .bands import band_unit
from .gaps import Gaps
from .source import Raster

_MARGIN = 0.25  # of the points' extent, on every side
_LEAST_MARGIN = 0.05  # degrees
_USUAL_SIDE = 64  # nodes: so many cost little to keep, even far from the points
_MOST_NODES = 4_000_000
GTX_GAP = -88.8888
_LARGEST = 998  # metres; beyond it a value is a gap that nobody declared, such as 999 or -9999
_SAME = 1e-4  # metres
_REFINEMENT = 4  # nodes to a pixel of a raster that is not in longitude and latitude


def read_geoid(raster: Raster, longitude: Array, latitude: Array, ids: Array) -> Geoid:
    """Its nodes well around these points, in degrees from Greenwich. Raises unless it covers them all."""
    around = GeographicBounds.around(longitude, latitude)
    across = around.width * math.cos(math.radians(around.centre[1]))
    window = around.grown(max(_MARGIN * max(across, around.height), _LEAST_MARGIN))
    geoid = _GeoidRaster(raster).within(window)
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
    return checked_by_proj(replace(geoid, path=Path(raster.uri).absolute()))


def checked_by_proj(geoid: Geoid) -> Geoid:
    """Without its `path`, unless PROJ finds the same heights there."""
    pipeline = pipeline_text(chain([step("unitconvert", xy_in="deg", xy_out="rad")], geoid.proj_steps()))
    if pipeline and geoid.path and geoid.path.is_file():
        close_cached_grids()
        longitude, latitude = _probes(geoid)
        _, _, lowered = run_pipeline(pipeline, longitude, latitude, np.zeros_like(latitude))
        if len(lowered) and (np.abs(lowered + geoid(longitude, latitude)) < _SAME).all():
            return geoid
    return replace(geoid, path=None)


def _probes(geoid: Geoid) -> Arrays:
    """Some hundreds of points, each within a cell that has no gap."""
    longitude, latitude = np.meshgrid(
        geoid.longitudes[:-1] + geoid.longitude_spacing / 3, geoid.latitudes[:-1] + geoid.latitude_spacing / 3
    )
    known = np.flatnonzero(np.isfinite(geoid(longitude, latitude)))
    chosen = known[:: len(known) // 500 + 1]
    return (longitude.flat[chosen] + 180) % 360 - 180, latitude.flat[chosen]


class _GeoidRaster:
    """The nodes are the centres of the first band's pixels. Without a CRS they are taken for degrees."""

    def __init__(self, raster: Raster) -> None:
        self._raster = raster
        self._dataset = open_raster(raster.name, raster.uri)
        self._georeference = self._dataset.GetGeoTransform(can_return_null=True)
        system = Crs.of(raster.crs)
        self._frame = system.earth() if system.datum else None
        if self._georeference is None or min(self._dataset.RasterXSize, self._dataset.RasterYSize) < 2:
            raise CanevasError(
                tr(
                    "The raster “{name}” is not a grid placed on the Earth. Choose another `geoid`.",
                    name=raster.name,
                )
            )

    def within(self, window: GeographicBounds) -> Geoid | None:
        """None if it lies elsewhere."""
        _, across, skew_x, _, skew_y, _ = self._georeference
        upright = across > 0 and not skew_x and not skew_y
        if self._frame is None:
            return self._own_nodes(window, 1, 0) if upright else None
        if upright and isinstance(self._frame, GeographicFrame):
            return self._own_nodes(window, self._frame.unit, self._frame.prime_meridian)
        return self._resampled(window, self._frame)

    def _own_nodes(self, window: GeographicBounds, unit: float, prime_meridian: float) -> Geoid | None:
        left, across, _, top, _, down = (value * unit for value in self._georeference)
        west, first_latitude = left + across / 2 + prime_meridian, top + down / 2
        width, height = self._dataset.RasterXSize, self._dataset.RasterYSize
        turns = round((window.centre[0] - west - across * width / 2) / 360)
        west += 360 * turns

        columns = _indices((window.west - west) / across, (window.east - west) / across)
        rows = _indices((window.south - first_latitude) / down, (window.north - first_latitude) / down)
        rows = rows[(rows >= 0) & (rows < height)]
        period = round(360 / across)
        if width >= period and abs(period * across - 360) < 1e-3 * across:
            columns = columns[: period + 1]
        else:
            columns, period = columns[(columns >= 0) & (columns < width)], width
        if min(len(rows), len(columns)) < 2:
            return None
        heights = self._read(columns % period, rows)
        if down < 0:
            heights, rows = heights[::-1], rows[::-1]
        corner = float(west + columns[0] * across), float(first_latitude + rows[0] * down)
        return Geoid(self._raster.name, *corner, across, abs(down), heights)

    def _resampled(self, window: GeographicBounds, frame: EarthFrame) -> Geoid | None:
        column, row = self._locate(frame, *window.lattice(9))
        if not np.isfinite(column + row).all():
            return None
        side = math.ceil(max(np.ptp(column), np.ptp(row)) * _REFINEMENT) + 2
        self._refuse_too_many(side**2)
        column, row = self._locate(frame, *window.lattice(side))
        columns = np.intersect1d(_indices(column.min(), column.max()), range(self._dataset.RasterXSize))
        rows = np.intersect1d(_indices(row.min(), row.max()), range(self._dataset.RasterYSize))
        if min(len(rows), len(columns)) < 2:
            return None
        heights = bilinear(self._read(columns, rows), column - columns[0], row - rows[0])
        spacings = window.width / (side - 1), window.height / (side - 1)
        shaped = heights.reshape(side, side).round(DECIMALS)
        return Geoid(self._raster.name, window.west, window.south, *spacings, shaped)

    def _locate(self, frame: EarthFrame, longitude: Array, latitude: Array) -> Arrays:
        """Fractional columns and rows, whole at the nodes."""
        x, y, _ = frame.from_geodetic(longitude, latitude, np.zeros_like(latitude))
        column, column_x, column_y, row, row_x, row_y = gdal.InvGeoTransform(self._georeference)
        return column + column_x * x + column_y * y - 0.5, row + row_x * x + row_y * y - 0.5

    def _read(self, columns: Array, rows: Array) -> Array:
        """In metres. The `columns` of a grid of the whole Earth may start again from 0."""
        self._refuse_too_many(len(columns) * len(rows))
        band = self._dataset.GetRasterBand(1)
        runs = np.split(columns, np.flatnonzero(np.diff(columns) != 1) + 1)
        with failures_raised():
            known = Gaps(self._raster, self._dataset).as_nan()
            stored = np.hstack(
                [
                    read_array(known.GetRasterBand(1), int(run[0]), int(rows[0]), (len(rows), len(run)))
                    for run in runs
                ]
            )
        heights = stored.astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
        heights *= band_unit(band) or 1
        gaps = (stored == np.float32(GTX_GAP)) | ~(np.abs(heights) <= _LARGEST)
        return np.where(gaps, np.nan, heights.round(DECIMALS))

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
    """The whole numbers that enclose these two, and more on both sides where that makes few."""
    first, last = math.floor(min(one, other)), math.ceil(max(one, other))
    spare = max(_USUAL_SIDE - (last - first), 0) // 2
    return np.arange(first - spare, last + spare + 1)
