"""The import dialog, which assembles the model and the widgets, and runs the import."""

from __future__ import annotations

from pathlib import Path
from typing import cast

from qgis.core import QgsProject, QgsSettings, QgsVectorLayer
from qgis.gui import QgsFileWidget, QgsMapCanvas, QgsProjectionSelectionWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from ....core.lists.layouts.explanations import rival_warning
from ....core.messages import tr
from ..file_drop import FileDrop, list_filter
from ..help import add_help
from ..notices import Notices
from ..workbench.map.zoom import show_layer
from .form import OptionForm
from .model import ImportModel, Outcome
from .place import PlacePanel
from .table import RowView
from .task import ImportTask
from .verdict import Verdict

_LAST_FOLDER = "canevas/last_list_folder"
_WIDTH, _HEIGHT = 84, 46  # in lines of text


class ImportDialog(QDialog):
    """Shows how a list is read, and imports it. It deletes itself once closed."""

    def __init__(
        self, project: QgsProject, canvas: QgsMapCanvas, notices: Notices, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self._project, self._canvas, self._notices = project, canvas, notices
        self.model = model = ImportModel(self)
        self.task: ImportTask | None = None
        self.setWindowTitle(model.algorithm.displayName())
        self.file = QgsFileWidget()
        self.file.setFilter(list_filter())
        self.file.setDefaultRoot(QgsSettings().value(_LAST_FOLDER, project.homePath()))
        self.file.fileChanged.connect(self._take_file)
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setNotSetText(tr("Unknown, or a site grid"))
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setCrs(model.choices.crs)
        self.crs.crsChanged.connect(model.set_crs)
        self.project_crs = QPushButton(tr("Project's CRS"))
        self.project_crs.clicked.connect(lambda: model.set_crs(project.crs()))
        self.rows, self.options = RowView(model), OptionForm(model)
        self.verdict, self.place = Verdict(model), PlacePanel(model)
        self.progress = QProgressBar()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        add_help(self._buttons, "docs/importing.md")
        self.run = self._buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.accepted.connect(self._start_import)
        self._buttons.rejected.connect(self.reject)
        self._body = QSplitter()
        self._lay_out()
        FileDrop(self).dropped.connect(self.file.setFilePath)
        self.finished.connect(self._delete_when_idle)
        model.changed.connect(self._show_state)
        model.changed.emit()

    def start(self, path: str) -> None:
        """Show the dialog on a file. If `path` is empty, ask for one at once."""
        self.show()
        if path:
            self.file.setFilePath(path)
            return
        chooser = QFileDialog(self, self.windowTitle(), self.file.defaultRoot(), self.file.filter())
        chooser.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        chooser.setFileMode(QFileDialog.FileMode.ExistingFile)
        chooser.fileSelected.connect(self.file.setFilePath)
        chooser.open()

    def discard(self) -> None:
        """Cancel its work, wait for its threads, and delete it at once."""
        self._stop()
        if self.task is not None:
            self.task.abort()
        self.model.worker.close()
        sip.delete(self)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        for button in cast("list[QPushButton]", self.findChildren(QPushButton)):  # Enter must not press one
            button.setAutoDefault(False)
            button.setDefault(False)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(self.model.algorithm.parameterDefinition("INPUT").description(), self.file)
        crs = QHBoxLayout()
        crs.addWidget(self.crs, 1)
        crs.addWidget(self.project_crs)
        form.addRow(self.model.algorithm.parameterDefinition("CRS").description(), crs)
        left = QWidget()
        column = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(form)
        column.addWidget(self.rows, 3)
        column.addWidget(self.options)
        column.addWidget(self.verdict, 2)
        self._body.addWidget(left)
        self._body.addWidget(self.place)
        self._body.setChildrenCollapsible(False)
        self._body.setHandleWidth(12)
        bottom = QHBoxLayout()
        bottom.addWidget(self.progress)
        bottom.addWidget(self._buttons)
        whole = QVBoxLayout(self)
        whole.addWidget(self._body, 1)
        whole.addLayout(bottom)
        line, screen = self.fontMetrics().lineSpacing(), self.screen().availableSize()
        self.resize(
            min(_WIDTH * line, screen.width() * 9 // 10), min(_HEIGHT * line, screen.height() * 9 // 10)
        )
        self._body.setSizes([self.width() // 2] * 2)

    def _take_file(self, path: str) -> None:
        if path != self.model.choices.path:
            self.model.set_file(path)

    def _show_state(self) -> None:
        model, is_importing = self.model, self.task is not None
        if self.crs.crs() != model.choices.crs:
            with QSignalBlocker(self.crs):
                self.crs.setCrs(model.choices.crs)
        self.project_crs.setVisible(self._project.crs().isValid())
        self.project_crs.setToolTip(self._project.crs().userFriendlyIdentifier())
        self._body.setEnabled(not is_importing)
        self.run.setEnabled(model.can_import and not is_importing)
        self.progress.setRange(0, 100 if is_importing else 0)
        self.progress.setVisible(is_importing or model.worker.is_busy)

    def _start_import(self) -> None:
        QgsSettings().setValue(_LAST_FOLDER, str(Path(self.model.choices.path).parent))
        self.task = ImportTask(self.model.choices, self.model.outcome, self._project)
        self.task.feedback.progressChanged.connect(self._show_progress)
        self.task.succeeded.connect(self._show_layer)
        self.task.stopped.connect(self._resume)
        self.task.differed.connect(self._explain_difference)
        self._show_state()

    def _show_progress(self, percent: float) -> None:
        self.progress.setValue(round(percent))

    def _resume(self, error: str) -> None:
        """Let the user go on after a run that stopped, as at a bad row beyond those of the preview."""
        self.task = None
        self.model.show_error(error)

    def _explain_difference(self, shown: Outcome) -> None:
        self.task = None
        self.model.show_difference(shown)

    def _show_layer(self, layer: QgsVectorLayer, warnings: list[str]) -> None:
        """Bring the new layer into view, and give the warnings that the preview did not show."""
        model, self.task = self.model, None
        show_layer(self._canvas, layer)
        self._notices.confirm(
            tr(
                "Points imported in the temporary layer “{layer}”: {count}.",
                layer=layer.name(),
                count=layer.featureCount(),
            )
        )
        questions = [model.label_options(rival_warning(rival)) for rival in model.outcome.preview.rivals]
        for warning in warnings:
            if warning not in (*model.outcome.warnings, *questions):
                message = model.without_ids(warning)
                self._notices.warn(tr("{layer}: {message}", layer=layer.name(), message=message))
        self.accept()

    def _stop(self) -> None:
        if self.task is not None:
            self.task.feedback.cancel()
        self.model.stop_watching()
        self.place.release()

    def _delete_when_idle(self) -> None:
        """Delete the dialog after any reading or import under way, without making QGIS wait for it."""
        self._stop()
        if self.task is None:
            self.model.worker.start(lambda _: None, lambda _: self.deleteLater())
        else:
            self.task.stopped.connect(self._delete_when_idle)
