"""First guesses at a placement, from matching baselines or from a vote on the translation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..progress import Progress
from .baselines import choose_baselines, matching_baselines, possible_partners
from .neighbours import Neighbours, spread_rows
from .point_sets import PointSets

_NEAR_MARKS, _FAR_MARKS = 18, 10  # around a baseline and far from it, on which a hypothesis is scored
_CHUNK = 8_000  # hypotheses scored at once, which stay in the processor's cache
_MOST_VOTES = 300_000
_VOTES_PER_CELL = 5  # expected by chance in a square as wide as the tolerance


class Hypotheses(NamedTuple):
    """Placements a·z + b, where z is a mark, or its conjugate if `mirrored`. Each has a value in each array.

    `centre` is the mean of the marks z that gave it, and `spread` their Σ|z − centre|², in m².
    """

    a: Array
    b: Array
    mirrored: Array
    centre: Array
    spread: Array
    score: Array

    @classmethod
    def joined(cls, parts: Iterable[Hypotheses]) -> Hypotheses:
        """All the hypotheses of several parts."""
        none = cls(*(np.empty(0, dtype=kind) for kind in (complex, complex, bool, complex, float, float)))
        return cls(*map(np.concatenate, zip(none, *parts)))

    def best(self, sets: PointSets, most: int) -> Hypotheses:
        """The `most` with the highest scores. Of those that are nearly the same, only one is kept."""
        order = np.argsort(-self.score, kind="stable")[: 20 * most]
        size = np.median(np.abs(sets.marks)) + sets.reach
        places = np.column_stack([self.b[order], self.a[order] * size]).view(float) // sets.tolerance
        firsts = np.unique(np.column_stack([places, self.mirrored[order]]), axis=0, return_index=True)[1]
        return Hypotheses(*(values[order[np.sort(firsts)[:most]]] for values in self))


def from_baselines(sets: PointSets, rows: Array, most_baselines: int, progress: Progress) -> Hypotheses:
    """The placements that lay a baseline of the marks at `rows` on the plan, and other such marks too."""
    baselines = choose_baselines(sets, rows, most_baselines)
    if not len(baselines):
        return Hypotheses.joined([])
    first, second = sets.marks[baselines.T]
    vector, middle = second - first, (first + second) / 2
    # A similarity keeps the ratio (z − first) / (second − first), and a mirror gives its conjugate.
    ratios = (sets.marks[_scoring_marks(sets, rows, baselines)] - first[:, None]) / vector[:, None]
    plan = sets.plan.astype(np.complex64)
    sides = [False] if sets.is_in_place else [False, True]
    near_ratios = np.ascontiguousarray(ratios[:, :_NEAR_MARKS].T, dtype=np.complex64)
    parts = []
    for matches in matching_baselines(sets, baselines, progress):
        for offset in range(0, len(matches.baseline), _CHUNK):
            baseline, start, end = (values[offset : offset + _CHUNK] for values in matches)
            near = near_ratios.take(baseline, axis=1)
            for mirrored in sides:
                placed = _mirror(near, mirrored) * (plan[end] - plan[start])
                placed += plan[start]
                hits = sets.coarse_index.may_have_neighbour(placed).sum(axis=0, dtype=np.int8)
                kept = np.argsort(-hits, kind="stable")[: 50 + len(hits) // 100]
                line, origin = baseline[kept], sets.plan[start[kept]]
                image = sets.plan[end[kept]] - origin
                a = image / _mirror(vector[line], mirrored)
                parts.append(
                    Hypotheses(
                        a,
                        origin - a * _mirror(first[line], mirrored),
                        np.full(len(kept), mirrored),
                        _mirror(middle[line], mirrored),
                        np.abs(vector[line]) ** 2 / 2,
                        agreement(sets, origin[:, None] + image[:, None] * _mirror(ratios[line], mirrored)),
                    )
                )
    return Hypotheses.joined(parts)


def from_votes(sets: PointSets, rows: Array, most: int, progress: Progress) -> Hypotheses:
    """The `most` commonest translations from the marks at `rows` to the plan, for sets that are in place.

    This Hough transform finds a few partners among many marks, where no short baseline joins two of them.
    """
    votes, count = [], 0
    voters = min(int(_VOTES_PER_CELL / (sets.density * sets.tolerance**2)), 1000)
    for mark in np.random.default_rng(0).permutation(rows)[:voters]:
        progress(count / _MOST_VOTES)
        votes.append(sets.plan[possible_partners(sets, mark)] - sets.marks[mark])
        count += len(votes[-1])
        if count > _MOST_VOTES:
            break
    if not count:
        return Hypotheses.joined([])
    translations = np.concatenate(votes)
    voter, _, distance = Neighbours(translations, sets.tolerance / 2, cells_per_point=4).within(translations)
    score = np.bincount(voter, 1 / (1 + (4 * distance / sets.tolerance) ** 2))
    ones = np.ones(count, dtype=complex)
    every = Hypotheses(ones, translations, np.zeros(count, bool), 0 * ones, np.full(count, np.inf), score)
    return every.best(sets, most)


def agreement(sets: PointSets, placed: Array, largest_chance: float = 1) -> Array:
    """The score of each row of placed marks: Σ ln(c / π r² ρ), over the marks where it is positive.

    r is the distance to the plan, ρ the plan's density, and c the `largest_chance`.
    """
    partner, distance = sets.index.nearest(placed)
    chance = np.pi * (distance**2 + (sets.tolerance / 10) ** 2) * sets.density_at(partner)
    return -np.log(np.minimum(chance / largest_chance, 1)).sum(axis=1)


def _mirror(points: Array, mirrored: bool) -> Array:
    return points.conj() if mirrored else points


def _scoring_marks(sets: PointSets, rows: Array, baselines: Array) -> Array:
    """For each baseline, the rows of the other marks that are nearest to it, and then of a few far ones."""
    distances = np.abs(sets.marks[baselines].mean(axis=1)[:, None] - sets.marks[rows])
    distances[(rows == baselines[:, :1]) | (rows == baselines[:, 1:])] = np.inf
    others = rows[np.argsort(distances, axis=1)[:, : max(len(rows) - 2, 1)]]
    far = others[:, _NEAR_MARKS:]
    return np.column_stack([others[:, :_NEAR_MARKS], far[:, spread_rows(far.shape[1], _FAR_MARKS)]])
