"""The base class of vector drafts, the definition of their tables, and the two drafts that stay in memory."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple, Protocol

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeatureSink,
    QgsFeatureStore,
    QgsFields,
    QgsVectorFileWriter,
)

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress
from ...layers.fields import LayerDefinition, Schema
from ...layers.sink import Sink
from ..draft import CommitError, Draft, Location, write_error

# The names that these GDAL drivers give by default to the primary key and the geometry column.
DEFAULT_COLUMNS = {"GPKG": ("fid", "geom"), "SQLite": ("ogc_fid", "GEOMETRY")}


class OpenSink(Protocol):
    """A function that has QGIS create a layer, and returns its sink and its address as QGIS completed it."""

    def __call__(
        self,
        address: str,
        fields: QgsFields,
        options: Mapping[str, str] | None = None,
        table: str = "",
        encoding: str = "",
    ) -> tuple[QgsFeatureSink, str]: ...


class LayerDraft(Draft):
    """The draft of a vector layer. A subclass says where the features go until the commit."""

    sink: Sink | None = None

    def open(self, layout: LayerDefinition, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        """Creates the empty draft, and returns the sink that takes its features."""
        self.layout = layout
        try:
            self.sink = self._open(open_sink, holds_missing_z)
        except CommitError as error:
            raise self._write_error(str(error)) from None
        return self.sink

    def _open(self, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        return Sink(self._start(open_sink), self.layout.schema.fields, holds_missing_z)

    @property
    def geopackage(self) -> Path | None:
        """The draft's file, if both it and the destination are GeoPackages, which can store a style."""
        return None

    def _write_error(self, cause: str) -> CanevasError:
        return write_error(next(iter(self.locations()), tr("a temporary layer")), cause)

    @abstractmethod
    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        """Creates the draft's layer and returns QGIS's sink for it. It may update `destination`."""

    def complete(self, progress: Progress) -> list[str]:
        self._close()
        return []

    def _close(self) -> int:
        """Closes the sink, and returns the number of features written."""
        return self.sink.close() if self.sink else 0

    def discard(self) -> None:
        if self.sink:
            self.sink.release()


class TemporaryLayerDraft(LayerDraft):
    """A temporary (memory) layer. It replaces nothing, and so needs no commit."""

    can_roll_back = True

    def __init__(self, address: str) -> None:
        self._address = address

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        sink, self.destination = open_sink(self._address, self.layout.schema.fields)
        return sink

    def locations(self) -> list[Location]:
        return []

    def commit(self, rollback: ExitStack) -> None:
        pass

    def keep(self) -> str:
        return ""


class BufferedLayerDraft(LayerDraft):
    """A draft that buffers its features in memory, and has QGIS write them at the commit.

    It serves where no temporary copy can be swapped in: appending, GDAL's /vsi paths, and servers other than
    PostGIS. `driver` is the GDAL driver, if a file is to be created.
    """

    def __init__(self, address: str, location: Location, driver: str = "") -> None:
        self._driver = driver
        self.destination = address
        self._location = location

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        self._open_sink = open_sink
        self._store = QgsFeatureStore(self.layout.schema.fields, self.layout.crs)
        return self._store

    def locations(self) -> list[Location]:
        return [self._location]

    def complete(self, progress: Progress) -> list[str]:
        self._features = self._store.features()
        return super().complete(progress)

    def commit(self, rollback: ExitStack) -> None:
        fields, options, key_index = TableDefinition.of(self.layout.schema, self._driver)
        try:
            sink, self.destination = self._open_sink(self.destination, fields, options)
            self._write(sink, key_index)
        except CanevasError as error:
            raise CommitError(str(error)) from None

    def keep(self) -> str:
        path = str(Path(mkdtemp(prefix="canevas-result-")) / "result.gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.layerOptions = [f"FID={self.layout.schema.unused_name('fid')}"]
        schema, geometry, crs = self.layout
        context = QgsCoordinateTransformContext()
        self._write(QgsVectorFileWriter.create(path, schema.fields, geometry, crs, context, options))
        return path

    def _write(self, destination: QgsFeatureSink, key_index: int = 0) -> None:
        self.sink = Sink(destination, self.layout.schema.fields, holds_missing_z=True, key_index=key_index)
        self.sink.add(self._features)
        self.sink.close()


class TableDefinition(NamedTuple):
    """The fields and the GDAL layer creation options with which QGIS is to create a table."""

    fields: QgsFields
    options: dict[str, str]
    key_index: int = 0  # the index in the schema of the primary key, which `fields` has first

    @classmethod
    def of(cls, schema: Schema, driver: str, columns: tuple[str, str] | None = None) -> TableDefinition:
        """The definition for a GDAL `driver`. `columns` names the primary key and the geometry column.

        If a field already has one of those names, the column takes another, unless that field can serve as a
        GeoPackage's primary key. In SQLite it never can: QGIS renames a field ogc_fid to ogc_fid0, since GDAL
        would not read a field of that name.
        """
        options = dict(entry.split("=", 1) for entry in QgsVectorFileWriter.defaultLayerOptions(driver))
        if driver not in DEFAULT_COLUMNS:
            return cls(schema.fields, options)
        key, geometry = columns or DEFAULT_COLUMNS[driver]
        is_key = driver == "GPKG" and schema.can_be_key(key)
        options["FID"] = key if is_key else schema.unused_name(key)
        options["GEOMETRY_NAME"] = schema.unused_name(geometry)
        # A GeoPackage shows its key first wherever it stood. If it stood elsewhere, QGIS 3.44.7 gives it
        # the values of the first field (QGIS's bug 63320).
        key_index = schema.fields.lookupField(key) if is_key else 0
        unordered = schema.with_aliases() if driver == "GPKG" else schema.fields
        fields = QgsFields()
        for index in sorted(range(unordered.count()), key=lambda index: index != key_index):
            fields.append(unordered.at(index))
        return cls(fields, options, key_index)
