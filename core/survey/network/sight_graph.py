"""The observations in plan, indexed by point, for computations that go from one point to the next."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import median_low
from typing import NamedTuple

import numpy as np

from .observations import Kind, Observations

NORTH = 0  # the number of the round that holds all the bearings


def wrapped(angle: float) -> float:
    """An angle in radians, brought into [−π, π]."""
    return math.remainder(angle, math.tau)


def bearing_of(vector: complex) -> float:
    """The bearing of east + i·north, clockwise from north."""
    return math.atan2(vector.real, vector.imag)


def unit_vector(bearing: float) -> complex:
    """East + i·north of a step of 1 along a bearing."""
    return complex(math.sin(bearing), math.cos(bearing))


def circular_median(angles: Sequence[float]) -> float:
    """The one of the angles whose differences from the others have the least sum. It samples a long list."""
    sample = angles[:: len(angles) // 16 + 1]
    return min(sample, key=lambda angle: sum(abs(wrapped(angle - other)) for other in sample))


class Ray(NamedTuple):
    """A direction. Its bearing is its reading plus the orientation of its round."""

    station: int
    target: int
    round: int
    reading: float
    sigma: float


class Distance(NamedTuple):
    """A distance from the point under which it is listed."""

    target: int
    value: float
    sigma: float


def _medians(distances: list[Distance]) -> dict[int, float]:
    values = defaultdict(list)
    for each in distances:
        values[each.target].append(each.value)
    return {target: median_low(each) for target, each in values.items()}


Readings = list[tuple[int, float, float]]  # the target, reading and sigma of each direction of one set


class SightGraph:
    """Directions and distances by point.

    An angle is a set of two directions. The sets of a station that share a target are joined into one round,
    which has a single unknown orientation. Bearings are the directions of the round `NORTH`.
    """

    def __init__(self, count: int, observations: Observations) -> None:
        self.sets: list[list[Readings]] = [[] for _ in range(count)]  # of each station, as observed
        self.rounds: list[list[Ray]] = [[]]
        self.rounds_at: list[list[int]] = [[] for _ in range(count)]  # `NORTH` is not among them
        self.rays_from: list[list[Ray]] = [[] for _ in range(count)]
        self.rays_to: list[list[Ray]] = [[] for _ in range(count)]
        self.distances: list[list[Distance]] = [[] for _ in range(count)]
        self._read(observations[observations.in_plan & np.isfinite(observations.value)])
        for station, sets in enumerate(self.sets):
            self._join(station, sets)
        self.lengths = [_medians(own) for own in self.distances]  # from each point, by the other end
        linked: list[dict[int, None]] = [dict.fromkeys(own) for own in self.lengths]
        for rays in self.rounds:
            for ray in rays:
                self.rays_from[ray.station].append(ray)
                self.rays_to[ray.target].append(ray)
                linked[ray.station][ray.target] = linked[ray.target][ray.station] = None
        self.neighbours = [list(each) for each in linked]

    def _read(self, observations: Observations) -> None:
        directions: dict[tuple[int, int], Readings] = defaultdict(list)
        names = ("kind", "station", "target", "backsight", "set", "value", "sigma")
        for kind, station, target, backsight, number, value, sigma in zip(
            *(getattr(observations, name).tolist() for name in names)
        ):
            if station in (target, backsight):
                continue
            if kind == Kind.DIRECTION:
                directions[station, number].append((target, value, sigma))
            elif kind == Kind.ANGLE:
                each = sigma / math.sqrt(2)
                self.sets[station].append([(backsight, 0.0, each), (target, value, each)])
            elif kind == Kind.BEARING:
                self.rounds[NORTH].append(Ray(station, target, NORTH, value, sigma))
            elif value > 0:
                self.distances[station].append(Distance(target, value, sigma))
                self.distances[target].append(Distance(station, value, sigma))
        for (station, _), readings in directions.items():
            self.sets[station].append(readings)

    def _join(self, station: int, sets: list[Readings]) -> None:
        """Make the station's rounds. A set is rotated onto a round by the median over common targets."""
        holding = defaultdict(list)
        for number, readings in enumerate(sets):
            for target, _, _ in readings:
                holding[target].append(number)
        waiting = set(range(len(sets)))
        for first in range(len(sets)):
            queue = [first] if first in waiting else []
            rays: list[Ray] = []
            seen: dict[int, float] = {}
            for number in queue:
                if number not in waiting:
                    continue
                waiting.remove(number)
                offsets = [seen[target] - reading for target, reading, _ in sets[number] if target in seen]
                offset = circular_median(offsets) if offsets else 0.0
                for target, reading, sigma in sets[number]:
                    rays.append(Ray(station, target, len(self.rounds), reading + offset, sigma))
                    seen.setdefault(target, reading + offset)
                    queue.extend(holding.pop(target, ()))
            if len(seen) > 1:  # one target alone says nothing
                self.rounds_at[station].append(len(self.rounds))
                self.rounds.append(rays)
