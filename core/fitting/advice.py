"""A warning or a note about a fit, with its severity."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from ..messages import listing, tr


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


def inseparable_warning(ids: Sequence[str]) -> str:
    """The warning of an outlier that may be any one of these points."""
    return tr(
        "One of these points is an outlier, but the test cannot tell which: {ids}. They are all kept in the "
        "fit, because excluding a good one would only hide the error. Measure them again, or add a point "
        "near one of them.",
        ids=listing(ids),
    )


def inseparable_from(inseparable: Sequence[tuple[int, ...]], ids: Sequence[str]) -> list[str]:
    """For each point, the ids of those that the outlier test cannot tell from it, as a text. Else empty."""
    texts = [""] * len(ids)
    for rows in inseparable:
        for row in rows:
            texts[row] = listing([ids[other] for other in rows if other != row])
    return texts
