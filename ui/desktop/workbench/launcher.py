"""Opens and closes the dock. This module loads with QGIS, so it imports the dock only on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QMainWindow

from ..notices import Notices
from .dock_space import DockSpace
from .state import project_entries

if TYPE_CHECKING:
    from .dock import Dock
    from .widgets.buttons import OpenDialog


class Launcher(QObject):
    """Owns the dock, and reopens it with a project that was saved while it was open."""

    toggled = pyqtSignal(bool)
    import_requested = pyqtSignal(str)  # as the dock's

    def __init__(self, iface: QgisInterface, open_dialog: OpenDialog) -> None:
        super().__init__()
        self._iface, self._open_dialog = iface, open_dialog
        self._project = QgsProject.instance()
        self.dock: Dock | None = None
        iface.projectRead.connect(self._reopen)
        self._project.cleared.connect(self.discard)
        self._project.layersWillBeRemoved.connect(self._forget_layers)
        self._reopen()

    def open_on(self, layer: QgsMapLayer | None, force: bool = False) -> None:
        """Show the dock, starting from `layer`. `force` is explained in `Dock.start_from`."""
        self._show_dock().start_from(layer, force)

    def toggle(self, *_: object) -> None:
        """Close the dock if it is visible, and else open it on the active layer."""
        if self.dock is not None and self.dock.isUserVisible():
            self.dock.close()
        else:
            self.open_on(self._iface.activeLayer())

    def discard(self) -> None:
        """Delete the dock at once, without recording in the project that it was closed."""
        dock = self._detach_dock()
        if dock is not None:
            sip.delete(dock)

    def _reopen(self) -> None:
        if project_entries.read_shown(self._project):
            self._show_dock()

    def _forget_layers(self, ids: list[str]) -> None:
        if self.dock is None and not project_entries.is_empty(self._project):
            from .state.saved_setups import forget_layers

            forget_layers(self._project, ids)

    def _show_dock(self) -> Dock:
        from .dock import Dock

        iface = self._iface
        if self.dock is None:
            self.dock = Dock(self._project, iface.mapCanvas(), Notices(iface.messageBar()), self._open_dialog)
            self.dock.closed.connect(self._close)
            self.dock.import_requested.connect(self.import_requested)
            # It needs the whole height, so it shares a tab bar with the toolbox and its like.
            iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock, raiseTab=True)
            window = cast(QMainWindow, iface.mainWindow())
            window.resizeDocks([self.dock], [self.dock.preferred_width], Qt.Orientation.Horizontal)
            DockSpace(self.dock, window)
        self.dock.setUserVisible(True)
        self.toggled.emit(True)
        return self.dock

    def _close(self) -> None:
        project_entries.write_shown(self._project, False)
        dock = self._detach_dock()
        if dock is not None:
            dock.deleteLater()  # its own signal is still being sent

    def _detach_dock(self) -> Dock | None:
        dock, self.dock = self.dock, None
        if dock is not None:
            dock.release()
            self._iface.removeDockWidget(dock)
            self.toggled.emit(False)
        return dock
