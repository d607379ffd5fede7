"""The run of `importpoints`, in the background."""

from __future__ import annotations

from pathlib import Path
from typing import cast

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessing,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...layers.origin import record_origin
from ...layers.temporary import mark_result
from ...styles.labels import style_named_points
from ..feedback import WarningCollector
from ..ownership import keep_until_deleted
from .model import ALGORITHM, Choices, Outcome


def matches_preview(layer: QgsVectorLayer, shown: Outcome) -> bool:
    """Whether the layer has the CRS and the points of the preview, and no others unless that was partial."""
    points = shown.preview.points
    if points is None or layer.crs() != shown.crs.qgis_crs:
        return False
    if not shown.preview.is_partial and layer.featureCount() != len(points.ids):
        return False
    features = list(layer.getFeatures(QgsFeatureRequest().setLimit(len(points.ids))))
    vertices = (feature.geometry().vertexAt(0) for feature in features)
    coordinates = np.array([(vertex.x(), vertex.y(), vertex.z()) for vertex in vertices])
    has_same_ids = [feature[0] or "" for feature in features] == points.ids
    return has_same_ids and np.array_equal(coordinates, shown.coordinates, equal_nan=True)


class ImportTask(QObject):
    """Imports a list as a temporary layer of the project. It deletes itself when the run has ended.

    The run reads the file anew, and all of it, so the layer is added only if it agrees with the preview.
    """

    succeeded = pyqtSignal(object, list)  # the layer, and the warnings
    stopped = pyqtSignal(str)  # the error, or nothing if the run was cancelled
    differed = pyqtSignal(object)  # the `Outcome` with which the layer did not agree

    def __init__(self, choices: Choices, shown: Outcome, project: QgsProject) -> None:
        super().__init__()
        keep_until_deleted(self)  # the task needs the context and the feedback, even if the dialog has gone
        self._project, self._path, self._shown = project, Path(choices.path), shown
        self.feedback = WarningCollector()
        self._context = QgsProcessingContext()
        self._context.setProject(project)
        algorithm = QgsApplication.processingRegistry().algorithmById(ALGORITHM)
        parameters = {**choices.algorithm_parameters(), "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT}
        self._task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self.feedback)
        self._task.executed.connect(self._finish)
        project.cleared.connect(self.feedback.cancel)
        QgsApplication.taskManager().addTask(self._task)

    def abort(self) -> None:
        """Cancel the run, and wait for its thread, which must not outlive the plugin's provider."""
        self.feedback.cancel()
        if self._task.isActive():
            self._task.waitForFinished()

    def _finish(self, succeeded: bool, results: dict[str, str]) -> None:
        self.deleteLater()
        if self.feedback.isCanceled():
            self.stopped.emit("")
        elif not succeeded:
            self.stopped.emit(" ".join(self.feedback.messages))
        else:
            layer = cast(QgsVectorLayer, self._context.takeResultLayer(results["OUTPUT"]))
            if not matches_preview(layer, self._shown):
                self.differed.emit(self._shown)
                return
            layer.setName(self._path.stem)
            record_origin(layer, self._path)
            style_named_points(layer)
            mark_result(layer)
            self._project.addMapLayer(layer)
            self.succeeded.emit(layer, self.feedback.messages)
