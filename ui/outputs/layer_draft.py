"""The draft of a vector layer, and its two kinds that need no file."""

from __future__ import annotations

from abc import abstractmethod
from contextlib import ExitStack
from pathlib import Path
from tempfile import mkdtemp

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeatureSink,
    QgsFeatureStore,
    QgsVectorFileWriter,
)

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..layers.fields import Layout
from ..layers.sink import Sink
from .draft import CommitError, Draft, OpenSink, Place, unwritable
from .table_definition import TableDefinition


class LayerDraft(Draft):
    sink: Sink | None = None

    def open(self, layout: Layout, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        self.layout = layout
        try:
            self.sink = self._open(open_sink, holds_missing_z)
        except CommitError as error:
            raise self._refused(str(error)) from None
        return self.sink

    def _open(self, open_sink: OpenSink, holds_missing_z: bool) -> Sink:
        return Sink(self._start(open_sink), self.layout.schema.fields, holds_missing_z)

    def _refused(self, cause: str) -> CanevasError:
        return unwritable(next(iter(self.places()), tr("a temporary layer")), cause)

    @abstractmethod
    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        """Also sets `destination`."""

    def _close(self) -> int:
        """Gives the number of features written."""
        return self.sink.close() if self.sink else 0

    def _release(self) -> None:
        if self.sink:
            self.sink.release()


class TemporaryLayerDraft(LayerDraft):
    """It replaces nothing, and nobody sees it before the work has succeeded."""

    reversible = True

    def __init__(self, address: str) -> None:
        self._address = address

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        sink, self.destination = open_sink(self._address, self.layout.schema.fields)
        return sink

    def places(self) -> list[Place]:
        return []

    def complete(self, progress: Progress) -> list[str]:
        self._close()
        return []

    def deliver(self, on_failure: ExitStack) -> None:
        pass

    def keep(self) -> str:
        return ""

    def discard(self) -> None:
        self._release()


class HeldLayerDraft(LayerDraft):
    """For what only QGIS can write, in place: the features wait in memory until they are all there.

    `driver` is GDAL's, for a file that is to be created.
    """

    def __init__(self, address: str, place: Place, driver: str = "") -> None:
        self._driver = driver
        self.destination = address
        self._place = place

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        self._open_sink = open_sink
        self._store = QgsFeatureStore(self.layout.schema.fields, self.layout.crs)
        return self._store

    def places(self) -> list[Place]:
        return [self._place]

    def complete(self, progress: Progress) -> list[str]:
        self._features = self._store.features()
        self._close()
        return []

    def deliver(self, on_failure: ExitStack) -> None:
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

    def discard(self) -> None:
        self._release()

    def _write(self, destination: QgsFeatureSink, key_index: int = 0) -> None:
        self.sink = Sink(destination, self.layout.schema.fields, holds_missing_z=True, key_index=key_index)
        self.sink.add(self._features)
        self.sink.close()
