"""The routes of the traverses of a network: chains of legs between control points, and loops."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Container, Iterator
from itertools import chain

from ....progress import Progress
from ..sight_graph import SightGraph

Legs = list[list[int]]  # for each point, the other ends of its legs


def routes(graph: SightGraph, control: set[int], progress: Progress) -> Iterator[list[int]]:
    """Lists of points, from a control point to another, or round a loop that ends on its first point.

    First come the routes of fewest legs that join the control points together. Then each leg that is in none
    yet gets its own shortest route. Short routes show where a blunder is. The angle is observed at every
    point of a route, but perhaps at its ends.
    """
    legs = _legs(graph, control)
    covered: set[frozenset[int]] = set()
    rounds: dict[tuple[int, int], set[int]] = defaultdict(set)
    for ray in chain.from_iterable(graph.rounds):
        rounds[ray.station, ray.target].add(ray.round)

    def has_angle(backsight: int, station: int, target: int) -> bool:
        return not rounds[station, backsight].isdisjoint(rounds[station, target])

    for route in _between_control(legs, control):
        if all(map(has_angle, route, route[1:], route[2:])):
            covered.update(map(frozenset, zip(route, route[1:])))
            yield route
    for point, others in enumerate(legs):
        progress(point / len(legs))
        for other in others:
            if point < other and frozenset((point, other)) not in covered:
                route = _through(legs, control, has_angle, point, other)
                if route and all(map(has_angle, route, route[1:], route[2:])):
                    covered.update(map(frozenset, zip(route, route[1:])))
                    yield route


def _legs(graph: SightGraph, control: set[int]) -> Legs:
    """The lines with a distance, and a direction at each end but control. Open traverses are cut off."""
    sighted = [{ray.target for ray in rays} for rays in graph.rays_from]
    legs = [
        {
            other: None
            for other in lengths
            if (point in control or other in sighted[point])
            and (other in control or point in sighted[other])
            and not (point in control and other in control)
        }
        for point, lengths in enumerate(graph.lengths)
    ]
    ends = list(range(len(legs)))
    for point in ends:
        if len(legs[point]) == 1 and point not in control:
            other, _ = legs[point].popitem()
            del legs[other][point]
            ends.append(other)
    return [list(each) for each in legs]


def _to_root(parents: dict[int, int], point: int) -> list[int]:
    path = [point]
    while parents[path[-1]] != path[-1]:
        path.append(parents[path[-1]])
    return path


def _between_control(legs: Legs, control: set[int]) -> Iterator[list[int]]:
    """A spanning tree of the control points, from a breadth-first search that starts at all of them."""
    queue = sorted(control)
    parents = {point: point for point in queue}
    roots, groups = dict(parents), dict(parents)
    for point in queue:
        for other in legs[point]:
            if other not in parents:
                parents[other], roots[other] = point, roots[point]
                queue.append(other)
            elif roots[other] != roots[point]:
                first, second = (_to_root(groups, roots[each])[-1] for each in (point, other))
                if first != second:
                    groups[second] = first
                    route = _to_root(parents, point)[::-1] + _to_root(parents, other)
                    yield route if route[0] < route[-1] else route[::-1]


def _through(
    legs: Legs, control: Container[int], has_angle: Callable[[int, int, int], bool], start: int, end: int
) -> list[int]:
    """The shortest route that holds a leg, searched from both its ends at once. Empty if there is none."""
    parents = {start: start, end: end}
    sides = {start: start, end: end}
    reached: dict[int, int] = {}  # the first control point on each side
    queue = deque(parents)
    while queue:
        point = queue.popleft()
        if point in control:
            reached.setdefault(sides[point], point)
            if len(reached) == 2:
                return _to_root(parents, reached[start]) + _to_root(parents, reached[end])[::-1]
            continue
        behind = {start: end, end: start}.get(point, parents[point])
        for other in legs[point]:
            if not has_angle(behind, point, other):
                continue
            if other not in parents:
                parents[other], sides[other] = point, sides[point]
                queue.append(other)
            elif sides[other] != sides[point] and {point, other} != {start, end}:
                loop = _to_root(parents, other) + _to_root(parents, point)[::-1]
                first = next((index for index, each in enumerate(loop) if each in control), 0)
                return loop[first:] + loop[: first + 1]
    return []
