"""The Points tab: the view of the table of points, and its context menu."""

from __future__ import annotations

from qgis.PyQt.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QFontMetrics, QKeyEvent, QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QMenu, QTableView

from .....core.messages import tr
from ..state.added_pairs import without_pairs
from ..state.model import WorkbenchModel
from .table import Column, PointTable

_REMARK_WIDTH = 7  # at least, in widths of a digit


class PointView(QTableView):
    """The view of a `PointTable`. When the rows change, it scrolls to the first flagged point."""

    zoom_requested = pyqtSignal()

    def __init__(self, workbench: WorkbenchModel) -> None:
        super().__init__()
        self._workbench = workbench
        self._has_new_rows = True
        self._widths: dict[Column, int] = {}  # in pixels
        self.table = PointTable(workbench, self)
        self.setModel(self.table)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QAbstractItemView.EditTrigger.DoubleClicked)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        rows, columns = self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setMinimumSectionSize(0)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 3)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        columns.setStretchLastSection(True)
        columns.setMinimumSectionSize(0)
        columns.setHighlightSections(False)
        columns.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.table.modelReset.connect(self._note_new_rows)
        workbench.computation_changed.connect(self._show_computation)
        self.doubleClicked.connect(self._zoom)
        self.customContextMenuRequested.connect(self._show_menu)

    def selected_rows(self) -> list[int]:
        """The numbers of the selected rows, in ascending order."""
        ranges = self.selectionModel().selection()
        return sorted({row for part in ranges for row in range(part.top(), part.bottom() + 1)})  # type: ignore[attr-defined]

    def select(self, rows: list[int]) -> None:
        """Select exactly these rows, given in ascending order, and scroll to the first."""
        selection = QItemSelection()
        for first, last in _runs(rows):
            selection.select(self.table.index(first, 0), self.table.index(last, len(Column) - 1))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows:
            self.scrollTo(self.table.index(rows[0], 0))

    def remove_pairs(self) -> None:
        """Part the points of the selected pairs."""
        workbench = self._workbench
        points = [self.table.point(row) for row in self.selected_rows() if self.table.pair(row) is not None]
        if points and workbench.can_edit_pairs:
            self.clearSelection()
            workbench.change(without_pairs(workbench.setup, points))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self.remove_pairs()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._hide_columns()
        if not self.selectionModel().hasSelection():  # the first fit comes before the dock has its size
            self._scroll_to_problem()

    def _note_new_rows(self) -> None:
        self._has_new_rows = not self.table.is_sorted

    def _show_computation(self) -> None:
        self._fit_columns()
        self._hide_columns()
        if self._has_new_rows:
            self._has_new_rows = False
            self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
            self._scroll_to_problem()

    def _scroll_to_problem(self) -> None:
        for row in self.table.flagged_rows()[:1]:
            self.scrollTo(self.table.index(row, 0), QAbstractItemView.ScrollHint.PositionAtCenter)

    def _fit_columns(self) -> None:
        """Measure the columns by hand, since Qt would query every visible cell and pad for sort arrows."""
        metrics = QFontMetrics(self.table.bold)
        margin = metrics.horizontalAdvance("0")
        for column in list(Column)[:-1]:
            widths = [metrics.horizontalAdvance(text) for text in self.table.longest_texts(column)]
            tick = metrics.height() + margin if self.table.has_ticks(column) else 0
            heading = self.fontMetrics().horizontalAdvance(column.title)
            self._widths[column] = max(heading, max(widths, default=0) + tick) + margin + 2

    def _hide_columns(self) -> None:
        """Hide the empty columns, and also vE and vN if they would leave no room for the remarks."""
        shown = {column: width for column, width in self._widths.items() if not self.table.is_empty(column)}
        room = self.viewport().width() - sum(shown.values())
        if room < _REMARK_WIDTH * self.fontMetrics().horizontalAdvance("0"):
            shown = {column: shown[column] for column in shown.keys() - {Column.EAST, Column.NORTH}}
        for column, width in self._widths.items():
            self.setColumnHidden(column, column not in shown)
            self.setColumnWidth(column, width)
        self.setColumnWidth(Column.REMARK, 0)  # it stretches

    def _zoom(self, index: QModelIndex) -> None:
        # A double click on a tick is two ticks, and on a reason it edits it.
        if not self.table.flags(index) & (Qt.ItemFlag.ItemIsUserCheckable | Qt.ItemFlag.ItemIsEditable):
            self.zoom_requested.emit()

    def _show_menu(self, position: QPoint) -> None:
        rows = self.selected_rows()
        if not rows:
            return
        ids = [self.table.point(row).name for row in rows if self.table.pair(row) is not None]
        setup = self._workbench.setup
        used = setup.with_included(ids, True)
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for title, changed in (
            (tr("Use as control points"), used.with_check(ids, False)),
            (tr("Use as check points"), used.with_check(ids, True)),
            (tr("Exclude"), setup.with_included(ids, False)),
        ):
            action = menu.addAction(title)
            action.setEnabled(changed != setup)
            action.triggered.connect(lambda _, changed=changed: self._workbench.change(changed))
        reason = menu.addAction(tr("Give a reason…"))
        reason.setEnabled(len(rows) == 1 and self.table.takes_reason(rows[0]))
        reason.triggered.connect(lambda: self.edit(self.table.index(rows[0], Column.REMARK)))
        remove = menu.addAction(tr("Remove the pair"))
        remove.setEnabled(bool(ids) and self._workbench.can_edit_pairs)
        remove.triggered.connect(lambda: self.remove_pairs())
        menu.addSeparator()
        menu.addAction(tr("Zoom to the selection")).triggered.connect(self.zoom_requested)
        menu.popup(self.viewport().mapToGlobal(position))


def _runs(rows: list[int]) -> list[tuple[int, int]]:
    """The first and last of each run of consecutive rows: Qt is slow on thousands of ranges."""
    present = set(rows)
    firsts = [row for row in rows if row - 1 not in present]
    lasts = [row for row in rows if row + 1 not in present]
    return list(zip(firsts, lasts))
