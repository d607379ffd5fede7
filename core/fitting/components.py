"""The parts of a point that are weighed and tested on their own."""

from __future__ import annotations

import math
from enum import Enum

import numpy as np

from ..arrays import Array
from ..messages import length, tr


class Component(Enum):
    """Each is a run of the axes east, north and up."""

    PLAN = (0, 2)
    HEIGHT = (2, 3)
    POINT = (0, 3)

    @property
    def axes(self) -> slice:
        return slice(*self.value)

    def groups(self, points: int) -> Array:
        """The numbers of this component's rows in an adjustment of so many points, shaped (points, axes)."""
        return 3 * np.arange(points)[:, None] + np.arange(*self.value)

    def of(self, flags: Array) -> Array:
        """The points that have a flag, or a weight, on any axis of this part."""
        return np.any(flags[:, self.axes], axis=1)

    def size(self, vectors: Array) -> Array:
        """The length of this part of each row."""
        return np.linalg.norm(vectors[:, self.axes], axis=1)


def by_component(sizes: dict[Component, float]) -> str:
    """Such as "20 mm in plan and 50 mm in height". What is not known is left out."""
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
