"""Baselines between marks, and the baselines of the plan that could be the same."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..progress import Progress
from .neighbours import Neighbours, expand_ranges, spread_rows
from .point_sets import MAX_ROTATION, PointSets

# These bound the time of a search by its work, so that the answer does not depend on the machine.
_MOST_PLAN_BASELINES = 30_000_000  # whose length is computed
_MATCHES, _MATCHES_PER_POINT = 300_000, 20  # the matches allowed, and more for each point of the plan
_MOST_ENDS = 300  # marks from which baselines start
_MOST_SEEDS = 8
_BLOCK = 500_000  # lengths computed at once


class Matches(NamedTuple):
    """Baselines of the plan, from the row `start` to the row `end`, that match the marks' `baseline`."""

    baseline: Array
    start: Array
    end: Array


def choose_baselines(sets: PointSets, rows: Array, most: int) -> Array:
    """The baselines to try among the marks at `rows`, as rows of marks shaped (baselines, 2), shortest first.

    A short baseline has few matches in the plan. So each mark's nearest neighbour is taken, then each one's
    second nearest, and so on, up to `most` baselines or to the limit on the work.
    """
    seeds = sets.seeds[:_MOST_SEEDS, 0]
    if len(seeds) > 1:
        return np.array(list(combinations(seeds, 2)))
    starts = seeds if len(seeds) else rows[spread_rows(len(rows), _MOST_ENDS)]
    lengths = np.abs(sets.marks[starts, None] - sets.marks[rows])
    lengths[lengths < 2 * sets.reach] = np.inf  # too short to give a direction
    nearest = np.argsort(lengths, axis=1)[:, : 2 * most // len(starts) + 2]
    lengths = np.take_along_axis(lengths, nearest, axis=1)
    start, rank = np.nonzero(np.isfinite(lengths))
    order = np.lexsort((lengths[start, rank], rank))
    baselines = np.column_stack([starts[start], rows[nearest[start, rank]]])[order]
    firsts = np.unique(baselines.min(axis=1) * len(sets.marks) + baselines.max(axis=1), return_index=True)[1]
    baselines = baselines[np.sort(firsts)]
    if not len(seeds):
        baselines = _affordable(sets, baselines)
    return baselines[:most][np.argsort(_lengths(sets, baselines[:most]))]


def matching_baselines(sets: PointSets, baselines: Array, progress: Progress) -> Iterator[Matches]:
    """The baselines of the plan that match those of `choose_baselines`, a few at a time."""
    if len(sets.seeds) > 1:
        start, end = np.array(list(combinations(sets.seeds[:_MOST_SEEDS, 1], 2))).T
        yield Matches(np.arange(len(baselines)), start, end)
    elif sets.is_in_place:
        yield from _parallel_matches(sets, baselines, progress)
    else:
        yield from _equal_matches(sets, baselines, progress)


def possible_partners(sets: PointSets, mark: int) -> Array:
    """The rows of the plan that may be a mark's partner."""
    if mark in sets.seeds[:, 0]:
        return sets.seeds[sets.seeds[:, 0] == mark, 1]
    if sets.max_distance is None:
        return np.arange(len(sets.plan))
    return np.flatnonzero(np.abs(sets.plan - sets.marks[mark]) <= sets.max_distance)


def _lengths(sets: PointSets, baselines: Array) -> Array:
    return np.abs(sets.marks[baselines[:, 1]] - sets.marks[baselines[:, 0]])


def _affordable(sets: PointSets, baselines: Array) -> Array:
    """The first baselines, as far as the work that they are expected to take is allowed."""
    count, lengths = len(sets.plan), _lengths(sets, baselines)
    if sets.max_distance is not None:
        starts = min(count, sets.density * math.pi * sets.max_distance**2)
        work = starts * (1 + sets.density * (4 * MAX_ROTATION * lengths) ** 2) / 10
    else:
        sample = np.sort(sets.sample_distances, axis=None)
        shorter, longer = count**2 / len(sample) * np.searchsorted(sample, [0.9 * lengths, 1.1 * lengths])
        work = (longer - shorter) * sets.length_tolerance(lengths) / (0.1 * lengths)
        baselines, work = baselines[shorter <= _MOST_PLAN_BASELINES], work[shorter <= _MOST_PLAN_BASELINES]
    return baselines[np.cumsum(work) - work <= _MATCHES + _MATCHES_PER_POINT * count]


def _parallel_matches(sets: PointSets, baselines: Array, progress: Progress) -> Iterator[Matches]:
    """The matches of the same length and nearly the same direction, which start near the mark."""
    index = sets.index
    found = []
    for number, (first, second) in enumerate(baselines):
        progress(number / len(baselines))
        vector = sets.marks[second] - sets.marks[first]
        radius = sets.tolerance + MAX_ROTATION * abs(vector)
        if radius > index.radius:
            index = Neighbours(sets.plan, 1.5 * radius, cells_per_point=4)
        starts = possible_partners(sets, first)
        start, end, offset = index.within(sets.plan[starts] + vector)
        start = starts[start]
        difference = np.abs(np.abs(sets.plan[end] - sets.plan[start]) - abs(vector))
        kept = (offset <= radius) & (difference <= sets.length_tolerance(abs(vector)))
        found.append(np.array([np.full(kept.sum(), number), start[kept], end[kept]]))
    yield Matches(*np.concatenate(found, axis=1))


def _equal_matches(sets: PointSets, baselines: Array, progress: Progress) -> Iterator[Matches]:
    """The matches of the same length, in any direction and anywhere, or from the seed if there is one."""
    lengths = _lengths(sets, baselines)
    shortest, longest = lengths - sets.length_tolerance(lengths), lengths + sets.length_tolerance(lengths)
    # A table by class of length gives the range of the baselines that a length matches.
    step = max(sets.tolerance / 16, longest[-1] / 100_000)
    classes = (np.arange(int(longest[-1] / step) + 3) + 0.5) * step
    firsts = np.searchsorted(longest, classes)
    counts = np.searchsorted(shortest, classes) - firsts
    is_wanted = counts > 0
    blocks = [sets.seeds[:, 1]] if len(sets.seeds) else _blocks(sets, longest[-1])
    for number, block in enumerate(blocks):
        offsets = sets.plan - sets.plan[block].mean()
        near = np.flatnonzero(np.abs(offsets) <= np.abs(offsets[block]).max() + longest[-1])
        x, y = (offsets.real / step).astype(np.float32), (offsets.imag / step).astype(np.float32)
        for starts in np.array_split(block, min(len(block) * len(near) // _BLOCK + 1, len(block))):
            progress(number / len(blocks))
            length = np.sqrt((x[starts, None] - x[near]) ** 2 + (y[starts, None] - y[near]) ** 2)
            length_class = np.minimum(length, len(classes) - 1).astype(np.int32).ravel()
            hits = np.flatnonzero(is_wanted.take(length_class))
            hit, baseline = expand_ranges(firsts[length_class[hits]], counts[length_class[hits]])
            start, end = np.divmod(hits[hit], len(near))
            yield Matches(baseline, starts[start], near[end])


def _blocks(sets: PointSets, longest: float) -> list[Array]:
    """The rows of the plan, in compact groups of a few hundred: the leaves of a k-d tree."""
    blocks, pending = [], [np.arange(len(sets.plan))]
    while pending:
        rows = pending.pop()
        x, y = sets.plan[rows].real, sets.plan[rows].imag
        if len(rows) <= 400 or max(np.ptp(x), np.ptp(y)) < longest / 2:
            blocks.append(rows)
        else:
            pending += np.array_split(rows[np.argsort(x if np.ptp(x) > np.ptp(y) else y)], 2)
    return blocks
