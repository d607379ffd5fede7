"""The widget of the parameter `COORDINATE_OPERATION`: empty, a fit of the project, or a published operation.

QGIS's own widget cannot be left empty. Untouched, it gives the first installed operation for the two CRSs,
wherever the data lies, which would override the project's fits. So it opens only on request.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsProcessingParameters,
    QgsProject,
    QgsRectangle,
)
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsCoordinateOperationWidget,
    QgsMapCanvas,
)
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...core.messages import tr
from ..crs.crs import Crs
from ..crs.fit_choice import box_nodes
from ..crs.operations.registry_operations import registry_operations_between
from .fits.menu import add_fit_actions
from .help import add_help
from .wrapper_factory import WrapperFactory


class OperationDialog(QDialog):
    """QGIS's own chooser of the operations between two CRSs, for data with this `extent`."""

    def __init__(
        self,
        source: QgsCoordinateReferenceSystem,
        target: QgsCoordinateReferenceSystem,
        extent: QgsRectangle,
        canvas: QgsMapCanvas | None,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Published operations"))
        self.chooser = QgsCoordinateOperationWidget()
        self.chooser.setShowMakeDefault(False)
        self.chooser.setShowFallbackOption(False)
        self.chooser.setSourceCrs(source)
        self.chooser.setDestinationCrs(target)
        if canvas:
            self.chooser.setMapCanvas(canvas)
        self._preselect(extent)
        self.chooser.operationDoubleClicked.connect(self.accept)
        buttons = QDialogButtonBox()
        buttons.addButton(QDialogButtonBox.StandardButton.Ok)
        buttons.addButton(QDialogButtonBox.StandardButton.Cancel)
        add_help(buttons, "docs/algorithms/coordinates.md")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(self.chooser)
        column.addWidget(buttons)
        self.resize(900, 560)

    def _preselect(self, extent: QgsRectangle) -> None:
        """Select the most accurate operation that covers the data, an installed one if there is any."""
        source = Crs.of(self.chooser.sourceCrs())
        if extent.isNull() or not source.is_supported or source.is_geocentric:
            return
        nodes = box_nodes(source, *extent.toRectF().getCoords())
        operations = registry_operations_between(self.chooser.sourceCrs(), self.chooser.destinationCrs())
        covering = [each for each in operations if not each.is_ballpark and each.area.contains(*nodes).all()]
        if covering:
            best = min(
                covering, key=lambda each: (not each.is_available, each.is_offshore, each.ranking_accuracy)
            )
            selection = self.chooser.selectedOperation()
            selection.proj = best.pipeline
            self.chooser.setSelectedOperation(selection)

    def operation(self) -> str:
        """The selected operation: its code, which holds for any CRSs on its datums, or else its pipeline."""
        pipeline = str(self.chooser.selectedOperation().proj)
        operations = registry_operations_between(
            self.chooser.sourceCrs(), self.chooser.destinationCrs(), superseded=True
        )
        codes = [each.code for each in operations]
        for each in operations:
            if (
                each.pipeline == pipeline
                and each.codes
                and not each.is_ballpark
                and codes.count(each.code) == 1
            ):
                return each.code
        return pipeline


class _Wrapper(QgsAbstractProcessingParameterWidgetWrapper):
    """A line of text beside a menu that fills it, in an ordinary or a batch dialog."""

    def createWrappedWidget(self, context: QgsProcessingContext) -> QWidget:
        """Make the widget. QGIS's own method would wrap it a second time, and crash some time later."""
        self._widget = self.createWidget()
        self.setWidgetValue(self.parameterDefinition().defaultValueForGui(), context)
        return self._widget

    def wrappedWidget(self) -> QWidget:
        return self._widget

    def createWidget(self) -> QWidget:
        self._wrappers: dict[str, QgsAbstractProcessingParameterWidgetWrapper] = {}
        self._text = QLineEdit()
        self._text.setPlaceholderText(tr("Automatic"))
        self._text.setClearButtonEnabled(True)
        self._text.textChanged.connect(self._tell_dialog)
        button = QToolButton()
        button.setObjectName("choose")
        button.setText(tr("Choose"))
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._menu = QMenu(button)
        self._menu.aboutToShow.connect(self._fill_menu)
        button.setMenu(self._menu)
        widget = QWidget()
        widget.setToolTip(self.parameterDefinition().toolTip())
        row = QHBoxLayout(widget)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._text, 1)
        row.addWidget(button)
        return widget

    def postInitialize(self, wrappers: Iterable[Any]) -> None:
        self._wrappers = {
            wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers if wrapper is not self
        }

    def setWidgetValue(self, value: object, context: QgsProcessingContext) -> None:
        self._text.setText(
            QgsProcessingParameters.parameterAsString(self.parameterDefinition(), value, context)
        )

    def widgetValue(self) -> str | None:
        return self._text.text() or None

    def _tell_dialog(self, _: str) -> None:
        self.widgetValueHasChanged.emit(self)

    def _fill_menu(self) -> None:
        self._menu.clear()
        self._menu.addAction(tr("Automatic")).triggered.connect(partial(self._write, ""))
        published = self._menu.addAction(tr("Published operations") + "…")
        published.triggered.connect(self._open_chooser)
        if not all(crs.isValid() for crs in self._inputs()[:2]):
            published.setText(tr("Published operations: choose the layer and the target CRS first"))
            published.setEnabled(False)
        self._menu.addSeparator()
        for action in add_fit_actions(self._menu):
            action.triggered.connect(partial(self._write, action.data()))

    def _write(self, text: str, *_: object) -> None:
        self._text.setText(text)

    def _inputs(self) -> tuple[QgsCoordinateReferenceSystem, QgsCoordinateReferenceSystem, QgsRectangle]:
        """The input layer's CRS, the target CRS and the layer's extent, as the dialog has them now."""
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        layer, crs = self._wrappers["INPUT"], self._wrappers["TARGET_CRS"]
        source = QgsProcessingParameters.parameterAsSource(
            layer.parameterDefinition(), layer.parameterValue(), context
        )
        target = QgsProcessingParameters.parameterAsCrs(
            crs.parameterDefinition(), crs.parameterValue(), context
        )
        if source is None:
            return QgsCoordinateReferenceSystem(), target, QgsRectangle()
        return source.sourceCrs(), target, source.sourceExtent()

    def _open_chooser(self, *_: object) -> None:
        dialog = OperationDialog(*self._inputs(), self.widgetContext().mapCanvas(), self._text)
        dialog.accepted.connect(lambda: self._write(dialog.operation()))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


class OperationWrapper(WrapperFactory):
    """Makes the widget of `COORDINATE_OPERATION`. The modeler keeps QGIS's, which starts empty there."""

    @staticmethod
    def create(
        parameter: QgsProcessingParameterDefinition, widget_type: Any
    ) -> QgsAbstractProcessingParameterWidgetWrapper:
        return _Wrapper(parameter, widget_type)
