"""Angles spread over several columns: minutes and seconds, and hemispheres in a column or a heading."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from . import names
from .angles import is_coordinate, parse_angle
from .table import Row, Table

_LETTERS = ({"E", "W", "O"}, {"N", "S"})  # of a longitude, and of a latitude


class _Group(NamedTuple):
    columns: list[int]
    hemisphere: str = ""  # that the heading gives

    def cell(self, cells: list[str]) -> str:
        text = " ".join(cells[index] for index in self.columns if index < len(cells) and cells[index])
        angle = parse_angle(text) if self.hemisphere else None
        return f"{text} {self.hemisphere}" if angle and not angle.hemisphere else text


def with_whole_angles(table: Table) -> Table:
    """The same table, with each longitude and latitude in one cell."""
    groups = _by_heading(table, table.header) if table.header else _by_letters(table)
    groups = [group for group in groups if len(group.columns) > 1 or group.hemisphere]
    if not groups:
        return table
    taken = {index for group in groups for index in group.columns}
    width = max(table.width, max(taken) + 1)
    layout = sorted(
        [*groups, *(_Group([index]) for index in range(width) if index not in taken)],
        key=lambda g: g.columns[0],
    )

    def joined(row: Row) -> Row:
        return row._replace(cells=[*(group.cell(row.cells) for group in layout), *row.cells[width:]])

    header = table.header and [table.header[group.columns[0]] for group in layout]
    return replace(table, header=header, sample=[*map(joined, table.sample)], rows=map(joined, table.rows))


def _by_heading(table: Table, header: list[str]) -> list[_Group]:
    groups = []
    for vocabulary, letters in zip(names.GEOGRAPHIC, _LETTERS):
        for first in names.find(header, vocabulary)[:1]:
            columns = [first]
            while len(columns) < 3 and _is_subdivision(table, header, columns[-1] + 1):
                columns.append(columns[-1] + 1)
            beside = [index for index in (columns[-1] + 1, first - 1) if _holds(table, index, letters)]
            groups.append(_Group(columns + beside[:1], names.negative_hemisphere(header[first], letters)))
    return groups


def _is_subdivision(table: Table, header: list[str], index: int) -> bool:
    """Minutes or seconds: so headed, or under the same merged heading as whole numbers."""
    cells = table.cells(index)
    headed = index >= len(header) or not header[index] or names.is_minutes_or_seconds(header[index])
    return headed and bool(cells) and all(map(is_coordinate, cells)) and _is_whole(table, index - 1)


def _by_letters(table: Table) -> list[_Group]:
    found = [[index for index in range(table.width) if _holds(table, index, letters)] for letters in _LETTERS]
    if not all(found):
        return []
    letters = sorted(indices[-1] for indices in found)
    sides = [side for side in (-1, 1) if all(_is_angles(table, index + side) for index in letters)]
    if len(sides) == 2 and _is_whole(table, letters[0] - 1):  # what comes before the first letter is an id
        sides = [1]
    return [_Group([index + side, index]) for side in sides[:1] for index in letters]


def _holds(table: Table, index: int, letters: set[str]) -> bool:
    cells = {cell.upper() for cell in table.cells(index)}
    return bool(cells) and cells <= letters


def _is_angles(table: Table, index: int) -> bool:
    return any(map(is_coordinate, table.cells(index)))


def _is_whole(table: Table, index: int) -> bool:
    return all(cell.lstrip("-−+").rstrip("°'′").isdecimal() for cell in table.cells(index))
