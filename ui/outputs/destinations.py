"""The forms in which QGIS names the destination of a vector layer, and the draft that suits each."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProviderRegistry

from ...core.errors import CanevasError
from ...core.messages import tr
from .draft import Place
from .layer_draft import HeldLayerDraft, LayerDraft, TemporaryLayerDraft
from .layer_files import LayerFileDraft, SqliteTableDraft, UpdatedFileDraft, driver_of
from .places import FilePlace, ServerTable
from .postgis import PostgisTable
from .postgis_draft import PostgisDraft
from .table_definition import OWN_COLUMNS

# "provider://uri" or "provider:uri". One letter before a colon is a drive.
_PROVIDER = re.compile(r"(\w+)://(.+)|(.{3,}?):(.*)")
_FILE = "file"


@dataclass(frozen=True)
class Destination:
    address: str  # as it was given
    provider: str
    uri: str

    @classmethod
    def of(cls, address: str) -> Destination:
        if address in ("", "TEMPORARY_OUTPUT"):
            return cls(address, "memory", "")
        match = _PROVIDER.fullmatch(address)
        if not match:
            return cls(address, _FILE, address)
        provider, uri = (group for group in match.groups() if group is not None)
        provider = "postgres" if provider == "postgis" else provider
        if QgsProviderRegistry.instance().providerMetadata(provider) is None:
            raise CanevasError(
                tr(
                    "Cannot write there: QGIS takes “{provider}”, before the colon, for a kind of database, "
                    "and knows none of that name. Choose a name without a colon.",
                    provider=provider,
                )
            )
        return cls(address, provider, uri)

    @property
    def path(self) -> str:
        """Empty unless it is a file."""
        if self.provider in ("ogr", "spatialite"):
            return QgsDataSourceUri(self.uri).database() or self.uri
        return self.uri if self.provider == _FILE else ""

    @property
    def table(self) -> str:
        return "" if self.provider == _FILE else QgsDataSourceUri(self.uri).table()

    @property
    def holds_missing_z(self) -> bool:
        """A Shapefile or GeoJSON cannot say that one point has no height."""
        return not self.path or driver_of(self.path) in ("GPKG", "SQLite", "FlatGeobuf")

    def draft(self, appending: bool = False) -> LayerDraft:
        if self.provider == "memory":
            return TemporaryLayerDraft(self.address)
        if appending:
            return HeldLayerDraft(self.address, self._place())
        if self.path.startswith("/vsi"):
            return HeldLayerDraft(self.address, self._place(), driver_of(self.path))
        if self.provider == _FILE:
            return LayerFileDraft(self.path)
        if self.provider == "ogr":
            kind = SqliteTableDraft if driver_of(self.path) in OWN_COLUMNS else UpdatedFileDraft
            return kind(self.address, self.path, self.table)
        if self.provider == "spatialite":
            uri = QgsDataSourceUri(self.uri)
            columns = uri.keyColumn() or "pk", uri.geometryColumn() or "geom"
            return SqliteTableDraft(self.address, self.path, self.table, columns)
        if self.provider == "postgres":
            return PostgisDraft(self.address, self.uri)
        return HeldLayerDraft(self.address, self._place())

    def _place(self) -> Place:
        if self.provider == "postgres":
            return PostgisTable(self.uri)
        if self.path:
            return FilePlace(Path(self.path), self.table or None)
        return ServerTable.of(self.provider, self.uri)
