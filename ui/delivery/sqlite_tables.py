"""Replacing one table of a GeoPackage or an SQLite file, in one transaction."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr

from ...core.messages import tr
from ..bindings.gdal_calls import failures_noted, quietly
from .draft import UndeliverableError


def replace_table(path: Path, table: str, draft: Path, columns: dict[str, str]) -> None:
    """With the only table of `draft`. Saved styles and views know a table by its name, and so survive."""
    dataset = quietly(gdal.OpenEx, str(path), gdal.OF_VECTOR | gdal.OF_UPDATE, ["GPKG", "SQLite"])
    if dataset is None:
        raise UndeliverableError(tr("it is locked, read-only, or not a database"))
    quietly(dataset.GetLayerByName, table)  # GDAL's complaints about other tables come now, and are harmless
    committed = False
    with failures_noted() as failures:
        copied = dataset.StartTransaction() == ogr.OGRERR_NONE and _copy(draft, dataset, table, columns)
        if copied and not failures:  # some failures are only reported, and the copy goes on
            committed = dataset.CommitTransaction() == ogr.OGRERR_NONE
    with failures_noted():
        if not committed:
            dataset.RollbackTransaction()
    with failures_noted():
        del dataset
    if not committed:
        raise UndeliverableError(failures[0] if failures else tr("the table could not be copied"))


def _copy(draft: Path, dataset: gdal.Dataset, table: str, columns: dict[str, str]) -> bool:
    source = gdal.OpenEx(str(draft), gdal.OF_VECTOR)
    # Only with both -gt 0 and -lyr_transaction does it leave our transaction alone.
    options = ["-overwrite", "-gt", "0", "-lyr_transaction", "-preserve_fid", "-nln", table]
    for name, value in columns.items():
        options += ["-lco", f"{name}={value}"]
    if dataset.GetDriver().ShortName == "SQLite":
        options += ["-lco", "LAUNDER=NO"]  # the draft's names are already as they should be
    if not gdal.VectorTranslate(dataset, source, options=options):
        return False
    return dataset.GetLayerByName(table).GetFeatureCount() == source.GetLayer(0).GetFeatureCount()
