"""The point in each CRS, with the operation that took it there and a button to copy it."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .....core.messages import tr
from ..state.converter import Converted
from ..state.formats import Format, coordinate_texts, crs_title, formats_of
from ..state.model import CalculatorModel
from .labels import Remark, fill_box, icon_button, text_label


class CrsRow(QFrame):
    """One CRS. `texts` are the names and the values of the coordinates on show."""

    def __init__(self, model: CalculatorModel, converted: Converted) -> None:
        super().__init__()
        self._model, self.converted = model, converted
        self.texts: list[tuple[str, str]] = []
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.title, self.values, self.remark = text_label(), QLabel(), Remark()
        self.values.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        font = self.title.font()
        font.setBold(True)
        self.title.setFont(font)
        self.format = QComboBox()
        self.format.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.copy = QToolButton()
        self.copy.setIcon(QgsApplication.getThemeIcon("/mActionEditCopy.svg"))
        self.copy.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.remove = icon_button("/mIconClearText.svg", tr("Remove this CRS"))
        heading, body = QHBoxLayout(), QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.format)
        heading.addWidget(self.remove)
        body.addWidget(self.values, 1)
        body.addWidget(self.copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 2, 4, 4)
        layout.setSpacing(2)
        layout.addLayout(heading)
        layout.addLayout(body)
        layout.addWidget(self.remark)
        self.format.activated.connect(self._choose_format)
        self.copy.clicked.connect(self._copy)
        self.remove.clicked.connect(self._remove)

    def display(self, converted: Converted, above: Converted | None) -> None:
        """Show a conversion. What the row `above` has said of the same operation is not said again."""
        self.converted = converted
        crs, point, operation, warnings = converted
        shown, formats = self._model.format_of(crs), formats_of(crs)
        self.texts = coordinate_texts(point, shown) if point else []
        unit = " m" if shown is Format.METRES else ""
        lines = [f"{name}  {text}{'' if name.endswith('(m)') else unit}" for name, text in self.texts]
        self.title.setText(crs_title(crs))
        self.values.setText("\n".join(lines))
        fill_box(self.format, [(each.title(crs), each) for each in formats], shown)
        self.format.setVisible(len(formats) > 1)
        self.copy.setText(tr("Copy"))
        self.copy.setEnabled(point is not None)
        if point and above and operation in " ".join(warnings[:1]) and above[2:] == converted[2:]:
            self.remark.say([tr("The same operation as above.")])
        else:
            is_quoted = any(operation in warning for warning in warnings)
            self.remark.say([*([] if is_quoted else [operation]), *warnings], is_warning=bool(warnings))

    def _choose_format(self, index: int) -> None:
        self._model.choose_format(self.converted.crs, self.format.itemData(index))

    def _copy(self) -> None:
        """Tabs separate the coordinates, so that a spreadsheet takes each in a cell of its own."""
        QApplication.clipboard().setText("\t".join(text for _, text in self.texts))
        self.copy.setText(tr("Copied"))

    def _remove(self) -> None:
        self._model.keep(code for code in self._model.shown_codes if code != self.converted.crs.code)


class CrsRows(QWidget):
    """The list of `CrsRow`s. Rows that are not needed are hidden, and used again."""

    def __init__(self, model: CalculatorModel) -> None:
        super().__init__()
        self._model = model
        self._rows: list[CrsRow] = []
        self.warnings = Remark()
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(3)
        self._layout.addWidget(self.warnings)
        model.changed.connect(self._show)

    @property
    def shown(self) -> list[CrsRow]:
        """The rows on show, from the top."""
        return self._rows[: len(self._model.answer.rows)]

    def _show(self) -> None:
        conversions = self._model.answer.rows
        for converted in conversions[len(self._rows) :]:
            self._rows.append(CrsRow(self._model, converted))
            self._layout.addWidget(self._rows[-1])
        for row, converted, above in zip(self._rows, conversions, [None, *conversions]):
            row.display(converted, above)
        for index, row in enumerate(self._rows):
            row.setVisible(index < len(conversions))
        self.warnings.say(self._model.converter.warnings)
