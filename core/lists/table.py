"""Where the header and the points are, among titles, rulers and comments."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from ..errors import CanevasError
from ..messages import tr
from . import names
from .angles import is_coordinate
from .splitting import holds_point

SAMPLE = 500  # rows that decide the layout
COMMENT = re.compile(r"\s*(?:#|//|!|%|\*)+\s*")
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

    @property
    def width(self) -> int:
        return len(self.header) if self.header else max(len(row.cells) for row in self.sample)

    @classmethod
    def of(cls, rows: Iterable[Row], separator: str = "") -> Table:
        filled = (row for row in map(_trimmed, rows) if not _RULER.fullmatch("".join(row.cells)))
        head = list(islice(filled, SAMPLE))
        position = header_position(head)
        if position is None:
            start = _first_point(head)
            position = _unknown_header(head[:start]) if separator != " " else None
        header = None
        if position is not None:
            header, start = head[position].cells, position + 1
            if start < len(head) and _is_units(head[start].cells):
                units = head[start].cells + [""] * len(header)
                header, start = [f"{name} {unit}".strip() for name, unit in zip(header, units)], start + 1
        sample = [row for row in head[start:] if not row.commented]
        if not sample:
            raise no_points()
        table = cls(header, sample, iter(()), separator)
        table.commented_points = [
            row.line for row in head[:start] if row.commented and _may_be_point(row, sample)
        ]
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
            following = next((later for later in rows[position + 1 :] if not later.commented), row)
            if not row.commented or (found is None and len(following.cells) == len(row.cells)):
                found = position
        elif not row.commented and holds_point(row.cells):
            # Titles may hold numbers, but points before a header must not be skipped as titles.
            points_seen += sum(map(is_coordinate, row.cells)) >= len(row.cells) - 1
            if found is not None or points_seen:
                break
    return found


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
        if shape == usual or (agreeing and (decimals or sum(shape) >= max(len(shape) - 1, 2))):
            return position
    raise no_points()


def _unknown_header(titles: Sequence[Row]) -> int | None:
    full = titles and not titles[-1].commented and sum(map(bool, titles[-1].cells)) >= 2
    sentence = full and any(len(cell.split()) > 3 for cell in titles[-1].cells)
    return (
        len(titles) - 1 if full and not sentence and not any(map(is_coordinate, titles[-1].cells)) else None
    )


def _is_units(cells: Sequence[str]) -> bool:
    found = names.words(" ".join(cells))
    return bool(found) and all(map(names.is_unit, found))
