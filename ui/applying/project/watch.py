"""Extends the project's fits to each CRS that comes into it. This loads with QGIS, and so imports little."""

from __future__ import annotations

from qgis.core import Qgis, QgsMapLayer, QgsMessageLog, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt

from ....core.errors import CanevasError
from .entry import ENTRY


class ProjectWatch(QObject):
    """Follows a project's layers and CRS. Qt undoes its connections when it is deleted."""

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project = project
        project.layersAdded.connect(self._follow)
        project.crsChanged.connect(self._extend)
        # Queued, since QGIS also emits it half-way through clearing or reading a project.
        queued = Qt.ConnectionType.QueuedConnection
        project.transformContextChanged.connect(self._extend, queued)  # type: ignore[call-arg]
        self._follow(list(project.mapLayers().values()))

    def _follow(self, layers: list[QgsMapLayer]) -> None:
        for layer in layers:
            layer.crsChanged.connect(self._extend)
        self._extend()

    def _extend(self) -> None:
        # A queued call may arrive after qgis_process has deleted its project.
        if sip.isdeleted(self._project) or not self._project.readEntry(*ENTRY)[0]:
            return
        from ...listener import Listener
        from .transformations import ProjectTransformations, crss_of

        try:
            current = ProjectTransformations.of(self._project)
            extended = current.extended(crss_of(self._project), Listener(on_warning=_log))
        except CanevasError as error:
            return _log(str(error))
        if extended.fits != current.fits or extended.operations != self._project.transformContext():
            was_dirty = self._project.isDirty()
            extended.commit(self._project)
            if current.version == 1:  # it is extended at each opening, so nothing needs saving
                self._project.setDirty(was_dirty)


def _log(message: str) -> None:
    QgsMessageLog.logMessage(message, "Canevas", Qgis.MessageLevel.Warning)
