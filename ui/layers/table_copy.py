"""From one GeoPackage to another in Arrow batches, so that Python does no work for each feature."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsFeatureSource

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from ..bindings import arrow
from ..bindings.gdal_calls import closing, failures_noted, quietly
from .sink import GeoPackageSink, Sink, incomplete
from .tables import Census, census, fields_of, open_table_behind
from .vertices import Shapes, UnusualWkbError, Vertices

_MOST_ROWS = 20_000
_BATCH_BYTES = 1_000_000


def table_batches(
    source: QgsFeatureSource, sink: Sink, progress: Progress, files: ExitStack
) -> Iterator[TableBatch] | None:
    """None if only QGIS would copy this `source` rightly to this `sink`. What it opens is left to `files`."""
    if not isinstance(sink, GeoPackageSink) or sink.geometry_type != source.wkbType():
        return None
    table = open_table_behind(source, files)
    if table is None:
        return None
    counts = census(table, source.wkbType(), progress)
    if counts.misfits or not counts.rows:
        return None
    draft = _Draft(sink, files)
    if not draft.suits(table):
        draft.hand_back()
        return None
    stream = files.enter_context(arrow.reading(table, _reading_options(counts)))
    return _batches(stream, table, draft, counts.rows, progress)


def _reading_options(counts: Census) -> list[str]:
    rows = np.clip(_BATCH_BYTES * counts.rows // max(counts.size, 1), 1, _MOST_ROWS)
    return [f"MAX_FEATURES_IN_BATCH={rows}", "DATETIME_AS_STRING=YES"]


def _batches(
    stream: Iterator[arrow.Columns], table: ogr.Layer, draft: _Draft, total: int, progress: Progress
) -> Iterator[TableBatch]:
    key, geometry = table.GetFIDColumn(), table.GetGeometryColumn()
    done = 0
    for columns in stream:
        shapes = columns.pop(geometry)
        for first, end in _spans(shapes.bounds()):
            progress(done / total)
            attributes = {name: column.part(first, end) for name, column in columns.items()}
            yield TableBatch(attributes, key, Shapes(*shapes.part(first, end).binaries()), draft)
            done += end - first
    if done != total:
        raise CanevasError(
            tr("The input changed while it was being read. Run again when nothing is writing to it.")
        )
    draft.commit()


def _spans(bounds: Array) -> Iterator[tuple[int, int]]:
    """Cuts a batch in which the geometries are far larger than on average."""
    _, firsts = np.unique(bounds[:-1] // (2 * _BATCH_BYTES), return_index=True)
    cuts = [*firsts.tolist(), len(bounds) - 1]
    return zip(cuts, cuts[1:])


class TableBatch:
    """Rows of the table. Their attributes stay in GDAL's memory, untouched."""

    def __init__(self, attributes: arrow.Columns, key: str, shapes: Shapes, draft: _Draft) -> None:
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


class _Draft:
    """The empty layer that QGIS made for the sink, which GDAL fills in its place."""

    def __init__(self, sink: GeoPackageSink, files: ExitStack) -> None:
        self._sink = sink
        self._own_files = files.enter_context(ExitStack())
        path = sink.hand_over()
        with _failures_as_incomplete():
            self._dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE, ["GPKG"])
            self._own_files.enter_context(closing(self._dataset))
            self._layer = self._dataset.GetLayer(0)
            self.empty_geometry = bytes(ogr.Geometry(self._layer.GetGeomType()).ExportToIsoWkb(ogr.wkbNDR))
            self._dataset.StartTransaction()
            self._own_files.callback(quietly, self._dataset.RollbackTransaction)

    def suits(self, table: ogr.Layer) -> bool:
        """Whether QGIS has kept the name and the type of each field."""
        return _types(table).items() <= _types(self._layer).items()

    def hand_back(self) -> None:
        self._own_files.close()
        self._sink.start_again()

    def append(self, attributes: arrow.Columns, geometry: arrow.Column, new_columns: Sequence[Array]) -> None:
        key, geometry_name = self._layer.GetFIDColumn(), self._layer.GetGeometryColumn()
        new_names = self._sink.field_names[len(attributes) :]
        columns = {
            **attributes,
            **{name: arrow.Column.of_doubles(values) for name, values in zip(new_names, new_columns)},
            geometry_name: geometry,
        }
        with _failures_as_incomplete():
            if not arrow.write(self._layer, columns, [f"FID={key}", f"GEOMETRY_NAME={geometry_name}"]):
                raise incomplete(gdal.GetLastErrorMsg())
        self._sink.count += geometry.length

    def commit(self) -> None:
        with _failures_as_incomplete():
            self._dataset.CommitTransaction()


def _types(layer: ogr.Layer) -> dict[str, int]:
    return {layer.GetFIDColumn(): ogr.OFTInteger64} | {
        field.GetName(): field.GetType() for field in fields_of(layer)
    }


@contextmanager
def _failures_as_incomplete() -> Iterator[None]:
    with failures_noted() as failures:
        yield
    if failures:
        raise incomplete(failures[0])
