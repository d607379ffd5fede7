"""The status-bar button that names the fit that QGIS draws with. It loads with QGIS, so it imports little."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING

from qgis.core import QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtWidgets import QToolButton

from ....core.errors import CanevasError
from ....core.messages import listing, tr
from ...applying.project.entry import ENTRY
from ...resources import icon
from ..notices import Notices

if TYPE_CHECKING:
    from ...applying.project.fit import FitInUse
    from .fit_list import FitList
    from .layer_warnings import LayerWarnings

_NAME_WIDTH = 36  # characters


class FitInUseButton(QToolButton):
    """The button, hidden while the project has no fit. It opens the list of the fits.

    When the drawn fit changes, by whatever means, it redraws the maps and tells the user.
    """

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface
        self._project = QgsProject.instance()
        self._notices = Notices(iface.messageBar())
        self.list: FitList | None = None
        self._layer_warnings: LayerWarnings | None = None
        self._fits: tuple[FitInUse, ...] = ()
        self._drawn: list[FitInUse] = []
        self._announced: list[FitInUse] = []  # the drawn fits that the user knows of
        # Closing or opening a project changes its operations too, and says so only afterwards.
        self._announcement = QTimer(self)
        self._announcement.setSingleShot(True)
        self._announcement.timeout.connect(self._announce)
        self.setObjectName("CanevasFitInUse")
        self.setIcon(icon())
        self.setAutoRaise(True)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.clicked.connect(self.open_list)
        iface.statusBarIface().addPermanentWidget(self)
        self._project.transformContextChanged.connect(self._follow_change)
        self._project.cleared.connect(self._follow_new_project)
        self._project.readProject.connect(self._follow_new_project)
        self._follow_new_project()

    def open_list(self, *_: object) -> None:
        """Show the list of the project's fits."""
        from .fit_list import FitList

        if self.list is None:
            self.list = FitList(self._project, self._iface.mapCanvas(), self._iface.mainWindow())
            # Above the button, it hides less of the map than in the middle of the window.
            corner = self.mapToGlobal(self.rect().topRight()) - self.list.rect().bottomRight()
            self.list.move(corner - QPoint(0, 2 * self.height()))
        self.list.show()
        self.list.raise_()
        self.list.activateWindow()

    def discard(self) -> None:
        """Close and delete the list, if it has been opened, and the indicators in the layer tree."""
        if self._layer_warnings is not None:
            self._layer_warnings.discard()
            self._layer_warnings = None
        if self.list is not None:
            self.list.close()
            sip.delete(self.list)
            self.list = None

    def _follow_change(self) -> None:
        for canvas in self._iface.mapCanvases():
            canvas.redrawAllLayers()  # QGIS would go on drawing from its cache
        self._read_fits()
        self._show_fits()
        self._announcement.start(0)

    def _follow_new_project(self, *_: object) -> None:
        if self.list is not None:
            self.list.close()
        self._read_fits()
        self._show_fits()
        self._announced = self._drawn

    def _read_fits(self) -> None:
        self._fits, self._drawn = (), []
        if self._project.readEntry(*ENTRY)[0]:
            from ...applying.project.transformations import ProjectTransformations

            try:
                transformations = ProjectTransformations.of(self._project)
            except CanevasError as error:
                return self._notices.warn(str(error))
            self._fits = transformations.fits
            self._drawn = [fit for fit in self._fits if transformations.is_drawn(fit)]

    def _show_fits(self) -> None:
        if len(self._fits) > 1 and self._layer_warnings is None:
            from .layer_warnings import LayerWarnings

            self._layer_warnings = LayerWarnings(self._iface, self._project)
        self.setVisible(bool(self._fits))
        self.setText(self._label().replace("&", "&&"))
        others = [fit for fit in self._fits if fit not in self._drawn]
        lines = []
        for heading, fits in (
            (tr("QGIS draws and exports with:"), self._drawn),
            (tr("The project's other fits:"), others),
        ):
            if fits:
                lines += [f"<b>{heading}</b>", *(escape(fit.name) for fit in fits)]
        self.setToolTip("<br>".join([*lines, tr("Click to open the list of the project's fits.")]))

    def _label(self) -> str:
        if not self._drawn:
            return tr("Fits: {count}", count=len(self._fits))
        metrics = self.fontMetrics()
        width = _NAME_WIDTH * metrics.averageCharWidth()
        name = metrics.elidedText(self._drawn[-1].name, Qt.TextElideMode.ElideRight, width)
        return name if len(self._fits) == 1 else f"{name} (+{len(self._fits) - 1})"

    def _announce(self) -> None:
        if not self._project.isDirty():  # it is still being read
            return
        before, self._announced = self._announced, self._drawn
        started, stopped = _absent_from(before, self._drawn), _absent_from(self._drawn, before)
        displaced = [fit for fit in stopped if not _absent_from(self._fits, [fit])]
        if started and displaced:
            self._notices.inform(
                tr(
                    "QGIS now draws and exports with {new}, in place of {old}. Canevas's algorithms still "
                    "take the fit whose area holds the data. To switch, click the fit's name in the status "
                    "bar.",
                    new=_names(started),
                    old=_names(displaced),
                )
            )
        elif started and not self._notices.is_warning():  # it would hide what is wrong with the new fit
            self._notices.confirm(tr("QGIS now draws and exports with {new}.", new=_names(started)))
        elif stopped and not started:
            self._notices.inform(tr("QGIS no longer draws or exports with {old}.", old=_names(stopped)))


def _absent_from(known: Sequence[FitInUse], fits: Sequence[FitInUse]) -> list[FitInUse]:
    """The `fits` whose transformation is not among the `known` ones, under any name."""
    return [fit for fit in fits if all(fit.transformation != other.transformation for other in known)]


def _names(fits: Sequence[FitInUse]) -> str:
    return listing([tr("“{name}”", name=fit.name) for fit in fits], 3)
