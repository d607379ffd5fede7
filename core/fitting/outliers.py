"""Data snooping on paired points. `adjustment.reliability` has the test, `adjustment.data_snooping` its α.

A point is tested as a whole, or in plan and in height apart. A bad height then costs the point its height
only. A bad position costs it both, since it may be another mark altogether.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np

from ..adjustment.data_snooping import DataSnooping, snoop
from ..adjustment.reliability import OutlierTests
from ..adjustment.separability import merged
from ..arrays import Array
from ..progress import Progress
from .components import Component
from .model import Model
from .solution import Solution, solve_despite_blunders
from .weights import PointStochasticModel

_GROSS_RESIDUAL = 0.02  # of the area's radius: such a blunder rotates the fit too far for linearised tests


@dataclass(frozen=True, eq=False)
class PointSnooping:
    """The fit of the inliers, and the test of every point against it. Arrays have one entry a point."""

    of_groups: DataSnooping

    @property
    def solution(self) -> Solution:
        """The fit without the outliers."""
        return Solution(self.of_groups.adjustment)

    @property
    def stochastic_model(self) -> PointStochasticModel:
        """The weights, with any variance component as the inliers give it."""
        return cast(PointStochasticModel, self.of_groups.stochastic_model)

    @property
    def inliers(self) -> Array:
        """Whether the point is in `solution`, with or without its height."""
        return self.of_groups.tests[0].used

    @property
    def is_tested(self) -> Array:
        """Whether the point was tested, as a whole or in plan."""
        return np.isfinite(self.of_groups.tests[0].statistic)

    @property
    def fails(self) -> Array:
        """Whether the point fails as a whole or in plan, and not merely in a height that is tested apart."""
        return self._by_component((self.of_groups.test_ratio > 1) | self.of_groups.is_inseparable)[0]

    @property
    def inseparable(self) -> list[tuple[int, ...]]:
        """The rows of points among which one is an outlier, and whose tests cannot be told apart."""
        count = len(self.inliers)
        return merged([each.group % count for each in suspects] for suspects in self.of_groups.inseparable)

    @property
    def retained(self) -> Array:
        """Flags shaped (points, 3) on what rejection leaves in the fit: inliers and inseparable points."""
        inseparable = self._by_component(self.of_groups.is_inseparable)
        retained = self.solution.weights > 0
        retained[inseparable.any(axis=0) & ~self.inliers] = True
        retained[inseparable[1:].any(axis=0), 2] = True
        return retained

    @property
    def test_ratio(self) -> Array:
        """The `statistic` over its `critical` value: above 1 for a point that fails, and 0 if not tested."""
        return self._of_worse_component(self.of_groups.test_ratio)

    @property
    def statistic(self) -> Array:
        """The test statistic of the point's worse component. NaN if it is not tested."""
        return self._of_worse_component(self.of_groups.statistic)

    @property
    def critical(self) -> Array:
        """The critical value of that statistic."""
        return self._of_worse_component(self.of_groups.critical)

    def least_redundancy(self, component: Component) -> Array:
        """The redundancy number of an observed component, in its weakest direction."""
        test, along = self._test_of(component)
        return test.least_redundancy(along)

    def minimal_detectable_bias(self, component: Component) -> Array:
        """The minimal detectable bias in plan or in height, in metres. NaN where that is not observed."""
        if not component.of(self.stochastic_model.point_weights).any():
            return np.full(len(self.inliers), np.nan)
        test, along = self._test_of(component)
        return test.minimal_detectable_bias(self.of_groups.alpha, along)

    def _test_of(self, component: Component) -> tuple[OutlierTests, slice]:
        """The test that covers an observed component, and the component's rows within its groups."""
        tested = self.stochastic_model.components
        if component in tested:
            return self.of_groups.tests[tested.index(component)], slice(None)
        return self.of_groups.tests[0], component.axes

    def _by_component(self, values: Array) -> Array:
        return values.reshape(len(self.of_groups.tests), -1)

    def _of_worse_component(self, values: Array) -> Array:
        worse = self._by_component(self.of_groups.test_ratio).argmax(axis=0)
        return np.choose(worse, self._by_component(values))


def snoop_points(
    model: Model,
    stochastic_model: PointStochasticModel,
    control: Array,
    tested: Array,
    swapped: Array,
    progress: Progress,
) -> PointSnooping:
    """Find the outliers among the `tested` points, which are the `control` and the check points.

    Points whose ids seem `swapped` are rejected at once.
    """
    sets = len(stochastic_model.sets)
    result = snoop(
        lambda weights, report: solve_despite_blunders(model, weights.reshape(-1, 3), report).adjustment,
        stochastic_model,
        adjusted=np.tile(control, sets),
        tested=np.tile(tested, sets),
        known_outliers=np.tile(swapped, sets),
        parents=np.tile(np.arange(len(control)), sets),  # a height is rejected with its point's position
        trust_sigmas=not model.has_signal,  # a signal's variance is estimated, whatever the noise's sigma
        gross_residual=_GROSS_RESIDUAL * model.radius,
        progress=progress,
    )
    return PointSnooping(result)
