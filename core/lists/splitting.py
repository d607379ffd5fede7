"""The ways to cut a line of text into cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..messages import tr
from .angles import is_coordinate

_QUOTED = r'"[^"]*"(?![^ \t])'
_WORD = r"[^ \t]+(?: [(\[][^)\]]{1,12}[)\]])?"  # a unit in brackets stays with its heading
_GROUPED = r"[-−]?\d{1,3}(?: \d{3})+[.,]\d+(?![^ \t])"
_SPACED_ANGLE = (
    r"(?:[-−]?\d{1,3}°? (?:\d\d?['′]? )?\d\d?(?:[.,]\d+)?['\"′″]* [NSEWO]"
    r"|[-−]?\d{1,3}° \d\d?(?:[.,]\d+)?['′](?: \d\d?(?:[.,]\d+)?['\"′″]+[NSEWO]?)?"
    r"|[-−]?\d{1,3} \d\d? \d\d?[.,]\d+[NSEWO]?"
    r"|[^ \t]+ (?:gr|gon|[NSEWO]))(?![^ \t])"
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
            return [
                cell.strip()
                for cell in next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
            ]
        return [cell.strip() for cell in line.split(self.separator)]

    def is_open(self, line: str) -> bool:
        """Whether a quoted cell runs on to the next line."""
        return '"' in line and len(self(line + self.separator)) == len(self(line))


@dataclass(frozen=True)
class Spaced:
    """Cells between spaces. With the `spans` of aligned columns, a short line tells which cell is empty."""

    pattern: str
    spans: tuple[tuple[int, int], ...] = ()

    separator = " "

    @property
    def title(self) -> str:
        return tr("spaces")

    def __call__(self, line: str) -> list[str]:
        cells = re.findall(self.pattern, line)
        if len(cells) < len(self.spans):
            columns = [self._column(match.start(), match.end()) for match in re.finditer(self.pattern, line)]
            if len(set(columns)) == len(cells):
                cells = [dict(zip(columns, cells)).get(index, "") for index in range(len(self.spans))]
        return (
            [cell[1:-1] if cell[:1] == '"' == cell[-1] else cell for cell in cells] if '"' in line else cells
        )

    def is_open(self, line: str) -> bool:
        return False

    def _column(self, start: int, end: int) -> int:
        overlaps = [min(end, right) - max(start, left) for left, right in self.spans]
        return overlaps.index(max(overlaps))

    def aligned_on(self, lines: Sequence[str]) -> Spaced:
        rows = [[match.span() for match in re.finditer(self.pattern, line)] for line in lines]
        width = max(map(len, rows))
        columns = zip(*(row for row in rows if len(row) == width))
        spans = tuple((min(s for s, _ in column), max(e for _, e in column)) for column in columns)
        apart = all(left[1] < right[0] for left, right in zip(spans, spans[1:]))
        return replace(self, spans=spans) if apart else self


DELIMITED = tuple(map(Delimited, ";\t|,"))
WIDE_GAPS = Spaced(r"[^ \t]+(?: [^ \t]+)*")
EVERY_GAP = Spaced(f"{_QUOTED}|{_WORD}")
# Single spaces both between and within the values: without, then with, a first cell that is an id.
REJOINED = Spaced(f"{_QUOTED}|{_GROUPED}|{_SPACED_ANGLE}|{_WORD}")
REJOINED_AFTER_ID = Spaced(rf"{_QUOTED}|(?:^|(?<=^ )|(?<=^  ))[^ \t]+|{REJOINED.pattern}")


def holds_point(cells: Sequence[str]) -> bool:
    return sum(map(is_coordinate, cells)) >= 2


def commas_are_decimal(line: str) -> bool:
    """Whether every comma lies within a number that stands between spaces."""
    words = [word for word in line.split() if "," in word]
    if any("." in word for word in words) and re.search(r" \d{3}\.\d+$", line.rstrip()):
        return False  # the last number shows that points are decimal
    return all(is_coordinate(word) and "," not in (word[0], word[-1]) for word in words)
