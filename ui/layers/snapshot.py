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

from .damage import NO_LIMIT, ReportedCount, damage_warnings
from .drawings import drawing_of
from .geopackage.tables import table_address
from .tally import Tally
from .temporary import is_empty_in_memory

_NURBS = 21  # its type in WKB


class Snapshot(QgsFeatureSource):
    """The features of a layer, with its unsaved edits. It stays readable if the layer is edited or removed.

    It holds the `selected` features or all, then those for which the `expression` is true, up to a `limit`.
    """

    def __init__(
        self, layer: QgsVectorLayer, selected: bool = False, expression: str = "", limit: int = NO_LIMIT
    ) -> None:
        super().__init__()
        self._name = layer.name()
        self._crs = layer.crs()
        self._fields = layer.fields()
        self._geometry_type = layer.wkbType()
        self._expression = expression
        self._limit = limit
        self.is_empty_in_memory = is_empty_in_memory(layer)
        self.drawing = drawing_of(layer)
        is_whole = not selected and not expression and limit == NO_LIMIT
        self.table_address = table_address(layer) if is_whole else None

        if layer.providerType() == "virtual":  # its features come from a database that goes with the layer
            request = QgsFeatureRequest(layer.selectedFeatureIds()) if selected else QgsFeatureRequest()
            layer, selected = layer.materialize(request), False
        self._source: QgsVectorLayerSelectedFeatureSource | QgsVectorLayerFeatureSource = (
            QgsVectorLayerSelectedFeatureSource(layer) if selected else QgsVectorLayerFeatureSource(layer)
        )
        self._reported_count = ReportedCount(layer, selected, bool(expression), limit)
        self._warnings: list[str] | None = None  # None until the layer has been read to its end

    def sourceName(self) -> str:
        return self._name

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        return self._crs

    def fields(self) -> QgsFields:
        return self._fields

    def wkbType(self) -> QgsWkbTypes.Type:
        """The geometry type. NURBS curves, which QGIS 4 has, are read as straight segments."""
        is_nurbs = int(self._geometry_type) % 1000 == _NURBS
        return QgsWkbTypes.linearType(self._geometry_type) if is_nurbs else self._geometry_type

    def featureCount(self) -> int:
        """The number of features that the layer reports, before the expression is applied."""
        return self._reported_count.expected

    def getFeatures(self, request: QgsFeatureRequest | None = None) -> QgsFeatureIterator:
        request = QgsFeatureRequest() if request is None else QgsFeatureRequest(request)
        if self._expression:
            request.combineFilterExpression(self._expression)
        if self._limit != NO_LIMIT:
            request.setLimit(self._limit)
        return self._source.getFeatures(request)

    def features(self) -> Iterator[QgsFeature]:
        """Yields every feature, even with an invalid geometry, and notes damage for `take_warnings`.

        QGIS silently ends a read at a damaged record, and silently drops a damaged geometry. Only GDAL's last
        error tells these from the end of the file and from a feature that has no geometry.
        """
        count, damaged, cause = 0, Tally(), ""
        features = self.getFeatures()
        gdal.ErrorReset()  # only now, since opening an intact file may report a failure: see `open_database`
        for feature in features:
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
            self._warnings = list(damage_warnings(self._name, self._reported_count, count, damaged, cause))

    def take_warnings(self) -> list[str]:
        """The warnings on what `features` found damaged or missing. Only the first call returns them."""
        if not self._warnings:
            return []
        warnings, self._warnings = self._warnings, []
        return warnings
