"""Where the header and the points are, among titles, rulers and comments."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from ..errors import CanevasError
from ..messages import tr
from . import names
from .angles import is_coordinate
from .splitting import holds_point

SAMPLE = 500  # rows that decide the layout
COMMENT = re.compile(r"\s*(?:#|//|!|%|\*)+\s*")
_NUMERIC_TITLES = 3
_RULER = re.compile(r"[-=_+|: ]*")


class Row(NamedTuple):
    line: int
    cells: list[str]
    commented: bool = False


@dataclass
class Table:
    """`rows` can be read once, and starts with the `sample`."""

    header: list[str] | None
    sample: list[Row]
    rows: Iterator[Row]
    separator: str
    notes: list[str] = field(default_factory=list)
    commented_points: list[int] = field(default_factory=list)
    typed_numbers: bool = False  # a workbook's: in those, a lone point is decimal

    @property
    def width(self) -> int:
        return len(self.header) if self.header else max(len(row.cells) for row in self.sample)

    def cells(self, index: int) -> list[str]:
        """The filled ones of a column, in the sample."""
        return [row.cells[index] for row in self.sample if 0 <= index < len(row.cells) and row.cells[index]]

    @classmethod
    def of(cls, rows: Iterable[Row], separator: str = "") -> Table:
        filled = (row for row in map(_trimmed, rows) if not _RULER.fullmatch("".join(row.cells)))
        head = list(islice(filled, SAMPLE))
        position = header_position(head)
        if position is None:
            start = _first_point(head)
            position = _unknown_header(head[:start], len(head[start].cells)) if separator != " " else None
        header = None
        if position is not None:
            header, start = _whole_header(head, position), position + 1
            if start < len(head) and _is_units(head[start].cells):
                header, start = _with_units(header, head[start], separator), start + 1
        sample = [row for row in head[start:] if not row.commented]
        if not sample:
            raise no_points()
        table = cls(header, sample, iter(()), separator)
        table.commented_points = [row.line for row in head[:start] if _may_be_point(row, sample)]
        table.rows = table._data(chain(head[start:], filled))
        if position is None:
            table.notes.append(tr("No header. The points start on line {line}.", line=sample[0].line))
        else:
            table.notes.append(tr("Header on line {line}.", line=head[position].line))
        return table

    def _data(self, rows: Iterator[Row]) -> Iterator[Row]:
        for row in rows:
            if not row.commented and row.cells != self.header:
                yield row
            elif _may_be_point(row, self.sample):
                self.commented_points.append(row.line)


def header_position(rows: Sequence[Row]) -> int | None:
    """The last row that names two coordinates before the points begin."""
    found, points_seen = None, 0
    for position, row in enumerate(rows):
        if not any(map(is_coordinate, row.cells)) and names.is_header(row.cells):
            following = _following(rows, position)
            if _heads(row, following) and not (row.commented and found is not None):
                found = position
        elif not row.commented and holds_point(row.cells):
            # A few titles may hold numbers, but a run of points before a header is no title.
            points_seen += sum(map(is_coordinate, row.cells)) >= len(row.cells) - 1
            if found is not None or points_seen > _NUMERIC_TITLES:
                break
    return found


def _following(rows: Sequence[Row], position: int) -> list[Row]:
    return [row for row in rows[position + 1 : position + 30] if not row.commented and holds_point(row.cells)]


def _heads(row: Row, following: Sequence[Row]) -> bool:
    """A sentence may hold "Nord" and "Est" too, but not above the columns of numbers."""
    if not following:
        return not row.commented
    if row.commented:
        return len(following[0].cells) - len(row.cells) in (0, 1)
    return min(max(pair) for pair in names.coordinate_pairs(row.cells)) < max(
        len(later.cells) for later in following
    )


def _whole_header(rows: Sequence[Row], position: int) -> list[str]:
    """With the "#" that heads its ids, or the headings that stand a row higher."""
    row, following = rows[position], _following(rows, position)
    width = len(following[0].cells) if following else 0
    if row.commented and len(row.cells) < width:
        has_id = min(min(pair) for pair in names.coordinate_pairs(row.cells)) > 0
        return [*row.cells, ""] if has_id else ["#", *row.cells]
    above = rows[position - 1].cells if position and not rows[position - 1].commented else []
    if (
        sum(map(bool, above)) > 1
        and ("" in row.cells or len(row.cells) < width)
        and not any(map(is_coordinate, above))
    ):
        return [own or higher for own, higher in zip_longest(row.cells, above, fillvalue="")]
    return row.cells


def _with_units(header: list[str], row: Row, separator: str) -> list[str]:
    """Between spaces, nothing shows that the ids have no unit."""
    units = dict(enumerate(row.cells))
    if separator == " ":
        words = " ".join(row.cells).split()
        measured = sorted(
            {
                *(index for pair in names.coordinate_pairs(header) for index in pair),
                *names.find(header, names.HEIGHT),
            }
        )
        if len(words) not in (len(header), len(measured)):
            raise CanevasError(
                tr(
                    "Line {line} gives units that match no columns. Write each after its heading.",
                    line=row.line,
                )
            )
        units = dict(zip(measured, words) if len(words) == len(measured) else enumerate(words))
    return [f"{name} {units.get(index, '')}".strip() for index, name in enumerate(header)]


def no_points() -> CanevasError:
    return CanevasError(tr("The file holds no points. Each needs a row with at least two coordinates."))


def _trimmed(row: Row) -> Row:
    while row.cells and not row.cells[-1]:
        row.cells.pop()
    return row


def _may_be_point(row: Row, sample: Sequence[Row]) -> bool:
    return len(row.cells) == len(sample[0].cells) and holds_point(row.cells)


def _first_point(rows: Sequence[Row]) -> int:
    """The first row with a value where most rows have their coordinates, even if it is damaged."""
    shapes = [tuple(map(is_coordinate, row.cells)) if not row.commented else () for row in rows]
    points = [shape for shape in reversed(shapes) if sum(shape) >= 2]
    if not points:
        raise no_points()
    usual = Counter(points).most_common(1)[0][0]
    for position, shape in enumerate(shapes):
        agreeing = sum(a and b for a, b in zip(shape[1:], usual[1:]))
        decimals = any(re.fullmatch(r"-?\d+[.,]\d+", cell) for cell in rows[position].cells)
        garbled = len(shape) == len(usual) and all(
            re.search(r"\d{4}", cell)
            for cell, numeric in zip(rows[position].cells[1:3], usual[1:3])
            if numeric
        )
        if (
            shape == usual
            or (garbled and any(usual[1:3]))
            or (agreeing and (decimals or sum(shape) >= max(len(shape) - 1, 2)))
        ):
            return position
    raise no_points()


def _unknown_header(titles: Sequence[Row], width: int) -> int | None:
    full = titles and not titles[-1].commented and sum(map(bool, titles[-1].cells)) >= min(width, 3)
    sentence = full and any(len(cell.split()) > 3 for cell in titles[-1].cells)
    return (
        len(titles) - 1 if full and not sentence and not any(map(is_coordinate, titles[-1].cells)) else None
    )


def _is_units(cells: Sequence[str]) -> bool:
    found = names.words(" ".join(cells))
    return bool(found) and all(map(names.is_unit, found))
