"""Changes to a GeoPackage or SQLite file through GDAL: replacing a table, indexing it, completing its CRS."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsCoordinateReferenceSystem

from ....core.messages import tr
from ....core.progress import Progress
from ...bindings import sql
from ...bindings.gdal_calls import closing, collect_failures, config_options, raise_failures
from ...crs.projjson import wkt_of
from ...crs.vertical.qgis_compound import has_dropped_vertical_part
from ..draft import Annotation, CommitError, LockedError
from ..read_back import spatial_reference
from .geopackage_annotation import annotate_table

_LOCKED = "database is locked"  # SQLite's error message
# GDAL reports these failures for a CRS that has no WKT1 or no PROJ string, and then stores it as WKT2 alone.
_WKT2_ONLY = ("DerivedProjectedCRS can only be exported to WKT2", "Object type not exportable to PROJ")
# When it copies by Arrow, GDAL takes a field named ogc_fid for the primary key, and refuses the table.
_FEATURE_BY_FEATURE = {"OGR2OGR_USE_ARROW_API": "NO"}
# The tables whose rows give a file's layers their order, each with its column of names.
_CATALOGUES = {
    "gpkg_contents": "table_name",
    "gpkg_geometry_columns": "table_name",
    "geometry_columns": "f_table_name",
}
# SQLite's page cache while indexing. With the default of 2 MB the time grows faster than the number of
# features. GDAL before 3.8 indexes row by row, and needs more.
_CACHE_KILOBYTES = 200_000 if int(gdal.VersionInfo()) < 3_080_000 else 20_000
# Synchronous writing is not needed, since a draft that fails is deleted.
_INDEXING_PRAGMAS = (f"PRAGMA cache_size = -{_CACHE_KILOBYTES}", "PRAGMA synchronous = OFF")


def replace_table(
    path: Path, table: str, draft: Path, columns: dict[str, str], annotation: Annotation | None = None
) -> None:
    """Replaces `table` of the file at `path` with the only table of `draft`, in one SQLite transaction.

    `columns` holds the layer creation options FID and GEOMETRY_NAME. Saved styles and views refer to a table
    by its name, so they survive. On CommitError the file is unchanged.
    """
    dataset = None
    with collect_failures() as failures:
        dataset = sql.open_database(path, update=True)
    if dataset is None:
        raise _commit_error(failures, tr("it is read-only, or not a database"))
    committed = False
    with collect_failures() as failures:
        copied = dataset.StartTransaction() == ogr.OGRERR_NONE and _copy(draft, dataset, table, columns)
        if copied and annotation and dataset.GetDriver().ShortName == "GPKG":
            annotate_table(dataset, table, annotation)
        failures[:] = [text for text in failures if not any(known in text for known in _WKT2_ONLY)]
        if copied and not failures:  # some failures are only reported, and the copy goes on
            committed = dataset.CommitTransaction() == ogr.OGRERR_NONE
    with collect_failures():
        if not committed:
            dataset.RollbackTransaction()
    with collect_failures():
        del dataset
    if not committed:
        raise _commit_error(failures, failures[0] if failures else tr("the table could not be copied"))


def _commit_error(failures: list[str], cause: str) -> CommitError:
    is_locked = any(_LOCKED in text for text in failures)
    return LockedError(tr("it is locked")) if is_locked else CommitError(cause)


def _copy(draft: Path, dataset: gdal.Dataset, table: str, columns: dict[str, str]) -> bool:
    """Copies the draft's table over `table`, and returns True if every feature arrived."""
    source = sql.open_database(draft)
    # Only with both -gt 0 and -lyr_transaction does VectorTranslate stay within our transaction.
    options = ["-overwrite", "-gt", "0", "-lyr_transaction", "-preserve_fid", "-nln", table]
    for name, value in columns.items():
        options += ["-lco", f"{name}={value}"]
    if dataset.GetDriver().ShortName == "SQLite":
        options += ["-lco", "LAUNDER=NO"]  # the draft's names are already as they should be
    restore_order = _statements_to_restore_order(dataset, table)
    with config_options(_FEATURE_BY_FEATURE):
        if source is None or not gdal.VectorTranslate(dataset, source, options=options):
            return False
    for statement in restore_order:
        sql.rows(dataset, statement)
    return dataset.GetLayerByName(table).GetFeatureCount() == source.GetLayer(0).GetFeatureCount()


def _statements_to_restore_order(dataset: gdal.Dataset, table: str) -> list[str]:
    """The SQL that gives a replaced table its former position among the file's layers.

    A new table is listed last, so a layer that was opened by its index would show another table.
    """
    present = {name for (name,) in sql.rows(dataset, "SELECT name FROM sqlite_master")}
    statements = []
    for catalogue in present.intersection(_CATALOGUES):
        condition = f"{_CATALOGUES[catalogue]} = {sql.literal(table)} COLLATE NOCASE"
        for (rowid,) in sql.rows(dataset, f"SELECT rowid + 0 FROM {catalogue} WHERE {condition} LIMIT 1"):  # nosec B608
            statements.append(f"UPDATE OR IGNORE {catalogue} SET rowid = {rowid} WHERE {condition}")  # nosec B608
    return statements


def build_spatial_index(path: Path, progress: Progress) -> None:
    """Builds the spatial index of a new GeoPackage. QGIS would do so on closing it, with no way to cancel."""
    with raise_failures(), closing(sql.open_database(path, update=True)) as dataset:
        table = dataset.GetLayer(0).GetName()
        column = dataset.GetLayer(0).GetGeometryColumn()
        if not column:
            return
        creation = f"SELECT CreateSpatialIndex({sql.literal(table)}, {sql.literal(column)})"
        for statement in (*_INDEXING_PRAGMAS, creation):
            sql.execute(dataset, statement, partial(progress, 1))


def restore_vertical_crs(geopackage: Path, crs: QgsCoordinateReferenceSystem) -> None:
    """Writes the vertical part of a registered compound CRS, which QGIS 3.22 leaves out of a GeoPackage.

    This needs GDAL 3.6. With an older one, `read_back` warns the user of the loss.
    """
    if not has_dropped_vertical_part(crs) or not hasattr(ogr.Layer, "AlterGeomFieldDefn"):
        return
    with raise_failures(), closing(sql.open_database(geopackage, update=True)) as dataset:
        layer = dataset.GetLayer(0)
        if layer is not None and layer.GetGeometryColumn():
            column = ogr.GeomFieldDefn(layer.GetGeometryColumn(), layer.GetGeomType())
            column.SetSpatialRef(spatial_reference(wkt_of(crs)))
            layer.AlterGeomFieldDefn(0, column, ogr.ALTER_GEOM_FIELD_DEFN_SRS_FLAG)
