"""Angles as people type them: degrees, grads, minutes, seconds and hemisphere letters."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..angles import AngleUnit
from .numbers import parse_number, plain

_N = r"(\d+(?:[.,]\d*)?|[.,]\d+)"
_DEGREE = r"(?:°|d|deg|degr[eé]e?s?)"
_GRADS = re.compile(rf"{_N} ?(?:g|gr|gon|gons|grd|grade?s?|ᵍ)\.?(?: ?{_N} ?c(?: ?{_N} ?cc)?)?", re.IGNORECASE)
_SEXAGESIMAL = re.compile(
    rf"{_N}(?: ?{_DEGREE}|(?: ?{_DEGREE} ?|[:-]| +){_N}(?: ?(?:'|mn|min|m))?"
    rf"""|(?: ?{_DEGREE} ?|[:-]| +){_N}(?: ?(?:'|mn|min|m) ?|[:-]| +){_N}(?: ?(?:"|''|sec|s))?)""",
    re.IGNORECASE,
)
_HEMISPHERE = r"(north|south|east|west|nord|sud|est|ouest|[NSEWO])"
_LEADING, _TRAILING = (
    re.compile(p, re.IGNORECASE)
    for p in (rf"{_HEMISPHERE} *(.+)", rf"(.*[^a-z]|.*[gr]|.*gon|.*\ds) *{_HEMISPHERE}")
)
# In 36d49m38s the s means seconds, not south.
_LETTERED_SECONDS = re.compile(r"(?:m|mn|min) ?[\d.,]+ ?s$|M ?[\d.,]+ ?S$")
# The French habit of writing the unit before the decimals: 38"532, 40g9193 or 40gr,9193.
_UNIT_BEFORE_DECIMALS = re.compile(r"""(?<=\d)(?:("|''|gr|g)[.,]?|(°|')[.,])(\d+)$""")


class Angle(NamedTuple):
    value: float  # signed, in `unit`
    unit: AngleUnit | None  # None for a bare number
    hemisphere: str = ""  # N, S, E or W

    def degrees(self, bare: AngleUnit) -> float:
        return self.value * 360 / (self.unit or bare).circle


def parse_angle(text: str) -> Angle | None:
    """None if it is no angle, or if it has both a minus sign and a hemisphere."""
    text, hemisphere = _without_hemisphere(plain(text))
    negative = text.startswith("-")
    if negative and hemisphere:
        return None
    size = _unsigned(text[1:].lstrip() if text.startswith(("-", "+")) else text)
    if size is None:
        return None
    return Angle(-size.value if negative or hemisphere in ("S", "W") else size.value, size.unit, hemisphere)


def _without_hemisphere(text: str) -> tuple[str, str]:
    if match := _LEADING.fullmatch(text):
        letter, text = match.groups()
    elif not _LETTERED_SECONDS.search(text) and (match := _TRAILING.fullmatch(text)):
        text, letter = match.groups()
    else:
        return text, ""
    return text.strip(), letter[0].upper().replace("O", "W")


def _unsigned(text: str) -> Angle | None:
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


def is_coordinate(text: str) -> bool:
    """Whether it reads as a number or an angle. N12 and S3 are names of points."""
    if parse_number(text) is not None:
        return True
    return not re.fullmatch(r"[A-Za-z]+ ?\d+|\d+[A-Za-z]|\d+-\d+", text) and parse_angle(text) is not None
