"""Splitters: callables that cut one line of text into cells, at a delimiter or at spaces."""

from __future__ import annotations

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Union

from .options import Separator

Span = tuple[int, int]  # the start and end of a column, in characters

_ROOM_FOR_A_CELL = re.compile(r"^ |  |\t")
_CELL_END = r"(?![^ \t])"
_QUOTED = rf'"(?:[^"]|"")*"{_CELL_END}'
_WORD = r"[^ \t]+(?: [(\[][^)\]]{1,16}[)\]])?"  # a unit in brackets stays with its heading
_PROSE = r"[^\W\d][^ \t]+(?: [^\W\d][^ \t]*)+"
_NAME_BEFORE_DECIMALS = r"^[^\W\d][^\t.,]*?(?= +[-−]?\d+[.,]\d)"
_GROUPED_NUMBER = rf"[-−]?\d{{1,3}}(?: \d{{3}})+[.,]\d+{_CELL_END}"
_SPACED_ANGLE = (
    r"""(?:[-−]?\d{1,3}°? +(?:\d\d?['′]? +)?\d\d?(?:[.,]\d+)?['"′″]* ?[NSEWO]"""
    r"""|[-−]?\d{1,3}° ?\d\d?(?:[.,]\d+)?['′](?: ?\d\d?(?:[.,]\d+)?['"′″]+[NSEWO]?)?(?! [NSEWO]\b)"""
    r"|[-−]?\d{1,3} \d\d? \d\d?[.,]\d+[NSEWO]?"
    rf"|[^ \t]*\d[^ \t]* (?:gr|gon|m|ft|[NSEWO])){_CELL_END}"
)


@dataclass(frozen=True)
class DelimiterSplitter:
    """Splits a line at a separator character, with the quoting rules of CSV."""

    separator: str

    def __call__(self, line: str) -> list[str]:
        if '"' in line:
            cells = next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
        else:
            cells = line.split(self.separator)
        return list(map(str.strip, cells))

    def has_open_quote(self, line: str) -> bool:
        """Whether a quoted cell runs on to the next line."""
        return len(self(line + self.separator)) == len(self(line))


@dataclass(frozen=True)
class SpaceSplitter:
    """Splits a line at spaces: each match of `pattern` is a cell.

    If the columns are aligned, their `spans` show which cell of a short line is empty.
    """

    pattern: re.Pattern[str]
    spans: tuple[Span, ...] = ()

    separator = " "

    def __call__(self, line: str) -> list[str]:
        cells = self.pattern.findall(line)
        if len(cells) < len(self.spans) and _ROOM_FOR_A_CELL.search(line):
            placed = self._words_by_column(line)
            if all(len(words) < 2 for words in placed):
                cells = ["".join(words) for words in placed]
        return list(map(_unquote, cells)) if '"' in line else cells

    def has_open_quote(self, line: str) -> bool:
        """Always false: between spaces, a quoted cell ends on its own line."""
        return False

    def _words_by_column(self, line: str) -> list[list[str]]:
        """Assign each word of a line to the span that it overlaps most."""
        columns: list[list[str]] = [[] for _ in self.spans]
        for match in self.pattern.finditer(line):
            overlaps = [min(match.end(), right) - max(match.start(), left) for left, right in self.spans]
            columns[overlaps.index(max(overlaps))].append(match[0])
        return columns

    def fit_columns(self, lines: Sequence[str]) -> SpaceSplitter:
        """A copy with the column spans of these `lines`, or with none if the columns overlap."""
        rows = [[match.span() for match in self.pattern.finditer(line)] for line in lines]
        width = max(map(len, rows), default=0)
        columns = zip(*(row for row in rows if len(row) == width))
        spans = tuple((min(start for start, _ in cells), max(end for _, end in cells)) for cells in columns)
        are_apart = all(left[1] < right[0] for left, right in zip(spans, spans[1:]))
        return replace(self, spans=spans if are_apart else ())


class FixedWidthSplitter(SpaceSplitter):
    """Splits at the positions that are blank in every line, so a cell may hold spaces or be empty."""

    def __call__(self, line: str) -> list[str]:
        if not self.spans:  # no line had values to show the columns
            return super().__call__(line)
        return [" ".join(words) for words in self._words_by_column(line)]

    def fit_columns(self, lines: Sequence[str]) -> SpaceSplitter:
        """A copy whose spans are the runs of positions that some line occupies."""
        occupied = {position for line in lines for position, letter in enumerate(line) if letter != " "}
        mask = "".join(
            "x" if position in occupied else " " for position in range(max(occupied, default=0) + 1)
        )
        return replace(self, spans=tuple(match.span() for match in re.finditer("x+", mask)))


class TableSplitter:
    """Splits the lines of a listing in their order, each by the columns of the table that it stands in."""

    separator = " "

    def __init__(self, split: SpaceSplitter, lines_by_header: Mapping[str, Sequence[str]]) -> None:
        self._split = split
        self._by_header = {header: split.fit_columns(lines) for header, lines in lines_by_header.items()}

    def __call__(self, line: str) -> list[str]:
        self._split = self._by_header.get(line.rstrip(), self._split)
        return self._split(line)

    def has_open_quote(self, line: str) -> bool:
        """Always false, as for any `SpaceSplitter`."""
        return False


def _unquote(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if cell.startswith('"') and cell.endswith('"') else cell


def _any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns))


Splitter = Union[DelimiterSplitter, SpaceSplitter, TableSplitter]

AT_WIDE_GAPS = SpaceSplitter(_any_of(r"[^ \t]+(?: [^ \t]+)*"))  # two spaces or a tab
AT_EVERY_GAP = SpaceSplitter(_any_of(_QUOTED, _WORD))
FIXED_WIDTH = FixedWidthSplitter(AT_EVERY_GAP.pattern)
# For files with single spaces both between and within cells. These keep in one cell, in turn: a phrase; also
# a name before the first decimal number; a value such as 4 300 244,86 or 36 48 23.4 N; the same after an id.
KEEPING_PHRASES = SpaceSplitter(_any_of(_QUOTED, _PROSE, _WORD))
KEEPING_NAME = SpaceSplitter(_any_of(_QUOTED, _NAME_BEFORE_DECIMALS, _PROSE, _WORD))
KEEPING_VALUES = SpaceSplitter(_any_of(_QUOTED, _GROUPED_NUMBER, _SPACED_ANGLE, _WORD))
KEEPING_VALUES_AFTER_ID = SpaceSplitter(
    _any_of(_QUOTED, r"(?:^|(?<=^ )|(?<=^  ))[^ \t]+", KEEPING_VALUES.pattern.pattern)
)
SPACE_SPLITTERS = {
    Separator.WIDE_GAPS: AT_WIDE_GAPS,
    Separator.EVERY_GAP: AT_EVERY_GAP,
    Separator.KEEPING_PHRASES: KEEPING_PHRASES,
    Separator.FIXED_WIDTH: FIXED_WIDTH,
    Separator.KEEPING_VALUES_AFTER_ID: KEEPING_VALUES_AFTER_ID,
    Separator.KEEPING_VALUES: KEEPING_VALUES,
    Separator.KEEPING_NAME: KEEPING_NAME,
}
