"""Fits of heights: against the textbook's collocation, and by simulation."""

import numpy as np
import pytest

from canevas.core.arrays import root_mean_square
from canevas.core.errors import CanevasError
from canevas.core.fitting.heights.geoid_grid import sample_heights, with_margin
from canevas.core.fitting.kinds import HeightKind
from canevas.core.fitting.verdict import warnings
from canevas.core.progress import silent
from support.benchmarks import fitted, level, simulated, tilted, wavy


def kriged(model, weights, used, wanted):
    """Universal kriging by its bordered system: the prediction, and the variance of its miss."""
    places, trend = model.marks.places, model.trend
    table = np.linalg.norm(places[:, None] - places, axis=2)
    covariance = model.tuning.variance * model.tuning.covariance(table) + np.diag(1 / weights)
    border = np.zeros((trend.shape[1],) * 2)
    system = np.block([[covariance[np.ix_(used, used)], trend[used]], [trend[used].T, border]])
    right = np.append(covariance[used, wanted], trend[wanted])
    shares = np.linalg.solve(system, right)
    return shares[: used.sum()] @ model.marks.misfits[used], covariance[wanted, wanted] - shares @ right


def test_a_surface_has_the_errors_and_the_tests_of_universal_kriging():
    sigma, check = np.resize([0.01, 0.03], 25), np.arange(25) < 3
    fit = fitted(*simulated(wavy, 25), HeightKind.SURFACE, sigma, check)
    assert fit.degrees_of_freedom == 22 - 3
    for row in range(25):
        others = ~check & (np.arange(25) != row)
        prediction, variance = kriged(fit.model, sigma**-2, others, row)
        miss = prediction - fit.model.marks.misfits[row]
        assert fit.left_out[row, 2] == pytest.approx(miss, abs=1e-6)
        vtpv = fit.solution.adjustment.vtpv() - (0 if check[row] else miss**2 / variance)
        statistic = miss**2 / variance / (vtpv / (others.sum() - 3))
        assert fit.snooping.statistic[row] == pytest.approx(statistic, rel=1e-3, abs=1e-6)


def test_the_residuals_are_those_of_the_transformation():
    longitude, latitude, gnss, levelled = simulated(wavy, 30)
    for kind in HeightKind:
        fit = fitted(longitude, latitude, gnss, levelled, kind)
        heights = fit.transformation.forward(longitude, latitude, gnss)[2]
        assert heights - levelled == pytest.approx(fit.residuals[:, 2], abs=1e-6)
        assert fit.transformation.inverse(longitude, latitude, heights)[2] == pytest.approx(gnss, abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(("truth", "kind"), list(zip((level, tilted, wavy), HeightKind)))
def test_the_points_choose_the_model_that_made_them_and_raise_few_false_alarms(truth, kind):
    fits = [fitted(*simulated(truth, 30, seed=seed)) for seed in range(30)]
    assert sum(fit.model.kind is kind for fit in fits) >= 25
    assert sum(fit.outliers.any() for fit in fits) <= 5  # 1.5 are expected


def test_rounding_errors_neither_call_for_a_richer_model_nor_make_outliers():
    fit = fitted(*simulated(level, 40, noise=0))
    assert fit.model.kind is HeightKind.SHIFT
    assert not fit.outliers.any()


@pytest.mark.slow
def test_the_error_that_is_announced_is_that_at_new_points():
    check = np.arange(100) >= 40
    fits = [fitted(*simulated(wavy, 100, seed=seed), check=check) for seed in range(15)]
    announced = root_mean_square(np.array([fit.rms_leave_one_out for fit in fits]))
    assert announced == pytest.approx(root_mean_square(np.array([fit.rms_check for fit in fits])), rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize("sigma", [None, 0.015])
@pytest.mark.parametrize("blunders", [1, 2])
def test_blunders_are_found_and_do_not_change_the_model(blunders, sigma):
    found = 0
    for seed in range(10):
        longitude, latitude, gnss, levelled = simulated(wavy, 35, seed=seed)
        gnss[:blunders] += 0.3
        fit = fitted(longitude, latitude, gnss, levelled, sigma=sigma, reject=True)
        assert fit.model.kind is HeightKind.SURFACE
        found += fit.outliers[:blunders].all() and fit.rms_leave_one_out < 0.04
    assert found >= 9


def test_a_sigma_far_too_small_fails_the_global_test_of_a_surface():
    fit = fitted(*simulated(wavy, 80, noise=0.04), HeightKind.SURFACE, sigma=0.005)
    assert fit.sigma0 == pytest.approx(8, rel=0.3)
    assert any("global test fails" in text for text in warnings(fit))


def test_precise_marks_on_a_surface_draw_no_warning():
    assert warnings(fitted(*simulated(wavy, 40, noise=0.002))) == []


def test_a_poor_point_weighs_little():
    longitude, latitude, gnss, levelled = simulated(wavy, 30)
    gnss[0] += 1
    fit = fitted(longitude, latitude, gnss, levelled, sigma=np.append(1, np.full(29, 0.015)))
    assert fit.model.kind is HeightKind.SURFACE
    assert not fit.outliers[0]
    assert fit.residuals[0, 2] == pytest.approx(1, abs=0.08)


@pytest.mark.parametrize(("count", "kind"), [(1, "SHIFT"), (2, "SHIFT"), (3, "SHIFT"), (5, "SLOPES")])
def test_few_points_get_a_model_that_they_can_check(count, kind):
    assert fitted(*simulated(tilted, count, noise=0.002)).model.kind is HeightKind[kind]


def test_marks_along_a_road_give_a_surface_and_a_warning():
    longitude = np.linspace(10, 10.5, 20)
    road = longitude, np.full(20, 36.0), wavy(longitude, 36.0), np.zeros(20)
    with pytest.raises(CanevasError, match="collinear"):
        fitted(*road, HeightKind.SLOPES)
    fit = fitted(*road)
    assert fit.model.kind is HeightKind.SURFACE
    assert any("along one line" in text for text in warnings(fit))
    assert fit.transformation.separation(10.26, 36.001) == pytest.approx(wavy(10.26, 36), abs=0.002)


def test_a_mark_measured_twice_is_no_obstacle():
    longitude, latitude, gnss, levelled = (np.append(values, values[0]) for values in simulated(wavy, 25))
    gnss[-1] += 0.01
    fit = fitted(longitude, latitude, gnss, levelled, HeightKind.SURFACE)
    assert fit.residuals[-1, 2] - fit.residuals[0, 2] == pytest.approx(0.01, abs=1e-6)


@pytest.mark.parametrize("west", [10, 179.8])
def test_the_grid_gives_the_fits_heights_to_a_millimetre(west):
    longitude, latitude, gnss, levelled = simulated(wavy, 40)
    longitude = (longitude - 10 + west + 180) % 360 - 180
    fit = fitted(longitude, latitude, gnss, levelled)
    window = with_margin(fit.model.marks.bounds)
    grid, loss = sample_heights(fit.transformation, window, silent)
    places = window.lattice(173)
    assert np.abs(grid(*places) - fit.transformation.separation(*places)).max() < 1.2 * loss < 0.001
