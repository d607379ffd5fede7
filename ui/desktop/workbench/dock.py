"""The dock, put together. Closing it ends it: the project keeps all that it needs to open again."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import QFrame, QScrollArea, QSplitter, QTabWidget, QVBoxLayout, QWidget

from ....core.messages import tr
from ..notices import Notices
from ..partner import is_survey
from .actions.results import Results
from .map.map_link import MapLink
from .state import memory
from .state.guessing import guess
from .state.model import WorkbenchModel
from .widgets.buttons import Buttons, OpenDialog
from .widgets.layer_form import LayerForm
from .widgets.model_list import ModelList
from .widgets.option_form import OptionForm
from .widgets.parameter_view import ParameterView
from .widgets.point_view import PointView
from .widgets.progress import ProgressStrip
from .widgets.verdict_panel import VerdictPanel

_WIDTH = 58  # digits
_VERDICT_LINES = range(7, 15)
_LINES_AROUND_ROWS = 11  # the models, the tabs and the table's heading


class Dock(QgsDockWidget):
    def __init__(
        self, project: QgsProject, canvas: QgsMapCanvas, notices: Notices, open_dialog: OpenDialog
    ) -> None:
        super().__init__(tr("Canevas workbench"))
        self.setObjectName("CanevasWorkbench")
        self.workbench = workbench = WorkbenchModel(project, self)
        self.results = Results(workbench, notices)
        self.form = LayerForm(workbench)
        self.verdict = VerdictPanel(workbench, partial(open_dialog, "canevas:importpoints", {}))
        self.models = ModelList(workbench)
        self.points = PointView(workbench)
        self.parameters = ParameterView(workbench)
        self.options = OptionForm(workbench)
        self.buttons = Buttons(workbench, self.results, notices, open_dialog)
        self.map = MapLink(workbench, self.points, canvas)
        self.progress = ProgressStrip()
        self.progress.follow(workbench.worker, workbench.cancel)
        self.progress.follow(self.results.worker, self.results.worker.cancel)
        self.tabs = QTabWidget()
        self._splitter = QSplitter(Qt.Orientation.Vertical)
        self._new_layers = QTimer(self)  # a layer gets its CRS and its name after it is added
        self._new_layers.setSingleShot(True)
        self._new_layers.timeout.connect(self._guess_again)
        self._lay_out()
        self._caption_tab()
        workbench.outcome_changed.connect(self._count_points)
        project.layersAdded.connect(self._guess_soon)
        workbench.restore()

    @property
    def good_width(self) -> int:
        return _WIDTH * self.fontMetrics().horizontalAdvance("0")

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().height() != event.oldSize().height():
            QTimer.singleShot(0, self._share_height)  # once its parts have followed

    def start_from(self, layer: QgsMapLayer | None, insist: bool) -> None:
        """Work in hand is kept, unless the user `insists` on a layer that has no part in it."""
        workbench = self.workbench
        is_another = insist and is_survey(layer) and layer not in workbench.layers
        if is_another or (None in workbench.layers and not workbench.outcome.problem):
            workbench.change(guess(workbench.setup, layer, workbench.project))
        memory.keep_shown(workbench.project, True)
        self.map.bring_into_view()

    def _guess_soon(self) -> None:
        self._new_layers.start()

    def _guess_again(self) -> None:
        """While a layer is wanting, each new one may be it."""
        if None in self.workbench.layers:
            source, target = self.workbench.layers
            self.start_from(target if source is None else source, insist=False)

    def release(self) -> None:
        """Lets go of the map, the project and the threads, before it is deleted."""
        self.workbench.project.layersAdded.disconnect(self._guess_soon)
        self._new_layers.stop()
        self.workbench.close()
        self.results.close()
        self.map.close()

    def _lay_out(self) -> None:
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self.points, "")
        self.tabs.addTab(self.parameters, tr("Parameters"))
        self.tabs.addTab(self.options, tr("Options"))
        self.tabs.setCornerWidget(self.progress)
        self.tabs.currentChanged.connect(self._caption_tab)
        splitter = self._splitter
        splitter.addWidget(self.verdict)
        splitter.addWidget(_column(self.models, self.tabs, margin=0))
        splitter.setChildrenCollapsible(False)
        splitter.setStretchFactor(1, 1)
        self.points.table.modelReset.connect(self._share_height)
        # Squeezed by another panel, it scrolls, and does not push QGIS's window off a small screen.
        frame = QScrollArea()
        frame.setFrameShape(QFrame.Shape.NoFrame)
        frame.setWidgetResizable(True)
        frame.setWidget(_column(self.form, splitter, self.buttons, margin=4))
        self.setWidget(frame)

    def _share_height(self) -> None:
        """The verdict gets what a short table leaves. A tick does not change that, so no row moves."""
        rows = self.points.table.rowCount() * self.points.verticalHeader().defaultSectionSize()
        line, total = self.fontMetrics().lineSpacing(), self._splitter.height()
        spare = (total - rows) // line - _LINES_AROUND_ROWS
        verdict = line * min(max(spare, _VERDICT_LINES[0]), _VERDICT_LINES[-1])
        self._splitter.setSizes([verdict, total - verdict])

    def _caption_tab(self) -> None:
        shows_points = self.tabs.currentWidget() is self.points
        self.progress.caption.setText(tr("residuals in metres") if shows_points else "")

    def _count_points(self) -> None:
        reading = self.workbench.outcome.reading
        title = tr("Points ({count})", count=len(reading.pairs.ids)) if reading else tr("Points")
        self.tabs.setTabText(0, title)


def _column(*widgets: QWidget, margin: int) -> QWidget:
    """The second widget takes the room that is left."""
    page = QWidget()
    layout = QVBoxLayout(page)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(5)
    for widget in widgets:
        layout.addWidget(widget)
    layout.setStretch(1, 1)
    return page
