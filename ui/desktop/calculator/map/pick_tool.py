"""The map tool that gives the calculator a point."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsPointLocator
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsSnapIndicator
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QCursor, QKeyEvent

from ..state.crss import code_of, crs_of
from ..state.formats import coordinate_texts, formats_of
from ..state.model import CalculatorModel
from ..state.point import Point
from ..state.reading import Entry


class PickTool(QgsMapTool):
    """Gives each click to one entry of the question, until Escape or a right-click.

    It snaps as the project's snapping settings say. `entry` is "first" or "second", and empty when it is off.
    """

    entry_changed = pyqtSignal()

    def __init__(self, model: CalculatorModel, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._model, self._canvas = model, canvas
        self.entry = ""
        self._previous_tool: QgsMapTool | None = None
        self._indicator = QgsSnapIndicator(canvas)
        self.setCursor(QCursor(Qt.CursorShape.CrossCursor))

    def start(self, entry: str) -> None:
        """Become the canvas's tool, for this entry."""
        if not self.entry:
            self._previous_tool = self._canvas.mapTool()
            self._canvas.setMapTool(self)
        self.entry = entry
        self.entry_changed.emit()

    def stop(self) -> None:
        """Give the canvas its previous tool back."""
        if self.entry:
            self._canvas.unsetMapTool(self)
            if self._previous_tool is not None and not sip.isdeleted(self._previous_tool):
                self._canvas.setMapTool(self._previous_tool)

    def close(self) -> None:
        """Leave the canvas as it was, and delete the tool."""
        self.stop()
        sip.delete(self._indicator)
        sip.delete(self)

    def deactivate(self) -> None:
        self.entry = ""
        self._indicator.setMatch(QgsPointLocator.Match())
        super().deactivate()
        self.entry_changed.emit()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        event.snapPoint()
        self._indicator.setMatch(event.mapPointMatch())

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.stop()
        elif event.button() == Qt.MouseButton.LeftButton:
            place = event.snapPoint()
            self._model.change(**{self.entry: self._entry_at(place.x(), place.y())})

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.stop()

    def _entry_at(self, x: float, y: float) -> Entry:
        crs = crs_of(code_of(self._canvas.mapSettings().destinationCrs()))
        point = Point(crs, x, y)
        texts = [text for _, text in coordinate_texts(point, formats_of(crs)[0])] if crs.datum else []
        return replace(getattr(self._model.question, self.entry), text="  ".join(texts), picked=point)
