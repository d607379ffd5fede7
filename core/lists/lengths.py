"""Units of length, and parsing of numbers that are followed by a unit symbol."""

from __future__ import annotations

import re
from enum import Enum

from ..units import FOOT, US_SURVEY_FOOT, is_foot
from .numbers import parse_number

_WITH_SYMBOL = re.compile(r"(.*\d)\s?(m|ft|['′’])")


class LengthUnit(Enum):
    """A unit of length, with its key in `words.ini` and its size in metres. The more specific come first."""

    US_FOOT = ("us foot", US_SURVEY_FOOT)
    INTERNATIONAL_FOOT = ("international foot", FOOT)
    UNSPECIFIED_FOOT = ("foot", FOOT)
    KILOMETRE = ("kilometre", 1000.0)
    CENTIMETRE = ("centimetre", 0.01)
    MILLIMETRE = ("millimetre", 0.001)
    METRE = ("metre", 1.0)

    def __init__(self, meaning: str, size: float) -> None:
        self.meaning = meaning
        self._size = size

    def metres(self, context_unit: float = 1.0) -> float:
        """The size of the unit in metres.

        An unspecified foot is `context_unit` (that of the related lengths, in metres) if that is a foot, and
        otherwise the international foot.
        """
        return context_unit if self is LengthUnit.UNSPECIFIED_FOOT and is_foot(context_unit) else self._size


def parse_length(text: str, thousands: str = "") -> tuple[float | None, LengthUnit | None]:
    """Parse a length such as "12.5 m" or "41.01'" into its number and unit. Either may be None."""
    match = _WITH_SYMBOL.fullmatch(text)
    if not match:
        return parse_number(text, thousands), None
    unit = LengthUnit.METRE if match[2] == "m" else LengthUnit.UNSPECIFIED_FOOT
    return parse_number(match[1], thousands), unit
