"""Applies the pairs that the user added or removed to those that ids or positions gave."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from .....core.messages import tr
from .pair_choices import AddedPair, FoundPairs, PickedPoint
from .rows import Feature, Point
from .setup import Setup

FeaturePair = tuple[Feature, Feature]
_MARGIN = 10  # how many times farther than the vertex that was picked the next one must be
_CHAIN = 3  # merging distances; a vertex may be merged with a corner by way of others


class PointPairing(NamedTuple):
    """The points of the two layers, and the pairs that they give without the user's changes."""

    sources: Sequence[Feature]
    targets: Sequence[Feature]
    pairs: Sequence[FeaturePair] = ()
    notes: tuple[str, ...] = ()
    found: FoundPairs | None = None
    same_corner: float | None = None  # if the sources are vertices, the distance that merged them

    @classmethod
    def of_rows(cls, points: list[Point]) -> PointPairing:
        """The pairing that the rows of a table have."""
        sides = [point.features for point in points]
        return cls(
            [source for source, _ in sides if source],
            [target for _, target in sides if target],
            [(source, target) for source, target in sides if source and target],
        )


def with_added_pairs(setup: Setup, pairing: PointPairing) -> tuple[list[Point], list[Point], tuple[str, ...]]:
    """The rows of the pairs, with those added by hand last; the rows of the other points; and notes."""
    added = find_added_pairs(setup.pairs.added, pairing)
    sources, targets = ({pair[side].name for pair in added.values()} for side in (0, 1))
    named_side = 0 if setup.source.id_field else 1
    paired = [
        Point((source, target)[named_side].name, (source, target))
        for source, target in pairing.pairs
        if source.name not in sources
        and target.name not in targets
        and (source.name, target.name) not in setup.pairs.removed
    ]
    paired += [Point(pair[named_side].name, pair, picked) for picked, pair in added.items()]
    sources, targets = ({point.names[side] for point in paired} for side in (0, 1))
    listed = pairing.sources if pairing.same_corner is None else ()  # few vertices have a partner
    unpaired = [Point(source.name, (source, None)) for source in listed if source.name not in sources]
    unpaired += [
        Point(target.name, (None, target)) for target in pairing.targets if target.name not in targets
    ]
    notes = list(pairing.notes)
    if added:
        notes.append(tr("Pairs added by hand: {count}.", count=len(added)))
    if lost := len(setup.pairs.added) - len(added):
        notes.append(
            tr("Pairs added by hand whose points have moved or gone, and are not used: {count}.", count=lost)
        )
    return paired, unpaired, tuple(notes)


def find_added_pairs(added: Iterable[AddedPair], pairing: PointPairing) -> dict[AddedPair, FeaturePair]:
    """The points of each added pair that are still in their layers. A point keeps only its latest pair."""
    found: dict[AddedPair, FeaturePair] = {}
    for picked in added:
        if pairing.same_corner is None:
            source = _find_point(picked[0], pairing.sources)
        else:
            source = _find_vertex(picked[0], pairing.sources, pairing.same_corner)
        target = _find_point(picked[1], pairing.targets)
        if source and target:
            found = {
                key: pair for key, pair in found.items() if pair[0] is not source and pair[1] is not target
            }
            found[picked] = source, target
    return found


def without_pairs(setup: Setup, points: list[Point]) -> Setup:
    """The setup without the pairs in these rows, nor their ticks."""
    added = [point.added for point in points if point.added]
    pairs = setup.pairs.without_pairs([point.names for point in points], added)
    return replace(setup.with_ticks_moved({point.name: None for point in points}), pairs=pairs)


def _find_point(picked: PickedPoint, points: Sequence[Feature]) -> Feature | None:
    """The point at that place, or else the one with that id, which may have been moved.

    The place comes first, since ids may be repeated, and a generated name changes as its layer is edited.
    """
    there = [point for point in points if point.coordinates[:2] == (picked.x, picked.y)]
    named = [point for point in there or points if point.value is not None and point.name == picked.name]
    return next(iter(named or there), None)


def _find_vertex(picked: PickedPoint, vertices: Sequence[Feature], same_corner: float) -> Feature | None:
    """The vertex at that place. It may be a little off, since a shared corner counts once."""

    def distance(vertex: Feature) -> float:
        return math.dist(vertex.coordinates[:2], (picked.x, picked.y))

    nearest, *others = heapq.nsmallest(2, vertices, key=distance)
    is_clear = all(distance(other) > _MARGIN * distance(nearest) for other in others)
    return nearest if is_clear and distance(nearest) <= _CHAIN * same_corner else None
