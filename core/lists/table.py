"""Where the headings are, and which rows are typical of the list, among titles, rules and comments."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from ..errors import CanevasError
from ..messages import tr
from . import names
from .cells import Row, Sheet, count_values, is_value, is_whole, may_hold_point
from .columns import Column
from .header import adds_details, is_header, may_head_table, starts_like_header, whole_header
from .names import Heading
from .titles import Titles
from .words import Languages, languages_of, terms

_RULE = re.compile(r"[-=_+|:*~.─━═│┼ ]*")
_NUMERIC_TITLES = 3  # more rows of numbers above a header are points
_LONGEST_TITLE = 200  # characters; a CRS's definition is longer, and its units are not the list's

Shape = tuple[bool, ...]  # which cells of a row are values


@dataclass(eq=False)
class Table:
    """The head of a sheet. Points are looked for in its `body`, and then in the rest of the sheet."""

    sheet: Sheet
    above: list[Row]
    header_rows: list[Row]  # the first names the coordinates
    headings: list[Heading]
    body: list[Row]
    typical: list[Row]
    has_hashed_ids: bool  # "#12" is then a point, and no comment

    @classmethod
    def of(cls, sheet: Sheet) -> Table:
        rows = [row for row in sheet.head if not is_rule(row)]
        has_hashed_ids = _has_hashed_ids(rows)
        if has_hashed_ids:
            rows = [with_hash(row) for row in rows]
        position = _named_header(rows)
        if position is not None and (table := cls._headed(sheet, rows, position, has_hashed_ids)):
            return table
        typical = _typical(_own_rows(rows, None)) or _typical(rows)
        if not typical:
            raise no_points()
        position = _unknown_header(rows, typical[0], sheet.is_spaced)
        if position is None:
            return cls(sheet, [], [], [], rows, typical, has_hashed_ids)
        headings = names.headings_of(rows[position].cells, languages=languages_of(rows[position].cells))
        return cls(
            sheet, rows[:position], [rows[position]], headings, rows[position + 1 :], typical, has_hashed_ids
        )

    @classmethod
    def _headed(cls, sheet: Sheet, rows: list[Row], position: int, has_hashed_ids: bool) -> Table | None:
        """None if the row at `position` proves to be a sentence."""
        details = list(takewhile(adds_details, rows[position + 1 : position + 3]))
        body = rows[position + 1 + len(details) :]
        header = rows[position]
        typical = _typical(_own_rows(body, header))
        if not typical:
            plain_rows = [row for row in body if not row.mark]
            if not plain_rows or header.mark:
                return None
            typical = plain_rows[:1]  # it is damaged, and its message will say how
        above = rows[position - 1] if position else None
        headings = whole_header(header, above, details, _usual_row(typical).cells, sheet.is_spaced)
        pairs = names.coordinate_pairs(headings)
        width = max(len(row.cells) for row in typical)
        is_too_long = all(max(pair) >= width for pair in pairs) and may_hold_point(typical[0].cells)
        is_loose = sheet.is_spaced or header.mark
        if is_loose and (is_too_long or (len(headings) > width + 1 and not starts_like_header(header.cells))):
            return None
        if header.mark and len(headings) > width:
            return None
        return cls(sheet, rows[:position], [header, *details], headings, body, typical, has_hashed_ids)

    @cached_property
    def usual_row(self) -> Row:
        return _usual_row(self.typical)

    @cached_property
    def width(self) -> int:
        """Cells beyond the headings are columns only where no separator within a value can have made them."""
        widest = max(len(row.cells) for row in self.typical)
        count = len(self.headings)
        if not self.headings or widest <= count:
            return count or widest
        last = self.headings[-1]
        if not last.axes and not last.is_height:
            return count  # the words of a last column of text run on
        unheaded = [row.cells[count] for row in self.typical if len(row.cells) > count]
        if not count_values(unheaded):
            return count + 1
        has_merged_headings = any(not heading.text for heading in self.headings[1:])
        has_safe_separator = self.sheet.separator not in ", " and not self.headings[0].axes
        return widest if has_safe_separator or (has_merged_headings and not self.sheet.is_spaced) else count

    @cached_property
    def columns(self) -> list[Column]:
        headings = self.headings + [Heading()] * (self.width - len(self.headings))
        rows = [row.cells + [""] * (self.width - len(row.cells)) for row in self.typical]
        return [
            Column(index, heading, [cells[index] for cells in rows]) for index, heading in enumerate(headings)
        ]

    @cached_property
    def _title_lines(self) -> list[str]:
        """With the footers, and with a column that gives every row the same unit."""
        others = [row for row in self.body if row.mark or not may_hold_point(row.cells)]
        lines = [row.text for row in self.above + others if not self.repeats_header(row)]
        for column in self.columns:
            if column.heading.names("unit") and column.heading.says_only(
                "unit", "plan", "vertical", *names.HEIGHT
            ):
                lines += [f"{column.heading.text} {unit}" for unit in column.filled[:1]]
        return [line for line in lines if len(line) < _LONGEST_TITLE]

    @cached_property
    def languages(self) -> Languages:
        return languages_of(heading.text for heading in self.headings) or languages_of(self._title_lines)

    @cached_property
    def titles(self) -> Titles:
        return Titles.of(self._title_lines, self.languages)

    @property
    def header_may_be_title(self) -> bool:
        return (
            self.sheet.is_spaced and bool(self.headings) and not starts_like_header([self.headings[0].text])
        )

    def repeats_header(self, row: Row) -> bool:
        return any(row.text.split() == header.text.split() for header in self.header_rows)


def holds_points(sheet: Sheet) -> bool:
    try:
        return may_hold_point(Table.of(sheet).usual_row.cells)
    except CanevasError:
        return False


def no_points() -> CanevasError:
    return CanevasError(tr("The file holds no points. Each needs a row with at least two coordinates."))


def is_rule(row: Row) -> bool:
    return bool(_RULE.fullmatch("".join(row.cells)))


def is_furniture(row: Row) -> bool:
    """Whether it starts as a title, a footer or a row of totals does. "MAX1" is a name."""
    first_word = row.text.split()[0]
    return not first_word[-1].isdigit() and any(
        term.means("furniture", "summary") for term in terms(row.text)[:1]
    )


def numbers_columns(row: Row) -> bool:
    """Forms print 1, 2, 3… under their headings."""
    return len(row.cells) > 2 and row.cells == [str(count + 1) for count in range(len(row.cells))]


def with_hash(row: Row) -> Row:
    if row.mark == "#" and may_hold_point(row.cells[1:]):
        return Row(row.line, ["#" + row.cells[0], *row.cells[1:]])
    return row


def shape_of(row: Row) -> Shape:
    return tuple(map(is_value, row.cells))


def _has_hashed_ids(rows: Sequence[Row]) -> bool:
    """A few points may be put out of a list by a "#", but not most of them."""
    marks = Counter(row.mark for row in rows if may_hold_point(row.cells[1:]))
    return marks["#"] > marks[""]


def _holds_point(row: Row) -> bool:
    return not row.mark and may_hold_point(row.cells)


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
        elif _holds_point(row):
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
            has_points = has_points or (_holds_point(row) and not is_furniture(row))
    return own


def _typical(rows: Sequence[Row]) -> list[Row]:
    """Those with values where most rows have them."""
    candidates = [row for row in rows if _holds_point(row)]
    candidates = [
        row for row in candidates if not is_furniture(row) and not numbers_columns(row)
    ] or candidates
    if not candidates:
        return []
    usual = _usual_row(candidates)
    return [row for row in candidates if _is_like(row, usual)]


def _usual_row(rows: Sequence[Row]) -> Row:
    """One of the commonest shape. Rows count by their digits, of which titles have few."""
    digits: Counter[Shape] = Counter()
    for row in rows:
        digits[shape_of(row)] += len("".join(filter(is_value, row.cells)))
    commonest = digits.most_common(1)[0][0]
    return next(row for row in reversed(rows) if shape_of(row) == commonest)


def _is_like(row: Row, usual: Row) -> bool:
    if shape_of(row) == shape_of(usual):
        return True
    shared = [(own, other) for own, other in zip(row.cells, usual.cells) if is_value(own) and is_value(other)]
    is_short_and_whole = all(is_whole(own) and len(own) < 5 and not is_whole(other) for own, other in shared)
    return len(shared) >= 2 and not is_short_and_whole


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
