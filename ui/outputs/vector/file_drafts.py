"""The drafts of a vector layer that goes to a file: the whole file, or one table in it."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsFeatureSink, QgsVectorFileWriter, QgsWkbTypes

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress
from ...bindings.gdal_calls import call_quietly
from ...layers.sink import GeoPackageSink, Sink
from ..draft import Annotation, CommitError, write_error
from ..files import FileDraft
from ..locations import FileLocation
from ..read_back import check_layer
from .geopackage_annotation import annotate_file
from .layer_draft import LayerDraft, OpenSink, TableDefinition
from .sqlite import build_spatial_index, replace_table, restore_vertical_crs


def driver_of(path: str) -> str:
    """The GDAL driver with which QGIS writes this path. For an unknown suffix it is GeoPackage."""
    return QgsVectorFileWriter.driverForExtension(Path(path).suffix[1:]) or "GPKG"


class LayerFileDraft(LayerDraft):
    """The draft of a layer that replaces a whole file. QGIS may add a suffix to the file's name."""

    can_roll_back = True
    _columns: tuple[str, str] | None = None
    _encoding = ""  # by default that of QGIS's settings

    def __init__(self, path: str) -> None:
        self.destination = path
        self._driver = driver_of(path)
        self._files = FileDraft(path)
        self._table = ""

    def _open(self, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        if self._driver != "GPKG":
            return super()._open(open_sink, holds_missing_z)
        sink, key_index = self._start(open_sink), self._definition.key_index
        return GeoPackageSink(
            sink, self.layout, key_index, self._files.path, lambda: self._start_file(open_sink)[0]
        )

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        sink, address = self._start_file(open_sink)
        added = address.removeprefix(str(self._files.path))
        suffix, _, self._table = added.partition("|layername=")
        self._files.rename(self._files.path.name + suffix)
        self.destination += added
        return sink

    def _start_file(self, open_sink: OpenSink) -> tuple[QgsFeatureSink, str]:
        """Has QGIS create the layer in the draft file, and returns its sink and its address."""
        fields, options, _ = self._definition
        if self._driver == "GPKG":
            options = {**options, "SPATIAL_INDEX": "NO"}  # `build_spatial_index` makes it later
        try:
            return open_sink(str(self._files.path), fields, options, self._table, self._encoding)
        except CommitError as error:  # the folder is not at fault, since the draft's own was made in it
            raise CanevasError(
                tr(
                    "Cannot write “{path}”: {cause}. Check that the disk is not full, and that this format "
                    "accepts these fields and geometries. A GeoPackage does.",
                    path=self._files.target,
                    cause=str(error).strip().rstrip("."),
                )
            ) from None

    @cached_property
    def _definition(self) -> TableDefinition:
        return TableDefinition.of(self.layout.schema, self._driver, self._columns)

    def locations(self) -> Sequence[FileLocation]:
        return self._files.locations()

    def complete(self, progress: Progress) -> list[str]:
        count = self._close()
        self._adopt_written_name()
        warnings = self._files.complete(progress)
        if self._driver == "GPKG":
            restore_vertical_crs(self._files.path, self.layout.crs)
        warnings += check_layer(self._files.path, self._table, self.layout, count)
        if self._needs_spatial_index():
            build_spatial_index(self._files.path, progress)
        if "|" in self._files.path.name:
            warnings.append(_bar_in_name_warning(self._files.target))
        return warnings

    def _needs_spatial_index(self) -> bool:
        return self._driver == "GPKG" and self._files.path.suffix.lower() == ".gpkg"

    @property
    def geopackage(self) -> Path | None:
        is_geopackage = self._driver == "GPKG" and self._files.path.suffix.lower() == ".gpkg"
        return self._files.path if is_geopackage and self._columns is None else None

    def annotate(self, annotation: Annotation) -> None:
        if self.geopackage:
            annotate_file(self.geopackage, annotation)

    def _adopt_written_name(self) -> None:
        """Takes the name that GDAL really wrote: A.shp for A.SHP, and A.dbf for a table without geometry."""
        asked = self._files.path
        is_dbf = self._driver == "ESRI Shapefile" and self.layout.geometry == QgsWkbTypes.Type.NoGeometry
        written = asked.with_suffix(".dbf" if is_dbf else asked.suffix.lower())
        if not asked.exists() and written.exists():
            if is_dbf:  # or else an old A.shp would stay, and show its shapes with the new rows
                self._files.replaced = self._files.target
            self._files.rename(written.name)
            before, _, after = self.destination.rpartition(asked.name)
            self.destination = before + written.name + after

    def commit(self, rollback: ExitStack) -> None:
        self._files.commit(rollback)

    def keep(self) -> str:
        return self._files.keep()

    def discard(self) -> None:
        super().discard()
        self._files.discard()


class SqliteTableDraft(LayerFileDraft):
    """The draft of one table of a GeoPackage or SQLite file, which may hold others and be open elsewhere.

    The table is drafted in a file of its own, and copied in at the commit. Without a `table`, it is named
    after the file. `columns` is for SpatiaLite: the names of the primary key and the geometry column.
    """

    can_roll_back = False
    _annotation: Annotation | None = None

    def __init__(self, address: str, path: str, table: str, columns: tuple[str, str] | None = None) -> None:
        self._file = Path(path).absolute()
        self._driver = driver_of(path) if columns is None else "GPKG"
        self._files = FileDraft(path if columns is None else f"{path}.gpkg")
        self._table = table or self._file.name.partition(".")[0]
        self._columns = columns
        self.destination = f"{path}|layername={table}" if table and columns is None else address

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        if self._columns and not self._file_has_tables():
            raise write_error(self._file, tr("there is no such database"))
        sink, address = self._start_file(open_sink)
        self._table = address.rpartition("|layername=")[2]  # the SQLite driver may have changed the name
        return sink

    def locations(self) -> Sequence[FileLocation]:
        return [FileLocation(self._file, self._table)]

    def _needs_spatial_index(self) -> bool:
        return super()._needs_spatial_index() and not self._file_has_tables()

    def _file_has_tables(self) -> bool:
        return self._file.is_file() and self._file.stat().st_size > 0

    def annotate(self, annotation: Annotation) -> None:
        """Keeps it for the commit: only then is it known whether another output has created the file."""
        self._annotation = annotation if self.geopackage else None

    def commit(self, rollback: ExitStack) -> None:
        if self._file_has_tables():
            columns = {name: self._definition.options[name] for name in ("FID", "GEOMETRY_NAME")}
            replace_table(self._file, self._table, self._files.path, columns, self._annotation)
        else:
            if self._annotation:
                try:
                    super().annotate(self._annotation)
                except CanevasError as error:
                    raise CommitError(str(error)) from None
            self._files.commit(ExitStack())  # not on `rollback`: the transaction counts it as written


class UpdatedFileDraft(LayerFileDraft):
    """The draft of one layer of a format without transactions, such as a sheet of a workbook.

    QGIS updates a copy of the whole file, and the copy replaces the original.
    """

    def __init__(self, address: str, path: str, table: str) -> None:
        super().__init__(path)
        self._table = table
        self.destination = f"{path}|layername={table}" if table else address

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        self._copy_existing()
        uri = QgsDataSourceUri()
        uri.setDatabase(str(self._files.path))
        uri.setDataSource("", self._table, "")
        return open_sink(f"ogr:{uri.uri(False)}", self.layout.schema.fields)[0]

    def _copy_existing(self) -> None:
        target, folder = self._files.target, self._files.path.parent
        try:
            if target.is_dir():
                shutil.copytree(target, self._files.path)
            elif target.exists():
                dataset = call_quietly(gdal.OpenEx, str(target), gdal.OF_VECTOR)
                parts = {target, *map(Path, dataset.GetFileList() if dataset else ())}
                for part in parts:
                    if part.parent == target.parent:
                        shutil.copyfile(part, folder / part.name)
        except OSError as error:
            raise write_error(target, error.strerror or str(error)) from None


def _bar_in_name_warning(path: Path) -> str:
    return tr(
        "QGIS takes all of “{name}” for the name of a file, and cannot open it until it is renamed. To "
        "write a table into a file, give ogr:dbname='job.gpkg' table=\"name\" (geom).",
        name=path.name,
    )
