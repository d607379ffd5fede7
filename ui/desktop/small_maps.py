"""Small maps for dialogs, which need no project: where on the Earth some points lie, and their plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import qgis.core as q
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsVertexMarker
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QApplication

from ...core.angles import DEGREE, wrap_longitude
from ...core.arrays import Array
from ...core.ellipsoid import WGS84
from ..layers.world_map import world_layer
from ..styles.colours import GREY, INK, RED
from ..styles.labels import label_settings, show_labels, style_named_points

_WORLD = q.QgsRectangle(-170, -58, 180, 78)
_SEA, _LAND, _BORDER, _PROVINCE = "#d6e6f2", "#f5f3ec", "#8b97a3", "#cfd3d4"
_COUNTRY_VIEW = 8.0  # degrees: the least height of a view in which a coast or a border is likely to show
_CLICK_ERROR = 5  # pixels
_CLICK_ZOOM = 6  # the factor by which a click zooms in, so that the next one is more precise
_COUNTRY_NAMES_FROM, _PROVINCES_FROM, _PROVINCE_NAMES_FROM = 8e7, 2.5e7, 6e6  # scale denominators


class _SmallMap(QgsMapCanvas):
    """A canvas with a layer of points, outside the project.

    Leave its cache off. On QGIS 3.22 a cancelled drawing crashes on the cache of a deleted canvas.
    """

    def __init__(self, crs: str, colour: str) -> None:
        super().__init__()
        options = q.QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
        options.skipCrsValidation = True
        self.points = q.QgsVectorLayer("Point?field=id:string", "", "memory", options)
        self.points.setParent(self)
        self.points.setCrs(q.QgsCoordinateReferenceSystem(crs))
        self.setDestinationCrs(self.points.crs())
        self.setCanvasColor(QColor(colour))
        self.enableAntiAliasing(True)
        self.setMinimumSize(200, 90)
        self.tool = _PanOrClick(self)
        self.setMapTool(self.tool)

    def _draw_points(self, ids: Sequence[str], positions: Array) -> q.QgsRectangle | None:
        """Replace the points by those of `positions`, shaped (2, points). Returns their box, if any."""
        known = np.flatnonzero(np.isfinite(positions).all(axis=0)).tolist()
        features = []
        for row, (x, y) in zip(known, positions.T[known].tolist()):
            feature = q.QgsFeature()
            feature.setAttributes([ids[row]])
            feature.setGeometry(q.QgsGeometry.fromPointXY(q.QgsPointXY(x, y)))
            features.append(feature)
        self.points.dataProvider().truncate()
        self.points.dataProvider().addFeatures(features)
        self.points.updateExtents()
        self.points.triggerRepaint()
        if not features:
            return None
        drawn = positions[:, known]  # on QGIS 3.22, the layer's own extent leaves out a first point at (0, 0)
        return q.QgsRectangle(*drawn.min(axis=1).tolist(), *drawn.max(axis=1).tolist())

    def _look_at(self, box: q.QgsRectangle, least_side: float) -> None:
        side = max(box.width(), box.height()) or least_side
        width, height = (max(1.2 * length + side / 5, least_side) for length in (box.width(), box.height()))
        self.setExtent(q.QgsRectangle.fromCenterAndSize(box.center(), width, height))
        self.refresh()


class PlanMap(_SmallMap):
    """The points with their ids, in which a mirror image or a stray point shows."""

    def __init__(self) -> None:
        super().__init__("", "white")
        style_named_points(self.points)
        self.setLayers([self.points])

    def show_points(self, ids: Sequence[str], x: Array, y: Array) -> None:
        """Draw points with plane coordinates, and zoom to them."""
        box = self._draw_points(ids, np.array([x, y]))
        if box is not None:
            self._look_at(box, least_side=1)


class WorldMap(_SmallMap):
    """Points over QGIS's outlines of the world. A click gives a place, and zooms in on it."""

    place_clicked = pyqtSignal(float, float, float)  # longitude, latitude (degrees) and precision (metres)

    def __init__(self) -> None:
        super().__init__("EPSG:4326", _SEA)
        dot = {"name": "circle", "color": RED, "outline_color": "white", "size": "2.6"}
        self.points.setRenderer(q.QgsSingleSymbolRenderer(q.QgsMarkerSymbol.createSimple(dot)))
        borders = self._outlines("countries", "transparent", _BORDER)
        _label(borders, label_settings('"NAME"', INK, "Horizontal"), _COUNTRY_NAMES_FROM)
        provinces = self._outlines("states_provinces", "transparent", _PROVINCE)
        _label(provinces, label_settings('"name"', GREY, "Horizontal", 7, italic=True), _PROVINCE_NAMES_FROM)
        provinces.setScaleBasedVisibility(True)
        provinces.setMinimumScale(_PROVINCES_FROM)
        layers = [self.points, borders, provinces, self._outlines("countries", _LAND, "transparent")]
        self.setLayers([layer for layer in layers if layer.isValid()])
        self.mark = QgsVertexMarker(self)  # at the last click
        self.mark.setColor(QColor(INK))
        self.mark.setPenWidth(2)
        self.mark.hide()
        self.tool.clicked.connect(self._take_click)
        self.show_world()

    def show_world(self) -> None:
        """Zoom out to the whole world."""
        self.setExtent(_WORLD)
        self.refresh()

    def show_points(self, longitude: Array, latitude: Array) -> None:
        """Draw points given in degrees on any datum, and zoom to the country around them, if any."""
        box = self._draw_points([""] * len(latitude), np.array([wrap_longitude(longitude), latitude]))
        if box is not None:
            self._look_at(box, _COUNTRY_VIEW)

    def _outlines(self, name: str, fill: str, outline: str) -> q.QgsVectorLayer:
        layer = world_layer(name)
        layer.setParent(self)
        symbol = q.QgsFillSymbol.createSimple({"color": fill, "outline_color": outline, "outline_width": "0"})
        layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
        return layer

    def _take_click(self, place: q.QgsPointXY) -> None:
        if abs(place.x()) > 180 or abs(place.y()) > 90:
            return
        self.mark.setCenter(place)
        self.mark.show()
        precision = _CLICK_ERROR * self.mapUnitsPerPixel() * DEGREE * WGS84.semi_major_axis
        if self.extent().height() > 2 * _COUNTRY_VIEW:
            self.zoomByFactor(max(1 / _CLICK_ZOOM, _COUNTRY_VIEW / self.extent().height()), place)
        self.place_clicked.emit(place.x(), place.y(), precision)


def _label(layer: q.QgsVectorLayer, settings: q.QgsPalLayerSettings, from_scale: float) -> None:
    settings.scaleVisibility, settings.minimumScale = True, from_scale
    show_labels(layer, settings)


class _PanOrClick(QgsMapTool):
    """Pans the map on a drag, and reports a click."""

    clicked = pyqtSignal(q.QgsPointXY)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._start = QPoint()
        self._is_dragging = False

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        self._start = event.pos()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            distance = (event.pos() - self._start).manhattanLength()
            self._is_dragging |= distance >= QApplication.startDragDistance()
            if self._is_dragging:
                self.canvas().panAction(event)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if self._is_dragging:
            self._is_dragging = False
            self.canvas().panActionEnd(event.pos())
        elif event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(event.mapPoint())
