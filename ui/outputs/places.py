"""Where an input or an output is, and whether writing one would destroy another."""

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

from .dependencies import Catalogue, files_of, is_vrt, mentions, vrt_text
from .draft import Place
from .postgis import PostgisTable


@dataclass(frozen=True)
class FilePlace:
    """A file, or one `table` of it, by its name or its rank. An input's `query` may read other tables."""

    path: Path
    table: str | int | None = None
    query: str = ""

    def __str__(self) -> str:
        return f"{self.path} ({self.table})" if isinstance(self.table, str) else str(self.path)

    def overwrites(self, other: object) -> bool:
        if not isinstance(other, FilePlace):
            return False
        if self.table is None or other.table is None:
            return _same_file(self.path, other.path) or other._has_part(self.path)
        if _same_file(self.path, other.path):
            return self._is_read_by(other.table, other.query)
        if not other.uses_file(self.path):
            return False
        return self._is_read_by("", "\n".join(map(vrt_text, filter(is_vrt, other._files))))

    def uses_file(self, path: Path) -> bool:
        """As its own, or as a VRT's source. It opens no file but a VRT."""
        return _same_file(self.path, path) or (is_vrt(self.path) and self._has_part(path))

    def _has_part(self, path: Path) -> bool:
        return path.exists() and any(_same_file(path, part) for part in self._files)

    def _is_read_by(self, table: str | int, query: str) -> bool:
        """Whether this table is that one of the same file, or is behind it or behind the `query`."""
        catalogue = self._catalogue
        if catalogue is None or self.table is None:
            return True
        own = catalogue.name_of(self.table)
        readers = catalogue.with_its_views(own)
        return catalogue.name_of(table) in {own, *readers} or mentions(query, readers)

    @cached_property
    def _files(self) -> set[Path]:
        return files_of(self.path) if self.path.exists() else set()

    @cached_property
    def _catalogue(self) -> Catalogue | None:
        return Catalogue.of(self.path)


@dataclass(frozen=True)
class ServerTable:
    """A table of a database other than PostGIS. The host is left out, since it has several names."""

    provider: str
    names: tuple[str, str, str]

    @classmethod
    def of(cls, provider: str, uri: str) -> ServerTable:
        parts = QgsDataSourceUri(uri)
        return cls(provider, (parts.database(), parts.schema(), parts.table()))

    def __str__(self) -> str:
        return ".".join(filter(None, self.names))

    def overwrites(self, other: object) -> bool:
        return self == other


def place_of(layer: QgsMapLayer) -> Place:
    return _place_at(layer.providerType(), layer.source())


def places_behind(layer: QgsMapLayer, joins: bool = True) -> list[Place]:
    """Its own place, and those of the layers that it reads. They keep no reference to any layer."""
    places: list[Place] = []
    layers = [layer]
    for each in layers:
        places.append(place_of(each))
        read = []
        if each.providerType() == "virtual":
            definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(each.source().encode()))
            embedded = (source for source in definition.sourceLayers() if not source.isReferenced())
            places += [_place_at(source.provider(), source.source()) for source in embedded]
            # QGIS looks for a virtual layer's sources in this project, wherever the layer itself is.
            read += [QgsProject.instance().mapLayer(source.layerId()) for source in each.dependencies()]
        if joins and isinstance(each, QgsVectorLayer):
            read += [join.joinLayer() for join in each.vectorJoins()]
        layers += [other for other in read if other is not None and other not in layers]
    return places


def _place_at(provider: str, uri: str) -> Place:
    if provider == "postgres":
        return PostgisTable(uri)
    if uri.startswith("vrt://"):
        uri = uri.removeprefix("vrt://").partition("?")[0]
    parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
    if not parts.get("path"):
        return ServerTable.of(provider, uri)
    # Unless it is told otherwise, the OGR provider reads a file's first table.
    rank = int(parts.get("layerId") or 0) if provider == "ogr" else None
    # SpatiaLite takes a query in the place of a table's name.
    texts = [parts.get("layerName") or "", parts.get("subset") or ""]
    query = "\n".join(text for text in texts if mentions(text, {"select"}))
    return FilePlace(Path(parts["path"]), parts.get("layerName") or rank, query)


def folded(name: str) -> str:
    """The same for all the spellings of a file's name that Windows or macOS takes for one."""
    return unicodedata.normalize("NFC", name).casefold()


def _same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:  # one of them is yet to be written
        first, second = first.resolve(), second.resolve()
    return folded(str(first)) == folded(str(second)) if sys.platform == "darwin" else first == second
