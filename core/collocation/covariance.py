"""The covariance function of a signal, and the distances that it takes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array


@dataclass(frozen=True)
class Covariance:
    """Matérn's correlation function, of `smoothness` ν and correlation `length` ℓ in metres.

    With t = √(2ν)·distance / ℓ (Rasmussen and Williams 2006, chapter 4):

        ν = 1/2   exp(−t)
        ν = 3/2   (1 + t)·exp(−t)
        ν = 5/2   (1 + t + t²/3)·exp(−t)
    """

    smoothness: float
    length: float

    @property
    def is_valid(self) -> bool:
        """Whether ν is one of the three above, and ℓ is positive."""
        return self.smoothness in (0.5, 1.5, 2.5) and self.length > 0

    def __call__(self, distances: Array) -> Array:
        t = distances * ((2 * self.smoothness) ** 0.5 / self.length)
        if self.smoothness < 1:
            return np.exp(-t)
        if self.smoothness < 2:
            return (1 + t) * np.exp(-t)
        return (1 + t + t * t / 3) * np.exp(-t)


def distances(first: Array, second: Array) -> Array:
    """The distance from each row of `first` to each row of `second`, shaped (first, second)."""
    a, b = first - second[0], second - second[0]
    squares = np.sum(a * a, axis=1)[:, None] + np.sum(b * b, axis=1) - 2 * a @ b.T
    return np.sqrt(np.maximum(squares, 0))


def central_patch(places: Array, count: int) -> Array:
    """The rows of the `count` places nearest to the median. Unlike a random sample, it keeps the density."""
    return np.argsort(distances(places, np.median(places, axis=0, keepdims=True))[:, 0])[:count]
