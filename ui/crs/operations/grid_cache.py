"""Where PROJ looks for grid files, and how to clear what QGIS, GDAL and PROJ have cached of them."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from osgeo import osr
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsProjUtils

from ...bindings.gdal_calls import call_quietly

_ABOVE_GDAL_CACHE_SIZE = 100  # GDAL keeps the last 74 transformations at most


def close_cached_grids() -> None:
    """Drops the transformations that QGIS and GDAL keep for reuse, each with its grids open.

    They would go on reading a file that has been replaced, and on Windows forbid its replacement.
    """
    QgsCoordinateTransform.invalidateCache()
    empty_gdal_cache()


def empty_gdal_cache() -> None:
    """Empties GDAL's cache of coordinate transformations, in about 2 ms.

    GDAL has no call for it, so trivial transformations are created until they have pushed the others out.
    """
    options = osr.CoordinateTransformationOptions()
    for number in range(_ABOVE_GDAL_CACHE_SIZE):
        options.SetOperation(f"+proj=affine +xoff={number}")
        call_quietly(osr.CreateCoordinateTransformation, None, None, options)


def refresh_grid_availability() -> None:
    """Makes GDAL reopen PROJ's database, whose connection remembers whether each grid was installed."""
    osr.SetPROJAuxDbPaths(osr.GetPROJAuxDbPaths() or [])


@cache
def share_grid_folders() -> None:
    """Makes GDAL look for grids where QGIS does.

    Where PROJ_DATA is set, recent versions look only there, and miss the `proj` folder of the user's profile.
    """
    folders = [*(osr.GetPROJSearchPaths() or ()), *QgsProjUtils.searchPaths()]
    osr.SetPROJSearchPaths(list(dict.fromkeys(folders)))
    refresh_grid_availability()


def grid_folder() -> Path:
    """The folder of the QGIS profile in which the user installs grids."""
    return Path(QgsApplication.qgisSettingsDirPath(), "proj")
