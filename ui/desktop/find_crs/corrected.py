"""The copy of a layer whose axes are swapped, or whose unit is not that of its CRS."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsMemoryProviderUtils, QgsVectorLayer
from qgis.PyQt.QtGui import QTransform

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress
from ...crs.finding.readings import Reading
from ...layers.sink import Sink
from ...layers.snapshot import Snapshot
from ...layers.temporary import mark_result

_MOST_FEATURES = 500_000  # the copy is held in memory


def corrected_features(source: Snapshot, reading: Reading, progress: Progress) -> list[QgsFeature]:
    """The features with x and y in the order and the unit of the CRS. Z and M are unchanged."""
    if source.featureCount() > _MOST_FEATURES:
        raise CanevasError(
            tr(
                "A corrected copy is limited to {count} features. Use QGIS's “Swap X and Y coordinates”, or "
                "its “Affine transform” with a scale of {factor:.12g}, and then assign the CRS.",
                count=_MOST_FEATURES,
                factor=reading.factor,
            )
        )
    same, other = (0.0, reading.factor) if reading.swapped else (reading.factor, 0.0)
    matrix = QTransform(same, other, other, same, 0, 0)
    features: list[QgsFeature] = []
    for feature in source.features():
        progress(len(features) / max(source.featureCount(), 1))
        if feature.hasGeometry():
            geometry = feature.geometry()
            geometry.transform(matrix)
            feature.setGeometry(geometry)
        features.append(feature)
    return features


def corrected_layer(
    original: QgsVectorLayer, source: Snapshot, features: list[QgsFeature], crs: QgsCoordinateReferenceSystem
) -> QgsVectorLayer:
    """A temporary layer of the features of `source`, with the symbols and labels of the `original`."""
    name = tr("{layer} (corrected)", layer=source.sourceName())
    layer = QgsMemoryProviderUtils.createMemoryLayer(name, source.fields(), source.wkbType(), crs)
    layer.setCrs(crs)
    Sink(layer.dataProvider(), source.fields(), holds_missing_z=True).add(features)
    layer.updateExtents()
    if original.renderer():
        layer.setRenderer(original.renderer().clone())
    if original.labeling():
        layer.setLabeling(original.labeling().clone())
        layer.setLabelsEnabled(original.labelsEnabled())
    mark_result(layer)
    return layer
