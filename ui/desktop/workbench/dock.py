"""The workbench's dock widget, which assembles the model, the widgets and the map overlay."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import (
    QFrame,
    QLabel,
    QScrollArea,
    QSplitter,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ....core.messages import tr
from ..file_drop import FileDrop, list_filter
from ..help import help_button
from ..likely_pairing import can_be_source
from ..notices import Notices
from .actions.results import ResultWriter
from .map.map_link import MapLink
from .map.pair_tool import PairTool
from .map.zoom import show_layer
from .state import project_entries
from .state.guessing import guess_setup
from .state.model import WorkbenchModel
from .widgets.buttons import Buttons, OpenDialog
from .widgets.layer_form import LayerForm
from .widgets.model_list import ModelList
from .widgets.option_form import OptionForm
from .widgets.parameter_view import ParameterView
from .widgets.point_view import PointView
from .widgets.progress import ProgressStrip
from .widgets.undo_keys import UndoKeys
from .widgets.verdict_panel import VerdictPanel

_WIDTH = 58  # in widths of a digit; enough for every column of the table
_VERDICT_LINES = range(7, 15)  # the heights that the verdict may take, in lines
_LINES_AROUND_ROWS = 11  # the models, the tabs and the table's heading


class Dock(QgsDockWidget):
    """The workbench's dock. It is deleted when closed, since the project stores its state."""

    import_requested = pyqtSignal(str)  # the path of a list of points, or nothing if it is yet to be chosen

    def __init__(
        self, project: QgsProject, canvas: QgsMapCanvas, notices: Notices, open_dialog: OpenDialog
    ) -> None:
        super().__init__(tr("Canevas workbench"))
        self.setObjectName("CanevasWorkbench")
        self.workbench = workbench = WorkbenchModel(project, self)
        self.results = ResultWriter(workbench, notices)
        self.form = LayerForm(workbench)
        self.verdict = VerdictPanel(workbench, lambda: self.import_requested.emit(""))
        self.models = ModelList(workbench)
        self.points = PointView(workbench)
        self.parameters = ParameterView(workbench)
        self.options = OptionForm(workbench)
        self.buttons = Buttons(workbench, self.results, notices, open_dialog)
        self.map = MapLink(workbench, self.points, canvas)
        self.pair_tool = PairTool(workbench, canvas)
        self.add_pair = QToolButton()
        self.prompt = QLabel()
        self._canvas, self._undo_keys = canvas, UndoKeys(workbench)
        self.installEventFilter(self._undo_keys)
        self.progress = ProgressStrip(self.add_pair)
        self.progress.track(workbench.worker, workbench.cancel)
        self.progress.track(self.results.worker, self.results.worker.cancel)
        self.tabs = QTabWidget()
        self._splitter = QSplitter(Qt.Orientation.Vertical)
        self._guess_timer = QTimer(self)  # a layer gets its CRS and its name after it is added
        self._guess_timer.setSingleShot(True)
        self._guess_timer.timeout.connect(self._guess_again)
        self._lay_out()
        self._connect_pair_tool()
        FileDrop(self, list_filter()).dropped.connect(self.import_requested)
        workbench.computation_changed.connect(self._update_point_count)
        self.results.copies.started.connect(self._stop_picking)
        self.results.copies.added.connect(self._show_copy)
        project.layersAdded.connect(self._guess_soon)
        workbench.restore()

    @property
    def preferred_width(self) -> int:
        """The width at which the dock opens, in pixels."""
        return _WIDTH * self.fontMetrics().horizontalAdvance("0")

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().height() != event.oldSize().height():
            QTimer.singleShot(0, self._resize_verdict)  # after the children have been resized

    def start_from(self, layer: QgsMapLayer | None, force: bool) -> None:
        """Guess a setup around `layer` if the current one lacks a layer, and bring the points into view.

        With `force`, a layer that is not in the current setup replaces that setup.
        """
        workbench = self.workbench
        is_other_layer = force and can_be_source(layer) and layer not in workbench.layers
        if is_other_layer or (None in workbench.layers and not workbench.computation.error):
            workbench.change(guess_setup(workbench.setup, layer, workbench.project, force=is_other_layer))
        project_entries.write_shown(workbench.project, True)
        self.map.bring_into_view()

    def _guess_soon(self) -> None:
        self._guess_timer.start()

    def _guess_again(self) -> None:
        """Guess again after layers were added, if the source or the target is still missing."""
        if None in self.workbench.layers:
            source, target = self.workbench.layers
            self.start_from(target if source is None else source, force=False)

    def release(self) -> None:
        """Disconnect from the map and the project, and stop the threads. Call it before deleting the dock."""
        self.workbench.project.layersAdded.disconnect(self._guess_soon)
        self._guess_timer.stop()
        self.pair_tool.close()
        self.workbench.close()
        self.results.close()
        self.buttons.release()
        self.map.close()

    def _lay_out(self) -> None:
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self.points, "")
        self.tabs.addTab(self.parameters, tr("Parameters"))
        self.tabs.addTab(self.options, tr("Options"))
        self.progress.layout().addWidget(help_button("docs/workbench.md"))
        self.tabs.setCornerWidget(self.progress)
        splitter = self._splitter
        splitter.addWidget(self.verdict)
        splitter.addWidget(_column(self.models, self.tabs, self.prompt, margin=0))
        splitter.setChildrenCollapsible(False)
        splitter.setStretchFactor(1, 1)
        self.points.table.modelReset.connect(self._resize_verdict)
        # Squeezed by another panel, it scrolls, and does not push QGIS's window off a small screen.
        frame = QScrollArea()
        frame.setFrameShape(QFrame.Shape.NoFrame)
        frame.setWidgetResizable(True)
        frame.setWidget(_column(self.form, splitter, self.buttons, margin=4))
        self.setWidget(frame)

    def _resize_verdict(self) -> None:
        """Give the verdict the height that a short table leaves. It ignores ticks, so that no row moves."""
        rows = self.points.table.rowCount() * self.points.verticalHeader().defaultSectionSize()
        line, total = self.fontMetrics().lineSpacing(), self._splitter.height()
        spare = (total - rows) // line - _LINES_AROUND_ROWS
        verdict = line * min(max(spare, _VERDICT_LINES[0]), _VERDICT_LINES[-1])
        self._splitter.setSizes([verdict, total - verdict])

    def _connect_pair_tool(self) -> None:
        self.add_pair.setText(tr("Add a pair"))
        self.add_pair.setToolTip(
            tr("Click a point of the source, then the same point of the target, or its row")
        )
        self.add_pair.setCheckable(True)
        self.add_pair.clicked.connect(self.pair_tool.switch)
        self.prompt.setWordWrap(True)
        self.prompt.setStyleSheet("font-weight: bold")
        self.prompt.hide()
        self.pair_tool.prompt_changed.connect(self._show_prompt)
        self.points.clicked.connect(
            lambda index: self.pair_tool.pick_row(self.points.table.point(index.row()))
        )

    def _stop_picking(self) -> None:
        self.pair_tool.switch(False)

    def _show_copy(self, copy: QgsMapLayer) -> None:
        show_layer(self._canvas, copy)

    def _show_prompt(self, prompt: str) -> None:
        """Follow the map tool. While it is on, the canvas has the focus, and its Undo is the workbench's."""
        self.prompt.setText(prompt)
        self.prompt.setVisible(bool(prompt))
        self.add_pair.setChecked(bool(prompt))
        if prompt:
            self.tabs.setCurrentWidget(self.points)
            self._canvas.installEventFilter(self._undo_keys)
        else:
            self._canvas.removeEventFilter(self._undo_keys)

    def _update_point_count(self) -> None:
        layer_points = self.workbench.computation.layer_points
        title = tr("Points ({count})", count=layer_points.pair_count) if layer_points else tr("Points")
        self.add_pair.setEnabled(self.workbench.can_edit_pairs)
        self.tabs.setTabText(0, title)


def _column(*widgets: QWidget, margin: int) -> QWidget:
    """Stack the widgets vertically. The second one takes the spare height."""
    page = QWidget()
    layout = QVBoxLayout(page)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(5)
    for widget in widgets:
        layout.addWidget(widget)
    layout.setStretch(1, 1)
    return page
