"""The result of data snooping, and the significance level of its tests."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ..least_squares import Adjustment
from ..reliability import OutlierTests
from ..stochastic_model import StochasticModel

OVERALL_ALPHA = 0.05  # the significance level of all the tests of an adjustment together

CLEAR_FAILURE = 4  # a `test_ratio` that neither chance nor a somewhat small sigma explains


def alpha_per_test(tests: int) -> float:
    """The significance level of each of so many tests (Šidák 1967)."""
    return 1 - (1 - OVERALL_ALPHA) ** (1 / tests)


class Suspect(NamedTuple):
    """A group that may be the outlier, with its test against the adjustment that leaves it out."""

    group: int
    statistic: float
    critical: float


@dataclass(frozen=True, eq=False)
class DataSnooping:
    """The adjustment without the outliers, and the test of every group against it.

    Of each tuple of `inseparable` groups, one holds an outlier. The first is left out of this adjustment, so
    that the other groups can be tested, but the caller should name them all and reject none.
    """

    adjustment: Adjustment
    stochastic_model: StochasticModel
    tests: tuple[OutlierTests, ...]  # one for each set
    alpha: float  # of each test
    inseparable: tuple[tuple[Suspect, ...], ...] = ()

    @cached_property
    def used(self) -> Array:
        """Whether each group is in the adjustment."""
        return np.concatenate([test.used for test in self.tests])

    @cached_property
    def is_inseparable(self) -> Array:
        """Whether each group is among the `inseparable`."""
        return np.isin(np.arange(len(self.used)), [each.group for each in self._suspects])

    def suspect(self, group: int) -> Suspect:
        """A group with its test."""
        return Suspect(group, float(self.statistic[group]), float(self.critical[group]))

    @property
    def _suspects(self) -> list[Suspect]:
        return [suspect for suspects in self.inseparable for suspect in suspects]

    @cached_property
    def statistic(self) -> Array:
        """Each group's test statistic. NaN if it is not tested."""
        values = np.concatenate([test.statistic for test in self.tests])
        for suspect in self._suspects:
            values[suspect.group] = suspect.statistic
        return values

    @cached_property
    def critical(self) -> Array:
        """Each group's critical value. NaN if it is not tested."""
        values = np.concatenate([test.critical(self.alpha) for test in self.tests])
        for suspect in self._suspects:
            values[suspect.group] = suspect.critical
        return values

    @cached_property
    def test_ratio(self) -> Array:
        """The statistic over its critical value: above 1 for a group that fails, and 0 if not tested."""
        return np.nan_to_num(self.statistic / self.critical)
