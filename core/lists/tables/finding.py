"""Where the table is in a sheet, among titles, rules, comments and other tables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from ...errors import CanevasError
from ...messages import tr
from .. import names
from ..cells import Row, Sheet, count_values, may_hold_point
from ..names import Heading
from ..words import languages_of
from .header import adds_details, is_header, may_head_table, starts_like_header, whole_header
from .row_kinds import has_hashed_ids, holds_values, is_furniture, is_rule, typical_rows, usual_row, with_hash
from .table import Table

_NUMERIC_TITLES = 3  # more rows of numbers above a header are points


def find_table(sheet: Sheet) -> Table:
    rows = [row for row in sheet.head if not is_rule(row)]
    if has_hashed_ids(sheet.head):
        rows = [with_hash(row) for row in rows]
    return _under_named_header(sheet, rows) or _without_named_header(sheet, rows)


def holds_points(sheet: Sheet) -> bool:
    try:
        return may_hold_point(find_table(sheet).usual_row.cells)
    except CanevasError:
        return False


def no_points() -> CanevasError:
    return CanevasError(tr("The file holds no points. Each needs a row with at least two coordinates."))


def _under_named_header(sheet: Sheet, rows: list[Row]) -> Table | None:
    position = _named_header(rows)
    if position is None:
        return None
    header = rows[position]
    details = list(takewhile(adds_details, rows[position + 1 : position + 3]))
    body = rows[position + 1 + len(details) :]
    typical = typical_rows(_own_rows(body, header))
    if not typical and not header.mark:
        typical = [row for row in body if not row.mark][:1]  # it is damaged, and its message will say how
    if not typical:
        return None
    above = rows[position - 1] if position else None
    headings = whole_header(header, above, details, usual_row(typical).cells, sheet.is_spaced)
    if (sheet.is_spaced or header.mark) and _is_sentence(header, headings, typical):
        return None
    return Table(sheet, rows[:position], [header, *details], headings, body, typical)


def _is_sentence(header: Row, headings: Sequence[Heading], typical: Sequence[Row]) -> bool:
    """One may hold "Nord" and "Est" too, but it has more words than the rows have cells."""
    width = max(len(row.cells) for row in typical)
    if header.mark:
        return len(headings) > width
    names_no_column = all(max(pair) >= width for pair in names.coordinate_pairs(headings))
    if names_no_column and may_hold_point(typical[0].cells):
        return True
    return len(headings) > width + 1 and not starts_like_header(header.cells)


def _without_named_header(sheet: Sheet, rows: list[Row]) -> Table:
    typical = typical_rows(_own_rows(rows, None)) or typical_rows(rows)
    if not typical:
        raise no_points()
    position = _unknown_header(rows, typical[0], sheet.is_spaced)
    if position is None:
        return Table(sheet, above=[], header_rows=[], headings=[], body=rows, typical=typical)
    header = rows[position]
    headings = names.headings_of(header.cells, languages=languages_of(header.cells))
    return Table(sheet, rows[:position], [header], headings, rows[position + 1 :], typical)


def _named_header(rows: Sequence[Row]) -> int | None:
    """Of the rows that name two coordinates, the one with the most points under it and its repeats."""
    points_under: Counter[int | None] = Counter()
    first_seen: dict[str, int] = {}
    current = None
    for position, row in enumerate(rows):
        if is_header(row):
            is_remark = current is not None and not rows[current].mark and not _outranks(row, rows[current])
            if not is_remark:
                current = first_seen.setdefault(row.text, position)
        elif holds_values(row):
            points_under[current] += 1
    unheaded = points_under.pop(None, 0)
    best, count = next(iter(points_under.most_common(1)), (current, 0))
    is_outnumbered = unheaded > (max(count, _NUMERIC_TITLES) if count else 0)
    return None if is_outnumbered else best


def _outranks(row: Row, earlier: Row) -> bool:
    """A comment or a sentence does not take the place of a plain header."""
    return not row.mark and (starts_like_header(row.cells) or not starts_like_header(earlier.cells))


def _own_rows(body: Sequence[Row], header: Row | None) -> list[Row]:
    """Without those that may be under the header of another table."""
    own = []
    is_own = True
    has_points = False
    for row in body:
        if may_head_table(row) and (has_points or is_header(row)):
            is_own = header is not None and row.cells == header.cells
        elif is_own:
            own.append(row)
            has_points = has_points or (holds_values(row) and not is_furniture(row))
    return own


def _unknown_header(rows: Sequence[Row], first_point: Row, is_spaced: bool) -> int | None:
    """A row of words just above the points, in a language that the vocabulary may lack."""
    position = rows.index(first_point) - 1
    if position < 0 or rows[position].mark or count_values(rows[position].cells):
        return None
    cells = rows[position].cells
    if any(len(cell.split()) > 3 or re.search(r"\d{3}\D?\d\d", cell) for cell in cells):
        return None  # a sentence, or a garbled point
    if is_spaced:
        is_header_like = len(cells) == len(first_point.cells) and cells[0] and starts_like_header(cells)
    else:
        is_header_like = sum(map(bool, cells)) >= min(len(first_point.cells), 3)
    return position if is_header_like else None
