"""How alike the values at two places are, by their distance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array


@dataclass(frozen=True)
class Covariance:
    """Matérn's function of `smoothness` 1/2, 3/2 or 5/2, with a `length` in metres."""

    smoothness: float
    length: float

    def __call__(self, distances: Array) -> Array:
        t = distances * ((2 * self.smoothness) ** 0.5 / self.length)
        if self.smoothness < 1:
            return np.exp(-t)
        if self.smoothness < 2:
            return (1 + t) * np.exp(-t)
        return (1 + t + t * t / 3) * np.exp(-t)


def distances(first: Array, second: Array) -> Array:
    a, b = first - second[0], second - second[0]
    squares = np.sum(a * a, axis=1)[:, None] + np.sum(b * b, axis=1) - 2 * a @ b.T
    return np.sqrt(np.maximum(squares, 0))
