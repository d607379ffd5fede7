"""The first rows of the list, under the role of each column."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QPoint, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPalette
from qgis.PyQt.QtWidgets import QApplication, QMenu, QTableView

from ....core.lists.preview import Preview, Role
from ....core.messages import tr
from ...crs.crs import Crs
from ...styles.colours import BLUE, GREEN, GREY, ORANGE
from .buttons import RoleHeader
from .model import ImportModel

_COLOURS = {"id": GREY, "x": BLUE, "y": GREEN, "z": ORANGE}  # by the first word of a role's value
_TINT = 45  # an opacity out of 255, which leaves text readable in any theme
_MEASURED_ROWS, _WIDEST_CELL = 20, 30  # rows and characters that set a column's width
_TITLE_ROWS = 2  # that stay in view above the first point
_Data = Qt.ItemDataRole


def role_names(crs: Crs) -> dict[Role, str]:
    """The name of each role that a column may have in this CRS."""
    if crs.is_geocentric:
        axes = {Role.X: "X", Role.Y: "Y", Role.Z: "Z"}
    elif crs.is_geographic:
        axes = {Role.X: tr("Longitude"), Role.Y: tr("Latitude"), Role.Z: tr("Z (height)")}
    else:
        axes = {Role.X: tr("X (east)"), Role.Y: tr("Y (north)"), Role.Z: tr("Z (height)")}
    parts = {
        Role.X_MINUTES: tr("Longitude: minutes"),
        Role.X_SECONDS: tr("Longitude: seconds"),
        Role.X_HEMISPHERE: tr("Longitude: E or W"),
        Role.Y_MINUTES: tr("Latitude: minutes"),
        Role.Y_SECONDS: tr("Latitude: seconds"),
        Role.Y_HEMISPHERE: tr("Latitude: N or S"),
    }
    return {Role.ID: tr("Id"), **axes, Role.OTHER: tr("Other field"), **(parts if crs.is_geographic else {})}


class RowTable(QAbstractTableModel):
    """The cells of a preview. A point's cells are tinted by their role, and a skipped row is grey."""

    def __init__(self) -> None:
        super().__init__()
        self.preview = Preview()
        self.point_rows: list[int] = []
        self.names: dict[Role, str] = {}

    def show(self, preview: Preview, crs: Crs) -> None:
        """Display another preview."""
        self.beginResetModel()
        self.preview, self.names = preview, role_names(crs)
        lines = None if preview.points is None else set(preview.points.lines)
        self.point_rows = [n for n, row in enumerate(preview.rows) if lines is None or row.line in lines]
        self.endResetModel()

    def text(self, row: int, column: int) -> str:
        """The text of a cell, which is empty beyond the end of its row."""
        _, cells, comment_mark = self.preview.rows[row]
        return (comment_mark if column == 0 else "") + "".join(cells[column : column + 1])

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.preview.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.preview.roles)

    def data(self, index: QModelIndex, role: int = _Data.DisplayRole) -> object:
        if role == _Data.DisplayRole:
            return self.text(index.row(), index.column())
        if role == _Data.ForegroundRole and index.row() not in self.point_rows:
            return QApplication.palette().color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
        name = _COLOURS.get(self.preview.roles[index.column()].value.split()[0])
        if role == _Data.BackgroundRole and name and index.row() in self.point_rows:
            colour = QColor(name)
            colour.setAlpha(_TINT)
            return colour
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return (self.preview.rows[section].line or "") if role == _Data.DisplayRole else None
        own = self.preview.roles[section]
        if role == _Data.DisplayRole:
            return f"{self.names.get(own, self.names[Role.OTHER])} ▾"
        if role == _Data.FontRole:
            font = QFont()
            font.setBold(own is not Role.OTHER)
            return font
        return tr("Click to change what this column holds") if role == _Data.ToolTipRole else None


class RowView(QTableView):
    """The table. A column's buttons give it a main role, and its heading opens the menu of all roles."""

    def __init__(self, model: ImportModel) -> None:
        super().__init__()
        self._model = model
        self.table = RowTable()
        self.menu = QMenu(self)
        self.header = RoleHeader(self)
        self.header.chosen.connect(model.set_role)
        self.setHorizontalHeader(self.header)
        self.setModel(self.table)
        self.setWordWrap(False)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.header.setCursor(Qt.CursorShape.PointingHandCursor)
        self.header.sectionClicked.connect(self._offer_roles)
        model.changed.connect(self._show_outcome)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.header.place_buttons()

    def _show_outcome(self) -> None:
        table, outcome = self.table, self._model.outcome
        self.setEnabled(not self._model.worker.is_busy)
        if outcome.preview is table.preview:
            return
        self.menu.close()
        has_new_rows = outcome.preview.rows != table.preview.rows
        table.show(outcome.preview, outcome.crs)
        self._fit_columns()
        self.header.show_roles(outcome.preview.roles)
        self._span_titles()
        if has_new_rows and table.point_rows:
            top = table.index(max(table.point_rows[0] - _TITLE_ROWS, 0), 0)
            self.scrollTo(top, QTableView.ScrollHint.PositionAtTop)

    def _fit_columns(self) -> None:
        """Fit the columns to the first points. Qt would fit them to the titles."""
        table, width_of = self.table, self.fontMetrics().horizontalAdvance
        for column in range(table.columnCount()):
            cells = [table.text(row, column) for row in table.point_rows[:_MEASURED_ROWS]]
            texts = [table.preview.headings[column], *cells]
            width = max(width_of(f"{text[:_WIDEST_CELL]}00") for text in texts)
            self.setColumnWidth(column, max(width, self.header.sectionSizeHint(column)))

    def _span_titles(self) -> None:
        """Give the table's whole width to a row of one cell."""
        self.clearSpans()
        for number, row in enumerate(self.table.preview.rows):
            if len(row.cells) == 1 < self.table.columnCount():
                self.setSpan(number, 0, 1, self.table.columnCount())

    def _offer_roles(self, column: int) -> None:
        self.menu.clear()
        for role, name in self.table.names.items():
            action = self.menu.addAction(name)
            action.setCheckable(True)
            action.setChecked(role is self.table.preview.roles[column])
            action.triggered.connect(partial(self._choose_role, column, role))
        header = self.header
        self.menu.popup(header.mapToGlobal(QPoint(header.sectionViewportPosition(column), header.height())))

    def _choose_role(self, column: int, role: Role, *_: object) -> None:
        self._model.set_role(column, role)
