"""An elevation model with a smooth correction added to its values, on the same pixels."""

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
from ....core.progress import Progress
from ...bindings.gdal_calls import closing, failures_raised, open_raster, write_array
from ...rasters.bands import band_unit, bands_of, is_alpha
from ...rasters.gaps import Gaps
from ...rasters.source import Raster
from ...rasters.tiles import read_tile, require_whole, tiles_of

Correction = Callable[[Array, Array], Array]  # metres, at coordinates of the raster's CRS

_STRIDES = (64, 16, 4)  # pixels between the places where the correction is computed
_TOLERANCE = 2e-4  # metres
_FARTHEST = 11_500  # metres from the sea: beyond it a value is a gap that nobody declared
_USUAL_GAP = -9999


@dataclass
class Counts:
    """Of pixels."""

    raised: int = 0
    beyond_reach: int = 0
    undeclared_gaps: int = 0


def raise_elevations(
    raster: Raster,
    path: Path,
    wkt: str,
    correction: Correction,
    scales: tuple[float, float],
    watch: Callable[[Array, Array], None],
    progress: Progress,
) -> Counts:
    """`scales` are metres upwards per unit of each side's CRS. `watch` sees the heights' outline."""
    source = _open(raster)
    band = source.GetRasterBand(1)
    scale_in, scale_out = scales
    unit = band_unit(band)
    if unit:
        scale_in = math.copysign(unit, scale_in)
    counts = Counts()

    def on_map(row: Array, column: Array) -> Arrays:
        x, x_column, x_row, y, y_column, y_row = source.GetGeoTransform()
        column, row = column + 0.5, row + 0.5  # the pixel's centre
        return x + x_column * column + x_row * row, y + y_column * column + y_row * row

    with failures_raised(), closing(_create_like(source, path, wkt)) as output:
        loaded = Gaps(raster, source).as_nan()
        target = output.GetRasterBand(1)
        if abs(scale_out) == 1 and unit:
            target.SetUnitType("metre")
        for tile in tiles_of(source, progress):
            rows, columns = tile.row + np.arange(tile.height), tile.column + np.arange(tile.width)
            heights = _heights(read_tile(loaded, tile)[0], band, scale_in, counts)
            known = ~np.isnan(heights)
            if known.any():
                heights += _on_tile(lambda row, column: correction(*on_map(row, column)), rows, columns)
                row, column = _outline(known)
                watch(*on_map(rows[row], columns[column]))
            raised = ~np.isnan(heights)
            counts.raised += int(raised.sum())
            counts.beyond_reach += int(known.sum() - raised.sum())
            values = np.where(raised, heights / scale_out, target.GetNoDataValue())
            write_array(target, values, tile.column, tile.row)
    require_whole(path)
    return counts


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
    """Float32, which holds any height to half a millimetre."""
    options = ["TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=3", "BIGTIFF=IF_SAFER"]
    size = source.RasterXSize, source.RasterYSize
    output = gdal.GetDriverByName("GTiff").Create(str(path), *size, 1, gdal.GDT_Float32, options)
    output.SetGeoTransform(source.GetGeoTransform())
    output.SetProjection(wkt)
    if source.GetMetadataItem("AREA_OR_POINT"):
        output.SetMetadataItem("AREA_OR_POINT", source.GetMetadataItem("AREA_OR_POINT"))
    # A no-data value such as 0 could now be a height.
    no_data = source.GetRasterBand(1).GetNoDataValue()
    is_safe = no_data is not None and -_USUAL_GAP <= abs(no_data) <= float(np.finfo(np.float32).max)
    output.GetRasterBand(1).SetNoDataValue(float(np.float32(no_data)) if is_safe else math.nan)
    return output


def _heights(loaded: Array, band: gdal.Band, scale: float, counts: Counts) -> Array:
    """In metres. They are NaN where `stored` is, and where its value is no height."""
    heights = (loaded * (band.GetScale() or 1) + (band.GetOffset() or 0)) * scale
    undeclared = (np.abs(heights) > _FARTHEST) | (loaded == _USUAL_GAP)
    counts.undeclared_gaps += int(undeclared.sum())
    return np.where(undeclared, np.nan, heights)


def _on_tile(correction: Correction, rows: Array, columns: Array) -> Array:
    """From the widest lattice that one twice as wide comes close to; else from every pixel."""

    def exact(at_rows: Array, at_columns: Array) -> Array:
        row, column = np.meshgrid(at_rows, at_columns, indexing="ij")
        return correction(row.ravel(), column.ravel()).reshape(row.shape)

    for stride in _STRIDES:
        fine = [np.arange(axis[0], axis[-1] + 2 * stride, stride) for axis in (rows, columns)]
        values = exact(*fine)
        if not np.isfinite(values).all():
            break
        coarse = _spread(values[::2, ::2], [axis[::2] for axis in fine], fine)
        within = np.ix_(*(axis <= axis[::2][-1] for axis in fine))
        if np.abs(coarse - values)[within].max() < _TOLERANCE:
            return _spread(values, fine, [rows, columns])
    return exact(rows, columns)


def _spread(values: Array, known: list[Array], wanted: list[Array]) -> Array:
    """Bilinear, from the `known` rows and columns to the `wanted` ones."""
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
