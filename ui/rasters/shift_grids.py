"""Grids of datum shifts on disk, as NTv2 or as PROJ's GeoTIFF."""

from __future__ import annotations

from pathlib import Path, PureWindowsPath

import numpy as np
from osgeo import gdal, osr

from ...core.ellipsoid import Ellipsoid
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.grid import GridShift
from ...core.transformations.transformation import Json
from ..bindings.gdal_calls import closing, failures_raised, quietly, read_array, write_array

SUFFIXES = (".gsb", ".tif", ".tiff")


def write_geotiff(path: Path, grid: GridShift, source: Ellipsoid) -> None:
    reference = osr.SpatialReference()
    reference.SetGeogCS(
        "Source", "Source", "Source", source.semi_major_axis, source.flattening and 1 / source.flattening
    )
    (east, north), step = grid.shifts[:, ::-1], grid.spacing
    with failures_raised():
        options = ["COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND"]
        dataset = gdal.GetDriverByName("GTiff").Create(
            str(path), *east.shape[::-1], 2, gdal.GDT_Float32, options
        )
        with closing(dataset):
            dataset.SetSpatialRef(reference)
            dataset.SetMetadata({"TYPE": "HORIZONTAL_OFFSET", "AREA_OR_POINT": "Point"})
            dataset.SetGeoTransform((grid.west - step / 2, step, 0, grid.north + step / 2, 0, -step))
            for number, title, values in ((1, "latitude_offset", north), (2, "longitude_offset", east)):
                dataset.GetRasterBand(number).SetDescription(title)
                dataset.GetRasterBand(number).SetUnitType("arc-second")
                write_array(dataset.GetRasterBand(number), values)
            dataset.GetRasterBand(2).SetMetadataItem("positive_value", "east")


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
    eastwards = -1 if dataset.GetDriver().ShortName == "NTv2" else 1
    west, south = left + step / 2, top - step * (dataset.RasterYSize - 0.5)
    return GridShift(path, west, south, step, np.array([eastwards * east, north], dtype=float)[:, ::-1])
