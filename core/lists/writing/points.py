"""The points of a list that is to be written, and the rounding of their coordinates."""

from __future__ import annotations

import math
from typing import NamedTuple, Union

from ...arrays import Array

Value = Union[str, int, float]  # of an attribute; "" if it is missing


class PointTable(NamedTuple):
    """Named points. `x`, `y` and `z` are in the units of their CRS, and a missing `z` is NaN."""

    ids: list[str]
    x: Array
    y: Array
    z: Array | None
    other_columns: list[tuple[str, list[Value]]]  # the name and the values of each


def number_texts(values: Array, unit: float, metre_decimals: int) -> list[str]:
    """Numbers in a `unit` of so many metres, rounded no more coarsely than metres to `metre_decimals`.

    NaN gives an empty text, and zero has no sign.
    """
    decimals = decimals_for(unit, metre_decimals)
    return [
        f"{round(value, decimals) + 0.0:.{decimals}f}" if math.isfinite(value) else ""
        for value in values.tolist()
    ]


def decimals_for(unit: float, metre_decimals: int) -> int:
    """The decimals that a `unit` of so many metres needs, to be as fine as metres with `metre_decimals`."""
    return max(metre_decimals + math.ceil(math.log10(unit) - 1e-9), 0)
