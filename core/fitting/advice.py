"""What there is to say of a fit, and how much it matters."""

from __future__ import annotations

from enum import IntEnum, auto
from typing import NamedTuple


class Severity(IntEnum):
    """Gravest first."""

    MISTAKE = auto()  # the input is probably not what the user thinks it is
    WRONG = auto()  # the result is spoilt, or misses what was asked of it
    UNCHECKED = auto()  # it could be wrong without any sign
    LIMITED = auto()  # it is sound, but less than the user may suppose
    NOTE = auto()  # normal, and worth knowing


class Advice(NamedTuple):
    """Unless it is a note, the text ends in something that the user can do."""

    severity: Severity
    text: str
