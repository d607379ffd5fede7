"""One table of a GeoPackage that holds others."""

from __future__ import annotations

from pathlib import Path

from osgeo import ogr

from ..rasters.gdal_calls import quietly


def rename_table(path: Path, old: str, new: str) -> bool:
    """False if there is no such table, or the file cannot be changed."""
    dataset = quietly(ogr.Open, str(path), 1)
    if dataset is None or dataset.GetLayerByName(old) is None:
        return False
    quietly(dataset.ExecuteSQL, f"ALTER TABLE {_quoted(old)} RENAME TO {_quoted(new)}")
    return dataset.GetLayerByName(new) is not None


def drop_table(path: Path, name: str) -> None:
    dataset = quietly(ogr.Open, str(path), 1)
    if dataset is not None and dataset.GetLayerByName(name) is not None:
        quietly(dataset.DeleteLayer, dataset.GetLayerByName(name).GetName())


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
