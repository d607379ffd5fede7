"""Classification of every row of the file, once the layout is chosen: a point, or a row to skip."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, takewhile

from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress
from .cells import Row, may_hold_point
from .layouts.layout import Layout
from .point_profile import PointProfile
from .tables import row_kinds
from .tables.header import assemble_headings, is_header, is_observation_header, may_be_header
from .tables.sections import ColumnMatch, match_columns

_BLOCK_ROWS = 500  # between two reports of progress
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)


@dataclass
class PointRows:
    """The cells of the points, column by column, with their line numbers and an account of the other rows."""

    cells: list[list[str]]
    lines: array[int]
    skipped_count: int = 0
    suspect: list[Row] = field(default_factory=list)  # skipped, though they could be points
    lost_headings: list[str] = field(
        default_factory=list
    )  # of columns that only a lesser table of points has


def collect_point_rows(layout: Layout, progress: Progress) -> PointRows:
    """Go through the whole file, and keep the rows that are points."""
    table, sheet = layout.table, layout.table.sheet
    result = PointRows([[] for _ in table.columns], array("l"))
    points: Iterator[Row]
    if sheet.rows_are_points:
        points = (Row(row.line, row.padded_cells(table.width)) for row in chain(sheet.head[1:], sheet.rest))
    else:
        points = _RowFilter(layout, PointProfile(layout), result).all_points()
    while block := list(islice(points, _BLOCK_ROWS)):
        result.lines.extend(row.line for row in block)
        for column, cells in zip(result.cells, zip(*(row.cells for row in block))):
            column.extend(cells)
        progress(len(result.lines) / (len(result.lines) + 200_000))  # the number of rows is not known yet
    if not (sheet.rows_are_points or sheet.is_exported):
        _drop_totals(result, id_column=layout.id or 0)
    result.suspect = sorted(result.suspect + sheet.omitted)
    return result


def _drop_totals(result: PointRows, id_column: int) -> None:
    """Remove rows such as "Total" or "Max" from the end. Higher up, "Max" may be a point's id."""
    totals = []
    while len(result.lines) > 1 and row_kinds.is_summary(result.cells[id_column][-1]):
        totals.append(Row(result.lines.pop(), [column.pop() for column in result.cells]))
    result.skipped_count += len(totals)
    result.suspect += totals


@dataclass
class _RowFilter:
    """Picks out the points among the rows, and skips those under the header of another table."""

    layout: Layout
    profile: PointProfile
    result: PointRows
    in_other_table: bool = False
    in_field_book: bool = False
    after_possible_header: bool = False
    new_header: Row | None = None  # of a table of coordinates, until its first row of values
    match: ColumnMatch | None = None  # within a table of points that has other columns than the main one

    def all_points(self) -> Iterator[Row]:
        """Yield the points of the whole file, those of any table above the main one included."""
        table, sheet = self.layout.table, self.layout.table.sheet
        titles = list(takewhile(lambda row: not (may_be_header(row) and is_header(row)), table.above))
        self.result.skipped_count = len(sheet.head) - len(table.header_rows) - len(table.body)
        self.result.suspect += filter(self._is_suspect_title, titles)
        earlier = table.above[len(titles) :]
        self.result.skipped_count -= len(earlier)
        yield from self._points(iter(earlier))
        self._enter_table()
        rest = map(row_kinds.restore_hash, sheet.rest) if table.ids_start_with_hash else sheet.rest
        yield from self._points(chain(table.body, rest))

    def _is_suspect_title(self, row: Row) -> bool:
        """Whether a row above the header could be a point. A comment such as "% ref pos : …" is none."""
        if row.comment_mark and (" :" in row.text or ": " in row.text):
            return False
        return self.profile.resembles_point(row) or self.profile.count_coordinates(row) > 1

    def _enter_table(self, new_header: Row | None = None, is_other: bool = False) -> None:
        self.in_other_table, self.new_header = is_other, new_header
        self.in_field_book = self.after_possible_header = False
        self.match = None

    def _points(self, rows: Iterator[Row]) -> Iterator[Row]:
        """Yield the rows that are points, each with as many cells as the table has columns."""
        x, y = self.layout.x.column, self.layout.y.column
        last = max(x, y)
        width = self.layout.table.width
        # For speed, a row whose x and y differ from an earlier point's only in their digits is not tested.
        seen_spellings: set[bytes] = set()
        for written in rows:
            row = self._in_main_columns(written) if self.new_header or self.match else written
            cells = row.cells
            count = len(cells)
            spelling = f"{cells[x]}|{cells[y]}".encode().translate(_AS_ZEROS) if count > last else b""
            may_be_outside = self.in_other_table or self.after_possible_header or self.new_header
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
        if not is_point and not self.in_field_book and self.profile.could_be_point(row):
            self.result.suspect.append(row)
        return is_point

    def _track_header(self, row: Row) -> bool:
        """Note which table the next rows belong to, and return whether this row is a header."""
        table = self.layout.table
        if table.repeats_header(row):
            if row.text.split() == table.header_rows[0].text.split():  # and not just its row of units
                self._enter_table()
            return True
        if not may_be_header(row):
            return False
        if is_header(row) and table.headings:
            self._enter_table(new_header=row, is_other=True)
            return True
        if (table.headings or row.line > table.typical[0].line) and is_observation_header(row):
            self._enter_table(is_other=True)
            self.in_field_book = True
            return True
        self.after_possible_header = row.line > table.typical[0].line or bool(self.match)
        return False

    def _in_main_columns(self, row: Row) -> Row:
        """A row of another table of points, with its cells under the headings of the main table."""
        if not may_hold_point(row.cells) or is_header(row):
            return row
        if self.new_header:
            table = self.layout.table
            headings = assemble_headings(self.new_header, None, [], row.cells, table.sheet.is_space_separated)
            own = [column.heading for column in table.columns]
            match = match_columns(own, headings, (self.layout.x.column, self.layout.y.column), self.layout.id)
            if match and self.profile.holds_residuals(row._replace(cells=match.rearrange(row.cells, " "))):
                match = None
            self._enter_table(is_other=match is None)
            self.match = match
        if self.match is None:
            return row
        lost = self.match.lost_headings(row.cells)
        self.result.lost_headings += [text for text in lost if text not in self.result.lost_headings]
        return row._replace(cells=self.match.rearrange(row.cells, self.layout.table.sheet.separator))

    def _is_in_other_table(self, row: Row) -> bool:
        """Whether a row of values belongs to another table.

        A row of words like "Point dX dY" starts one if the numbers under it are unlike the coordinates.
        """
        if self.after_possible_header:
            self.in_field_book = False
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
