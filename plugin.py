"""The plugin's life cycle."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsApplication

from .ui.expressions.registration import ExpressionFunctions
from .ui.processing.provider import Provider
from .ui.translation import choose_language

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .ui.desktop.menus import Menus


class CanevasPlugin:
    def __init__(self, iface: QgisInterface) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.functions: ExpressionFunctions | None = None
        self.menus: Menus | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            choose_language(QgsApplication.locale())
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            self.provider.refreshAlgorithms()  # now with its models
            self.functions = ExpressionFunctions()

    def initGui(self) -> None:
        # Imported here because qgis_process has no use for widgets.
        from .ui.desktop.menus import Menus

        self.initProcessing()
        self.menus = Menus(self.iface)

    def unload(self) -> None:
        if self.menus is not None:
            self.menus.remove()
        if self.functions is not None:
            self.functions.remove()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = self.functions = self.menus = None
