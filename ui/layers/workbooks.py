"""A spreadsheet as a table of text, read through GDAL."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from uuid import uuid4

from osgeo import gdal

from ...core.errors import CanevasError
from ...core.lists.table import COMMENT, Row, Table, no_points
from ...core.messages import listing, tr
from ..bindings.gdal_calls import configured, failures_raised, quietly

LARGEST_UNPACKED = 600_000_000  # bytes
# Left to itself GDAL would guess the header, and turn 007 into 7.
_AS_TYPED = {
    f"OGR_{driver}_{key}": value
    for driver in ("XLSX", "ODS")
    for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


@contextmanager
def open_workbook(content: bytes, sheet: str) -> Iterator[Table]:
    """The named `sheet`, or else the only one that holds points."""
    driver = _driver(content)
    name = f"/vsimem/{uuid4().hex}.{driver.lower()}"  # GDAL goes by the extension, which may be wrong
    gdal.FileFromMemBuffer(name, content)
    try:
        with configured(_AS_TYPED):
            dataset = quietly(gdal.OpenEx, name, gdal.OF_VECTOR, [driver])
            if dataset is None:
                raise _unreadable()
            yield _choose([dataset.GetLayer(index) for index in range(dataset.GetLayerCount())], sheet)
    finally:
        gdal.Unlink(name)


def _driver(content: bytes) -> str:
    """After a check of every part, since GDAL reads a damaged sheet as a shorter one."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names, size = archive.namelist(), sum(part.file_size for part in archive.infolist())
            damaged = size <= LARGEST_UNPACKED and archive.testzip()
    except Exception as error:  # each compression method has errors of its own
        raise _unreadable() from error
    if size > LARGEST_UNPACKED:
        raise CanevasError(
            tr("The workbook unpacks to more than {limit} MB. Split it.", limit=LARGEST_UNPACKED // 10**6)
        )
    if damaged or not {"content.xml", "xl/workbook.xml"} & set(names):
        raise _unreadable()
    return "ODS" if "content.xml" in names else "XLSX"


def _choose(layers: list[Any], sheet: str) -> Table:
    names = [layer.GetName() for layer in layers]
    if sheet:
        layers = [layer for layer in layers if layer.GetName().casefold() == sheet.strip().casefold()]
        if not layers:
            raise CanevasError(
                tr("There is no SHEET “{name}”. Choose one of: {sheets}.", name=sheet, sheets=listing(names))
            )
    tables = {}
    for layer in layers:
        with failures_raised():
            layer.GetFeatureCount()  # GDAL parses the sheet here
        with suppress(CanevasError):
            tables[layer.GetName()] = Table.of(_rows(layer), ";")
    if len(tables) > 1:
        raise CanevasError(
            tr("Several sheets hold points ({sheets}). Name one in SHEET.", sheets=listing(list(tables)))
        )
    if not tables:
        raise no_points()
    name, table = tables.popitem()
    table.typed_numbers = True
    table.notes.insert(0, tr("Workbook, sheet “{name}”.", name=name))
    return table


def _rows(layer: Any) -> Iterator[Row]:
    columns = range(layer.GetLayerDefn().GetFieldCount())
    for feature in layer:
        cells = [feature.GetFieldAsString(column).strip() for column in columns]
        comment = COMMENT.match(cells[0]) if cells else None
        if comment and comment.end() < len(cells[0]):
            yield Row(feature.GetFID(), [cells[0][comment.end() :], *cells[1:]], commented=True)
        else:
            yield Row(feature.GetFID(), cells)


def _unreadable() -> CanevasError:
    return CanevasError(
        tr("The file is a damaged workbook, or another kind of archive. Save the list as CSV, XLSX or ODS.")
    )
