"""Finds the table in a sheet, among titles, ruled lines, comments and other tables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from ...errors import CanevasError
from ...messages import tr
from ..cells import Row, Sheet, count_values, may_hold_point
from ..headings import Heading, coordinate_pairs, parse_headings
from ..vocabulary import detect_languages
from . import row_kinds
from .header import assemble_headings, is_header, is_unit_row, may_be_header, starts_like_header
from .table import Table

_MOST_NUMERIC_TITLES = 3  # if more rows of values stand above a header, they are points


def find_table(sheet: Sheet) -> Table:
    """The table of points in the sheet's head. Raises `CanevasError` if there is none."""
    rows = [row for row in sheet.head if not row_kinds.is_ruled_line(row)]
    if row_kinds.ids_start_with_hash(sheet.head):
        rows = [row_kinds.restore_hash(row) for row in rows]
    return _table_with_known_header(sheet, rows) or _table_without_known_header(sheet, rows)


def holds_points(sheet: Sheet) -> bool:
    """Whether the sheet has a table whose usual row could be a point."""
    try:
        return may_hold_point(find_table(sheet).usual_row.cells)
    except CanevasError:
        return False


def no_points_error() -> CanevasError:
    """The error for a file without any point."""
    return CanevasError(tr("The file holds no points. Each needs a row with at least two coordinates."))


def _table_with_known_header(sheet: Sheet, rows: list[Row]) -> Table | None:
    """The table under a header that names two coordinates, if there is such a header."""
    position = _find_known_header(rows)
    if position is None:
        return None
    header = rows[position]
    unit_rows = list(takewhile(is_unit_row, rows[position + 1 : position + 3]))
    body = rows[position + 1 + len(unit_rows) :]
    typical = row_kinds.typical_rows(_rows_of_table(body, header))
    if not typical and not header.comment_mark:
        # A damaged point, whose error is reported when it is parsed.
        typical = [row for row in body if not row.comment_mark][:1]
    if not typical:
        return None
    above = rows[position - 1] if position else None
    point = row_kinds.usual_row(typical).cells
    headings = assemble_headings(header, above, unit_rows, point, sheet.is_space_separated)
    if (sheet.is_space_separated or header.comment_mark) and _is_sentence(header, headings, typical):
        return None
    return Table(sheet, rows[:position], [header, *unit_rows], headings, body, typical)


def _is_sentence(header: Row, headings: Sequence[Heading], typical: Sequence[Row]) -> bool:
    """Whether a supposed header is a sentence.

    A sentence may hold "Nord" and "Est" too, but it has more words than the rows have cells.
    """
    width = max(len(row.cells) for row in typical)
    if header.comment_mark:
        return len(headings) > width
    names_no_column = all(max(pair) >= width for pair in coordinate_pairs(headings))
    if names_no_column and may_hold_point(typical[0].cells):
        return True
    return len(headings) > width + 1 and not starts_like_header(header.cells)


def _table_without_known_header(sheet: Sheet, rows: list[Row]) -> Table:
    """The table of a sheet that has no header, or one whose words name no coordinates."""
    typical = row_kinds.typical_rows(_rows_of_table(rows, None)) or row_kinds.typical_rows(rows)
    if not typical:
        raise no_points_error()
    position = _find_unknown_header(rows, typical[0], sheet.is_space_separated)
    if position is None:
        return Table(sheet, above=[], header_rows=[], headings=[], body=rows, typical=typical)
    header = rows[position]
    headings = parse_headings(header.cells, languages=detect_languages(header.cells))
    return Table(sheet, rows[:position], [header], headings, rows[position + 1 :], typical)


def _find_known_header(rows: Sequence[Row]) -> int | None:
    """The position of the header that names two coordinates and has the most points under it.

    Points under its repetitions count too. Returns None if most points stand above any header.
    """
    points_under: Counter[int | None] = Counter()
    first_seen: dict[str, int] = {}
    current = None
    is_other_table = False
    for position, row in enumerate(rows):
        if is_header(row):
            if current is None or rows[current].comment_mark or _replaces_header(row, rows[current]):
                current = first_seen.setdefault(row.text, position)
                is_other_table = False
        elif current is not None and points_under[current] and may_be_header(row):
            is_other_table = True
        elif row_kinds.holds_values(row) and not is_other_table:
            points_under[current] += 1
    unheaded = points_under.pop(None, 0)
    best, count = next(iter(points_under.most_common(1)), (current, 0))
    is_outnumbered = unheaded > (max(count, _MOST_NUMERIC_TITLES) if count else 0)
    return None if is_outnumbered else best


def _replaces_header(row: Row, earlier: Row) -> bool:
    """Whether `row` replaces an `earlier` header. A comment or a sentence does not replace a plain one."""
    return not row.comment_mark and (starts_like_header(row.cells) or not starts_like_header(earlier.cells))


def _rows_of_table(body: Sequence[Row], header: Row | None) -> list[Row]:
    """The rows of `body`, without those that may be under the header of another table."""
    own = []
    is_own = True
    has_points = False
    for row in body:
        if may_be_header(row) and (has_points or is_header(row)):
            is_own = header is not None and row.cells == header.cells
        elif is_own:
            own.append(row)
            has_points = has_points or (row_kinds.holds_values(row) and not row_kinds.is_title_or_footer(row))
    return own


def _find_unknown_header(rows: Sequence[Row], first_point: Row, is_space_separated: bool) -> int | None:
    """The position of a row of words just above the points, perhaps in an unknown language."""
    position = rows.index(first_point) - 1
    if position < 0 or rows[position].comment_mark or count_values(rows[position].cells):
        return None
    cells = rows[position].cells
    if any(len(cell.split()) > 3 or re.search(r"\d{3}\D?\d\d", cell) for cell in cells):
        return None  # a sentence, or a garbled point
    if is_space_separated:
        is_header_like = len(cells) == len(first_point.cells) and cells[0] and starts_like_header(cells)
    else:
        is_header_like = sum(map(bool, cells)) >= min(len(first_point.cells), 3)
    return position if is_header_like else None
