"""Units of length, and numbers that carry one."""

from __future__ import annotations

import re
from enum import Enum

from ..units import FOOT, US_SURVEY_FOOT, is_foot
from .numbers import parse_number

_WITH_SYMBOL = re.compile(r"(.*\d)\s?(m|ft|['′’])")


class LengthUnit(Enum):
    """Each value is its meaning in `words.ini`. The more exact names come first."""

    US_FOOT = "us foot"
    INTERNATIONAL_FOOT = "international foot"
    SOME_FOOT = "foot"
    KILOMETRE = "kilometre"
    CENTIMETRE = "centimetre"
    MILLIMETRE = "millimetre"
    METRE = "metre"

    def metres(self, beside: float = 1.0) -> float:
        """A foot that does not say which is that of the lengths `beside` it, or else the international."""
        if self is LengthUnit.SOME_FOOT and is_foot(beside):
            return beside
        return _METRES[self]


_METRES = {
    LengthUnit.US_FOOT: US_SURVEY_FOOT,
    LengthUnit.INTERNATIONAL_FOOT: FOOT,
    LengthUnit.SOME_FOOT: FOOT,
    LengthUnit.KILOMETRE: 1000.0,
    LengthUnit.CENTIMETRE: 0.01,
    LengthUnit.MILLIMETRE: 0.001,
    LengthUnit.METRE: 1.0,
}


def parse_length(text: str, thousands: str = "") -> tuple[float | None, LengthUnit | None]:
    """The number, and the unit that follows it, as in "12.5 m" and "41.01'"."""
    match = _WITH_SYMBOL.fullmatch(text)
    if not match:
        return parse_number(text, thousands), None
    return parse_number(match[1], thousands), LengthUnit.METRE if match[2] == "m" else LengthUnit.SOME_FOOT
