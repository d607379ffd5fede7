"""The pairs that ids do not give: those found by position, and those that the user added or removed."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

Names = tuple[str, str]  # of a pair's source point and target point


class PickedPoint(NamedTuple):
    """A point that the user picked: its name if it has one, and its coordinates in its layer's CRS."""

    name: str
    x: float
    y: float


AddedPair = tuple[PickedPoint, PickedPoint]  # the source, then the target


class FoundPairs(NamedTuple):
    """What a search by position gave. It is kept, so that a project reopens with the same pairs."""

    digest: str  # of the names and coordinates of all the points that were searched
    seeds: tuple[Names, ...]  # the pairs added by hand from which it started
    pairs: tuple[Names, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class PairChoices:
    """The pairs of a setup. One that is `added` replaces any other pair of its two points."""

    added: tuple[AddedPair, ...] = ()
    removed: frozenset[Names] = frozenset()  # pairs by id or by position that are not to be used
    found: FoundPairs | None = None

    @property
    def is_edited(self) -> bool:
        """Whether the user has added or removed a pair."""
        return bool(self.added or self.removed)

    def with_pair(self, source: PickedPoint, target: PickedPoint) -> PairChoices:
        """A copy with one more pair, which takes the place of any added earlier with either point."""
        others = (pair for pair in self.added if not (_is_same(pair[0], source) or _is_same(pair[1], target)))
        return replace(self, added=(*others, (source, target)))

    def without_pairs(self, names: Collection[Names], added: Collection[AddedPair]) -> PairChoices:
        """A copy without the pairs that have these `names`, of which some were `added` by hand."""
        kept = tuple(pair for pair in self.added if pair not in added)
        return replace(self, added=kept, removed=self.removed.union(names))

    def swapped(self) -> PairChoices:
        """The same pairs, for a setup whose source and target are swapped. The search is to be run again."""
        return PairChoices(
            tuple((target, source) for source, target in self.added),
            frozenset((target, source) for source, target in self.removed),
        )

    def to_json(self) -> dict[str, object]:
        """The choices as JSON values. The keys are in users' projects, and must not change."""
        return {
            "added": [[point._asdict() for point in pair] for pair in self.added],
            "removed": sorted(self.removed),
            "found": self.found and self.found._asdict(),
        }

    @classmethod
    def from_json(cls, saved: Mapping[str, Any]) -> PairChoices:
        """Read what `to_json` gave. Raises KeyError, TypeError or ValueError if it is damaged."""
        found = saved["found"]
        if found is not None:
            notes = tuple(map(str, found["notes"]))
            found = FoundPairs(str(found["digest"]), _names(found["seeds"]), _names(found["pairs"]), notes)
        added = tuple((_point(source), _point(target)) for source, target in saved["added"])
        return cls(added, frozenset(_names(saved["removed"])), found)


def _is_same(one: PickedPoint, other: PickedPoint) -> bool:
    return one.name == other.name if one.name and other.name else (one.x, one.y) == (other.x, other.y)


def _names(saved: Any) -> tuple[Names, ...]:
    return tuple((str(source), str(target)) for source, target in saved)


def _point(saved: Mapping[str, Any]) -> PickedPoint:
    point = PickedPoint(str(saved["name"]), float(saved["x"]), float(saved["y"]))
    if not math.isfinite(point.x + point.y):
        raise ValueError(point)
    return point
