"""Reading of XLSX and ODS workbooks through GDAL, as sheets of text cells."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from uuid import uuid4

from osgeo import gdal, ogr

from ...core.errors import CanevasError
from ...core.lists.cells import Row, Sheet, row_of_cells
from ...core.lists.tables.detection import holds_points, no_points_error
from ...core.messages import listing, tr
from ..bindings.gdal_calls import call_quietly, config_options, raise_failures

LARGEST_UNPACKED = 600_000_000  # bytes
# Left to itself GDAL would guess the header, and turn 007 into 7.
_TEXT_ONLY_CONFIG = {
    f"OGR_{driver}_{key}": value
    for driver in ("XLSX", "ODS")
    for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


def is_workbook(content: bytes) -> bool:
    """Whether the content is a ZIP archive, as XLSX and ODS files are."""
    return content.startswith(b"PK\x03\x04")


@contextmanager
def open_workbook(content: bytes, sheet: str) -> Iterator[Sheet]:
    """Open the named `sheet`, or else the only one that holds points. Its rows last until the block ends."""
    with _open_layers(content) as layers:
        yield _choose_sheet(layers, sheet)


def sheet_names(content: bytes) -> list[str]:
    """The names of a workbook's sheets."""
    with _open_layers(content) as layers:
        return [layer.GetName() for layer in layers]


@contextmanager
def _open_layers(content: bytes) -> Iterator[list[ogr.Layer]]:
    driver = _check_and_detect_driver(content)
    name = f"/vsimem/{uuid4().hex}.{driver.lower()}"  # GDAL goes by the extension, which may be wrong
    gdal.FileFromMemBuffer(name, content)
    try:
        with config_options(_TEXT_ONLY_CONFIG):
            dataset = call_quietly(gdal.OpenEx, name, gdal.OF_VECTOR, [driver])
            if dataset is None:
                raise _unreadable_error()
            yield [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    finally:
        gdal.Unlink(name)


def _check_and_detect_driver(content: bytes) -> str:
    """The name of the GDAL driver for a workbook.

    Every part of the archive is checked first, since GDAL reads a damaged sheet as a shorter one.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names, size = archive.namelist(), sum(part.file_size for part in archive.infolist())
            damaged = size <= LARGEST_UNPACKED and archive.testzip()
    except Exception as error:  # each compression method has errors of its own
        raise _unreadable_error() from error
    if size > LARGEST_UNPACKED:
        raise CanevasError(
            tr("The workbook unpacks to more than {limit} MB. Split it.", limit=LARGEST_UNPACKED // 10**6)
        )
    if damaged or not {"content.xml", "xl/workbook.xml"} & set(names):
        raise _unreadable_error()
    return "ODS" if "content.xml" in names else "XLSX"


def _choose_sheet(layers: list[ogr.Layer], sheet: str) -> Sheet:
    names = [layer.GetName() for layer in layers]
    if sheet:
        layers = [layer for layer in layers if layer.GetName().casefold() == sheet.strip().casefold()]
        if not layers:
            raise CanevasError(
                tr(
                    "There is no sheet “{name}”. In `SHEET`, choose one of: {sheets}.",
                    name=sheet,
                    sheets=listing(names),
                )
            )
    sheets = {layer.GetName(): _sheet(layer) for layer in layers}
    with_points = [name for name, cells in sheets.items() if holds_points(cells)]
    if len(with_points) > 1:
        raise CanevasError(
            tr("Several sheets hold points ({sheets}). Name one in `SHEET`.", sheets=listing(with_points))
        )
    if not with_points:
        raise no_points_error()
    return sheets[with_points[0]]


def _sheet(layer: ogr.Layer) -> Sheet:
    with raise_failures():
        layer.GetFeatureCount()  # GDAL parses the sheet here
    return Sheet.from_export(_rows(layer), tr("Workbook, sheet “{name}”.", name=layer.GetName()))


def _rows(layer: ogr.Layer) -> Iterator[Row]:
    columns = range(layer.GetLayerDefn().GetFieldCount())
    for feature in layer:
        yield row_of_cells(feature.GetFID(), [feature.GetFieldAsString(column).strip() for column in columns])


def _unreadable_error() -> CanevasError:
    return CanevasError(
        tr("The file is a damaged workbook, or another kind of archive. Save the list as CSV, XLSX or ODS.")
    )
