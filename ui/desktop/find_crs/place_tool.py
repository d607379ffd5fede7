"""The map tool that picks a place on QGIS's own map."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QCursor

from ....core.errors import CanevasError
from ...crs.finding.known_positions import on_wgs84
from ...crs.fit_area import arc_length
from ..likely_pairing import usable_crs

_CLICK_ERROR = 5  # pixels


class PlaceTool(QgsMapTool):
    """Reports each click as a place on the Earth."""

    place_clicked = pyqtSignal(float, float, float)  # longitude, latitude (degrees) and precision (metres)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._previous_tool = canvas.mapTool()
        self.setCursor(QCursor(Qt.CursorShape.CrossCursor))

    def shows_places(self, project: QgsProject, other_than: str) -> bool:
        """Whether the map has a CRS, and a layer to go by `other_than` the one with this id."""
        others = [layer for layer in project.mapLayers().values() if layer.id() != other_than]
        crss = self._canvas.mapSettings().destinationCrs(), *(layer.crs() for layer in others)
        return bool(usable_crs(crss[0]).datum) and any(crs.isValid() for crs in crss[1:])

    def close(self) -> None:
        """Give the canvas its previous tool back, and delete this one."""
        if self._canvas.mapTool() is self:
            self._canvas.unsetMapTool(self)
            if self._previous_tool is not None and not sip.isdeleted(self._previous_tool):
                self._canvas.setMapTool(self._previous_tool)
        sip.delete(self)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        point = event.mapPoint()
        x = point.x() + np.array([0, _CLICK_ERROR * self._canvas.mapUnitsPerPixel()])
        try:
            ends = on_wgs84(usable_crs(self._canvas.mapSettings().destinationCrs()), x, np.full(2, point.y()))
        except CanevasError:  # the map has lost its CRS since the dialog opened
            return
        clicked, beside = np.transpose(ends)
        if event.button() == Qt.MouseButton.LeftButton and np.isfinite(ends).all():
            self.place_clicked.emit(*clicked, float(arc_length(clicked, beside)))
