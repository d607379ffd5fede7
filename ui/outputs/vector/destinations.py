"""The forms in which QGIS names the destination of a vector layer, and the draft that suits each."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProviderRegistry

from ....core.errors import CanevasError
from ....core.messages import tr
from ..draft import Location
from ..locations import FileLocation, ServerTable
from ..postgis import PostgisTable
from .drawing_draft import DrawingDraft
from .file_drafts import LayerFileDraft, SqliteTableDraft, UpdatedFileDraft, driver_of
from .layer_draft import DEFAULT_COLUMNS, BufferedLayerDraft, LayerDraft, TemporaryLayerDraft
from .postgis_draft import PostgisDraft

# "provider://uri" or "provider:uri". One letter before a colon is a drive.
_PROVIDER = re.compile(r"(\w+)://(.+)|(.{3,}?):(.*)")
_FILE = "file"


@dataclass(frozen=True)
class Destination:
    """The destination of a vector layer, split into a QGIS provider and its URI."""

    address: str  # as the user gave it
    provider: str  # a QGIS provider's key, or "file" for a plain path
    uri: str

    @classmethod
    def of(cls, address: str) -> Destination:
        """Parses a path, "provider:uri", "provider://uri" or "TEMPORARY_OUTPUT"."""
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
                    "Cannot write there: QGIS reads “{provider}”, before the colon, as the name of a data "
                    "provider, and has none of that name. Choose a name without a colon.",
                    provider=provider,
                )
            )
        return cls(address, provider, uri)

    @property
    def path(self) -> str:
        """The path of the file. Empty for a temporary layer or a table on a server."""
        if self.provider in ("ogr", "spatialite"):
            return QgsDataSourceUri(self.uri).database() or self.uri
        return self.uri if self.provider == _FILE else ""

    @property
    def table(self) -> str:
        """The name of the table, if the URI gives one."""
        return "" if self.provider == _FILE else QgsDataSourceUri(self.uri).table()

    @property
    def holds_missing_z(self) -> bool:
        """True if the format can store a Z of NaN. A Shapefile or GeoJSON cannot."""
        return not self.path or driver_of(self.path) in ("GPKG", "SQLite", "FlatGeobuf")

    def draft(self, appending: bool = False) -> LayerDraft:
        """A new draft of the kind that suits this destination. `appending` adds to an existing layer."""
        if self.provider == "memory":
            return TemporaryLayerDraft(self.address)
        if appending:
            return BufferedLayerDraft(self.address, self._location())
        if self.path.startswith("/vsi"):
            return BufferedLayerDraft(self.address, self._location(), driver_of(self.path))
        if self.provider == _FILE:
            return (DrawingDraft if driver_of(self.path) == "DXF" else LayerFileDraft)(self.path)
        if self.provider == "ogr":
            kind = SqliteTableDraft if driver_of(self.path) in DEFAULT_COLUMNS else UpdatedFileDraft
            return kind(self.address, self.path, self.table)
        if self.provider == "spatialite":
            uri = QgsDataSourceUri(self.uri)
            columns = uri.keyColumn() or "pk", uri.geometryColumn() or "geom"
            return SqliteTableDraft(self.address, self.path, self.table, columns)
        if self.provider == "postgres":
            return PostgisDraft(self.address, self.uri)
        return BufferedLayerDraft(self.address, self._location())

    def _location(self) -> Location:
        if self.provider == "postgres":
            return PostgisTable(self.uri)
        if self.path:
            return FileLocation(Path(self.path), self.table or None)
        return ServerTable(self.provider, self.uri)
