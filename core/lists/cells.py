"""A file split into rows of text cells, and tests on single cells. Columns have no meaning yet."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from .angles import parse_angle
from .lengths import parse_length
from .options import Options, Separator

SAMPLE_ROWS = 500  # the layout is chosen from this many rows at the top of the file
COMMENT = re.compile(r"\s*(?:#|//|!|%|\*)+\s*")
_PLAIN_NUMBER = re.compile(r"-?\d{1,99}(?:[.,]\d+)?")
# N12, 3S and 12-3 are names of points, though they could be angles. 364823N is no name.
_NAME = re.compile(r"(?![NSEW]\d{6,7}$|\d{6,7}[NSEW]$)(?:[A-Za-z]+ ?\d+|\d+[A-Za-z]|\d+-\d+)")


class Row(NamedTuple):
    """One row of cells, with its line number in the file."""

    line: int
    cells: list[str]  # without the empty ones at the end
    comment_mark: str = ""  # such as "#" or "//", if the row is a comment

    @property
    def text(self) -> str:
        """The row as one line, with spaces between its cells."""
        return self.comment_mark + " ".join(filter(None, self.cells))

    def padded_cells(self, width: int) -> list[str]:
        """The cells, followed by empty ones up to `width`."""
        return self.cells + [""] * (width - len(self.cells))


@dataclass(eq=False)
class Sheet:
    """A file split into cells in one particular way.

    `head` holds the first `SAMPLE_ROWS` rows. `rest` yields the others, and can be read only once.
    """

    notes: list[str]  # for the log: what kind of file it is
    head: list[Row]
    rest: Iterator[Row]
    separator: str = ";"
    penalty: int = 0  # of this way of splitting; see `penalties.py`
    is_machine_written: bool = False  # then the point in 1.234 is a decimal point
    is_exported: bool = False  # by Canevas: the coordinates follow the id, and no row is a total
    defaults: Options = field(default_factory=Options)  # implied by the format; the user's options prevail
    crs: str = ""  # the definition that the file gives, if any
    split_by: Separator | None = None  # the option that gives this sheet, if it is plain text
    rows_are_points: bool = False  # every row under the header is a point, by the format's definition
    omitted: list[Row] = field(
        default_factory=list
    )  # points without coordinates, which such a format left out

    @classmethod
    def from_export(cls, rows: Iterable[Row], note: str) -> Sheet:
        """The sheet of a file that a program wrote, such as a workbook. Empty rows are skipped."""
        filled = (row for row in rows if row.cells)
        return cls([note], list(islice(filled, SAMPLE_ROWS)), filled, is_machine_written=True)

    @classmethod
    def of_points(cls, headings: list[str], points: Iterable[Row], note: str) -> Sheet:
        """The sheet of a format that defines its own columns, and has no titles among its points."""
        sheet = cls.from_export(chain([Row(0, headings)], points), note)
        sheet.rows_are_points = True
        return sheet

    @property
    def is_space_separated(self) -> bool:
        """Whether spaces separate the cells."""
        return self.separator == " "

    @property
    def decimal_commas_are_usual(self) -> bool:
        """Whether the file is of a kind that usually has decimal commas: separated by semicolons."""
        return self.separator == ";"


def trim_cells(cells: list[str]) -> list[str]:
    """Remove the empty cells at the end of the list, in place, and return it."""
    while cells and not cells[-1]:
        cells.pop()
    return cells


def row_of_cells(line: int, cells: list[str]) -> Row:
    """Make a row from cells that are already split. The first cell may start with a comment mark."""
    comment = COMMENT.match(cells[0]) if cells else None
    if comment and comment.end() < len(cells[0]):
        return Row(line, trim_cells([cells[0][comment.end() :], *cells[1:]]), comment[0])
    return Row(line, trim_cells(cells))


@lru_cache(maxsize=8192)
def is_value(cell: str) -> bool:
    """Whether a cell is a value: a number, a length or an angle."""
    if _PLAIN_NUMBER.fullmatch(cell):
        return True
    if _NAME.fullmatch(cell) or not re.search(r"\d", cell):
        return False
    return parse_length(cell)[0] is not None or parse_angle(cell) is not None


def is_integer(cell: str) -> bool:
    """Whether a cell is an integer, perhaps with a sign, or a symbol of degrees or minutes."""
    return cell.lstrip("-−+").rstrip("°'′").isdecimal()


def is_date_and_time(first: str, second: str) -> bool:
    """Whether two cells are a date and a time of day, which alone could be an angle."""
    return bool(re.fullmatch(r"\d+([-/.])\d\d?\1\d+ \d\d?:\d\d(?::[\d.,]+)?", f"{first} {second}"))


def count_values(cells: Sequence[str]) -> int:
    """The number of cells that are numbers, lengths or angles."""
    return sum(map(is_value, cells))


def may_hold_point(cells: Sequence[str]) -> bool:
    """Whether the cells have the two values that a point needs."""
    return count_values(cells) >= 2


def are_consecutive(cells: Sequence[str]) -> bool:
    """Whether the cells are integers that go up by one, as row numbers do."""
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 20 for cell in cells):
        return False
    return all(int(after) == int(before) + 1 for before, after in zip(cells, cells[1:]))
