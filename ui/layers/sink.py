"""Writing features to an output layer, with an error if any of them is not written."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Callable, NamedTuple, Union

import numpy as np
from qgis.core import QgsFeature, QgsFeatureSink, QgsFields, QgsGeometry
from qgis.PyQt import sip

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress, silent
from .fields import LayerDefinition
from .vertices import Vertices

BATCH_SIZE = 2000  # features in one call to QGIS
Values = Union[Sequence[object], Array]  # of one field; in an array, NaN is NULL


class LayerContent(NamedTuple):
    """The whole content of a layer: its definition, its geometries, and a column of values for each field."""

    layout: LayerDefinition
    geometries: Iterable[QgsGeometry | None]
    columns: Sequence[Values]


class Sink:
    """A QgsFeatureSink that counts its features, and raises CanevasError where QGIS only returns False.

    `holds_missing_z` says whether the format can store a Z of NaN. The attribute at `key_index` is moved to
    the front, to match a table whose primary key comes first.
    """

    def __init__(
        self, sink: QgsFeatureSink, fields: QgsFields, holds_missing_z: bool, key_index: int = 0
    ) -> None:
        self._key_index = key_index
        self._sink = sink
        self._fields = fields
        self._holds_missing_z = holds_missing_z
        self.count = 0

    def add(self, features: list[QgsFeature]) -> None:
        """Writes features that have the sink's fields."""
        if self._key_index:
            features = [self._with_key_first(feature) for feature in features]
        if not self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise incomplete_output_error(self._sink.lastError())
        self.count += len(features)

    def _with_key_first(self, feature: QgsFeature) -> QgsFeature:
        attributes = feature.attributes()
        attributes.insert(0, attributes.pop(self._key_index))
        copy = QgsFeature(feature)
        copy.setAttributes(attributes)
        return copy

    def check_heights(self, vertices: Vertices) -> None:
        """Raises CanevasError if some vertices have a Z of NaN, and the format cannot store that."""
        if not self._holds_missing_z and vertices.lacks_some_z:
            raise CanevasError(
                tr(
                    "Some vertices have no height, which this format cannot store. Write a GeoPackage, or "
                    "drop the Z values."
                )
            )

    def add_with_columns(self, features: list[QgsFeature], columns: Sequence[Values]) -> None:
        """Writes the features of an input, after appending to each its value from every new column."""
        for feature, row in zip(features, zip(*map(to_python_values, columns))):
            feature.setAttributes([*feature.attributes(), *row])
        self.add(features)

    def add_rows(
        self, geometries: Iterable[QgsGeometry | None], columns: Sequence[Values], progress: Progress = silent
    ) -> None:
        """Writes new features, from their geometries and a column of values for each field."""
        remaining = iter(geometries)
        total = len(columns[0])
        for first in range(0, total, BATCH_SIZE):
            progress(first / total)
            rows = zip(*(to_python_values(column[first : first + BATCH_SIZE]) for column in columns))
            self.add(
                [
                    new_feature(self._fields, geometry, row)
                    for geometry, row in zip(islice(remaining, BATCH_SIZE), rows)
                ]
            )

    def close(self) -> int:
        """Flushes and closes the sink, and returns the number of features written."""
        if sip.isdeleted(self._sink):  # see GeoPackageSink.detach
            return self.count
        flushed = self._sink.flushBuffer()
        cause = self._sink.lastError()
        self.release()
        if not flushed:
            raise incomplete_output_error(cause)
        return self.count

    def release(self) -> None:
        """Destroys QGIS's sink, which closes its file, without checking for errors."""
        if not sip.isdeleted(self._sink):
            sip.delete(self._sink)


class GeoPackageSink(Sink):
    """The sink of a new GeoPackage with one table, which GDAL can fill directly in place of QGIS."""

    def __init__(
        self,
        sink: QgsFeatureSink,
        layout: LayerDefinition,
        key_index: int,
        path: Path,
        reopen: Callable[[], QgsFeatureSink],
    ) -> None:
        super().__init__(sink, layout.schema.fields, holds_missing_z=True, key_index=key_index)
        self.geometry_type = layout.geometry
        self.field_names = layout.schema.fields.names()
        self._path = path
        self._reopen = reopen

    def detach(self) -> Path:
        """Closes the empty table, and returns its file. Whoever fills it must add to `count`."""
        self.close()
        return self._path

    def reattach(self) -> None:
        """Creates the table again through QGIS, after a `detach` that wrote nothing."""
        self._sink = self._reopen()


def new_feature(fields: QgsFields, geometry: QgsGeometry | None, attributes: Sequence[object]) -> QgsFeature:
    """A feature with this geometry, and a value for each field."""
    feature = QgsFeature(fields)
    feature.setAttributes(list(attributes))
    if geometry is not None:
        feature.setGeometry(geometry)
    return feature


def incomplete_output_error(cause: str) -> CanevasError:
    """The error for an output to which some features could not be written."""
    return CanevasError(
        tr(
            "Not every feature could be written ({cause}). Check that the disk is not full, "
            "and that the output's format accepts these fields and geometries.",
            cause=cause.strip(),
        )
    )


def to_python_values(column: Values) -> list[object]:
    """The column as Python values, with None for NaN. A numpy scalar would make QGIS drop the feature."""
    if not isinstance(column, np.ndarray):
        return list(column)
    if column.dtype.kind == "f" and not np.isfinite(column).all():
        return np.where(np.isfinite(column), column.astype(object), np.array(None)).tolist()
    return column.tolist()
