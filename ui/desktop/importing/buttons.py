"""Rows of buttons that make a choice in one click: of a unit, or of a column's role."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import cast

from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QHeaderView, QToolButton, QWidget

from ....core.lists.preview import Role
from ....core.messages import tr

_MAIN_ROLES = (Role.ID, Role.X, Role.Y, Role.Z)
_MOST_COLUMNS = 50  # that have buttons, which bounds the time to make them


class ButtonRow(QWidget):
    """Buttons side by side, of which at most one is down."""

    activated = pyqtSignal(int)  # the position of the button that the user clicked

    def __init__(self, texts: Sequence[str], tips: Sequence[str], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.buttons = [QToolButton() for _ in texts]
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        for position, button in enumerate(self.buttons):
            button.setText(texts[position])
            button.setToolTip(tips[position])
            button.setCheckable(True)
            button.clicked.connect(partial(self._activate, position))
            row.addWidget(button)
        row.addStretch()
        self._position: int | None = None

    def press(self, position: int | None) -> None:
        """Show this button down, or none."""
        self._position = position
        for own, button in enumerate(self.buttons):
            button.setChecked(own == position)

    def _activate(self, position: int, *_: object) -> None:
        self.press(self._position)  # the buttons show the reading, and change only with it
        self.activated.emit(position)


class RoleHeader(QHeaderView):
    """The headings of the table, each above the buttons ID, X, Y and Z."""

    chosen = pyqtSignal(int, object)  # a column, and its new `Role`

    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.rows: list[ButtonRow] = []
        self._roles: Sequence[Role] = ()
        self.setSectionsClickable(True)
        at_top = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop
        self.setDefaultAlignment(cast(Qt.AlignmentFlag, at_top))
        self._add_row()
        self.button_size = self.rows[0].sizeHint()
        self.setMinimumSectionSize(self.button_size.width() + 6)  # room to drag the column's edge
        self.sectionResized.connect(self.place_buttons)

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(0, self.button_size.height())

    def show_roles(self, roles: Sequence[Role]) -> None:
        """Press the button of each column's role."""
        self._roles = roles
        while len(self.rows) < min(len(roles), _MOST_COLUMNS):
            self._add_row()
        for column, row in enumerate(self.rows):
            role = roles[column] if column < len(roles) else None
            row.setVisible(role is not None)
            row.press(_MAIN_ROLES.index(role) if role in _MAIN_ROLES else None)
        self.place_buttons()

    def place_buttons(self, *_: object) -> None:
        """Centre the buttons under their headings."""
        width, height = self.button_size.width(), self.button_size.height()
        top = self.sizeHint().height() - height - 2
        for column, row in enumerate(self.rows[: len(self._roles)]):
            left = self.sectionViewportPosition(column) + (self.sectionSize(column) - width) // 2
            row.setGeometry(left, top, width, height)

    def _add_row(self) -> None:
        tips = [tr("Id"), tr("Easting or longitude"), tr("Northing or latitude"), tr("Z (height)")]
        row = ButtonRow([tr("ID"), "X", "Y", "Z"], tips, self.viewport())
        for button in row.buttons:
            button.setFixedWidth(self.fontMetrics().horizontalAdvance(tr("ID")) + 10)
        row.activated.connect(partial(self._choose, len(self.rows)))
        row.hide()
        self.rows.append(row)

    def _choose(self, column: int, position: int) -> None:
        role = _MAIN_ROLES[position]
        self.chosen.emit(column, Role.OTHER if role is self._roles[column] else role)
