"""The components of a point that can be weighted and tested apart: plan and height."""

from __future__ import annotations

import math
from enum import Enum

import numpy as np

from ..arrays import Array
from ..messages import length, tr


class Component(Enum):
    """Plan, height or the whole point. The value is its range among the axes east, north and up."""

    PLAN = (0, 2)
    HEIGHT = (2, 3)
    POINT = (0, 3)

    @property
    def axes(self) -> slice:
        """This component's columns in an array shaped (points, 3)."""
        return slice(*self.value)

    def groups(self, points: int) -> Array:
        """The numbers of this component's rows in an adjustment of so many points, shaped (points, axes)."""
        return 3 * np.arange(points)[:, None] + np.arange(*self.value)

    def of(self, flags: Array) -> Array:
        """Whether each point has a flag, or a weight, on any axis of this component."""
        return np.any(flags[:, self.axes], axis=1)

    def size(self, vectors: Array) -> Array:
        """The length of this component of each vector, from an array shaped (points, 3)."""
        return np.linalg.norm(vectors[:, self.axes], axis=1)


def format_sizes(sizes: dict[Component, float]) -> str:
    """Sizes in metres as a text such as "20 mm in plan and 50 mm in height". NaN is left out."""
    known = {component: length(size) for component, size in sizes.items() if math.isfinite(size)}
    if len(known) == 2:
        return tr(
            "{plan} in plan and {height} in height",
            plan=known[Component.PLAN],
            height=known[Component.HEIGHT],
        )
    if Component.HEIGHT in known:
        return tr("{height} in height", height=known[Component.HEIGHT])
    return tr("{plan} in plan", plan=known[Component.PLAN]) if known else ""
