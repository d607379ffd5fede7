"""From one GeoPackage to another in Arrow batches, so that Python does no work for each feature."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack

import numpy as np
from osgeo import ogr

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress
from ...bindings import arrow
from ...bindings.gdal_calls import quietly
from ..sink import GeoPackageSink, Sink
from ..snapshot import Snapshot
from ..vertices import Shapes, UnusualWkbError, Vertices
from .table_draft import TableDraft
from .tables import Census, census, open_table

_MOST_ROWS = 20_000
_BATCH_BYTES = 1_000_000


def table_batches(
    source: Snapshot, sink: Sink, progress: Progress, files: ExitStack
) -> Iterator[TableBatch] | None:
    """None if only QGIS would copy this `source` rightly to this `sink`. What it opens is left to `files`."""
    if not isinstance(sink, GeoPackageSink) or sink.geometry_type != source.wkbType():
        return None
    table = source.table_address and open_table(source.table_address, source.fields(), files)
    if table is None:
        return None
    counts = census(table, source.wkbType(), progress)
    if counts.misfits or not counts.rows:
        return None
    draft = TableDraft(sink, files)
    if not draft.suits(table):
        draft.hand_back()
        return None
    stream = files.enter_context(arrow.reading(table, _reading_options(counts)))
    return _batches(stream, source, table, draft, counts, progress)


def _reading_options(counts: Census) -> list[str]:
    rows = np.clip(_BATCH_BYTES * counts.rows // max(counts.size, 1), 1, _MOST_ROWS)
    return [f"MAX_FEATURES_IN_BATCH={rows}", "DATETIME_AS_STRING=YES"]


def _batches(
    stream: Iterator[arrow.Columns],
    source: Snapshot,
    table: ogr.Layer,
    draft: TableDraft,
    counts: Census,
    progress: Progress,
) -> Iterator[TableBatch]:
    key, geometry = table.GetFIDColumn(), table.GetGeometryColumn()
    done = geometries = 0
    for columns in stream:
        shapes = columns.pop(geometry)
        for first, end in _spans(shapes.bounds()):
            progress(done / counts.rows)
            attributes = {name: column.part(first, end) for name, column in columns.items()}
            batch = TableBatch(attributes, key, Shapes(*shapes.part(first, end).binaries()), draft)
            yield batch
            geometries += batch.vertices.geometry_count
            done += end - first
    if done != counts.rows:
        raise CanevasError(
            tr("The input changed while it was being read. Run again when nothing is writing to it.")
        )
    if geometries < counts.geometries or done < source.featureCount():
        for _ in source.features():  # this reading names what is damaged
            progress(1)
    draft.commit()


def _spans(bounds: Array) -> Iterator[tuple[int, int]]:
    """Cuts a batch in which the geometries are far larger than on average."""
    _, firsts = np.unique(bounds[:-1] // (2 * _BATCH_BYTES), return_index=True)
    cuts = [*firsts.tolist(), len(bounds) - 1]
    return zip(cuts, cuts[1:])


class TableBatch:
    """Rows of the table. Their attributes stay in GDAL's memory, untouched."""

    def __init__(self, attributes: arrow.Columns, key: str, shapes: Shapes, draft: TableDraft) -> None:
        self._attributes = attributes
        self._ids = attributes[key].integers()
        self._draft = draft
        try:
            self.vertices = Vertices(shapes)
        except UnusualWkbError:
            self.vertices = Vertices(Shapes.of([_respelled(shape) for shape in shapes]))

    def __len__(self) -> int:
        return len(self._ids)

    def ids(self, rows: Array) -> list[int]:
        return self._ids[rows].tolist()

    def write(self, shapes: Shapes, failed: Array, new_columns: Sequence[Array]) -> None:
        present = np.diff(shapes.starts) > 0
        present[failed] = False
        if not present.all():  # for a feature without a geometry, QGIS writes an empty one
            empty = self._draft.empty_geometry
            shapes = Shapes.of([shape if kept else empty for shape, kept in zip(shapes, present.tolist())])
        geometry = arrow.Column.of_binaries(shapes.content, shapes.starts)
        self._draft.append(self._attributes, geometry, new_columns)


def _respelled(wkb: bytes) -> bytes:
    """As GDAL would hand it to QGIS: in the machine's byte order, or not at all if it is damaged."""
    geometry = quietly(ogr.CreateGeometryFromWkb, wkb) if wkb else None
    return b"" if geometry is None else bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))
