"""A table: the headings and the typical rows that were found in the head of a sheet."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...errors import CanevasError
from ...messages import listing, tr
from .. import names
from ..cells import Row, Sheet, count_values, is_value, is_whole, may_hold_point
from ..names import Heading
from ..words import Languages, languages_of
from .columns import Column
from .header import starts_like_header
from .row_kinds import has_hashed_ids, usual_row
from .titles import Titles

_LONGEST_TITLE = 200  # characters; a CRS's definition is longer, and its units are not the list's


@dataclass(eq=False)
class Table:
    """Points are looked for in its `body`, and then in the rest of the sheet."""

    sheet: Sheet
    above: list[Row]
    header_rows: list[Row]  # the first names the coordinates
    headings: list[Heading]
    body: list[Row]
    typical: list[Row]

    @cached_property
    def has_hashed_ids(self) -> bool:
        """Then "#12" is a point, and no comment."""
        return has_hashed_ids(self.sheet.head)

    @cached_property
    def usual_row(self) -> Row:
        return usual_row(self.typical)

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
        lines += map(_unit_of_all_rows, self.columns)
        return [line for line in lines if 0 < len(line) < _LONGEST_TITLE]

    @cached_property
    def languages(self) -> Languages:
        return languages_of(heading.text for heading in self.headings) or languages_of(self._title_lines)

    @cached_property
    def titles(self) -> Titles:
        return Titles.of(self._title_lines, self.languages)

    @property
    def header_may_be_title(self) -> bool:
        first = [heading.text for heading in self.headings[:1]]
        return self.sheet.is_spaced and bool(first) and not starts_like_header(first)

    def repeats_header(self, row: Row) -> bool:
        return any(row.text.split() == header.text.split() for header in self.header_rows)

    def overflows(self, row: Row) -> bool:
        """Whether it has too many cells, other than by the words of a last column of text."""
        if len(row.cells) <= self.width:
            return False
        before, last = row.cells[: self.width - 1], row.cells[self.width - 1 :]
        if not is_value(last[0]):
            return False
        is_description = self.columns[-1].heading.names("other") and count_values(last) < len(last)
        return not (is_description and _has_decimals(before) and not _has_decimals(last))


def _has_decimals(cells: list[str]) -> bool:
    return any(is_value(cell) and not is_whole(cell) for cell in cells)


def _unit_of_all_rows(column: Column) -> str:
    """As a title would state it, if this is a column of units."""
    heading = column.heading
    if not heading.names("unit") or not heading.says_only("unit", "plan", "vertical", *names.HEIGHT):
        return ""
    units = sorted({cell.casefold() for cell in column.filled})
    if len(units) > 1:
        raise CanevasError(
            tr("The rows are in several units ({units}). Make a list for each.", units=listing(units))
        )
    return " ".join([heading.text, *units])
