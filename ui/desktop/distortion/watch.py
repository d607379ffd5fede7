"""Listens to the algorithms' announcements. This loads with QGIS, so it imports the work on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsLayerTreeNode, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, Qt, pyqtSlot

from ...distortion.stacking import projection_of
from ...processing.announcements import announcements

if TYPE_CHECKING:
    from .new_results import NewResults


class ResultWatch(QObject):
    """Hands each new or ticked distortion map and each designed CRS to `NewResults`, in the main thread."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface
        self._results: NewResults | None = None
        # Queued even from the main thread: QGIS first gives a new project its CRS and its extent.
        queued = Qt.ConnectionType.QueuedConnection
        announcements.map_loaded.connect(self._show_map, queued)  # type: ignore[call-arg,arg-type]
        announcements.crs_designed.connect(self._offer_crs, queued)  # type: ignore[call-arg,arg-type]
        QgsProject.instance().layerTreeRoot().visibilityChanged.connect(self._offer_map)

    def discard(self) -> None:
        """Withdraw any offer, before the plugin is unloaded."""
        QgsProject.instance().layerTreeRoot().visibilityChanged.disconnect(self._offer_map)
        if self._results:
            self._results.withdraw_offer()

    @pyqtSlot(str, str, str)
    def _show_map(self, layer_id: str, name: str, wkt: str) -> None:
        self._new_results().show_map(layer_id, name, wkt)

    def _offer_map(self, node: QgsLayerTreeNode) -> None:
        if projection_of(node):
            self._new_results().offer_ticked_map(node)

    @pyqtSlot(str)
    def _offer_crs(self, wkt: str) -> None:
        self._new_results().offer_designed_crs(wkt)

    def _new_results(self) -> NewResults:
        from .new_results import NewResults

        self._results = self._results or NewResults(self._iface)
        return self._results
