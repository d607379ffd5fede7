"""Keeps the dock tall enough for its table of points, among QGIS's other docks."""

from __future__ import annotations

from typing import cast

from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QMainWindow

_NEEDED_LINES = 32  # of text; they leave about eight rows for the table


class DockSpace(QObject):
    """Turns a dock that opens above or below the workbench into a tab beside it, if both do not fit.

    It acts only as a dock opens, so the user can still drag the docks into any arrangement.
    """

    def __init__(self, dock: QDockWidget, window: QMainWindow) -> None:
        super().__init__(dock)
        self._dock, self._window = dock, window
        self._opened = dock
        self._timer = QTimer(self)  # the window lays its docks out later
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._make_room)
        for other in self._docks():
            other.toggleViewAction().toggled.connect(self._note_opened)
        self._timer.start()

    def _docks(self) -> list[QDockWidget]:
        return cast("list[QDockWidget]", self._window.findChildren(QDockWidget))

    def _note_opened(self, is_open: bool) -> None:
        action = self.sender()
        opened = action.parent() if action else None
        if is_open and isinstance(opened, QDockWidget):
            self._opened = opened
            self._timer.start()

    def _make_room(self) -> None:
        dock, window = self._dock, self._window
        if dock.isFloating() or dock.height() >= _NEEDED_LINES * dock.fontMetrics().lineSpacing():
            return
        tabs = [dock, *window.tabifiedDockWidgets(dock)]
        stacked = [
            other
            for other in self._docks()
            if other not in tabs
            and other.isVisible()
            and not other.isFloating()
            and window.dockWidgetArea(other) == window.dockWidgetArea(dock)
        ]
        for other in stacked:
            window.tabifyDockWidget(dock, other)
        if stacked:
            (self._opened if self._opened in stacked else dock).raise_()
