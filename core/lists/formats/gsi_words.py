"""The words of Leica's GSI-8 and GSI-16, after the chapter "Data format" of the TPS1100 user manual.

A line is a block of words. A word has an index of two digits, four characters of information of which the
last is the unit, a sign, and 8 or 16 characters of data. A block of GSI-16 starts with an asterisk.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...errors import CanevasError
from ...messages import tr
from ...units import FOOT
from ..angles import Notation
from ..decoding import Line

_BLOCK = re.compile(r"\s*\*?[14]1[\d.]{4}[-+]\S{8}(?:\S{8})?(?:[\s;,|]+\d\d[\d.]{4}[-+]|[\s;,|]*$)")
_WORD = re.compile(r"(\d\d)[\d.]{3}([\d.])([-+])(.*)")
_BETWEEN_WORDS = re.compile(r"[\s;,|]+(?=\d\d[\d.]{4}[-+])")
_BETWEEN_BLOCKS = re.compile(r"[\s;,|]+(?=\*?11\d{4}[-+]|\*?41\d{4}[-+])")
# Word indices.
POINT_NUMBER = "11"
DIRECTION = "21"
ZENITH_ANGLE = "22"
DISTANCES = ("31", "32")  # slope and horizontal
TARGET = ("81", "82", "83")  # easting, northing and height
STATION = ("84", "85", "86")
REMARKS = tuple(map(str, range(71, 80)))
# The symbol of each unit of length, and its number of decimals.
_UNITS = {"0": ("m", 3), "1": ("ft", 3), "6": ("m", 4), "7": ("ft", 4), "8": ("m", 5)}
# The degrees in the last digit of an angle: of grads, decimal degrees and mils, 6400 to the circle.
_ANGLE_STEPS = {"2": 0.9e-5, "3": 1e-5, "5": 360 / 6400 * 1e-4}
_SEXAGESIMAL = "4"  # DDDMMSSs


class Word(NamedTuple):
    """One word of a block, without its index."""

    unit: str
    sign: str
    data: str

    @property
    def text(self) -> str:
        """The data without its leading zeros."""
        return self.data.lstrip("0") or "0"

    @property
    def is_blank(self) -> bool:
        """Whether it holds only zeros, or the dashes of a value that was not measured."""
        return not self.data.strip("0- ")

    @property
    def is_feet(self) -> bool:
        """Whether it is a length in feet."""
        return self.unit in _UNITS and _UNITS[self.unit][0] == "ft"

    def metres(self, line: int) -> float | None:
        """A length in metres, or None for dashes. A foot is the international one."""
        count = self._count(line, self.unit in _UNITS)
        return count and count / 10 ** _UNITS[self.unit][1] * (FOOT if self.is_feet else 1)

    def typed_metres(self, line: int, is_in_feet: bool) -> float | None:
        """A length typed into a code block, in metres. Without a unit or a point it counts thousandths."""
        if re.fullmatch(r"\d*\.\d+", self.data):
            return float(self.sign + self.data) * (FOOT if is_in_feet else 1)
        return (self if self.unit in _UNITS else self._replace(unit="1" if is_in_feet else "0")).metres(line)

    def degrees(self, line: int) -> float | None:
        """An angle in degrees, or None for dashes."""
        count = self._count(line, self.unit in (*_ANGLE_STEPS, _SEXAGESIMAL))
        if count is None or self.unit != _SEXAGESIMAL:
            return count and count * _ANGLE_STEPS[self.unit]
        degrees = float(Notation.DDMMSS.to_degrees(np.array(count / 10)))
        if np.isnan(degrees):
            raise self._damage_error(line)
        return degrees

    def _count(self, line: int, has_unit: bool) -> int | None:
        """The data as a whole number, or None for dashes."""
        if self.is_blank and "-" in self.data:
            return None
        if not has_unit or not self.data.isdecimal() or len(self.data) not in (8, 16):
            raise self._damage_error(line)
        return int(self.sign + self.data)

    def _damage_error(self, line: int) -> CanevasError:
        return CanevasError(
            tr(
                "Line {line}: the GSI value “{word}” is damaged, or has no valid unit. Export the file "
                "again.",
                line=line,
                word="".join(self),
            )
        )

    def length_cell(self, line: int) -> str:
        """A length as text with its unit, which may change from word to word. Dashes give an empty cell."""
        count = self._count(line, self.unit in _UNITS)
        if count is None:
            return ""
        symbol, decimals = _UNITS[self.unit]
        # Padded to five decimals, so that nothing takes 1.250 for a thousand.
        return f"{count / 10**decimals:.5f} {symbol}"


def is_gsi(head: Sequence[Line]) -> bool:
    """Whether most of a file's first lines are GSI blocks."""
    return 2 * sum(bool(_BLOCK.match(text)) for _, text in head) > len(head)


def split_blocks(lines: Iterable[Line]) -> Iterator[Line]:
    """Each block with its line number. A transfer that loses the ends of lines leaves several on one."""
    for line, text in lines:
        for block in _BETWEEN_BLOCKS.split(text.strip(" \t;,|")):
            yield line, block


def parse_block(text: str) -> dict[str, Word]:
    """The words of a line, by their index."""
    matches = map(_WORD.match, _BETWEEN_WORDS.split(text.strip(" \t;,|").removeprefix("*")))
    return {match[1]: Word(match[2], match[3], match[4]) for match in matches if match}
