"""Two layers of points with a common id, made from pairs that the layers' own ids do not give.

The workbench fits these layers, and hands the same ones to the algorithm, so both give the same fit.
"""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsPoint,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....layers.fields import Column, Schema
from ....layers.sink import Sink
from ....layers.snapshot import Snapshot
from .rows import Point

ID_FIELD = "id"
_NAME_FIELDS = (ID_FIELD, "source_id", "target_id")  # as in the outputs of “Pair points by position”


class Scan(NamedTuple):
    """A raster as the source of a fit. Its only points are those that the user picks."""

    name: str
    crs: QgsCoordinateReferenceSystem


class PairedLayer(NamedTuple):
    """The paired points of one side, with their features' attributes, as values that outlive a layer."""

    name: str
    crs: QgsCoordinateReferenceSystem
    fields: QgsFields
    features: list[QgsFeature]

    @classmethod
    def of(cls, layer: Snapshot | Scan, points: list[Point], side: int) -> PairedLayer:
        """The source (`side` 0) or the target (1) of these pairs."""
        fields = Schema([Column(name, kind=str) for name in _NAME_FIELDS]).fields
        own = [feature for point in points if (feature := point.features[side])]
        attributes: dict[int, list[object]] = {}
        if isinstance(layer, Scan):
            name, crs = layer
        else:
            name, crs = layer.sourceName(), layer.sourceCrs()
            kept = [
                index
                for index, field in enumerate(layer.fields().toList())
                if field.name().casefold() not in _NAME_FIELDS and fields.append(field)
            ]
            for row in layer.getFeatures(QgsFeatureRequest().setFilterFids([feature.fid for feature in own])):
                attributes[row.id()] = [row.attribute(index) for index in kept]
        features = []
        for point, feature in zip(points, own):
            copy = QgsFeature(fields)
            x, y, *height = feature.coordinates
            copy.setGeometry(QgsGeometry(QgsPoint(x, y, height[0]) if height else QgsPoint(x, y)))
            copy.setAttributes([point.name, *point.names, *attributes.get(feature.fid, [])])
            features.append(copy)
        return cls(name, crs, fields, features)

    def to_layer(self) -> QgsVectorLayer:
        """A new temporary layer of these points."""
        has_z = any(QgsWkbTypes.hasZ(feature.geometry().wkbType()) for feature in self.features)
        kind = QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point
        layer = QgsMemoryProviderUtils.createMemoryLayer(self.name, self.fields, kind, self.crs)
        layer.setCrs(self.crs)  # its address cannot hold every CRS, nor the lack of one
        Sink(layer.dataProvider(), self.fields, holds_missing_z=True).add(self.features)
        layer.updateExtents()
        return layer
