"""The position of one point from its loci: a polar point, an intersection, a resection or a free station."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import combinations, islice
from typing import NamedTuple

from .loci import Arc, Circle, HalfLine, Locus, Misfit, crossings

_EFFORT = 300  # the pairs of loci that are tried, times the loci that judge each
_WEAK = 12.0  # the dilution of precision beyond which a point waits: two loci that cross at under 7°
_USELESS = 0.03  # the standard deviation, over the shortest sight, beyond which a position means nothing


class Quality(IntEnum):
    """How well loci place a point, the best first."""

    CHECKED = 0  # by redundant observations from several points, most of which agree
    UNCHECKED = 1
    WEAK = 2  # the loci cross at a narrow angle
    DISPUTED = 3  # no majority agrees
    MIRRORED = 4  # two positions fit as well
    GRAZING = 5  # the loci touch or coincide, as on the danger circle
    NONE = 6


class Fix(NamedTuple):
    """What the loci of a point give."""

    quality: Quality
    positions: tuple[complex, ...] = ()  # two if mirrored
    misfits: int = 0  # the number of loci that miss


def count_misfits(loci: Sequence[Locus], position: complex) -> int:
    """The number of loci that miss a position."""
    return len(loci) - len(_fitting(loci, position))


def intersect(loci: Sequence[Locus]) -> Fix:
    """The crossing of two loci that the most others fit, so that a blunder is outvoted."""
    best: list[tuple[complex, list[Locus]]] = []
    most = 2
    for pair in islice(_pairs(loci), max(4, _EFFORT // max(len(loci), 1))):
        for position in crossings(*pair):
            fitting = _fitting(loci, position)
            if 2 <= len(fitting) < len(loci):  # the errors of the pair alone may make others miss
                position = refine(fitting, position)
                fitting = _fitting(loci, position)
            if len(fitting) > most:
                best, most = [], len(fitting)
            if len(fitting) == most:
                best.append((position, fitting))
        if best and (most == len(loci) or most >= max(6, 0.7 * len(loci))):
            break
    if not best:
        return Fix(Quality.NONE, misfits=int(len({(type(each), each.point) for each in loci}) > 1))
    misfits = len(loci) - most
    position, fitting = best[0]
    position = refine(fitting, position)
    across = [locus.misfit(position) for locus in fitting]
    shortest = min(abs(position - locus.origin) for locus in fitting)
    if not _spread(across, [each.sigma for each in across]) < _USELESS * shortest:
        return Fix(Quality.GRAZING, misfits=misfits)
    margin = min(each.tolerance for each in across)
    for rival, its_loci in best[1:]:
        if abs(rival - position) > margin and abs((rival := refine(its_loci, rival)) - position) > margin:
            if its_loci != fitting:
                return Fix(Quality.DISPUTED, (position,), misfits)
            if _is_mirror(loci, [each for _, each in best]):
                return Fix(Quality.MIRRORED, (position, rival), misfits)
            nearer = min(position, rival, key=lambda z: sum(abs(each.misfit(z).offset) for each in loci))
            return Fix(Quality.DISPUTED, (nearer,), misfits)
    if most <= 2 * misfits:
        quality = Quality.DISPUTED
    elif _spread(across, [1.0] * most) > _WEAK:
        quality = Quality.WEAK
    elif most > 2 and len({locus.point for locus in fitting}) > 1:
        quality = Quality.CHECKED
    else:
        quality = Quality.UNCHECKED
    return Fix(quality, (position,), misfits)


def _is_mirror(loci: Sequence[Locus], majorities: Sequence[list[Locus]]) -> bool:
    """Whether the two crossings of the first of these equal majorities are a mirror solution.

    They are not if other loci agree as well, or if several miss. The point must then be placed: left out, it
    would take with it the observations that show the blunder. Distances alone never tell the side.
    """
    if all(isinstance(locus, Circle) for locus in loci):
        return True
    missing = {(type(locus), locus.point) for locus in loci if locus not in majorities[0]}
    return len(missing) < 2 and all(each == majorities[0] for each in majorities)


def refine(loci: Sequence[Locus], position: complex) -> complex:
    """One step of least squares on the loci that fit, each weighted by its tolerance."""
    total, skew, pull, reach = 0.0, 0j, 0j, 0.0
    for locus in loci:
        offset, normal, _, tolerance = locus.misfit(position)
        if abs(offset) <= tolerance:
            weight = tolerance**-2
            total += weight
            skew += weight * normal * normal
            pull -= weight * offset * normal
            reach = max(reach, tolerance)
    # The normal equations, in complex form: total·step + skew·conj(step) = 2·pull.
    determinant = total**2 - abs(skew) ** 2
    if determinant <= 1e-9 * total**2:
        return position
    step = 2 * (total * pull - skew * pull.conjugate()) / determinant
    return position + step if abs(step) < _WEAK * reach else position


def _fitting(loci: Sequence[Locus], position: complex) -> list[Locus]:
    return [locus for locus in loci if abs((miss := locus.misfit(position)).offset) <= miss.tolerance]


def _spread(across: Sequence[Misfit], sigmas: Sequence[float]) -> float:
    """The standard deviation of a position, √(σx² + σy²), if its loci have these `sigmas`."""
    weights = [max(sigma, 1e-4) ** -2 for sigma in sigmas]
    total = sum(weights)
    determinant = total**2 - abs(sum(weight * each.normal**2 for weight, each in zip(weights, across))) ** 2
    return math.sqrt(4 * total / determinant) if determinant > 1e-14 * total**2 else math.inf


def _pairs(loci: Sequence[Locus]) -> Iterator[tuple[Locus, Locus]]:
    """Pairs of loci: first the polar ones, which cross at a right angle, then others spread over the list."""
    circles = {locus.point: locus for locus in loci if isinstance(locus, Circle)}
    for locus in loci:
        if isinstance(locus, HalfLine) and locus.point in circles:
            yield locus, circles[locus.point]
    # Repeated sights count once. Two arcs from one backsight differ, as when an id is given to two targets.
    keys = [(type(each), each.point, each.end if isinstance(each, Arc) else 0) for each in loci]
    distinct = list(dict(zip(keys, loci)).values())
    for first, second in sorted(combinations(range(len(distinct)), 2), key=lambda pair: pair[1] - pair[0]):
        yield distinct[first], distinct[second]
