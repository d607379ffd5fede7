"""The misclosures of a traverse, where a sight ends on a point that is already known or fixed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .reductions import Lines
from .traverse import Sights

# The tolerance on a misclosure: 3 cm for centring, plus 1:10,000 of the length of the traverse.
_CENTRING_TOLERANCE, _RELATIVE_TOLERANCE = 0.03, 1e-4


@dataclass(frozen=True, eq=False)
class Closures:
    """The misclosure of each sight, in metres on the grid. NaN for a sight that closes on nothing."""

    vector: Array  # the sighted point less the known one, as east + i·north
    length: Array  # of the traverse, or of the loop, that the sight closes

    @classmethod
    def of(cls, sights: Sights, lines: Lines) -> Closures:
        """Compare the end of each reduced line with its known target, or with the target's first fix."""
        legs = lines.grid_distance
        travelled = legs.copy()
        for row in np.flatnonzero(sights.station_sight >= 0).tolist():
            travelled[row] += travelled[sights.station_sight[row]]
        vector = lines.end - sights.target
        length = np.where(np.isnan(vector), np.nan, travelled)
        for row in np.flatnonzero(sights.target_sight >= 0).tolist():
            first = sights.target_sight[row]
            fork = _last_shared_sight(sights.station_sight, row, first)
            shared = travelled[fork] if fork >= 0 else 0.0
            vector[row] = lines.end[row] - lines.end[first]
            length[row] = travelled[row] + travelled[first] - 2 * shared
        return cls(vector, length)

    @property
    def misclosure(self) -> Array:
        """The length of each misclosure vector."""
        return np.abs(self.vector)

    @property
    def largest(self) -> float:
        """The largest misclosure, or NaN if no sight closes."""
        return float(np.fmax.reduce(self.misclosure))

    @property
    def is_large(self) -> Array:
        """Whether each misclosure exceeds its tolerance."""
        return np.nan_to_num(self.misclosure - _RELATIVE_TOLERANCE * self.length) > _CENTRING_TOLERANCE

    def ratio(self, row: int) -> str:
        """The relative misclosure of one sight as text, to three digits, such as 1:12500."""
        return ratio_text(self.misclosure[row], self.length[row])


def ratio_text(misclosure: float, length: float) -> str:
    """A misclosure relative to the length of its traverse, as text to three digits, such as 1:12500."""
    denominator = length / max(misclosure, 1e-4)
    return "1:" + np.format_float_positional(denominator, precision=3, fractional=False, trim="-")


def _last_shared_sight(station_sight: Array, first: int, second: int) -> int:
    """The last sight that the traverses to two sights have in common, or −1 if they have none."""
    while first != second:
        first, second = station_sight[max(first, second)], min(first, second)
    return int(first)
