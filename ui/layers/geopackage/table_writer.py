"""Writing the table of a new GeoPackage in Arrow batches."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack

import numpy as np
from osgeo import gdal, ogr

from ....core.arrays import Array
from ....core.progress import Progress
from ...bindings import arrow
from ...bindings.gdal_calls import call_quietly, closing, raise_failures
from ...bindings.sql import open_database
from ...bindings.wkb import Points
from ..sink import BATCH_SIZE, GeoPackageSink, LayerContent, Sink, Values, incomplete_output_error
from .tables import HAS_ARROW, fields_of

_POINTS_AT_ONCE = 20_000


def write_rows(rows: LayerContent, sink: Sink, progress: Progress) -> None:
    """Writes a whole layer: by Arrow for many points whose fields are all text, and otherwise by QGIS.

    The first case is an imported list of points, where Arrow saves the most time and is simplest.
    """
    points = rows.geometries
    if not (HAS_ARROW and isinstance(sink, GeoPackageSink) and isinstance(points, Points)):
        return sink.add_rows(points, rows.columns, progress)
    if len(points) <= BATCH_SIZE or not all(map(_is_text, rows.columns)):
        return sink.add_rows(points, rows.columns, progress)
    with ExitStack() as files:
        writer = ArrowTableWriter(sink, files)
        for first in range(0, len(points), _POINTS_AT_ONCE):
            progress(first / len(points))
            end = min(first + _POINTS_AT_ONCE, len(points))
            texts = (arrow.Column.of_texts(column[first:end]) for column in rows.columns)
            starts = np.arange(end - first + 1) * points.size
            geometry = arrow.Column.of_binaries(points.wkb(first, end), starts)
            writer.append(dict(zip(sink.field_names, texts)), geometry, [])
        writer.commit()


def _is_text(column: Values) -> bool:
    return set(map(type, column)) <= {str, type(None)}


class ArrowTableWriter:
    """Fills, through GDAL and in one transaction, the empty table that QGIS has created for a sink."""

    def __init__(self, sink: GeoPackageSink, files: ExitStack) -> None:
        self._sink = sink
        self._own_files = files.enter_context(ExitStack())
        path = sink.detach()
        with raise_failures(incomplete_output_error):
            self._dataset = open_database(path, update=True)
            self._own_files.enter_context(closing(self._dataset))
            self._layer = self._dataset.GetLayer(0)
            self.empty_geometry = bytes(ogr.Geometry(self._layer.GetGeomType()).ExportToIsoWkb(ogr.wkbNDR))
            self._dataset.StartTransaction()
            self._own_files.callback(call_quietly, self._dataset.RollbackTransaction)

    def has_fields_of(self, table: ogr.Layer) -> bool:
        """True if QGIS has created each field of the input `table` with the same name and type."""
        return _types(table).items() <= _types(self._layer).items()

    def abandon(self) -> None:
        """Closes the file with nothing written, and returns the sink to QGIS."""
        self._own_files.close()
        self._sink.reattach()

    def append(self, attributes: arrow.Columns, geometry: arrow.Column, new_columns: Sequence[Array]) -> None:
        """Writes a batch. `new_columns` are doubles, for the fields that follow the `attributes`."""
        key, geometry_name = self._layer.GetFIDColumn(), self._layer.GetGeometryColumn()
        new_names = self._sink.field_names[len(attributes) :]
        columns = {
            **attributes,
            **{name: arrow.Column.of_doubles(values) for name, values in zip(new_names, new_columns)},
            geometry_name: geometry,
        }
        with raise_failures(incomplete_output_error):
            if not arrow.write(self._layer, columns, [f"FID={key}", f"GEOMETRY_NAME={geometry_name}"]):
                raise incomplete_output_error(gdal.GetLastErrorMsg())
        self._sink.count += geometry.length

    def commit(self) -> None:
        """Commits the SQLite transaction. The file remains a draft until the outputs are committed."""
        with raise_failures(incomplete_output_error):
            self._dataset.CommitTransaction()


def _types(layer: ogr.Layer) -> dict[str, int]:
    return {layer.GetFIDColumn(): ogr.OFTInteger64} | {
        field.GetName(): field.GetType() for field in fields_of(layer)
    }
