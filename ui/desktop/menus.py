"""The Canevas menu, and the submenu of a right-click on a layer. What they do loads on first use."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from qgis.core import QgsApplication, QgsMapLayerType
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QDialog, QMenu

from ...core.messages import tr
from ..resources import icon

if TYPE_CHECKING:
    from .offers import Offer


class Menus:
    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._dialogs: list[QDialog] = []
        self._main = self._menu()
        self._main.addAction(tr("Open the sample project")).triggered.connect(self._open_sample)
        iface.pluginMenu().addMenu(self._main)
        self._on_layers = [self._menu(), self._menu()]
        for menu, kind in zip(self._on_layers, (QgsMapLayerType.VectorLayer, QgsMapLayerType.RasterLayer)):
            menu.aboutToShow.connect(partial(self._fill, menu))
            iface.addCustomActionForLayerType(menu.menuAction(), "", kind, True)

    def remove(self) -> None:
        self._iface.pluginMenu().removeAction(self._main.menuAction())
        for menu in self._on_layers:
            self._iface.removeCustomActionForLayerType(menu.menuAction())
        for dialog in self._dialogs:
            if not sip.isdeleted(dialog):
                dialog.close()
        for menu in (self._main, *self._on_layers):
            sip.delete(menu)

    def _menu(self) -> QMenu:
        menu = QMenu("Canevas", self._iface.mainWindow())
        menu.setIcon(icon())
        return menu

    def _open_sample(self, *_: object) -> None:
        from .sample import open_sample

        open_sample(self._iface)

    def _fill(self, menu: QMenu) -> None:
        from .offers import offers

        menu.clear()
        for offer in offers(self._iface.activeLayer()):
            algorithm = QgsApplication.processingRegistry().algorithmById(offer.algorithm)
            action = menu.addAction(algorithm.icon(), f"{offer.title or algorithm.displayName()}…")
            action.setData(offer.algorithm)
            action.triggered.connect(partial(self._open, offer))
        if menu.isEmpty():
            menu.addAction(tr("Nothing suits this layer")).setEnabled(False)

    def _open(self, offer: Offer, *_: object) -> None:
        import processing  # a plugin too, which may load after this one

        dialog = processing.createAlgorithmDialog(offer.algorithm, offer.parameters())
        self._dialogs = [*(other for other in self._dialogs if not sip.isdeleted(other)), dialog]
        dialog.show()
