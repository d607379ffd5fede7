"""Data snooping in a collocation: each point is tested against its prediction from the others.

The statistic is the mean square of the q components of that error, over their variance. For n points it is
compared with F(q, q·n/2 − 3), at the α of `adjustment.data_snooping`. The second degree of freedom is
approximate: neighbours share their errors, which therefore count half, and the tuning has used up three.

Two neighbours far from the other points check only each other. `adjustment.separability` then names both.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..adjustment.data_snooping import alpha_per_test
from ..adjustment.distributions import f_critical
from ..adjustment.separability import are_inseparable, log_likelihood_ratio, merged
from ..arrays import Array
from ..progress import Progress, portion
from .cross_validated import FEWEST_POINTS, Collocation, check_size, tune

_MOST_TUNINGS = 3
_LEAST_ERROR = 0.002  # metres; no prediction is taken to be better, or exact data would fail at its edges
_GROSS = 3  # times the critical value: such a blunder spoils the tuning
_MOST_FAILURES = 0.2  # of the points


@dataclass(frozen=True, eq=False)
class SnoopedCollocation:
    """A collocation with the results of its outlier test. Arrays have one entry a point.

    Only control and check points are tested.
    """

    collocation: Collocation  # of the `used` points
    used: Array
    outliers: Array
    statistic: Array
    inseparable: list[tuple[int, ...]]  # rows among which one is an outlier; all count as such, and are used


def snoop_collocation(
    places: Array,
    values: Array,
    variances: Array,
    control: Array,
    check: Array,
    reject: bool,
    progress: Progress,
) -> SnoopedCollocation:
    """Fit a collocation to the `control` points, and test these and the `check` points.

    The covariance is tuned again without any gross blunder. Outliers stay in the fit unless `reject` is set.
    """
    check_size(int(control.sum()))
    noise = variances / np.median(variances[control])
    alpha = alpha_per_test(int((control | check).sum()))

    def solve(used: Array, progress: Progress) -> Collocation:
        """The collocation of these points, with the latest `tuning`."""
        return Collocation.tuned(places[used], values[used], noise[used], *tuning, progress)

    inliers = control
    for done in range(_MOST_TUNINGS):
        stage = portion(progress, 0.8 * (1 - 0.3**done), 0.8 * (1 - 0.3 ** (done + 1)))
        tuning = tune(places[inliers], values[inliers], noise[inliers], portion(stage, 0, 0.6))
        trial = solve(control, portion(stage, 0.6, 0.9))
        if not done:
            with_all = trial
        test_ratio = np.zeros(len(control))
        test_ratio[control] = _reject_failures(trial, alpha, portion(stage, 0.9, 1))
        had_gross_blunder = (test_ratio[inliers] > _GROSS).any()
        inliers = control & (test_ratio == 0)
        if not had_gross_blunder:
            break

    best = trial if (inliers == control).all() else solve(inliers, portion(progress, 0.8, 0.9))
    critical = _critical_value(alpha, best.coefficients.shape)
    readmitted = control & ~inliers & (_statistics(best, inliers, places, values, noise) <= critical)
    if readmitted.any():  # a gross blunder can make a good neighbour fail first
        inliers = inliers | readmitted
        best = solve(inliers, portion(progress, 0.9, 1))
    statistic = np.where(control | check, _statistics(best, inliers, places, values, noise), np.nan)
    outliers = (control & ~inliers) | (check & (np.nan_to_num(statistic) > critical))
    inseparable = []
    for outlier, others, statistics in _inseparable(best, inliers, control & ~inliers, places, values, noise):
        inseparable.append([outlier, *others.tolist()])
        outliers[others], statistic[others] = True, statistics
    used = (
        inliers | np.isin(np.arange(len(control)), [rows[0] for rows in inseparable]) if reject else control
    )
    if (used == control).all():
        best = with_all
    elif inseparable:
        best = solve(used, portion(progress, 1, 1))
    return SnoopedCollocation(best, used, outliers, statistic, merged(inseparable))


def _inseparable(
    model: Collocation, used: Array, outliers: Array, places: Array, values: Array, noise: Array
) -> Iterator[tuple[int, Array, Array]]:
    """Each outlier that is inseparable from `used` points, with their rows and their test statistics.

    Let e be its error of prediction, s the variance of e, and λ the points' factors in that prediction.
    Putting it back changes each (K·l)ⱼ by −λⱼ·e / s, and each Kⱼⱼ by λⱼ² / s.
    """
    rows, components = np.flatnonzero(outliers), values.shape[1]
    if not rows.size:
        return
    errors = values[rows] - model.predict(places[rows])
    variances = model.prediction_variance(places[rows]) + model.noise_ratio * noise[rows]
    redundancy = _redundancy(model.coefficients.shape)
    for row, error, variance, factors in zip(rows, errors, variances, model.prediction_factors(places[rows])):
        weights = model.weights + factors**2 / variance
        falls = np.sum((model.coefficients - np.outer(factors, error) / variance) ** 2, axis=1) / weights
        signal_variance = max(model.signal_variance, _LEAST_ERROR**2 / variance)
        log_ratio = log_likelihood_ratio(error @ error / variance - falls, signal_variance, redundancy)
        others = are_inseparable(np.abs(factors) / np.sqrt(variance * weights), log_ratio)
        if others.any():
            yield int(row), np.flatnonzero(used)[others], falls[others] / (components * signal_variance)


def _statistics(model: Collocation, used: Array, places: Array, values: Array, noise: Array) -> Array:
    """Each point's test statistic against the `model` of the `used` points. See the module's docstring."""
    errors = np.empty(values.shape)
    variances = np.empty(len(used))
    errors[used] = model.left_out
    variances[used] = 1 / model.weights
    errors[~used] = values[~used] - model.predict(places[~used])
    variances[~used] = model.prediction_variance(places[~used]) + model.noise_ratio * noise[~used]
    return np.mean(errors**2, axis=1) / np.maximum(variances * model.signal_variance, _LEAST_ERROR**2)


def _critical_value(alpha: float, shape: tuple[int, ...]) -> float:
    """The critical value for values shaped (points, components). See the module's docstring."""
    return f_critical(alpha, shape[1], _redundancy(shape))


