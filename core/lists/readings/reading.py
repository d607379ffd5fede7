"""A reading: one whole account of what a table's cells mean, and the coordinates that follow from it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...units import is_same_unit
from ..angles import Notation, hemispheres_of, parse_angle
from ..lengths import parse_length
from ..numbers import is_missing, parse_plain_numbers, plain
from ..request import Target
from ..tables.table import Table
from ..words import Languages

Cells = Sequence[Sequence[str]]  # column by column
LONGITUDE = "EW"
LATITUDE = "NS"


@dataclass(frozen=True)
class Axis:
    """Where a coordinate stands, by columns from 0, and how it is written."""

    column: int
    parts: tuple[int, ...] = ()  # minutes, then seconds
    letter: int | None = None  # the hemisphere
    hemisphere: str = ""  # that the heading gives
    unit: float = 1.0  # of a length, in metres
    notation: Notation = Notation.DEGREES  # of an angle that is a bare number

    @property
    def columns(self) -> tuple[int, ...]:
        letter = () if self.letter is None else (self.letter,)
        return (self.column, *self.parts, *letter)

    def texts(self, cells: Cells) -> Sequence[str]:
        """Each row's coordinate, as one text."""
        if len(self.columns) == 1:
            return cells[self.column]
        rows = zip(*(cells[index] for index in self.columns))
        return [self._joined(row) for row in rows]

    def _joined(self, cells: Sequence[str]) -> str:
        text = " ".join(filter(None, cells))
        if not cells[0]:
            return text and f"? {text}"  # or the minutes would pass for degrees
        repeats_sign = self.letter is not None and hemispheres_of(cells[-1]) in ("S", "W")
        return plain(text).removeprefix("-") if repeats_sign else text


@dataclass(frozen=True)
class Reading:
    table: Table
    x: Axis
    y: Axis
    z: Axis | None = None
    id: int | None = None
    thousands: str | None = None  # None for what each column shows

    @property
    def axes(self) -> list[Axis]:
        return [axis for axis in (self.x, self.y, self.z) if axis]

    @property
    def coordinate_columns(self) -> set[int]:
        return {index for axis in self.axes for index in axis.columns}

    def coordinate(self, role: str, texts: Sequence[str], target: Target, thousands: str) -> Array:
        """Of "x" or "y" in the CRS's unit, or of "z", where a height is in metres. NaN where unreadable."""
        axis = getattr(self, role)
        if role == "z":
            return _lengths(texts, axis.unit, target.unit if target.is_geocentric else 1.0, thousands)
        if not target.is_geographic:
            return _lengths(texts, axis.unit, target.unit, thousands)
        return (
            _angles(texts, axis, LONGITUDE if role == "x" else LATITUDE, self.table.languages) / target.unit
        )


def _lengths(texts: Sequence[str], unit: float, wanted: float, thousands: str) -> Array:
    def factor(metres: float) -> float:
        return 1.0 if is_same_unit(metres, wanted) else metres / wanted

    def read(text: str) -> float:
        number, own_unit = parse_length(text, thousands)
        if number is None:
            return math.nan
        return number * factor(own_unit.metres(beside=unit) if own_unit else unit)

    numbers = parse_plain_numbers(texts, thousands)
    return np.array(list(map(read, texts))) if numbers is None else numbers * factor(unit)


def _angles(texts: Sequence[str], axis: Axis, letters: str, languages: Languages) -> Array:
    """In degrees."""
    is_plain = not axis.hemisphere and " " not in "".join(texts)
    numbers = parse_plain_numbers(texts) if is_plain else None
    if numbers is not None:
        degrees = axis.notation.to_degrees(numbers)
    else:
        values, is_bare = np.array([_angle(text, axis.hemisphere, letters, languages) for text in texts]).T
        degrees = np.where(is_bare, axis.notation.to_degrees(values), values)
    limit = 360 if letters == LONGITUDE else 90
    return np.where(np.abs(degrees) <= limit + 1e-12, degrees, np.nan)


def _angle(text: str, hemisphere: str, letters: str, languages: Languages) -> tuple[float, bool]:
    """Its degrees, or its number if it is bare; and whether it is."""
    angle = None if is_missing(text) else parse_angle(text, languages)
    if angle and hemisphere and not angle.hemisphere:
        angle = parse_angle(f"{text} {hemisphere}")
    if angle is None or angle.hemisphere not in letters:
        return math.nan, False
    return (angle.degrees(angle.unit), False) if angle.unit else (angle.value, True)
