"""Finds out which vertical operations PROJ can use, and did use, since it does not say so itself."""

from __future__ import annotations

from itertools import product

import numpy as np

from ....core.arrays import Array
from ..crs import Crs
from ..operations.grid_checks import download_failure_message, has_network_access
from ..operations.registry_operations import best_uninstalled
from .height_reference import HeightReference
from .vertical_operations import VerticalOperation, vertical_operations

_SAME_HEIGHT = 1e-4  # metres within which a geoid must reproduce PROJ's result to count as used


class HeightCandidates:
    """The vertical operations that may convert heights from `start` to `end` on the datum of `crs`.

    `sides` has the registry's operations for each of the two that is gravity-related. In every method,
    `positions` is an array (2, n) of longitudes and latitudes in degrees, and `change` is the new height
    minus the old one in metres.
    """

    def __init__(self, crs: Crs, start: HeightReference, end: HeightReference) -> None:
        self._crs = crs
        self._end = end
        gravity_related = [(sign, side) for sign, side in ((1, start), (-1, end)) if side.is_gravity_related]
        self._signs = [sign for sign, _ in gravity_related]
        self.sides = [vertical_operations(side) for _, side in gravity_related]

    def steps(self, positions: Array) -> list[list[VerticalOperation]]:
        """The candidates for each step: one offset between two vertical datums, or else each one's geoid."""
        covering = self._covering(positions)
        geoids = [[each for each in candidates if each.is_geoid] or candidates for candidates in covering]
        offsets = [each for each in covering[0] if len(covering) == 2 and each.connects_to(self._end.datum)]
        if _installed(offsets):
            return [offsets]
        return geoids if not offsets or all(map(_installed, geoids)) else [offsets]

    def preferred(self, candidates: list[VerticalOperation]) -> list[VerticalOperation]:
        """The operations that PROJ prefers: those defined on the CRS's own datum, if there are any."""
        return [each for each in candidates if is_on_datum_of(self._crs, each)] or candidates

    def unreachable_online(self, positions: Array) -> list[VerticalOperation]:
        """The operations that PROJ counts on because its network access is on, but cannot download."""
        if not has_network_access():
            return []
        return [each for step in self.steps(positions) for each in step if each.url and not each.is_installed]

    def install_instructions(self, positions: Array) -> str:
        """How to install the grids that these positions need. Empty if none is missing."""
        unreachable = self.unreachable_online(positions)
        incomplete = [step for step in self.steps(positions) if not _installed(step)] or [unreachable]
        uninstalled = (
            best_uninstalled(each.entry_with_missing_grid for each in self.preferred(step))
            for step in incomplete
        )
        remedies = [entry.install_instructions() for entry in uninstalled if entry]
        return " ".join([*remedies, download_failure_message()] if unreachable else remedies)

    def matching_geoids(self, positions: Array, change: Array) -> tuple[list[VerticalOperation], Array]:
        """The geoids that reproduce the change of heights, and the mask of the positions where they do.

        With N₁ the geoid height of `start` and N₂ that of `end`, the change is N₁ − N₂, unless a datum shift
        comes between. N is 0 for an ellipsoidal height.
        """
        sides = [
            [each for each in candidates if each.is_geoid and each.grid and each.is_installed]
            for candidates in self._covering(positions)
        ]
        for side in sides:
            side.sort(key=lambda each: (not is_on_datum_of(self._crs, each), each.entry.ranking_accuracy))
        heights = {each: each.geoid_heights(*positions) for candidates in sides for each in candidates}
        reproduced = np.zeros(len(change), dtype=bool)
        used: list[VerticalOperation] = []
        for geoids in product(*sides):
            expected = sum(sign * heights[each] for sign, each in zip(self._signs, geoids))
            matches = np.abs(change - expected) < _SAME_HEIGHT
            if (matches & ~reproduced).any():
                used += geoids
                reproduced |= matches
        return used, reproduced

    def identify(
        self, positions: Array, change: Array
    ) -> tuple[list[VerticalOperation], list[VerticalOperation]]:
        """The operations that were certainly used, and those that may have been.

        One is certain if it reproduces the change, or if it is the only candidate at some position.
        """
        used, reproduced = self.matching_geoids(positions, change)
        positions = positions[:, ~reproduced]
        possible: list[VerticalOperation] = []
        for step in self.steps(positions):
            candidates = self.preferred(_installed(step))
            inside = [each.entry.area.contains(*positions) for each in candidates]
            for each, mask in zip(candidates, inside):
                (used if (mask & (sum(inside) == 1)).any() else possible).append(each)
        return list(dict.fromkeys(used)), [each for each in possible if each not in used]

    def _covering(self, positions: Array) -> list[list[VerticalOperation]]:
        return [[each for each in candidates if each.entry.covers(*positions)] for candidates in self.sides]


def has_geoid_on_datum(crs: Crs, vertical: HeightReference) -> bool:
    """Whether a geoid for these heights can be read on the datum of `crs`, without a datum shift."""
    geoids = [each for each in vertical_operations(vertical) if each.is_geoid]
    on_datum = [each for each in geoids if is_on_datum_of(crs, each)]
    return bool(on_datum) and (any(each.is_installed for each in on_datum) or not _installed(geoids))


def is_on_datum_of(crs: Crs, operation: VerticalOperation) -> bool:
    """Whether the operation connects its vertical datum to the geodetic datum of `crs`."""
    return crs.datum is not None and operation.connects_to(crs.datum.name)


def _installed(candidates: list[VerticalOperation]) -> list[VerticalOperation]:
    return [operation for operation in candidates if operation.is_installed]
