"""Rasters read and written a tile at a time. A failure is a RuntimeError, for `failures_raised`."""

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
from ..bindings.gdal_calls import failures_noted, quietly
from .bands import bands_of

_SIDE = 512  # pixels


class Tile(NamedTuple):
    """A rectangle of pixels, in the order of GDAL's arguments."""

    column: int
    row: int
    width: int
    height: int


def tiles_of(dataset: gdal.Dataset, progress: Progress) -> Iterator[Tile]:
    """The whole raster, row after row of tiles."""
    width, height = dataset.RasterXSize, dataset.RasterYSize
    for row in range(0, height, _SIDE):
        rows = min(_SIDE, height - row)
        for column in range(0, width, _SIDE):
            progress((row + rows * column / width) / height)
            yield Tile(column, row, min(_SIDE, width - column), rows)


def derived(utility: Callable[..., Any], source: gdal.Dataset, **options: Any) -> gdal.Dataset:
    """The nameless raster that `gdal.Warp` or `gdal.Translate` makes of `source`.

    Only the result counts: GDAL also reports each point that PROJ refuses, and goes on without it.
    """
    result = None
    with failures_noted() as failures:
        result = utility("", source, **options)
    if result is None:
        raise RuntimeError(failures[-1] if failures else gdal.GetLastErrorMsg())
    return result


def read_tile(dataset: gdal.Dataset, tile: Tile) -> Array:
    """Shaped (bands, rows, columns), in double precision, which holds every 32-bit integer."""
    kind, buffer_type = _in_memory(dataset)
    copy = derived(gdal.Translate, dataset, format="MEM", srcWin=list(tile))
    return np.frombuffer(copy.ReadRaster(buf_type=buffer_type), kind).reshape(-1, tile.height, tile.width)


def write_tile(dataset: gdal.Dataset, tile: Tile, bands: Array) -> None:
    """GDAL rounds the values, and clamps them to the raster's type."""
    kind, buffer_type = _in_memory(dataset)
    if dataset.WriteRaster(*tile, np.asarray(bands, kind).tobytes(), buf_type=buffer_type):
        raise RuntimeError(gdal.GetLastErrorMsg())


def require_whole(path: Path) -> None:
    """Raises if a closed GeoTIFF is cut short. GDAL 3.12 does not report a failure of its last write."""
    dataset = quietly(gdal.Open, str(path))
    is_whole = dataset is not None and _end_of_tiles(dataset) <= path.stat().st_size
    del dataset  # Windows cannot delete an open file
    if not is_whole:
        raise CanevasError(tr("The raster was not written to its end. Check that the disk is not full."))


def _end_of_tiles(dataset: gdal.Dataset) -> int:
    """In bytes from the start of a GeoTIFF, by its own index. A sparse file's empty tiles are not there."""
    width, height = dataset.GetRasterBand(1).GetBlockSize()
    blocks = range(math.ceil(dataset.RasterXSize / width)), range(math.ceil(dataset.RasterYSize / height))
    return max(
        sum(int(band.GetMetadataItem(f"BLOCK_{item}_{x}_{y}", "TIFF") or 0) for item in ("OFFSET", "SIZE"))
        for band, x, y in product(bands_of(dataset), *blocks)
    )


def _in_memory(dataset: gdal.Dataset) -> tuple[type, int]:
    """numpy's and GDAL's type for its values."""
    is_complex = gdal.DataTypeIsComplex(dataset.GetRasterBand(1).DataType)
    return (complex, gdal.GDT_CFloat64) if is_complex else (float, gdal.GDT_Float64)
