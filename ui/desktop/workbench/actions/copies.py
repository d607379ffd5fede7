"""Transformed copies of layers, made by the algorithms in the background and added to the project."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsProcessing,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .....core.messages import tr
from ....bindings.gdal_calls import open_raster
from ...feedback import WarningCollector
from ...notices import Notices
from ...ownership import keep_for
from ...transformed_copies import add_copy, copy_name


class LayerCopy:
    """The task that transforms one layer, with its context and feedback, which must outlive the task."""

    def __init__(
        self, layer: QgsMapLayer, transformation: Path, crs: QgsCoordinateReferenceSystem, project: QgsProject
    ) -> None:
        self.title = copy_name(layer.name())
        self.warnings = WarningCollector()
        self._style = QgsMapLayerStyle()
        self._style.readFromLayer(layer)
        self._context = QgsProcessingContext()
        self._context.setProject(project)
        key = "applytoraster" if isinstance(layer, QgsRasterLayer) else "applytransformation"
        algorithm = QgsApplication.processingRegistry().algorithmById(f"canevas:{key}")
        parameters = {
            "INPUT": layer.id(),
            "TRANSFORMATION": str(transformation),
            "TARGET_CRS": crs if crs.isValid() else None,
            "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT,
        }
        self.task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self.warnings)
        self.task.setDependentLayers([layer])

    def layer(self, output: str) -> QgsMapLayer:
        """The task's output layer, with the original's style, but its own CRS and alpha band."""
        layer = self._context.takeResultLayer(output)
        if layer is None:
            layer = QgsRasterLayer(output)
        crs = layer.crs()
        self._style.writeToLayer(layer)
        layer.setCrs(crs)
        if isinstance(layer, QgsRasterLayer):
            _use_alpha_band(layer)
        return layer


def _use_alpha_band(layer: QgsRasterLayer) -> None:
    """Draw with the alpha band that warping adds last, without which the corners would be black."""
    dataset = open_raster(layer.name(), layer.source())
    last = dataset.RasterCount
    if layer.renderer() and dataset.GetRasterBand(last).GetColorInterpretation() == gdal.GCI_AlphaBand:
        layer.renderer().setAlphaBand(last)


class LayerCopies(QObject):
    """Runs the tasks that transform layers, and adds their outputs to the project."""

    started = pyqtSignal()
    added = pyqtSignal(QgsMapLayer)

    def __init__(self, project: QgsProject, notices: Notices, parent: QObject) -> None:
        super().__init__(parent)
        self._project, self._notices = project, notices
        self.running: list[LayerCopy] = []
        project.cleared.connect(self.cancel)

    def make(self, layer: QgsMapLayer, transformation: Path, crs: QgsCoordinateReferenceSystem) -> None:
        """Start a copy of `layer` by a transformation file, in `crs` if it is valid, or else in the fit's."""
        copy = LayerCopy(layer, transformation, crs, self._project)
        self.running.append(copy)
        copy.task.executed.connect(partial(self._finish, copy))
        keep_for(copy.task, copy)
        QgsApplication.taskManager().addTask(copy.task)
        self.started.emit()

    def cancel(self) -> None:
        """Cancel every running copy."""
        for copy in list(self.running):
            copy.warnings.cancel()

    def _finish(self, copy: LayerCopy, succeeded: bool, results: dict[str, str]) -> None:
        self.running.remove(copy)
        if copy.warnings.isCanceled():
            return
        if succeeded:
            layer = copy.layer(results["OUTPUT"])
            add_copy(layer, copy.title, self._project)
            self.added.emit(layer)
        for message in copy.warnings.messages:
            self._notices.warn(tr("{layer}: {message}", layer=copy.title, message=message))
