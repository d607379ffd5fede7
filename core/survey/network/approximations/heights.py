"""Starting heights, carried from the known ones along the height differences."""

from __future__ import annotations

from collections import deque
from statistics import median_low

import numpy as np

from ....arrays import Array
from ....messages import tr
from ..observations import Observations
from .result import Approximations, Unplaced

_AGREEMENT = 0.1  # metres between two heights of a point that confirm each other

Links = list[list[tuple[int, float]]]  # for each point: a neighbour, and the point's height less that one's


def approximate_heights(known: Array, observations: Observations, free: bool = False) -> Approximations:
    """The heights of the observed points, in metres, from those that are `known` (the others are NaN).

    A `free` network without any known height starts from 0, at the first station of its largest part.
    """
    observations = observations[~observations.in_plan]
    usable = observations[np.isfinite(observations.value)]
    links: Links = [[] for _ in known]
    for station, target, rise in zip(usable.station.tolist(), usable.target.tolist(), usable.value.tolist()):
        links[target].append((station, rise))
        links[station].append((target, -rise))
    given = {point: float(known[point]) for point in np.flatnonzero(np.isfinite(known)).tolist()}
    heights = _carry(links, given)
    notes = []
    if free and len(usable) and not any(links[point] for point in given):
        reached: set[int] = set()
        parts = []
        for station in usable.station.tolist():
            if station not in reached:
                parts.append(_carry(links, {station: 0.0}))
                reached.update(parts[-1])
        largest = max(parts, key=len)
        heights.update(largest)
        notes.append(tr("No observed point has a known height, so the heights have an arbitrary origin."))
    values = np.full(len(known), np.nan)
    values[list(heights)] = list(heights.values())
    observed = np.union1d(observations.station, observations.target).tolist()
    unplaced = [Unplaced(point, _lack(bool(links[point]))) for point in observed if point not in heights]
    return Approximations(values, tuple(unplaced), tuple(notes))


def _carry(links: Links, given: dict[int, float]) -> dict[int, float]:
    """Give each point the median of the heights that reach it. Those on which two agree come first."""
    heights: dict[int, float] = {}
    offers: dict[int, list[float]] = {}
    confirmed, single = deque(given), deque[int]()
    disputed = deque[int]()
    while confirmed or single or disputed:
        queue = confirmed or single or disputed
        point = queue.popleft()
        if point in heights:
            continue
        if queue is single and len(offers[point]) > 1:
            disputed.append(point)
            continue
        heights[point] = given[point] if point in given else median_low(offers[point])
        for other, rise in links[point]:
            if other not in heights:
                offer, earlier = heights[point] - rise, offers.setdefault(other, [])
                agrees = any(abs(offer - each) < _AGREEMENT for each in earlier[-8:])
                (confirmed if agrees else single).append(other)
                earlier.append(offer)
    for point in heights:  # the first points had no check when they were reached
        if point not in given and len(links[point]) > 2:
            heights[point] = median_low(heights[other] + rise for other, rise in links[point])
    return heights


def _lack(has_differences: bool) -> str:
    if has_differences:
        return tr("No height difference ties it to a known height. Level it from a benchmark.")
    return tr("Its zenith angles have no distance. Measure one, or level the point.")
