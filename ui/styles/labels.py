"""Labels with a halo, for points, polygons and lines."""

from __future__ import annotations

import qgis.core as q
from qgis.PyQt.QtGui import QColor

from .colours import BLUE


def label(
    layer: q.QgsVectorLayer,
    expression: str,
    colour: str = "#1d2733",
    placement: str = "AroundPoint",
    size: float = 8,
) -> None:
    """`placement` is one of QGIS's names for it."""
    halo = q.QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.6)
    halo.setOpacity(0.8)
    text = q.QgsTextFormat()
    text.setSize(size)
    text.setColor(QColor(colour))
    text.setBuffer(halo)
    settings = q.QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = expression, True
    settings.placement = getattr(q.QgsPalLayerSettings.Placement, placement)
    settings.dist = 1.0 * (placement == "AroundPoint")
    settings.setFormat(text)
    layer.setLabeling(q.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def named_points(layer: q.QgsVectorLayer, field: str = "id") -> None:
    symbol = q.QgsMarkerSymbol.createSimple(
        {"name": "triangle", "color": BLUE, "outline_color": "white", "size": "3"}
    )
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
    label(layer, q.QgsExpression.quotedColumnRef(field))
