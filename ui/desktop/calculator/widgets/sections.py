"""The figures that unfold under the coordinates: the scale, the second point and the intermediate values."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from html import escape

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .....core.messages import tr
from ..map.indicatrix import CursorIndicatrix
from ..map.pick_tool import PickTool
from ..state.answer import Section
from ..state.formats import ANGLE_FORMATS, crs_title
from ..state.model import CalculatorModel
from .labels import Remark, fill_box, narrow_box, text_label
from .point_field import PointField


def _column(widget: QWidget, *parts: QWidget) -> QWidget:
    layout = QVBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for part in parts:
        layout.addWidget(part)
    return widget


def _form(*rows: tuple[str, QWidget]) -> QWidget:
    widget = QWidget()
    form = QFormLayout(widget)
    form.setContentsMargins(0, 0, 0, 0)
    form.setSpacing(3)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for label, field in rows:
        form.addRow(label, field)
    return widget


class FigureTable(QWidget):
    """The figures of a `Section`, which can be selected and copied, with its warnings."""

    def __init__(self) -> None:
        super().__init__()
        self.table, self.warnings = text_label(), Remark()
        self.table.setTextFormat(Qt.TextFormat.RichText)
        _column(self, self.table, self.warnings)

    def display(self, section: Section) -> None:
        """Show this section."""
        rows = (
            f'<tr><td>{escape(name)}</td><td align="right"><nobr>{escape(value)}</nobr></td></tr>'
            for name, value in section.figures
        )
        self.table.setText(f'<table width="100%">{"".join(rows)}</table>')
        self.table.setVisible(bool(section.figures))
        self.warnings.say(section.warnings)


class Fold(QWidget):
    """A heading that unfolds its parts. It starts folded."""

    def __init__(self, title: str, *parts: QWidget) -> None:
        super().__init__()
        self.heading, self._body = QToolButton(), _column(QWidget(), *parts)
        self.heading.setText(title)
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setAutoRaise(True)
        self.heading.setCheckable(True)
        self.heading.toggled.connect(self._unfold)
        _column(self, self.heading, self._body)
        self._unfold(False)

    def _unfold(self, is_open: bool) -> None:
        self.heading.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._body.setVisible(is_open)


class Sections(QWidget):
    """The three folds. Their grid, unit of angle and height are shown while one of them is open."""

    def __init__(self, model: CalculatorModel, pick_tool: PickTool, indicatrix: CursorIndicatrix) -> None:
        super().__init__()
        self._model, self._indicatrix = model, indicatrix
        self.grid, self.angles, self.height_field = narrow_box(), narrow_box(), QLineEdit()
        self.height_field.setPlaceholderText("0")
        self.height_field.setToolTip(tr("The ellipsoidal height of a point that was given without one"))
        self._settings = _form(
            (tr("Figures on"), self.grid),
            (tr("Angles in"), self.angles),
            (tr("Height (m)"), self.height_field),
        )
        self.draws_indicatrix = QCheckBox(tr("Tissot's indicatrix under the cursor"))
        self.draws_indicatrix.setToolTip(
            tr("It is that of the map's projection. The dashed circle has a scale of 1.")
        )
        self.is_sighted = QCheckBox(tr("By an azimuth and a distance"))
        self.second = PointField(model, "second", pick_tool)
        self.sight_fields: dict[str, QLineEdit] = {}
        self._sight = self._sight_form()
        self.scale, self.at_cursor, self.line, self.intermediate = (FigureTable() for _ in range(4))
        self.folds = [
            Fold(tr("Scale and convergence"), self.scale, self.draws_indicatrix, self.at_cursor),
            Fold(tr("Second point"), self.is_sighted, self.second, self._sight, self.line),
            Fold(tr("Intermediate values"), self.intermediate),
        ]
        _column(self, self._settings, *self.folds)
        self.grid.activated.connect(lambda index: model.change(grid=self.grid.itemData(index)))
        self.angles.activated.connect(lambda index: model.change(angles=self.angles.itemData(index)))
        self.height_field.textEdited.connect(lambda text: model.change(height=text))
        self.is_sighted.toggled.connect(lambda is_on: model.change(is_sighted=is_on))
        self.draws_indicatrix.toggled.connect(indicatrix.switch)
        indicatrix.changed.connect(self._show_indicatrix)
        for fold in self.folds:
            fold.heading.toggled.connect(self._show_settings)
        model.changed.connect(self._show)
        self._show_settings()
        self._show_indicatrix()

    def _sight_form(self) -> QWidget:
        rows = {
            "azimuth": (tr("Azimuth"), ""),
            "distance": (tr("Distance (m)"), tr("on the ellipsoid")),
            "end_height": (tr("Height of the second point (m)"), tr("for a slope distance")),
            "astronomic_longitude": (tr("Astronomic longitude"), tr("for Laplace")),
            "earth_radius": (tr("Radius of the Earth (m)"), tr("optional")),
        }
        for name, (_, hint) in rows.items():
            field = self.sight_fields[name] = QLineEdit()
            field.setPlaceholderText(hint)
            field.textEdited.connect(partial(self._edit_sight, name))
        return _form(*((label, self.sight_fields[name]) for name, (label, _) in rows.items()))

    def _edit_sight(self, name: str, text: str) -> None:
        self._model.change(sight=replace(self._model.question.sight, **{name: text}))

    def _show(self) -> None:
        answer, is_sighted = self._model.answer, self._model.question.is_sighted
        grids = [(crs_title(crs), crs.code) for crs in answer.grids]
        fill_box(self.grid, grids, answer.grid.code if answer.grid else None)
        fill_box(self.angles, [(each.title(), each) for each in ANGLE_FORMATS], answer.angles)
        self.height_field.setEnabled(
            any(point and not point.has_z for point in (answer.first.point, answer.second.point))
        )
        self.second.setVisible(not is_sighted)
        self._sight.setVisible(is_sighted)
        self.scale.display(answer.scale)
        self.line.display(answer.line)
        self.intermediate.display(answer.intermediate)

    def _show_settings(self) -> None:
        self._settings.setVisible(any(fold.heading.isChecked() for fold in self.folds))

    def _show_indicatrix(self) -> None:
        self.at_cursor.display(self._indicatrix.section)
