"""Classification of every row of the file, once the layout is chosen: a point, or a row to skip."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress
from .cells import Row, count_values, is_integer, is_value
from .headings import parse_headings
from .layouts.layout import Layout
from .numbers import is_missing, normalise_symbols
from .tables import row_kinds
from .tables.header import is_header, may_be_header

_BLOCK_ROWS = 500  # between two reports of progress
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_MEASUREMENT = re.compile(r"\d{5}|\d[.,°]\d")  # a long or decimal number, unlike an id or a page number


@dataclass
class PointRows:
    """The cells of the points, column by column, with their line numbers and an account of the other rows."""

    cells: list[list[str]]
    lines: array[int]
    skipped_count: int
    suspect: list[Row]  # skipped, though they could be points


def collect_point_rows(layout: Layout, progress: Progress) -> PointRows:
    """Go through the whole file, and keep the rows that are points."""
    table = layout.table
    profile = _PointProfile(layout)
    skipped_count = len(table.sheet.head) - len(table.header_rows) - len(table.body)
    above = [row for row in table.above if profile.resembles_point(row) or profile.count_coordinates(row) > 1]
    result = PointRows([[] for _ in table.columns], array("l"), skipped_count, suspect=above)
    rest = map(row_kinds.restore_hash, table.sheet.rest) if table.ids_start_with_hash else table.sheet.rest
    points = _RowFilter(layout, profile, result).points(chain(table.body, rest))
    while block := list(islice(points, _BLOCK_ROWS)):
        result.lines.extend(row.line for row in block)
        for column, cells in zip(result.cells, zip(*(row.cells for row in block))):
            column.extend(cells)
        progress(len(result.lines) / (len(result.lines) + 200_000))  # the number of rows is not known yet
    _drop_totals(result, id_column=layout.id or 0)
    return result


def _drop_totals(result: PointRows, id_column: int) -> None:
    """Remove rows such as "Total" or "Max" from the end. Higher up, "Max" may be a point's id."""
    totals = []
    while len(result.lines) > 1 and row_kinds.is_summary(result.cells[id_column][-1]):
        totals.append(Row(result.lines.pop(), [column.pop() for column in result.cells]))
    result.skipped_count += len(totals)
    result.suspect = sorted(result.suspect + totals)


@dataclass
class _RowFilter:
    """Picks out the points among the rows, and skips those under the header of another table."""

    layout: Layout
    profile: _PointProfile
    result: PointRows
    in_other_table: bool = False
    after_possible_header: bool = False

    def points(self, rows: Iterator[Row]) -> Iterator[Row]:
        """Yield the rows that are points, each with as many cells as the table has columns."""
        x, y = self.layout.x.column, self.layout.y.column
        last = max(x, y)
        width = self.layout.table.width
        # For speed, a row whose x and y differ from an earlier point's only in their digits is not tested.
        seen_spellings: set[bytes] = set()
        for row in rows:
            cells = row.cells
            count = len(cells)
            spelling = f"{cells[x]}|{cells[y]}".encode().translate(_AS_ZEROS) if count > last else b""
            may_be_outside = self.in_other_table or self.after_possible_header
            if spelling not in seen_spellings or row.comment_mark or may_be_outside:
                if not self._is_point(row):
                    self.result.skipped_count += 1
                    continue
                if spelling:
                    seen_spellings.add(spelling)
            yield row if count == width else self._fit_to_width(row)

    def _is_point(self, row: Row) -> bool:
        """Whether a row is a point. A damaged point counts, so that parsing it reports the error."""
        if row_kinds.is_ruled_line(row) or self._track_header(row):
            return False
        if row.comment_mark:
            is_point = False
        elif self.profile.has_values(row):
            is_point = not self._is_in_other_table(row) and not self.profile.is_false_point(row)
        else:
            is_point = not self.in_other_table and self.profile.is_damaged_point(row)
        if not is_point and self.profile.could_be_point(row):
            self.result.suspect.append(row)
        return is_point

    def _track_header(self, row: Row) -> bool:
        """Note which table the next rows belong to, and return whether this row is a header."""
        table = self.layout.table
        if table.repeats_header(row):
            self.in_other_table = self.after_possible_header = False
            return True
        if not may_be_header(row):
            return False
        if is_header(row) and table.headings:
            self.in_other_table = not self._is_equivalent_header(row)
            return True
        self.after_possible_header = row.line > table.typical[0].line
        return False

    def _is_equivalent_header(self, header: Row) -> bool:
        own = self.layout.table.columns
        others = parse_headings(header.padded_cells(len(own)))
        return all(others[axis.column].is_equivalent(own[axis.column].heading) for axis in self.layout.axes)

    def _is_in_other_table(self, row: Row) -> bool:
        """Whether a row of values belongs to another table.

        A row of words like "Point dX dY" starts one if the numbers under it are unlike the coordinates.
        """
        if self.after_possible_header:
            self.in_other_table = not self.profile.has_usual_digit_count(row)
            self.after_possible_header = False
        return self.in_other_table

    def _fit_to_width(self, row: Row) -> Row:
        """Pad a short row, or join the surplus cells of a long one into its last column of text."""
        table = self.layout.table
        last = table.width - 1
        if len(row.cells) < table.width:
            return Row(row.line, row.padded_cells(table.width))
        if last in self.layout.coordinate_columns or table.has_surplus_cells(row):
            raise CanevasError(
                tr(
                    "Line {line} has {count} cells where {width} were expected. "
                    "Put quotation marks round any value that holds the separator.",
                    line=row.line,
                    count=len(row.cells),
                    width=table.width,
                )
            )
        return Row(row.line, [*row.cells[:last], table.sheet.separator.join(row.cells[last:])])


class _PointProfile:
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
        is_round = all(map(is_integer, self._xy_cells(row)))
        may_be_origin = is_round and not is_value(row.cells[0]) and len(row.cells) < len(usual)
        return count_values(row.cells) != count_values(usual) and not may_be_origin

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


def _is_garbled_number(cell: str) -> bool:
    """Whether a cell is mostly digits, and is no date or time."""
    is_date = re.search(r"\d[/:-]\d+[/:-]\d|\d\.\d\d?\.\d|^\d+[/:]\d+$", cell)
    return 2 * sum(map(str.isdigit, cell)) > len(cell) and not is_date
