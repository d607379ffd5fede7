"""`find_pairs`: the search for the one placement that pairs two sets of points, or its refusal."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, portion, silent
from ..units import FOOT
from .hypotheses import Hypotheses, from_baselines, from_votes
from .partners import partners_of
from .placements import Placement, best_of, refine
from .point_sets import PointSets
from .rivals import LARGEST_NFA, close_rival
from .rotations import from_rotations

MOST_MARKS, MOST_PLAN_POINTS = 5_000, 200_000  # in the smaller set, and in the larger
_TOLERANCES = (0.5, 2.0)  # metres, tried in turn
_MANY_MARKS = 28  # from which the baselines alone may miss the partners
_BASELINES, _RIVAL_BASELINES = 400, 24
_REFINED = 30_000  # hypotheses times marks


class NoPlacementError(CanevasError):
    """No placement pairs more points than chance would."""


class AmbiguousPlacementError(CanevasError):
    """Several placements pair the points about as well."""


@dataclass(frozen=True, eq=False)
class PositionPairs:
    """Pairs found by position, in the order of the source."""

    rows: Array  # (pairs, 2): the row in the source, and the row in the target
    distance: Array  # between partners in metres, after a similarity
    is_distant: Array  # the mask of the pairs that are farther apart than the others: a mark may have moved
    ambiguous: Array  # (pairs, 2): nearest points that were not paired, since another is nearly as near
    unit: float  # metres per unit of the source: 1, `FOOT`, or any other that two seeds gave
    mirrored: bool
    translation: float  # the mean distance between partners as given, if the sets were in place; else NaN


def find_pairs(
    source: Array,
    target: Array,
    sigma: float | None = None,
    max_distance: float | None = None,
    seeds: Sequence[tuple[int, int]] = (),
    progress: Progress = silent,
    nfa_share: float = 1.0,
) -> PositionPairs:
    """Pair the points that two sets have in common. Each set is finite, and shaped (points, 2).

    The target is in metres. With a `max_distance`, so is the source, and partners are at most that far apart.
    Without one, the source may have any origin and rotation, and be in feet or mirrored. `sigma` is the
    standard deviation of a difference of one coordinate, in metres. `seeds` are known pairs of rows: with
    two, the source may have any scale. Raises CanevasError unless one placement clearly beats all others.
    One of several searches is given only its `nfa_share` of the false alarms that are allowed.
    """
    first, second = (points[:, 0] + 1j * points[:, 1] for points in (source, target))
    known = np.array(sorted(set(map(tuple, seeds))), dtype=int).reshape(-1, 2)
    _check(first, second, known)
    origins = [np.median(points.real) + 1j * np.median(points.imag) for points in (first, second)]
    order = slice(None, None, 1 if len(first) <= len(second) else -1)  # the marks, then the plan
    if max_distance is not None:
        origins = [origins[order][0]] * 2
    first, second = first - origins[0], second - origins[1]
    units = [1.0] if max_distance is not None else _units(first[known[:, 0]], second[known[:, 1]])

    tolerances = sorted({max(tolerance, 4 * (sigma or 0)) for tolerance in _TOLERANCES})
    for number, tolerance in enumerate(tolerances):
        readings = []
        for unit in units:
            marks, plan = (first * unit, second)[order]
            readings.append(PointSets(marks, plan, unit, tolerance, max_distance, known[:, order]))
        readings = [sets for sets in readings if not sets.is_crowded]
        part = portion(progress, number / len(tolerances), (number + 1) / len(tolerances))
        if readings and (winner := _place(readings, number == 0, nfa_share, part)):
            break
    else:
        raise _no_placement(len(known))

    partners = partners_of(winner, sigma or 0)
    if len(partners.rows) < 3:
        raise _no_placement(len(known))
    rows = partners.rows[:, order]
    by_source = np.argsort(rows[:, 0])
    start, end = first[rows[:, 0]], second[rows[:, 1]]
    unit = winner.sets.unit
    if len(known) > 1 and max_distance is None:
        unit = _named_unit(float(np.std(end) / np.std(start)))
    return PositionPairs(
        rows[by_source],
        partners.distance[by_source],
        partners.is_distant[by_source],
        partners.ambiguous[:, order],
        unit,
        winner.mirrored and _needs_mirror(start, end),
        math.nan if max_distance is None else float(abs((end - start).mean())),
    )


def _place(
    readings: list[PointSets], may_vote: bool, nfa_share: float, progress: Progress
) -> Placement | None:
    """The best placement over the readings, or None if chance explains it. Raises if it has close rivals.

    If `may_vote`, the slower vote on the rotation follows when the baselines give nothing that beats chance.
    """
    every_mark = np.arange(len(readings[0].marks))
    found = _search(readings, every_mark, _BASELINES, portion(progress, 0, 0.5))
    is_found = any(placement.log_nfa <= math.log(LARGEST_NFA) for placement in found)
    if may_vote and not is_found and len(every_mark) >= _MANY_MARKS:
        found += _vote(readings, portion(progress, 0.5, 0.7))
    winner = best_of(found)
    if winner is None or winner.log_nfa > math.log(100):
        return None
    # A copy of the winner's figure elsewhere is sure to be found from the winner's own marks.
    own = np.flatnonzero(winner.inliers)
    found += _search([winner.sets], own, _RIVAL_BASELINES, portion(progress, 0.7, 1))
    winner = best_of(found) or winner
    seeds, count = len(winner.sets.seeds), int(winner.inliers.sum())
    largest_nfa = LARGEST_NFA if seeds < 2 else 100 * LARGEST_NFA  # two seeds leave little to chance
    if seeds < 3 and (
        winner.log_nfa > math.log(nfa_share * largest_nfa) or count < _fewest_pairs(winner.sets)
    ):
        return None
    if rival_count := close_rival(winner, found):
        raise _ambiguous(
            max(count, int((winner.residual <= winner.sets.tolerance).sum())), rival_count, seeds
        )
    return winner


def _fewest_pairs(sets: PointSets) -> int:
    """The fewest pairs to accept. Among many marks, some four may fit lots of a standard depth anywhere."""
    if len(sets.seeds):
        return 3
    return 4 if len(sets.marks) <= 5 else 5


def _search(readings: list[PointSets], rows: Array, baselines: int, progress: Progress) -> list[Placement]:
    """The best placements that the marks at `rows` suggest, in each reading."""
    found = []
    for number, sets in enumerate(readings):
        part = portion(progress, number / len(readings), (number + 1) / len(readings))
        most = _most_refined(sets)
        parts = [from_baselines(sets, rows, baselines, portion(part, 0, 0.7)).best(sets, most)]
        if sets.is_in_place and not len(sets.seeds):
            parts.append(from_votes(sets, rows, most // 2, portion(part, 0.7, 0.8)))
        found += refine(sets, Hypotheses.joined(parts), portion(part, 0.8, 1))
    return found


def _vote(readings: list[PointSets], progress: Progress) -> list[Placement]:
    """The best placements that a vote on the rotation suggests, in each reading."""
    found = []
    for number, sets in enumerate(readings):
        part = portion(progress, number / len(readings), (number + 1) / len(readings))
        hypotheses = from_rotations(sets, portion(part, 0, 0.8)).best(sets, _most_refined(sets))
        found += refine(sets, hypotheses, portion(part, 0.8, 1))
    return found


def _most_refined(sets: PointSets) -> int:
    return int(np.clip(_REFINED // len(sets.marks), 40, 200))


def _units(source_seeds: Array, target_seeds: Array) -> list[float]:
    """The units of the source to try, in metres: the one that two seeds give, or else the metre and foot."""
    if len(source_seeds) < 2:
        return [1.0, FOOT]
    return [float(np.std(target_seeds) / np.std(source_seeds))]


def _named_unit(unit: float) -> float:
    """The metre or the foot, if the unit is within 1 % of it. Otherwise the unit itself."""
    return next((named for named in (1.0, FOOT) if math.isclose(unit, named, rel_tol=0.01)), float(unit))


def _needs_mirror(source: Array, target: Array) -> bool:
    """Whether the mirror image fits clearly better. On points in a line, it fits just as well."""
    z, w = source - source.mean(), target - target.mean()
    direct, mirrored = (np.linalg.norm(w - v * np.vdot(v, w) / np.vdot(v, v)) for v in (z, z.conj()))
    return bool(direct > 3 * mirrored + 0.01)


def _check(source: Array, target: Array, seeds: Array) -> None:
    fewer, more = sorted((len(source), len(target)))
    if fewer > MOST_MARKS or more > MOST_PLAN_POINTS:
        raise too_many_points()
    if fewer < (3 if len(seeds) else 4):
        raise CanevasError(
            tr("Pairing by position needs at least four points in each layer. Pair so few by hand.")
        )
    for points, rows in zip((source, target), seeds.T):
        if len(np.unique(points[rows])) < len(rows):
            raise CanevasError(tr("Two of the pairs given by hand use the same point. Remove one of them."))


def too_many_points() -> CanevasError:
    """The error for sets beyond the limits on size."""
    return CanevasError(
        tr(
            "Pairing by position takes at most {more} points or vertices in one layer, and {fewer} in the "
            "other. Select the features around the survey.",
            more=MOST_PLAN_POINTS,
            fewer=MOST_MARKS,
        )
    )


def _no_placement(seeds: int) -> NoPlacementError:
    reason = tr(
        "The points cannot be paired by position: no placement was found that pairs more of them than "
        "chance would."
    )
    if seeds:
        advice = tr("Check the pairs given by hand, or give one more, far from the others.")
    else:
        advice = tr("Check that the layers cover the same place, or give one or two pairs by hand.")
    return NoPlacementError(f"{reason} {advice}")


def _ambiguous(count: int, rival_count: int, seeds: int) -> AmbiguousPlacementError:
    reason = tr(
        "The points cannot be paired by position, because their pattern repeats, as with identical lots: "
        "one placement pairs {count} points, and another {rival_count}.",
        count=count,
        rival_count=rival_count,
    )
    if seeds:
        advice = tr("Give one more pair by hand, far from the others and not in line with them.")
    else:
        advice = tr("Give one or two pairs by hand.")
    return AmbiguousPlacementError(f"{reason} {advice}")
