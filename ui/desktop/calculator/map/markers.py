"""The markers of the calculator's two points, and the line between them."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtGui import QColor

from ....styles.colours import ORANGE
from ..state.crss import code_of, crs_of
from ..state.model import CalculatorModel

_MARKER_SIZE = 14  # pixels


def new_band(canvas: QgsMapCanvas, colour: str, width: int) -> QgsRubberBand:
    """An empty rubber band on the canvas, whose lines are `width` pixels wide."""
    band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
    band.setColor(QColor(colour))
    band.setWidth(width)
    return band


def delete_band(canvas: QgsMapCanvas, band: QgsRubberBand) -> None:
    """Take a rubber band off the canvas, and delete it."""
    canvas.scene().removeItem(band)
    sip.delete(band)


class Markers(QObject):
    """Shows the points where the calculator puts them in the map's CRS."""

    def __init__(self, model: CalculatorModel, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._model, self._canvas = model, canvas
        self._is_visible = True
        self.points, self.line = new_band(canvas, ORANGE, 3), new_band(canvas, ORANGE, 1)
        self.points.setIcon(QgsRubberBand.IconType.ICON_X)
        self.points.setIconSize(_MARKER_SIZE)
        model.changed.connect(self._draw)
        canvas.destinationCrsChanged.connect(self._follow_crs)
        self._follow_crs()

    def set_visible(self, is_visible: bool) -> None:
        """Show the markers, or take them off the map."""
        self._is_visible = is_visible
        self._draw()

    def close(self) -> None:
        """Take the markers off the map, and delete this."""
        for band in (self.points, self.line):
            delete_band(self._canvas, band)
        sip.delete(self)

    def _follow_crs(self) -> None:
        self._crs = crs_of(code_of(self._canvas.mapSettings().destinationCrs()))
        self._draw()

    def _draw(self) -> None:
        answer, converter = self._model.answer, self._model.converter
        points = filter(
            None, (answer.first.point, answer.end) if self._is_visible and self._crs.datum else ()
        )
        on_map = filter(None, (converter.convert(point, self._crs).point for point in points))
        places = [QgsPointXY(point.x, point.y) for point in on_map]
        self.points.reset(QgsWkbTypes.GeometryType.PointGeometry)
        self.line.reset(QgsWkbTypes.GeometryType.LineGeometry)
        for place in places:
            self.points.addPoint(place)
        if len(places) == 2:
            self.line.setToGeometry(QgsGeometry.fromPolylineXY(places), QgsCoordinateReferenceSystem())
