"""The locations of inputs and outputs, and whether writing to one would destroy another."""

from __future__ import annotations

import sys
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from qgis.core import (
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from .dependencies import TableCatalogue, files_of, is_vrt, mentions, vrt_text
from .draft import Location
from .postgis import PostgisTable


@dataclass(frozen=True)
class FileLocation:
    """A file, or one `table` in it, given by name or by index.

    `query` is the SQL with which an input layer is read, which may name other tables of the file.
    """

    path: Path
    table: str | int | None = None
    query: str = ""

    def __str__(self) -> str:
        return f"{self.path} ({self.table})" if isinstance(self.table, str) else str(self.path)

    def overwrites(self, other: object) -> bool:
        """True if writing here would destroy `other`, or data that it reads through a view, query or VRT."""
        if not isinstance(other, FileLocation):
            return False
        if self.table is None or other.table is None:
            return _same_file(self.path, other.path) or other._includes_file(self.path)
        if _same_file(self.path, other.path):
            return self._is_read_by(other.table, other.query)
        if not other.uses_file(self.path):
            return False
        return self._is_read_by("", "\n".join(map(vrt_text, filter(is_vrt, other._files))))

    def uses_file(self, path: Path) -> bool:
        """True if `path` is this file, or a source of this VRT. It is quick: only a VRT is opened."""
        return _same_file(self.path, path) or (is_vrt(self.path) and self._includes_file(path))

    def _includes_file(self, path: Path) -> bool:
        return path.exists() and any(_same_file(path, part) for part in self._files)

    def _is_read_by(self, table: str | int, query: str) -> bool:
        """True if this table is `table` of the same file, or is read by that view or by the `query`.

        When the file cannot be read, the safe answer is True.
        """
        catalogue = self._catalogue
        if catalogue is None or self.table is None:
            return True
        name = catalogue.name_of(self.table)
        readers = catalogue.table_and_views(name)
        return catalogue.name_of(table) in {name, *readers} or mentions(query, readers)

    @cached_property
    def _files(self) -> set[Path]:
        return files_of(self.path) if self.path.exists() else set()

    @cached_property
    def _catalogue(self) -> TableCatalogue | None:
        return TableCatalogue.of(self.path)


class ServerTable:
    """A table on a database server other than PostGIS. The host is ignored, as it may have several names."""

    def __init__(self, provider: str, uri: str) -> None:
        parts = QgsDataSourceUri(uri)
        self.provider, self.names = provider, (parts.database(), parts.schema(), parts.table())

    def __str__(self) -> str:
        return ".".join(filter(None, self.names))

    def overwrites(self, other: object) -> bool:
        """True if `other` is the same table."""
        return isinstance(other, ServerTable) and (self.provider, self.names) == (other.provider, other.names)


def location_of(layer: QgsMapLayer) -> Location:
    """The location of a layer's own data source."""
    return _location_at(layer.providerType(), layer.source())


def locations_read_by(layer: QgsMapLayer, joins: bool = True) -> list[Location]:
    """The locations of a layer and of all that it reads: a virtual layer's sources and, optionally, joins.

    They keep no reference to any layer, so a worker thread may use them.
    """
    locations: list[Location] = []
    layers = [layer]
    for current in layers:
        locations.append(location_of(current))
        read = []
        if current.providerType() == "virtual":
            definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(current.source().encode()))
            embedded = (source for source in definition.sourceLayers() if not source.isReferenced())
            locations += [_location_at(source.provider(), source.source()) for source in embedded]
            # QGIS looks for a virtual layer's sources in this project, wherever the layer itself is.
            read += [QgsProject.instance().mapLayer(source.layerId()) for source in current.dependencies()]
        if joins and isinstance(current, QgsVectorLayer):
            read += [join.joinLayer() for join in current.vectorJoins()]
        layers += [other for other in read if other is not None and other not in layers]
    return locations


def _location_at(provider: str, uri: str) -> Location:
    if provider == "postgres":
        return PostgisTable(uri)
    if uri.startswith("vrt://"):
        uri = uri.removeprefix("vrt://").partition("?")[0]
    parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
    if not parts.get("path"):
        return ServerTable(provider, uri)
    # Unless it is told otherwise, the OGR provider reads a file's first table.
    index = int(parts.get("layerId") or 0) if provider == "ogr" else None
    # SpatiaLite takes a query in the place of a table's name.
    texts = [parts.get("layerName") or "", parts.get("subset") or ""]
    query = "\n".join(text for text in texts if mentions(text, {"select"}))
    return FileLocation(Path(parts["path"]), parts.get("layerName") or index, query)


def normalized_name(name: str) -> str:
    """A file name without the differences of case and Unicode form that Windows or macOS ignores."""
    return unicodedata.normalize("NFC", name).casefold()


def _same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:  # one of them is yet to be written
        first, second = first.resolve(), second.resolve()
    if sys.platform == "darwin":
        return normalized_name(str(first)) == normalized_name(str(second))
    return first == second
