"""Deciding whether a layer is a plain GeoPackage table, which GDAL can read by Arrow as QGIS would."""

from __future__ import annotations

from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

from osgeo import gdal, ogr
from qgis.core import QgsFields, QgsProviderRegistry, QgsVectorLayer, QgsWkbTypes

from ....core.progress import Progress
from ...bindings import sql
from ...bindings.gdal_calls import call_quietly, closing

# GDAL writes Arrow batches since 3.8, but 3.10 is the oldest on which ours are tested.
HAS_ARROW = int(gdal.VersionInfo()) >= 3_100_000
HAS_TIMES_AS_TEXT = int(gdal.VersionInfo()) >= 3_110_000

# Where the WKB starts in a GeoPackage's blob, by the flags of its header (OGC 12-128r19, clause 2.1.3).
_WKB_START = "CASE substr({0}, 4, 1) WHEN x'03' THEN 41 WHEN x'05' THEN 57 WHEN x'07' THEN 57 ELSE 9 END"


class TableAddress(NamedTuple):
    """The file and the table of a GeoPackage layer."""

    path: str
    table: str | int  # its name, or its index in the file


def table_address(layer: QgsVectorLayer) -> TableAddress | None:
    """The layer's GeoPackage table. None in edit mode, with a filter or added fields, or on an old GDAL."""
    if not HAS_ARROW or layer.providerType() != "ogr" or layer.storageType() != "GPKG":
        return None
    if layer.isEditable() or layer.subsetString() or _has_added_fields(layer):
        return None
    decoded = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    parts = {key: value for key, value in decoded.items() if value}
    if not set(parts) <= {"path", "layerName", "layerId"}:
        return None
    return TableAddress(parts["path"], parts.get("layerName") or int(parts.get("layerId", 0)))


def open_table(address: TableAddress, fields: QgsFields, files: ExitStack) -> ogr.Layer | None:
    """Opens the table until `files` closes. None for a view, or if its fields are not these `fields`."""
    dataset = files.enter_context(closing(call_quietly(sql.open_database, address.path)))
    table = None if dataset is None else call_quietly(dataset.GetLayer, address.table)
    if table is None or not table.GetFIDColumn() or not table.GetGeometryColumn():
        return None
    names = [table.GetFIDColumn(), *(field.GetName() for field in fields_of(table))]
    return table if names == fields.names() and not _is_view(table) else None


def _is_view(table: ogr.Layer) -> bool:
    """True for an SQL view, whose feature ids are unstable."""
    name = sql.literal(table.GetName())
    query = f"SELECT type = 'view' FROM sqlite_master WHERE name = {name} COLLATE NOCASE"  # nosec B608
    return sql.first_row(table.GetDataset(), query) != [0]


def _has_added_fields(layer: QgsVectorLayer) -> bool:
    """True if the layer has joined or virtual fields, which are not in its table."""
    fields = layer.fields()
    provider = QgsFields.FieldOrigin.OriginProvider
    return any(fields.fieldOrigin(index) != provider for index in range(fields.count()))


def fields_of(layer: ogr.Layer) -> list[ogr.FieldDefn]:
    """The definitions of an OGR layer's fields, which exclude its primary key."""
    definition = layer.GetLayerDefn()
    return [definition.GetFieldDefn(index) for index in range(definition.GetFieldCount())]


class TableStatistics(NamedTuple):
    """The counts from a scan of a table."""

    rows: int
    geometries: int  # rows whose geometry is not NULL
    size: int  # bytes of geometries and blobs
    unsupported_rows: int  # rows that an Arrow batch would not carry as QGIS does


def scan_table(layer: ogr.Layer, geometry_type: QgsWkbTypes.Type, progress: Progress) -> TableStatistics:
    """Counts the table's rows and bytes, and the rows that Arrow would alter, in one SQL query.

    SQLite accepts any value in any column, and Arrow would silently round or wrap some. A geometry of another
    type than `geometry_type`, or a feature id of -1, also needs QGIS.
    """
    key = sql.identifier(layer.GetFIDColumn())
    geometry = sql.identifier(layer.GetGeometryColumn())
    header = b"\x01" + int(geometry_type).to_bytes(4, "little")
    tests = [f"{key} = -1", f"substr({geometry}, {_WKB_START.format(geometry)}, 5) <> x'{header.hex()}'"]
    blobs = [geometry]
    for field in fields_of(layer):
        name = sql.identifier(field.GetName())
        if test := _unsupported_value_test(field):
            tests.append(test.format(name))
        if field.GetType() == ogr.OFTBinary:
            blobs.append(name)
    size = " + ".join(f"total(length({name}))" for name in blobs)
    cases = " ".join(f"WHEN {test} THEN 1" for test in tests)
    table = sql.identifier(layer.GetName())
    counts = f"count(*), count({geometry}), {size}, count(CASE {cases} END)"
    query = f"SELECT {counts} FROM {table}"  # nosec B608
    return TableStatistics(*map(int, sql.execute(layer.GetDataset(), query, partial(progress, 0))))


def _unsupported_value_test(field: ogr.FieldDefn) -> str:
    """SQL that is true for a value {0} that the field's Arrow type cannot hold. Empty if it holds any."""
    if field.GetSubType() == ogr.OFSTBoolean:
        return "{0} NOT IN (0, 1)"
    if field.GetSubType() == ogr.OFSTInt16:
        return "{0} NOT BETWEEN -32768 AND 32767"
    if field.GetSubType() == ogr.OFSTFloat32:
        # Veltkamp's splitting by 2²⁹ + 1 rounds a double to the 24 bits of a float.
        rounded = "{0} * 536870913.0 - ({0} * 536870913.0 - {0})"
        return "{0} <> 0 AND (abs({0} + 0.0) NOT BETWEEN 1e-37 AND 1e38 OR {0} <> " + rounded + ")"
    if field.GetType() == ogr.OFTDate:
        return "{0} IS NOT date({0}, '+0 days') OR {0} < '0001-01-01'"
    if field.GetType() == ogr.OFTDateTime and not HAS_TIMES_AS_TEXT:
        return "{0} IS NOT NULL"  # a timestamp has one zone for the whole column
    return ""
