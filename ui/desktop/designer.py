"""Opening a shipped model in QGIS's model designer, from the Canevas menu or from the toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingAlgorithm
from qgis.PyQt.QtGui import QIcon

from ...core.messages import tr
from ..processing.models import MODELS, ShippedModel


def open_in_designer(model: type[ShippedModel]) -> None:
    """Open a copy of the model, which the user may change and save as a model of their own."""
    from processing.modeler.ModelerDialog import ModelerDialog

    ModelerDialog.create(model().editable_copy()).show()


class DesignerAction:
    """The entry in the toolbox's right-click menu. QGIS's own “Edit Model” serves only the user's models.

    It has the interface of Processing's `ContextAction`. Processing is a plugin too, and is imported late.
    """

    is_separator = False

    def __init__(self) -> None:
        from processing.gui.ProviderActions import ProviderContextMenuActions

        self._clicked = ""  # the id of the algorithm under the mouse
        self.name = tr("Open a copy in the model designer…")
        ProviderContextMenuActions.registerProviderContextMenuActions([self])

    def discard(self) -> None:
        """Take it out of the toolbox."""
        from processing.gui.ProviderActions import ProviderContextMenuActions

        if self in ProviderContextMenuActions.actions:
            ProviderContextMenuActions.deregisterProviderContextMenuActions([self])

    def setData(self, item: object, toolbox: object) -> None:
        self._clicked = item.id() if isinstance(item, QgsProcessingAlgorithm) else ""

    def icon(self) -> QIcon:
        return QIcon()

    def isEnabled(self) -> bool:
        return self._model() is not None

    def execute(self) -> None:
        if model := self._model():
            open_in_designer(model)

    def _model(self) -> type[ShippedModel] | None:
        return next((model for model in MODELS if self._clicked == f"canevas:{model.key}"), None)
