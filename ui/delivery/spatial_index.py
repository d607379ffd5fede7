"""The spatial index of a new GeoPackage. Left to QGIS it is built last, and cannot be cancelled."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from osgeo import gdal

from ...core.progress import Progress
from ..bindings.gdal_calls import failures_raised

# SQLite's own cache of 2 MB makes the time grow faster than the layer. A file that fails is deleted anyway.
_SETTINGS = ("PRAGMA cache_size = -200000", "PRAGMA synchronous = OFF")


def build_index(path: Path, progress: Progress) -> None:
    with failures_raised():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
        layer = dataset.GetLayer(0)
        if not layer.GetGeometryColumn():
            return
        names = ", ".join(
            "'" + name.replace("'", "''") + "'" for name in (layer.GetName(), layer.GetGeometryColumn())
        )
    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(_execute, dataset, *_SETTINGS, f"SELECT CreateSpatialIndex({names})")
        try:
            while wait([work], 0.1).not_done:
                progress(1)
        finally:
            while wait([work], 0.001).not_done:
                dataset.AbortSQL()
            del dataset, layer
    work.result()


def _execute(dataset: gdal.Dataset, *statements: str) -> None:
    with failures_raised():
        for statement in statements:
            dataset.ReleaseResultSet(dataset.ExecuteSQL(statement))
