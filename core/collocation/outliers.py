"""The search for outliers in a collocation: each point against what its neighbours predict for it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..adjustment.data_snooping import alpha_per_test
from ..adjustment.distributions import f_critical
from ..arrays import Array
from ..progress import Progress, portion
from .covariance import Covariance
from .cross_validated import FEWEST_POINTS, Collocation, check_size, tune

_MOST_TUNINGS = 3
_FINEST_ERROR = 0.002  # metres; no prediction is taken to be better, or exact data would fail at its edges
_GROSS = 3  # times the limit: such a blunder spoils the tuning
_MOST_FAILURES = 0.2  # of the points


@dataclass(frozen=True, eq=False)
class Screened:
    """Arrays have one row a point. Only control and check points are tested."""

    collocation: Collocation  # of the `used` points
    used: Array
    outliers: Array
    statistic: Array


def screened_collocation(
    places: Array,
    values: Array,
    variances: Array,
    control: Array,
    check: Array,
    reject: bool,
    progress: Progress,
) -> Screened:
    """As `Collocation.fit`, on the `control` points, less the outliers if it is to `reject` them."""
    check_size(int(control.sum()))
    points = _Points(places, values, variances / np.median(variances[control]))
    alpha = alpha_per_test(int((control | check).sum()))

    inliers = control
    for done in range(_MOST_TUNINGS):
        stage = portion(progress, 0.8 * (1 - 0.3**done), 0.8 * (1 - 0.3 ** (done + 1)))
        covariance, ratio = tune(
            places[inliers], values[inliers], points.noise[inliers], portion(stage, 0, 0.6)
        )
        trial = points.collocation(control, covariance, ratio, portion(stage, 0.6, 0.9))
        if not done:
            with_all = trial
        excess = np.zeros(len(control))
        excess[control] = _failures(trial, alpha, portion(stage, 0.9, 1))
        was_spoilt = (excess[inliers] > _GROSS).any()
        inliers = control & (excess == 0)
        if not was_spoilt:
            break

    best = (
        trial
        if (inliers == control).all()
        else points.collocation(inliers, covariance, ratio, portion(progress, 0.8, 0.9))
    )
    limit = _limit(alpha, best.coefficients.shape)
    cleared = control & ~inliers & (points.statistics(best, inliers) <= limit)
    if cleared.any():  # a gross blunder can make a sound neighbour fail first
        inliers = inliers | cleared
        best = points.collocation(inliers, covariance, ratio, portion(progress, 0.9, 1))
    statistic = np.where(control | check, points.statistics(best, inliers), np.nan)
    outliers = (control & ~inliers) | (check & (np.nan_to_num(statistic) > limit))
    if reject:
        return Screened(best, inliers, outliers, statistic)
    return Screened(with_all, control, outliers, statistic)


@dataclass(frozen=True, eq=False)
class _Points:
    places: Array
    values: Array
    noise: Array

    def collocation(
        self, used: Array, covariance: Covariance, ratio: float, progress: Progress
    ) -> Collocation:
        return Collocation.tuned(
            self.places[used], self.values[used], self.noise[used], covariance, ratio, progress
        )

    def statistics(self, model: Collocation, used: Array) -> Array:
        """The mean square of each point's error of prediction, over its variance."""
        errors = np.empty(self.values.shape)
        variances = np.empty(len(used))
        errors[used] = model.left_out
        variances[used] = 1 / model.weights
        errors[~used] = self.values[~used] - model.predict(self.places[~used])
        variances[~used] = model.unexplained(self.places[~used]) + model.noise_ratio * self.noise[~used]
        return np.mean(errors**2, axis=1) / np.maximum(variances * model.signal_variance, _FINEST_ERROR**2)


def _limit(alpha: float, shape: tuple[int, ...]) -> float:
    """Neighbours share their errors of prediction, so these count half; and the tuning has used up three."""
    points, components = shape
    return f_critical(alpha, components, max(components * points / 2 - 3, 1))


def _failures(model: Collocation, alpha: float, progress: Progress) -> Array:
    """Sets the worst point aside as long as it fails. Gives how many times its limit, and 0 for the others.

    Without a point, the inverse of the covariance matrix loses one term of rank 1, so nothing is refitted.
    """
    count, components = model.coefficients.shape
    coefficients, weights = model.coefficients, model.weights
    excess = np.zeros(count)
    lost_terms = np.zeros((0, count))
    most = min(max(int(_MOST_FAILURES * count), 1), count - FEWEST_POINTS)
    for done in range(most):
        progress(done / most)
        rows = np.flatnonzero(excess == 0)
        squares = np.mean(coefficients[rows] ** 2, axis=1) / weights[rows]
        worst = rows[squares.argmax()]
        floor = _FINEST_ERROR**2 * weights[worst]

        column = model.cofactor_root[:, worst] @ model.cofactor_root - lost_terms[:, worst] @ lost_terms
        coefficients = coefficients - np.outer(column, coefficients[worst] / column[worst])
        weights = weights - column**2 / column[worst]
        lost_terms = np.vstack([lost_terms, column / np.sqrt(column[worst])])

        others = rows[rows != worst]
        variance = np.mean(coefficients[others] ** 2 / weights[others, None])
        ratio = squares.max() / max(variance, floor) / _limit(alpha, (len(others), components))
        if not ratio > 1:
            break
        excess[worst] = ratio
    return excess
