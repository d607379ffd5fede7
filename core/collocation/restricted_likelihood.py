"""Collocation as an adjustment, in which a smooth signal is a set of unknowns with a prior.

The model is l = A·x + s + noise, with a trend A·x and a signal s of covariance σ²·C (Moritz 1980). At a place
p, s = Σ aₖ·C(p, knot k). With L·Lᵀ the covariance of the knots, the unknowns Lᵀ·a / σ are uncorrelated and of
variance 1 a priori. So the solver's residuals and tests hold as they do for any other model.

The covariance is that of greatest restricted likelihood (Patterson and Thompson 1971). Tuning on
leave-one-out errors would make them look too small, and they are needed to choose among models and to test
the points.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ..adjustment.distributions import f_critical
from ..adjustment.stochastic_model import LEAST_SIGMA
from ..arrays import Array
from ..progress import Progress
from .covariance import Covariance, central_patch, distances

MOST_KNOTS = 800  # each is an unknown of the adjustment
_TUNING_POINTS = 400  # tuning takes 24 eigendecompositions of this size
# At 1/2 the surface would have a cusp at each point, which no geoid has and no grid can hold.
_SMOOTHNESSES = (1.5, 2.5)
_LENGTHS = 2.0 ** np.linspace(-5, 2, 12)  # over the size of the area
_NOISE_RATIOS = np.logspace(-8, 2, 101)  # the variance of the noise over that of the signal
_NEGLIGIBLE_VARIANCE = 1e-11  # of the signal's variance: a place so well known needs no knot


class Tuning(NamedTuple):
    """The estimated covariance of a signal: its correlation function and its variance."""

    covariance: Covariance
    variance: float  # of the signal, for a σ0 of 1


@dataclass(frozen=True, eq=False)
class Signal:
    """A signal as unknowns, one for each knot, which are uncorrelated and of variance 1 a priori."""

    knots: Array
    to_unknowns: Array  # the matrix from the knots' coefficients to the unknowns
    to_coefficients: Array  # its inverse
    covariances: Array  # of every point with the knots

    @classmethod
    def at(cls, places: Array, candidates: Array, tuning: Tuning) -> Signal:
        """The signal at `places`, with its knots chosen among the `candidates`.

        It equals the full collocation, unless that needs more than `MOST_KNOTS`.
        """
        knots, factor = _pivoted_cholesky(places[candidates], tuning.covariance)
        to_unknowns = factor.T / tuning.variance**0.5
        covariances = tuning.covariance(distances(places, knots))
        return cls(knots, to_unknowns, np.linalg.inv(to_unknowns), covariances)


def tune(
    places: Array, values: Array, weights: Array, trend: Array, stated: bool, progress: Progress
) -> Tuning:
    """The covariance of greatest restricted likelihood, among a fixed list of candidates.

    `trend` is the design matrix of the trend. If the weights are `stated`, as 1 / σ², they fix the noise,
    unless a likelihood-ratio test at 5 % shows that it is greater.
    """
    size = 2 * float(np.linalg.norm(places - places.mean(axis=0), axis=1).max())
    patch = central_patch(places, _TUNING_POINTS)
    median_weight = float(np.median(weights))
    scale = np.sqrt(weights[patch] / median_weight)[:, None]
    # Combinations of the points in which the trend cancels, and whose noise is that of the median point.
    contrasts = scale * np.linalg.svd(scale * trend[patch])[0][:, trend.shape[1] :]
    separations = distances(places[patch], places[patch])

    candidates = [
        Covariance(smoothness, size * length)
        for smoothness, length in product(_SMOOTHNESSES, _LENGTHS.tolist())
    ]
    trials = []
    for done, covariance in enumerate(candidates):
        progress(done / len(candidates))
        eigenvalues, vectors = np.linalg.eigh(contrasts.T @ covariance(separations) @ contrasts)
        trials.append(_deviances(eigenvalues, values[patch] @ contrasts @ vectors, 1 / median_weight))
    free, fixed, noise = np.stack(trials, axis=1)

    best = free.argmin()
    if stated:
        understated = noise.flat[best] > 1 / median_weight and fixed.min() - free.min() > f_critical(0.05, 1)
        best = best if understated else fixed.argmin()
    row, column = divmod(int(best), len(_NOISE_RATIOS))
    return Tuning(candidates[row], 1 / (median_weight * float(_NOISE_RATIOS[column])))


def _deviances(eigenvalues: Array, values: Array, stated_noise: float) -> Array:
    """Three rows by noise ratio: −2 ln L with the noise estimated, with it as stated, and the estimate."""
    variances = 1 + np.maximum(eigenvalues, 0)[:, None] / _NOISE_RATIOS  # in units of the noise
    squares = values**2 @ (1 / variances)
    noise = np.maximum(squares / len(values), LEAST_SIGMA**2)
    # Few points cannot tell a little noise from none. This weak prior keeps the estimate above 0.
    penalty = -np.log(np.mean(1 / variances, axis=0))

    def deviance(level: Array | float) -> Array:
        return squares / level + np.log(variances * level).sum(axis=0) + penalty

    return np.array([deviance(noise), deviance(stated_noise), noise])


def _pivoted_cholesky(places: Array, covariance: Covariance) -> tuple[Array, Array]:
    """The knots, each taken where most variance remains, and the Cholesky factor of their covariance."""
    factor = np.zeros((len(places), min(len(places), MOST_KNOTS)))
    remaining = np.ones(len(places))
    chosen: list[int] = []
    for column in range(factor.shape[1]):
        row = int(remaining.argmax())
        if remaining[row] < _NEGLIGIBLE_VARIANCE:
            break
        chosen.append(row)
        with_knot = covariance(distances(places, places[[row]]))[:, 0]
        factor[:, column] = (with_knot - factor[:, :column] @ factor[row, :column]) / remaining[row] ** 0.5
        remaining -= factor[:, column] ** 2
    return places[chosen], np.tril(factor[chosen, : len(chosen)])
