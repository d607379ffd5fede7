"""The points of a table, in the units of their CRS."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..angles import AngleUnit
from ..arrays import Array
from ..errors import CanevasError
from ..frames import Frame, GeocentricFrame, GeographicFrame, ProjectedFrame
from ..messages import tr
from ..progress import Progress, silent
from . import names
from .angles import is_coordinate, parse_angle
from .columns import Columns
from .numbers import Marks, is_missing, parse_number
from .table import Table

_BLOCK = 20_000


@dataclass(frozen=True, eq=False)
class PointList:
    """`z` is None without a column of heights, and NaN where one is missing."""

    ids: list[str]
    x: Array
    y: Array
    z: Array | None
    others: list[tuple[str, list[str]]]
    notes: list[str]


def read_points(
    table: Table,
    columns: Columns,
    frame: Frame,
    angle_unit: AngleUnit | None = None,
    thousands: str | None = None,
    progress: Progress = silent,
) -> PointList:
    """`angle_unit` is that of bare angles, and `thousands` the mark that groups digits; None to find them."""
    lines, cells = _gather(table, table.separator == " " and table.width - 1 not in columns, progress)
    headings = [*(table.header or [""] * len(cells))]
    labels = [f"“{heading}”" if heading else str(index + 1) for index, heading in enumerate(headings)]
    angles = [columns.x, columns.y] if isinstance(frame, GeographicFrame) else []
    lengths = [index for index in columns[1:] if index is not None and index not in angles]
    marks = {}
    for index in lengths:
        progress(1)
        marks[index] = Marks(cells[index])
    values, notes = {}, list(table.notes)
    for index in lengths:
        column = _Column(cells[index], lines, labels[index], progress)
        mark = thousands
        if mark is None and table.typed_numbers and "." in (marks[index].doubtful or ""):
            mark = None if "." in marks[index].grouping else ""
        elif mark is None:
            witnesses = [*marks.values(), *(Marks(cells[other][:_BLOCK]) for other in angles)]
            mark = marks[index].thousands(witnesses, comma_is_usual=table.separator == ";")
        if mark is None:
            raise CanevasError(
                tr(
                    "In column {column}, “{text}” could have decimals or thousands. Say which in THOUSANDS.",
                    column=labels[index],
                    text=marks[index].doubtful,
                )
            )
        is_height = index == columns.z and not isinstance(frame, GeocentricFrame)
        factor = _length_factor(headings[index], frame, is_height)
        metric = factor == 1 and (is_height or _unit_of(frame) == 1)
        values[index] = column.lengths(mark, is_height, "m" * metric) * factor
        if factor != 1:
            notes.append(
                tr(
                    "Column {column} is multiplied by {factor:g} for its unit.",
                    column=labels[index],
                    factor=factor,
                )
            )
    if isinstance(frame, GeographicFrame):
        for index, other, letters in ((columns.x, columns.y, "EW"), (columns.y, columns.x, "NS")):
            unit = angle_unit or names.angle_unit(headings[index]) or names.angle_unit(headings[other])
            bare = 360 / unit.circle if unit else frame.unit
            refused = not angle_unit and names.says_unusual_angle(headings[index])
            degrees = _Column(cells[index], lines, labels[index], progress).angles(
                None if refused else bare, letters
            )
            values[index] = degrees / frame.unit
        notes.append(tr("Bare angles are read as {unit}.", unit=tr("degrees") if bare == 1 else tr("grads")))
    roles = [
        f"{role} = {labels[index]}" for role, index in zip(Columns._fields, columns) if index is not None
    ]
    notes.append(tr("Columns: {roles}.", roles=", ".join(roles)))
    ids = cells[columns.id] if columns.id is not None else [str(count + 1) for count in range(len(lines))]
    others = [
        (heading or f"field_{index + 1}", cells[index])
        for index, heading in enumerate(headings)
        if index not in columns and (heading or any(cells[index]))
    ]
    return PointList(
        ids,
        values[columns.x],
        values[columns.y],
        None if columns.z is None else values[columns.z],
        others,
        notes,
    )


def _gather(table: Table, ends_in_prose: bool, progress: Progress) -> tuple[Sequence[int], list[list[str]]]:
    lines, width = array("l"), table.width
    columns: list[list[str]] = [[] for _ in range(width)]
    for line, cells, _ in table.rows:
        if len(cells) > width and ends_in_prose and not is_coordinate(cells[width - 1]):
            cells = [*cells[: width - 1], " ".join(cells[width - 1 :])]
        if len(cells) > width:
            raise CanevasError(
                tr(
                    "Line {line} has {count} cells where {width} were expected. "
                    "Put quotation marks round any value that holds the separator.",
                    line=line,
                    count=len(cells),
                    width=width,
                )
            )
        for column, cell in zip(columns, cells + [""] * (width - len(cells))):
            column.append(cell)
        lines.append(line)
        if len(lines) % _BLOCK == 0:
            progress(len(lines) / (len(lines) + 200_000))
    return lines, columns


def _unit_of(frame: Frame) -> float:
    return abs(frame.axes.x_unit) if isinstance(frame, ProjectedFrame) else getattr(frame, "unit", 1.0)


def _length_factor(heading: str, frame: Frame, is_height: bool) -> float:
    """From the heading's unit to the CRS's; to metres for a height."""
    written = names.length_unit(heading)
    if written is None or not isinstance(frame, (ProjectedFrame, GeocentricFrame, GeographicFrame)):
        return 1.0
    if is_height:
        return written
    wanted = _unit_of(frame)
    # "ft" is the CRS's own foot, whichever that is.
    return (
        1.0
        if math.isclose(written, wanted, rel_tol=1e-3 if written == names.FOOT else 1e-12)
        else written / wanted
    )


@dataclass(frozen=True)
class _Column:
    cells: list[str]
    lines: Sequence[int]
    label: str
    progress: Progress

    def lengths(self, thousands: str, optional: bool, symbol: str) -> Array:
        def read(cell: str) -> float | None:
            if optional and is_missing(cell):
                return math.nan
            return parse_number(cell.removesuffix(symbol), thousands)

        return self._read(read, tr("a number"), 1.0 if thousands != "." else None)

    def angles(self, bare: float | None, letters: str) -> Array:
        """In degrees. `bare` is the size of a bare number's unit, or None to refuse one."""

        def read(cell: str) -> float | None:
            angle = parse_angle(cell)
            if angle is None or angle.hemisphere not in letters:
                return None
            if angle.unit:
                return angle.degrees(angle.unit)
            if bare is None:
                raise CanevasError(
                    tr(
                        "Column {column} holds the bare number “{text}” under a heading that says neither "
                        "degrees nor grads. Write it as 36°49′38″, or set ANGLE_UNIT.",
                        column=self.label,
                        text=cell,
                    )
                )
            return angle.value * bare

        meaning, limit = (tr("a longitude"), 360) if letters == "EW" else (tr("a latitude"), 90)
        degrees = self._read(read, meaning, bare)
        if (np.abs(degrees) > limit + 1e-12).any():
            raise self._unreadable(int(np.argmax(np.abs(degrees) > limit + 1e-12)), meaning)
        return degrees

    def _read(self, read: Callable[[str], float | None], meaning: str, plain_factor: float | None) -> Array:
        values = np.empty(len(self.cells))
        for first in range(0, len(values), _BLOCK):
            self.progress(1)
            cells = self.cells[first : first + _BLOCK]
            numbers = _plain_numbers(cells) if plain_factor else None
            found = [read(cell) for cell in cells] if numbers is None else []
            if None in found:
                raise self._unreadable(first + found.index(None), meaning)
            values[first : first + _BLOCK] = found if numbers is None else numbers * (plain_factor or 1)
        return values

    def _unreadable(self, row: int, meaning: str) -> CanevasError:
        return CanevasError(
            tr(
                "Line {line}, column {column}: “{text}” is not {meaning}. Correct it, or start the line "
                "with # to leave it out; and check the CRS and the columns.",
                line=self.lines[row],
                column=self.label,
                text=self.cells[row],
                meaning=meaning,
            )
        )


def _plain_numbers(cells: list[str]) -> Array | None:
    try:
        numbers = np.array(list(map(float, cells)))
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() and "_" not in "".join(cells) else None
