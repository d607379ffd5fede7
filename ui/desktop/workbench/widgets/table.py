"""The table of points, as a model: a row for each pair, then one for each point without a partner."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from enum import IntEnum
from html import escape

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from qgis.PyQt.QtGui import QColor, QFont

from .....core.arrays import Array
from .....core.fitting.fit import Fit
from .....core.messages import length, tr
from ..state.computation import Computation
from ..state.model import WorkbenchModel
from ..state.rows import Point

_Role = Qt.ItemDataRole
# Both colours are readable on a light theme and on a dark one.
_FLAGGED_COLOUR, _UNUSED_COLOUR = QColor(229, 57, 53, 60), QColor(138, 138, 138)
_LONGEST_ID = 16  # characters; a tooltip has the rest


class Column(IntEnum):
    """The columns of the table, by position."""

    POINT = 0
    PARTNER = 1
    CHECK = 2
    EAST = 3
    NORTH = 4
    PLAN = 5
    UP = 6
    REMARK = 7

    @property
    def title(self) -> str:
        """The column's heading."""
        return (tr("Point"), tr("Target"), tr("Check"), "vE", "vN", tr("Plan (m)"), "vZ", tr("Remark"))[self]

    @property
    def help(self) -> str:
        """The tooltip of the heading."""
        return (
            tr("Untick a point to exclude it."),
            tr("The point's name in the target"),
            tr("A check point is not used in the fit, and tests it. The others are control points."),
            tr("Residual east (m)"),
            tr("Residual north (m)"),
            tr("Residual in plan (m)"),
            tr("Residual up (m)"),
            tr("Double-click the remark of an excluded point to give a reason."),
        )[self]


RESIDUALS = (Column.EAST, Column.NORTH, Column.PLAN, Column.UP)


