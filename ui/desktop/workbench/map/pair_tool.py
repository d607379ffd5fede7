"""The map tool of *Add a pair*."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsPointLocator,
    QgsPointXY,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsSnapIndicator, QgsVertexMarker
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QCursor, QKeyEvent

from .....core.messages import tr
from ....layers.points import id_text
from ....pairing.cad import clicked_mark
from ..state.model import WorkbenchModel
from ..state.pair_choices import PickedPoint
from ..state.rows import Point
from .zoom import show_layer

SOURCE, TARGET = 0, 1
_SNAPPING_RADIUS = 12  # pixels


class PairTool(QgsMapTool):
    """Adds a pair for each source point and target point that are picked, on the map or in the table.

    A click snaps to a vertex of the layer whose point is awaited, whatever the project's snapping settings.
    On a raster it is taken as it is. The tool stays on until Escape or a right-click.
    """

    prompt_changed = pyqtSignal(str)  # what to do next; empty once the tool is off

    def __init__(self, workbench: WorkbenchModel, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._workbench, self._canvas = workbench, canvas
        self._picked: dict[int, PickedPoint] = {}  # by side
        self._locators: dict[int, QgsPointLocator] = {}
        self._crss: list[QgsCoordinateReferenceSystem] = []  # of the layers
        self._previous_tool: QgsMapTool | None = None
        self._layer_choices = workbench.setup.layer_choices
        self._indicator = QgsSnapIndicator(canvas)
        self._marker = QgsVertexMarker(canvas)
        self._marker.setIconSize(_SNAPPING_RADIUS)
        self._marker.setPenWidth(3)
        self._marker.hide()
        self.setCursor(QCursor(Qt.CursorShape.CrossCursor))
        workbench.setup_changed.connect(self._follow_layers)
        workbench.project.transformContextChanged.connect(self._forget_locators)
        workbench.computation_changed.connect(self._follow_crss)
        canvas.destinationCrsChanged.connect(self._forget_locators)

    @property
    def is_on(self) -> bool:
        """Whether this is the canvas's tool."""
        return self._canvas.mapTool() is self

    def switch(self, on: bool) -> None:
        """Start picking, with the source in view, or give the canvas its previous tool back."""
        if on and not self.is_on:
            self._previous_tool = self._canvas.mapTool()
            self._canvas.setMapTool(self)
            self._canvas.setFocus()
            show_layer(self._canvas, self._layer(SOURCE))
        elif not on and self.is_on:
            self._canvas.unsetMapTool(self)
            if self._previous_tool is not None and not sip.isdeleted(self._previous_tool):
                self._canvas.setMapTool(self._previous_tool)

    def close(self) -> None:
        """Leave the canvas as it was, and delete the tool."""
        self.switch(False)
        self._canvas.scene().removeItem(self._marker)
        for part in (self._marker, self._indicator, self):
            sip.delete(part)

    def pick_row(self, point: Point) -> None:
        """Take the awaited point from a row of the table. A pair may start with a point of either layer."""
        if not self.is_on:
            return
        sides = [side for side, feature in enumerate(point.features) if feature and side not in self._picked]
        feature = point.features[sides[0]] if len(sides) == 1 else None
        if feature is None or not feature.coordinates:  # a target of heights may have no position
            self._prompt(tr("That row does not give the point that is needed."))
        else:
            self._pick(sides[0], PickedPoint(id_text(feature.value), *feature.coordinates[:2]))

    def activate(self) -> None:
        super().activate()
        self._start_pair()

    def deactivate(self) -> None:
        self._start_pair()
        self._forget_locators()
        super().deactivate()
        self.prompt_changed.emit("")

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        self._indicator.setMatch(self._snap(event.originalMapPoint()))

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self._go_back()
        elif event.button() == Qt.MouseButton.LeftButton:
            point = self._point_at(event.originalMapPoint())
            if point is None:
                self._prompt(tr("The layer has no point there."))
            else:
                self._pick(self._awaited, point)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._go_back()

    @property
    def _awaited(self) -> int:
        return TARGET if SOURCE in self._picked else SOURCE

    def _layer(self, side: int) -> QgsMapLayer:
        return self._workbench.project.mapLayer(self._layer_choices[side].layer)

    def _go_back(self) -> None:
        """Drop the first point of a pair, or else stop."""
        if self._picked:
            self._start_pair()
        else:
            self.switch(False)

    def _start_pair(self) -> None:
        self._picked = {}
        self._marker.hide()
        self._prompt()

    def _pick(self, side: int, point: PickedPoint) -> None:
        self._picked[side] = point
        if len(self._picked) == 1:
            place = self.toMapCoordinates(self._layer(side), QgsPointXY(point.x, point.y))
            self._marker.setCenter(place)
            self._marker.show()
            self._prompt()
            return
        setup = self._workbench.setup
        pairs = setup.pairs.with_pair(self._picked[SOURCE], self._picked[TARGET])
        self._start_pair()
        self._workbench.change(replace(setup, pairs=pairs))

    def _prompt(self, problem: str = "") -> None:
        if not self._picked:
            request = tr("Click a point of the source. Right-click to stop.")
        elif self._awaited == TARGET:
            request = tr("Click the same point of the target, or its row.")
        else:
            request = tr("Click the same point of the source.")
        self.prompt_changed.emit(f"{problem} {request}".strip())

    def _snap(self, place: QgsPointXY) -> QgsPointLocator.Match:
        side = self._awaited
        layer = self._layer(side)
        if not isinstance(layer, QgsVectorLayer):
            return QgsPointLocator.Match()
        if side not in self._locators:
            shown = self._canvas.mapSettings().destinationCrs()
            self._locators[side] = QgsPointLocator(layer, shown, self._workbench.project.transformContext())
        return self._locators[side].nearestVertex(place, _SNAPPING_RADIUS * self._canvas.mapUnitsPerPixel())

    def _point_at(self, place: QgsPointXY) -> PickedPoint | None:
        """The point of the awaited layer at a place of the map, with the coordinates that its layer has."""
        layer = self._layer(self._awaited)
        if isinstance(layer, QgsRasterLayer):
            on_raster = self.toLayerCoordinates(layer, place)
            return (
                PickedPoint("", on_raster.x(), on_raster.y()) if layer.extent().contains(on_raster) else None
            )
        match = self._snap(place)
        if not match.isValid():
            return None
        feature = match.layer().getFeature(match.featureId())
        vertex = feature.geometry().closestVertex(self.toLayerCoordinates(layer, match.point()))[0]
        vertex = clicked_mark(match.layer(), feature, vertex)
        index = feature.fields().lookupField(self._layer_choices[self._awaited].id_field)
        return PickedPoint(id_text(feature[index]) if index >= 0 else "", vertex.x(), vertex.y())

    def _follow_layers(self) -> None:
        if self._layer_choices != self._workbench.setup.layer_choices or not self._workbench.can_edit_pairs:
            self.switch(False)
            self._layer_choices = self._workbench.setup.layer_choices

    def _follow_crss(self) -> None:
        """A locator follows the edits of its layer, but not a change of the layer's CRS."""
        crss = [layer.crs() for layer in self._workbench.layers if layer is not None]
        if crss != self._crss:
            self._forget_locators()
        self._crss = crss

    def _forget_locators(self) -> None:
        self._indicator.setMatch(QgsPointLocator.Match())
        self._locators = {}
