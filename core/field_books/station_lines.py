"""A line that starts a station in a book with no column for it, such as "Station: S1  hi = 1.520"."""

from __future__ import annotations

import re
from typing import NamedTuple

from .headings import parse_heading

_START = r"\s*(?:station|stn|st|setup)[\s:=]+"
_STATION_LINE = re.compile(
    _START + r"(?P<name>[^\s:=,;]+)[\s,;]+"
    r"(?:(?P<label>[^\d:=]*)[:=]?\s*(?<![\d.,])(?P<height>\d+(?:[.,]\d+)?(?: ?(?:m|ft))?))?\s*",
    re.IGNORECASE,
)


class StationLine(NamedTuple):
    """A station's id, and the instrument's height as it is written."""

    name: str
    height: str


def mentions_station(text: str) -> bool:
    """Whether a line starts as a station's does, whatever follows."""
    return bool(re.match(_START, text, re.IGNORECASE))


def parse_station_line(text: str) -> StationLine | None:
    """The station that a line starts, or None if it is another kind of line."""
    match = _STATION_LINE.fullmatch(" ".join(text.split())[:200] + " ")
    if not match:
        return None
    if label := (match["label"] or "").strip():
        column = parse_heading(label)
        if not column or column.role not in ("station_height", "ht?"):
            return None
    return StationLine(match["name"], match["height"] or "")
