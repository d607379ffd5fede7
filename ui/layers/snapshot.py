"""A vector layer as it was when the work began, which any thread can read.

A task must never touch a layer, because the user may remove it at any moment. So all that needs the layer is
taken here, in the thread that owns it, and every reader of features takes a `Snapshot`.
"""

from __future__ import annotations

from collections.abc import Iterator

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureIterator,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsFields,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsVectorLayerSelectedFeatureSource,
    QgsWkbTypes,
)

from ...core.messages import tr
from .tables import table_address
from .tally import Tally

_NO_LIMIT = -1
_NURBS = 21  # its type in WKB


class Snapshot(QgsFeatureSource):
    """The features of a layer, with its unsaved edits. It stays readable if the layer is edited or removed.

    It holds the `selected` features or all, then those for which the `expression` is true, up to a `limit`.
    """

    def __init__(
        self, layer: QgsVectorLayer, selected: bool = False, expression: str = "", limit: int = _NO_LIMIT
    ) -> None:
        super().__init__()
        self._name = layer.name()
        self._crs = layer.crs()
        self._fields = layer.fields()
        self._geometry_type = layer.wkbType()
        self._expression = expression
        self._limit = limit
        is_whole = not selected and not expression and limit == _NO_LIMIT
        self.table_address = table_address(layer) if is_whole else None

        if layer.providerType() == "virtual":  # its features come from a database that goes with the layer
            request = QgsFeatureRequest(layer.selectedFeatureIds()) if selected else QgsFeatureRequest()
            layer, selected = layer.materialize(request), False
        self._source: QgsVectorLayerSelectedFeatureSource | QgsVectorLayerFeatureSource = (
            QgsVectorLayerSelectedFeatureSource(layer) if selected else QgsVectorLayerFeatureSource(layer)
        )
        count = layer.selectedFeatureCount() if selected else layer.featureCount()
        self._count = count if limit == _NO_LIMIT else min(count, limit)
        self._count_is_exact = not expression and not layer.dataProvider().uri().useEstimatedMetadata()
        self._warnings: list[str] | None = None  # until it has been read to its end

    def sourceName(self) -> str:
        return self._name

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        return self._crs

    def fields(self) -> QgsFields:
        return self._fields

    def wkbType(self) -> QgsWkbTypes.Type:
        """NURBS curves, which QGIS 4 has, are read as straight segments."""
        is_nurbs = int(self._geometry_type) % 1000 == _NURBS
        return QgsWkbTypes.linearType(self._geometry_type) if is_nurbs else self._geometry_type

    def featureCount(self) -> int:
        """The number that the layer announces, before the expression is applied."""
        return self._count

    def getFeatures(self, request: QgsFeatureRequest | None = None) -> QgsFeatureIterator:
        request = QgsFeatureRequest() if request is None else QgsFeatureRequest(request)
        if self._expression:
            request.combineFilterExpression(self._expression)
        if self._limit != _NO_LIMIT:
            request.setLimit(self._limit)
        return self._source.getFeatures(request)

    def features(self) -> Iterator[QgsFeature]:
        """Every feature, whether or not its geometry is valid. Damage is noted for `take_warnings`.

        QGIS ends a read at a damaged record, and drops a damaged geometry, without a word. Only GDAL's last
        error tells these from the end of the file and from a feature that has no geometry.
        """
        count, damaged, cause = 0, Tally(), ""
        gdal.ErrorReset()
        for feature in self.getFeatures():
            if gdal.GetLastErrorType() >= gdal.CE_Failure:
                if feature.hasGeometry():
                    cause = cause or gdal.GetLastErrorMsg()
                else:
                    damaged.add_ids([feature.id()])
            count += 1
            yield feature
            gdal.ErrorReset()
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            cause = cause or gdal.GetLastErrorMsg()
        if self._warnings is None:
            self._warnings = list(self._damage(count, damaged, cause))

    def take_warnings(self) -> list[str]:
        """What `features` found damaged or missing. It is given once, however often the layer is read."""
        if not self._warnings:
            return []
        warnings, self._warnings = self._warnings, []
        return warnings

    def _damage(self, count: int, damaged: Tally, cause: str) -> Iterator[str]:
        if self._count_is_exact and count < self._count:
            yield tr(
                "The layer “{layer}” announces {announced} features, but only {count} could be read. Its "
                "file may be damaged or cut short: check it, or use another copy.",
                layer=self._name,
                announced=self._count,
                count=count,
            )
        elif cause:
            yield tr(
                "The layer “{layer}” is damaged, and may hold more than the {count} features that could be "
                "read ({cause}). Check it, or use another copy.",
                layer=self._name,
                count=count,
                cause=cause.strip().rstrip("."),
            )
        if damaged.count:
            yield tr(
                "In “{layer}”, {count} of the {total} features have a damaged geometry, and are read without "
                "one (feature ids {ids}). Draw them again, or use another copy of the file.",
                layer=self._name,
                count=damaged.count,
                total=count,
                ids=damaged,
            )
