"""SQL on a GeoPackage or an SQLite file. A statement that may take long can be cancelled."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, Callable

from osgeo import gdal

from .gdal_calls import failures_raised


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def execute(dataset: gdal.Dataset, statement: str, look: Callable[[], None]) -> list[float]:
    """Gives the `first_row`. Meanwhile it calls `look`, which cancels by raising."""
    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(first_row, dataset, statement)
        try:
            while wait([work], 0.1).not_done:
                look()
        finally:
            while wait([work], 0.001).not_done:
                dataset.AbortSQL()
    return work.result()


def first_row(dataset: gdal.Dataset, statement: str) -> list[float]:
    """As numbers; empty if the statement gives no row."""
    with failures_raised():
        found = rows(dataset, statement)
    return [float(value or 0) for value in found[0]] if found else []


def rows(dataset: gdal.Dataset, statement: str) -> list[list[Any]]:
    """All that the statement gives. Failures are left to the caller, as by GDAL's own calls."""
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
