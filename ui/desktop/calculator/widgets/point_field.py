"""The field in which a coordinate is typed, with the sentence that says how it was read."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from html import escape

from qgis.PyQt.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QMenu,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .....core.lists.angles import PACKED
from .....core.lists.options import ANGLE_UNITS, Parameters
from .....core.messages import tr
from ..map.pick_tool import PickTool
from ..state.model import CalculatorModel
from ..state.reading import Entry, Reading
from .labels import Remark, icon_button, text_label


class PointField(QWidget):
    """Edits the entry `name` of the question, "first" or "second". `between` goes above the reading."""

    def __init__(
        self, model: CalculatorModel, name: str, pick_tool: PickTool, between: QWidget | None = None
    ) -> None:
        super().__init__()
        self._model, self._name, self._pick_tool = model, name, pick_tool
        self.text = QLineEdit()
        self.text.setPlaceholderText(tr("Paste or type a coordinate"))
        self.text.setClearButtonEnabled(True)
        self.paste = icon_button("/mActionEditPaste.svg", tr("Paste"))
        self.pick = icon_button("/cursors/mCapturePoint.svg", tr("Click the point on the map"))
        self.pick.setCheckable(True)
        self.options = icon_button("/mActionOptions.svg", tr("Choose the order and the unit"))
        self.options.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.menu = QMenu(self)
        self.options.setMenu(self.menu)
        self.reading, self.rivals, self.warnings = text_label(), QLabel(), Remark()
        self.rivals.setWordWrap(True)
        line = QHBoxLayout()
        line.setSpacing(0)
        for widget in (self.text, self.paste, self.pick, self.options):
            line.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(line)
        for part in (between, self.reading, self.rivals, self.warnings):
            if part is not None:
                layout.addWidget(part)
        self.text.textEdited.connect(self._take_text)
        self.paste.clicked.connect(self._paste)
        self.pick.clicked.connect(self._switch_tool)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.rivals.linkActivated.connect(self._take_rival)
        pick_tool.entry_changed.connect(self._follow_tool)
        model.changed.connect(self._show)

    @property
    def _entry(self) -> Entry:
        entry: Entry = getattr(self._model.question, self._name)
        return entry

    @property
    def _reading(self) -> Reading:
        reading: Reading = getattr(self._model.answer, self._name)
        return reading

    def _show(self) -> None:
        reading = self._reading
        if self.text.text() != self._entry.text:
            self.text.setText(self._entry.text)
            self.text.setCursorPosition(0)
        self.reading.setText(reading.description)
        self.reading.setVisible(bool(reading.description))
        links = [
            f'<a href="{index}">{escape(tr("Read it with {other}", other=rival.reading.description))}</a>'
            for index, rival in enumerate(reading.rivals)
            if rival.reading.parameters
        ]
        if any(self._entry.parameters.values()):
            links.append(f'<a href="automatic">{escape(tr("Go back to the automatic reading"))}</a>')
        self.rivals.setText("<br>".join(links))
        self.rivals.setVisible(bool(links))
        self.warnings.say(reading.warnings)

    def _take_text(self, text: str) -> None:
        self._model.change(**{self._name: self._entry.with_text(text)})

    def _paste(self) -> None:
        self.text.selectAll()
        self.text.insert(QApplication.clipboard().text())

    def _take_rival(self, link: str) -> None:
        if link.isdigit():
            self._set_parameters(self._reading.rivals[int(link)].reading.parameters)
        else:
            self._model.change(**{self._name: replace(self._entry, parameters={})})

    def _set_parameters(self, parameters: Parameters, *_: object) -> None:
        entry = replace(self._entry, parameters={**self._entry.parameters, **parameters})
        self._model.change(**{self._name: entry})

    def _fill_menu(self) -> None:
        """List the choices in the order of the values of `importpoints`."""
        orders = [tr("Automatic order"), tr("Easting or longitude first"), tr("Northing or latitude first")]
        units = [tr("Automatic unit of angles"), tr("Degrees"), tr("Grads")]
        units += [notation.value for notation in ANGLE_UNITS if notation and notation in PACKED]
        self.menu.clear()
        for parameter, titles in (("AXIS_ORDER", orders), ("ANGLE_UNIT", units)):
            for value, title in enumerate(titles):
                action = self.menu.addAction(title)
                action.setCheckable(True)
                action.setChecked(self._entry.parameters.get(parameter, 0) == value)
                action.triggered.connect(partial(self._set_parameters, {parameter: value}))
            self.menu.addSeparator()

    def _switch_tool(self, is_on: bool) -> None:
        if is_on:
            self._pick_tool.start(self._name)
        else:
            self._pick_tool.stop()

    def _follow_tool(self) -> None:
        self.pick.setChecked(self._pick_tool.entry == self._name)
