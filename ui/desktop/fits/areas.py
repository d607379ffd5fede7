"""The areas of the project's fits, outlined on the map."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsGeometry,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ....core.messages import tr
from ...applying.project.fit import FitInUse
from ...styles.colours import BLUE, GREY

_FILL_OPACITY = 45  # of 255


class AreaOutlines:
    """An outline for each fit's area. That of the selected fit is filled."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self.bands: list[QgsRubberBand] = []

    def show(self, fits: Sequence[FitInUse], selected: FitInUse | None) -> None:
        """Outline the areas of these fits, in place of those shown before."""
        self.clear()
        for fit in fits:
            if fit.area is not None:
                self.bands.append(self._outline(fit.area, fit is selected))

    def clear(self) -> None:
        """Take the outlines off the map."""
        for band in self.bands:
            if not sip.isdeleted(band):
                sip.delete(band)
        self.bands = []

    def zoom_to(self, area: QgsGeometry) -> None:
        """Fill the map with an area that is given in WGS 84."""
        band = self._outline(area, False)  # it transforms the area to the map's CRS
        extent = band.asGeometry().boundingBox()
        sip.delete(band)
        if not extent.isEmpty():
            extent.scale(1.2)
            self._canvas.setExtent(extent)
            self._canvas.refresh()

    def _outline(self, area: QgsGeometry, is_selected: bool) -> QgsRubberBand:
        band = QgsRubberBand(self._canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        colour = QColor(BLUE if is_selected else GREY)
        band.setStrokeColor(colour)
        colour.setAlpha(_FILL_OPACITY if is_selected else 0)
        band.setFillColor(colour)
        band.setWidth(2)
        band.setToGeometry(area.densifyByCount(8), QgsCoordinateReferenceSystem("EPSG:4326"))
        return band


def size_of(area: QgsGeometry | None) -> str:
    """The size on the ellipsoid of an area that is given in WGS 84, as text."""
    if area is None:
        return tr("unknown")
    calculator = QgsDistanceArea()
    calculator.setSourceCrs(QgsCoordinateReferenceSystem("EPSG:4326"), QgsCoordinateTransformContext())
    calculator.setEllipsoid("EPSG:7030")
    square_km = calculator.measureArea(area) / 1e6
    return f"{square_km:.2g} km²" if square_km < 10 else f"{square_km:.0f} km²"
