"""Every reading of a file, weighed by the evidence: the best, and those that come close to it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...progress import Progress
from ..cells import Sheet
from ..penalties import CLEAR, FAR, OUTSIDE_AREA, SLIGHT, SOME, UNPROMPTED, UNREADABLE, Proposal
from ..request import Options, Target
from ..tables.finding import find_table
from ..tables.table import Table
from . import units
from .height_columns import propose_heights
from .ids import choose_id
from .notations import letter_warning, propose_notations
from .pairs import propose_pairs
from .parse_request import ParseRequest
from .reading import Axis, Reading

_WITNESSES = 40  # typical rows on which a reading is tried
_METRES_A_DEGREE = 111_000
_SAME = 0.005  # metres: readings that agree so closely are one
_NEARLY_SAME = 50  # metres, as from rounding to seconds: no reason to refuse a list


@dataclass(frozen=True, eq=False)
class ScoredLayout:
    """A reading with its doubt, of which `misfit` comes from where it puts the points."""

    question: ParseRequest
    reading: Reading
    penalty: float
    warnings: tuple[str, ...] = ()
    misfit: float = 0

    @cached_property
    def points(self) -> Array:
        """Rows of x, y and z, for some typical rows spread over the head of the list."""
        reading = self.reading
        step = -(-len(reading.table.typical) // _WITNESSES)
        cells = [column.cells[::step] for column in reading.table.columns]
        samples = [column.marks for column in reading.table.columns if column.is_numeric]
        points = np.full((3, len(cells[0])), np.nan)
        for values, role, axis in zip(points, "xyz", reading.axes):
            thousands = reading.thousands
            if thousands is None:
                thousands = reading.table.columns[axis.column].marks.proven_thousands(samples) or ""
            values[:] = reading.coordinate(role, axis.texts(cells), self.question.target, thousands)
        return points

    def distance_from(self, other: ScoredLayout) -> tuple[float, float]:
        """The largest between their points, in plan and in height, in metres."""
        if self.points.shape != other.points.shape:
            return np.inf, np.inf
        target = self.question.target
        gaps = np.abs(self.points - other.points)
        gaps[np.isnan(self.points) != np.isnan(other.points)] = np.inf
        gaps[np.isnan(gaps)] = 0
        metres = target.unit * (_METRES_A_DEGREE if target.is_geographic else 1)
        return float(gaps[:2].max() * metres), float(gaps[2].max())


@dataclass(frozen=True)
class Verdict:
    best: ScoredLayout
    rivals: list[ScoredLayout]  # that give other points, likeliest first

    @property
    def equals(self) -> list[ScoredLayout]:
        """The rivals that are as likely as the best, and far from it: between these, nothing can choose."""
        if self.best.misfit >= UNREADABLE:
            return []
        tied = [rival for rival in self.rivals if rival.penalty - self.best.penalty < SLIGHT / 4]
        return [rival for rival in tied if rival.distance_from(self.best)[0] > _NEARLY_SAME]


def weigh(sheets: Sequence[Sheet], target: Target, options: Options, progress: Progress) -> Verdict:
    plans = _plans_of_all(sheets, target, options, progress)
    # Heights are proposed only for the plans that stand a chance, or that may be worth a mention.
    least = min(plan.penalty for plan in plans)
    hopeful = [plan for plan in plans if plan.penalty < least + CLEAR or plan.misfit <= SLIGHT]
    readings = [whole for plan in hopeful for whole in _with_heights(plan)]
    best, *others = sorted(readings, key=lambda one: one.penalty)
    return Verdict(best, _rivals(best, others))


def _rivals(best: ScoredLayout, others: Sequence[ScoredLayout]) -> list[ScoredLayout]:
    """Another way to split the file is spoken for by its own best reading alone."""
    own_table = best.reading.table
    leaders = {one.reading.table: one for one in reversed(others)}
    heard = [one for one in others if one.reading.table is own_table or one is leaders[one.reading.table]]
    differing = [one for one in heard if one.misfit < UNREADABLE and max(one.distance_from(best)) > _SAME]
    rivals = [one for one in differing if one.penalty < best.penalty + CLEAR]
    if CLEAR <= best.misfit < UNREADABLE:  # the points are far away, so anything that fits is worth a word
        rivals += [one for one in differing if one.misfit <= SLIGHT and one not in rivals][:1]
    return rivals


def _plans_of_all(
    sheets: Sequence[Sheet], target: Target, options: Options, progress: Progress
) -> list[ScoredLayout]:
    """A way to split the file that leads nowhere is no fault while another remains."""
    plans: list[ScoredLayout] = []
    faults = []
    for sheet in sheets:
        progress(0)
        try:
            plans += _plans(ParseRequest.of(find_table(sheet), target, options))
        except CanevasError as fault:
            faults.append(fault)
    if not plans:
        raise faults[0]
    most_rows = max(len(plan.reading.table.typical) for plan in plans)
    has_header = any(plan.reading.table.headings for plan in plans)
    return [
        replace(plan, penalty=plan.penalty + _table_doubt(plan.reading.table, most_rows, has_header))
        for plan in plans
    ]


def _table_doubt(table: Table, most_rows: int, has_header: bool) -> float:
    """Against a way to split the file that loses rows, or whose cells do not match the headings."""
    penalty = table.sheet.penalty + FAR * (1 - len(table.typical) / most_rows)
    if not table.headings:
        return penalty + (CLEAR if has_header else 0)
    penalty += UNPROMPTED * sum(map(table.overflows, table.typical)) / len(table.typical)
    if table.sheet.is_spaced and any(
        column.is_numeric and not column.heading.text for column in table.columns[1:]
    ):
        penalty += 2 * CLEAR
    return penalty + (SOME if len(table.usual_row.cells) < len(table.headings) else 0)


def _plans(question: ParseRequest) -> list[ScoredLayout]:
    """Readings of x and y alone."""
    plans = []
    for pair in propose_pairs(question):
        for spelling in _spellings(question, *pair.value):
            warnings = (pair.warning, spelling.warning)
            plan = ScoredLayout(question, spelling.value, pair.penalty + spelling.penalty, warnings)
            misfit = _misfit(plan)
            plans.append(replace(plan, penalty=plan.penalty + misfit, misfit=misfit))
    return plans


def _spellings(question: ParseRequest, x: Axis, y: Axis) -> Iterator[Proposal[Reading]]:
    table = question.table
    if question.target.is_geographic:
        for notations in propose_notations(question, x, y):
            x_notation, y_notation = notations.value
            axes = replace(x, notation=x_notation), replace(y, notation=y_notation)
            reading = Reading(table, *axes, thousands=question.options.thousands)
            yield Proposal(reading, notations.penalty, notations.warning or letter_warning(question, x))
        return
    columns = table.columns[x.column], table.columns[y.column]
    for plan_units in units.propose_plan_units(question, *columns):
        x_unit, y_unit = plan_units.value
        for thousands in units.propose_thousands(question, *columns):
            reading = Reading(
                table, replace(x, unit=x_unit), replace(y, unit=y_unit), thousands=thousands.value
            )
            yield Proposal(reading, plan_units.penalty + thousands.penalty)


def _misfit(plan: ScoredLayout) -> float:
    """The mean doubt over its points, by how far they lie from where the CRS is used."""
    target = plan.question.target
    if target.is_geocentric:
        plan = next(_with_heights(plan), plan)
    x, y, z = plan.points
    doubts = np.full(len(x), FAR)
    heights = z if target.is_geocentric else np.zeros_like(z)
    within = target.lies_within(list(OUTSIDE_AREA), x, y, heights)
    for is_within, penalty in zip(within, OUTSIDE_AREA.values()):
        doubts = np.where(is_within, np.minimum(doubts, penalty), doubts)
    return float(np.where(np.isnan(x + y), UNREADABLE, doubts).mean())


def _with_heights(plan: ScoredLayout) -> Iterator[ScoredLayout]:
    question = plan.question
    for height in propose_heights(question, plan.reading):
        axes: list[Proposal[Axis | None]] = [Proposal(None)]
        if column := height.value:
            sizes = units.propose_height_units(question, plan.reading, column)
            axes = [Proposal(Axis(column.index, unit=size.value), size.penalty) for size in sizes]
        for z in axes:
            reading = replace(plan.reading, z=z.value)
            yield replace(
                plan,
                reading=replace(reading, id=choose_id(question, reading)),
                penalty=plan.penalty + height.penalty + z.penalty,
                warnings=tuple(filter(None, (*plan.warnings, height.warning))),
            )
