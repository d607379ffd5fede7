"""Reading and writing a raster one tile at a time, which bounds the memory used.

GDAL's failures are raised as RuntimeError, so call these functions within `raise_failures`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.gdal_calls import call_quietly, collect_failures
from .bands import bands_of

_SIDE = 512  # pixels


class Tile(NamedTuple):
    """A rectangle of pixels, in the order of GDAL's arguments."""

    column: int
    row: int
    width: int
    height: int


def tiles_of(dataset: gdal.Dataset, progress: Progress) -> Iterator[Tile]:
    """Yields the tiles that cover the raster, row after row, and reports progress."""
    width, height = dataset.RasterXSize, dataset.RasterYSize
    for row in range(0, height, _SIDE):
        rows = min(_SIDE, height - row)
        for column in range(0, width, _SIDE):
            progress((row + rows * column / width) / height)
            yield Tile(column, row, min(_SIDE, width - column), rows)


def run_gdal_utility(utility: Callable[..., Any], source: gdal.Dataset, **options: Any) -> gdal.Dataset:
    """Runs `gdal.Warp` or `gdal.Translate` on `source`, and returns the resulting unnamed raster.

    It raises only if there is no result. GDAL also reports a failure for each point that PROJ cannot
    transform, and then goes on without it.
    """
    result = None
    with collect_failures() as failures:
        result = utility("", source, **options)
    if result is None:
        raise RuntimeError(failures[-1] if failures else gdal.GetLastErrorMsg())
    return result


def read_tile(dataset: gdal.Dataset, tile: Tile) -> Array:
    """A tile of all the bands, shaped (bands, rows, columns), in doubles, which hold any 32-bit integer."""
    kind, buffer_type = _buffer_types(dataset)
    copy = run_gdal_utility(gdal.Translate, dataset, format="MEM", srcWin=list(tile))
    return np.frombuffer(copy.ReadRaster(buf_type=buffer_type), kind).reshape(-1, tile.height, tile.width)


def write_tile(dataset: gdal.Dataset, tile: Tile, bands: Array) -> None:
    """Writes a tile shaped (bands, rows, columns). GDAL rounds and clamps the values to the raster's type."""
    kind, buffer_type = _buffer_types(dataset)
    if dataset.WriteRaster(*tile, np.asarray(bands, kind).tobytes(), buf_type=buffer_type):
        raise RuntimeError(gdal.GetLastErrorMsg())


def require_complete_geotiff(path: Path) -> None:
    """Raises CanevasError if a closed GeoTIFF is truncated.

    When the disk fills at its last write, GDAL 3.12 reports no failure.
    """
    dataset = call_quietly(gdal.Open, str(path))
    is_whole = dataset is not None and _end_of_tiles(dataset) <= path.stat().st_size
    del dataset  # Windows cannot delete an open file
    if not is_whole:
        raise CanevasError(tr("The raster was not written completely. Check that the disk is not full."))


def _end_of_tiles(dataset: gdal.Dataset) -> int:
    """The offset in bytes at which a GeoTIFF's last tile ends, by its index. Sparse tiles count for 0."""
    width, height = dataset.GetRasterBand(1).GetBlockSize()
    blocks = range(math.ceil(dataset.RasterXSize / width)), range(math.ceil(dataset.RasterYSize / height))
    return max(
        sum(int(band.GetMetadataItem(f"BLOCK_{item}_{x}_{y}", "TIFF") or 0) for item in ("OFFSET", "SIZE"))
        for band, x, y in product(bands_of(dataset), *blocks)
    )


def _buffer_types(dataset: gdal.Dataset) -> tuple[type, int]:
    """The numpy and GDAL types in which a tile is held: double, or complex double."""
    is_complex = gdal.DataTypeIsComplex(dataset.GetRasterBand(1).DataType)
    return (complex, gdal.GDT_CFloat64) if is_complex else (float, gdal.GDT_Float64)
