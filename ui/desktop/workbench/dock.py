"""The dock, put together. Closing it ends it: the project keeps all that it needs to open again."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QScrollArea, QSplitter, QTabWidget, QVBoxLayout, QWidget

from ....core.messages import tr
from ..notices import Notices
from ..partner import is_survey
from . import memory
from .bench import Bench
from .buttons import Buttons, OpenDialog
from .guessing import first_guess
from .layer_form import LayerForm
from .map_link import MapLink
from .model_list import ModelList
from .option_form import OptionForm
from .parameter_view import ParameterView
from .point_view import PointView
from .progress import ProgressStrip
from .results import Results
from .verdict_panel import VerdictPanel

_WIDTH = 66  # characters
_VERDICT_LINES = 7


class Dock(QgsDockWidget):
    def __init__(
        self, project: QgsProject, canvas: QgsMapCanvas, notices: Notices, open_dialog: OpenDialog
    ) -> None:
        super().__init__(tr("Canevas workbench"))
        self.setObjectName("CanevasWorkbench")
        self.bench = bench = Bench(project, self)
        self.results = Results(bench, notices)
        self.form = LayerForm(bench)
        self.verdict = VerdictPanel(bench)
        self.models = ModelList(bench)
        self.points = PointView(bench)
        self.parameters = ParameterView(bench)
        self.options = OptionForm(bench)
        self.buttons = Buttons(bench, self.results, notices, open_dialog)
        self.map = MapLink(bench, self.points, canvas)
        self.progress = ProgressStrip()
        self.progress.follow(bench.worker, bench.cancel)
        self.progress.follow(self.results.worker, self.results.worker.cancel)
        self.tabs = QTabWidget()
        self._lay_out()
        self._caption_tab()
        bench.outcome_changed.connect(self._count_points)
        bench.restore()

    @property
    def good_width(self) -> int:
        return _WIDTH * self.fontMetrics().averageCharWidth()

    def start_from(self, layer: QgsMapLayer | None, insist: bool) -> None:
        """Work in hand is kept, unless the user `insists` on a layer that has no part in it."""
        bench = self.bench
        is_another = insist and is_survey(layer) and layer not in bench.layers
        if is_another or (None in bench.layers and not bench.outcome.problem):
            guess = first_guess(bench.project, layer)
            if guess.source.layer:
                bench.change(guess)
        memory.keep_shown(bench.project, True)
        self.map.bring_into_view()

    def release(self) -> None:
        """Lets go of the map, the project and the threads, before it is deleted."""
        self.bench.close()
        self.results.close()
        self.map.close()

    def _lay_out(self) -> None:
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self.points, "")
        self.tabs.addTab(self.parameters, tr("Parameters"))
        self.tabs.addTab(self.options, tr("Options"))
        self.tabs.setCornerWidget(self.progress)
        self.tabs.currentChanged.connect(self._caption_tab)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.verdict)
        splitter.addWidget(_column(self.models, self.tabs, margin=0))
        splitter.setChildrenCollapsible(False)
        line = self.fontMetrics().lineSpacing()
        splitter.setSizes([_VERDICT_LINES * line, 3 * _VERDICT_LINES * line])
        # Squeezed by another panel, it scrolls, and does not push QGIS's window off a small screen.
        frame = QScrollArea()
        frame.setFrameShape(QFrame.Shape.NoFrame)
        frame.setWidgetResizable(True)
        frame.setWidget(_column(self.form, splitter, self.buttons, margin=4))
        self.setWidget(frame)

    def _caption_tab(self) -> None:
        shows_points = self.tabs.currentWidget() is self.points
        self.progress.caption.setText(tr("residuals in metres") if shows_points else "")

    def _count_points(self) -> None:
        reading = self.bench.outcome.reading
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
