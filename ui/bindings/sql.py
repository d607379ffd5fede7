"""Opening a GeoPackage or an SQLite file through GDAL, and running SQL on it.

Python's sqlite3 may be another copy of the library, and closing a file with it would release QGIS's locks.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, Callable

from osgeo import gdal

from .gdal_calls import call_quietly, raise_failures


def open_database(path: Path | str, update: bool = False) -> gdal.Dataset:
    """Opens a GeoPackage or SQLite file. Like `gdal.OpenEx`, it returns None or raises RuntimeError.

    GDAL reads a table's definition during whichever call first needs it, and reports any problem there as a
    failure, although the call succeeds. Examples are a view of a table that is gone and, where SQLite is
    built with ICU, "Cannot find table" for a name with an accent. So all the definitions are read here, and
    later calls report only their own failures.
    """
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | (gdal.OF_UPDATE if update else 0), ["GPKG", "SQLite"])
    for index in range(0 if dataset is None else dataset.GetLayerCount()):
        table = call_quietly(dataset.GetLayerByIndex, index)
        if table is not None:
            call_quietly(table.GetLayerDefn)
    return dataset


def identifier(name: str) -> str:
    """The name of a table or a column, quoted for SQL."""
    return '"' + name.replace('"', '""') + '"'


def literal(text: str) -> str:
    """The text as an SQLite string literal."""
    return "'" + text.replace("'", "''") + "'"


def execute(dataset: gdal.Dataset, statement: str, check_cancelled: Callable[[], None]) -> list[float]:
    """Runs a long statement in another thread, and returns its `first_row`.

    It calls `check_cancelled` ten times a second, and aborts the statement if that raises.
    """
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(first_row, dataset, statement)
        try:
            while wait([future], 0.1).not_done:
                check_cancelled()
        finally:
            while wait([future], 0.001).not_done:
                dataset.AbortSQL()
    return future.result()


def first_row(dataset: gdal.Dataset, statement: str) -> list[float]:
    """Runs a statement, and returns its first row as numbers (0 for NULL), or [] if there is no row."""
    with raise_failures():
        found = rows(dataset, statement)
    return [float(value or 0) for value in found[0]] if found else []


def rows(dataset: gdal.Dataset, statement: str) -> list[list[Any]]:
    """Runs a statement, and returns all its rows. The caller must handle GDAL's failures."""
    result = dataset.ExecuteSQL(statement)
    if result is None:
        return []
    try:
        found = []
        while (row := result.GetNextFeature()) is not None:  # `for` would rewind, and run the statement again
            found.append([row.GetField(index) for index in range(row.GetFieldCount())])
        return found
    finally:
        dataset.ReleaseResultSet(result)
