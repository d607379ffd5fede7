"""A file as rows of cells, and what a cell's spelling shows. Nothing here knows what a column holds."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from .angles import parse_angle
from .lengths import parse_length
from .request import Options

SAMPLE = 500  # rows that decide how a file is read
COMMENT = re.compile(r"\s*(?:#|//|!|%|\*)+\s*")
_PLAIN_NUMBER = re.compile(r"-?\d{1,99}(?:[.,]\d+)?")
# N12, 3S and 12-3 are names of points, though they could be angles. 364823N is no name.
_NAME = re.compile(r"(?![NSEW]\d{6,7}$|\d{6,7}[NSEW]$)(?:[A-Za-z]+ ?\d+|\d+[A-Za-z]|\d+-\d+)")


class Row(NamedTuple):
    line: int
    cells: list[str]  # without the empty ones at the end
    mark: str = ""  # of a comment, which the cells follow

    @property
    def text(self) -> str:
        return self.mark + " ".join(filter(None, self.cells))


@dataclass(eq=False)
class Sheet:
    """One way to split a file. `head` holds its first rows; the `rest` can be read only once."""

    notes: list[str]  # for the log: what kind of file it is
    head: list[Row]
    rest: Iterator[Row]
    separator: str = ";"
    penalty: int = 0  # against this way of splitting; see `doubts.py`
    typed_numbers: bool = False  # a program wrote them, so a lone point is decimal
    settled: Options = field(default_factory=Options)  # by the format, unless the user says otherwise
    crs: str = ""  # that the file names

    @classmethod
    def of(cls, rows: Iterable[Row], note: str) -> Sheet:
        filled = (row for row in rows if row.cells)
        return cls([note], list(islice(filled, SAMPLE)), filled)

    @property
    def is_spaced(self) -> bool:
        return self.separator == " "

    @property
    def decimal_commas_are_usual(self) -> bool:
        return self.separator == ";"


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def row_of_cells(line: int, cells: list[str]) -> Row:
    """For a format that has cells of its own, where the first may start a comment."""
    comment = COMMENT.match(cells[0]) if cells else None
    if comment and comment.end() < len(cells[0]):
        return Row(line, trimmed([cells[0][comment.end() :], *cells[1:]]), comment[0])
    return Row(line, trimmed(cells))


@lru_cache(maxsize=8192)
def is_value(cell: str) -> bool:
    """Whether it reads as a number, a length or an angle."""
    if _PLAIN_NUMBER.fullmatch(cell):
        return True
    if _NAME.fullmatch(cell) or not re.search(r"\d", cell):
        return False
    return parse_length(cell)[0] is not None or parse_angle(cell) is not None


def is_whole(cell: str) -> bool:
    return cell.lstrip("-−+").rstrip("°'′").isdecimal()


def count_values(cells: Sequence[str]) -> int:
    return sum(map(is_value, cells))


def may_hold_point(cells: Sequence[str]) -> bool:
    return count_values(cells) >= 2


def counts_rows(cells: Sequence[str]) -> bool:
    """Whether they are whole numbers that go up by one."""
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 20 for cell in cells):
        return False
    return all(int(after) == int(before) + 1 for before, after in zip(cells, cells[1:]))
