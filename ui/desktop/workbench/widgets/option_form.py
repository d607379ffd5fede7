"""The options of a kind of fit, with the labels and the help of its algorithm's parameters."""

from __future__ import annotations

from functools import partial
from typing import Callable, NamedTuple

from qgis.core import (
    QgsMapLayerProxyModel,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)
from qgis.gui import QgsDoubleSpinBox, QgsFieldComboBox, QgsMapLayerComboBox, QgsScrollArea
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QFrame, QLabel, QLineEdit, QWidget

from .....core.messages import tr
from ..state.model import WorkbenchModel
from ..state.setup import Option
from .layer_form import shrinkable

_LONGEST, _STEP = 100_000.0, 0.01  # metres


class _Editor(NamedTuple):
    widget: QWidget
    show_setup: Callable[[], None]


class OptionForm(QgsScrollArea):
    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__()
        self._workbench = workbench
        self._algorithm = ""
        self.editors: dict[str, _Editor] = {}
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        workbench.setup_changed.connect(self._show_setup)

    def _show_setup(self) -> None:
        if self._algorithm != self._workbench.setup.algorithm:
            self._algorithm = self._workbench.setup.algorithm
            self._build()
        for widget, show_setup in self.editors.values():
            widget.blockSignals(True)
            show_setup()
            widget.blockSignals(False)

    def _build(self) -> None:
        kind, page = self._workbench.kind, QWidget()
        form = QFormLayout(page)
        form.setVerticalSpacing(3)
        self.editors = {}
        for name in kind.options:
            definition = kind.algorithm.parameterDefinition(name)
            editor = self.editors[name] = self._editor(definition)
            label = QLabel(definition.description())
            for widget in (label, editor.widget):
                widget.setToolTip(definition.help())
            form.addRow(label, editor.widget)
        self.setWidget(page)

    def _editor(self, definition: QgsProcessingParameterDefinition) -> _Editor:
        name = definition.name()
        if isinstance(definition, QgsProcessingParameterEnum):
            return self._choice(name, definition.options())
        if isinstance(definition, QgsProcessingParameterField):
            return self._field(name, ("SOURCE", "TARGET").index(definition.parentLayerParameterName()))
        if isinstance(definition, QgsProcessingParameterRasterLayer):
            return self._raster(name)
        if isinstance(definition, QgsProcessingParameterString):
            return self._text(name)
        return self._length(name)

    def _choice(self, name: str, choices: list[str]) -> _Editor:
        box = shrinkable(QComboBox())
        box.addItems(choices)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0))
        box.activated.connect(partial(self._set, name))
        return _Editor(box, lambda: box.setCurrentIndex(self._workbench.setup.choice(name)))

    def _field(self, name: str, side: int) -> _Editor:
        box = QgsFieldComboBox()
        box.setAllowEmptyFieldName(True)
        box.activated.connect(lambda _: self._set(name, box.currentField() or None))

        def show_setup() -> None:
            box.setLayer(self._workbench.layers[side])  # type: ignore[arg-type]
            box.setField(self._workbench.setup.text(name))

        return _Editor(shrinkable(box), show_setup)

    def _raster(self, name: str) -> _Editor:
        box = QgsMapLayerComboBox()
        box.setFilters(QgsMapLayerProxyModel.Filter.RasterLayer)  # type: ignore[arg-type]
        box.setAllowEmptyLayer(True)
        box.activated.connect(
            lambda _: self._set(name, box.currentLayer().id() if box.currentLayer() else None)
        )
        project = self._workbench.project
        return _Editor(
            shrinkable(box), lambda: box.setLayer(project.mapLayer(self._workbench.setup.text(name)))
        )

    def _text(self, name: str) -> _Editor:
        line = QLineEdit()
        line.editingFinished.connect(lambda: self._set(name, line.text().strip() or None))
        return _Editor(line, lambda: line.setText(self._workbench.setup.text(name)))

    def _length(self, name: str) -> _Editor:
        box = QgsDoubleSpinBox()
        box.setDecimals(4)
        box.setRange(0, _LONGEST)
        box.setSingleStep(_STEP)
        box.setKeyboardTracking(False)
        box.setClearValue(0, tr("Not set"))
        box.valueChanged.connect(lambda metres: self._set(name, metres or None))
        return _Editor(box, lambda: box.setValue(self._workbench.setup.number(name) or 0))

    def _set(self, name: str, value: Option | None) -> None:
        if name in self._workbench.kind.options:  # the editors of another kind may speak as they are deleted
            self._workbench.change(self._workbench.setup.with_options({name: value}))
