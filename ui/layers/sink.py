"""An output layer that never loses a feature in silence."""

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
from .fields import Layout
from .vertices import Vertices

BATCH = 2000
Values = Union[Sequence[object], Array]  # of one field; in an array, NaN is NULL


class Rows(NamedTuple):
    """A whole layer, ready to be written."""

    layout: Layout
    geometries: Iterable[QgsGeometry | None]
    columns: Sequence[Values]


class Sink:
    """Takes features that have these `fields`. The attribute at `key_index` is written first."""

    def __init__(
        self, sink: QgsFeatureSink, fields: QgsFields, holds_missing_z: bool, key_index: int = 0
    ) -> None:
        self._key_index = key_index
        self._sink = sink
        self._fields = fields
        self._holds_missing_z = holds_missing_z
        self.count = 0

    def add(self, features: list[QgsFeature]) -> None:
        if self._key_index:
            features = [self._with_key_first(feature) for feature in features]
        if not self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise incomplete(self._sink.lastError())
        self.count += len(features)

    def _with_key_first(self, feature: QgsFeature) -> QgsFeature:
        attributes = feature.attributes()
        attributes.insert(0, attributes.pop(self._key_index))
        copy = QgsFeature(feature)
        copy.setAttributes(attributes)
        return copy

    def check_heights(self, vertices: Vertices) -> None:
        if not self._holds_missing_z and vertices.lacks_some_z:
            raise CanevasError(
                tr(
                    "Some vertices have no height, which this format cannot say. Write a GeoPackage, or "
                    "drop the Z values."
                )
            )

    def add_extended(self, features: list[QgsFeature], columns: Sequence[Values]) -> None:
        """The features of an input, with a new value from each column."""
        for feature, row in zip(features, zip(*map(attribute_values, columns))):
            feature.setAttributes([*feature.attributes(), *row])
        self.add(features)

    def add_rows(
        self, geometries: Iterable[QgsGeometry | None], columns: Sequence[Values], progress: Progress = silent
    ) -> None:
        shapes = iter(geometries)
        total = len(columns[0])
        for first in range(0, total, BATCH):
            progress(first / total)
            rows = zip(*(attribute_values(column[first : first + BATCH]) for column in columns))
            self.add([self._feature(shape, row) for shape, row in zip(islice(shapes, BATCH), rows)])

    def _feature(self, geometry: QgsGeometry | None, attributes: Sequence[object]) -> QgsFeature:
        feature = QgsFeature(self._fields)
        feature.setAttributes(list(attributes))
        if geometry is not None:
            feature.setGeometry(geometry)
        return feature

    def close(self) -> int:
        """Gives the number of features written."""
        if sip.isdeleted(self._sink):  # it was handed over
            return self.count
        flushed = self._sink.flushBuffer()
        cause = self._sink.lastError()
        self.release()
        if not flushed:
            raise incomplete(cause)
        return self.count

    def release(self) -> None:
        if not sip.isdeleted(self._sink):
            sip.delete(self._sink)


class GeoPackageSink(Sink):
    """The only table of a new GeoPackage, which GDAL can fill in QGIS's place."""

    def __init__(
        self,
        sink: QgsFeatureSink,
        layout: Layout,
        key_index: int,
        path: Path,
        reopen: Callable[[], QgsFeatureSink],
    ) -> None:
        super().__init__(sink, layout.schema.fields, holds_missing_z=True, key_index=key_index)
        self.geometry_type = layout.geometry
        self.field_names = layout.schema.fields.names()
        self._path = path
        self._reopen = reopen

    def hand_over(self) -> Path:
        """Closes the empty table and gives its file. Whoever fills it adds to `count`."""
        self.close()
        return self._path

    def start_again(self) -> None:
        """After a `hand_over` that came to nothing."""
        self._sink = self._reopen()


def incomplete(cause: str) -> CanevasError:
    return CanevasError(
        tr(
            "Not every feature could be written ({cause}). Check that the disk is not full, "
            "and that the output's format accepts these fields and geometries.",
            cause=cause.strip(),
        )
    )


def attribute_values(column: Values) -> list[object]:
    """Python's own values: a numpy scalar makes QGIS drop the feature."""
    if not isinstance(column, np.ndarray):
        return list(column)
    if column.dtype.kind == "f" and not np.isfinite(column).all():
        return np.where(np.isfinite(column), column.astype(object), np.array(None)).tolist()
    return column.tolist()
