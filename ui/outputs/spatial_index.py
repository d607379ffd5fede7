"""The spatial index of a new GeoPackage. Left to QGIS it is built last, and cannot be cancelled."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal

from ...core.progress import Progress
from ..bindings import sql
from ..bindings.databases import open_database
from ..bindings.gdal_calls import closing, failures_raised

# SQLite's own cache of 2 MB makes the time grow faster than the layer. Before 3.8, GDAL indexes row by row.
_CACHE_KILOBYTES = 200_000 if int(gdal.VersionInfo()) < 3_080_000 else 20_000
# A file that fails is deleted anyway.
_SETTINGS = (f"PRAGMA cache_size = -{_CACHE_KILOBYTES}", "PRAGMA synchronous = OFF")


def build_index(path: Path, progress: Progress) -> None:
    with failures_raised(), closing(open_database(path, update=True)) as dataset:
        table = dataset.GetLayer(0).GetName()
        column = dataset.GetLayer(0).GetGeometryColumn()
        if not column:
            return
        creation = f"SELECT CreateSpatialIndex({sql.literal(table)}, {sql.literal(column)})"
        for statement in (*_SETTINGS, creation):
            sql.execute(dataset, statement, partial(progress, 1))
