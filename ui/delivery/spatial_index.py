"""The spatial index of a new GeoPackage. Left to QGIS it is built last, and cannot be cancelled."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal

from ...core.progress import Progress
from ..bindings import sql
from ..bindings.gdal_calls import closing, failures_raised

_SETTINGS = ["PRAGMA synchronous = OFF"]  # a file that fails is deleted anyway
if int(gdal.VersionInfo()) < 3_080_000:
    # These index row by row, and SQLite's own cache of 2 MB makes the time grow faster than the layer.
    _SETTINGS.append("PRAGMA cache_size = -200000")


def build_index(path: Path, progress: Progress) -> None:
    with failures_raised(), closing(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)) as dataset:
        table = dataset.GetLayer(0).GetName()
        column = dataset.GetLayer(0).GetGeometryColumn()
        if not column:
            return
        creation = f"SELECT CreateSpatialIndex({sql.literal(table)}, {sql.literal(column)})"
        for statement in (*_SETTINGS, creation):
            sql.execute(dataset, statement, partial(progress, 1))
