"""The Options tab."""

from __future__ import annotations

from functools import partial
from typing import Callable, NamedTuple

from qgis.core import QgsMapLayerProxyModel
from qgis.gui import QgsDoubleSpinBox, QgsFieldComboBox, QgsMapLayerComboBox, QgsScrollArea
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QFrame, QLabel, QLineEdit, QWidget

from .....core.messages import tr
from ....fitting.options import Choice, Field, Flag, Length, Option, RasterLayer
from ..state.model import WorkbenchModel
from ..state.setup import OptionValue, form_options
from .layer_form import shrinkable

_LONGEST, _STEP = 100_000.0, 0.01  # metres, for the spin boxes of lengths
# The form starts with the tolerances, goes on with the kind's own options, and ends with these.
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
        self.editors = {}
        for option in sorted(form_options(self._workbench.setup.kind).values(), key=_row_order):
            editor = self.editors[option.id] = self._editor(option)
            label = QLabel(option.label)
            for widget in (label, editor.widget):
                widget.setToolTip(option.help)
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

    def _set(self, name: str, value: OptionValue | None) -> None:
        # The editors of the previous kind may still send signals as they are deleted.
        if name in form_options(self._workbench.setup.kind):
            self._workbench.change(self._workbench.setup.with_options({name: value}))


def _row_order(option: Option) -> int:
    if option.id.startswith("TOLERANCE"):
        return -2
    return _LAST_ROWS.index(option.id) if option.id in _LAST_ROWS else -1
