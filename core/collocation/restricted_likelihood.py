"""Collocation as least squares: a smooth signal, as unknowns whose prior is known.

The covariance is that of greatest restricted likelihood. Tuned on leave-one-out errors, it would make those
same errors look smaller than they are, and they must choose among models and test the points.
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
from .covariance import Covariance, distances

MOST_KNOTS = 800
_TUNING_POINTS = 400
# At 1/2 the surface would have a cusp at each point, which no geoid has and no grid can hold.
_SMOOTHNESSES = (1.5, 2.5)
_LENGTHS = 2.0 ** np.linspace(-5, 2, 12)  # over the size of the area
_NOISE_RATIOS = np.logspace(-8, 2, 101)  # the variance of the noise over that of the signal
_EXPLAINED = 1e-11  # of the signal's variance: a place so well known needs no knot


class Tuning(NamedTuple):
    covariance: Covariance
    variance: float  # of the signal, for a σ0 of 1


@dataclass(frozen=True, eq=False)
class Signal:
    """Unknowns that are independent and of variance 1 a priori, one for each knot."""

    covariance: Covariance
    knots: Array
    cofactor_root: Array  # turns coefficients into unknowns
    inverse_root: Array
    covariances: Array  # of every point with the knots

    @classmethod
    def at(cls, places: Array, candidates: Array, tuning: Tuning) -> Signal:
        """It is collocation exactly, unless more than `MOST_KNOTS` of the `candidates` are needed."""
        knots, factor = _pivoted_cholesky(places[candidates], tuning.covariance)
        cofactor_root = factor.T / tuning.variance**0.5
        covariances = tuning.covariance(distances(places, knots))
        return cls(tuning.covariance, knots, cofactor_root, np.linalg.inv(cofactor_root), covariances)


def tune(
    places: Array, values: Array, weights: Array, trend: Array, stated: bool, progress: Progress
) -> Tuning:
    """`trend` is its design matrix. `stated` weights set the noise, unless the points show far more."""
    size = 2 * float(np.linalg.norm(places - places.mean(axis=0), axis=1).max())
    # A patch keeps the network's density, which a random sample would lose.
    middle = np.median(places, axis=0, keepdims=True)
    patch = np.argsort(distances(places, middle)[:, 0])[:_TUNING_POINTS]
    usual_weight = float(np.median(weights))
    scale = np.sqrt(weights[patch] / usual_weight)[:, None]
    # Combinations of the points in which the trend cancels, and whose noise is that of a usual point.
    contrasts = scale * np.linalg.svd(scale * trend[patch])[0][:, trend.shape[1] :]
    table = distances(places[patch], places[patch])

    candidates = [
        Covariance(smoothness, size * length)
        for smoothness, length in product(_SMOOTHNESSES, _LENGTHS.tolist())
    ]
    trials = []
    for done, covariance in enumerate(candidates):
        progress(done / len(candidates))
        eigenvalues, vectors = np.linalg.eigh(contrasts.T @ covariance(table) @ contrasts)
        trials.append(_deviances(eigenvalues, values[patch] @ contrasts @ vectors, 1 / usual_weight))
    free, fixed, noise = np.stack(trials, axis=1)

    best = free.argmin()
    if stated:
        understated = noise.flat[best] > 1 / usual_weight and fixed.min() - free.min() > f_critical(0.05, 1)
        best = best if understated else fixed.argmin()
    row, column = divmod(int(best), len(_NOISE_RATIOS))
    return Tuning(candidates[row], 1 / (usual_weight * float(_NOISE_RATIOS[column])))


def _deviances(eigenvalues: Array, values: Array, stated_noise: float) -> Array:
    """For each noise ratio: −2 ln L with the likeliest noise and with the stated one, then the former."""
    variances = 1 + np.maximum(eigenvalues, 0)[:, None] / _NOISE_RATIOS  # in units of the noise
    squares = values**2 @ (1 / variances)
    noise = np.maximum(squares / len(values), LEAST_SIGMA**2)
    # Few points cannot tell a little noise from none. This gentle prior keeps it off 0.
    penalty = -np.log(np.mean(1 / variances, axis=0))

    def deviance(level: Array | float) -> Array:
        return squares / level + np.log(variances * level).sum(axis=0) + penalty

    return np.array([deviance(noise), deviance(stated_noise), noise])


def _pivoted_cholesky(places: Array, covariance: Covariance) -> tuple[Array, Array]:
    """Knots, each where those before it explain least, and the lower factor of their covariance."""
    factor = np.zeros((len(places), min(len(places), MOST_KNOTS)))
    unexplained = np.ones(len(places))
    chosen: list[int] = []
    for column in range(factor.shape[1]):
        row = int(unexplained.argmax())
        if unexplained[row] < _EXPLAINED:
            break
        chosen.append(row)
        with_knot = covariance(distances(places, places[[row]]))[:, 0]
        factor[:, column] = (with_knot - factor[:, :column] @ factor[row, :column]) / unexplained[row] ** 0.5
        unexplained -= factor[:, column] ** 2
    return places[chosen], np.tril(factor[chosen, : len(chosen)])
