"""Tissot's indicatrix of the map's projection, drawn under the moving cursor."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from .....core.distortion.indicatrix import Indicatrix
from .....core.frames import ProjectedFrame
from ....bindings.wkb import line
from ....distortion.region import map_frame
from ....styles.colours import GREY, RED
from ..state.answer import Section
from ..state.crss import code_of, crs_of
from ..state.figures import indicatrix_figures
from ..state.model import CalculatorModel
from ..state.reading import no_map_crs_message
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
        self._frame: ProjectedFrame | None = None  # of the map, while the cursor is followed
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
        crs = crs_of(code_of(self._canvas.mapSettings().destinationCrs()))
        self._frame = map_frame(crs) if self._is_on and (crs.is_projected or crs.is_geographic) else None
        self._clear()
        if self._is_on and self._frame is None:
            self.section.warnings = [no_map_crs_message()]
        self.changed.emit()

    def _clear(self) -> None:
        self.section = Section()
        for band in (self.ellipse, self.circle):
            band.reset(QgsWkbTypes.GeometryType.LineGeometry)

    def _draw(self, place: QgsPointXY) -> None:
        frame = self._frame
        if frame is None:
            return
        self._clear()
        longitude, latitude, _ = frame.to_geodetic(*np.array([[place.x()], [place.y()], [0]]))
        factors = frame.projection.factors(longitude, latitude)
        if np.isfinite(factors.largest_scale[0]):
            pixel = self._canvas.mapUnitsPerPixel() * abs(frame.axes.x_unit)  # metres
            radius = min(_RADIUS, _LONGEST_AXIS / factors.largest_scale[0]) * pixel
            indicatrix = Indicatrix.at(frame.projection, longitude, latitude, radius)
            for band, (x, y) in ((self.ellipse, indicatrix.ellipses()), (self.circle, indicatrix.circles())):
                band.setToGeometry(line(*frame.axes.from_plane(x[0], y[0])), QgsCoordinateReferenceSystem())
        self.section.figures = indicatrix_figures(factors, self._model.answer.angles)
        self.changed.emit()
