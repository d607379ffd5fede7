"""Labels with a halo, for points, polygons and lines."""

from __future__ import annotations

import qgis.core as q
from qgis.PyQt.QtGui import QColor

from .colours import BLUE, INK


def label_settings(
    expression: str, colour: str = INK, placement: str = "AroundPoint", size: float = 8, italic: bool = False
) -> q.QgsPalLayerSettings:
    """Settings for labels with a halo.

    `placement` names a `QgsPalLayerSettings.Placement`; `size` is in points.
    """
    halo = q.QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.6)
    halo.setOpacity(0.8)
    text = q.QgsTextFormat()
    font = text.font()
    font.setItalic(italic)
    text.setFont(font)
    text.setSize(size)
    text.setColor(QColor(colour))
    text.setBuffer(halo)
    settings = q.QgsPalLayerSettings()
    settings.fieldName = expression
    settings.isExpression = True
    settings.placement = getattr(q.QgsPalLayerSettings.Placement, placement)
    if placement == "AroundPoint":
        settings.dist = 1.0
    settings.setFormat(text)
    return settings


def show_labels(layer: q.QgsVectorLayer, settings: q.QgsPalLayerSettings) -> None:
    """Turn on a layer's labels with these settings."""
    layer.setLabeling(q.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def style_named_points(layer: q.QgsVectorLayer, field: str = "id") -> None:
    """Style a point layer as blue triangles, labelled with `field`."""
    symbol = q.QgsMarkerSymbol.createSimple(
        {"name": "triangle", "color": BLUE, "outline_color": "white", "size": "3"}
    )
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
    show_labels(layer, label_settings(q.QgsExpression.quotedColumnRef(field)))
