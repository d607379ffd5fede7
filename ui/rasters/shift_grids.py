"""Grids of datum shifts on disk, as NTv2 or as PROJ's GeoTIFF."""

from __future__ import annotations

from pathlib import Path, PureWindowsPath

import numpy as np
from osgeo import gdal, osr

from ...core.bounds import GeographicBounds
from ...core.ellipsoid import Ellipsoid
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.grid import GridShift
from ...core.transformations.transformation import Json
from ..bindings.gdal_calls import closing, failures_raised, quietly, read_array, write_array
from .tiles import require_whole

SUFFIXES = (".gsb", ".tif", ".tiff")


def write_geotiff(path: Path, grid: GridShift, source: Ellipsoid) -> None:
    east, north = grid.shifts[:, ::-1]
    window = GeographicBounds(grid.west, grid.south, grid.east, grid.north)
    spacing = grid.spacing, grid.spacing
    with failures_raised():
        dataset = node_grid(path, window, spacing, grid.shifts.shape, unnamed_geographic_wkt(source))
        with closing(dataset):
            dataset.SetMetadataItem("TYPE", "HORIZONTAL_OFFSET")
            for number, title, values in ((1, "latitude_offset", north), (2, "longitude_offset", east)):
                band = dataset.GetRasterBand(number)
                band.SetDescription(title)
                band.SetUnitType("arc-second")
                write_array(band, values)
            dataset.GetRasterBand(2).SetMetadataItem("positive_value", "east")
    require_whole(path)


def node_grid(
    path: Path, nodes: GeographicBounds, spacing: tuple[float, float], shape: tuple[int, ...], wkt: str
) -> gdal.Dataset:
    """An empty GeoTIFF whose pixels are nodes, as PROJ wants it. `shape` is bands, rows and columns."""
    bands, rows, columns = shape
    across, down = spacing
    options = ["COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND"]
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, bands, gdal.GDT_Float32, options)
    dataset.SetProjection(wkt)
    dataset.SetMetadataItem("AREA_OR_POINT", "Point")
    dataset.SetGeoTransform((nodes.west - across / 2, across, 0, nodes.north + down / 2, 0, -down))
    return dataset


def unnamed_geographic_wkt(ellipsoid: Ellipsoid) -> str:
    """Degrees from Greenwich."""
    inverse_flattening = 1 / ellipsoid.flattening if ellipsoid.flattening else 0
    reference = osr.SpatialReference()
    reference.SetGeogCS("Source", "Source", "Source", ellipsoid.semi_major_axis, inverse_flattening)
    return str(reference.ExportToWkt())


def find_grid(folder: Path, document: Json) -> GridShift:
    """Where the transformation file says, or beside that file once the two have been moved."""
    named = document["grid"]
    for path in (Path(named), folder.absolute() / PureWindowsPath(named).name):
        grid = _read(path) if path.is_file() else None
        if grid and grid.checksum == document["sha256"]:
            return grid
    raise CanevasError(
        tr(
            "The grid “{path}” is missing, or has changed. Put it beside the transformation file, or build "
            "it again.",
            path=named,
        )
    )


def _read(path: Path) -> GridShift | None:
    dataset = quietly(gdal.OpenEx, str(path), gdal.OF_RASTER, ["NTv2", "GTiff"])
    if dataset is None or dataset.RasterCount < 2:
        return None
    north, east = (quietly(read_array, dataset.GetRasterBand(number)) for number in (1, 2))
    if north is None or east is None:
        return None
    left, step, _, top, _, _ = dataset.GetGeoTransform()
    if dataset.GetDriver().ShortName == "NTv2":  # which counts longitudes westwards
        east = -east
    west = left + step / 2
    south = top - step * (dataset.RasterYSize - 0.5)
    from_the_south = np.array([east, north], dtype=float)[:, ::-1]
    return GridShift(path, west, south, step, from_the_south)
