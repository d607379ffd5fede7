"""The parts of a point that are weighed and tested on their own."""

from __future__ import annotations

from enum import Enum

import numpy as np

from ..arrays import Array


class Part(Enum):
    """Each is a run of the axes east, north and up."""

    PLAN = (0, 2)
    HEIGHT = (2, 3)
    POINT = (0, 3)

    @property
    def axes(self) -> slice:
        return slice(*self.value)

    def of(self, flags: Array) -> Array:
        """The points that have a flag, or a weight, on any axis of this part."""
        return np.any(flags[:, self.axes], axis=1)

    def size(self, vectors: Array) -> Array:
        """The length of this part of each row."""
        return np.linalg.norm(vectors[:, self.axes], axis=1)
