"""The draft of a vector layer that goes to PostGIS."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from uuid import uuid4

from qgis.core import QgsFeatureSink, QgsProcessingUtils

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress
from ...bindings.sql import identifier
from ...layers.sink import incomplete_output_error
from ..draft import CommitError
from ..postgis import PostgisTable, literal
from ..read_back import crs_warnings, spatial_reference
from .layer_draft import LayerDraft, OpenSink

# Every name that goes into a statement is quoted by `identifier` or `literal`.
_COUNT = "SELECT count(*) FROM {table}"
_FIRST_POINT = (
    "SELECT (SELECT srtext::text FROM spatial_ref_sys WHERE srid = ST_SRID(point)), ST_X(point), ST_Y(point) "
    "FROM (SELECT (ST_DumpPoints({column})).geom AS point FROM {table} LIMIT 1) AS first"
)
_INDEXES_AND_SEQUENCES = (
    "SELECT relname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace "
    "WHERE nspname = {schema} AND relkind IN ('i', 'S') AND position({draft} IN relname) = 1"
)
# Without the timeout, DROP would wait for a long query, and block every other user of the table meanwhile.
_SWAP = "SET LOCAL lock_timeout = '10s'; DROP TABLE IF EXISTS {table}; ALTER TABLE {draft} RENAME TO {name}"


class PostgisDraft(LayerDraft):
    """A table with a temporary name in the destination's schema. The commit renames it in one transaction."""

    def __init__(self, address: str, uri: str) -> None:
        self.destination = address
        self._table = PostgisTable(uri)
        self._draft = self._table.sibling(f"canevas_draft_{uuid4().hex[:8]}")
        self._draft_exists = False

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        address = QgsProcessingUtils.encodeProviderKeyAndUri("postgres", self._draft.uri.uri(False))
        self._draft_exists = True
        return open_sink(address, self.layout.schema.fields)[0]

    def locations(self) -> list[PostgisTable]:
        return [self._table]

    def complete(self, progress: Progress) -> list[str]:
        count = self._close()
        draft, column = self._draft, self._table.uri.geometryColumn()
        try:
            if draft.execute(_COUNT.format(table=draft.quoted))[0][0] < count:
                raise incomplete_output_error(tr("the table holds fewer features than were written"))
            found = draft.execute(_FIRST_POINT.format(table=draft.quoted, column=identifier(column)))
        except CommitError as error:
            raise self._write_error(str(error)) from None
        if not found:
            return []
        wkt, x, y = found[0]
        return list(crs_warnings(str(self._table), self.layout.crs, spatial_reference(wkt or ""), (x, y)))

    def commit(self, rollback: ExitStack) -> None:
        draft, table = self._draft, self._table
        table.execute(_SWAP.format(table=table.quoted, draft=draft.quoted, name=identifier(table.name)))
        self._draft_exists = False
        with suppress(CommitError):  # if the names are taken, the draft's names work as well
            self._rename_index_and_sequence()

    def _rename_index_and_sequence(self) -> None:
        """Names the primary key's index and sequence after the table, and no longer after the draft."""
        draft = self._draft
        query = _INDEXES_AND_SEQUENCES.format(schema=literal(draft.schema), draft=literal(draft.name))
        for (name,) in draft.execute(query):
            new_name = self._table.name + name.removeprefix(draft.name)
            draft.execute(f"ALTER TABLE {draft.sibling(name).quoted} RENAME TO {identifier(new_name)}")

    def keep(self) -> str:
        return str(self._draft)

    def discard(self) -> None:
        super().discard()
        if self._draft_exists:
            with suppress(CommitError):
                self._draft.execute(f"DROP TABLE IF EXISTS {self._draft.quoted}")

    def _write_error(self, cause: str) -> CanevasError:
        return CanevasError(
            tr(
                "Cannot write the table “{table}”: {cause}. Check the connection, and that you may create "
                "tables in that schema.",
                table=self._table,
                cause=self._table.without_secrets(cause).strip().rstrip("."),
            )
        )
