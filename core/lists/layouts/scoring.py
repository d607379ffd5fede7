"""Builds every candidate layout of a file, adds up its penalties, and ranks the layouts."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress
from ..angles import Notation
from ..cells import Row, Sheet, is_date_and_time
from ..field_books import is_field_book
from ..options import CrsInfo, Options
from ..penalties import LARGE, MEDIUM, PROHIBITIVE, SMALL, TIE, Candidate
from ..tables.detection import find_table
from ..tables.table import Table
from . import units
from .height_columns import propose_heights
from .id_column import choose_id
from .layout import Axis, Layout
from .parse_request import ParseRequest
from .xy_columns import propose_xy_columns

# The penalty of a point that lies at most so many degrees outside the CRS's area of use. The first degree
# costs little, because zones are often used beyond their edges.
_OUTSIDE_AREA = {0.0: 0, 1.0: SMALL, 5.0: LARGE + SMALL}
_FAR_OUTSIDE = 3 * LARGE  # of a point that lies farther out
_UNREADABLE = _FAR_OUTSIDE + MEDIUM  # of a point whose coordinates cannot be parsed

_TRIAL_ROWS = 40  # at most so many typical rows are parsed under each candidate layout
_METRES_PER_DEGREE = 111_000
_SAME = 0.005  # metres; layouts whose points agree so closely count as one
_NEARLY_SAME = 50  # metres, as from rounding to seconds; a tie within this is no reason to refuse a list


@dataclass(frozen=True, eq=False)
class ScoredLayout:
    """A candidate layout with its total penalty.

    `area_penalty` is the part of it that is due to points that are unreadable or outside the area of use.
    """

    request: ParseRequest
    layout: Layout
    penalty: float
    warnings: tuple[str, ...] = ()
    area_penalty: float = 0

    @cached_property
    def points(self) -> Array:
        """The x, y and z of some typical rows spread over the head of the list, with shape (3, n)."""
        return self._points_of(self.layout.table.typical)

    def _points_of(self, rows: Sequence[Row]) -> Array:
        layout, table = self.layout, self.layout.table
        trial = rows[:: math.ceil(len(rows) / _TRIAL_ROWS)]
        cells = list(zip(*(row.padded_cells(table.width) for row in trial)))
        points = np.full((3, len(trial)), np.nan)
        for values, role, axis in zip(points, "xyz", layout.axes):
            thousands = layout.thousands
            if thousands is None:
                thousands = table.columns[axis.column].marks.proven_thousands(table.marks) or ""
            values[:] = layout.parse_coordinate(role, axis.texts(cells), self.request.crs, thousands)
        return points

    def distance_from(self, other: ScoredLayout) -> tuple[float, float]:
        """The largest horizontal and vertical differences between the two layouts' points, in metres."""
        own, others = self.points, other.points
        if self.layout.table is not other.layout.table:  # compared on the lines that both take for points
            by_line = {row.line: row for row in other.layout.table.typical}
            shared = [row for row in self.layout.table.typical if row.line in by_line]
            if not shared:
                return np.inf, np.inf
            own, others = self._points_of(shared), other._points_of([by_line[row.line] for row in shared])
        crs = self.request.crs
        differences = np.abs(own - others)
        differences[np.isnan(own) != np.isnan(others)] = np.inf
        differences[np.isnan(differences)] = 0
        metres = crs.unit * (_METRES_PER_DEGREE if crs.is_geographic else 1)
        return float(differences[:2].max() * metres), float(differences[2].max())


