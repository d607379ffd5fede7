"""Ties the dock to the map: the arrows follow the fit, and a row and its point select each other."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapToolPan
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QApplication

from ..state.model import WorkbenchModel
from ..widgets.point_view import PointView
from .arrows import Arrows
from .overlay import Overlay

_ROOM = 1.3  # around the points, for their arrows


class MapLink(QObject):
    def __init__(self, workbench: WorkbenchModel, view: PointView, canvas: QgsMapCanvas) -> None:
        super().__init__(view)
        self._workbench, self._view, self._canvas = workbench, view, canvas
        self._layers: list[QgsVectorLayer] = []
        self._is_selecting = False
        self._view_is_due = False
        self._pressed_at = QPoint()
        self._map_had_crs = canvas.mapSettings().destinationCrs().isValid()
        self.overlay = Overlay(canvas, workbench.project)
        workbench.setup_changed.connect(self._follow_layers)
        workbench.outcome_changed.connect(self._show_outcome)
        workbench.project.transformContextChanged.connect(self._place_arrows)
        canvas.destinationCrsChanged.connect(self._follow_crs)
        canvas.viewport().installEventFilter(self)
        view.selectionModel().selectionChanged.connect(self._select_features)
        view.table.modelReset.connect(self._select_rows)
        view.zoom_wanted.connect(self._zoom_to_selection)

    def close(self) -> None:
        self._canvas.viewport().removeEventFilter(self)
        self._canvas.scene().removeItem(self.overlay)
        sip.delete(self.overlay)

    def bring_into_view(self) -> None:
        """Moves the map only if the points cannot be seen on it. A fit under way is waited for."""
        self._view_is_due = self._workbench.fit is None and self._workbench.worker.is_busy
        if self._view_is_due:
            return
        extent = self.overlay.extent()
        if extent is not None and not extent.isEmpty() and not self.overlay.is_legible():
            extent.scale(_ROOM)
            self._canvas.setExtent(extent)
            self._canvas.refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A click on a point with the pan tool selects its row. Other tools have their own use for it."""
        if isinstance(event, QMouseEvent) and event.button() == Qt.MouseButton.LeftButton:
            if event.type() == QEvent.Type.MouseButtonPress:
                self._pressed_at = event.pos()
            elif event.type() == QEvent.Type.MouseButtonRelease and isinstance(
                self._canvas.mapTool(), QgsMapToolPan
            ):
                self._pick(event.pos())
        return False

    def _pick(self, position: QPoint) -> None:
        dragged = (position - self._pressed_at).manhattanLength() >= QApplication.startDragDistance()
        pair = None if dragged else self.overlay.pair_at(position.x(), position.y())
        if pair is not None:
            self._view.select(self._view.table.rows_of([pair]))

    def _show_outcome(self) -> None:
        self.overlay.show_arrows(Arrows.of(self._workbench.outcome))
        if self._view_is_due:
            self.bring_into_view()

    def _place_arrows(self) -> None:
        self.overlay.place()

    def _follow_crs(self) -> None:
        """A map that gets its first CRS keeps its numbers, which then lie anywhere."""
        self.overlay.place()
        if not self._map_had_crs:
            self.bring_into_view()
        self._map_had_crs = self._canvas.mapSettings().destinationCrs().isValid()

    def _follow_layers(self) -> None:
        for layer in self._layers:
            with suppress(TypeError, RuntimeError):  # it has gone
                layer.selectionChanged.disconnect(self._select_rows)
        self._layers = [layer for layer in self._workbench.layers if layer is not None]
        for layer in self._layers:
            layer.selectionChanged.connect(self._select_rows)

    def _select_rows(self, *_: object) -> None:
        """From the layer whose selection has just changed, or else from both."""
        if self._is_selecting:
            return
        table, sender = self._view.table, self.sender()
        layers = [layer if sender is table or layer is sender else None for layer in self._workbench.layers]
        selected = [set() if layer is None else set(layer.selectedFeatureIds()) for layer in layers]
        rows = [
            row
            for row in range(table.rowCount() if any(selected) else 0)
            if any(
                feature and feature.fid in fids for feature, fids in zip(table.point(row).features, selected)
            )
        ]
        self._is_selecting = True
        self._view.select(rows)
        self._is_selecting = False
        self._highlight(rows)

    def _select_features(self, *_: object) -> None:
        if self._is_selecting:
            return
        rows = self._view.selected_rows()
        points = [self._view.table.point(row) for row in rows]
        self._is_selecting = True
        for side, layer in enumerate(self._workbench.layers):
            features = [point.features[side] for point in points]
            if layer is not None:
                layer.selectByIds([feature.fid for feature in features if feature])
        self._is_selecting = False
        self._highlight(rows)

    def _highlight(self, rows: list[int]) -> None:
        pairs = map(self._view.table.pair, rows)
        self.overlay.highlight({pair for pair in pairs if pair is not None})

    def _zoom_to_selection(self) -> None:
        self._select_features()
        for layer in reversed(self._layers):
            if layer.selectedFeatureCount():
                self._canvas.zoomToSelected(layer)
                return
