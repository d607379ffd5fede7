"""The calculator's dock widget, which assembles the model, the widgets and what is drawn on the map."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ....core.messages import tr
from ..help import help_button
from .map.indicatrix import CursorIndicatrix
from .map.markers import Markers
from .map.pick_tool import PickTool
from .map.point_layer import put_on_map
from .state.model import CalculatorModel
from .widgets.crs_choice import AddCrsButton, SourceChoice
from .widgets.crs_rows import CrsRows
from .widgets.point_field import PointField
from .widgets.sections import Sections

_WIDTH = 46  # in widths of a digit; enough for the tables of figures


class CalculatorDock(QgsDockWidget):
    """The calculator's dock. While it is out of sight, it leaves the map alone."""

    def __init__(self, project: QgsProject, canvas: QgsMapCanvas) -> None:
        super().__init__(tr("Canevas calculator"))
        self.setObjectName("CanevasCalculator")
        self.model = model = CalculatorModel(project, self)
        self.pick_tool = PickTool(model, canvas)
        self.markers = Markers(model, canvas)
        self.indicatrix = CursorIndicatrix(model, canvas)
        self.source = SourceChoice(model)
        self.first = PointField(model, "first", self.pick_tool, self.source)
        self.rows = CrsRows(model)
        self.add_crs = AddCrsButton(model)
        self.put_on_map = QPushButton(tr("Put on the map"))
        self.put_on_map.setToolTip(tr("Add the point to a temporary layer, and centre the map on it"))
        self.put_on_map.clicked.connect(partial(self._put_on_map, canvas))
        self.sections = Sections(model, self.pick_tool, self.indicatrix)
        self._lay_out()
        model.changed.connect(self._show_answer)
        self.visibilityChanged.connect(self._follow_visibility)
        model.changed.emit()

    @property
    def preferred_width(self) -> int:
        """The width at which the dock opens, in pixels."""
        return _WIDTH * self.fontMetrics().horizontalAdvance("0")

    def await_coordinate(self) -> None:
        """Give the keyboard to the coordinate's field, so that a paste replaces what it holds."""
        self.first.text.setFocus()
        self.first.text.selectAll()

    def release(self) -> None:
        """Take all that it drew off the map. Call it before the dock is deleted."""
        self.visibilityChanged.disconnect(self._follow_visibility)
        for part in (self.pick_tool, self.markers, self.indicatrix):
            part.close()

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        buttons.addWidget(self.add_crs)
        buttons.addStretch()
        buttons.addWidget(self.put_on_map)
        buttons.addWidget(help_button("docs/calculator.md"))
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.addWidget(self.first)
        layout.addWidget(self.rows)
        layout.addLayout(buttons)
        layout.addWidget(self.sections)
        layout.addStretch()
        scroller = QScrollArea()
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidgetResizable(True)
        scroller.setWidget(body)
        self.setWidget(scroller)

    def _show_answer(self) -> None:
        self.put_on_map.setEnabled(self.model.answer.first.point is not None)

    def _put_on_map(self, canvas: QgsMapCanvas, *_: object) -> None:
        if point := self.model.answer.first.point:
            put_on_map(point, self.model.question.first.text, self.model.project, canvas)

    def _follow_visibility(self, is_visible: bool) -> None:
        self.markers.set_visible(is_visible)
        if not is_visible:
            self.model.close_grids()
            self.pick_tool.stop()
            self.sections.draws_indicatrix.setChecked(False)
