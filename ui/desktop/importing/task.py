"""The run of `importpoints`, in the background."""

from __future__ import annotations

from pathlib import Path
from typing import cast

from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...styles.labels import style_named_points
from ..feedback import WarningCollector
from ..ownership import keep_until_deleted
from .model import ALGORITHM, Choices


class ImportTask(QObject):
    """Imports a list as a temporary layer of the project. It deletes itself when the run has ended."""

    succeeded = pyqtSignal(object, list)  # the layer, and the warnings
    stopped = pyqtSignal(str)  # the error, or nothing if the run was cancelled

    def __init__(self, choices: Choices, project: QgsProject) -> None:
        super().__init__()
        keep_until_deleted(self)  # the task needs the context and the feedback, even if the dialog has gone
        self._project, self._name = project, Path(choices.path).stem
        self.feedback = WarningCollector()
        self._context = QgsProcessingContext()
        self._context.setProject(project)
        algorithm = QgsApplication.processingRegistry().algorithmById(ALGORITHM)
        parameters = {**choices.algorithm_parameters(), "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT}
        self._task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self.feedback)
        self._task.executed.connect(self._finish)
        project.cleared.connect(self.feedback.cancel)
        QgsApplication.taskManager().addTask(self._task)

    def _finish(self, succeeded: bool, results: dict[str, str]) -> None:
        self.deleteLater()
        if self.feedback.isCanceled():
            self.stopped.emit("")
        elif not succeeded:
            self.stopped.emit(" ".join(self.feedback.messages))
        else:
            layer = cast(QgsVectorLayer, self._context.takeResultLayer(results["OUTPUT"]))
            layer.setName(self._name)
            style_named_points(layer)
            self._project.addMapLayer(layer)
            self.succeeded.emit(layer, self.feedback.messages)
