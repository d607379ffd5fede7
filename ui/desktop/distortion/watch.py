"""Listens to the algorithms' announcements. This loads with QGIS, so it imports the work on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, Qt, pyqtSlot

from ...processing.announcements import announcements

if TYPE_CHECKING:
    from .new_results import NewResults


class ResultWatch(QObject):
    """Hands each new distortion map and each designed CRS to `NewResults`, in the main thread."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface
        self._results: NewResults | None = None
        # Queued even from the main thread: QGIS first gives a new project its CRS and its extent.
        queued = Qt.ConnectionType.QueuedConnection
        announcements.map_loaded.connect(self._show_map, queued)  # type: ignore[call-arg,arg-type]
        announcements.crs_designed.connect(self._offer_crs, queued)  # type: ignore[call-arg,arg-type]

    def discard(self) -> None:
        """Withdraw any offer, before the plugin is unloaded."""
        if self._results:
            self._results.withdraw_offer()

    @pyqtSlot(str, str, str)
    def _show_map(self, layer_id: str, name: str, wkt: str) -> None:
        self._new_results().show_map(layer_id, name, wkt)

    @pyqtSlot(str)
    def _offer_crs(self, wkt: str) -> None:
        self._new_results().offer_designed_crs(wkt)

    def _new_results(self) -> NewResults:
        from .new_results import NewResults

        self._results = self._results or NewResults(self._iface)
        return self._results
