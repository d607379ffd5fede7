"""A geoid grid written for PROJ and for GNSS controllers, as GeoTIFF or as GTX."""

from __future__ import annotations

import struct
from pathlib import Path

import numpy as np

from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ...core.transformations.geoid import Geoid
from ..bindings.gdal_calls import closing, failures_raised, write_array
from ..crs.crs import Crs
from .geoids import GTX_GAP
from .shift_grids import node_grid, unnamed_geographic_wkt
from .tiles import require_whole

_TIFF_GAP = -32768.0
_GTX_LIMIT = 1000  # metres; PROJ takes more for a gap


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in (".tif", ".tiff", ".gtx"):
        raise CanevasError(tr("End the grid's name with .tif or .gtx."))


def gtx_bytes(grid: Geoid) -> bytes:
    if np.nanmax(np.abs(grid.heights)) >= _GTX_LIMIT:
        raise CanevasError(
            tr("A .gtx grid cannot hold heights that differ by 1000 m. End its name with .tif.")
        )
    heights = grid.heights.astype(np.float32)
    gap = np.float32(GTX_GAP)
    heights[heights == gap] = np.nextafter(gap, np.float32(0))  # the geoid is that low in the Indian Ocean
    header = struct.pack(
        ">4d2i", grid.south, grid.west, grid.latitude_spacing, grid.longitude_spacing, *heights.shape
    )
    return header + np.where(np.isnan(heights), gap, heights).astype(">f4").tobytes()


def write_geoid_geotiff(path: Path, grid: Geoid, system: Crs) -> None:
    """In degrees from Greenwich on the datum of `system`, with the tags that PROJ asks for."""
    base = system.base.without_heights
    ellipsoid = system.earth().ellipsoid
    wkt = base.wkt if base.frame == GeographicFrame(ellipsoid) else unnamed_geographic_wkt(ellipsoid)
    spacing = grid.longitude_spacing, grid.latitude_spacing
    with failures_raised():
        dataset = node_grid(path, grid.window, spacing, (1, *grid.heights.shape), wkt)
        with closing(dataset):
            dataset.SetMetadataItem("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
            band = dataset.GetRasterBand(1)
            band.SetDescription("geoid_undulation")
            band.SetUnitType("metre")
            band.SetNoDataValue(_TIFF_GAP)
            write_array(band, np.nan_to_num(grid.heights[::-1], nan=_TIFF_GAP))
    require_whole(path)
