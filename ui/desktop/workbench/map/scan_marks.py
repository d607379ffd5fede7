"""The canvas item that marks the points picked on a scan."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsPointXY, QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QPainter

from ..state.model import WorkbenchModel
from .arrows import PointStyle
from .canvas_item import WholeCanvasItem
from .symbols import Labels, draw_points


class ScanMarks(WholeCanvasItem):
    """Draws each point picked on a scan, with its id. No layer shows those points."""

    def __init__(self, canvas: QgsMapCanvas, workbench: WorkbenchModel) -> None:
        super().__init__(canvas)
        self._workbench = workbench
        self.setZValue(49)  # under the arrows

    def pixels(self) -> dict[str, complex]:
        """The position x + iy on the screen of each picked point that is in view, by its id."""
        scan, layer_points = self._workbench.layers[0], self._workbench.computation.layer_points
        if not isinstance(scan, QgsRasterLayer) or layer_points is None:
            return {}
        found = {}
        for point in layer_points.points:
            if point.added:
                _, x, y = point.added[0]
                place = self._canvas.mapSettings().layerToMapCoordinates(scan, QgsPointXY(x, y))
                pixel = self.toCanvasCoordinates(place)
                if self._frame.contains(pixel):
                    found[point.name] = complex(pixel.x(), pixel.y())
        return found

    def paint(self, painter: QPainter, *_: object) -> None:  # type: ignore[override]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        labels = Labels(painter, self._frame)
        for name, pixel in self.pixels().items():
            style = PointStyle.EXCLUDED if name in self._workbench.setup.excluded else PointStyle.CONTROL
            draw_points(painter, style, np.array([pixel]), np.array([0j]))
            labels.draw(name, style, pixel, above=True)
