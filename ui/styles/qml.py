"""A style as QML, the XML in which QGIS stores it, made without a layer so that a worker thread can do it."""

from __future__ import annotations

from typing import Any, Callable, Union

import qgis.core as q
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ..layers.fields import LayerDefinition, is_null


class StyleRecorder:
    """Stands in for a vector layer, and records the style that a function gives it.

    Its methods are those of `QgsVectorLayer` that styles use. `read_field` gives a field's values.
    """

    def __init__(self, layout: LayerDefinition, read_field: Callable[[str], list[Any]]) -> None:
        self._layout = layout
        self.read_field = read_field
        self._renderer: q.QgsFeatureRenderer | None = None
        self._labeling: q.QgsAbstractVectorLayerLabeling | None = None
        self._has_labels = False

    def fields(self) -> q.QgsFields:
        return self._layout.schema.fields

    def crs(self) -> q.QgsCoordinateReferenceSystem:
        return self._layout.crs

    def setRenderer(self, renderer: q.QgsFeatureRenderer) -> None:
        self._renderer = renderer

    def setLabeling(self, labeling: q.QgsAbstractVectorLayerLabeling) -> None:
        self._labeling = labeling

    def setLabelsEnabled(self, enabled: bool) -> None:
        self._has_labels = enabled

    def setCustomProperty(self, key: str, value: object) -> None:
        """Ignored: these properties give a layer's place in a project, and a file has none."""

    def qml(self) -> str:
        """The recorded symbols and labels. Empty for a table without geometry, which has nothing to draw."""
        if self._layout.geometry == q.QgsWkbTypes.Type.NoGeometry:
            return ""
        document, root = _document("Symbology|Labeling")
        root.setAttribute("labelsEnabled", int(self._has_labels))
        for part in (self._renderer, self._labeling):
            if part is not None:
                root.appendChild(part.save(document, q.QgsReadWriteContext()))
        return document.toString()


StyledLayer = Union[q.QgsVectorLayer, StyleRecorder]
VectorStyle = Callable[[StyledLayer], None]  # a function that styles a vector layer


def field_values(layer: StyledLayer, field: str) -> list[Any]:
    """The values of a field, with None for NULL."""
    if isinstance(layer, StyleRecorder):
        return layer.read_field(field)
    values = q.QgsVectorLayerUtils.getValues(layer, q.QgsExpression.quotedColumnRef(field))[0]
    return [None if is_null(value) else value for value in values]


def raster_qml(renderer: q.QgsRasterRenderer) -> str:
    """The style of a raster that is drawn by this renderer."""
    document, root = _document("Symbology")
    pipe = document.createElement("pipe")
    root.appendChild(pipe)
    renderer.writeXml(document, pipe)
    return document.toString()


def _document(categories: str) -> tuple[QDomDocument, QDomElement]:
    """An empty style. QGIS leaves alone what is outside its `categories`, such as the fields' aliases."""
    document = QDomDocument("qgis")
    root = document.createElement("qgis")
    root.setAttribute("version", q.Qgis.version())
    root.setAttribute("styleCategories", categories)
    document.appendChild(root)
    return document, root
