"""Units of length, and parsing of numbers that are followed by a unit symbol."""

from __future__ import annotations

import re
from enum import Enum

from ..units import FOOT, US_SURVEY_FOOT, is_foot
from .numbers import parse_number

_WITH_SYMBOL = re.compile(r"(.*\d)\s?(m|ft|['′’])")


class LengthUnit(Enum):
    """A unit of length. Each value is a key of `words.ini`; the more specific units come first."""

    US_FOOT = "us foot"
    INTERNATIONAL_FOOT = "international foot"
    UNSPECIFIED_FOOT = "foot"
    KILOMETRE = "kilometre"
    CENTIMETRE = "centimetre"
    MILLIMETRE = "millimetre"
    METRE = "metre"

    def metres(self, context_unit: float = 1.0) -> float:
        """The size of the unit in metres.

        An unspecified foot is `context_unit` (that of the related lengths, in metres) if that is a foot, and
        otherwise the international foot.
        """
        if self is LengthUnit.UNSPECIFIED_FOOT and is_foot(context_unit):
            return context_unit
        return _METRES[self]


_METRES = {
    LengthUnit.US_FOOT: US_SURVEY_FOOT,
    LengthUnit.INTERNATIONAL_FOOT: FOOT,
    LengthUnit.UNSPECIFIED_FOOT: FOOT,
    LengthUnit.KILOMETRE: 1000.0,
    LengthUnit.CENTIMETRE: 0.01,
    LengthUnit.MILLIMETRE: 0.001,
    LengthUnit.METRE: 1.0,
}


def parse_length(text: str, thousands: str = "") -> tuple[float | None, LengthUnit | None]:
    """Parse a length such as "12.5 m" or "41.01'" into its number and unit. Either may be None."""
    match = _WITH_SYMBOL.fullmatch(text)
    if not match:
        return parse_number(text, thousands), None
    unit = LengthUnit.METRE if match[2] == "m" else LengthUnit.UNSPECIFIED_FOOT
    return parse_number(match[1], thousands), unit
