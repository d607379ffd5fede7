"""A table and its columns, as found in the first rows of a sheet."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from statistics import median_high

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...messages import listing, tr
from ...units import is_foot
from ..angles import hemispheres_of, parse_angle
from ..cells import Row, Sheet, are_consecutive, count_values, is_integer, is_value, may_hold_point
from ..headings import HEIGHT, Heading, unit_of
from ..lengths import LengthUnit, parse_length
from ..numbers import NumberMarks, is_missing, normalise_symbols
from ..vocabulary import Languages, detect_languages, terms
from .header import starts_like_header
from .row_kinds import ids_start_with_hash, usual_row
from .titles import TitleHints

_LONGEST_TITLE = 200  # characters; a CRS's definition is longer, and its units are not the list's


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table: its heading, and statistics of its cells in the table's typical rows."""

    index: int
    heading: Heading
    cells: list[str]

    @property
    def label(self) -> str:
        """The quoted heading, or else the column's number from 1, for messages."""
        return f"“{self.heading.text}”" if self.heading.text else str(self.index + 1)

    @cached_property
    def filled(self) -> list[str]:
        """The cells that are not missing."""
        return [cell for cell in self.cells if not is_missing(cell)]

    @cached_property
    def is_numeric(self) -> bool:
        """Whether most cells are values. The first column needs a larger share, since it often holds ids.

        Not all have to be: one damaged coordinate must not turn its column into text.
        """
        share = 0.5 if self.index else 0.75
        return bool(self.filled) and count_values(self.filled) >= share * len(self.filled)

    @cached_property
    def is_integer(self) -> bool:
        """Whether the column is numeric, and none of its values has decimals."""
        return self.is_numeric and all(
            is_integer(cell) or cell.isalnum() or not is_value(cell) for cell in self.filled
        )

    @property
    def is_unique(self) -> bool:
        """Whether every cell is filled, and differs from all others."""
        return len(set(self.filled)) == len(self.cells)

    @property
    def is_row_number(self) -> bool:
        """Whether the cells are consecutive integers."""
        return are_consecutive(self.cells)

    @property
    def has_digits(self) -> bool:
        """Whether some cell holds a digit."""
        return any(map(str.isdigit, "".join(self.filled)))

    @property
    def has_leading_zeros(self) -> bool:
        """Whether some cell is an integer such as 007."""
        return any(re.fullmatch(r"0\d+", cell) for cell in self.filled)

    @cached_property
    def decimals(self) -> int:
        """The largest number of decimals in a cell."""
        fractions = (re.search(r"[.,](\d+)\D*$", cell) for cell in self.filled)
        return max((len(fraction[1]) for fraction in fractions if fraction), default=0)

    @property
    def integer_digits(self) -> int:
        """The median number of digits before the decimal mark, leading zeros included."""
        runs = (re.search(r"\d+", cell) for cell in self.filled)
        return median_high([len(run[0]) for run in runs if run] or [0])

    @cached_property
    def numbers(self) -> Array:
        """The cells that parse as numbers, without regard to their unit."""
        parsed = (parse_length(cell)[0] for cell in self.filled)
        return np.array([number for number in parsed if number is not None])

    @cached_property
    def bare_angles(self) -> Array:
        """The cells that parse as angles and have no unit symbol."""
        angles = (parse_angle(cell) for cell in self.filled)
        return np.array([angle.value for angle in angles if angle and angle.unit is None])

    @property
    def magnitude(self) -> float:
        """The median absolute value of the numbers, or 0 if there are none."""
        return float(np.median(np.abs(self.numbers))) if len(self.numbers) else 0.0

    @cached_property
    def marks(self) -> NumberMarks:
        """The evidence on the column's decimal and thousands marks."""
        return NumberMarks(self.filled)

    @property
    def length_unit(self) -> LengthUnit | None:
        """The unit that the heading gives, or else that which follows the first value."""
        return self.heading.length_unit or parse_length(next(iter(self.filled), ""))[1]

    def distance_to(self, other: Column) -> int:
        """How many columns apart the two are: 1 for neighbours."""
        return abs(self.index - other.index)

    def partners(self, peers: list[Column], others: list[Column]) -> list[Column]:
        """The `others` that go with this column, which is one of several `peers` for the same axis.

        "Y old" goes with "X old", and the second of two "Y" with the second "X".
        """
        peers = [column for column in peers if column.heading.qualifier == self.heading.qualifier]
        others = [column for column in others if column.heading.qualifier == self.heading.qualifier]
        return [others[peers.index(self)]] if len(others) == len(peers) else others

    def holds_hemispheres(self, letters: str) -> bool:
        """Whether every cell is just a hemisphere among `letters`, which is "EW" or "NS"."""
        sides = (hemispheres_of(normalise_symbols(cell)) for cell in set(self.filled))
        return bool(self.filled) and all({*side} & {*letters} for side in sides)

    @cached_property
    def hemispheres(self) -> set[str]:
        """The hemisphere letters that are written in the same cells as the angles."""
        return {angle.hemisphere for angle in map(parse_angle, self.filled) if angle and angle.hemisphere}


