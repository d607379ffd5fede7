"""The scale of penalties by which candidate layouts are compared.

Each choice in a layout (the splitting, the columns, the units...) has a penalty: 0 for the usual choice, and
more for a less likely one. A layout's penalty is their sum, and the lowest sum wins. Penalties have no unit
and are not probabilities. They are set by judgement, and only their differences count:

- below `TIE`, the two layouts are equally likely, and the user must choose;
- below `LARGE`, the better one is used, and a warning names the other;
- from `LARGE` on, the worse one is dropped silently.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

TIE = 0.5  # less than the smallest penalty of any choice
SMALL = 2  # enough to break a tie
MEDIUM = 5  # a less usual choice, which still deserves a warning
LARGE = 10  # an unlikely choice, which deserves none
# A choice that the file contradicts, or gives no ground for. It outweighs any distance from the area of use,
# so it does not win, but a warning suggests it if it would bring distant points into the area.
PROHIBITIVE = 5 * LARGE

T = TypeVar("T", covariant=True)


@dataclass(frozen=True)
class Candidate(Generic[T]):
    """One possible choice for some part of a layout, with its penalty."""

    value: T
    penalty: float = 0
    warning: str = ""  # shown to the user if this candidate wins


def relative_to_best(candidates: Iterable[Candidate[T]]) -> list[Candidate[T]]:
    """The candidates, with their penalties lowered by the same amount so that the best has 0."""
    candidates = list(candidates)
    least = min((candidate.penalty for candidate in candidates), default=0)
    return [replace(candidate, penalty=candidate.penalty - least) for candidate in candidates]
