"""Tissot's indicatrix of the map's projection, drawn under the moving cursor."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from .....core.distortion.indicatrix import ellipses
from .....core.messages import tr
from ....bindings.wkb import line
from ....styles.colours import GREY, RED
from ..state.answer import Section
from ..state.crss import code_of, crs_of
from ..state.figures import indicatrix_figures
from ..state.model import CalculatorModel
from .markers import delete_band, new_band

_RADIUS = 40  # pixels, of the circle of true scale
_LONGEST_AXIS = 120  # pixels: beyond this, the circle and the ellipse shrink together


class CursorIndicatrix(QObject):
    """Draws the ellipse, and a dashed circle of true scale. `section` has the figures to show."""

    changed = pyqtSignal()

    def __init__(self, model: CalculatorModel, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._model, self._canvas = model, canvas
        self._is_on = False
        self.section = Section()
        self.ellipse, self.circle = new_band(canvas, RED, 2), new_band(canvas, GREY, 1)
        self.circle.setLineStyle(Qt.PenStyle.DashLine)
        canvas.xyCoordinates.connect(self._draw)
        canvas.destinationCrsChanged.connect(self._start_again)

    def switch(self, is_on: bool) -> None:
        """Start or stop following the cursor."""
        self._is_on = is_on
        self._start_again()

    def close(self) -> None:
        """Take it off the map, and delete this."""
        for band in (self.ellipse, self.circle):
            delete_band(self._canvas, band)
        sip.delete(self)

    def _start_again(self) -> None:
        self._crs = crs_of(code_of(self._canvas.mapSettings().destinationCrs()))
        self._clear()
        if self._is_on and not self._crs.is_projected:
            self.section.warnings = [tr("The map is not projected. Give the project a projected CRS.")]
        self.changed.emit()

    def _clear(self) -> None:
        self.section = Section()
        for band in (self.ellipse, self.circle):
            band.reset(QgsWkbTypes.GeometryType.LineGeometry)

    def _draw(self, place: QgsPointXY) -> None:
        if not (self._is_on and self._crs.is_projected):
            return
        self._clear()
        frame = self._crs.projected_frame()
        position = self._crs.to_geodetic(np.array([place.x()]), np.array([place.y()]))[:2]
        factors = frame.projection.factors(*position)
        if np.isfinite(factors.largest_scale[0]):
            radius = min(_RADIUS, _LONGEST_AXIS / factors.largest_scale[0]) * self._canvas.mapUnitsPerPixel()
            easting, northing = ellipses(frame.projection, *position, radius * abs(frame.axes.x_unit))
            self.ellipse.setToGeometry(line(*frame.axes.from_plane(easting[0], northing[0])), None)
            disc = QgsGeometry.fromPointXY(place).buffer(radius, 18)
            self.circle.setToGeometry(QgsGeometry.fromPolylineXY(disc.asPolygon()[0]), None)
        self.section.figures = indicatrix_figures(factors, self._model.answer.angles)
        self.changed.emit()
