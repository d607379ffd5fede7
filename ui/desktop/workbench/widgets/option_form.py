"""The Options tab."""

from __future__ import annotations

from functools import partial
from typing import Callable, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayerProxyModel
from qgis.gui import (
    QgsDoubleSpinBox,
    QgsFieldComboBox,
    QgsMapLayerComboBox,
    QgsProjectionSelectionWidget,
    QgsScrollArea,
)
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QLabel,
    QLineEdit,
    QSizePolicy,
    QWidget,
)

from .....core.messages import tr
from ....fitting.options import Choice, Field, Flag, Length, Number, Option, RasterLayer, ReferenceSystem
from ...likely_pairing import usable_crs
from ..state.model import WorkbenchModel
from ..state.setup import OptionValue, form_options
from .layer_form import shrinkable

_LONGEST, _STEP = 100_000.0, 0.01  # metres, for the spin boxes of lengths
_LARGEST = 1000.0  # for the spin boxes of angles and scales
# The form starts with the tolerances, goes on with the kind's own options, and ends with these.
# In a height fit the kind's own options come first, since they say what is fitted.
_LAST_ROWS = (
    "SIGMA",
    "SIGMA_UP",
    "SIGMA_FIELD",
    "TARGET_SIGMA_FIELD",
    "VARIANCES",
    "ANGLE_UNIT",
    "TITLE",
    "AUTHOR",
)


class _Editor(NamedTuple):
    widget: QWidget
    show_setup: Callable[[], None]


class OptionForm(QgsScrollArea):
    """A form with an editor for each option of the chosen kind of fit."""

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
        page = QWidget()
        form = QFormLayout(page)
        form.setVerticalSpacing(3)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.editors = {}
        kind = self._workbench.setup.kind
        for option in sorted(form_options(kind).values(), key=partial(_row_order, kind.heights_only)):
            editor = self.editors[option.id] = self._editor(option)
            label = QLabel(option.label)
            for widget in (label, editor.widget):
                widget.setToolTip(option.help)
            if isinstance(option, (Choice, ReferenceSystem)):  # their texts need the whole width
                form.addRow(label)
                form.addRow(editor.widget)
            else:
                form.addRow(label, editor.widget)
        self.setWidget(page)

    def _editor(self, option: Option) -> _Editor:
        if isinstance(option, Choice):
            return self._choice(option.id, list(option.choices.values()))
        if isinstance(option, Flag):
            return self._flag(option.id)
        if isinstance(option, Field):
            return self._field(option.id, ("SOURCE", "TARGET").index(option.layer))
        if isinstance(option, RasterLayer):
            return self._raster(option.id)
        if isinstance(option, ReferenceSystem):
            return self._crs(option.id)
        if isinstance(option, Number):
            return self._number(option.id, option.decimals)
        return self._length(option.id) if isinstance(option, Length) else self._text(option.id)

    def _choice(self, name: str, choices: list[str]) -> _Editor:
        box = shrinkable(QComboBox())
        box.addItems(choices)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0))
        box.activated.connect(partial(self._set, name))
        return _Editor(box, lambda: box.setCurrentIndex(self._workbench.setup.integer(name)))

    def _flag(self, name: str) -> _Editor:
        box = QCheckBox()
        box.clicked.connect(lambda ticked: self._set(name, ticked or None))
        return _Editor(box, lambda: box.setChecked(self._workbench.setup.flag(name)))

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
        return _Editor(box, lambda: box.setValue(self._workbench.setup.positive(name) or 0))

    def _number(self, name: str, decimals: int) -> _Editor:
        """A spin box whose minimum stands for no value, since 0 is a value."""
        box = QgsDoubleSpinBox()
        box.setDecimals(decimals)
        box.setRange(-_LARGEST, _LARGEST)
        box.setKeyboardTracking(False)
        box.setButtonSymbols(QgsDoubleSpinBox.ButtonSymbols.NoButtons)  # a step from the minimum is of no use
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        box.setClearValue(-_LARGEST, tr("Not set"))
        box.valueChanged.connect(lambda value: self._set(name, None if value == -_LARGEST else value))
        return _Editor(box, lambda: box.setValue(float(self._workbench.setup.options.get(name, -_LARGEST))))

    def _crs(self, name: str) -> _Editor:
        box = QgsProjectionSelectionWidget()
        box.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        box.setNotSetText(tr("Not set"))
        box.crsChanged.connect(lambda crs: self._set(name, usable_crs(crs).code or crs.toWkt() or None))
        return _Editor(
            box, lambda: box.setCrs(QgsCoordinateReferenceSystem(self._workbench.setup.text(name)))
        )

    def _set(self, name: str, value: OptionValue | None) -> None:
        # The editors of the previous kind may still send signals as they are deleted.
        if name in form_options(self._workbench.setup.kind):
            self._workbench.change(self._workbench.setup.with_options({name: value}))


def _row_order(heights_only: bool, option: Option) -> int:
    if option.id.startswith("TOLERANCE"):
        return -1 if heights_only else -3
    return _LAST_ROWS.index(option.id) if option.id in _LAST_ROWS else -2
