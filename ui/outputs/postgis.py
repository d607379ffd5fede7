"""A table of a PostGIS database, reached through QGIS's own connection."""

from __future__ import annotations

import json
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
from .draft import CommitError

# The relation and the filter are the layer's own SQL, which QGIS runs too.
_PLAN = "EXPLAIN (VERBOSE, FORMAT JSON) SELECT * FROM {relation} WHERE ({filter}\n)"


class PostgisTable:
    """The location of a PostGIS table, view or query, given by a QGIS data source URI."""

    def __init__(self, uri: str) -> None:
        self.uri = QgsDataSourceUri(uri)
        self.name = self.uri.table()

    def __str__(self) -> str:
        """The name as database.schema.table, without the connection, which may hold a password."""
        return ".".join(filter(None, (self.uri.database(), self.uri.schema(), self.name)))

    def sibling(self, name: str) -> PostgisTable:
        """The table of that name in the same schema."""
        uri = QgsDataSourceUri(self.uri)
        uri.setDataSource(uri.schema(), name, uri.geometryColumn(), "", uri.keyColumn())
        return PostgisTable(uri.uri(False))

    def overwrites(self, other: object) -> bool:
        """True if `other` is this table, or a view, query or filter that reads it."""
        if not isinstance(other, PostgisTable):
            return False
        databases = self.uri.database(), other.uri.database()
        if all(databases) and databases[0] != databases[1]:
            return False
        try:
            if self._database_identity != other._database_identity:
                return False
            return (self.schema, self.name) in {(other.schema, other.name), *other._base_tables}
        except CommitError:
            return False

    @cached_property
    def _base_tables(self) -> set[tuple[str, str]]:
        """The schema and the name of each table in the server's plan for this view, query or filter."""
        relation = f"{self.name} AS query" if self.name.startswith("(") else self.quoted
        try:
            plan = self.execute(_PLAN.format(relation=relation, filter=self.uri.sql() or "true"))[0][0]
        except CommitError:  # an output that does not exist yet
            return set()
        nodes: list[dict[str, Any]] = []
        json.loads(plan, object_hook=nodes.append)
        return {(node["Schema"], node["Relation Name"]) for node in nodes if "Relation Name" in node}

    @cached_property
    def schema(self) -> str:
        """The schema that the URI names, or else the connection's current schema."""
        return self.uri.schema() or self.execute("SELECT current_schema")[0][0] or "public"

    @property
    def quoted(self) -> str:
        """The schema and the name, quoted for SQL."""
        return f"{identifier(self.schema)}.{identifier(self.name)}"

    def execute(self, sql: str) -> list[list[Any]]:
        """Runs SQL and returns its rows, or raises CommitError. The statements form one transaction."""
        try:
            metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
            connection = metadata.createConnection(self.uri.uri(False), {})
            return cast(QgsAbstractDatabaseProviderConnection, connection).executeSql(sql)
        except (QgsException, QgsProviderConnectionException) as error:
            cause = str(error).rpartition("[ERROR:")[2].partition("HINT:")[0]  # without our statement
            raise CommitError(self.without_secrets(" ".join(cause.strip("]").split()))) from None

    def without_secrets(self, text: str) -> str:
        """The text of an error without the connection string and the password."""
        text = text.replace(self.uri.uri(False), str(self))
        password = self.uri.password()
        return text.replace(password, "…") if password else text

    @cached_property
    def _database_identity(self) -> list[Any]:
        """The database's name and its server's start time, which are the same by any host name or service."""
        return self.execute(
            "SELECT current_database()::text, extract(epoch FROM pg_postmaster_start_time())::text"
        )[0]


def literal(text: str) -> str:
    """A PostgreSQL string literal, which is valid whatever `standard_conforming_strings` is."""
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"
