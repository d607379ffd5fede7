"""The check that a sight gives when it ends on a point that is already known or fixed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .reductions import Lines
from .traverse import Sights

# A misclosure is large beyond this many metres, for centring, and this share of the length travelled.
_ALLOWANCE, _ALLOWED_RATIO = 0.03, 1e-4


@dataclass(frozen=True, eq=False)
class Closures:
    """One entry an observation, in metres on the grid. NaN where it closes nothing."""

    gap: Array  # the sighted point less the known one, as east + i·north
    length: Array  # of the sights that lead to it

    @classmethod
    def of(cls, sights: Sights, lines: Lines) -> Closures:
        legs = lines.grid_distance
        travelled = legs.copy()
        for row in np.flatnonzero(sights.after >= 0).tolist():
            travelled[row] += travelled[sights.after[row]]
        gap = lines.end - sights.target
        length = np.where(np.isnan(gap), np.nan, travelled)
        for row in np.flatnonzero(sights.repeats >= 0).tolist():
            first = sights.repeats[row]
            fork = _last_shared_sight(sights.after, row, first)
            shared = travelled[fork] if fork >= 0 else 0.0
            gap[row] = lines.end[row] - lines.end[first]
            length[row] = travelled[row] + travelled[first] - 2 * shared
        return cls(gap, length)

    @property
    def misclosure(self) -> Array:
        return np.abs(self.gap)

    @property
    def largest(self) -> float:
        return float(np.fmax.reduce(self.misclosure))

    @property
    def is_large(self) -> Array:
        return np.nan_to_num(self.misclosure - _ALLOWED_RATIO * self.length) > _ALLOWANCE

    def ratio(self, row: int) -> str:
        """As surveyors write it, to three digits, such as 1:12500."""
        denominator = self.length[row] / max(self.misclosure[row], 1e-4)
        return "1:" + np.format_float_positional(denominator, precision=3, fractional=False, trim="-")


def _last_shared_sight(after: Array, first: int, second: int) -> int:
    """Where the traverses to two sights part; −1 if they have nothing in common."""
    while first != second:
        first, second = after[max(first, second)], min(first, second)
    return int(first)
