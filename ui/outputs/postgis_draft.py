"""A vector layer that goes to PostGIS: drafted as a table of its own, and renamed in one transaction."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from uuid import uuid4

from qgis.core import QgsFeatureSink, QgsProcessingUtils

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings.sql import identifier
from ..layers.sink import incomplete
from .draft import CommitError, OpenSink
from .layer_draft import LayerDraft
from .postgis import PostgisTable, literal
from .reading_back import crs_losses, reference_of

# Every name that goes into a statement is quoted by `identifier` or `literal`.
_COUNT = "SELECT count(*) FROM {table}"
_FIRST_POINT = (
    "SELECT (SELECT srtext::text FROM spatial_ref_sys WHERE srid = ST_SRID(point)), ST_X(point), ST_Y(point) "
    "FROM (SELECT (ST_DumpPoints({column})).geom AS point FROM {table} LIMIT 1) AS first"
)
_PARTS = (
    "SELECT relname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace "
    "WHERE nspname = {schema} AND relkind IN ('i', 'S') AND position({draft} IN relname) = 1"
)
# Better to give up than to queue behind a long query, with every other user of the table behind us.
_SWAP = "SET LOCAL lock_timeout = '10s'; DROP TABLE IF EXISTS {table}; ALTER TABLE {draft} RENAME TO {name}"


class PostgisDraft(LayerDraft):
    def __init__(self, address: str, uri: str) -> None:
        self.destination = address
        self._table = PostgisTable(uri)
        self._draft = self._table.named(f"canevas_draft_{uuid4().hex[:8]}")
        self._draft_exists = False

    def _start(self, open_sink: OpenSink) -> QgsFeatureSink:
        address = QgsProcessingUtils.encodeProviderKeyAndUri("postgres", self._draft.uri.uri(False))
        self._draft_exists = True
        return open_sink(address, self.layout.schema.fields)[0]

    def places(self) -> list[PostgisTable]:
        return [self._table]

    def complete(self, progress: Progress) -> list[str]:
        count = self._close()
        draft, column = self._draft, self._table.uri.geometryColumn()
        try:
            if draft.execute(_COUNT.format(table=draft.quoted))[0][0] < count:
                raise incomplete(tr("the table holds fewer features than were written"))
            found = draft.execute(_FIRST_POINT.format(table=draft.quoted, column=identifier(column)))
        except CommitError as error:
            raise self._refused(str(error)) from None
        if not found:
            return []
        wkt, x, y = found[0]
        return crs_losses(str(self._table), self.layout.crs, reference_of(wkt or ""), (x, y))

    def deliver(self, on_failure: ExitStack) -> None:
        draft, table = self._draft, self._table
        table.execute(_SWAP.format(table=table.quoted, draft=draft.quoted, name=identifier(table.name)))
        self._draft_exists = False
        with suppress(CommitError):  # the names are taken, and any name will do
            self._rename_parts(draft)

    def _rename_parts(self, draft: PostgisTable) -> None:
        """The index and the sequence of its key."""
        parts = draft.execute(_PARTS.format(schema=literal(draft.schema), draft=literal(draft.name)))
        for (name,) in parts:
            new_name = self._table.name + name.removeprefix(draft.name)
            draft.execute(f"ALTER TABLE {draft.named(name).quoted} RENAME TO {identifier(new_name)}")

    def keep(self) -> str:
        return str(self._draft)

    def discard(self) -> None:
        self._release()
        if self._draft_exists:
            with suppress(CommitError):
                self._draft.execute(f"DROP TABLE IF EXISTS {self._draft.quoted}")

    def _refused(self, cause: str) -> CanevasError:
        return CanevasError(
            tr(
                "Cannot write the table “{table}”: {cause}. Check the connection, and that you may create "
                "tables in that schema.",
                table=self._table,
                cause=self._table.without_secrets(cause).strip().rstrip("."),
            )
        )
