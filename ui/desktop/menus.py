"""The Canevas menu, its buttons, and the submenu of a layer's right-click.

This loads with QGIS, so each action imports its work on first use.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Callable

from qgis.core import QgsApplication, QgsMapLayerType, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QDialog, QMenu

from ...core.messages import tr
from ..manual import CONTENTS
from ..processing.models import MODELS
from ..resources import icon
from .calculator.launcher import CalculatorAction
from .designer import DesignerAction, open_in_designer
from .distortion.watch import ResultWatch
from .fits.button import FitInUseButton
from .help import open_help
from .keeping.watch import KeepWatch
from .notices import Notices
from .workbench.launcher import Launcher

if TYPE_CHECKING:
    from .importing.dialog import ImportDialog

_MAIN_JOBS = "reproject", "estimatedatum", "tissot", "distortionraster"
_POINT_TOOLS = "findcrs", "addcoordinates"
_NETWORK_TOOLS = "importobservations", "adjustnetwork"
_PROJECTION_TOOLS = "distortionmap", "formulaprojection"


class Menus:
    """All that Canevas adds to QGIS's window."""

    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._dialogs: list[QDialog] = []
        self._imports: list[ImportDialog] = []
        self._main = self._menu()
        self.launcher = Launcher(iface, self._open_dialog)
        self.fit_in_use = FitInUseButton(iface)
        self._result_watch = ResultWatch(iface)
        self.keep_watch = KeepWatch(iface)
        self._designer = DesignerAction()
        self._add_algorithms(_MAIN_JOBS)
        self._main.addSeparator()
        self.workbench = self._main.addAction(icon(), tr("Workbench"))
        self.workbench.setToolTip(tr("Canevas workbench: fit a transformation to two layers of points"))
        self.workbench.setCheckable(True)
        self.workbench.setChecked(self.launcher.dock is not None)
        self.workbench.triggered.connect(self.launcher.toggle)
        self.launcher.toggled.connect(self.workbench.setChecked)
        iface.addToolBarIcon(self.workbench)
        self.calculator = CalculatorAction(iface)
        self._main.addAction(self.calculator)
        iface.addToolBarIcon(self.calculator)
        self._main.addSeparator()
        importer = self._main.addAction(icon("algorithms/importpoints"), tr("Import a list of points…"))
        importer.triggered.connect(lambda: self._import_list(""))
        self.launcher.import_requested.connect(self._import_list)
        self._add_algorithms(_POINT_TOOLS)
        self._main.addSeparator()
        self._add_algorithms(_NETWORK_TOOLS)
        self._main.addSeparator()
        self._add_algorithms(_PROJECTION_TOOLS)
        self._add_algorithm(self._main, "canevas:designprojection", self._area_to_design_for)
        self._main.addSeparator()
        self._add_models()
        self._main.addAction(tr("Manual")).triggered.connect(lambda: open_help(CONTENTS))
        self._main.addAction(tr("Open the sample project")).triggered.connect(self._open_sample)
        iface.pluginMenu().addMenu(self._main)
        self._on_layers = [self._menu(), self._menu()]
        for menu, kind in zip(self._on_layers, (QgsMapLayerType.VectorLayer, QgsMapLayerType.RasterLayer)):
            menu.aboutToShow.connect(partial(self._fill, menu))
            iface.addCustomActionForLayerType(menu.menuAction(), "", kind, True)

    def remove(self) -> None:
        """Take it all out of the window, and close the dialogs that it opened."""
        self._designer.discard()
        self.launcher.discard()
        self.fit_in_use.discard()
        self._result_watch.discard()
        self._iface.statusBarIface().removeWidget(self.fit_in_use)
        self._iface.removeToolBarIcon(self.workbench)
        self._iface.removeToolBarIcon(self.calculator)
        self.calculator.discard()
        self._iface.pluginMenu().removeAction(self._main.menuAction())
        for menu in self._on_layers:
            self._iface.removeCustomActionForLayerType(menu.menuAction())
        for preview in self._imports:
            if not sip.isdeleted(preview):
                preview.discard()
        for dialog in self._dialogs:
            if not sip.isdeleted(dialog):
                dialog.close()
        for part in (
            self._main,
            self.calculator,
            *self._on_layers,
            self.fit_in_use,
            self._result_watch,
            self.keep_watch,
            self.launcher,
        ):
            sip.delete(part)

    def _menu(self) -> QMenu:
        menu = QMenu("Canevas", self._iface.mainWindow())
        menu.setIcon(icon())
        return menu

    def _open_sample(self, *_: object) -> None:
        from .sample import open_sample

        open_sample(self._iface)

    def _area_to_design_for(self) -> dict[str, object]:
        from .offers import area_to_design_for

        return area_to_design_for(self._iface.activeLayer())

    def _import_list(self, path: str) -> None:
        from .importing.dialog import ImportDialog

        iface = self._iface
        notices = Notices(iface.messageBar())
        dialog = ImportDialog(QgsProject.instance(), iface.mapCanvas(), notices, iface.mainWindow())
        self._imports = [*(other for other in self._imports if not sip.isdeleted(other)), dialog]
        dialog.start(path)

    def _fill(self, menu: QMenu) -> None:
        from .likely_pairing import can_be_source
        from .offers import offers

        layer = self._iface.activeLayer()
        menu.clear()
        if can_be_source(layer):
            action = menu.addAction(icon(), tr("Fit in the workbench"))
            action.triggered.connect(lambda _: self.launcher.open_on(self._iface.activeLayer(), force=True))
            menu.addSeparator()
        for offer in offers(layer):
            self._add_algorithm(menu, offer.algorithm, offer.parameters, offer.title)
        if menu.isEmpty():
            menu.addAction(tr("No tool applies to this layer")).setEnabled(False)

    def _add_models(self) -> None:
        menu = self._main.addMenu(tr("Open a model in the designer"))
        for model in MODELS:
            title = QgsApplication.processingRegistry().algorithmById(f"canevas:{model.key}").displayName()
            menu.addAction(title).triggered.connect(lambda _, model=model: open_in_designer(model))

    def _add_algorithms(self, keys: tuple[str, ...]) -> None:
        for key in keys:
            self._add_algorithm(self._main, f"canevas:{key}", dict)

    def _add_algorithm(
        self, menu: QMenu, algorithm_id: str, parameters: Callable[[], dict[str, object]], title: str = ""
    ) -> None:
        algorithm = QgsApplication.processingRegistry().algorithmById(algorithm_id)
        action = menu.addAction(algorithm.icon(), f"{title or algorithm.displayName()}…")
        action.setData(algorithm_id)
        if algorithm_id == "canevas:findcrs":
            action.triggered.connect(lambda _: self._find_crs())
        else:
            action.triggered.connect(lambda _: self._open_dialog(algorithm_id, parameters()))

    def _find_crs(self) -> None:
        from .find_crs.dialog import FindCrsDialog

        layer = self._iface.activeLayer()
        if isinstance(layer, QgsVectorLayer):
            with Notices(self._iface.messageBar()).showing_errors():
                self._show(FindCrsDialog(self._iface, layer, self._open_dialog))
        else:
            self._open_dialog("canevas:findcrs", {})

    def _open_dialog(self, algorithm: str, parameters: dict[str, object]) -> None:
        import processing  # a plugin too, which may load after this one

        self._show(processing.createAlgorithmDialog(algorithm, parameters))

    def _show(self, dialog: QDialog) -> None:
        self._dialogs = [other for other in self._dialogs if not sip.isdeleted(other)]
        self._dialogs.append(dialog)
        dialog.show()
