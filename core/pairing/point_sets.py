"""The two sets of points of one search, with its tolerance and what is known beforehand."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array
from .neighbours import Neighbours, spread_rows

SCALE_TOLERANCE = 1e-3  # between the ground and a map grid, or from the shrinkage of a sheet
MAX_ROTATION = math.radians(3)  # between two sets that are roughly in place
_DENSITY_NEIGHBOURS = 8
_DENSITY_SQUARES = 5


@dataclass(frozen=True, eq=False)
class PointSets:
    """The marks and the plan, as complex numbers in metres, once the source is read in one `unit`."""

    marks: Array
    plan: Array
    unit: float  # metres per unit of the source
    tolerance: float  # metres: how far from its partner a well-placed mark is looked for
    max_distance: float | None  # metres between partners if the sets are roughly in place, else None
    seeds: Array  # (pairs, 2): the rows of a mark and of its known partner

    @property
    def is_in_place(self) -> bool:
        """Whether the sets have the same axes and unit, and differ by little more than a translation."""
        return self.max_distance is not None

    @property
    def reach(self) -> float:
        """The distance in metres beyond which a point of the plan is never a mark's partner."""
        return 4 * self.tolerance

    @property
    def is_crowded(self) -> bool:
        """Whether a mark would be within the tolerance of the plan almost anywhere, which proves nothing."""
        return self.density * math.pi * self.tolerance**2 > 1

    @cached_property
    def index(self) -> Neighbours:
        """The points of the plan, indexed to the `reach`."""
        return Neighbours(self.plan, self.reach)

    @cached_property
    def coarse_index(self) -> Neighbours:
        """The points of the plan, indexed for a quick test at the `tolerance`."""
        return Neighbours(self.plan, self.tolerance, cells_per_point=256)

    @cached_property
    def sample_distances(self) -> Array:
        """The distances from a sample of the plan's points (rows) to all of them (columns), in metres."""
        sample = self.plan[spread_rows(len(self.plan), max(1_000_000 // len(self.plan), 16))[:, None]]
        return np.abs(sample[spread_rows(len(sample), 48)] - self.plan)

    @cached_property
    def density(self) -> float:
        """The plan's usual number of points per m²: k / πd², d the median distance to the k-th neighbour."""
        k = min(_DENSITY_NEIGHBOURS, len(self.plan) - 1)
        distance = float(np.median(np.partition(self.sample_distances, k, axis=1)[:, k]))
        return k / (math.pi * max(distance, self.tolerance) ** 2)

    def density_at(self, rows: Array) -> Array:
        """The points per m² at these rows of the plan. It is higher in a village, or along a curve."""
        return self._local_density[rows]

    @cached_property
    def _local_density(self) -> Array:
        """The highest density in squares of doubling size around each point, and at least the usual one."""
        density, index = np.full(len(self.plan), self.density), self.index
        for _ in range(_DENSITY_SQUARES):
            area = (4 * index.radius) ** 2
            others = index.counts() - 2  # one neighbour is ordinary, or an accident of the hash
            density = np.maximum(density, others / area)
            if 4 * area * self.density > _DENSITY_NEIGHBOURS:  # `density` is measured at that size
                break
            index = Neighbours(self.plan, 2 * index.radius)
        return density

    def length_tolerance(self, length: Array) -> Array:
        """By how many metres a baseline of this length may differ between the sets."""
        return (self.tolerance + SCALE_TOLERANCE * length) / 2
