"""Starting values, and the points that have none."""

from __future__ import annotations

from typing import NamedTuple

from ....arrays import Array


class Unplaced(NamedTuple):
    """An observed point that has no starting value."""

    point: int
    reason: str  # what it lacks, as a sentence for the user
    mirrors: tuple[complex, ...] = ()  # its two positions, if it has a mirror solution


class Approximations(NamedTuple):
    """The starting values of a network, in plan or in height."""

    values: Array  # metres: easting + i·northing, or heights. NaN if there is none
    unplaced: tuple[Unplaced, ...]
    notes: tuple[str, ...] = ()  # on the arbitrary datum of a free network
