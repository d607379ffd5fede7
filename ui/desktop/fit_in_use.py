"""The status-bar button that names the project's fits. It also redraws the map when they change."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import TYPE_CHECKING

from qgis.core import QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMenu, QToolButton

from ...core.messages import tr
from ..applying.project.entry import ENTRY
from ..resources import icon
from .notices import Notices

if TYPE_CHECKING:
    from ..applying.project.transformations import FitInUse


class FitInUseButton(QToolButton):
    """The button, hidden while the project uses no fit. Its menu removes a fit from the project."""

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface
        self._project = QgsProject.instance()
        self._notices = Notices(iface.messageBar())
        self.setObjectName("CanevasFitInUse")
        self.setIcon(icon())
        self.setText(tr("Fit in use"))
        self.setAutoRaise(True)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._menu = QMenu(self)
        self._menu.aboutToShow.connect(self._fill_menu)
        self.setMenu(self._menu)
        iface.statusBarIface().addPermanentWidget(self)
        self._project.transformContextChanged.connect(self._redraw)
        for signal in (self._project.transformContextChanged, self._project.cleared, iface.projectRead):
            signal.connect(self._show_fits)
        self._show_fits()

    def _redraw(self) -> None:
        """Redraw every map. QGIS would go on drawing from its cache."""
        for canvas in self._iface.mapCanvases():
            canvas.redrawAllLayers()

    def _show_fits(self) -> None:
        names = [escape(fit.name) for fit in self._fits()]
        self.setVisible(bool(names))
        self.setToolTip("<br>".join([f"<b>{tr('The project draws and reprojects with:')}</b>", *names]))

    def _fill_menu(self) -> None:
        self._menu.clear()
        for fit in self._fits():
            self._menu.addAction(icon("transformations"), fit.name.replace("&", "&&")).setEnabled(False)
            self._menu.addAction(tr("Stop using it")).triggered.connect(partial(self._stop, fit))
            self._menu.addSeparator()

    def _fits(self) -> tuple[FitInUse, ...]:
        if self._project.readEntry(*ENTRY)[0]:
            from ..applying.project.transformations import ProjectTransformations

            with self._notices.showing_errors():
                return ProjectTransformations.of(self._project).fits
        return ()

    def _stop(self, fit: FitInUse, *_: object) -> None:
        from ..applying.project.transformations import ProjectTransformations

        with self._notices.showing_errors():
            ProjectTransformations.of(self._project).without(fit).commit(self._project)
            self._notices.confirm(tr("The project draws as it did before the fit."))
