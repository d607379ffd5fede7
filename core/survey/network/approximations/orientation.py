"""The orientation of a round of directions: the bearing of its zero.

It is carried from the rounds that are already oriented, wherever the observations allow. Taken from the
targets' coordinates, it would amplify their errors at each step, and a long chain would diverge.
"""

from __future__ import annotations

import math

from ..sight_graph import Ray, SightGraph, bearing_of, circular_median, unit_vector, wrapped
from .loci import ABSOLUTE, RELATIVE, SIGMAS

_SAMPLE = 12  # of the rays to one target

Estimate = tuple[float, float, float]  # an orientation, the length of the line that gives it, its tolerance


def orientation_of(
    graph: SightGraph, number: int, positions: dict[int, complex], orientations: dict[int, float]
) -> float | None:
    """The orientation of a round whose station is placed, or None if none of its targets is."""
    rays = [ray for ray in graph.rounds[number] if ray.target in positions]
    station = graph.rounds[number][0].station
    sights = [(ray, vector) for ray in rays if (vector := positions[ray.target] - positions[station])]
    if not sights:
        return None
    by_coordinates, support = _consensus(
        [_estimate(bearing_of(vector) - ray.reading, abs(vector), ray) for ray, vector in sights]
    )
    back = {ray.station: bearing for ray, bearing in _around(graph, station, orientations)}
    carried = [
        _estimate(back[ray.target] + math.pi - ray.reading, abs(vector), ray)
        for ray, vector in sights
        if ray.target in back
    ] or _by_common_targets(graph, rays, orientations)
    if not carried:
        return by_coordinates
    by_observations, rival_support = _consensus(carried)
    # Two sights that agree prove nothing, since the station may have been placed on them.
    disagree = abs(wrapped(by_observations - by_coordinates)) > 10 * RELATIVE
    return by_coordinates if disagree and support > rival_support + 1 else by_observations


def _estimate(orientation: float, length: float, ray: Ray) -> Estimate:
    return orientation, length, ABSOLUTE / length + RELATIVE + SIGMAS * ray.sigma


def _consensus(estimates: list[Estimate]) -> tuple[float, int]:
    """The mean of the estimates that agree with their median, weighted by length, and their number."""
    middle = circular_median([each[0] for each in sorted(estimates, key=lambda each: -each[1])])
    agreeing = [
        (offset, length)
        for orientation, length, tolerance in estimates
        if abs(offset := wrapped(orientation - middle)) <= tolerance
    ]
    mean = sum(offset * length for offset, length in agreeing) / sum(length for _, length in agreeing)
    return middle + mean, len(agreeing)


def _around(graph: SightGraph, point: int, orientations: dict[int, float]) -> list[tuple[Ray, float]]:
    """Oriented rays to a point, with their bearings."""
    rays = [ray for ray in graph.rays_to[point] if ray.round in orientations][:_SAMPLE]
    return [(ray, ray.reading + orientations[ray.round]) for ray in rays]


def _by_common_targets(graph: SightGraph, rays: list[Ray], orientations: dict[int, float]) -> list[Estimate]:
    """From the lines between two targets that an oriented station has also measured, as for free stations."""
    first: dict[int, tuple[complex, complex]] = {}
    estimates = []
    for ray in rays:
        if ray.target not in graph.lengths[ray.station]:
            continue
        own = graph.lengths[ray.station][ray.target] * unit_vector(ray.reading)
        for other, bearing in _around(graph, ray.target, orientations):
            if other.round != ray.round and other.target in graph.lengths[other.station]:
                theirs = graph.lengths[other.station][other.target] * unit_vector(bearing)
                own_start, their_start = first.setdefault(other.station, (own, theirs))
                if (length := abs(own - own_start)) > ABSOLUTE:
                    rotation = bearing_of(theirs - their_start) - bearing_of(own - own_start)
                    estimates.append(_estimate(rotation, length, ray))
    return estimates
