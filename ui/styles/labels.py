"""Labels with a halo, for points, polygons and lines."""

from __future__ import annotations

import qgis.core as q
from qgis.PyQt.QtGui import QColor

from .colours import INK, POINT_COLOURS
from .qml import StyledLayer, StyleRecorder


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


def show_labels(layer: StyledLayer, settings: q.QgsPalLayerSettings) -> None:
    """Turn on a layer's labels with these settings."""
    layer.setLabeling(q.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def style_named_points(layer: StyledLayer, field: str = "id") -> None:
    """Style a point layer as triangles labelled with `field`, in the colour that the project uses least."""
    symbol = q.QgsMarkerSymbol.createSimple(
        {"name": "triangle", "color": _least_used_colour(layer), "outline_color": "white", "size": "3"}
    )
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
    show_labels(layer, label_settings(q.QgsExpression.quotedColumnRef(field)))


def _least_used_colour(layer: StyledLayer) -> str:
    """The first of the colours of points that the fewest of the project's other layers have."""
    if isinstance(layer, StyleRecorder):  # a file belongs to no project
        return POINT_COLOURS[0]
    others = [other for other in q.QgsProject.instance().mapLayers().values() if other is not layer]
    renderers = [other.renderer() for other in others if isinstance(other, q.QgsVectorLayer)]
    used = [
        renderer.symbol().color().name()
        for renderer in renderers
        if isinstance(renderer, q.QgsSingleSymbolRenderer) and renderer.symbol() is not None
    ]
    return min(POINT_COLOURS, key=used.count)
