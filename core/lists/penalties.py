"""The one scale on which all evidence is weighed. A reading's doubts add up, and the least doubted wins."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, TypeVar

SLIGHT = 2  # breaks a tie
SOME = 5  # less usual; the user is told that it could be so
CLEAR = 10  # with this much more doubt than the best, a reading is not mentioned

# For points outside the CRS's area of use, by at most so many degrees. Zones are used beyond their edges.
OUTSIDE_AREA = {0.0: 0, 1.0: SLIGHT, 5.0: CLEAR + SLIGHT}
FAR = 3 * CLEAR
UNREADABLE = FAR + SOME
# Against what the file plainly says. Never chosen, but named if it would bring far points into the area.
UNPROMPTED = 5 * CLEAR

T = TypeVar("T", covariant=True)


@dataclass(frozen=True)
class Proposal(Generic[T]):
    value: T
    penalty: float = 0
    warning: str = ""  # for the user, if it is chosen
