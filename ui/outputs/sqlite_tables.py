"""Replacing one table of a GeoPackage or an SQLite file, in one transaction."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal, ogr

from ...core.messages import tr
from ..bindings import sql
from ..bindings.databases import open_database
from ..bindings.gdal_calls import configured, failures_noted
from .draft import CommitError
from .locks import LockedError, retry_while_locked

_LOCKED = "database is locked"  # SQLite's words
# By Arrow, GDAL takes a field named ogc_fid for the key, and refuses the table.
_FEATURE_BY_FEATURE = {"OGR2OGR_USE_ARROW_API": "NO"}
# The tables whose rows give a file's layers their order, each with its column of names.
_CATALOGUES = {
    "gpkg_contents": "table_name",
    "gpkg_geometry_columns": "table_name",
    "geometry_columns": "f_table_name",
}


def replace_table(path: Path, table: str, draft: Path, columns: dict[str, str]) -> None:
    """With the only table of `draft`. Saved styles and views know a table by its name, and so survive."""
    retry_while_locked(partial(_replace_table, path, table, draft, columns))


def _replace_table(path: Path, table: str, draft: Path, columns: dict[str, str]) -> None:
    dataset = None
    with failures_noted() as failures:
        dataset = open_database(path, update=True)
    if dataset is None:
        raise _refusal(failures, tr("it is read-only, or not a database"))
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
        raise _refusal(failures, failures[0] if failures else tr("the table could not be copied"))


def _refusal(failures: list[str], cause: str) -> CommitError:
    is_locked = any(_LOCKED in text for text in failures)
    return LockedError(tr("it is locked")) if is_locked else CommitError(cause)


def _copy(draft: Path, dataset: gdal.Dataset, table: str, columns: dict[str, str]) -> bool:
    source = open_database(draft)
    # Only with both -gt 0 and -lyr_transaction does it leave our transaction alone.
    options = ["-overwrite", "-gt", "0", "-lyr_transaction", "-preserve_fid", "-nln", table]
    for name, value in columns.items():
        options += ["-lco", f"{name}={value}"]
    if dataset.GetDriver().ShortName == "SQLite":
        options += ["-lco", "LAUNDER=NO"]  # the draft's names are already as they should be
    restoring_rank = _statements_to_restore_rank(dataset, table)
    with configured(_FEATURE_BY_FEATURE):
        if source is None or not gdal.VectorTranslate(dataset, source, options=options):
            return False
    for statement in restoring_rank:
        sql.rows(dataset, statement)
    return dataset.GetLayerByName(table).GetFeatureCount() == source.GetLayer(0).GetFeatureCount()


def _statements_to_restore_rank(dataset: gdal.Dataset, table: str) -> list[str]:
    """A new table is listed last, and a layer that was opened as the file's first would show another."""
    present = {name for (name,) in sql.rows(dataset, "SELECT name FROM sqlite_master")}
    statements = []
    for catalogue in present.intersection(_CATALOGUES):
        own = f"{_CATALOGUES[catalogue]} = {sql.literal(table)} COLLATE NOCASE"
        for (rowid,) in sql.rows(dataset, f"SELECT rowid + 0 FROM {catalogue} WHERE {own} LIMIT 1"):  # nosec B608
            statements.append(f"UPDATE OR IGNORE {catalogue} SET rowid = {rowid} WHERE {own}")  # nosec B608
    return statements
