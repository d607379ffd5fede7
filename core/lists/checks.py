"""Checks of the points that were read: rows that may be wrongly kept or skipped, and doubtful heights."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

import numpy as np

from ..arrays import Array
from ..messages import listing, tr
from .headings import AXES, HEIGHT
from .layouts.layout import Layout
from .rows import PointRows
from .tables.row_kinds import is_summary
from .tables.table import Column

_LONGEST_QUOTE = 40  # characters
_HIGHEST_GROUND = 9000  # metres, above or below the sea
_LARGEST_HEIGHT = 100_000  # in any unit; beyond it, a column without a heading is another coordinate


def row_warnings(layout: Layout, rows: PointRows, ids: Sequence[str]) -> list[str]:
    """The warnings about rows that may have been wrongly kept or left out."""
    warnings = []
    unheaded = layout.table.columns[len(layout.table.headings) :] if layout.table.headings else []
    if any(column.is_numeric and column.index not in layout.coordinate_columns for column in unheaded):
        warnings.append(
            tr("The rows have more numbers than headings. Check that each heading stands over its column.")
        )
    if rows.suspect:
        warnings.append(
            tr(
                "Skipped rows that could be points: {count}, on lines {lines}. The first is “{text}”.",
                count=len(rows.suspect),
                lines=listing([row.line for row in rows.suspect]),
                text=rows.suspect[0].text[:_LONGEST_QUOTE],
            )
        )
    if rows.lost_headings:
        warnings.append(
            tr(
                "The file has several tables of points. These columns are not in the largest, and are not "
                "imported: {columns}. To keep them, put each table in a file of its own.",
                columns=listing(rows.lost_headings),
            )
        )
    if layout.table.ids_start_with_hash and not all(first.startswith("#") for first in rows.cells[0]):
        warnings.append(
            tr("Rows that start with # are read as points. To skip one, put a space after its #.")
        )
    if layout.table.sheet.rows_are_points:
        return warnings
    if totals := [name for name in ids if name[-1:].isalpha() and len(name) > 2 and is_summary(name)]:
        warnings.append(
            tr("These rows are read as points. Delete any that is not a point: {ids}.", ids=listing(totals))
        )
    return warnings


def wild_height_warnings(z: Array, ids: Sequence[str]) -> list[str]:
    """A warning if some heights, in metres, are not those of any ground."""
    wild = np.flatnonzero(np.abs(z) > _HIGHEST_GROUND)
    if not wild.size:
        return []
    return [
        tr(
            "These points have heights beyond {limit} m: {ids}. Check their decimal marks, `HEIGHT_UNIT` and "
            "`Z_COLUMN` (0 ignores the heights).",
            limit=_HIGHEST_GROUND,
            ids=listing([ids[row] for row in wild.tolist()]),
        )
    ]


def unread_height_warnings(layout: Layout, rows: PointRows) -> list[str]:
    """For a layout without heights, a warning if one of its other columns may hold them."""
    used = layout.coordinate_columns
    for index, heading in enumerate(column.heading for column in layout.table.columns):
        if index in used or index == layout.id:
            continue
        # The heights may start far below the rows from which the layout was chosen.
        column = Column(index, heading, list(islice(filter(None, rows.cells[index]), 100)))
        is_unknown = not any(term.meanings - {"metre", "foot"} for term in heading.terms)
        is_near = index == min(used) - 1 or (
            index > max(used) and not _has_numbers_between(layout, max(used), index)
        )
        may_be_codes = column.is_integer and not (heading.text and index == max(used) + 1)
        is_measured = column.is_numeric and not may_be_codes and column.magnitude < _LARGEST_HEIGHT
        is_headed = heading.mentions(*HEIGHT) and not heading.mentions(
            "equipment", "quality", "difference", *AXES
        )
        is_headed = (is_headed and column.numbers.size > 0) or (heading.is_height and column.decimals > 0)
        if (is_headed and not _is_geocentric_z(layout, column)) or (is_unknown and is_near and is_measured):
            warning = tr(
                "No heights are read. If column {column} holds them, set `Z_COLUMN` = {number}.",
                column=column.label,
                number=index + 1,
            )
            return [warning]
    return []


def _has_numbers_between(layout: Layout, first: int, last: int) -> bool:
    return any(column.is_numeric for column in layout.table.columns[first + 1 : last])


def _is_geocentric_z(layout: Layout, column: Column) -> bool:
    follows_y = "y" in layout.table.columns[column.index - 1].heading.axes
    return follows_y and column.magnitude > _LARGEST_HEIGHT
