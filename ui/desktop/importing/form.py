"""The units and the other options, with the labels and the choices of `importpoints` itself."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProcessingParameterEnum
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QHBoxLayout, QLineEdit, QPushButton, QWidget

from ....core.lists.preview import Role
from ....core.messages import tr
from ..workbench.widgets.layer_form import shrinkable
from .buttons import ButtonRow
from .model import ImportModel

_UNITS = ("LENGTH_UNIT", "ANGLE_UNIT", "HEIGHT_UNIT")
_RARE = ("AXIS_ORDER", "SEPARATOR", "THOUSANDS", "ENCODING")


def _unit_symbols(name: str) -> list[str]:
    """The short text of each choice of a unit, in the order of the algorithm's enum."""
    if name == "ANGLE_UNIT":
        return [tr("Auto"), tr("Degrees"), tr("Grads"), "DD.MMSS", "DDMMSS", "DDMM"]
    return [tr("Auto"), tr("Metres"), tr("Feet"), tr("US feet")]


class OptionForm(QWidget):
    """The units that apply to the list. A rarer option shows on request, or when a message names it."""

    def __init__(self, model: ImportModel) -> None:
        super().__init__()
        self._model = model
        self.swap = QPushButton(tr("Swap X and Y"))
        self.swap.clicked.connect(lambda: model.swap_axes())
        self.reset = QPushButton(tr("Detect again"))
        self.reset.setToolTip(tr("Forget the roles, units and readings that you have chosen"))
        self.reset.clicked.connect(lambda: model.reset())
        self.more = QPushButton(tr("More options"))
        self.more.setCheckable(True)
        self.more.toggled.connect(self._show_choices)
        buttons = QHBoxLayout()
        for button in (self.swap, self.reset, self.more):
            buttons.addWidget(button)
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(2)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self._form.addRow(buttons)
        self.editors = {name: self._add_editor(name) for name in (*_UNITS, *_RARE)}
        self.sheet = shrinkable(QComboBox())
        self.sheet.activated.connect(lambda index: model.set_sheet(self.sheet.itemText(index)))
        self._form.addRow(model.algorithm.parameterDefinition("SHEET").description(), self.sheet)
        model.changed.connect(self._show_choices)

    def _add_editor(self, name: str) -> ButtonRow | QComboBox | QLineEdit:
        definition = self._model.algorithm.parameterDefinition(name)
        editor: ButtonRow | QComboBox | QLineEdit
        if isinstance(definition, QgsProcessingParameterEnum) and name in _UNITS:
            editor = ButtonRow(_unit_symbols(name), definition.options())
            editor.activated.connect(partial(self._choose, name))
        elif isinstance(definition, QgsProcessingParameterEnum):
            editor = shrinkable(QComboBox())
            editor.addItems(definition.options())
            editor.activated.connect(partial(self._choose, name))
        else:
            editor = text = QLineEdit()
            text.editingFinished.connect(lambda: self._choose(name, text.text().strip()))
        editor.setToolTip(definition.help())
        self._form.addRow(definition.description(), editor)
        return editor

    def _choose(self, name: str, value: int | str) -> None:
        choices = self._model.choices
        if (value or None) != (choices.parameters.get(name) or None):
            self._model.change(choices.with_parameters({name: value}))

    def _show_choices(self, *_: object) -> None:
        model = self._model
        parameters, preview, crs = model.choices.parameters, model.outcome.preview, model.outcome.crs
        self.swap.setEnabled({Role.X, Role.Y} <= set(preview.roles) and not model.worker.is_busy)
        self.reset.setEnabled(any(parameters.values()))
        applies = {
            "LENGTH_UNIT": not crs.is_geographic,
            "ANGLE_UNIT": crs.is_geographic,
            "HEIGHT_UNIT": Role.Z in preview.roles and not crs.is_geocentric,
        }
        messages = " ".join([model.outcome.error, *model.outcome.warnings])
        for name, editor in self.editors.items():
            value = parameters.get(name)
            if isinstance(editor, ButtonRow):
                editor.press(int(value or 0))
            elif isinstance(editor, QComboBox):
                editor.setCurrentIndex(int(value or 0))
            else:
                editor.setText(str(value or ""))
            is_shown = bool(applies.get(name, self.more.isChecked()) or value or f"({name})" in messages)
            self._show_row(editor, is_shown)
        self.sheet.clear()
        self.sheet.addItems(model.outcome.sheets)
        self.sheet.setCurrentIndex(self.sheet.findText(str(parameters.get("SHEET", ""))))
        self._show_row(self.sheet, bool(model.outcome.sheets))

    def _show_row(self, editor: QWidget, is_shown: bool) -> None:
        for widget in (editor, self._form.labelForField(editor)):
            widget.setVisible(is_shown)
