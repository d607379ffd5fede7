"""A column of a table: its heading, and the shape of its values."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from statistics import median_high

import numpy as np

from ...arrays import Array
from ..angles import hemispheres_of, parse_angle
from ..cells import count_values, counts_rows, is_whole
from ..lengths import LengthUnit, parse_length
from ..names import Heading
from ..numbers import Marks, is_missing, plain


@dataclass(frozen=True, eq=False)
class Column:
    """`cells` are those of the table's typical rows."""

    index: int
    heading: Heading
    cells: list[str]

    @property
    def label(self) -> str:
        """For a message."""
        return f"“{self.heading.text}”" if self.heading.text else str(self.index + 1)

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if not is_missing(cell)]

    @cached_property
    def is_numeric(self) -> bool:
        """A damaged coordinate must not turn its column into text, and so shift the others."""
        share = 0.5 if self.index else 0.75
        return bool(self.filled) and count_values(self.filled) >= share * len(self.filled)

    @cached_property
    def is_whole(self) -> bool:
        return self.is_numeric and all(is_whole(cell) or cell.isalnum() for cell in self.filled)

    @property
    def is_unique(self) -> bool:
        return len(set(self.filled)) == len(self.cells)

    @property
    def repeats(self) -> bool:
        return len(set(self.filled)) < len(self.filled)

    @property
    def is_counter(self) -> bool:
        return counts_rows(self.cells)

    @property
    def is_padded(self) -> bool:
        return any(re.fullmatch(r"0\d+", cell) for cell in self.filled)

    @cached_property
    def decimals(self) -> int:
        fractions = (re.search(r"[.,](\d+)\D*$", cell) for cell in self.filled)
        return max((len(fraction[1]) for fraction in fractions if fraction), default=0)

    @property
    def whole_digits(self) -> int:
        """Before the decimals of its usual value, with any leading zeros."""
        runs = (re.search(r"\d+", cell) for cell in self.filled)
        return median_high([len(run[0]) for run in runs if run] or [0])

    @cached_property
    def numbers(self) -> Array:
        """Whatever their unit."""
        parsed = (parse_length(cell)[0] for cell in self.filled)
        return np.array([number for number in parsed if number is not None])

    @cached_property
    def bare_angles(self) -> Array:
        """The numbers among its angles that have no sign of a unit."""
        angles = (parse_angle(cell) for cell in self.filled)
        return np.array([angle.value for angle in angles if angle and angle.unit is None])

    @property
    def size(self) -> float:
        """Of its usual number."""
        return float(np.median(np.abs(self.numbers))) if self.numbers.size else 0.0

    @cached_property
    def marks(self) -> Marks:
        return Marks(self.filled)

    @property
    def length_unit(self) -> LengthUnit | None:
        """As its heading says, or else its first value."""
        return self.heading.length_unit or parse_length(next(iter(self.filled), ""))[1]

    def holds_hemispheres(self, letters: str) -> bool:
        """Whether every cell is one of these two, and nothing more."""
        sides = (hemispheres_of(plain(cell)) for cell in set(self.filled))
        return bool(self.filled) and all({*side} & {*letters} for side in sides)

    @cached_property
    def hemispheres(self) -> set[str]:
        """Those written with its angles."""
        return {angle.hemisphere for angle in map(parse_angle, self.filled) if angle and angle.hemisphere}
