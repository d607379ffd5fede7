"""A figure: points placed one from another, in the grid or in a local frame."""

from __future__ import annotations

import cmath
import math
from collections import deque
from collections.abc import Iterable, Iterator

from ....progress import Progress
from ..sight_graph import NORTH, Ray, SightGraph, bearing_of, unit_vector, wrapped
from .intersection import Fix, Quality, count_misfits, intersect, refine
from .loci import RELATIVE, SIGMAS, Arc, Circle, HalfLine, Locus
from .orientation import orientation_of

_ENOUGH = 12  # loci of one kind. A steeple may have thousands


class Figure:
    """The positions of points, as east + i·north, and the orientations of their rounds.

    A figure that is not `oriented` ignores the bearings, and one that is not `scaled` the distances.
    """

    def __init__(self, graph: SightGraph, oriented: bool = True, scaled: bool = True) -> None:
        self.graph = graph
        self.scaled = scaled
        self.positions: dict[int, complex] = {}  # in the order of placing
        self.orientations: dict[int, float] = {NORTH: 0.0} if oriented else {}
        self.reflectable = False  # it was built from distances alone, on a side chosen at will
        self._changed: dict[int, None] = {}  # the points that have gained a locus

    def add(self, positions: dict[int, complex]) -> None:
        """Place these points, and orient the rounds that they allow."""
        self.positions.update(positions)
        for point in positions:
            self._changed.update(dict.fromkeys(self.graph.neighbours[point]))
            if self.reflectable:  # angles would be mirrored too
                continue
            sighting = [ray.round for ray in self.graph.rays_to[point] if ray.station in self.positions]
            for number in self.graph.rounds_at[point] + sighting:
                if number != NORTH and number not in self.orientations and self._orient(number):
                    self._changed.update({ray.target: None for ray in self.graph.rounds[number]})

    def adopt(self, local: Figure, positions: dict[int, complex]) -> None:
        """Add points of a `local` figure at these positions, and keep the orientations that it gave them."""
        first, *others = positions
        if others:
            last = max(others, key=lambda point: abs(positions[point] - positions[first]))
            rotation = bearing_of(positions[last] - positions[first])
            rotation -= bearing_of(local.positions[last] - local.positions[first])
            for number in (number for point in positions for number in self.graph.rounds_at[point]):
                if number in local.orientations:
                    self.orientations[number] = local.orientations[number] + rotation
        self.add(positions)

    def grow(self) -> Iterator[tuple[int, Fix]]:
        """Place all the points that can be, the best determined first. Yields each fix, placed or not.

        A point that nothing checks waits, so that a blunder is more often outvoted than built upon.
        """
        waiting: list[deque[int]] = [deque() for _ in range(Quality.DISPUTED + 1)]
        fixes: dict[int, Fix] = {}
        needed: dict[int, int] = {}  # loci, before a point on which many disagree is tried again
        while True:
            changed, self._changed = self._changed, {}
            for point in changed:
                if point not in self.positions and len(loci := self.loci(point)) >= needed.get(point, 2):
                    fixes[point] = fix = intersect(loci)
                    needed[point] = (
                        2 * len(loci) if fix.quality == Quality.DISPUTED and fix.misfits > 5 else 2
                    )
                    if fix.quality == Quality.CHECKED:
                        self._place(point, fix.positions[0])
                    elif fix.quality <= Quality.DISPUTED:
                        waiting[fix.quality].append(point)
                        continue
                    yield point, fix
            while not self._changed:
                quality = next((each for each, queue in enumerate(waiting) if queue), None)
                if quality is None:
                    return
                point = waiting[quality].popleft()
                if point not in self.positions and fixes[point].quality == quality:
                    self._place(point, fixes[point].positions[0])
                    yield point, fixes[point]

    def mark(self) -> tuple[int, int]:
        """The present state, for `undo`."""
        return len(self.positions), len(self.orientations)

    def undo(self, mark: tuple[int, int]) -> dict[int, complex]:
        """Take back what was placed since the `mark`, and return it."""
        while len(self.orientations) > mark[1]:
            self.orientations.popitem()
        self._changed = {}
        return dict(self.positions.popitem() for _ in range(len(self.positions) - mark[0]))

    def loci(self, point: int) -> list[Locus]:
        """The loci of a point, from its observations with the placed points."""
        graph, positions = self.graph, self.positions
        loci: list[Locus] = []
        for rays, sense in ((graph.rays_to[point], 1), (graph.rays_from[point], -1)):
            loci += [
                HalfLine(other, positions[other], sense * self.along(ray), ray.sigma)
                for ray in rays
                if ray.round in self.orientations
                and (other := ray.station if sense > 0 else ray.target) in positions
            ][:_ENOUGH]
        if self.scaled:
            loci += [
                Circle(other, positions[other], value, sigma)
                for other, value, sigma in graph.distances[point]
                if other in positions
            ][: 2 * _ENOUGH]
        for number in graph.rounds_at[point]:
            if number not in self.orientations and not self.reflectable:
                loci += self._arcs(number)
        return loci

    def repair(self, points: Iterable[int], progress: Progress) -> int:
        """Place anew the points that most of their loci miss. Returns the number of misses that are left."""
        left = 0
        for point in points:
            progress(0.0)
            misfits = count_misfits(loci := self.loci(point), self.positions[point])
            if misfits:
                rounds = self.graph.rounds_at[point]
                before = {each: self.orientations.pop(each) for each in rounds if each in self.orientations}
                fix = intersect(self.loci(point)) if 3 * misfits > len(loci) else Fix(Quality.NONE)
                self.orientations.update(before)
                if fix.quality == Quality.CHECKED:
                    self.positions[point] = fix.positions[0]
                    for number in rounds:
                        self._orient(number)
                    misfits = count_misfits(self.loci(point), self.positions[point])
            left += misfits
        return left

    def along(self, ray: Ray) -> complex:
        """The unit vector of a ray whose round is oriented."""
        return unit_vector(ray.reading + self.orientations[ray.round])

    def _arcs(self, number: int) -> list[Arc]:
        """The angles between each placed target of a round and the next.

        Readings of one target that disagree are all kept, since one of them is probably of another point.
        """
        rays: list[Ray] = []
        for ray in self.graph.rounds[number]:
            if ray.target in self.positions and len(rays) < _ENOUGH:
                earlier = (each.reading for each in rays if each.target == ray.target)
                if all(abs(wrapped(ray.reading - each)) > RELATIVE + SIGMAS * ray.sigma for each in earlier):
                    rays.append(ray)
        return [
            Arc(
                back.target,
                self.positions[back.target],
                self.positions[fore.target],
                cmath.rect(1, fore.reading - back.reading),
                math.hypot(back.sigma, fore.sigma),
            )
            for back, fore in zip(rays, rays[1:] + (rays[:1] if len(rays) > 2 else []))
            if back.target != fore.target
        ]

    def _place(self, point: int, position: complex) -> None:
        self.add({point: position})
        if self.graph.rounds_at[point]:  # its own directions, now oriented, hold it better than its angles
            self.positions[point] = refine(self.loci(point), position)

    def _orient(self, number: int) -> bool:
        """Orient a round whose station is placed. False if none of its targets is."""
        orientation = orientation_of(self.graph, number, self.positions, self.orientations)
        if orientation is not None:
            self.orientations[number] = orientation
        return orientation is not None
