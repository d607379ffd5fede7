"""The description and the style of a GeoPackage's table, stored where QGIS looks for them."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...bindings import sql
from ...bindings.gdal_calls import call_quietly, closing, raise_failures
from ..draft import Annotation

_STYLES = "layer_styles"  # QGIS's table, with the columns below
_COLUMNS = {
    **dict.fromkeys(
        ("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column"), ogr.OFTString
    ),
    **dict.fromkeys(("styleName", "styleQML", "styleSLD"), ogr.OFTString),
    "useAsDefault": ogr.OFTInteger,
    **dict.fromkeys(("description", "owner", "ui"), ogr.OFTString),
    "update_time": ogr.OFTDateTime,
}
_OURS = "Canevas"  # the name and the description by which our own style is known


def annotate_file(path: Path, annotation: Annotation) -> None:
    """Annotates the first table of a GeoPackage."""
    with raise_failures(), closing(sql.open_database(path, update=True)) as dataset:
        annotate_table(dataset, dataset.GetLayer(0).GetName(), annotation)


def annotate_table(dataset: gdal.Dataset, table: str, annotation: Annotation) -> None:
    """Stores a table's description, which QGIS shows as its abstract, and its style.

    The caller must handle GDAL's failures.
    """
    text, name = sql.literal(annotation.lineage), sql.literal(table)
    sql.rows(dataset, f"UPDATE gpkg_contents SET description = {text} WHERE table_name = {name}")  # nosec B608
    _store_style(dataset, table, annotation.style)


def read_field(path: Path, field: str) -> list[Any]:
    """The values of a field of a GeoPackage's first table."""
    with raise_failures(), closing(sql.open_database(path)) as dataset:
        table = sql.identifier(dataset.GetLayer(0).GetName())
        found = sql.rows(dataset, f"SELECT {sql.identifier(field)} FROM {table}")  # nosec B608
    return [value for (value,) in found]


def _store_style(dataset: gdal.Dataset, table: str, qml: str) -> None:
    """Replaces our style of the table, or removes it if `qml` is empty.

    A table that has only its user's styles gets none of ours, since QGIS would open it with the newest.
    """
    styles = _style_table(dataset, create=bool(qml))
    if styles is None:
        return
    saved = [row for row in styles if (row["f_table_name"] or "").lower() == table.lower()]
    ours = [row for row in saved if row["styleName"] == row["description"] == _OURS]
    for row in ours:
        styles.DeleteFeature(row.GetFID())
    if not qml or (saved and not ours):
        return
    row = ogr.Feature(styles.GetLayerDefn())
    values = {
        "f_table_catalog": "",
        "f_table_schema": "",
        "f_table_name": table,
        "f_geometry_column": dataset.GetLayerByName(table).GetGeometryColumn(),
        "styleName": _OURS,
        "styleQML": qml,
        "useAsDefault": int(bool(ours[0]["useAsDefault"])) if ours else 1,
        "description": _OURS,
    }
    for name, value in values.items():
        row.SetField(name, value)
    styles.CreateFeature(row)


def _style_table(dataset: gdal.Dataset, create: bool) -> ogr.Layer | None:
    """QGIS's table of styles. None if its name is taken by something else, which is then left alone."""
    taken = sql.rows(dataset, f"SELECT type FROM sqlite_master WHERE lower(name) = '{_STYLES}'")  # nosec B608
    if not taken:
        return _create_style_table(dataset) if create else None
    styles = call_quietly(dataset.GetLayerByName, _STYLES) if taken == [["table"]] else None
    if styles is None or any(styles.GetLayerDefn().GetFieldIndex(name) < 0 for name in _COLUMNS):
        return None
    return styles


def _create_style_table(dataset: gdal.Dataset) -> ogr.Layer:
    styles = dataset.CreateLayer(_STYLES, geom_type=ogr.wkbNone, options=["FID=id"])
    for name, kind in _COLUMNS.items():
        field = ogr.FieldDefn(name, kind)
        if kind == ogr.OFTInteger:
            field.SetSubType(ogr.OFSTBoolean)
        elif kind == ogr.OFTDateTime:
            field.SetDefault("CURRENT_TIMESTAMP")
        styles.CreateField(field)
    return styles