@dataclass(frozen=True)
class Ranking:
    """The best layout, and the alternatives that the user should hear of."""

    best: ScoredLayout
    alternatives: list[ScoredLayout]  # that give other points, likeliest first

    @property
    def ties(self) -> list[ScoredLayout]:
        """The alternatives that are as likely as the best layout, but put the points far from it."""
        if self.best.area_penalty >= _UNREADABLE:
            return []
        tied = [other for other in self.alternatives if other.penalty - self.best.penalty < TIE]
        return [other for other in tied if other.distance_from(self.best)[0] > _NEARLY_SAME]

    def preferring(self, is_usual: Callable[[Layout], bool]) -> Ranking:
        """The same ranking, with a tie broken in favour of a layout that `is_usual`."""
        best = next((scored for scored in (self.best, *self.ties) if is_usual(scored.layout)), self.best)
        return Ranking(best, [scored for scored in (self.best, *self.alternatives) if scored is not best])


def rank_layouts(sheets: Sequence[Sheet], crs: CrsInfo, options: Options, progress: Progress) -> Ranking:
    """Score the candidate layouts of all the `sheets`, and return the best with its close alternatives."""
    xy_layouts = _score_sheets(sheets, crs, options, progress)
    # Heights are proposed only for the layouts that could win, or be named in a warning.
    limit = min(scored.penalty for scored in xy_layouts) + LARGE
    shortlist = [scored for scored in xy_layouts if scored.penalty < limit or scored.area_penalty <= SMALL]
    layouts = [complete for scored in shortlist for complete in _add_heights_and_id(scored)]
    best, *others = sorted(layouts, key=lambda scored: scored.penalty)
    return Ranking(best, _close_alternatives(best, others))


def _close_alternatives(best: ScoredLayout, others: Sequence[ScoredLayout]) -> list[ScoredLayout]:
    """The layouts that give other points than the `best`, and are likely enough for a warning.

    Each other way to split the file is represented by its own best layout alone.
    """
    best_by_table = {other.layout.table: other for other in reversed(others)}
    differing = []
    for other in others:
        is_eligible = other.layout.table is best.layout.table or other is best_by_table[other.layout.table]
        if is_eligible and other.area_penalty < _UNREADABLE and max(other.distance_from(best)) > _SAME:
            differing.append(other)
    close = [other for other in differing if other.penalty < best.penalty + LARGE]
    if LARGE <= best.area_penalty < _UNREADABLE:  # outside the area of use: suggest any layout that fits
        close += [other for other in differing if other.area_penalty <= SMALL and other not in close][:1]
    return close


def _score_sheets(
    sheets: Sequence[Sheet], crs: CrsInfo, options: Options, progress: Progress
) -> list[ScoredLayout]:
    """The scored layouts of x and y in all the sheets. An error is raised only if every sheet fails."""
    xy_layouts: list[ScoredLayout] = []
    errors = []
    for sheet in sheets:
        progress(0)
        try:
            table = find_table(sheet)
        except CanevasError as error:
            errors.append(error)
            continue
        if not xy_layouts and not (options.x and options.y) and is_field_book(table, crs.is_geographic):
            raise CanevasError(
                tr(
                    "The file is a book of observations (angles, distances or levels), not a list of points. "
                    "Use “Import a field book”. If it does hold coordinates, name them in `X_COLUMN` and "
                    "`Y_COLUMN`."
                )
            )
        try:
            xy_layouts += list(_score_xy_layouts(ParseRequest.resolve(table, crs, options)))
        except CanevasError as error:
            errors.append(error)
    if not xy_layouts:
        raise errors[0]
    tables = {scored.layout.table for scored in xy_layouts}
    penalties = {table: _splitting_penalty(table, tables) for table in tables}
    return [replace(scored, penalty=scored.penalty + penalties[scored.layout.table]) for scored in xy_layouts]


def _splitting_penalty(table: Table, all_tables: set[Table]) -> float:
    """The penalty for a way to split the file that loses rows, or whose cells do not match the headings."""
    most_rows = max(len(other.typical) for other in all_tables)
    penalty = table.sheet.penalty + 3 * LARGE * (1 - len(table.typical) / most_rows)
    if not table.headings:
        return penalty + (LARGE if any(other.headings for other in all_tables) else 0)
    penalty += PROHIBITIVE * sum(map(table.has_surplus_cells, table.typical)) / len(table.typical)
    # The ids need no heading, nor does a time of day that shares one with its date.
    cells = table.usual_row.cells
    others = table.columns[2 if len(cells) > 1 and is_date_and_time(*cells[:2]) else 1 :]
    has_unheaded_numbers = any(column.is_numeric and not column.heading.text for column in others)
    if table.sheet.is_space_separated and has_unheaded_numbers:
        penalty += 2 * LARGE
    return penalty + (MEDIUM if len(cells) < len(table.headings) else 0)


