"""Brings a layer into view."""

from __future__ import annotations

from qgis.core import QgsMapLayer
from qgis.gui import QgsMapCanvas

_LEAST_SIZE = 48  # pixels


def show_layer(canvas: QgsMapCanvas, layer: QgsMapLayer) -> None:
    """Zoom to a layer if it is out of view or too small to see, as happens around a layer without a CRS."""
    extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
    is_too_small = max(extent.width(), extent.height()) < _LEAST_SIZE * canvas.mapUnitsPerPixel()
    if extent.isEmpty():  # one point, or a row of them
        if not layer.extent().isNull() and not canvas.extent().contains(extent.center()):
            canvas.setCenter(extent.center())
            canvas.refresh()
    elif is_too_small or not canvas.extent().intersects(extent):
        extent.scale(1.1)
        canvas.setExtent(extent)
        canvas.refresh()
