"""Every row of a file under a reading: a point, left out with or without a caution, or a fault."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress
from . import names
from .cells import Row, count_values, is_value, is_whole
from .header import is_header, may_head_table
from .numbers import is_missing, plain
from .readings.reading import Reading
from .table import is_furniture, is_rule, numbers_columns, shape_of, with_hash
from .words import terms

_BLOCK = 500  # rows
_MEASUREMENT = re.compile(r"\d{5}|\d[.,°]\d")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)


@dataclass
class Sorted:
    """The cells of the points, column by column, and the rows that are not points."""

    cells: list[list[str]]
    lines: array[int] = field(default_factory=lambda: array("l"))
    left_out: int = 0
    doubtful: list[Row] = field(default_factory=list)  # left out, though they could have been points


def sort_rows(reading: Reading, progress: Progress) -> Sorted:
    table = reading.table
    sorter = _Sorter(reading)
    found = sorter.found
    found.left_out = len(table.sheet.head) - len(table.header_rows) - len(table.body)
    found.doubtful = [row for row in table.above if sorter.looks_like_point(row)]
    rest = map(with_hash, table.sheet.rest) if table.has_hashed_ids else table.sheet.rest
    points = sorter.points(chain(table.body, rest))
    while block := list(islice(points, _BLOCK)):
        found.lines.extend(row.line for row in block)
        for column, cells in zip(found.cells, zip(*(row.cells for row in block))):
            column.extend(cells)
        progress(len(found.lines) / (len(found.lines) + 200_000))
    _drop_totals(found, reading)
    return found


def is_summary(name: str) -> bool:
    """As "Total" is, and "Mean value"; but not "Max 2"."""
    found = terms(name)
    return bool(found) and found[0].means("summary") and all(term.meanings for term in found)


def _drop_totals(found: Sorted, reading: Reading) -> None:
    label = 0 if reading.id is None else reading.id
    totals = []
    while len(found.lines) > 1 and is_summary(found.cells[label][-1]):
        totals.append(Row(found.lines.pop(), [column.pop() for column in found.cells]))
    found.left_out += len(totals)
    found.doubtful = sorted(found.doubtful + totals)


def _cell(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


def _pattern(name: str) -> str:
    """Of its words, its short runs of letters, and its digits: "a-0" for "BM-12"."""

    def symbol(run: re.Match[str]) -> str:
        if run[0].isdecimal():
            return "0"
        return "a" if len(run[0]) < 4 else "word"

    return re.sub(r"\d+|[^\W\d_]+", symbol, name)


def _digits(cell: str) -> int:
    """Before its decimals: the size of a number, however it is written."""
    match = re.search(r"\d+(?:[ ']\d{3}\b|[.,]\d{3}(?=[.,]))*", plain(cell))
    return sum(map(str.isdigit, match[0])) if match else 0


def _is_garbled_number(cell: str) -> bool:
    """Mostly digits, and no date or time."""
    is_date = re.search(r"\d[/:-]\d+[/:-]\d|\d\.\d\d?\.\d|^\d+[/:]\d+$", cell)
    return 2 * sum(map(str.isdigit, cell)) > len(cell) and not is_date


class _Sorter:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._table = table = reading.table
        self._plan = (reading.x.column, reading.y.column)
        usual = [row for row in table.typical if shape_of(row) == shape_of(table.usual_row)]
        self._examples = [[_cell(row, index) for row in usual] for index in self._plan]
        self._sizes = [{_digits(cell) for cell in cells} for cells in self._examples]
        self._has_decimals = not any(all(map(is_whole, cells)) for cells in self._examples)
        ids = [] if reading.id is None else table.columns[reading.id].filled
        self._id_patterns = set(map(_pattern, ids))
        self._in_other_table = False
        self._after_other_headings = False
        self.found = Sorted([[] for _ in range(table.width)])

    def points(self, rows: Iterator[Row]) -> Iterator[Row]:
        """Each with as many cells as the table has columns."""
        x, y = self._plan
        last = max(x, y)
        width = self._table.width
        known: set[bytes] = set()  # a row spelled like an earlier point, digits aside, needs no more thought
        for row in rows:
            cells = row.cells
            count = len(cells)
            spelling = f"{cells[x]}|{cells[y]}".encode().translate(_AS_ZEROS) if count > last else b""
            if spelling not in known or row.mark or self._in_other_table or self._after_other_headings:
                if not self._is_point(row):
                    self.found.left_out += 1
                    continue
                if spelling:
                    known.add(spelling)
            yield row if count == width else self._fitted(row)

    def looks_like_point(self, row: Row) -> bool:
        return all(self._resembles(row, axis) for axis in (0, 1))

    def _is_point(self, row: Row) -> bool:
        """Keeps note of a row that is not but could have been, and refuses one that is damaged."""
        if is_rule(row) or self._follow_headings(row):
            return False
        has_values = all(is_value(_cell(row, index)) for index in self._plan)
        if has_values and not row.mark and not self._is_in_other_table(row) and not self._is_stray(row):
            return True
        if not has_values and not row.mark and not self._in_other_table and self._is_damaged(row):
            return True  # reading its coordinates will name the fault
        is_measured = has_values and any(_MEASUREMENT.search(_cell(row, index)) for index in self._plan)
        is_plain_title = is_furniture(row) or numbers_columns(row)
        if is_measured or (has_values and not is_plain_title) or (not row.mark and self._could_be_point(row)):
            self.found.doubtful.append(row)
        return False

    def _follow_headings(self, row: Row) -> bool:
        """Whether the row is a header: the table's own again, or that of another table."""
        if self._table.repeats_header(row):
            self._in_other_table = False
            self._after_other_headings = False
            return True
        if not may_head_table(row):
            return False
        if is_header(row) and self._table.headings:
            self._in_other_table = not self._means_the_same(row)
            return True
        self._after_other_headings = row.line > self._table.typical[0].line
        return False

    def _means_the_same(self, row: Row) -> bool:
        headings = names.headings_of(row.cells + [""] * self._table.width)
        pairs = [
            (headings[axis.column], self._table.columns[axis.column].heading) for axis in self._reading.axes
        ]
        return all(
            (new.axes, new.qualifier, new.length_unit, new.notations)
            == (own.axes, own.qualifier, own.length_unit, own.notations)
            for new, own in pairs
        )

    def _is_in_other_table(self, row: Row) -> bool:
        """Words like "Point dX dY" start one if the numbers under them are unlike the coordinates."""
        if self._after_other_headings:
            sizes = [_digits(_cell(row, index)) for index in self._plan]
            self._in_other_table = not any(size in usual for size, usual in zip(sizes, self._sizes))
            self._after_other_headings = False
        return self._in_other_table

    def _is_stray(self, row: Row) -> bool:
        """Whether a row with values in both columns is a title after all, or has its cells shifted."""
        if row in self._table.typical[:1] or self.looks_like_point(row):
            return False
        if is_furniture(row) or numbers_columns(row):
            return True
        if not self._table.sheet.is_spaced or all(self._is_of_size(row, axis) for axis in (0, 1)):
            return False
        usual = self._table.usual_row.cells
        is_round = all(is_whole(_cell(row, index)) for index in self._plan)
        may_be_origin = is_round and not is_value(row.cells[0]) and len(row.cells) < len(usual)
        return count_values(row.cells) != count_values(usual) and not may_be_origin

    def _is_damaged(self, row: Row) -> bool:
        """Whether it is plainly a point, with a coordinate that cannot be read."""
        cells = [_cell(row, index) for index in self._plan]
        if row in self._table.typical[:1] and len(self._table.typical) == 1:
            return True
        if is_furniture(row) or any(map(is_missing, cells)):
            return False
        if all(is_value(cell) or _is_garbled_number(cell) for cell in cells):
            return any(sum(map(str.isdigit, cell)) > 3 for cell in cells)
        has_measurement = any(is_value(cell) and not is_whole(cell) for cell in cells)
        is_full = len(row.cells) == len(self._table.usual_row.cells)
        return has_measurement and is_full and not self._table.sheet.is_spaced

    def _could_be_point(self, row: Row) -> bool:
        """Whether it holds something like a coordinate, in any column, or a name like those of the points."""
        if is_furniture(row):
            return False
        words = [*row.cells, *re.split(r"[\s;|]+|,(?=\S*\.)", row.text)]
        sizes = self._sizes[0] | self._sizes[1]
        if any(_MEASUREMENT.search(word) and is_value(word) and _digits(word) in sizes for word in words):
            return True
        name = "" if self._reading.id is None else _cell(row, self._reading.id)
        is_title = row.line < self._table.typical[0].line and not self._table.headings and len(row.cells) > 1
        return bool(name) and _pattern(name) in self._id_patterns and not is_title

    def _is_of_size(self, row: Row, axis: int) -> bool:
        size = _digits(_cell(row, self._plan[axis]))
        return any(abs(size - usual) <= 1 for usual in self._sizes[axis])

    def _resembles(self, row: Row, axis: int) -> bool:
        cell = _cell(row, self._plan[axis])
        is_oddly_whole = self._has_decimals and is_whole(cell) and len(cell) < 5
        return is_value(cell) and self._is_of_size(row, axis) and not is_oddly_whole

    def _fitted(self, row: Row) -> Row:
        """Padded; or with the words of a last column of text put together again."""
        width = self._table.width
        cells = row.cells
        if len(cells) < width:
            return Row(row.line, cells + [""] * (width - len(cells)))
        if width - 1 in self._reading.coordinate_columns or is_value(cells[width - 1]):
            raise CanevasError(
                tr(
                    "Line {line} has {count} cells where {width} were expected. "
                    "Put quotation marks round any value that holds the separator.",
                    line=row.line,
                    count=len(cells),
                    width=width,
                )
            )
        return Row(row.line, [*cells[: width - 1], self._table.sheet.separator.join(cells[width - 1 :])])
