"""The search among subsets of a plan, such as its CAD layers, when the whole is too dense to beat chance."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..messages import tr
from ..progress import Progress, portion, silent
from .search import AmbiguousPlacementError, NoPlacementError, PositionPairs, find_pairs

_FEWEST_POINTS = 4
_RETRY_SHARE = 0.1  # of the false alarms that a search may give, for all the further searches together


def find_pairs_in_subsets(
    source: Array,
    target: Array,
    subsets: Sequence[tuple[Array, Array]],
    sigma: float | None = None,
    max_distance: float | None = None,
    seeds: Sequence[tuple[int, int]] = (),
    progress: Progress = silent,
) -> PositionPairs:
    """`find_pairs` on the first of the `subsets`, or if chance explains that, on all the others.

    A subset is rows of the source and rows of the target, to which those of the seeds are added. Each further
    search is one more chance of a false alarm, so their limit is divided among them (Bonferroni), and all
    that succeed must agree.
    """
    known = np.array(seeds, dtype=int).reshape(-1, 2)
    completed = [(np.union1d(own, known[:, 0]), np.union1d(other, known[:, 1])) for own, other in subsets]
    usable = [rows for rows in completed if min(map(len, rows)) >= _FEWEST_POINTS]
    first, *others = usable or [(np.arange(len(source)), np.arange(len(target)))]

    def search(rows: tuple[Array, Array], share: float, part: Progress) -> PositionPairs:
        def in_whole(pairs: Array) -> Array:
            return np.column_stack([rows[0][pairs[:, 0]], rows[1][pairs[:, 1]]])

        own_seeds = list(zip(*(np.searchsorted(rows[side], known[:, side]).tolist() for side in (0, 1))))
        found = find_pairs(source[rows[0]], target[rows[1]], sigma, max_distance, own_seeds, part, share)
        return replace(found, rows=in_whole(found.rows), ambiguous=in_whole(found.ambiguous))

    try:
        return search(first, 1, portion(progress, 0, 0.5 if others else 1))
    except NoPlacementError:
        results = []
        for number, rows in enumerate(others):
            part = portion(progress, (1 + number / len(others)) / 2, (1 + (number + 1) / len(others)) / 2)
            with suppress(NoPlacementError):
                results.append(search(rows, _RETRY_SHARE / len(others), part))
        if not results:
            raise
    best = max(results, key=lambda found: len(found.rows))
    if not all(_agree(best, found, source, target) for found in results):
        raise AmbiguousPlacementError(
            tr("The points cannot be paired by position: parts of the plan give different placements.")
        )
    return best


def _agree(best: PositionPairs, other: PositionPairs, source: Array, target: Array) -> bool:
    """Whether the similarity of the `best` pairs fits the `other` pairs about as well as their own does."""
    start, end = source @ [1, -1j if best.mirrored else 1j], target @ [1, 1j]
    start, end = start - start[best.rows[:, 0]].mean(), end - end[best.rows[:, 1]].mean()
    z, w = start[best.rows[:, 0]], end[best.rows[:, 1]]
    residuals = start[other.rows[:, 0]] * np.vdot(z, w) / np.vdot(z, z) - end[other.rows[:, 1]]
    return bool(np.median(np.abs(residuals)) <= 0.01 + 3 * sum(np.median(x.distance) for x in (best, other)))
