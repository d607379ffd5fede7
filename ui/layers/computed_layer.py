"""A layer's content that can be read without making a layer.

A worker must not make a `QgsVectorLayer`. PyQt learns late, and by address alone, that one was deleted
there, and may take the next object made at that address for deleted.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsVectorLayer,
)

from .sink import LayerContent, Sink, new_feature, to_python_values


class ComputedLayer(NamedTuple):
    """A `FeatureStream` of computed values. The geometries of its `content` are read more than once."""

    name: str
    content: LayerContent

    def sourceName(self) -> str:
        return self.name

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        return self.content.layout.crs

    def fields(self) -> QgsFields:
        return self.content.layout.schema.fields

    def featureCount(self) -> int:
        return len(self.content.columns[0])

    def features(self) -> Iterator[QgsFeature]:
        rows = zip(*map(to_python_values, self.content.columns))
        for geometry, row in zip(self.content.geometries, rows):
            yield new_feature(self.fields(), geometry, row)

    def take_warnings(self) -> list[str]:
        return []

    def to_layer(self) -> QgsVectorLayer:
        """A new temporary layer of these features. Call it in the main thread only."""
        schema, kind, crs = self.content.layout
        layer = QgsMemoryProviderUtils.createMemoryLayer(self.name, schema.fields, kind, crs)
        layer.setCrs(crs)  # its address cannot hold every CRS, nor the lack of one
        Sink(layer.dataProvider(), schema.fields, holds_missing_z=True).add(list(self.features()))
        layer.updateExtents()
        return layer
