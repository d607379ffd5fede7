"""From the sheets of a file to its points, in the units of their CRS."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import listing, tr
from ..progress import Progress, silent
from .cells import Sheet
from .numbers import Marks, is_missing
from .readings import wording
from .readings.reading import Reading
from .readings.scoring import weigh
from .request import Options, Target
from .rows import Sorted, sort_rows
from .tables.finding import no_points
from .tables.row_kinds import is_summary

_BLOCK = 20_000  # rows
_LONGEST_QUOTE = 40  # characters


@dataclass(frozen=True, eq=False)
class PointList:
    """`z` is None without a column of heights, and NaN where one is missing. Heights are in metres."""

    ids: list[str]
    x: Array
    y: Array
    z: Array | None
    others: list[tuple[str, list[str]]]  # the other columns, with their names
    notes: list[str]  # how the file was understood
    warnings: list[str]


def read_points(
    sheets: Sequence[Sheet], target: Target, options: Options, progress: Progress = silent
) -> PointList:
    """`sheets` are the ways to split one file."""
    verdict = weigh(sheets, target, options, progress)
    if verdict.equals:
        raise wording.refusal(verdict)
    reading = verdict.best.reading
    if target.is_geocentric and reading.z is None:
        raise CanevasError(tr("A geocentric CRS needs three coordinates. Name the third in `Z_COLUMN`."))

    rows = sort_rows(reading, progress)
    if not rows.lines:
        raise no_points()
    x, y, *z = coordinates = _coordinates(reading, target, rows, progress)
    ids = rows.cells[reading.id] if reading.id is not None else [str(count + 1) for count in range(len(x))]

    first = wording.position([values[0] for values in coordinates], target)
    notes = [
        *wording.account_of(reading, target),
        tr("First point: {id} at {place}.", id=ids[0], place=first),
    ]
    if rows.left_out:
        notes.append(tr("Rows left out, such as titles and comments: {count}.", count=rows.left_out))
    warnings = wording.warnings_of(verdict) + _row_warnings(reading, rows, ids)
    return PointList(ids, x, y, z[0] if z else None, _other_columns(reading, rows), notes, warnings)


def _coordinates(reading: Reading, target: Target, rows: Sorted, progress: Progress) -> list[Array]:
    marks = {}
    for axis in reading.axes:
        progress(1)
        marks[axis] = Marks(rows.cells[axis.column])
    coordinates = []
    for role, axis in zip("xyz", reading.axes):
        label = reading.table.columns[axis.column].label
        is_angle = target.is_geographic and role != "z"
        thousands = "" if is_angle else _thousands(reading, marks[axis], list(marks.values()), label)
        values = np.empty(len(rows.lines))
        for first in range(0, len(values), _BLOCK):
            progress(1)
            block = slice(first, first + _BLOCK)
            texts = axis.texts([column[block] for column in rows.cells])
            values[block] = reading.coordinate(role, texts, target, thousands)
            may_be_missing = role == "z" and not target.is_geocentric
            for row in np.flatnonzero(np.isnan(values[block])).tolist():
                if not (may_be_missing and is_missing(texts[row])):
                    raise _unreadable(rows.lines[first + row], label, texts[row], role if is_angle else "")
        coordinates.append(values)
    return coordinates


def _thousands(reading: Reading, marks: Marks, samples: list[Marks], label: str) -> str:
    """The whole column is asked, since one number far down may show what its marks are."""
    sheet = reading.table.sheet
    if reading.thousands is not None:
        return reading.thousands
    if sheet.typed_numbers and "." in (marks.doubtful or "") and "." not in marks.grouping:
        return ""
    mark = marks.thousands(samples, sheet.decimal_commas_are_usual)
    if mark is None:
        raise CanevasError(
            tr(
                "In column {column}, “{text}” could have decimals or thousands. Say which in `THOUSANDS`.",
                column=label,
                text=marks.doubtful,
            )
        )
    return mark


def _unreadable(line: int, label: str, text: str, angle: str) -> CanevasError:
    """`angle` is "x" or "y" if the text should have been one."""
    meanings = {"x": tr("a longitude"), "y": tr("a latitude"), "": tr("a number")}
    message = tr(
        "Line {line}, column {column}: “{text}” is not {meaning}. Correct it, or start the line "
        "with # to leave it out; and check the CRS and the columns.",
        line=line,
        column=label,
        text=text,
        meaning=meanings[angle],
    )
    return CanevasError(
        f"{message} {tr('`ANGLE_UNIT` says how bare numbers are read.')}" if angle else message
    )


def _other_columns(reading: Reading, rows: Sorted) -> list[tuple[str, list[str]]]:
    """One without a heading is named by its place, where an angle in several columns counts once."""
    joined = {index for axis in reading.axes for index in axis.columns[1:]}
    kept = [column for column in reading.table.columns if column.index not in joined]
    taken = {reading.id, *reading.coordinate_columns}
    return [
        (column.heading.text or f"field_{place}", rows.cells[column.index])
        for place, column in enumerate(kept, 1)
        if column.index not in taken and (column.heading.text or any(rows.cells[column.index]))
    ]


def _row_warnings(reading: Reading, rows: Sorted, ids: Sequence[str]) -> list[str]:
    warnings = []
    beyond_headings = reading.table.columns[len(reading.table.headings) :] if reading.table.headings else []
    if any(
        column.is_numeric and column.index not in reading.coordinate_columns for column in beyond_headings
    ):
        warnings.append(
            tr("The rows have more numbers than headings. Check that each heading stands over its column.")
        )
    if rows.doubtful:
        warnings.append(
            tr(
                "Rows left out that could have been points: {count}, on lines {lines}. "
                "The first is “{text}”.",
                count=len(rows.doubtful),
                lines=listing([row.line for row in rows.doubtful]),
                text=rows.doubtful[0].text[:_LONGEST_QUOTE],
            )
        )
    if reading.table.has_hashed_ids and not all(first.startswith("#") for first in rows.cells[0]):
        warnings.append(
            tr("Rows that start with # are read as points. To leave one out, put a space after its #.")
        )
    if totals := [name for name in ids if name[-1:].isalpha() and len(name) > 2 and is_summary(name)]:
        warnings.append(
            tr("These rows are taken for points. Delete any that is not: {ids}.", ids=listing(totals))
        )
    return warnings
