"""Every row of a file under a reading: a point, left out with or without a caution, or a fault."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress
from . import names
from .cells import Row
from .likeness import Likeness
from .readings.reading import Reading
from .tables.header import is_header, may_head_table
from .tables.row_kinds import is_rule, is_summary, with_hash

_BLOCK = 500  # rows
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
    likeness = Likeness(reading)
    found = Sorted(
        cells=[[] for _ in table.columns],
        left_out=len(table.sheet.head) - len(table.header_rows) - len(table.body),
        doubtful=[
            row for row in table.above if likeness.is_like_point(row) or likeness.count_coordinates(row) > 1
        ],
    )
    rest = map(with_hash, table.sheet.rest) if table.has_hashed_ids else table.sheet.rest
    points = _Sorter(reading, likeness, found).points(chain(table.body, rest))
    while block := list(islice(points, _BLOCK)):
        found.lines.extend(row.line for row in block)
        for column, cells in zip(found.cells, zip(*(row.cells for row in block))):
            column.extend(cells)
        progress(len(found.lines) / (len(found.lines) + 200_000))
    _drop_totals(found, label=reading.id or 0)
    return found


def _drop_totals(found: Sorted, label: int) -> None:
    """Those at the end. Higher up, "Max" may be a point."""
    totals = []
    while len(found.lines) > 1 and is_summary(found.cells[label][-1]):
        totals.append(Row(found.lines.pop(), [column.pop() for column in found.cells]))
    found.left_out += len(totals)
    found.doubtful = sorted(found.doubtful + totals)


@dataclass
class _Sorter:
    """Goes down the rows, and keeps track of which table they belong to."""

    reading: Reading
    likeness: Likeness
    found: Sorted
    in_other_table: bool = False
    after_other_headings: bool = False

    def points(self, rows: Iterator[Row]) -> Iterator[Row]:
        """Each with as many cells as the table has columns."""
        x = self.reading.x.column
        y = self.reading.y.column
        last = max(x, y)
        width = self.reading.table.width
        known: set[bytes] = set()  # a row spelled like an earlier point, digits aside, needs no more thought
        for row in rows:
            cells = row.cells
            count = len(cells)
            spelling = f"{cells[x]}|{cells[y]}".encode().translate(_AS_ZEROS) if count > last else b""
            if spelling not in known or row.mark or self.in_other_table or self.after_other_headings:
                if not self._is_point(row):
                    self.found.left_out += 1
                    continue
                if spelling:
                    known.add(spelling)
            yield row if count == width else self._fitted(row)

    def _is_point(self, row: Row) -> bool:
        """A damaged one is, and reading its coordinates will name the fault."""
        if is_rule(row) or self._follow_headings(row):
            return False
        if row.mark:
            is_point = False
        elif self.likeness.has_values(row):
            is_point = not self._is_in_other_table(row) and not self.likeness.is_stray(row)
        else:
            is_point = not self.in_other_table and self.likeness.is_damaged_point(row)
        if not is_point and self.likeness.could_be_point(row):
            self.found.doubtful.append(row)
        return is_point

    def _follow_headings(self, row: Row) -> bool:
        """Whether the row is a header: the table's own again, or that of another table."""
        table = self.reading.table
        if table.repeats_header(row):
            self.in_other_table = False
            self.after_other_headings = False
            return True
        if not may_head_table(row):
            return False
        if is_header(row) and table.headings:
            self.in_other_table = not self._means_the_same(row)
            return True
        self.after_other_headings = row.line > table.typical[0].line
        return False

    def _means_the_same(self, header: Row) -> bool:
        own = self.reading.table.columns
        others = names.headings_of(header.cells + [""] * len(own))
        return all(others[axis.column].means_same(own[axis.column].heading) for axis in self.reading.axes)

    def _is_in_other_table(self, row: Row) -> bool:
        """Words like "Point dX dY" start one if the numbers under them are unlike the coordinates."""
        if self.after_other_headings:
            self.in_other_table = not self.likeness.has_a_usual_size(row)
            self.after_other_headings = False
        return self.in_other_table

    def _fitted(self, row: Row) -> Row:
        """Padded; or with the words of a last column of text put together again."""
        table = self.reading.table
        last = table.width - 1
        if len(row.cells) < table.width:
            return Row(row.line, row.cells + [""] * (table.width - len(row.cells)))
        if last in self.reading.coordinate_columns or table.overflows(row):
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
