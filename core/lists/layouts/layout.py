"""A layout: which columns of a table hold what, in which units, and how their cells become coordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...units import is_same_unit
from ..angles import Notation, hemispheres_of, parse_angle
from ..lengths import parse_length
from ..numbers import is_missing, normalise_symbols, parse_plain_numbers
from ..options import CrsInfo
from ..tables.table import Column, Table
from ..vocabulary import Languages

Cells = Sequence[Sequence[str]]  # column by column
EAST_WEST = "EW"
NORTH_SOUTH = "NS"


@dataclass(frozen=True)
class Axis:
    """The columns of one coordinate, by their indices from 0, and how it is written."""

    column: int
    parts: tuple[int, ...] = ()  # the columns of minutes, then of seconds
    hemisphere_column: int | None = None
    hemisphere: str = ""  # "S" or "W", if the heading gives it for all rows
    unit: float = 1.0  # of a length, in metres
    notation: Notation = Notation.DEGREES  # of an angle that is a bare number

    @classmethod
    def of_columns(cls, group: Sequence[Column], letter: Column | None = None, hemisphere: str = "") -> Axis:
        """The axis in one column, or in columns of degrees, minutes and seconds, with its hemisphere."""
        first, *parts = (column.index for column in group)
        return cls(first, tuple(parts), letter.index if letter else None, hemisphere)

    @property
    def columns(self) -> tuple[int, ...]:
        """The indices of all the columns that make up the coordinate."""
        letter = () if self.hemisphere_column is None else (self.hemisphere_column,)
        return (self.column, *self.parts, *letter)

    def texts(self, cells: Cells) -> Sequence[str]:
        """The coordinate of each row as one text, from the table's `cells`."""
        if len(self.columns) == 1:
            return cells[self.column]
        rows = zip(*(cells[index] for index in self.columns))
        return [self._join(row) for row in rows]

    def _join(self, cells: Sequence[str]) -> str:
        text = " ".join(filter(None, cells))
        if not cells[0]:
            return text and f"? {text}"  # made unreadable, or the minutes would pass for degrees
        repeats_sign = self.hemisphere_column is not None and hemispheres_of(cells[-1]) in ("S", "W")
        return normalise_symbols(text).removeprefix("-") if repeats_sign else text


@dataclass(frozen=True)
class Layout:
    """One complete interpretation of a table: the columns of x, y, z and the id, and their units."""

    table: Table
    x: Axis
    y: Axis
    z: Axis | None = None
    id: int | None = None
    thousands: str | None = None  # the thousands mark; None to detect it in each column

    @property
    def axes(self) -> list[Axis]:
        """The axes x, y and, if there is one, z."""
        return [axis for axis in (self.x, self.y, self.z) if axis]

    @property
    def coordinate_columns(self) -> set[int]:
        """The indices of all the columns that the axes use."""
        return {index for axis in self.axes for index in axis.columns}

    def parse_coordinate(self, role: str, texts: Sequence[str], crs: CrsInfo, thousands: str) -> Array:
        """Parse the `texts` of the axis `role` ("x", "y" or "z"), with NaN where one is unreadable.

        Heights come out in metres, and other coordinates in the CRS's unit.
        """
        axis = getattr(self, role)
        if role == "z":
            return _parse_lengths(texts, axis.unit, crs.unit if crs.is_geocentric else 1.0, thousands)
        if not crs.is_geographic:
            return _parse_lengths(texts, axis.unit, crs.unit, thousands)
        letters = EAST_WEST if role == "x" else NORTH_SOUTH
        return _parse_angles(texts, axis, letters, self.table.languages) / crs.unit


def _parse_lengths(texts: Sequence[str], unit: float, wanted: float, thousands: str) -> Array:
    """Parse lengths in `unit`, unless they carry their own, into the unit `wanted`. Units are in metres."""

    def factor(metres: float) -> float:
        return 1.0 if is_same_unit(metres, wanted) else metres / wanted

    def read(text: str) -> float:
        number, own_unit = parse_length(text, thousands)
        if number is None:
            return math.nan
        return number * factor(own_unit.metres(unit) if own_unit else unit)

    numbers = parse_plain_numbers(texts, thousands)
    return np.array(list(map(read, texts))) if numbers is None else numbers * factor(unit)


def _parse_angles(texts: Sequence[str], axis: Axis, letters: str, languages: Languages) -> Array:
    """Parse angles into degrees.

    NaN for one that is out of range, or whose hemisphere is not in `letters`.
    """
    is_plain = not axis.hemisphere and " " not in "".join(texts)
    numbers = parse_plain_numbers(texts) if is_plain else None
    if numbers is not None:
        degrees = axis.notation.to_degrees(numbers)
    else:
        parsed = [_parse_one_angle(text, axis.hemisphere, letters, languages) for text in texts]
        values, is_bare = np.array(parsed).T
        degrees = np.where(is_bare, axis.notation.to_degrees(values), values)
    limit = 360 if letters == EAST_WEST else 90
    return np.where(np.abs(degrees) <= limit + 1e-12, degrees, np.nan)


def _parse_one_angle(text: str, hemisphere: str, letters: str, languages: Languages) -> tuple[float, bool]:
    """Return (degrees, False) for an angle with a unit symbol, and (number, True) for a bare number."""
    angle = None if is_missing(text) else parse_angle(text, languages)
    if angle and hemisphere and not angle.hemisphere:
        angle = parse_angle(f"{text} {hemisphere}")
    if angle is None or angle.hemisphere not in letters:
        return math.nan, False
    return (angle.degrees(angle.unit), False) if angle.unit else (angle.value, True)
