"""Writing a geoid grid for PROJ and for GNSS controllers, as GeoTIFF or as GTX."""

from __future__ import annotations

import struct
from pathlib import Path

import numpy as np

from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ...core.transformations.geoid import Geoid
from ..bindings.gdal_calls import write_array
from ..crs.crs import Crs
from .geoids import GTX_NO_DATA
from .shift_grids import create_proj_grid, unnamed_geographic_wkt

_TIFF_NO_DATA = -32768.0
_GTX_LIMIT = 1000  # metres; PROJ reads a larger value as no data


def check_suffix(path: Path) -> None:
    """Raises CanevasError unless the path ends in .tif, .tiff or .gtx."""
    if path.suffix.lower() not in (".tif", ".tiff", ".gtx"):
        raise CanevasError(tr("End the grid's name with .tif or .gtx."))


def gtx_bytes(grid: Geoid) -> bytes:
    """The grid as a GTX file: a big-endian header, then float32 heights in metres from the south-west."""
    if np.nanmax(np.abs(grid.heights)) >= _GTX_LIMIT:
        raise CanevasError(
            tr("A .gtx grid cannot hold heights that differ by 1000 m. End its name with .tif.")
        )
    heights = grid.heights.astype(np.float32)
    no_data = np.float32(GTX_NO_DATA)
    heights[heights == no_data] = np.nextafter(no_data, np.float32(0))  # a real height in the Indian Ocean
    header = struct.pack(
        ">4d2i", grid.south, grid.west, grid.latitude_spacing, grid.longitude_spacing, *heights.shape
    )
    return header + np.where(np.isnan(heights), no_data, heights).astype(">f4").tobytes()


def write_geoid_geotiff(path: Path, grid: Geoid, crs: Crs) -> None:
    """Writes the grid as PROJ's GeoTIFF, in degrees from Greenwich on the datum of `crs`."""
    base = crs.base.horizontal
    ellipsoid = crs.earth_frame().ellipsoid
    wkt = base.wkt if base.frame == GeographicFrame(ellipsoid) else unnamed_geographic_wkt(ellipsoid)
    spacing = grid.longitude_spacing, grid.latitude_spacing
    with create_proj_grid(path, grid.bounds, spacing, (1, *grid.heights.shape), wkt) as dataset:
        dataset.SetMetadataItem("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
        band = dataset.GetRasterBand(1)
        band.SetDescription("geoid_undulation")
        band.SetUnitType("metre")
        band.SetNoDataValue(_TIFF_NO_DATA)
        write_array(band, np.nan_to_num(grid.heights[::-1], nan=_TIFF_NO_DATA))
