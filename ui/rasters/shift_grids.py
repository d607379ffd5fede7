"""Files of datum shift grids: writing PROJ's GeoTIFF, and reading that or NTv2."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

import numpy as np
from osgeo import gdal, osr

from ...core.bounds import GeographicBounds
from ...core.ellipsoid import Ellipsoid
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.grid import GridShift
from ...core.transformations.transformation import Json
from ..bindings.gdal_calls import call_quietly, closing, raise_failures, read_array, write_array
from .tiles import require_complete_geotiff

SUFFIXES = (".gsb", ".tif", ".tiff")


def write_geotiff(path: Path, grid: GridShift, source: Ellipsoid) -> None:
    """Writes the shifts in arc-seconds as PROJ's GeoTIFF. `source` is the source datum's ellipsoid."""
    east, north = grid.shifts[:, ::-1]
    bounds = GeographicBounds(grid.west, grid.south, grid.east, grid.north)
    wkt = unnamed_geographic_wkt(source)
    with create_proj_grid(path, bounds, (grid.spacing, grid.spacing), grid.shifts.shape, wkt) as dataset:
        dataset.SetMetadataItem("TYPE", "HORIZONTAL_OFFSET")
        for number, title, values in ((1, "latitude_offset", north), (2, "longitude_offset", east)):
            band = dataset.GetRasterBand(number)
            band.SetDescription(title)
            band.SetUnitType("arc-second")
            write_array(band, values)
        dataset.GetRasterBand(2).SetMetadataItem("positive_value", "east")


@contextmanager
def create_proj_grid(
    path: Path, nodes: GeographicBounds, spacing: tuple[float, float], shape: tuple[int, ...], wkt: str
) -> Iterator[gdal.Dataset]:
    """Creates a GeoTIFF whose pixel centres are a grid's nodes, as PROJ wants, and checks it on closing.

    `spacing` is in degrees of longitude and latitude, and `shape` is (bands, rows, columns).
    """
    bands, rows, columns = shape
    dx, dy = spacing
    options = ["COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND"]
    driver = gdal.GetDriverByName("GTiff")
    with raise_failures():
        dataset = driver.Create(str(path), columns, rows, bands, gdal.GDT_Float32, options)
        with closing(dataset):
            dataset.SetProjection(wkt)
            dataset.SetMetadataItem("AREA_OR_POINT", "Point")
            dataset.SetGeoTransform((nodes.west - dx / 2, dx, 0, nodes.north + dy / 2, 0, -dy))
            yield dataset
    require_complete_geotiff(path)


def unnamed_geographic_wkt(ellipsoid: Ellipsoid) -> str:
    """The WKT of a geographic CRS on this ellipsoid, in degrees from Greenwich, with no known datum."""
    inverse_flattening = 1 / ellipsoid.flattening if ellipsoid.flattening else 0
    reference = osr.SpatialReference()
    reference.SetGeogCS("Source", "Source", "Source", ellipsoid.semi_major_axis, inverse_flattening)
    return str(reference.ExportToWkt())


def find_grid(folder: Path, document: Json) -> GridShift:
    """Reads the grid that a transformation file's `document` names, and checks its checksum.

    It is sought at the recorded path, and then in the file's `folder`, in case both have been moved.
    """
    recorded_path = document["grid"]
    for path in (Path(recorded_path), folder.absolute() / PureWindowsPath(recorded_path).name):
        grid = _read(path) if path.is_file() else None
        if grid and grid.checksum == document["sha256"]:
            return grid
    raise CanevasError(
        tr(
            "The grid “{path}” is missing, or has changed. Put it beside the transformation file, or build "
            "it again.",
            path=recorded_path,
        )
    )


def _read(path: Path) -> GridShift | None:
    """The shift grid in an NTv2 or GeoTIFF file. None if the file is not one."""
    dataset = call_quietly(gdal.OpenEx, str(path), gdal.OF_RASTER, ["NTv2", "GTiff"])
    if dataset is None or dataset.RasterCount < 2:
        return None
    north, east = (call_quietly(read_array, dataset.GetRasterBand(number)) for number in (1, 2))
    if north is None or east is None:
        return None
    left, spacing, _, top, _, _ = dataset.GetGeoTransform()
    if dataset.GetDriver().ShortName == "NTv2":  # which counts longitudes westwards
        east = -east
    west = left + spacing / 2
    south = top - spacing * (dataset.RasterYSize - 0.5)
    from_the_south = np.array([east, north], dtype=float)[:, ::-1]
    return GridShift(path, west, south, spacing, from_the_south)
