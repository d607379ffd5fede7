"""Which column holds what: as the user says, as the header says, or as only one reading allows."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..frames import Frame, GeocentricFrame, GeographicFrame
from ..messages import listing, tr
from . import names
from .angles import is_coordinate, parse_angle
from .numbers import parse_number
from .table import Table


class Columns(NamedTuple):
    """Positions from 0."""

    id: int | None
    x: int
    y: int
    z: int | None


@dataclass(frozen=True)
class Chooser:
    """`in_area` says which points of the frame lie where its CRS is used."""

    table: Table
    frame: Frame
    in_area: Callable[[Array, Array], Array] | None = None

    def choose(self, id: str = "", x: str = "", y: str = "", z: str = "") -> Columns:
        """Each argument is a heading, a number from 1, or empty."""
        wanted = zip((id, x, y, z), ("ID_COLUMN", "X_COLUMN", "Y_COLUMN", "Z_COLUMN"))
        given = [self._position(text.strip(), parameter) for text, parameter in wanted]
        columns = self._by_name(*given) if self.table.header else self._by_content(*given)
        taken = [column for column in columns if column is not None]
        if len(set(taken)) < len(taken):
            raise CanevasError(tr("One column has two roles. Set ID_COLUMN, X_COLUMN and Y_COLUMN apart."))
        if columns.z is None and isinstance(self.frame, GeocentricFrame):
            raise CanevasError(tr("A geocentric CRS needs three coordinates. Name the third in Z_COLUMN."))
        return columns

    def _position(self, text: str, parameter: str) -> int | None:
        if not text:
            return None
        header = self.table.header or []
        for same in (str, str.casefold, lambda name: " ".join(names.words(name.split("(")[0].split("[")[0]))):
            found = [index for index, heading in enumerate(header) if same(heading) == same(text)]
            if len(found) == 1:
                return found[0]
        if text.isdecimal() and 1 <= int(text) <= self.table.width:
            return int(text) - 1
        raise CanevasError(
            tr(
                "{parameter} is “{text}”, which names no single column. Give one of: {columns}.",
                parameter=parameter,
                text=text,
                columns=listing([*header, *range(1, self.table.width + 1)]),
            )
        )

    def _by_name(self, id: int | None, x: int | None, y: int | None, z: int | None) -> Columns:
        header = self.table.header or []

        def named(vocabulary: str) -> list[int]:
            free = ["" if index in (id, x, y, z) else heading for index, heading in enumerate(header)]
            return names.find(free, vocabulary)

        def single(found: list[int], parameter: str) -> int | None:
            if len(found) > 1:
                raise CanevasError(
                    tr(
                        "Several columns could serve ({columns}). Name one in {parameter}.",
                        columns=listing([header[index] for index in found]),
                        parameter=parameter,
                    )
                )
            return found[0] if found else None

        geographic, told = isinstance(self.frame, GeographicFrame), x is not None
        families = [names.GEOGRAPHIC, names.CARTESIAN] if geographic else [names.CARTESIAN, names.GRID]
        pairs = [
            ([x] if x is not None else named(a), [y] if y is not None else named(b)) for a, b in families
        ]
        complete = [pair for pair in pairs if all(pair)][: 1 if geographic else 2]
        xs, ys = (sorted({index for pair in complete for index in pair[axis]}) for axis in (0, 1))
        x, y = single(xs, "X_COLUMN"), single(ys, "Y_COLUMN")
        if x is None or y is None:
            raise CanevasError(
                tr(
                    "No heading names the coordinates of this CRS ({columns}). "
                    "Check the CRS, or name them in X_COLUMN and Y_COLUMN.",
                    columns=listing(header),
                )
            )
        worded = len(names.words(header[x])[0]) > 1 if names.words(header[x]) else False
        if (
            y < x
            and worded
            and not (told or geographic)
            and self.table.separator == " "
            and not names.is_plain_header(header)
        ):
            raise CanevasError(
                tr(
                    "“{line}” could be a title or a header. Give the columns' numbers in X_COLUMN and "
                    "Y_COLUMN.",
                    line=" ".join(header),
                )
            )
        if z is None:
            z = single(named("z" if isinstance(self.frame, GeocentricFrame) else names.HEIGHT), "Z_COLUMN")
        if id is None:
            leading = [index for index in range(min(x, y)) if index != z and self.table.cells(index)]
            id = next(iter(named("id") or named(names.IDENTIFIER) or leading), None)
        return Columns(id, x, y, z)

    def _by_content(self, id: int | None, x: int | None, y: int | None, z: int | None) -> Columns:
        filled = [index for index in range(self.table.width) if self.table.cells(index)]
        numeric = [index for index in filled if index not in (id, z) and self._is_numeric(index)]
        if x is None or y is None:
            if len(numeric) > 2 and numeric[0] == filled[0] and id is None and self._leads_with_id(numeric):
                numeric = numeric[1:]
            if x is not None or y is not None or len(numeric) not in ((2, 3) if z is None else (2,)):
                raise _unsettled(tr("it has {count} columns of numbers", count=len(numeric)))
            if (
                len(numeric) == 3
                and self._is_whole(numeric[0])
                and self._could_be(numeric[1], numeric[2])
                and not self._could_be(numeric[0], numeric[1])
            ):
                raise _unsettled(tr("its first column could be an id or a coordinate"))
            x, y = self._ordered(*numeric[:2])
        after = [index for index in numeric if index > max(x, y)]
        if z is None and after:
            if len(after) > 1:
                raise _unsettled(tr("several columns could be the height"))
            z = after[0]
        if id is None:
            texts = [index for index in filled if index not in (x, y, z) and index not in after]
            id = next((index for index in texts if index < min(x, y) or self._is_unique(index)), None)
        return Columns(id, x, y, z)

    def _is_numeric(self, index: int) -> bool:
        cells = self.table.cells(index)
        # A damaged coordinate must not turn its column into text, and so shift the others.
        return sum(map(is_coordinate, cells)) >= len(cells) * (0.5 if index else 0.75)

    def _is_whole(self, index: int) -> bool:
        return all(re.fullmatch(r"\w+", cell) for cell in self.table.cells(index))

    def _is_unique(self, index: int) -> bool:
        return len(set(self.table.cells(index))) == len(self.table.sample)

    def _leads_with_id(self, numeric: list[int]) -> bool:
        first, second, third = numeric[:3]
        if isinstance(self.frame, GeocentricFrame):
            return len(numeric) > 3
        padded = any(re.fullmatch(r"0\d+", cell) for cell in self.table.cells(first))
        if self._is_whole(first) and (padded or not (self._is_whole(second) or self._is_whole(third))):
            return True
        if not self._is_whole(first) and len(numeric) == 3 and not self._could_be(second, third):
            return False
        with_id, without = self._could_be(second, third), self._could_be(first, second)
        if with_id != without:
            return with_id
        if self._is_whole(first) == (len(numeric) > 3):
            return len(numeric) > 3
        raise _unsettled(tr("its first column could be an id or a coordinate"))

    def _ordered(self, first: int, second: int) -> tuple[int, int]:
        """Grid coordinates come x first. Lists of angles come either way."""
        if not isinstance(self.frame, GeographicFrame):
            return first, second
        for index, order in ((first, (second, first)), (second, (first, second))):
            letters = {angle.hemisphere for angle in map(parse_angle, self.table.cells(index)) if angle} - {
                ""
            }
            if letters:
                return order if letters & {"N", "S"} else (order[1], order[0])
        as_given, exchanged = self._lies_in_area(first, second), self._lies_in_area(second, first)
        if as_given == exchanged:
            raise _unsettled(tr("nothing tells the longitude from the latitude"))
        return (first, second) if as_given else (second, first)

    def _could_be(self, first: int, second: int) -> bool:
        either_way = isinstance(self.frame, GeographicFrame)
        return self._lies_in_area(first, second) or (either_way and self._lies_in_area(second, first))

    def _lies_in_area(self, x: int, y: int) -> bool:
        pairs = [
            [self._value(row.cells[i]) for i in (x, y)]
            for row in self.table.sample
            if len(row.cells) > max(x, y)
        ]
        return bool(self.in_area and pairs and self.in_area(*np.array(pairs, dtype=float).T).mean() > 0.9)

    def _value(self, cell: str) -> float | None:
        angle = parse_angle(cell) if isinstance(self.frame, GeographicFrame) else None
        if angle and angle.unit and isinstance(self.frame, GeographicFrame):
            return angle.degrees(angle.unit) / self.frame.unit
        return angle.value if angle else parse_number(cell)


def _unsettled(cause: str) -> CanevasError:
    return CanevasError(
        tr(
            "The list has no header, and {cause}. Give the columns' numbers in ID_COLUMN, X_COLUMN, "
            "Y_COLUMN and Z_COLUMN.",
            cause=cause,
        )
    )
