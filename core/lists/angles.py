"""Parsing of angles as people type them: degrees, grads, minutes, seconds and hemisphere letters."""

from __future__ import annotations

import re
from enum import Enum
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ..angles import AngleUnit
from ..arrays import Array
from ..messages import tr
from .numbers import normalise_symbols, parse_number
from .vocabulary import UNKNOWN_LANGUAGE, Languages, meanings_of, phrases_for

_NUMBER = r"(\d+(?:[.,]\d*)?|[.,]\d+)"
_DEGREE = r"(?:°|d|deg|degr[eé]e?s?)"
_GRADS = re.compile(
    rf"{_NUMBER} ?(?:g|gr|gon|gons|grd|grade?s?|ᵍ)\.?(?: ?{_NUMBER} ?c(?: ?{_NUMBER} ?cc)?)?", re.IGNORECASE
)
_SEXAGESIMAL = re.compile(
    rf"{_NUMBER}(?: ?{_DEGREE}|(?: ?{_DEGREE} ?|[:-]| +){_NUMBER}(?: ?(?:'|mn|min|m))?"
    rf"""|(?: ?{_DEGREE} ?|[:-]| +){_NUMBER}(?: ?(?:'|mn|min|m) ?|[:-]| +){_NUMBER}(?: ?(?:"|''|sec|s))?)""",
    re.IGNORECASE,
)
_LETTERS = {"north": "N", "south": "S", "west": "W", "east": "E"}
# In 36d49m38s the s means seconds, not south.
_LETTERED_SECONDS = re.compile(r"(?:m|mn|min) ?[\d.,]+ ?s$|M ?[\d.,]+ ?S$")
# The French habit of writing the unit before the decimals: 38"532, 40g9193 or 40gr,9193.
_UNIT_BEFORE_DECIMALS = re.compile(r"""(?<=\d)(?:("|''|gr|g)[.,]?|(°|')[.,])(\d+)$""")


class Notation(Enum):
    """The notation of an angle written as a bare number, that is, without a unit symbol."""

    DEGREES = "degrees"
    GRADS = "grads"
    DD_MMSS = "DD.MMSSs"
    DDMMSS = "DDMMSS.s"
    DDMM = "DDMM.mmm"
    RADIANS = "radians"

    @property
    def label(self) -> str:
        """Its name in a message, translated."""
        names = {
            Notation.DEGREES: tr("degrees"),
            Notation.GRADS: tr("grads"),
            Notation.RADIANS: tr("radians"),
        }
        return names.get(self, self.value)

    def to_degrees(self, numbers: Array) -> Array:
        """Convert numbers in this notation to decimal degrees. NaN where minutes or seconds reach 60."""
        if self not in PACKED:
            return numbers * {Notation.DEGREES: 1.0, Notation.GRADS: 0.9, Notation.RADIANS: 180 / np.pi}[self]
        if self is Notation.DDMM:
            degrees, minutes = np.divmod(np.abs(numbers), 100)
            seconds = np.zeros_like(minutes)
        else:
            shift = 10_000 if self is Notation.DD_MMSS else 1
            # Rounded, or 10.30 in binary would have 29 minutes and 99.99… seconds.
            degrees, rest = np.divmod(np.round(np.abs(numbers) * shift, 8), 10_000)
            minutes, seconds = np.divmod(rest, 100)
        angles = np.copysign(degrees + minutes / 60 + seconds / 3600, numbers)
        return np.where((minutes < 60) & (seconds < 60), angles, np.nan)


# The notations that pack degrees, minutes and seconds into one number.
PACKED = (Notation.DD_MMSS, Notation.DDMMSS, Notation.DDMM)


class Angle(NamedTuple):
    """An angle as it was written: its value, unit and hemisphere letter."""

    value: float  # signed, in `unit`
    unit: AngleUnit | None  # None for a bare number
    hemisphere: str = ""  # N, S, E or W

    def degrees(self, bare: AngleUnit) -> float:
        """The angle in decimal degrees. `bare` is the unit to assume if none was written."""
        return self.value * 360 / (self.unit or bare).circle


@lru_cache(maxsize=8192)
def parse_angle(text: str, languages: Languages = UNKNOWN_LANGUAGE) -> Angle | None:
    """Parse an angle such as 36°48'23.4"N, 40.9193 gr or -10.5.

    Returns None if the text is no angle, or if it has both a minus sign and a hemisphere.
    """
    text, hemisphere = _split_hemisphere(normalise_symbols(text), languages)
    negative = text.startswith("-")
    if negative and hemisphere:
        return None
    magnitude = _parse_unsigned(text[1:].lstrip() if text.startswith(("-", "+")) else text)
    if magnitude is None:
        return None
    sign = -1 if negative or hemisphere in ("S", "W") else 1
    return Angle(sign * magnitude.value, magnitude.unit, hemisphere)


@lru_cache(maxsize=256)
def hemispheres_of(word: str, languages: Languages = UNKNOWN_LANGUAGE) -> str:
    """The hemispheres that a word may mean, as letters among "NSWE".

    "O" gives "WE" when the language is unknown, since it may be Ouest or Ost.
    """
    meanings = meanings_of(word.casefold(), languages)
    return "".join(letter for side, letter in _LETTERS.items() if side in meanings)


@cache
def _hemisphere_patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """The patterns of an angle with its hemisphere before it, and after it."""
    word = "|".join(sorted(phrases_for(*_LETTERS), key=len, reverse=True))
    leading = rf"(?P<word>{word}) *(?P<angle>.+)"
    trailing = rf"(?P<angle>.*[^a-z]|.*[gr]|.*gon|.*\ds) *(?P<word>{word})"
    return re.compile(leading, re.IGNORECASE), re.compile(trailing, re.IGNORECASE)


def _split_hemisphere(text: str, languages: Languages) -> tuple[str, str]:
    leading, trailing = _hemisphere_patterns()
    match = leading.fullmatch(text)
    if not match and text[-1:].isalpha() and not _LETTERED_SECONDS.search(text):
        match = trailing.fullmatch(text)
    if not match:
        return text, ""
    return match["angle"].strip(), hemispheres_of(match["word"], languages)[:1]


def _parse_unsigned(text: str) -> Angle | None:
    if text[:1] in "-+":
        return None
    if not re.match(r"[^.,]*[ ']", text) and (number := parse_number(text)) is not None:
        return Angle(number, None)
    text = _UNIT_BEFORE_DECIMALS.sub(lambda match: f".{match[3]}{match[1] or match[2]}", text)
    for pattern, unit, base in ((_GRADS, AngleUnit.GRADS, 100), (_SEXAGESIMAL, AngleUnit.DEGREES, 60)):
        if match := pattern.fullmatch(text):
            parts = [part for part in match.groups() if part]
            values = [float(part.replace(",", ".")) for part in parts]
            if all(part.isdigit() for part in parts[:-1]) and all(value < base for value in values[1:]):
                return Angle(sum(value / base**place for place, value in enumerate(values)), unit)
    return None
