"""The base of what the workbench draws over the map."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QRectF


class WholeCanvasItem(QgsMapCanvasItem):
    """An item that covers the whole canvas, and is drawn in its pixels."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._frame = QRectF()

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self._frame = QRectF(self._canvas.viewport().rect())
        self.setPos(0, 0)
        self.update()

    def boundingRect(self) -> QRectF:
        return self._frame
