"""The entry point: reads the points of a split file, in the units of their CRS."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, silent
from . import checks
from .angles import PACKED, Notation, parse_angle
from .cells import Sheet
from .layouts import explanations
from .layouts.layout import Layout
from .layouts.scoring import Ranking, rank_layouts
from .numbers import NumberMarks, is_missing
from .options import NO_COLUMN, CrsInfo, Options
from .rows import PointRows, collect_point_rows
from .spreadsheets import from_constant
from .tables.detection import no_points_error

_BLOCK_ROWS = 20_000  # between two reports of progress


@dataclass(frozen=True, eq=False)
class PointList:
    """The points of a list, in the file's order. `x` and `y` are in the CRS's unit.

    `z` holds heights in metres (NaN where one is missing) or geocentric Z. It is None without such a column.
    """

    ids: list[str]
    x: Array
    y: Array
    z: Array | None
    other_columns: list[tuple[str, list[str]]]  # the name and the cells of each
    notes: list[str]  # how the file was understood
    warnings: list[str]
    lines: Sequence[int]  # the line number of each point


def read_points(
    sheets: Sequence[Sheet], crs: CrsInfo, options: Options, progress: Progress = silent
) -> PointList:
    """Read the points under the best-scoring layout. `sheets` are the candidate ways to split one file.

    Raises `CanevasError` if two layouts are equally likely, or if a point's coordinate cannot be parsed.
    """
    ranking = rank_layouts(sheets, crs, options, progress)
    rivals = explanations.find_rivals(ranking)
    if rivals and rivals[0].is_tie:
        raise explanations.ambiguity_error(rivals[0])
    points = read_best_layout(ranking, progress)
    points.warnings.extend(map(explanations.rival_warning, rivals))
    return points


def read_best_layout(ranking: Ranking, progress: Progress = silent) -> PointList:
    """Read the points under the best layout, without a word of its rivals."""
    layout, crs = ranking.best.layout, ranking.best.request.crs
    if crs.is_geocentric and layout.z is None:
        raise CanevasError(tr("A geocentric CRS needs three coordinates. Name the third in `Z_COLUMN`."))

    rows = collect_point_rows(layout, progress)
    if not rows.lines:
        raise no_points_error()
    x, y, *z = coordinates = _parse_coordinates(layout, crs, rows, progress)
    ids = rows.cells[layout.id] if layout.id is not None else [str(count + 1) for count in range(len(x))]
    written_ids, ids = ids, _texts(layout, ids)

    first = explanations.format_position([values[0] for values in coordinates], crs)
    notes = explanations.describe_layout(layout, crs)
    notes.append(tr("First point: {id} at {place}.", id=ids[0], place=first))
    if rows.skipped_count:
        notes.append(tr("Rows skipped, such as titles and comments: {count}.", count=rows.skipped_count))
    warnings = [*ranking.best.warnings, *checks.row_warnings(layout, rows, written_ids)]
    if z and not crs.is_geocentric:
        warnings += checks.wild_height_warnings(z[0], ids)
    elif not z and ranking.best.request.options.z != NO_COLUMN:
        is_asked = any(other.layout.z and other.layout.x == layout.x for other in ranking.alternatives)
        warnings += [] if is_asked else checks.unread_height_warnings(layout, rows)
    return PointList(
        ids, x, y, z[0] if z else None, _other_columns(layout, rows), notes, warnings, rows.lines
    )


def _parse_coordinates(layout: Layout, crs: CrsInfo, rows: PointRows, progress: Progress) -> list[Array]:
    """Parse the columns of x, y and any z, in blocks so that the work can be cancelled."""
    marks = {}
    for axis in layout.axes:
        progress(1)
        marks[axis] = NumberMarks(rows.cells[axis.column])
    coordinates = []
    for role, axis in zip("xyz", layout.axes):
        label = layout.table.columns[axis.column].label
        is_angle = crs.is_geographic and role != "z"
        thousands = "" if is_angle else _thousands_mark(layout, marks[axis], list(marks.values()), label)
        values = np.empty(len(rows.lines))
        for first in range(0, len(values), _BLOCK_ROWS):
            progress(1)
            block = slice(first, first + _BLOCK_ROWS)
            texts = axis.texts([column[block] for column in rows.cells])
            values[block] = layout.parse_coordinate(role, texts, crs, thousands)
            may_be_missing = role == "z" and not crs.is_geocentric
            for row in np.flatnonzero(np.isnan(values[block])).tolist():
                if not (may_be_missing and is_missing(texts[row])):
                    line = rows.lines[first + row]
                    if is_angle and _has_invalid_part(texts[row], axis.notation):
                        raise _packing_error(line, label, texts[row], axis.notation)
                    raise _unreadable_error(line, label, texts[row], role if is_angle else "")
        coordinates.append(values)
    return coordinates


def _thousands_mark(layout: Layout, marks: NumberMarks, all_marks: list[NumberMarks], label: str) -> str:
    """The thousands mark of a column. All its rows count, since a single number far down may decide."""
    sheet = layout.table.sheet
    if layout.thousands is not None:
        return layout.thousands
    if sheet.is_machine_written and "." in (marks.ambiguous or "") and "." not in marks.grouping:
        return ""
    mark = marks.thousands(all_marks, sheet.decimal_commas_are_usual)
    if mark is None:
        raise CanevasError(
            tr(
                "In column {column}, the separator in “{text}” could mark decimals or thousands. Say which "
                "in `THOUSANDS`.",
                column=label,
                text=marks.ambiguous,
            )
        )
    return mark


def _has_invalid_part(text: str, notation: Notation) -> bool:
    """Whether a number in a packed notation has 60 minutes or seconds, or more."""
    angle = parse_angle(text)
    if (
        notation not in PACKED
        or angle is None
        or angle.unit
        or (notation is Notation.DD_MMSS and abs(angle.value) > 360)
    ):
        return False
    return bool(np.isnan(notation.to_degrees(np.array([angle.value])))[0])


def _packing_error(line: int, label: str, text: str, notation: Notation) -> CanevasError:
    return CanevasError(
        tr(
            "Line {line}, column {column}: the angles are read as {notation}, but “{text}” has 60 minutes or "
            "seconds, or more. Correct it, or start the line with # to skip it. If the angles are decimal "
            "degrees, set `ANGLE_UNIT` = 1.",
            line=line,
            column=label,
            text=text,
            notation=notation.value,
        )
    )


def _unreadable_error(line: int, label: str, text: str, angle: str) -> CanevasError:
    """The error for a cell that cannot be parsed. `angle` is "x" or "y" if it should be an angle."""
    meanings = {"x": tr("a longitude"), "y": tr("a latitude"), "": tr("a number")}
    message = tr(
        "Line {line}, column {column}: “{text}” is not {meaning}. Correct it, or start the line with # to "
        "skip it. Also check the CRS and the columns.",
        line=line,
        column=label,
        text=text,
        meaning=meanings[angle],
    )
    hint = tr("`ANGLE_UNIT` sets how plain numbers are read.")
    return CanevasError(f"{message} {hint}" if angle else message)


def _texts(layout: Layout, cells: list[str]) -> list[str]:
    """The texts of a column, where ="007" stands for 007 unless the format has rules of its own."""
    return cells if layout.table.sheet.rows_are_points else list(map(from_constant, cells))


def _other_columns(layout: Layout, rows: PointRows) -> list[tuple[str, list[str]]]:
    """The columns that hold neither the id nor a coordinate, with their names.

    One without a heading is named by its position, where an angle in several columns counts once.
    """
    angle_parts = {index for axis in layout.axes for index in axis.columns[1:]}
    kept = [column for column in layout.table.columns if column.index not in angle_parts]
    used = {layout.id, *layout.coordinate_columns}
    return [
        (
            from_constant(column.heading.text) or f"field_{place}",
            _texts(layout, rows.cells[column.index]),
        )
        for place, column in enumerate(kept, 1)
        if column.index not in used and (column.heading.text or any(rows.cells[column.index]))
    ]
