"""Copying one GeoPackage table to another in Arrow batches, so that Python does no work per feature."""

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
from ...bindings.gdal_calls import call_quietly
from ..sink import GeoPackageSink, Sink
from ..snapshot import Snapshot
from ..vertices import UnsupportedWkbError, Vertices, WkbBatch
from .table_writer import ArrowTableWriter
from .tables import TableStatistics, open_table, scan_table

# A batch has at most so many rows, and on average at most so many bytes of geometries and blobs.
_MOST_ROWS = 20_000
_BATCH_BYTES = 1_000_000


def table_batches(
    source: Snapshot, sink: Sink, progress: Progress, files: ExitStack
) -> Iterator[TableBatch] | None:
    """The source's batches by Arrow, or None if only QGIS would copy it correctly to this `sink`.

    The files that it opens are closed by `files`.
    """
    if not isinstance(sink, GeoPackageSink) or sink.geometry_type != source.wkbType():
        return None
    table = source.table_address and open_table(source.table_address, source.fields(), files)
    if table is None:
        return None
    statistics = scan_table(table, source.wkbType(), progress)
    if statistics.unsupported_rows or not statistics.rows:
        return None
    writer = ArrowTableWriter(sink, files)
    if not writer.has_fields_of(table):
        writer.abandon()
        return None
    rows = np.clip(_BATCH_BYTES * statistics.rows // max(statistics.size, 1), 1, _MOST_ROWS)
    stream = arrow.read_batches(table, [f"MAX_FEATURES_IN_BATCH={rows}", "DATETIME_AS_STRING=YES"])
    files.callback(stream.close)
    return _batches(stream, source, table, writer, statistics, progress)


def _batches(
    stream: Iterator[arrow.Columns],
    source: Snapshot,
    table: ogr.Layer,
    writer: ArrowTableWriter,
    statistics: TableStatistics,
    progress: Progress,
) -> Iterator[TableBatch]:
    """Yields the batches, then checks that every row was read, and commits the writer."""
    key, geometry = table.GetFIDColumn(), table.GetGeometryColumn()
    done = geometries = 0
    for columns in stream:
        wkbs = columns.pop(geometry)
        for first, end in _split_large(wkbs.offsets()):
            progress(done / statistics.rows)
            attributes = {name: column.slice(first, end) for name, column in columns.items()}
            batch = TableBatch(attributes, key, WkbBatch(*wkbs.slice(first, end).binaries()), writer)
            yield batch
            geometries += batch.vertices.geometry_count
            done += end - first
    if done != statistics.rows:
        raise CanevasError(
            tr("The input changed while it was being read. Run again when nothing is writing to it.")
        )
    if geometries < statistics.geometries or done < source.featureCount():
        for _ in source.features():  # a read through QGIS identifies the damaged features, for the warning
            progress(1)
    writer.commit()


def _split_large(offsets: Array) -> Iterator[tuple[int, int]]:
    """The (first, end) rows of the parts of a batch, split after geometries far larger than average."""
    _, firsts = np.unique(offsets[:-1] // (2 * _BATCH_BYTES), return_index=True)
    cuts = [*firsts.tolist(), len(offsets) - 1]
    return zip(cuts, cuts[1:])


class TableBatch:
    """A batch of rows of the table. Their attributes stay in GDAL's memory, and are copied unchanged."""

    def __init__(self, attributes: arrow.Columns, key: str, wkbs: WkbBatch, writer: ArrowTableWriter) -> None:
        self._attributes = attributes
        self._ids = attributes[key].integers()
        self._writer = writer
        try:
            self.vertices = Vertices(wkbs)
        except UnsupportedWkbError:
            self.vertices = Vertices(WkbBatch.of([_normalized_wkb(wkb) for wkb in wkbs]))

    def ids(self, rows: Array) -> list[int]:
        """The feature ids of these rows."""
        return self._ids[rows].tolist()

    def write(self, wkbs: WkbBatch, failed: Array, new_columns: Sequence[Array]) -> None:
        """Writes the rows with new geometries and new columns. The `failed` rows get an empty geometry."""
        present = np.diff(wkbs.starts) > 0
        present[failed] = False
        if not present.all():  # for a feature without a geometry, QGIS writes an empty one
            empty = self._writer.empty_geometry
            wkbs = WkbBatch.of([wkb if kept else empty for wkb, kept in zip(wkbs, present.tolist())])
        geometry = arrow.Column.of_binaries(wkbs.content, wkbs.starts)
        self._writer.append(self._attributes, geometry, new_columns)


def _normalized_wkb(wkb: bytes) -> bytes:
    """The WKB as GDAL would give it to QGIS: little-endian ISO WKB, or no bytes if it is damaged."""
    geometry = call_quietly(ogr.CreateGeometryFromWkb, wkb) if wkb else None
    return b"" if geometry is None else bytes(geometry.ExportToIsoWkb(ogr.wkbNDR))
