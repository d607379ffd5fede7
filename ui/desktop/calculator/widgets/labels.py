"""The small parts that the calculator's widgets share. Whatever they show is plain text."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QSizePolicy, QToolButton, QWidget

from ....resources import icon

_SMALL = 0.9  # of the size of the usual font


def text_label(text: str = "") -> QLabel:
    """A label that wraps, whose text can be selected, and which never widens the dock."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setWordWrap(True)
    label.setMinimumWidth(1)
    return label


def icon_button(theme_icon: str, tip: str) -> QToolButton:
    """A flat button with one of QGIS's icons."""
    button = QToolButton()
    button.setIcon(QgsApplication.getThemeIcon(theme_icon))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setAutoRaise(True)
    return button


def narrow_box() -> QComboBox:
    """A combo box that takes the width at hand, however long its entries are."""
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def fill_box(box: QComboBox, entries: Sequence[tuple[str, object]], current: object) -> None:
    """Give a combo box these texts with their data, and select the entry whose data is `current`."""
    if entries != [(box.itemText(index), box.itemData(index)) for index in range(box.count())]:
        box.clear()
        for text, data in entries:
            box.addItem(text, data)
    box.setCurrentIndex(next((index for index, (_, data) in enumerate(entries) if data == current), -1))


class Remark(QWidget):
    """A paragraph in small type, with a sign if it is a warning. It is hidden while it is empty."""

    def __init__(self) -> None:
        super().__init__()
        self.sign, self.label = QLabel(), text_label()
        self.sign.setPixmap(icon("doubtful").pixmap(self.fontMetrics().height()))
        font = self.label.font()
        font.setPointSizeF(font.pointSizeF() * _SMALL)
        self.label.setFont(font)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.sign, 0, Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.label, 1)
        self.hide()

    def say(self, lines: Sequence[str], is_warning: bool = True) -> None:
        """Show these lines."""
        self.label.setText("\n".join(lines))
        self.sign.setVisible(is_warning)
        self.setVisible(any(lines))
