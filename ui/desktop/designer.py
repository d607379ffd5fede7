"""Opening a shipped model in QGIS's model designer, from the Canevas menu or from the toolbox."""

from __future__ import annotations

from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from qgis.core import QgsProcessingAlgorithm

from ...core.messages import tr
from ..processing.models import MODELS, ShippedModel


def open_in_designer(model: type[ShippedModel]) -> None:
    """Open a copy of the model, which the user may change and save as a model of their own."""
    from processing.modeler.ModelerDialog import ModelerDialog

    ModelerDialog.create(model().editable_copy()).show()


class DesignerAction(ContextAction):  # type: ignore[misc]
    """The entry in the toolbox's right-click menu. QGIS's own “Edit Model” serves only the user's models."""

    def __init__(self) -> None:
        super().__init__()
        self.name = tr("Open a copy in the model designer…")
        ProviderContextMenuActions.registerProviderContextMenuActions([self])

    def discard(self) -> None:
        """Take it out of the toolbox."""
        if self in ProviderContextMenuActions.actions:
            ProviderContextMenuActions.deregisterProviderContextMenuActions([self])

    def isEnabled(self) -> bool:
        return self._model() is not None

    def execute(self) -> None:
        if model := self._model():
            open_in_designer(model)

    def _model(self) -> type[ShippedModel] | None:
        clicked = self.itemData.id() if isinstance(self.itemData, QgsProcessingAlgorithm) else ""
        return next((model for model in MODELS if clicked == f"canevas:{model.key}"), None)
