"""What the typical points of a list look like, to tell a point from a title, a footer or a shifted row."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .cells import Row, count_values, is_integer, is_value
from .layouts.layout import Layout
from .numbers import is_missing, normalise_symbols
from .tables import row_kinds

_MEASUREMENT = re.compile(r"\d{5}|\d[.,°]\d")  # a long or decimal number, unlike an id or a page number


class PointProfile:
    """What the typical points of a list look like, for comparison with any other row."""

    def __init__(self, layout: Layout) -> None:
        self.table = table = layout.table
        self.layout = layout
        usual_shape = row_kinds.value_pattern(table.usual_row)
        examples = [
            self._xy_cells(row) for row in table.typical if row_kinds.value_pattern(row) == usual_shape
        ]
        self._digit_counts = [set(map(_integer_digits, cells)) for cells in zip(*examples)]  # of x, and of y
        self._has_decimals = not any(all(map(is_integer, cells)) for cells in zip(*examples))
        ids = [] if layout.id is None else table.columns[layout.id].filled
        self._id_patterns = set(map(_id_pattern, ids))

    def has_values(self, row: Row) -> bool:
        """Whether the row has values in the columns of x and y."""
        return all(map(is_value, self._xy_cells(row)))

    def has_usual_digit_count(self, row: Row) -> bool:
        """Whether x or y has as many integer digits as in some typical point."""
        return any(count in usual for count, usual in self._count_digits(row))

    def holds_residuals(self, row: Row) -> bool:
        """Whether x and y are both below 10, while those of the points are far larger."""
        return all(count < 2 and min(usual) > 2 for count, usual in self._count_digits(row))

    def resembles_point(self, row: Row) -> bool:
        """Whether x and y are values of about the usual size, with decimals if points have them."""
        is_round = any(is_integer(cell) and len(cell) < 5 for cell in self._xy_cells(row))
        return self.has_values(row) and self._has_similar_size(row) and not (is_round and self._has_decimals)

    def is_false_point(self, row: Row) -> bool:
        """Whether a row that `has_values` is really a title or a footer, or has its cells shifted."""
        if row == self.table.typical[0] or self.resembles_point(row):
            return False
        if row_kinds.is_label_row(row):
            return True
        if not self.table.sheet.is_space_separated or self._has_similar_size(row):
            return False
        usual = self.table.usual_row.cells
        leading = zip(row.cells[: min(self.layout.coordinate_columns)], usual)
        if len(row.cells) < len(usual) and any(
            _decimals(own) and not _decimals(other) for own, other in leading
        ):
            return True  # its id is missing, and its cells have moved to the left
        if self._is_written_like_point(row):
            return False
        is_round = all(map(is_integer, self._xy_cells(row)))
        may_be_origin = is_round and not is_value(row.cells[0]) and len(row.cells) < len(usual)
        return count_values(row.cells) != count_values(usual) and not may_be_origin

    def _is_written_like_point(self, row: Row) -> bool:
        """Whether a row has a point's form, however far it lies from the others."""
        usual = self.table.usual_row.cells
        columns = sorted(self.layout.coordinate_columns)
        cells = self._xy_cells(row)
        if all(is_value(_cell(row, index)) for index in columns):
            has_same_tail = count_values(row.cells[columns[0] :]) == count_values(usual[columns[0] :])
            fills_header = len(row.cells) == len(self.table.headings)
            if has_same_tail and (len(columns) > 2 or fills_header or not all(map(is_integer, cells))):
                return True
        elif _integer_digits(_cell(row, columns[0])) == _integer_digits(
            _cell(self.table.usual_row, columns[1])
        ):
            return False  # its first coordinate may be missing
        decimals = list(map(_decimals, cells))
        return all(decimals) and decimals == list(map(_decimals, self._xy_cells(self.table.usual_row)))

    def is_damaged_point(self, row: Row) -> bool:
        """Whether a row that fails `has_values` is plainly a point with an unreadable coordinate."""
        cells = self._xy_cells(row)
        if self.table.typical == [row]:
            return True
        if row_kinds.is_title_or_footer(row) or any(map(is_missing, cells)):
            return False
        if all(is_value(cell) or _is_garbled_number(cell) for cell in cells):
            return any(sum(map(str.isdigit, cell)) > 3 for cell in cells)
        has_measurement = any(is_value(cell) and not is_integer(cell) for cell in cells)
        is_full = len(row.cells) == len(self.table.usual_row.cells)
        return has_measurement and is_full and not self.table.sheet.is_space_separated

    def could_be_point(self, row: Row) -> bool:
        """Whether a skipped row below the header is enough like a point to deserve a warning."""
        if self.has_values(row):
            is_measured = any(map(_MEASUREMENT.search, self._xy_cells(row)))
            return is_measured or not row_kinds.is_label_row(row)
        if row.comment_mark or row_kinds.is_title_or_footer(row):
            return False
        return self.count_coordinates(row) > 0 or self._has_point_id(row)

    def count_coordinates(self, row: Row) -> int:
        """Count the numbers, in any column, that have as many integer digits as x or y."""
        words = {*row.cells, *re.split(r"[\s;|]+|,(?=\S*\.)", row.text)}
        counts = self._digit_counts[0] | self._digit_counts[1]
        measurements = filter(_MEASUREMENT.search, words)
        return sum(is_value(word) and _integer_digits(word) in counts for word in measurements)

    def _has_point_id(self, row: Row) -> bool:
        name = "" if self.layout.id is None else _cell(row, self.layout.id)
        is_title = row.line < self.table.typical[0].line and not self.table.headings and len(row.cells) > 1
        return bool(name) and _id_pattern(name) in self._id_patterns and not is_title

    def _has_similar_size(self, row: Row) -> bool:
        """Whether x and y both have the usual number of integer digits, give or take one."""
        return all(usual & {count - 1, count, count + 1} for count, usual in self._count_digits(row))

    def _count_digits(self, row: Row) -> Iterator[tuple[int, set[int]]]:
        """For x and for y: the row's number of integer digits, and those of the typical points."""
        return zip(map(_integer_digits, self._xy_cells(row)), self._digit_counts)

    def _xy_cells(self, row: Row) -> list[str]:
        return [_cell(row, axis.column) for axis in (self.layout.x, self.layout.y)]


def _cell(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


def _id_pattern(name: str) -> str:
    """The pattern of an id: "a-0" for "BM-12". A run of four letters or more becomes "word"."""
    words = re.sub(r"[^\W\d_]+", lambda letters: "a" if len(letters[0]) < 4 else "word", name)
    return re.sub(r"\d+", "0", words)


def _integer_digits(cell: str) -> int:
    """Count the digits before the decimal mark, whatever the thousands mark."""
    match = re.search(r"\d+(?:[ ']\d{3}\b|[.,]\d{3}(?=[.,]))*", normalise_symbols(cell))
    return sum(map(str.isdigit, match[0])) if match else 0


def _decimals(cell: str) -> int:
    match = re.search(r"[.,](\d+)\D*$", cell)
    return len(match[1]) if match and is_value(cell) else 0


def _is_garbled_number(cell: str) -> bool:
    """Whether a cell is mostly digits, and is no date or time."""
    is_date = re.search(r"\d[/:-]\d+[/:-]\d|\d\.\d\d?\.\d|^\d+[/:]\d+$", cell)
    return 2 * sum(map(str.isdigit, cell)) > len(cell) and not is_date
