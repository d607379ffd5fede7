"""The statistics of a fit, against scipy, against refitting and against seeded simulation."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from canevas.core import fit_bursa_wolf, fit_plane
from canevas.core.fitting.verdict import warnings
from support.networks import TRUTH, geocentric_pairs, lambert_points


def test_leave_one_out_and_the_point_test_equal_refitting():
    source, target = geocentric_pairs(10, seed=3)
    sigma = np.linspace(1, 2, 10)
    fit = fit_bursa_wolf(source, target, sigma=0.02 * sigma)
    assert np.nansum(fit.redundancy) == pytest.approx(fit.degrees_of_freedom) == 23
    for row in range(10):
        others = np.arange(10) != row
        rest = fit_bursa_wolf(source[others], target[others], sigma=0.02 * sigma[others])
        miss = np.subtract(rest.transformation.forward(*source[row]), target[row])
        assert fit.leave_one_out[row] == pytest.approx(np.hypot(*miss[:2]), abs=1e-7)
        assert 3 * fit.snooping.statistic[row] == pytest.approx(
            fit.sigma0**2 * 23 - rest.sigma0**2 * 20, abs=1e-4
        )


@pytest.mark.slow
@pytest.mark.parametrize(("count", "sigma"), [(30, None), (30, 0.02), (7, None)])
def test_false_alarms_and_coverage_by_simulation(count, sigma):
    source, exact = geocentric_pairs(count, noise=0)
    random, trials = np.random.default_rng(count), 600
    fits = [
        fit_bursa_wolf(source, exact + random.normal(0, 0.02, exact.shape), sigma=sigma)
        for _ in range(trials)
    ]
    low, high = stats.binom.interval(0.999, trials, 0.05)
    assert low <= sum(fit.outliers.any() for fit in fits) <= high
    if sigma:
        assert (
            low <= sum(not t.lower <= t.sigma0 <= t.upper for t in (fit.global_test for fit in fits)) <= high
        )
    estimates = [fit.estimates for fit in fits]
    errors = np.array([[*e.values.values()] for e in estimates]) - [*TRUTH.values()]
    for column in (errors / [[*e.standard_deviations.values()] for e in estimates]).T:
        assert stats.kstest(column, stats.t(3 * count - 7).cdf).pvalue > 0.001
    assert_allclose(np.corrcoef(errors.T), estimates[0].correlations, atol=0.13)


def test_significance_is_students_test():
    fit = fit_bursa_wolf(*geocentric_pairs(8))
    assert fit.p_value(0.3, 0.2) == pytest.approx(2 * stats.t(17).sf(1.5))


@pytest.mark.slow
@pytest.mark.parametrize("sigma", [None, 0.02])
@pytest.mark.parametrize("fit_with", [fit_bursa_wolf, fit_plane])
def test_a_slip_a_kilometre_and_swapped_ids_are_found_together(fit_with, sigma):
    clean = 0
    for seed in range(40):
        source, target = geocentric_pairs(seed=seed)
        source, target = (
            (source, target)
            if fit_with is fit_bursa_wolf
            else (
                plan := lambert_points(seed=seed)[:, :2],
                plan + target[:, :2] - geocentric_pairs(seed=seed, noise=0)[1][:, :2],
            )
        )
        target[3, 0] += 0.25
        target[11, 1] += 1000
        target[[20, 25]] = target[[25, 20]]
        flagged, rejected = (
            fit_with(source, target, sigma=sigma),
            fit_with(source, target, sigma=sigma, reject=True),
        )
        assert flagged.used.all()
        assert flagged.outliers[[3, 11, 20, 25]].all()
        assert (rejected.used == ~flagged.outliers).all()
        clean += flagged.outliers.sum() == 4
    assert clean >= stats.binom.ppf(0.001, 40, 0.95)


def test_three_blunders_that_mask_each_other_among_twelve_points_are_found():
    """Simulated. Each blunder is 25 sigmas, but together they inflate the variance that tests them."""
    random, found = np.random.default_rng(0), 0
    for _ in range(100):
        source = random.uniform(0, 1000, (12, 2))
        target = source + random.normal(0, 0.02, (12, 2))
        directions = random.uniform(0, 2 * np.pi, 3)
        target[:3] += 0.5 * np.column_stack([np.cos(directions), np.sin(directions)])
        found += fit_plane(source, target).outliers[:3].all()
    assert found >= 90


def test_exact_points_are_no_outliers():
    assert not fit_bursa_wolf(*geocentric_pairs(noise=0)).outliers.any()


def test_too_small_a_sigma_fails_the_global_test_and_not_the_points():
    fit = fit_bursa_wolf(*geocentric_pairs(), sigma=0.002, reject=True)
    assert fit.used.sum() >= 29
    assert "global test fails" in " ".join(warnings(fit))


def test_redundancy_is_warned_of():
    plan = lambert_points(3)[:, :2]
    assert "no redundancy" in warnings(fit_plane(plan[:2], plan[:2] + 1))[0]
    assert "little redundancy" in warnings(fit_plane(plan, plan + 1))[0]
