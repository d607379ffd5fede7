"""The tests of the best placement against its rivals.

Parcels repeat, so a placement that random points would never give may still be wrong. Nor does one more
partner settle it, since the right place may lack a corner that its copy has.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from .placements import Placement, log_false_alarms

_LEAST_ODDS = 1000  # the NFA of any rival, over the winner's
_ALPHA = 0.01  # for the sum of the p-values of the sign tests
_LARGEST_SHARE = 0.75  # of the winner's number of pairs, that a rival may have


def close_rivals(winner: Placement, placements: Iterable[Placement]) -> list[int]:
    """The numbers of pairs of the other placements that cannot be ruled out. Empty if the winner stands.

    A rival pairs some mark with a point that the winner puts elsewhere. The winner must be 1,000 times less
    likely by chance than each. Against those that chance does not explain either, it must have a third more
    pairs, and pass a sign test on the marks that only one of the two pairs.
    """
    radius = max(winner.sets.tolerance, 4 * winner.sigma)
    paired, placed = winner.residual <= radius, winner.placed
    seen: set[bytes] = set()
    close, tested, p_value = [], [], 0.0
    for rival in sorted(placements, key=lambda placement: placement.log_nfa):
        own = rival.residual <= radius
        pairs = np.where(own, rival.partner, -1)
        is_at_odds = np.abs(placed[own] - winner.sets.plan[pairs[own]]) > max(winner.sets.reach, 2 * radius)
        if not is_at_odds.any() or pairs.tobytes() in seen:
            continue
        seen.add(pairs.tobytes())
        count = int(own.sum())
        if rival.log_nfa < winner.log_nfa + math.log(_LEAST_ODDS):
            close.append(count)
        elif rival.log_nfa < 0 and _is_significant(rival, own):
            tested.append(count)
            p_value += sign_test(int((paired & ~own).sum()), int((own & ~paired).sum()))
    if close or p_value > _ALPHA or max(tested, default=0) > _LARGEST_SHARE * paired.sum():
        return close + tested
    return []


def sign_test(wins: int, losses: int) -> float:
    """The probability of at least `wins` heads in `wins` + `losses` tosses of a fair coin."""
    tosses = wins + losses
    term = total = 1
    for tails in range(losses):
        term = term * (tosses - tails) // (tails + 1)
        total += term
    return float(total / 2**tosses)


def _is_significant(placement: Placement, paired: Array) -> bool:
    """Whether chance is not expected to pair these marks as well, even once."""
    residual = np.where(paired, placement.residual, np.inf)
    log_nfa, _ = log_false_alarms(
        placement.sets, np.array([placement.a]), placement.partner[None], residual[None]
    )
    return bool(log_nfa[0] < math.log(0.1))
