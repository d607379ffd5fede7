"""Single observations: each is one row of an adjustment, between points that are given by their numbers."""

from __future__ import annotations

from dataclasses import dataclass, fields
from enum import IntEnum

import numpy as np

from ...arrays import Array


class Kind(IntEnum):
    """What an observation measures. The first four are adjusted in plan, and the others in height."""

    DIRECTION = 0
    ANGLE = 1
    BEARING = 2
    DISTANCE = 3  # horizontal, from `slope` or from `distance`
    LEVEL = 4
    TRIGONOMETRIC = 5  # a height difference, from `zenith`


@dataclass(frozen=True, eq=False)
class Observations:
    """Observations from mark to mark, in radians and metres. Each array has one entry an observation."""

    kind: Array  # values of `Kind`
    station: Array
    target: Array
    backsight: Array  # −1 but for an angle
    set: Array  # numbered from 0 through all the stations; −1 but for a direction
    value: Array  # reduced to the grid; NaN if it cannot be, as a zenith angle without any distance
    sigma: Array
    row: Array  # of the table, from 0

    def __len__(self) -> int:
        return len(self.kind)

    def __getitem__(self, selection: Array) -> Observations:
        """The observations that these flags or numbers select."""
        return Observations(*(getattr(self, each.name)[selection] for each in fields(self)))

    @property
    def is_angular(self) -> Array:
        """Flags on the directions, angles and bearings."""
        return self.kind <= Kind.BEARING

    @property
    def in_plan(self) -> Array:
        """Flags on the observations that are adjusted in plan."""
        return self.kind <= Kind.DISTANCE

    def within(self, points: Array) -> Array:
        """Flags on the observations whose points are all flagged in `points`."""
        return (
            points[self.station]
            & points[self.target]
            & np.where(self.backsight < 0, True, points[self.backsight])
        )

    def points(self, count: int) -> Array:
        """Flags on those of `count` points that these observations concern."""
        flags = np.zeros(count, dtype=bool)
        flags[np.concatenate([self.station, self.target, self.backsight[self.backsight >= 0]])] = True
        return flags
