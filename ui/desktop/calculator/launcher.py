"""Opens and closes the calculator. This module loads with QGIS, so it imports the dock only on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from qgis.core import QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QMainWindow

from ....core.messages import tr
from ...resources import icon

if TYPE_CHECKING:
    from .dock import CalculatorDock


class CalculatorAction(QAction):
    """The calculator's entry in the menu and the toolbar. It owns the dock, which closing only hides."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(icon("calculator"), tr("Coordinate calculator"), iface.mainWindow())
        self.setToolTip(tr("Canevas calculator: convert a coordinate that you paste, type or click"))
        self.setCheckable(True)
        self._iface = iface
        self.dock: CalculatorDock | None = None
        self.triggered.connect(self._toggle)

    def discard(self) -> None:
        """Delete the dock, with all that it has put on the map."""
        dock, self.dock = self.dock, None
        if dock is not None:
            dock.release()
            self._iface.removeDockWidget(dock)
            sip.delete(dock)

    def _toggle(self, *_: object) -> None:
        if self.dock is not None and self.dock.isUserVisible():
            self.dock.close()
            return
        if self.dock is None:
            from .dock import CalculatorDock

            self.dock = CalculatorDock(QgsProject.instance(), self._iface.mapCanvas())
            self.dock.visibilityChanged.connect(self.setChecked)
            self._iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock, raiseTab=True)
            window = cast(QMainWindow, self._iface.mainWindow())
            window.resizeDocks([self.dock], [self.dock.preferred_width], Qt.Orientation.Horizontal)
        self.dock.setUserVisible(True)
        self.setChecked(True)
        self.dock.await_coordinate()
