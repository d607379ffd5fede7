"""Adds a smooth correction to the values of an elevation model, tile by tile, on the same pixels."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
from osgeo import gdal

from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.messages import tr
from ...bindings.gdal_calls import closing, open_raster, raise_failures, write_array
from ...listener import Listener
from ...rasters.bands import band_unit, bands_of, is_alpha
from ...rasters.gaps import Gaps
from ...rasters.pixels import apply_geotransform
from ...rasters.source import Raster
from ...rasters.tiles import read_tile, require_complete_geotiff, tiles_of
from .correction import HeightCorrection
from .z_values import unit_warnings

_STRIDES = (64, 16, 4)  # lattice spacings to try, in pixels: the correction is interpolated between nodes
_TOLERANCE = 2e-4  # metres of interpolation error, about the resolution of Float32 at a few kilometres
_MAX_ELEVATION = 11_500  # metres from sea level, beyond the deepest trench: a larger value is no-data
_USUAL_NO_DATA = -9999


@dataclass
class _PixelCounts:
    """How many pixels were corrected, and how many were left empty for each reason."""

    corrected: int = 0
    outside_geoid: int = 0
    undeclared_no_data: int = 0


def correct_elevations(
    raster: Raster, correction: HeightCorrection, path: Path, wkt: str, listener: Listener
) -> None:
    """Writes the elevation model plus the `correction` to a GeoTIFF at `path`, whose CRS is `wkt`.

    A unit declared by the band overrides that of the input's CRS. It warns of the pixels that are left empty,
    and of extrapolation.
    """
    source = _open(raster)
    band = source.GetRasterBand(1)
    scale_in, scale_out = correction.start.z_scale, correction.end.z_scale
    unit = band_unit(band)
    if unit:
        scale_in = math.copysign(unit, scale_in)
    counts, is_extrapolated = _PixelCounts(), False

    def centres(row: Array, column: Array) -> Arrays:
        return apply_geotransform(source.GetGeoTransform(), column + 0.5, row + 0.5)

    with raise_failures(), closing(_create_like(source, path, wkt)) as output:
        with_nan = Gaps(raster, source).as_nan()
        target = output.GetRasterBand(1)
        if abs(scale_out) == 1 and unit:
            target.SetUnitType("metre")
        for tile in tiles_of(source, listener.progress):
            rows, columns = tile.row + np.arange(tile.height), tile.column + np.arange(tile.width)
            heights = _heights_in_metres(read_tile(with_nan, tile)[0], band, scale_in, counts)
            known = ~np.isnan(heights)
            if known.any():
                heights += _correction_on_tile(
                    lambda row, column: correction.height_change(*centres(row, column)), rows, columns
                )
                row, column = _outline(known)
                x, y = centres(rows[row], columns[column])
                is_extrapolated |= bool(correction.hull.excludes(x, y, 0 * x).any())
            corrected = ~np.isnan(heights)
            counts.corrected += int(corrected.sum())
            counts.outside_geoid += int(known.sum() - corrected.sum())
            values = np.where(corrected, heights / scale_out, target.GetNoDataValue())
            write_array(target, values, tile.column, tile.row)
    require_complete_geotiff(path)
    _report_empty_pixels(counts, listener)
    if is_extrapolated:
        listener.warn(correction.hull.raster_warning())
    if not unit:
        listener.warn_all(unit_warnings(correction.start, correction.end))
    correction.report(listener)


def _report_empty_pixels(counts: _PixelCounts, listener: Listener) -> None:
    if counts.outside_geoid and not counts.corrected:
        raise CanevasError(
            tr("The raster lies entirely outside the geoid grid of this transformation. Check its CRS.")
        )
    if counts.outside_geoid:
        listener.warn(
            tr(
                "Pixels outside the geoid grid of this transformation are left empty: {count}. Add "
                "benchmarks around them, with a geoid that covers them.",
                count=counts.outside_geoid,
            )
        )
    if counts.undeclared_no_data:
        listener.warn(
            tr(
                "Pixels whose value cannot be a height, such as −9999, are left empty: {count}. Declare "
                "that value as the raster's no-data value.",
                count=counts.undeclared_no_data,
            )
        )


def _open(raster: Raster) -> gdal.Dataset:
    source = open_raster(raster.name, raster.uri)
    bands = [band for band in bands_of(source) if not is_alpha(band)]
    if len(bands) > 1 or bands[0].GetColorTable() or source.GetGeoTransform(can_return_null=True) is None:
        raise CanevasError(
            tr(
                "This transformation changes only heights, and “{name}” is not an elevation model. Give a "
                "georeferenced raster with one band of heights.",
                name=raster.name,
            )
        )
    return source


def _create_like(source: gdal.Dataset, path: Path, wkt: str) -> gdal.Dataset:
    """An empty GeoTIFF on the pixels of `source`. It is Float32, which holds any height to 0.5 mm."""
    options = ["TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=3", "BIGTIFF=IF_SAFER"]
    size = source.RasterXSize, source.RasterYSize
    output = gdal.GetDriverByName("GTiff").Create(str(path), *size, 1, gdal.GDT_Float32, options)
    output.SetGeoTransform(source.GetGeoTransform())
    output.SetProjection(wkt)
    if source.GetMetadataItem("AREA_OR_POINT"):
        output.SetMetadataItem("AREA_OR_POINT", source.GetMetadataItem("AREA_OR_POINT"))
    # A no-data value such as 0 could now be a height.
    no_data = source.GetRasterBand(1).GetNoDataValue()
    is_safe = no_data is not None and -_USUAL_NO_DATA <= abs(no_data) <= float(np.finfo(np.float32).max)
    output.GetRasterBand(1).SetNoDataValue(float(np.float32(no_data)) if is_safe else math.nan)
    return output


def _heights_in_metres(stored: Array, band: gdal.Band, scale: float, counts: _PixelCounts) -> Array:
    """The `stored` values of a band as heights in metres, NaN where a value cannot be a height."""
    heights = (stored * (band.GetScale() or 1) + (band.GetOffset() or 0)) * scale
    undeclared = (np.abs(heights) > _MAX_ELEVATION) | (stored == _USUAL_NO_DATA)
    counts.undeclared_no_data += int(undeclared.sum())
    return np.where(undeclared, np.nan, heights)


def _correction_on_tile(correction: Callable[[Array, Array], Array], rows: Array, columns: Array) -> Array:
    """The correction at each pixel of a tile, interpolated from a lattice where that is accurate enough.

    `correction` gives metres at rows and columns. A lattice is accepted if interpolation from every second
    node reproduces its other nodes. If none is, the correction is computed at every pixel.
    """

    def exact(at_rows: Array, at_columns: Array) -> Array:
        row, column = np.meshgrid(at_rows, at_columns, indexing="ij")
        return correction(row.ravel(), column.ravel()).reshape(row.shape)

    for stride in _STRIDES:
        fine = [np.arange(axis[0], axis[-1] + 2 * stride, stride) for axis in (rows, columns)]
        values = exact(*fine)
        if not np.isfinite(values).all():
            break
        coarse = _interpolate_bilinear(values[::2, ::2], [axis[::2] for axis in fine], fine)
        within = np.ix_(*(axis <= axis[::2][-1] for axis in fine))
        if np.abs(coarse - values)[within].max() < _TOLERANCE:
            return _interpolate_bilinear(values, fine, [rows, columns])
    return exact(rows, columns)


def _interpolate_bilinear(values: Array, known: list[Array], wanted: list[Array]) -> Array:
    """Interpolates `values` from the `known` rows and columns to the `wanted` ones."""
    down, across = (
        np.array([np.interp(new, old, unit) for unit in np.eye(len(old))]) for old, new in zip(known, wanted)
    )
    return down.T @ values @ across


def _outline(known: Array) -> Arrays:
    """The rows and columns of the first and last known pixel of each row."""
    rows = np.flatnonzero(known.any(axis=1))
    first = known[rows].argmax(axis=1)
    last = known.shape[1] - 1 - known[rows, ::-1].argmax(axis=1)
    return np.append(rows, rows), np.append(first, last)
