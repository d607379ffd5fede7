"""Listens to the project. This loads with QGIS, so it imports the work on first use."""

from __future__ import annotations

import inspect
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject

from ....core.messages import listing, tr
from ...applying.project.entry import ENTRY
from ...layers.temporary import is_empty_in_memory, is_marked, is_temporary, is_temporary_file, mark_result
from ...processing.recent import last_transformation
from ..notices import Notices


class KeepWatch(QObject):
    """Offers to keep temporary results as the project is saved, and names those lost when it is opened."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface
        self._project = QgsProject.instance()
        self._notices = Notices(iface.messageBar())
        self._declined: set[str] = set()  # the results that the user chose to leave temporary
        self._settled_file: str | None = None  # a transformation file that was made for another project
        # QGIS emits this before it writes the layers, so the same save records their new sources.
        self._project.writeProject.connect(self._before_saving)
        self._project.cleared.connect(self._forget)
        iface.projectRead.connect(self._name_lost_layers)

    def _before_saving(self, *_: object) -> None:
        # A script or a plugin that saves the project must not be held up by a question.
        frame = inspect.currentframe()
        self.offer(may_ask=frame is not None and frame.f_back is None)

    def offer(self, may_ask: bool) -> None:
        """Ask whether to keep the temporary results, if there are any, or else only warn of them."""
        for layer in self._marked_layers():
            if layer.isValid():  # the user may have made it permanent
                mark_result(layer)
        layers = [layer for layer in self._marked_layers() if not _is_lost(layer) and is_temporary(layer)]
        last = last_transformation()
        files = [Path(last)] if last and last != self._settled_file and is_temporary_file(Path(last)) else []
        if not (layers or files or self._project.readEntry(*ENTRY)[0]):
            return
        from .offer import KeepOffer

        offer = KeepOffer(self._project, layers, files, self._notices, self._iface.mainWindow())
        if not may_ask or offer.keys <= self._declined:
            offer.warn()
        elif not offer.ask():
            self._declined |= offer.keys

    def _forget(self) -> None:
        self._declined.clear()
        self._settled_file = last_transformation()

    def _name_lost_layers(self) -> None:
        if lost := [f"“{layer.name()}”" for layer in self._marked_layers() if _is_lost(layer)]:
            self._notices.warn(
                tr(
                    "These layers are empty because they were temporary: {layers}. Import or compute them "
                    "again, and keep them when you save the project.",
                    layers=listing(lost),
                )
            )

    def _marked_layers(self) -> list[QgsMapLayer]:
        return [layer for layer in self._project.mapLayers().values() if is_marked(layer)]


def _is_lost(layer: QgsMapLayer) -> bool:
    return is_empty_in_memory(layer) or not layer.isValid()