class PointTable(QAbstractTableModel):
    """The Qt model of the points. Rows keep their order between fits, so that none moves under the mouse."""

    def __init__(self, workbench: WorkbenchModel, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workbench = workbench
        self._computation = Computation()
        self._points: list[Point] = []
        self._pair_count = 0  # the first points are pairs
        self._has_two_names = False  # whether some pair has another name in the target
        self._height_ticks: set[int] = set()  # the points whose height can be excluded
        self._order: list[int] = []  # the point in each row
        self.is_sorted = False
        self._residuals: dict[Column, Array] = {}
        self._problems: dict[int, str] = {}
        self._warning = QgsApplication.getThemeIcon("/mIconWarning.svg")
        self.bold = QFont()
        self.bold.setBold(True)
        workbench.computation_changed.connect(self._follow_computation)
        workbench.setup_changed.connect(self._emit_data_changed)

    def point(self, row: int) -> Point:
        """The point in this row."""
        return self._points[self._order[row]]

    def pair(self, row: int) -> int | None:
        """The index of this row's point in the fit's arrays, or None if it has no partner."""
        return self._order[row] if self._order[row] < self._pair_count else None

    def rows_of(self, pairs: Iterable[int]) -> list[int]:
        """The rows of the points that have these indices in the fit's arrays."""
        wanted = set(pairs)
        return [row for row, point in enumerate(self._order) if point in wanted]

    def flagged_rows(self) -> list[int]:
        """The rows of the outliers, and of the points beyond a tolerance."""
        return self.rows_of(self._problems)

    def is_empty(self, column: Column) -> bool:
        """Whether the column has nothing to show: the same names again, or residuals that the fit lacks."""
        if column is Column.PARTNER:
            return not self._has_two_names
        if column is Column.UP and self._height_ticks:
            return False
        return column in self._residuals and bool(np.isnan(self._residuals[column]).all())

    def has_ticks(self, column: Column) -> bool:
        """Whether a column has a tick beside its text."""
        return column is Column.POINT or (column is Column.UP and bool(self._height_ticks))

    def takes_reason(self, row: int) -> bool:
        """Whether the point in this row, or its height, is excluded, so that a reason can be given."""
        point = self._order[row]
        is_whole = self._is_ticked(point, Column.POINT) and not self._lacks_height(point)
        return point < self._pair_count and not is_whole

    def longest_texts(self, column: Column) -> list[str]:
        """The texts that decide the width of a column."""
        if column in (Column.POINT, Column.PARTNER):
            names = (self._name(point, column) for point in self._points)
            return [max(names, key=len, default="")[:_LONGEST_ID]]
        if column not in self._residuals:
            return []
        values = np.nan_to_num(self._residuals[column])
        return [_format_metres(values.min()), _format_metres(values.max())]

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self._order)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(Column)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole:
            return Column(section).title
        if orientation == Qt.Orientation.Horizontal and role == _Role.ToolTipRole:
            return Column(section).help
        return None

    def flags(self, index: QModelIndex) -> Qt.ItemFlags:
        flags = super().flags(index)
        if index.isValid() and self._has_tick(index):
            return flags | Qt.ItemFlag.ItemIsUserCheckable
        if index.column() == Column.REMARK and self.takes_reason(index.row()):
            return flags | Qt.ItemFlag.ItemIsEditable
        return flags

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> object:
        point, column = self._order[index.row()], Column(index.column())
        if role == _Role.DisplayRole:
            return self._text(point, column)
        if role == _Role.EditRole:
            return self._workbench.setup.reasons.get(self._points[point].name, "")
        if role == _Role.CheckStateRole and self._has_tick(index):
            return Qt.CheckState.Checked if self._is_ticked(point, column) else Qt.CheckState.Unchecked
        if role == _Role.TextAlignmentRole and column in RESIDUALS:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.TextAlignmentRole and column is Column.REMARK and point not in self._problems:
            return Qt.AlignmentFlag.AlignCenter
        if role == _Role.ToolTipRole:
            return self._help(point, column)
        if role == _Role.ForegroundRole and not self._is_ticked(point, Column.POINT):
            return _UNUSED_COLOUR
        if point in self._problems:
            icon = self._warning if column is Column.REMARK else None
            styles = {
                _Role.BackgroundRole: _FLAGGED_COLOUR,
                _Role.FontRole: self.bold,
                _Role.DecorationRole: icon,
            }
            return styles.get(role)  # type: ignore[call-overload]
        return None

    def setData(self, index: QModelIndex, value: object, role: int = _Role.EditRole) -> bool:
        name, setup, column = self.point(index.row()).name, self._workbench.setup, Column(index.column())
        if role == _Role.EditRole and column is Column.REMARK:
            self._workbench.change(setup.with_reason(name, str(value)))
            return True
        if role != _Role.CheckStateRole or not self._has_tick(index):
            return False
        ticked = Qt.CheckState(value) == Qt.CheckState.Checked  # type: ignore[call-overload]
        changes = {
            Column.POINT: setup.with_included,
            Column.CHECK: setup.with_check,
            Column.UP: setup.with_heights,
        }
        self._workbench.change(changes[column]([name], ticked))
        return True

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if column < 0:
            return
        self.beginResetModel()
        pairs = sorted(
            range(self._pair_count),
            key=lambda point: self._sort_key(point, Column(column)),
            reverse=order == Qt.SortOrder.DescendingOrder,
        )
        self._order = [*pairs, *range(self._pair_count, len(self._points))]
        self.is_sorted = True
        self.endResetModel()

    def _follow_computation(self) -> None:
        computation = self._workbench.computation
        points = computation.layer_points.points if computation.layer_points else []
        pair_count = computation.layer_points.pair_count if computation.layer_points else 0
        same_rows = points is self._points or (points, pair_count) == (self._points, self._pair_count)
        if not same_rows:
            self.beginResetModel()
            self._order = list(range(len(points)))
            self.is_sorted = False
            self._has_two_names = any(len(set(point.names)) > 1 for point in points[:pair_count])
        self._computation, self._points, self._pair_count = computation, points, pair_count
        self._residuals = _residuals(computation.result.fit) if computation.result else {}
        self._problems = _problems(computation.result.fit) if computation.result else {}
        self._height_ticks = self._points_with_heights()
        if same_rows:
            self._emit_data_changed()
        else:
            self.endResetModel()

    def _points_with_heights(self) -> set[int]:
        """The pairs that have both heights, if the fit uses heights or some have been unticked."""
        setup, layer_points = self._workbench.setup, self._computation.layer_points
        if layer_points is None or layer_points.pairs is None or not setup.can_exclude_heights:
            return set()
        result = self._computation.result
        if not (setup.height_excluded or (result and result.fit.solution.weights[:, 2].any())):
            return set()
        heights = layer_points.pairs.source[:, 2] + layer_points.pairs.target[:, 2]
        return set(np.flatnonzero(np.isfinite(heights)).tolist())

    def _emit_data_changed(self) -> None:
        if self._order:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self._order) - 1, len(Column) - 1))

    def _has_tick(self, index: QModelIndex) -> bool:
        if index.column() == Column.UP:
            return self._order[index.row()] in self._height_ticks
        return index.column() in (Column.POINT, Column.CHECK) and self.pair(index.row()) is not None

    def _lacks_height(self, point: int) -> bool:
        return (
            point in self._height_ticks and self._points[point].name in self._workbench.setup.height_excluded
        )

    def _is_ticked(self, point: int, column: Column) -> bool:
        name, setup = self._points[point].name, self._workbench.setup
        if column is Column.CHECK:
            return name in setup.check
        if column is Column.UP and name in setup.height_excluded:
            return False
        return point < self._pair_count and name not in setup.excluded

    def _name(self, point: Point, column: Column) -> str:
        """Where the names differ, each layer has its column."""
        return point.names[column is Column.PARTNER] if self._has_two_names else point.name

    def _text(self, point: int, column: Column) -> str:
        if column in (Column.POINT, Column.PARTNER):
            return self._name(self._points[point], column)
        if column is Column.REMARK:
            return self._remark(point)
        if column not in self._residuals or point >= self._pair_count:
            return ""
        return _format_metres(self._residuals[column][point])

    def _remark(self, point: int) -> str:
        if point >= self._pair_count:
            return tr("source only") if self._points[point].features[0] else tr("target only")
        reason = self._workbench.setup.reasons.get(self._points[point].name)
        if not self._is_ticked(point, Column.POINT):
            return reason or tr("excluded")
        if self._workbench.fit and self._workbench.fit.pairs.excluded[point]:
            return tr("no height")  # the fit itself has left it out
        usual = tr("check point") if self._is_ticked(point, Column.CHECK) else ""
        if self._lacks_height(point):
            usual = reason or tr("plan only")
        return self._problems.get(point, usual)

    def _help(self, point: int, column: Column) -> str:
        if point >= self._pair_count:
            return tr("This point has no partner in the other layer.")
        text = self._text(point, column)
        if (column is Column.REMARK and text) or (column not in RESIDUALS and len(text) > _LONGEST_ID):
            return f"<p>{escape(text)}</p>"
        if column is Column.UP and point in self._height_ticks:
            return tr("Untick a height to use the point in plan only.")
        if column not in RESIDUALS or self._computation.result is None:
            return column.help
        error = self._computation.result.fit.leave_one_out[point]
        if not math.isfinite(error):
            return column.help
        return tr("The leave-one-out error of this point is {error}.", error=length(error))

    def _sort_key(self, point: int, column: Column) -> tuple[object, ...]:
        if column in self._residuals:
            size = abs(self._residuals[column][point])
            return (size if math.isfinite(size) else -1,)
        if column is Column.CHECK:
            return (self._is_ticked(point, column),)
        parts = re.split(r"(\d+)", self._text(point, column).casefold())  # so that P9 comes before P10
        return tuple(int(part) if position % 2 else part for position, part in enumerate(parts))


def _format_metres(value: float) -> str:
    return f"{round(float(value), 3) + 0.0:.3f}" if math.isfinite(value) else "–"


def _residuals(fit: Fit) -> dict[Column, Array]:
    east, north, up = fit.residuals.T
    return dict(zip(RESIDUALS, (east, north, fit.plan_residuals, up)))


def _problems(fit: Fit) -> dict[int, str]:
    """The remark for each flagged point, by its index. Of several, the most serious is kept."""
    beyond = np.any([fit.beyond_tolerance(part) for part in fit.observed_components], axis=0)
    problems = (
        (beyond, tr("out of tolerance")),
        (fit.outliers, tr("outlier")),
        (fit.bad_heights, tr("height outlier")),
        (fit.inseparable_outliers & ~fit.bad_heights, tr("possible outlier")),
        (fit.inseparable_outliers & fit.bad_heights, tr("possible height outlier")),
    )
    return {point: text for flagged, text in problems for point in np.flatnonzero(flagged).tolist()}
