"""Leica's GSI-8 and GSI-16, after the chapter "Data format" of the TPS1100 user manual.

A line is a block of words. A word has an index of two digits, four characters of information of which the
last is the unit, a sign, and 8 or 16 characters of data. A block of GSI-16 starts with an asterisk.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ...errors import CanevasError
from ...messages import tr
from ..cells import Row, Sheet, trim_cells
from ..decoding import Line
from ..options import Options

_BLOCK = re.compile(r"\s*\*?[14]1[\d.]{4}[-+]\S{8}(?:\S{8})?(?:[\s;,|]+\d\d[\d.]{4}[-+]|[\s;,|]*$)")
_WORD = re.compile(r"(\d\d)[\d.]{3}([\d.])([-+])(.*)")
_BETWEEN_WORDS = re.compile(r"[\s;,|]+(?=\d\d[\d.]{4}[-+])")
# Word indices.
_POINT_NUMBER = "11"
_TARGET = ("81", "82", "83")  # easting, northing and height
_STATION = ("84", "85", "86")
_REMARKS = tuple(map(str, range(71, 80)))
# The symbol of each unit, and its number of decimals.
_UNITS = {"0": ("m", 3), "1": ("ft", 3), "6": ("m", 4), "7": ("ft", 4), "8": ("m", 5)}


class _Word(NamedTuple):
    unit: str
    sign: str
    data: str

    @property
    def text(self) -> str:
        """The data without its leading zeros."""
        return self.data.lstrip("0") or "0"


def sheets(head: Sequence[Line], rest: Iterator[Line], options: Options) -> list[Sheet]:
    """The sheet of a GSI file, or an empty list unless most of the first lines are GSI blocks."""
    if 2 * sum(bool(_BLOCK.match(text)) for _, text in head) <= len(head):
        return []
    header = Row(0, ["Point", "Easting", "Northing", "Height", "remarks"])
    rows = (_row(*line) for line in chain(head, rest))
    return [Sheet.from_export(chain([header], rows), tr("Leica GSI."))]


def _row(line: int, text: str) -> Row:
    words = _parse_block(text)
    if _POINT_NUMBER not in words:
        return Row(line, [text])  # a block of codes, or a title
    indices = _TARGET if words.keys() & _TARGET else _STATION
    coordinates = [_length_cell(line, words[index]) if index in words else "" for index in indices]
    remarks = " ".join(words[index].text for index in _REMARKS if index in words and words[index].text != "0")
    return Row(line, trim_cells([words[_POINT_NUMBER].text, *coordinates, remarks]))


def _parse_block(text: str) -> dict[str, _Word]:
    """The words of a line, by their index."""
    matches = map(_WORD.match, _BETWEEN_WORDS.split(text.strip(" \t;,|").removeprefix("*")))
    return {match[1]: _Word(match[2], match[3], match[4]) for match in matches if match}


def _length_cell(line: int, word: _Word) -> str:
    """A coordinate as text with its unit, which may change from word to word.

    Dashes stand for a value that was not measured, and give an empty cell.
    """
    if not word.data.strip("0-") and "-" in word.data:
        return ""
    if word.unit not in _UNITS or not word.data.isdecimal() or len(word.data) not in (8, 16):
        raise CanevasError(
            tr(
                "Line {line}: the GSI coordinate “{word}” is damaged, or has no unit of length. "
                "Export the file again.",
                line=line,
                word="".join(word),
            )
        )
    symbol, decimals = _UNITS[word.unit]
    # Padded to five decimals, so that nothing takes 1.250 for a thousand.
    return f"{int(word.sign + word.data) / 10**decimals:.5f} {symbol}"