@dataclass(eq=False)
class Table:
    """The header and the rows of the list, within the head of a sheet.

    Points are looked for in `body`, and then in the rest of the sheet.
    """

    sheet: Sheet
    above: list[Row]  # the rows above the header
    header_rows: list[Row]  # the first names the coordinates
    headings: list[Heading]
    body: list[Row]  # all rows below the header
    typical: list[Row]  # those of `body` that look like points; the layout is chosen from them

    @cached_property
    def ids_start_with_hash(self) -> bool:
        """Whether a row such as "#12 …" is a point, and no comment."""
        return ids_start_with_hash(self.sheet.head)

    @cached_property
    def usual_row(self) -> Row:
        """A typical row with the commonest pattern of values."""
        return usual_row(self.typical)

    @cached_property
    def width(self) -> int:
        """The number of columns.

        Cells beyond the last heading count only if they cannot come from a separator within a value.
        """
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
        if has_merged_headings and not self.sheet.is_space_separated:
            return widest
        has_safe_separator = self.sheet.separator not in ", " and not self.headings[0].axes
        return widest if has_safe_separator else count

    @cached_property
    def columns(self) -> list[Column]:
        """The columns, from left to right."""
        headings = self.headings + [Heading()] * (self.width - len(self.headings))
        cells = zip(*(row.padded_cells(self.width) for row in self.typical))
        return [Column(index, heading, list(next(cells))) for index, heading in enumerate(headings)]

    @cached_property
    def _title_lines(self) -> list[str]:
        """The texts that may state units: titles, comments, footers, and any column of units."""
        others = [row for row in self.body if row.comment_mark or not may_hold_point(row.cells)]
        lines = [row.text for row in self.above + others if not self.repeats_header(row)]
        lines += map(_unit_column_as_title, self.columns)
        return [line for line in lines if 0 < len(line) < _LONGEST_TITLE]

    @cached_property
    def languages(self) -> Languages:
        """The languages that the headings, or else the titles, may be in."""
        of_headings = detect_languages(heading.text for heading in self.headings)
        return of_headings or detect_languages(self._title_lines)

    @cached_property
    def titles(self) -> TitleHints:
        """What the titles and footers state about units and axis order."""
        return TitleHints.parse(self._title_lines, self.languages)

    @cached_property
    def foot_in_cells(self) -> LengthUnit | None:
        """The foot that a column of units or of CRS names gives, as "ft" or "Illinois West (ftUS)" do."""
        repeated = (column for column in self.columns if not column.is_numeric and len({*column.filled}) < 3)
        texts = {
            cell
            for column in repeated
            if column.heading.text and not column.heading.mentions("other")
            for cell in column.filled
        }
        named = [part for text in texts for part in re.findall(r"\((.*?)\)", text) or [text]]
        units = {unit_of(found[0]) for found in map(terms, named) if found and all(map(unit_of, found))}
        return next((unit for unit in LengthUnit if unit in units and is_foot(unit.metres())), None)

    @property
    def header_may_be_title(self) -> bool:
        """Whether the header could be a title that happens to name two axes, as "Secteur Nord Est" does."""
        first = [heading.text for heading in self.headings[:1]]
        return self.sheet.is_space_separated and bool(first) and not starts_like_header(first)

    @cached_property
    def marks(self) -> list[NumberMarks]:
        """The evidence on decimal and thousands marks in each numeric column."""
        return [column.marks for column in self.columns if column.is_numeric]

    def repeats_header(self, row: Row) -> bool:
        """Whether a row repeats a header row, as at the top of each printed page."""
        return any(row.text.split() == header.text.split() for header in self.header_rows)

    def has_surplus_cells(self, row: Row) -> bool:
        """Whether a row has too many cells, other than the words of a last column of text."""
        if len(row.cells) <= self.width:
            return False
        before, last = row.cells[: self.width - 1], row.cells[self.width - 1 :]
        if not is_value(last[0]):
            return False
        is_description = self.columns[-1].heading.denotes("other") and count_values(last) < len(last)
        return not (is_description and _has_decimals(before) and not _has_decimals(last))


def _has_decimals(cells: list[str]) -> bool:
    return any(is_value(cell) and not is_integer(cell) for cell in cells)


def _unit_column_as_title(column: Column) -> str:
    """The heading and the unit of a column of units, as one title line; "" for any other column."""
    heading = column.heading
    if not heading.denotes("unit") or not heading.mentions_only("unit", "plan", "vertical", *HEIGHT):
        return ""
    units = sorted({cell.casefold() for cell in column.filled})
    if len(units) > 1:
        raise CanevasError(
            tr(
                "The rows are in several units ({units}). Make a separate list for each unit.",
                units=listing(units),
            )
        )
    return " ".join([heading.text, *units])
