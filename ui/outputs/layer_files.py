"""A vector layer that goes to a file: the whole of it, or one table among others."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsFeatureSink, QgsVectorFileWriter

from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.gdal_calls import quietly
from ..layers.sink import GeoPackageSink, Sink
from .draft import CommitError, OpenSink, unwritable
from .files import FileDraft
from .layer_draft import LayerDraft
from .places import FilePlace
from .reading_back import check_layer
from .spatial_index import build_index
from .sqlite_tables import replace_table
from .table_definition import TableDefinition
from .vertical_part import restore_vertical_part


def driver_of(path: str) -> str:
    """QGIS writes a GeoPackage when it does not know the suffix."""
    return QgsVectorFileWriter.driverForExtension(Path(path).suffix[1:]) or "GPKG"


class LayerFileDraft(LayerDraft):
    """A file of its own, whose name QGIS may complete."""

    reversible = True
    _columns: tuple[str, str] | None = None

    def __init__(self, path: str) -> None:
        self.destination = path
        self._driver = driver_of(path)
        self._files = FileDraft(path)
        self._table = ""

    def _open(self, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        if self._driver != "GPKG":
            return super()._open(open_sink, holds_missing_z)

        def reopen() -> QgsFeatureSink:
            try:
                return self._start_file(open_sink)[0]
            except CommitError as error:
                raise self._refused(str(error)) from None

        sink = self._start(open_sink)
        return GeoPackageSink(sink, self.layout, self._definition.key_index, self._files.path, reopen)

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        sink, address = self._start_file(open_sink)
        added = address.removeprefix(str(self._files.path))
        suffix, _, self._table = added.partition("|layername=")
        self._files.rename(self._files.path.name + suffix)
        self.destination += added
        return sink

    def _start_file(self, open_sink: OpenSink) -> tuple[QgsFeatureSink, str]:
        fields, options, _ = self._definition
        if self._driver == "GPKG":
            options = {**options, "SPATIAL_INDEX": "NO"}  # see spatial_index.py
        return open_sink(str(self._files.path), fields, options, self._table)

    @cached_property
    def _definition(self) -> TableDefinition:
        return TableDefinition.of(self.layout.schema, self._driver, self._columns)

    def places(self) -> Sequence[FilePlace]:
        return self._files.places()

    def complete(self, progress: Progress) -> list[str]:
        count = self._close()
        self._follow_letter_case()
        warnings = self._files.complete(progress)
        if self._driver == "GPKG":
            restore_vertical_part(self._files.path, self.layout.crs)
        warnings += check_layer(self._files.path, self._table, self.layout, count)
        if self._wants_index():
            build_index(self._files.path, progress)
        if "|" in self._files.path.name:
            warnings.append(_not_a_table(self._files.target))
        return warnings

    def _wants_index(self) -> bool:
        return self._driver == "GPKG" and self._files.path.suffix.lower() == ".gpkg"

    def _follow_letter_case(self) -> None:
        """Asked for A.SHP, GDAL writes A.shp."""
        asked = self._files.path
        written = asked.with_suffix(asked.suffix.lower())
        if not asked.exists() and written.exists():
            self._files.rename(written.name)
            before, _, after = self.destination.rpartition(asked.name)
            self.destination = before + written.name + after

    def deliver(self, on_failure: ExitStack) -> None:
        self._files.deliver(on_failure)

    def keep(self) -> str:
        return self._files.keep()

    def discard(self) -> None:
        self._release()
        self._files.discard()


class SqliteTableDraft(LayerFileDraft):
    """One table of a GeoPackage or an SQLite file, which may hold others and may be open elsewhere.

    Without a `table`, it is named after the file. `columns` names its key and its geometry.
    """

    reversible = False

    def __init__(self, address: str, path: str, table: str, columns: tuple[str, str] | None = None) -> None:
        self._file = Path(path).absolute()
        self._driver = driver_of(path) if columns is None else "GPKG"
        self._files = FileDraft(path if columns is None else f"{path}.gpkg")
        self._table = table or self._file.name.partition(".")[0]
        self._columns = columns
        self.destination = f"{path}|layername={table}" if table and columns is None else address

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        if self._columns and not self._file_has_tables():
            raise unwritable(self._file, tr("there is no such database"))
        sink, address = self._start_file(open_sink)
        self._table = address.rpartition("|layername=")[2]  # SQLite's driver may respell it
        return sink

    def places(self) -> Sequence[FilePlace]:
        return [FilePlace(self._file, self._table)]

    def _wants_index(self) -> bool:
        return super()._wants_index() and not self._file_has_tables()

    def _file_has_tables(self) -> bool:
        return self._file.is_file() and self._file.stat().st_size > 0

    def deliver(self, on_failure: ExitStack) -> None:
        if self._file_has_tables():
            columns = {name: self._definition.options[name] for name in ("FID", "GEOMETRY_NAME")}
            replace_table(self._file, self._table, self._files.path, columns)
            return
        with ExitStack() as own_failure:
            self._files.deliver(own_failure)
            own_failure.pop_all()


class UpdatedFileDraft(LayerFileDraft):
    """One layer of a file that has no transactions, such as a workbook: QGIS updates a copy of it."""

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
                dataset = quietly(gdal.OpenEx, str(target), gdal.OF_VECTOR)
                parts = {target, *map(Path, dataset.GetFileList() if dataset else ())}
                for part in parts:
                    if part.parent == target.parent:
                        shutil.copyfile(part, folder / part.name)
        except OSError as error:
            raise unwritable(target, error.strerror or str(error)) from None


def _not_a_table(path: Path) -> str:
    return tr(
        "QGIS takes all of “{name}” for the name of a file, and cannot open it until it is renamed. To "
        "write a table into a file, give ogr:dbname='job.gpkg' table=\"name\" (geom).",
        name=path.name,
    )
