"""The table of a new GeoPackage, filled in Arrow batches."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

import numpy as np
from osgeo import gdal, ogr

from ....core.arrays import Array
from ....core.progress import Progress
from ...bindings import arrow
from ...bindings.databases import open_database
from ...bindings.gdal_calls import closing, failures_noted, quietly
from ...bindings.wkb import Points
from ..sink import BATCH, GeoPackageSink, Rows, Sink, incomplete
from .tables import HAS_ARROW, fields_of

_POINTS_AT_ONCE = 20_000


def write_rows(rows: Rows, sink: Sink, progress: Progress) -> None:
    """By Arrow where it pays and is simple: many points whose fields are all text, as in a list."""
    points = rows.geometries
    if not (HAS_ARROW and isinstance(sink, GeoPackageSink) and isinstance(points, Points)):
        return sink.add_rows(points, rows.columns, progress)
    if len(points) <= BATCH or not all(map(_is_text, rows.columns)):
        return sink.add_rows(points, rows.columns, progress)
    with ExitStack() as files:
        draft = TableDraft(sink, files)
        for first in range(0, len(points), _POINTS_AT_ONCE):
            progress(first / len(points))
            end = min(first + _POINTS_AT_ONCE, len(points))
            texts = (arrow.Column.of_texts(column[first:end]) for column in rows.columns)
            geometry = arrow.Column.of_binaries(
                points.wkb(first, end), np.arange(end - first + 1) * points.size
            )
            draft.append(dict(zip(sink.field_names, texts)), geometry, [])
        draft.commit()


def _is_text(column: Sequence[object] | Array) -> bool:
    return set(map(type, column)) <= {str, type(None)}


class TableDraft:
    """The empty layer that QGIS made for the sink, which GDAL fills in its place."""

    def __init__(self, sink: GeoPackageSink, files: ExitStack) -> None:
        self._sink = sink
        self._own_files = files.enter_context(ExitStack())
        path = sink.hand_over()
        with _failures_as_incomplete():
            self._dataset = open_database(path, update=True)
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
