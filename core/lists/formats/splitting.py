"""The ways to cut a line of text into cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Union

from ...messages import tr

Span = tuple[int, int]

_END = r"(?![^ \t])"
_QUOTED = rf'"[^"]*"{_END}'
_WORD = r"[^ \t]+(?: [(\[][^)\]]{1,16}[)\]])?"  # a unit in brackets stays with its heading
_PROSE = r"[^\W\d][^ \t]+(?: [^\W\d][^ \t]*)+"
_NAME_BEFORE_DECIMALS = r"^[^\W\d][^\t.,]*?(?= +[-−]?\d+[.,]\d)"
_GROUPED = rf"[-−]?\d{{1,3}}(?: \d{{3}})+[.,]\d+{_END}"
_SPACED_ANGLE = (
    r"""(?:[-−]?\d{1,3}°? +(?:\d\d?['′]? +)?\d\d?(?:[.,]\d+)?['"′″]* ?[NSEWO]"""
    r"""|[-−]?\d{1,3}° ?\d\d?(?:[.,]\d+)?['′](?: ?\d\d?(?:[.,]\d+)?['"′″]+[NSEWO]?)?(?! [NSEWO]\b)"""
    r"|[-−]?\d{1,3} \d\d? \d\d?[.,]\d+[NSEWO]?"
    rf"|[^ \t]*\d[^ \t]* (?:gr|gon|m|ft|[NSEWO])){_END}"
)


@dataclass(frozen=True)
class Delimited:
    separator: str

    @property
    def title(self) -> str:
        names = {";": tr("semicolons"), ",": tr("commas"), "\t": tr("tabs")}
        return names.get(self.separator, f"“{self.separator}”")

    def __call__(self, line: str) -> list[str]:
        if '"' in line:
            cells = next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
        else:
            cells = line.split(self.separator)
        return list(map(str.strip, cells))

    def is_open(self, line: str) -> bool:
        """Whether a quoted cell runs on to the next line."""
        return len(self(line + self.separator)) == len(self(line))


@dataclass(frozen=True)
class Spaced:
    """Cells between spaces. With the `spans` of aligned columns, a short line tells which cell is empty."""

    pattern: re.Pattern[str]
    spans: tuple[Span, ...] = ()

    separator = " "

    @property
    def title(self) -> str:
        return tr("spaces")

    def __call__(self, line: str) -> list[str]:
        cells = self.pattern.findall(line)
        if len(cells) < len(self.spans):
            placed = self._by_column(line)
            if all(len(words) < 2 for words in placed):
                cells = ["".join(words) for words in placed]
        return list(map(_unquoted, cells)) if '"' in line else cells

    def is_open(self, line: str) -> bool:
        return False

    def _by_column(self, line: str) -> list[list[str]]:
        columns: list[list[str]] = [[] for _ in self.spans]
        for match in self.pattern.finditer(line):
            overlaps = [min(match.end(), right) - max(match.start(), left) for left, right in self.spans]
            columns[overlaps.index(max(overlaps))].append(match[0])
        return columns

    def aligned_on(self, lines: Sequence[str]) -> Spaced:
        rows = [[match.span() for match in self.pattern.finditer(line)] for line in lines]
        width = max(map(len, rows))
        columns = zip(*(row for row in rows if len(row) == width))
        spans = tuple((min(start for start, _ in cells), max(end for _, end in cells)) for cells in columns)
        are_apart = all(left[1] < right[0] for left, right in zip(spans, spans[1:]))
        return replace(self, spans=spans) if are_apart else self


class FixedWidth(Spaced):
    """Cells between the strips that are blank in every line, so a cell may hold spaces or nothing."""

    def __call__(self, line: str) -> list[str]:
        return [" ".join(words) for words in self._by_column(line)]

    def aligned_on(self, lines: Sequence[str]) -> Spaced:
        inked = {position for line in lines for position, letter in enumerate(line) if letter != " "}
        outline = "".join("x" if position in inked else " " for position in range(max(inked) + 1))
        return replace(self, spans=tuple(match.span() for match in re.finditer("x+", outline)))


def _unquoted(cell: str) -> str:
    return cell[1:-1] if cell.startswith('"') and cell.endswith('"') else cell


def _any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns))


Splitter = Union[Delimited, Spaced]

WIDE_GAPS = Spaced(_any_of(r"[^ \t]+(?: [^ \t]+)*"))
EVERY_GAP = Spaced(_any_of(_QUOTED, _WORD))
FIXED_WIDTH = FixedWidth(EVERY_GAP.pattern)
# For single spaces both between and within the cells.
WHOLE_PHRASES = Spaced(_any_of(_QUOTED, _PROSE, _WORD))
WHOLE_NAME = Spaced(_any_of(_QUOTED, _NAME_BEFORE_DECIMALS, _PROSE, _WORD))
WHOLE_VALUES = Spaced(_any_of(_QUOTED, _GROUPED, _SPACED_ANGLE, _WORD))
WHOLE_VALUES_AFTER_ID = Spaced(
    _any_of(_QUOTED, r"(?:^|(?<=^ )|(?<=^  ))[^ \t]+", WHOLE_VALUES.pattern.pattern)
)
