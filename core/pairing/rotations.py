"""First guesses at a placement, from a vote on the rotation about a mark.

Where most marks are details that the plan lacks, few short baselines join two partners, and few of the marks
around them have a partner either. This vote (pose clustering) uses far more baselines, at less cost for each.
A mark, the *pivot*, is laid on a point of the plan. Each baseline from the pivot that is as long as one from
that point votes for the angle between the two. If they are partners, the votes of the other partners agree.
"""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..progress import Progress
from .baselines import possible_partners
from .hypotheses import Hypotheses, agreement
from .neighbours import Neighbours, expand_ranges, spread_rows
from .point_sets import MAX_ROTATION, PointSets

_MOST_MARKS = 300
_MOST_PLAN_BASELINES = 600_000
_MOST_VOTES = 4_000_000
_AGREEING = 4  # votes that suggest a placement
_SCORED = 3_000  # placements, shared among the pivots
_LARGEST_CHANCE = 0.03  # of a mark that adds to the score: among so many, a looser agreement is noise
_TURN = 2**16  # angles are integers, in this many parts of a turn, so that votes sort quickly
_ORIGIN = 10_000  # of the votes, away from the round rotations, whose votes must not wrap round


def from_rotations(sets: PointSets, progress: Progress) -> Hypotheses:
    """The placements for which several baselines from one mark give nearly the same rotation."""
    seeds = sets.seeds[:1, 0]
    rows = np.append(seeds, np.setdiff1d(spread_rows(len(sets.marks), _MOST_MARKS), seeds))
    marks = sets.marks[rows]
    pivots = len(seeds) or len(marks) - _AGREEING
    vectors = [marks[pivot + 1 :] - marks[pivot] for pivot in range(pivots)]
    longest = _longest_affordable(sets, np.abs(np.concatenate(vectors)))
    plan_lengths, plan_starts, plan_angles = _plan_baselines(sets, longest)
    sides = [False] if sets.is_in_place else [False, True]
    parts = []
    for pivot, vector in enumerate(vectors):
        progress(pivot / pivots)
        vector = vector[(np.abs(vector) >= 2 * sets.tolerance) & (np.abs(vector) <= longest)]
        baseline, match = expand_ranges(*_matching_ranges(sets, plan_lengths, np.abs(vector)))
        starts, angles = plan_starts[match], plan_angles[match] - _ORIGIN
        is_possible = np.isin(np.arange(len(sets.plan)), possible_partners(sets, rows[pivot]))
        for mirrored in sides:
            z, turned = (marks.conj(), vector.conj()) if mirrored else (marks, vector)
            votes = starts * _TURN + ((angles - _angles(turned)[baseline]) & (_TURN - 1))
            start, a = _closest_votes(sets, np.sort(votes), is_possible, _SCORED // pivots // len(sides))
            b = sets.plan[start] - a * z[pivot]
            centre, spread = np.full(len(a), z[pivot]), np.full(len(a), np.vdot(vector, vector).real)
            score = agreement(sets, a[:, None] * z + b[:, None], _LARGEST_CHANCE)
            parts.append(Hypotheses(a, b, np.full(len(a), mirrored), centre, spread, score))
    return Hypotheses.joined(parts)


def _closest_votes(sets: PointSets, votes: Array, is_possible: Array, most: int) -> tuple[Array, Array]:
    """The `most` groups of votes that agree best: the row of the plan, and the rotation e^(iθ), of each.

    `votes` are sorted, and each is row · `_TURN` + angle. The span of a group is multiplied by the number of
    votes of its row, since many votes are close to each other by chance.
    """
    row = votes // _TURN
    first, last = slice(None, 1 - _AGREEING), slice(_AGREEING - 1, None)
    span = votes[last] - votes[first]
    group = np.flatnonzero((row[first] == row[last]) & (span < _TURN // 100))
    rotation = ((votes[group] + span[group] / 2 + _ORIGIN) / _TURN + 0.5) % 1 * math.tau - math.pi
    allowed = is_possible[row[group]] & (np.abs(rotation) <= (MAX_ROTATION if sets.is_in_place else math.pi))
    group, rotation = group[allowed], rotation[allowed]
    best = np.argsort((span[group] + 1) * np.bincount(row)[row[group]], kind="stable")[:most]
    return row[group[best]], np.exp(1j * rotation[best])


def _longest_affordable(sets: PointSets, lengths: Array) -> float:
    """The length in metres up to which baselines of these `lengths` can vote, within the limits on work."""
    sample, lengths = np.sort(sets.sample_distances, axis=None), np.sort(lengths)
    weight = len(sets.plan) ** 2 / len(sample)
    first, count = _matching_ranges(sets, sample, lengths)
    is_affordable = (weight * first <= _MOST_PLAN_BASELINES) & (weight * np.cumsum(count) <= _MOST_VOTES)
    return float(lengths[is_affordable & (lengths <= sample[-1] + sets.reach)].max(initial=0))


def _plan_baselines(sets: PointSets, longest: float) -> tuple[Array, Array, Array]:
    """The length, the starting row and the angle of the plan's baselines up to `longest`, shortest first."""
    index = Neighbours(sets.plan, longest + sets.tolerance, cells_per_point=4)
    start, end, length = index.within(sets.plan)
    order = np.argsort(length)
    return length[order], start[order], _angles(sets.plan[end] - sets.plan[start])[order]


def _matching_ranges(sets: PointSets, plan_lengths: Array, lengths: Array) -> tuple[Array, Array]:
    """For each of the `lengths`, the first of the sorted `plan_lengths` that matches it, and how many do."""
    tolerance = sets.length_tolerance(lengths)
    first, end = np.searchsorted(plan_lengths, [lengths - tolerance, lengths + tolerance])
    return first, end - first


def _angles(vectors: Array) -> Array:
    return (np.angle(vectors) * (_TURN / math.tau)).astype(np.int64)