def _redundancy(shape: tuple[int, ...]) -> float:
    points, components = shape
    return max(components * points / 2 - 3, 1)


def _reject_failures(model: Collocation, alpha: float, progress: Progress) -> Array:
    """Reject the worst point as long as it fails. Gives its statistic over the critical value, else 0.

    Without a point, the inverse of the covariance matrix loses one term of rank 1, so nothing is refitted.
    """
    count, components = model.coefficients.shape
    coefficients, weights = model.coefficients, model.weights
    test_ratio = np.zeros(count)
    downdates = np.zeros((0, count))
    most = min(max(int(_MOST_FAILURES * count), 1), count - FEWEST_POINTS)
    for done in range(most):
        progress(done / most)
        rows = np.flatnonzero(test_ratio == 0)
        squares = np.mean(coefficients[rows] ** 2, axis=1) / weights[rows]
        worst = rows[squares.argmax()]
        floor = _LEAST_ERROR**2 * weights[worst]

        column = model.inverse_factor[:, worst] @ model.inverse_factor - downdates[:, worst] @ downdates
        coefficients = coefficients - np.outer(column, coefficients[worst] / column[worst])
        weights = weights - column**2 / column[worst]
        downdates = np.vstack([downdates, column / np.sqrt(column[worst])])

        others = rows[rows != worst]
        variance = np.mean(coefficients[others] ** 2 / weights[others, None])
        ratio = squares.max() / max(variance, floor) / _critical_value(alpha, (len(others), components))
        if not ratio > 1:
            break
        test_ratio[worst] = ratio
    return test_ratio
