"""Where an input or an output is, and whether writing one would destroy another."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsProviderRegistry

from ..bindings.gdal_calls import quietly
from .draft import Place
from .postgis import PostgisTable


@dataclass(frozen=True)
class FilePlace:
    """A file, or one `table` of it, by its name or its rank."""

    path: Path
    table: str | int | None = None

    def __str__(self) -> str:
        return f"{self.path} ({self.table})" if isinstance(self.table, str) else str(self.path)

    def overwrites(self, other: object) -> bool:
        if not isinstance(other, FilePlace):
            return False
        if self.table is None or other.table is None:
            return _same_file(self.path, other.path) or self._is_part_of(other.path)
        return _same_file(self.path, other.path) and self._table_name() == other._table_name()

    def _is_part_of(self, path: Path) -> bool:
        """As a .dbf is of a Shapefile, or a GeoTIFF of a virtual raster."""
        dataset = quietly(gdal.OpenEx, str(path)) if self.path.exists() and path.exists() else None
        if dataset is None:
            return False
        return any(_same_file(self.path, Path(name)) for name in dataset.GetFileList() or ())

    def _table_name(self) -> str:
        if isinstance(self.table, str):
            return self.table.casefold()
        dataset = quietly(gdal.OpenEx, str(self.path), gdal.OF_VECTOR)
        layer = dataset and dataset.GetLayerByIndex(self.table)
        return "" if layer is None else layer.GetName().casefold()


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
    if layer.providerType() == "postgres":
        return PostgisTable(layer.source())
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    if not parts.get("path"):
        return ServerTable.of(layer.providerType(), layer.source())
    # Unless it is told otherwise, the OGR provider reads a file's first table.
    rank = int(parts.get("layerId") or 0) if layer.providerType() == "ogr" else None
    return FilePlace(Path(parts["path"]), parts.get("layerName") or rank)


def shows(layer: QgsMapLayer, place: Place) -> bool:
    """Quick, for every layer of a project: it opens no file."""
    own = place_of(layer)
    if isinstance(own, FilePlace) and isinstance(place, FilePlace):
        return _same_file(own.path, place.path)
    return place.overwrites(own)


def _same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return first.resolve() == second.resolve()
