"""What data snooping is given, and the adjustment and tests of any choice of its groups."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...errors import CanevasError
from ...progress import Progress, portion
from ..reliability import OutlierTests
from ..stochastic_model import ObservationSet, Solver, StochasticModel
from .result import DataSnooping, alpha_per_test

MANY_GROUPS = 200  # among more, a few blunders neither mask each other nor make a good group fail


@dataclass(frozen=True, eq=False)
class SnoopingProblem:
    """The arguments of `snoop`, which describes them, with one flag or number for each group."""

    solver: Solver
    stochastic_model: StochasticModel
    sets: tuple[ObservationSet, ...]  # as they are tested, which may be without their sigmas
    adjusted: Array
    tested: Array
    known_outliers: Array
    parents: Array
    gross_residual: float
    progress: Progress

    @cached_property
    def members(self) -> list[Array]:
        """For each set, flags on its groups."""
        set_numbers = np.repeat(np.arange(len(self.sets)), [len(each.groups) for each in self.sets])
        return [set_numbers == index for index in range(len(self.sets))]

    @cached_property
    def independent(self) -> Array:
        """Flags on the groups that have no parent. Only these count towards the size of the adjustment."""
        return self.parents == np.arange(len(self.parents))

    @cached_property
    def size(self) -> int:
        """The number of `independent` groups that may enter the adjustment."""
        return int(self.adjusted[self.independent].sum())

    def is_large_network(self, current: DataSnooping) -> bool:
        """Whether this is a network in which adjusting again for each outlier would be slow."""
        return current.adjustment.cofactors.is_network and self.size > MANY_GROUPS

    def report(self, used: Array) -> Progress:
        """Report how far the search is, and return a `Progress` that stays there but can cancel."""
        done = 1 - 1 / (1 + (self.adjusted.sum() - used.sum()) / 5)
        self.progress(done)
        return portion(self.progress, done, done)

    def eligible(self, current: DataSnooping) -> Array:
        """The groups that may enter the adjustment, less those whose parent is rejected."""
        return self.adjusted & (self.independent | current.used[self.parents])

    def adjust(self, used: Array) -> DataSnooping:
        """The adjustment of the `used` groups, and the test of every group against it."""
        rows = np.zeros(len(self.stochastic_model.weights), dtype=bool)
        for each, members in zip(self.sets, self.members):
            rows[each.groups] = used[members, None]
        adjustment, weighting = self.stochastic_model.solve(self.solver, rows, self.report(used))
        tests = (
            OutlierTests.of(adjustment, weighting, each, self.tested[members])
            for each, members in zip(self.sets, self.members)
        )
        return DataSnooping(adjustment, weighting, tuple(tests), alpha_per_test(int(self.tested.sum())))

    def try_adjusting(self, used: Array) -> DataSnooping | None:
        """As `adjust`, but None if these groups do not determine the model."""
        try:
            return self.adjust(used)
        except CanevasError:
            return None

    def reject(self, used: Array, rejected: Array) -> DataSnooping | None:
        """The adjustment without the `rejected` and their children. None if too few groups remain."""
        kept = used & ~rejected & ~rejected[self.parents]
        return self.try_adjusting(kept) if kept[self.independent].sum() > self.size / 2 else None
