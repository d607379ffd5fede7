"""Least-squares collocation of plan residuals, tuned by leave-one-out cross-validation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, portion
from . import MOST_POINTS
from .covariance import Covariance, distances

FEWEST_POINTS = 5
_TUNING_POINTS = 600
_NOISE_RATIOS = np.logspace(-9, 2, 34)
_BLOCK = 200


@dataclass(frozen=True, eq=False)
class Collocation:
    """Places are Cartesian, in metres, shaped (points, 3). Values are shaped (points, components).

    Variances are relative to that of the signal, unless they are said to be in square metres.
    """

    places: Array
    covariance: Covariance
    noise_ratio: float  # of a usual point
    cofactor_root: Array  # the inverse of the Cholesky factor of the values' covariance matrix
    coefficients: Array

    @classmethod
    def fit(cls, places: Array, values: Array, variances: Array, progress: Progress) -> Collocation:
        """`variances` of the points' noise are relative: its level is tuned with the covariance."""
        check_size(len(places))
        noise = variances / np.median(variances)
        covariance, ratio = tune(places, values, noise, portion(progress, 0, 0.6))
        return cls.tuned(places, values, noise, covariance, ratio, portion(progress, 0.6, 1))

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
        """`noise` is each point's variance over that of a usual point."""
        cofactor_root = _inverse_root(places, covariance, ratio * noise, progress)
        return cls(places, covariance, ratio, cofactor_root, cofactor_root.T @ (cofactor_root @ values))

    @cached_property
    def weights(self) -> Array:
        """The inverse of the variance of each `left_out`."""
        return np.einsum("ij,ij->j", self.cofactor_root, self.cofactor_root)

    @property
    def left_out(self) -> Array:
        """Each value less its prediction from the others."""
        return self.coefficients / self.weights[:, None]

    @property
    def signal_variance(self) -> float:
        """In square metres: that for which the leave-one-out errors have the size that is predicted."""
        return float(np.mean(self.coefficients**2 / self.weights[:, None]))

    def predict(self, places: Array) -> Array:
        return np.concatenate([block @ self.coefficients for block in self._covariances(places)])

    def unexplained(self, places: Array) -> Array:
        """The variance of the error of `predict`: near 0 at a good point, and 1 far from all."""
        explained = [
            np.sum((block @ self.cofactor_root.T) ** 2, axis=1) for block in self._covariances(places)
        ]
        return np.maximum(1 - np.concatenate(explained), 0)

    def _covariances(self, places: Array) -> Iterator[Array]:
        for first in range(0, max(len(places), 1), _BLOCK):
            yield self.covariance(distances(places[first : first + _BLOCK], self.places))


def check_size(points: int) -> None:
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
    """One eigendecomposition for each covariance gives the leave-one-out errors of every noise level."""
    # A patch keeps the network's density, which a random sample would lose.
    middle = np.median(places, axis=0, keepdims=True)
    patch = np.argsort(distances(places, middle)[:, 0])[:_TUNING_POINTS]
    table = distances(places[patch], places[patch])
    scale = noise[patch, None] ** -0.5
    candidates = list(product((0.5, 1.5, 2.5), table.max() * 2.0 ** np.arange(-6, 2)))
    trials = []
    for done, (smoothness, length) in enumerate(candidates):
        progress(done / len(candidates))
        covariance = Covariance(smoothness, float(length))
        eigenvalues, vectors = np.linalg.eigh(scale * covariance(table) * scale.T)
        projected = vectors.T @ (scale * values[patch])
        squares = vectors**2
        for ratio in _NOISE_RATIOS:
            inverse = 1 / (np.maximum(eigenvalues, 0) + ratio)[:, None]
            errors = vectors @ (inverse * projected) / (squares @ inverse)
            trials.append((np.sum(errors**2), covariance, float(ratio)))
    return min(trials, key=lambda trial: trial[0])[1:]


def _inverse_root(places: Array, covariance: Covariance, noise: Array, progress: Progress) -> Array:
    """The inverse of the Cholesky factor, grown a block at a time so that it can be cancelled."""
    cofactor_root = np.zeros((len(places), len(places)))
    for first in range(0, len(places), _BLOCK):
        progress((first / len(places)) ** 3)
        block = slice(first, first + _BLOCK)
        rows = covariance(distances(places[block], places[: block.stop]))
        known = cofactor_root[:first, :first]
        coupling = rows[:, :first] @ known.T
        corner = rows[:, first:] + np.diag(noise[block]) - coupling @ coupling.T
        cofactor_root[block, block] = np.linalg.inv(np.linalg.cholesky(corner))
        cofactor_root[block, :first] = -cofactor_root[block, block] @ (coupling @ known)
    return cofactor_root