def _score_xy_layouts(request: ParseRequest) -> Iterator[ScoredLayout]:
    """Yield the scored layouts of one table, with x and y but no heights or ids yet."""
    for pair in propose_xy_columns(request):
        for with_units in _propose_units(request, *pair.value):
            warnings = (pair.warning, with_units.warning)
            scored = ScoredLayout(request, with_units.value, pair.penalty + with_units.penalty, warnings)
            area_penalty = _area_penalty(scored)
            yield replace(scored, penalty=scored.penalty + area_penalty, area_penalty=area_penalty)


def _propose_units(request: ParseRequest, x: Axis, y: Axis) -> Iterator[Candidate[Layout]]:
    """Yield a layout of these two axes for each candidate notation, or unit and thousands mark."""
    table = request.table
    if request.crs.is_geographic:
        for notations in units.propose_notations(request, x, y):
            x_notation, y_notation = notations.value
            axes = replace(x, notation=x_notation), replace(y, notation=y_notation)
            layout = Layout(table, *axes, thousands=request.options.thousands)
            warning = notations.warning or units.hemisphere_warning(request, x)
            yield Candidate(layout, notations.penalty, warning)
        return
    columns = table.columns[x.column], table.columns[y.column]
    for xy_units in units.propose_xy_units(request, *columns):
        x_unit, y_unit = xy_units.value
        axes = replace(x, unit=x_unit), replace(y, unit=y_unit)
        for thousands in units.propose_thousands(request, *columns):
            layout = Layout(table, *axes, thousands=thousands.value)
            yield Candidate(layout, xy_units.penalty + thousands.penalty)


def _area_penalty(scored: ScoredLayout) -> float:
    """The mean penalty of the trial points, by how far they lie outside the CRS's area of use."""
    crs = scored.request.crs
    if crs.is_geocentric:
        scored = next(_add_heights_and_id(scored), scored)
    x, y, z = scored.points
    if units.is_packed_but_for_typos(scored.layout):  # a value with 68 seconds must not rule the notation out
        x_axis, y_axis = (
            replace(axis, notation=Notation.DEGREES) for axis in (scored.layout.x, scored.layout.y)
        )
        nearby = replace(scored, layout=replace(scored.layout, x=x_axis, y=y_axis)).points
        x, y, z = np.where(np.isnan(scored.points), nearby, scored.points)
    heights = z if crs.is_geocentric else np.zeros_like(z)
    within = crs.within_area(list(_OUTSIDE_AREA), x, y, heights)
    penalties = np.select(within, list(_OUTSIDE_AREA.values()), default=_FAR_OUTSIDE)
    return float(np.where(np.isnan(x + y), _UNREADABLE, penalties).mean())


def _add_heights_and_id(scored: ScoredLayout) -> Iterator[ScoredLayout]:
    """Yield a complete layout for each candidate height column and unit."""
    request = scored.request
    for height in propose_heights(request, scored.layout):
        axes: list[Candidate[Axis | None]] = [Candidate(None)]
        if column := height.value:
            height_units = units.propose_height_units(request, scored.layout, column)
            axes = [Candidate(Axis(column.index, unit=unit.value), unit.penalty) for unit in height_units]
        for z in axes:
            layout = replace(scored.layout, z=z.value)
            yield replace(
                scored,
                layout=replace(layout, id=choose_id(request, layout)),
                penalty=scored.penalty + height.penalty + z.penalty,
                warnings=tuple(filter(None, (*scored.warnings, height.warning))),
            )
