"""A table of a PostGIS database, reached through QGIS's own connection."""

from __future__ import annotations

from functools import cached_property
from typing import Any, cast

from qgis.core import (
    QgsAbstractDatabaseProviderConnection,
    QgsDataSourceUri,
    QgsException,
    QgsProviderConnectionException,
    QgsProviderRegistry,
)

from ..bindings.sql import identifier
from .draft import UndeliverableError


class PostgisTable:
    def __init__(self, uri: str) -> None:
        self.uri = QgsDataSourceUri(uri)
        self.name = self.uri.table()

    def __str__(self) -> str:
        """Without the connection, which may hold a password."""
        return ".".join(filter(None, (self.uri.database(), self.uri.schema(), self.name)))

    def named(self, name: str) -> PostgisTable:
        """Another table of the same schema."""
        uri = QgsDataSourceUri(self.uri)
        uri.setDataSource(uri.schema(), name, uri.geometryColumn(), "", uri.keyColumn())
        return PostgisTable(uri.uri(False))

    def overwrites(self, other: object) -> bool:
        if not isinstance(other, PostgisTable) or self.name != other.name:
            return False
        try:
            return (self.schema, self._database()) == (other.schema, other._database())
        except UndeliverableError:
            return False

    @cached_property
    def schema(self) -> str:
        return self.uri.schema() or self.execute("SELECT current_schema")[0][0] or "public"

    @property
    def quoted(self) -> str:
        return f"{identifier(self.schema)}.{identifier(self.name)}"

    def execute(self, sql: str) -> list[list[Any]]:
        """Several statements in one call make one transaction."""
        try:
            metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
            connection = metadata.createConnection(self.uri.uri(False), {})
            return cast(QgsAbstractDatabaseProviderConnection, connection).executeSql(sql)
        except (QgsException, QgsProviderConnectionException) as error:
            cause = str(error).rpartition("[ERROR:")[2].partition("HINT:")[0]  # without our statement
            raise UndeliverableError(self.without_secrets(" ".join(cause.strip("]").split()))) from None

    def without_secrets(self, text: str) -> str:
        text = text.replace(self.uri.uri(False), str(self))
        password = self.uri.password()
        return text.replace(password, "…") if password else text

    def _database(self) -> list[Any]:
        """The same however it is reached: by a host's name, its address or a service."""
        return self.execute(
            "SELECT current_database()::text, extract(epoch FROM pg_postmaster_start_time())::text"
        )[0]


def literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"
