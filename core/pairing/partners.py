"""The pairs of an accepted placement: each mark's partner, where no other point could be it."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .neighbours import Neighbours
from .placements import Placement

_SIGMAS = 4.5  # a residual exceeds this many standard deviations of a coordinate once in 25,000
_SAME_POINT = 0.03  # metres within which two points of one set are the same corner
_MOVED = (0.5, 1.0)  # the least and the greatest limit, in metres, on how far a mark may have moved
_CHANCE_PAIRS = 0.05  # the number of unrelated points expected within that limit
_MARGIN = 2.5  # how many times farther than a partner the next point must be


class Partners(NamedTuple):
    """Pairs of a row of the marks and a row of the plan, with a value for each pair in the next two."""

    rows: Array  # (pairs, 2)
    distance: Array  # in metres, once the marks are placed
    is_distant: Array  # whether it is farther apart than the precision of the others explains
    ambiguous: Array  # (pairs, 2): nearest points that were not paired, since another is nearly as near


def partners_of(placement: Placement, sigma: float) -> Partners:
    """The seeds, and the points that are each other's nearest with no other nearly as near.

    `sigma` is the a priori standard deviation in metres, or 0. A mark that has moved by decimetres is paired
    too, so that a fit can show it as an outlier.
    """
    sets, placed = placement.sets, placement.placed
    close = max(_SIGMAS * max(placement.sigma, sigma), _SAME_POINT)
    unpaired = max(int((placement.residual > close).sum()), 1)
    limit = max(
        close, float(np.clip(math.sqrt(_CHANCE_PAIRS / (unpaired * math.pi * sets.density)), *_MOVED))
    )
    mark, point, distance = Neighbours(sets.plan, _MARGIN * limit).within(placed)
    is_free = ~np.isin(mark, sets.seeds[:, 0]) & ~np.isin(point, sets.seeds[:, 1])
    order = np.flatnonzero(is_free)[np.argsort(distance[is_free], kind="stable")]
    mark, point, distance = mark[order], point[order], distance[order]

    same = max(_SAME_POINT, placement.sigma)
    is_nearest_point, next_point = _nearest_and_next(mark, sets.plan[point], distance, same)
    is_nearest_mark, next_mark = _nearest_and_next(point, placed[mark], distance, same)
    is_mutual = is_nearest_point & is_nearest_mark & (distance <= limit)
    is_clear = np.minimum(next_point, next_mark) > np.maximum(_MARGIN * distance, close)
    couples = np.column_stack([mark, point])
    rows = np.concatenate([sets.seeds, couples[is_mutual & is_clear]])
    distance = np.abs(placed[rows[:, 0]] - sets.plan[rows[:, 1]])
    return Partners(rows, distance, distance > close, couples[is_mutual & ~is_clear])


def _nearest_and_next(owner: Array, other: Array, distance: Array, same: float) -> tuple[Array, Array]:
    """For couples in order of distance: whether each is its owner's nearest, and the distance of the next.

    `other` is the position of the couple's other point. One within `same` of the nearest is not the next.
    """
    _, firsts, group = np.unique(owner, return_index=True, return_inverse=True)
    is_another = np.abs(other - other[firsts[group]]) > same
    following = np.full(len(firsts), np.inf)
    np.minimum.at(following, group[is_another], distance[is_another])
    return firsts[group] == np.arange(len(owner)), following[group]
