"""`WrapperFactory`: how Canevas gives a Processing parameter a widget of its own."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterDefinition
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsGui, QgsProcessingGui


class WrapperFactory:
    """What Processing calls for a parameter's widget wrapper. It accepts only a class for that.

    The modeler keeps QGIS's own widget, since a model belongs to no project and so has no fits to offer.
    """

    def __new__(cls, parameter: QgsProcessingParameterDefinition, dialog: Any, *_: object) -> Any:
        kind, types = type(dialog).__name__, QgsProcessingGui.WidgetType  # as Processing tells dialogs apart
        wrapper: Any
        if kind == "ModelerParametersDialog":
            wrapper = QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context
            )
        else:
            wrapper = cls.create(parameter, types.Batch if kind == "BatchAlgorithmDialog" else types.Standard)
        wrapper.setDialog(dialog)
        return wrapper

    @staticmethod
    def create(
        parameter: QgsProcessingParameterDefinition, widget_type: Any
    ) -> QgsAbstractProcessingParameterWidgetWrapper:
        """The wrapper for an ordinary or a batch dialog. It is QGIS's own unless a subclass makes another.

        `widget_type` is a `QgsProcessingGui.WidgetType`, which later versions of QGIS moved to `Qgis`.
        """
        return QgsGui.processingGuiRegistry().createParameterWidgetWrapper(parameter, widget_type)
