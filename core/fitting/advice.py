"""A warning or a note about a fit, with its severity."""

from __future__ import annotations

from enum import IntEnum, auto
from typing import NamedTuple


class Severity(IntEnum):
    """How much a piece of advice matters, from the most severe. All but `NOTE` are warnings."""

    MISTAKE = auto()  # the input is probably not what the user thinks it is
    WRONG = auto()  # the result is wrong, or fails a tolerance or a test
    UNCHECKED = auto()  # it could be wrong without any sign
    LIMITED = auto()  # it is right, but covers less than the user may suppose
    NOTE = auto()  # normal, and worth knowing


class Advice(NamedTuple):
    """A message about a fit. Unless it is a note, its text ends in something that the user can do."""

    severity: Severity
    text: str
