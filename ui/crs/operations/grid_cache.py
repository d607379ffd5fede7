"""What QGIS, GDAL and PROJ remember of grid files, which may have been written again since."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from osgeo import osr
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsProjUtils

from ...bindings.gdal_calls import quietly

_MORE_THAN_GDAL_KEEPS = 100  # it keeps the last 74 transformations at most


def close_cached_grids() -> None:
    """Drops the transformations that QGIS and GDAL keep for reuse, each with its grids open.

    They would go on reading a file that has been replaced, and on Windows forbid its replacement.
    """
    QgsCoordinateTransform.invalidateCache()
    empty_gdal_cache()


def empty_gdal_cache() -> None:
    """GDAL has no call for it, so trivial transformations push the others out. That takes 2 ms."""
    options = osr.CoordinateTransformationOptions()
    for number in range(_MORE_THAN_GDAL_KEEPS):
        options.SetOperation(f"+proj=affine +xoff={number}")
        quietly(osr.CreateCoordinateTransformation, None, None, options)


def look_for_grids_again() -> None:
    """Has GDAL reopen PROJ's database, whose connection remembers whether each grid was installed."""
    osr.SetPROJAuxDbPaths(osr.GetPROJAuxDbPaths() or [])


@cache
def share_grid_folders() -> None:
    """Has GDAL look for grids where QGIS does.

    Where PROJ_DATA is set, recent versions look only there, and miss the `proj` folder of the user's profile.
    """
    osr.SetPROJSearchPaths(
        list(dict.fromkeys([*(osr.GetPROJSearchPaths() or ()), *QgsProjUtils.searchPaths()]))
    )
    look_for_grids_again()


def grid_folder() -> Path:
    """Where the user installs grids."""
    return Path(QgsApplication.qgisSettingsDirPath(), "proj")
