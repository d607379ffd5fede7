"""Links the dock to the map canvas."""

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
from .scan_marks import ScanMarks

_EXTENT_MARGIN = 1.3  # enlarges the points' extent, to leave room for their arrows


class MapLink(QObject):
    """Keeps the arrows up to date, and the selection the same in the table and in the layers."""

    def __init__(self, workbench: WorkbenchModel, view: PointView, canvas: QgsMapCanvas) -> None:
        super().__init__(view)
        self._workbench, self._view, self._canvas = workbench, view, canvas
        self._layers: list[QgsVectorLayer] = []
        self._is_selecting = False
        self._zoom_pending = False
        self._pressed_at = QPoint()
        self._map_had_crs = canvas.mapSettings().destinationCrs().isValid()
        self.overlay = Overlay(canvas, workbench.project)
        self.scan_marks = ScanMarks(canvas, workbench)
        workbench.setup_changed.connect(self._follow_layers)
        workbench.computation_changed.connect(self._show_computation)
        workbench.project.transformContextChanged.connect(self._place_arrows)
        canvas.destinationCrsChanged.connect(self._follow_crs)
        canvas.viewport().installEventFilter(self)
        view.selectionModel().selectionChanged.connect(self._select_features)
        view.table.modelReset.connect(self._select_rows)
        view.zoom_requested.connect(self._zoom_to_selection)

    def close(self) -> None:
        """Remove the arrows, the marks and the event filter from the canvas."""
        self._canvas.viewport().removeEventFilter(self)
        for item in (self.overlay, self.scan_marks):
            self._canvas.scene().removeItem(item)
            sip.delete(item)

    def bring_into_view(self) -> None:
        """Zoom to the points if the map does not show them. If a fit is running, do so when it ends."""
        self._zoom_pending = self._workbench.fit is None and self._workbench.worker.is_busy
        if self._zoom_pending:
            return
        extent = self.overlay.extent()
        if extent is not None and not extent.isEmpty() and not self.overlay.shows_points():
            extent.scale(_EXTENT_MARGIN)
            self._canvas.setExtent(extent)
            self._canvas.refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A click on a point with the pan tool selects its row. Other tools have their own use for it."""
        if isinstance(event, QMouseEvent) and event.button() == Qt.MouseButton.LeftButton:
            if event.type() == QEvent.Type.MouseButtonPress:
                self._pressed_at = event.pos()
            elif event.type() == QEvent.Type.MouseButtonRelease:
                self._pick(event.pos())
        return False

    def _pick(self, position: QPoint) -> None:
        is_panning = isinstance(self._canvas.mapTool(), QgsMapToolPan)
        dragged = (position - self._pressed_at).manhattanLength() >= QApplication.startDragDistance()
        pair = self.overlay.pair_at(position.x(), position.y()) if is_panning and not dragged else None
        if pair is not None:
            self._view.select(self._view.table.rows_of([pair]))

    def _show_computation(self) -> None:
        result = self._workbench.computation.result
        self.overlay.show_arrows(Arrows.of(result) if result else None)
        self.scan_marks.updatePosition()
        if self._zoom_pending:
            self.bring_into_view()

    def _place_arrows(self) -> None:
        """A slot of this object, so that Qt disconnects it on deletion. The overlay is not a `QObject`."""
        self.overlay.reproject()

    def _follow_crs(self) -> None:
        """Reproject the arrows. A map that gets its first CRS keeps its old extent, so zoom to the points."""
        self.overlay.reproject()
        if not self._map_had_crs:
            self.bring_into_view()
        self._map_had_crs = self._canvas.mapSettings().destinationCrs().isValid()

    def _vector_layers(self) -> list[QgsVectorLayer | None]:
        """The source and the target, with None for a scan, which has no features to select."""
        return [layer if isinstance(layer, QgsVectorLayer) else None for layer in self._workbench.layers]

    def _follow_layers(self) -> None:
        for layer in self._layers:
            with suppress(TypeError, RuntimeError):  # the layer was deleted
                layer.selectionChanged.disconnect(self._select_rows)
        self._layers = [layer for layer in self._vector_layers() if layer is not None]
        for layer in self._layers:
            layer.selectionChanged.connect(self._select_rows)

    def _select_rows(self, *_: object) -> None:
        """Select the rows of the selected features of the layer that signalled, or else of both layers."""
        if self._is_selecting:
            return
        table, sender = self._view.table, self.sender()
        layers = [layer if sender is table or layer is sender else None for layer in self._vector_layers()]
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
        for side, layer in enumerate(self._vector_layers()):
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
