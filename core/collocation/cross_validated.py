"""Least-squares collocation of plan residuals, tuned by leave-one-out cross-validation.

The values l are a signal of covariance C, plus uncorrelated noise of covariance D. With K = (C + D)⁻¹, and c
the covariances of a new place with the points (Moritz 1980):

    prediction                       cᵀ·K·l
    variance of its error            1 − cᵀ·K·c
    leave-one-out error of point i   (K·l)ᵢ / Kᵢᵢ, of variance 1 / Kᵢᵢ

The last is in Rasmussen and Williams (2006), chapter 5. Variances are relative to that of the signal, unless
they are said to be in square metres.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress
from . import MOST_POINTS
from .covariance import Covariance, central_patch, distances

FEWEST_POINTS = 5
_TUNING_POINTS = 600  # tuning takes 24 eigendecompositions of this size
_NOISE_RATIOS = np.logspace(-9, 2, 34)
_BLOCK = 200  # rows of a covariance matrix that are formed at once


@dataclass(frozen=True, eq=False)
class Collocation:
    """A collocation of `values`, shaped (points, components), at Cartesian `places` in metres."""

    places: Array
    covariance: Covariance
    noise_ratio: float  # the variance of the median point's noise, over that of the signal
    inverse_factor: Array  # the inverse of the Cholesky factor of the values' covariance matrix
    coefficients: Array  # (C + D)⁻¹·l

    @classmethod
    def tuned(
        cls,
        places: Array,
        values: Array,
        noise: Array,
        covariance: Covariance,
        ratio: float,
        progress: Progress,
    ) -> Collocation:
        """Solve for a covariance and a noise `ratio`. `noise` is each point's variance over the median."""
        inverse_factor = _inverse_cholesky(places, covariance, ratio * noise, progress)
        return cls(places, covariance, ratio, inverse_factor, inverse_factor.T @ (inverse_factor @ values))

    @cached_property
    def weights(self) -> Array:
        """Kᵢᵢ, the inverse of the variance of each `left_out`."""
        return np.einsum("ij,ij->j", self.inverse_factor, self.inverse_factor)

    @property
    def left_out(self) -> Array:
        """The leave-one-out errors: each value less its prediction from the others."""
        return self.coefficients / self.weights[:, None]

    @property
    def signal_variance(self) -> float:
        """The signal's variance in m², such that the leave-one-out errors have their predicted size."""
        return float(np.mean(self.coefficients**2 / self.weights[:, None]))

    def predict(self, places: Array) -> Array:
        """The signal at these places, shaped (places, components)."""
        return np.concatenate([block @ self.coefficients for block in self._covariances(places)])

    def prediction_factors(self, places: Array) -> Array:
        """cᵀ·K, the factor of each value in the signal at these places, shaped (places, points)."""
        inverse = self.inverse_factor
        return np.concatenate([block @ inverse.T @ inverse for block in self._covariances(places)])

    def prediction_variance(self, places: Array) -> Array:
        """The variance of the error of `predict`: near 0 at a good point, and 1 far from all."""
        explained = [
            np.sum((block @ self.inverse_factor.T) ** 2, axis=1) for block in self._covariances(places)
        ]
        return np.maximum(1 - np.concatenate(explained), 0)

    def _covariances(self, places: Array) -> Iterator[Array]:
        for first in range(0, max(len(places), 1), _BLOCK):
            yield self.covariance(distances(places[first : first + _BLOCK], self.places))


def check_size(points: int) -> None:
    """Raise if a grid cannot be made from so many control points."""
    if points > MOST_POINTS:
        raise CanevasError(
            tr(
                "A grid takes at most {limit} control points, and this fit has {count}. "
                "Thin them out, or make some of them check points.",
                limit=MOST_POINTS,
                count=points,
            )
        )
    if points < FEWEST_POINTS:
        raise CanevasError(
            tr("Too few points: a grid needs at least {limit} control points.", limit=FEWEST_POINTS)
        )


def tune(places: Array, values: Array, noise: Array, progress: Progress) -> tuple[Covariance, float]:
    """The covariance and the noise ratio with the least sum of squared leave-one-out errors.

    One eigendecomposition for each covariance gives those errors for every noise ratio.
    """
    patch = central_patch(places, _TUNING_POINTS)
    separations = distances(places[patch], places[patch])
    scale = noise[patch, None] ** -0.5
    candidates = list(product((0.5, 1.5, 2.5), separations.max() * 2.0 ** np.arange(-6, 2)))
    trials = []
    for done, (smoothness, length) in enumerate(candidates):
        progress(done / len(candidates))
        covariance = Covariance(smoothness, float(length))
        eigenvalues, vectors = np.linalg.eigh(scale * covariance(separations) * scale.T)
        projected = vectors.T @ (scale * values[patch])
        squares = vectors**2
        for ratio in _NOISE_RATIOS:
            inverse = 1 / (np.maximum(eigenvalues, 0) + ratio)[:, None]
            errors = vectors @ (inverse * projected) / (squares @ inverse)
            trials.append((np.sum(errors**2), covariance, float(ratio)))
    return min(trials, key=lambda trial: trial[0])[1:]


def _inverse_cholesky(places: Array, covariance: Covariance, noise: Array, progress: Progress) -> Array:
    """The inverse of the Cholesky factor, grown a block at a time so that it can be cancelled."""
    inverse_factor = np.zeros((len(places), len(places)))
    for first in range(0, len(places), _BLOCK):
        progress((first / len(places)) ** 3)
        block = slice(first, first + _BLOCK)
        rows = covariance(distances(places[block], places[: block.stop]))
        earlier = inverse_factor[:first, :first]
        coupling = rows[:, :first] @ earlier.T
        corner = rows[:, first:] + np.diag(noise[block]) - coupling @ coupling.T
        inverse_factor[block, block] = np.linalg.inv(np.linalg.cholesky(corner))
        inverse_factor[block, :first] = -inverse_factor[block, block] @ (coupling @ earlier)
    return inverse_factor
