"""What a row is, by its likeness to the typical points of its list."""

from __future__ import annotations

import re

from .cells import Row, count_values, is_value, is_whole
from .numbers import is_missing, plain
from .readings.reading import Reading
from .tables.row_kinds import is_furniture, numbers_columns, shape_of

_MEASUREMENT = re.compile(r"\d{5}|\d[.,°]\d")


class Likeness:
    def __init__(self, reading: Reading) -> None:
        table = reading.table
        self._table = table
        self._reading = reading
        usual_shape = shape_of(table.usual_row)
        examples = [self._plan_cells(row) for row in table.typical if shape_of(row) == usual_shape]
        self._sizes = [set(map(_digits, cells)) for cells in zip(*examples)]  # of x, and of y
        self._has_decimals = not any(all(map(is_whole, cells)) for cells in zip(*examples))
        ids = [] if reading.id is None else table.columns[reading.id].filled
        self._id_patterns = set(map(_pattern, ids))

    def has_values(self, row: Row) -> bool:
        """In the columns of x and y."""
        return all(map(is_value, self._plan_cells(row)))

    def has_a_usual_size(self, row: Row) -> bool:
        return any(_digits(cell) in sizes for cell, sizes in zip(self._plan_cells(row), self._sizes))

    def is_like_point(self, row: Row) -> bool:
        is_round = any(is_whole(cell) and len(cell) < 5 for cell in self._plan_cells(row))
        return self.has_values(row) and self._is_of_size(row) and not (is_round and self._has_decimals)

    def is_stray(self, row: Row) -> bool:
        """Whether a row that `has_values` is a title after all, or has its cells shifted."""
        if row == self._table.typical[0] or self.is_like_point(row):
            return False
        if is_furniture(row) or numbers_columns(row):
            return True
        if not self._table.sheet.is_spaced or self._is_of_size(row):
            return False
        usual = self._table.usual_row.cells
        is_round = all(map(is_whole, self._plan_cells(row)))
        may_be_origin = is_round and not is_value(row.cells[0]) and len(row.cells) < len(usual)
        return count_values(row.cells) != count_values(usual) and not may_be_origin

    def is_damaged_point(self, row: Row) -> bool:
        """Whether a row without `has_values` is plainly a point, with a coordinate that cannot be read."""
        cells = self._plan_cells(row)
        if self._table.typical == [row]:
            return True
        if is_furniture(row) or any(map(is_missing, cells)):
            return False
        if all(is_value(cell) or _is_garbled_number(cell) for cell in cells):
            return any(sum(map(str.isdigit, cell)) > 3 for cell in cells)
        has_measurement = any(is_value(cell) and not is_whole(cell) for cell in cells)
        is_full = len(row.cells) == len(self._table.usual_row.cells)
        return has_measurement and is_full and not self._table.sheet.is_spaced

    def could_be_point(self, row: Row) -> bool:
        """Of a row that is left out below the headings."""
        if self.has_values(row):
            is_measured = any(map(_MEASUREMENT.search, self._plan_cells(row)))
            return is_measured or not (is_furniture(row) or numbers_columns(row))
        if row.mark or is_furniture(row):
            return False
        return self.count_coordinates(row) > 0 or self._has_name_of_point(row)

    def count_coordinates(self, row: Row) -> int:
        """The numbers, in any column, that are of the size of x or y."""
        words = {*row.cells, *re.split(r"[\s;|]+|,(?=\S*\.)", row.text)}
        sizes = self._sizes[0] | self._sizes[1]
        return sum(is_value(word) and _digits(word) in sizes for word in filter(_MEASUREMENT.search, words))

    def _has_name_of_point(self, row: Row) -> bool:
        name = "" if self._reading.id is None else _cell(row, self._reading.id)
        is_title = row.line < self._table.typical[0].line and not self._table.headings and len(row.cells) > 1
        return bool(name) and _pattern(name) in self._id_patterns and not is_title

    def _is_of_size(self, row: Row) -> bool:
        """Both x and y, give or take a digit."""
        return all(
            any(abs(_digits(cell) - size) <= 1 for size in sizes)
            for cell, sizes in zip(self._plan_cells(row), self._sizes)
        )

    def _plan_cells(self, row: Row) -> list[str]:
        return [_cell(row, axis.column) for axis in (self._reading.x, self._reading.y)]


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
