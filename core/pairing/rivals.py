"""The tests of the best placement against its rivals.

Parcels repeat, so a placement that random points would never give may still be wrong. Nor does one more
partner settle it, since the right place may lack a corner that its copy has.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from .neighbours import spread_rows
from .placements import Placement, log_false_alarms

LARGEST_NFA = 1e-4  # of a placement that chance does not explain
_LEAST_ODDS = 1000  # the NFA of any rival, over the winner's
_ALPHA = 0.01  # for the sum of the p-values of the sign tests
_LARGEST_SHARE = 0.6  # of the winner's number of pairs, for a rival that chance does not explain
_REPEATED_SHARE = 0.25  # of the points around the winner, that are found around a copy too


def close_rival(winner: Placement, placements: Iterable[Placement]) -> int:
    """The number of pairs of another placement that cannot be ruled out, or 0 if the winner stands.

    A rival pairs some mark with a point that the winner puts elsewhere. The winner must be 1,000 times less
    likely by chance than each. A rival that chance does not explain, or that lies on a copy of the winner's
    part of the plan, must also have under 60 % as many pairs, and lose a sign test on the marks that only
    one of the two pairs.
    """
    radius = max(winner.sets.tolerance, 4 * winner.sigma)
    paired, placed, surroundings = winner.residual <= radius, winner.placed, _surroundings(winner)
    seen: set[bytes] = set()
    most, p_value = 0, 0.0
    for rival in sorted(placements, key=lambda placement: placement.log_nfa):
        own = rival.residual <= radius
        pairs = np.where(own, rival.partner, -1)
        is_at_odds = np.abs(placed[own] - winner.sets.plan[pairs[own]]) > max(winner.sets.reach, 2 * radius)
        if not is_at_odds.any() or pairs.tobytes() in seen:
            continue
        seen.add(pairs.tobytes())
        count = int(own.sum())
        if rival.log_nfa < winner.log_nfa + math.log(_LEAST_ODDS):
            return count
        if _beats_chance(rival, own) or _lies_on_copy(rival, winner, own & paired, surroundings):
            most = max(most, count)
            p_value += sign_test(int((paired & ~own).sum()), int((own & ~paired).sum()))
            if p_value > _ALPHA or count >= _LARGEST_SHARE * paired.sum():
                return most
    return 0


def sign_test(wins: int, losses: int) -> float:
    """The probability of at least `wins` heads in `wins` + `losses` tosses of a fair coin."""
    tosses = wins + losses
    term = total = 1
    for tails in range(losses):
        term = term * (tosses - tails) // (tails + 1)
        total += term
    return float(total / 2**tosses)


def _beats_chance(placement: Placement, paired: Array) -> bool:
    """Whether chance does not explain a placement, counting only the marks in the mask `paired`."""
    if placement.log_nfa > math.log(LARGEST_NFA):
        return False
    residual = np.where(paired, placement.residual, np.inf)
    log_nfa, _ = log_false_alarms(
        placement.sets, np.array([placement.a]), placement.partner[None], residual[None]
    )
    return bool(log_nfa[0] <= math.log(LARGEST_NFA))


def _surroundings(winner: Placement) -> Array:
    """Some points of the plan that are next to the winner's partners, and are not partners themselves."""
    plan, partners = winner.sets.plan, winner.partner[winner.inliers]
    others = np.delete(plan, partners)
    distances = np.abs(plan[partners[spread_rows(len(partners), 10)], None] - others)
    return others if len(others) <= 4 else others[np.unique(np.argpartition(distances, 4, axis=1)[:, :4])]


def _lies_on_copy(rival: Placement, winner: Placement, shared: Array, surroundings: Array) -> bool:
    """Whether the plan repeats: the winner's `surroundings`, moved as its partners are, fall on the plan.

    `shared` is the mask of the marks that both pair. Three of them may be chance, but not on a copy.
    """
    if rival.sets is not winner.sets or shared.sum() < 3:
        return False
    sets = winner.sets
    z, w = sets.plan[winner.partner[shared]], sets.plan[rival.partner[shared]]
    if rival.mirrored != winner.mirrored:
        z, surroundings = z.conj(), surroundings.conj()
    offsets = z - z.mean()
    a = np.vdot(offsets, w - w.mean()) / np.vdot(offsets, offsets)
    _, distance = sets.index.nearest(w.mean() + a * (surroundings - z.mean()))
    return bool((distance <= sets.tolerance).sum() >= max(_REPEATED_SHARE * len(surroundings), 3))
