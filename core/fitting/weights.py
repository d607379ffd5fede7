"""The stochastic model of paired points: their sigmas in plan and in height, given or estimated."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..adjustment.stochastic_model import ObservationSet, StochasticModel
from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from .components import Component


@dataclass(frozen=True, eq=False)
class PointStochasticModel(StochasticModel):
    """A stochastic model with a set for each component that is tested apart, and a group for each point."""

    components: tuple[Component, ...] = ()  # that of each set: one component, or plan and then height

    @classmethod
    def of(
        cls, observed: Array, sigma: ArrayLike | None, sigma_up: ArrayLike | None, separate: bool
    ) -> PointStochasticModel:
        """From the options of `engine.adjust`. Either sigma serves for the other when that is missing."""
        count = len(observed)
        has_plan, has_height = Component.PLAN.of(observed).any(), Component.HEIGHT.of(observed).any()
        if not has_height:
            sigma_up = None
        in_plan = _weights(sigma_up if sigma is None else sigma, count)
        in_height = in_plan if sigma_up is None else _weights(sigma_up, count)
        weights = (np.column_stack([in_plan, in_plan, in_height]) * observed).ravel()

        if has_plan and has_height and (separate or sigma_up is not None):
            plan = ObservationSet(Component.PLAN.groups(count), a_priori=sigma is not None)
            height = ObservationSet(Component.HEIGHT.groups(count), a_priori=sigma_up is not None)
            estimated = next((each for each in (height, plan) if not each.a_priori), None)
            return cls(weights, (plan, height), estimated, False, (Component.PLAN, Component.HEIGHT))

        whole = Component.POINT
        if not (has_plan and has_height):
            whole = Component.PLAN if has_plan else Component.HEIGHT
        points = ObservationSet(whole.groups(count), a_priori=sigma is not None or sigma_up is not None)
        return cls(weights, (points,), None, False, (whole,))

    @property
    def point_weights(self) -> Array:
        """The weights, shaped (points, 3)."""
        return self.weights.reshape(-1, 3)

    @property
    def stated(self) -> set[Component]:
        """The components that were given a sigma a priori."""
        return {component for component, each in zip(self.components, self.sets) if each.a_priori}


def _weights(sigma: ArrayLike | None, count: int) -> Array:
    if sigma is None:
        return np.ones(count)
    deviations = np.broadcast_to(np.asarray(sigma, dtype=float), count)
    if not ((deviations > 1e-12) & (deviations < 1e12)).all():
        raise CanevasError(tr("Each standard deviation must be a positive number of metres."))
    return deviations**-2
