"""The angular and linear misclosure of each traverse of a network, before adjustment.

The tolerances are three standard deviations, by the propagation of the observations' variances. An error in
the angle at station i swings the rest of the traverse about it. So with σi the standard deviation of that
angle, and σd that of a leg,

    angular tolerance = 3·√(Σ σi²)
    linear tolerance  = 3·√(Σ σd² + Σ σi²·Ri²)

Ri is the distance from station i to the centroid of the stations, once the angular misclosure is shared
equally among them. With one orientation only, it is the distance to the other end. With none, the misclosure
is that of the length of the chord, and only the components along the chord count.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ....adjustment.distributions import f_critical
from ....arrays import Array
from ....messages import tr
from ....progress import Progress, silent
from ...closures import ratio_text
from ..observations import Observations
from ..sight_graph import NORTH, Readings, SightGraph, bearing_of, unit_vector, wrapped
from .routes import routes

_SIGMAS = 3.0


class Traverse(NamedTuple):
    """A traverse and its misclosures, in radians and in metres on the grid."""

    points: tuple[int, ...]  # in order; a loop ends on its first point
    length: float
    angular: float  # the closing bearing as carried, less as known; NaN without an orientation at each end
    angular_tolerance: float
    linear: float
    linear_tolerance: float

    @property
    def is_loop(self) -> bool:
        """Whether it ends where it starts."""
        return self.points[0] == self.points[-1]

    @property
    def ratio(self) -> str:
        """The relative linear misclosure as text, such as 1:12500."""
        return ratio_text(self.linear, self.length)

    @property
    def share_of_tolerance(self) -> float:
        """The larger of the two misclosures, each over its tolerance."""
        linear = self.linear / self.linear_tolerance
        return linear if math.isnan(self.angular) else max(linear, abs(self.angular) / self.angular_tolerance)

    @property
    def out_of_tolerance(self) -> bool:
        """Whether either misclosure exceeds its tolerance."""
        return self.share_of_tolerance > 1


class _Value(NamedTuple):
    value: float
    variance: float


def tolerance_note() -> str:
    """How the misclosures and their tolerances are computed, for a report."""
    return tr(
        "Each tolerance is three standard deviations of the misclosure: 3·√(Σσa²) for the angles, and "
        "3·√(Σσd² + Σσa²·R²) for the position. σa is the a priori standard deviation of an angle, σd that of "
        "a leg, and R the distance from the angle's station to the centroid of the stations. The linear "
        "misclosure is taken once the angular one is shared equally. If only one end is oriented, R is the "
        "distance to the other end. If neither is, only the distance between the ends is compared. Control "
        "points are taken as exact."
    )


def find_traverses(control: Array, observations: Observations, progress: Progress = silent) -> list[Traverse]:
    """The traverses among observations that are reduced to the grid.

    `control` is easting + i·northing, or NaN for a point that is not control. Those out of tolerance come
    first, the worst at their head, and then those between control points.
    """
    graph = SightGraph(len(control), observations)
    known = {point: complex(control[point]) for point in np.flatnonzero(np.isfinite(control)).tolist()}
    found = [each for route in routes(graph, set(known), progress) if (each := _close(graph, known, route))]
    for route in _through_control(graph, known, found):
        if (whole := _close(graph, known, route)) and not math.isnan(whole.angular):
            found.append(whole)
    return sorted(found, key=lambda each: (-max(each.share_of_tolerance, 1), each.is_loop))


def beyond_chance(traverses: Sequence[Traverse]) -> list[Traverse]:
    """The traverses that are further out of tolerance than chance explains among so many.

    Of thousands of faultless loops, a few exceed three standard deviations. So a significance level of 5 % is
    shared among all the misclosures (Bonferroni).
    """
    if not traverses:
        return []
    limit = max(_SIGMAS, math.sqrt(f_critical(0.05 / (2 * len(traverses)), 1)))
    return [each for each in traverses if each.share_of_tolerance * _SIGMAS > limit]


def _through_control(
    graph: SightGraph, known: dict[int, complex], sections: Sequence[Traverse]
) -> Iterator[list[int]]:
    """The routes of sections put end to end, at control points that have no orientation of their own.

    Only such a route has an angular misclosure, and checks the angles at those control points.
    """
    leaving: dict[int, list[tuple[int, ...]]] = defaultdict(list)
    for section in sections:
        for points in (section.points, section.points[::-1]):
            if not section.is_loop and not _bearing(graph, known, points[0], points[1]):
                leaving[points[0]].append(points)
    joints = {point: pair for point, pair in leaving.items() if len(pair) == 2}
    while joints:
        _, pair = joints.popitem()
        ahead, behind = map(list, pair)
        for half in (ahead, behind):
            while ahead[-1] != behind[-1] and half[-1] in joints:
                first, second = joints.pop(half[-1])
                half += (second if first[1] == half[-2] else first)[1:]
        joints.pop(ahead[-1], None)  # where a loop closes
        route = behind[::-1] + ahead[1:]
        yield route if route[0] < route[-1] else route[::-1]


def _close(graph: SightGraph, known: dict[int, complex], route: list[int]) -> Traverse | None:
    """The misclosures along a route, or None if the angle at one of its stations was not observed."""
    angles = [_angle(graph, *three) for three in zip(route, route[1:], route[2:])]
    if None in angles:
        return None
    start, end = _bearing(graph, known, route[0], route[1]), _bearing(graph, known, route[-1], route[-2])
    is_loop = route[0] == route[-1]
    if is_loop and (closing := _angle(graph, route[-2], route[0], route[1])):
        start, end = _Value(0.0, 0.0), _Value(-closing.value, closing.variance)
        stations = range(1, len(route))
    elif end and not start:
        return _close(graph, known, route[::-1])
    else:
        stations = range(len(route))
    deflections = [start or _Value(0.0, 0.0), *(_Value(a.value - math.pi, a.variance) for a in angles if a)]
    variances = [each.variance for each in deflections] + [end.variance if end else 0.0]
    angular = wrapped(sum(each.value for each in deflections) + math.pi - end.value) if end else math.nan
    share = angular / len(stations) if end else 0.0
    bearings = list(
        accumulate(each.value - share * (index in stations) for index, each in enumerate(deflections))
    )
    legs = [_distance(graph, *ends) for ends in zip(route, route[1:])]
    places = [0j, *accumulate(leg.value * unit_vector(bearing) for leg, bearing in zip(legs, bearings))]
    chord = 0j if is_loop else known[route[-1]] - known[route[0]]
    if start or is_loop:
        pivot = sum(places[index] for index in stations) / len(stations) if end else places[-1]
        linear = abs(places[-1] - chord)
        variance = sum(leg.variance for leg in legs)
        variance += sum(each * abs(place - pivot) ** 2 for each, place in zip(variances, places))
    else:
        along = bearing_of(places[-1])
        linear = abs(abs(places[-1]) - abs(chord))
        variance = sum(leg.variance * math.cos(each - along) ** 2 for leg, each in zip(legs, bearings))
        variance += sum(
            each * (place / unit_vector(along)).imag ** 2 for each, place in zip(variances, places)
        )
    return Traverse(
        tuple(route),
        sum(leg.value for leg in legs),
        angular,
        _SIGMAS * math.sqrt(sum(variances)) if end else math.nan,
        linear,
        _SIGMAS * math.sqrt(variance),
    )


def _mean(values: Sequence[_Value], angular: bool = True) -> _Value | None:
    """The weighted mean, with its variance. None if there are no values."""
    if len(values) < 2:
        return values[0] if values else None
    first = values[0].value
    offsets = [wrapped(each.value - first) if angular else each.value - first for each in values]
    variance = 1 / sum(1 / each.variance for each in values)
    return _Value(first + variance * sum(o / each.variance for o, each in zip(offsets, values)), variance)


def _distance(graph: SightGraph, start: int, end: int) -> _Value:
    values = [_Value(each.value, each.sigma**2) for each in graph.distances[start] if each.target == end]
    return _mean(values, angular=False) or values[0]


def _reading(readings: Readings, target: int) -> _Value | None:
    return _mean([_Value(reading, sigma**2) for other, reading, sigma in readings if other == target])


def _angle(graph: SightGraph, backsight: int, station: int, target: int) -> _Value | None:
    """The clockwise angle: from the sets that hold both sights, or else from sets joined by other targets."""
    for sets in (graph.sets[station], _rounds(graph, station)):
        pairs = ((_reading(each, backsight), _reading(each, target)) for each in sets)
        angles = [_Value(b.value - a.value, a.variance + b.variance) for a, b in pairs if a and b]
        if angles:
            return _mean(angles)
    return None


def _rounds(graph: SightGraph, station: int) -> Iterator[Readings]:
    """The station's rounds and its bearings. A reading has the variance of all the sets that lead to it."""
    for number in (*graph.rounds_at[station], NORTH):
        rays = [ray for ray in graph.rays_from[station] if ray.round == number]
        factor = 1.0 if number == NORTH else math.sqrt(len(graph.sets[station]))
        yield [(ray.target, ray.reading, ray.sigma * factor) for ray in rays]


def _bearing(graph: SightGraph, known: dict[int, complex], station: int, target: int) -> _Value | None:
    """The bearing of an end leg from its control point: as observed, or by the angle from a known line."""
    lines = {
        ray.target: _Value(bearing_of(known[ray.target] - known[station]), 0.0)
        for ray in graph.rays_from[station]
        if station in known and known.get(ray.target, known[station]) != known[station]
    }
    for ray in graph.rays_to[station] + graph.rays_from[station]:
        if ray.round == NORTH:
            other, half_turns = (ray.target, 0) if ray.station == station else (ray.station, 1)
            lines.setdefault(other, _Value(ray.reading + half_turns * math.pi, ray.sigma**2))
    if target in lines:
        return lines[target]
    values = [
        _Value(line.value + angle.value, line.variance + angle.variance)
        for other, line in lines.items()
        if (angle := _angle(graph, other, station, target))
    ]
    # The angles share their sight to the target, so their mean is given the variance of the best one.
    mean = _mean(values)
    return mean and _Value(mean.value, min(each.variance for each in values))
