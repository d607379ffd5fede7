"""SQL on a GeoPackage that may take long, and so can be cancelled."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from typing import Callable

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
    numbers = []
    with failures_raised():
        rows = dataset.ExecuteSQL(statement)
        try:
            row = None if rows is None else rows.GetNextFeature()
            if row is not None:
                numbers = [row.GetFieldAsDouble(index) for index in range(row.GetFieldCount())]
        finally:
            dataset.ReleaseResultSet(rows)
    return numbers
