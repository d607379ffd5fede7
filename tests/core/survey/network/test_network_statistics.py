"""Ellipses, blunders and moved control, on simulated networks whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest

from canevas.core.survey.network.adjust import adjust_network
from canevas.core.survey.network.inputs import ARC_SECOND, Instrument, Options
from canevas.core.survey.network.observations import Kind
from support.simulated_sights import control_points, flat_sights, in_order, lattice, table

TRUTH, PAIRS = lattice(4, 150)
CORNERS = [0, 3, 12, 15]
HEIGHTS = np.random.default_rng(3).uniform(50, 60, 16)
STATION, TARGET = np.transpose(PAIRS)
INSTRUMENT = Instrument(centring=0)


def noisy(seed):
    """The columns of a field book, with the noise that `INSTRUMENT` states."""
    random, columns = np.random.default_rng(seed), flat_sights(TRUTH, PAIRS)
    columns["direction"] += random.normal(0, 3 * ARC_SECOND, len(PAIRS))
    columns["distance"] += random.normal(0, 0.002 + 2e-6 * columns["distance"])
    return columns


def adjusted(columns, given=TRUTH, control=CORNERS, z=HEIGHTS, **options):
    points = control_points(control, given.real, given.imag, z)
    return adjust_network(points, table(PAIRS, **columns), Options(instrument=INSTRUMENT, **options))


def moved(point, by):
    return TRUTH + by * (np.arange(16) == point)


@pytest.mark.slow
@pytest.mark.parametrize("a_posteriori", [True, False])
def test_the_ellipses_hold_95_percent_and_false_alarms_are_rare(a_posteriori):
    inside, alarms, rejected = [], 0, 0
    for seed in range(150):
        result = adjusted(noisy(seed), a_posteriori=a_posteriori)
        new = np.delete(in_order(result), CORNERS)
        major, minor, bearing = (values[new] for values in result.ellipses)
        error = (result.positions[new] - np.delete(TRUTH, CORNERS)) * np.exp(1j * bearing)
        inside.append(np.hypot(error.imag / major, error.real / minor) <= 1)
        alarms += bool(result.residuals.outlier.any() or result.inseparable or result.moved_control)
        sigma0, lower, upper = result.plan.global_test
        rejected += not lower < sigma0 < upper
    assert 0.93 < np.mean(inside) < 0.97
    assert alarms <= 15 and rejected <= 15  # 7.5 of each are expected


@pytest.mark.slow
def test_a_blunder_of_twice_its_mdb_is_named():
    clean = adjusted(noisy(0))
    each, alone = clean.observations, 0
    for number in range(len(each)):
        columns = noisy(number)
        columns[Kind(each.kind[number]).name.lower()][each.row[number]] += 2 * clean.residuals.mdb[number]
        result = adjusted(columns)
        assert result.residuals.outlier[number] or result.residuals.suspect[number]
        assert not any(point.alone for point in result.moved_control)
        alone += result.residuals.outlier[number]
    assert alone > 0.9 * len(each)


def test_the_redundancy_numbers_add_up_to_the_degrees_of_freedom():
    result = adjusted(noisy(0))
    assert result.plan.degrees_of_freedom == 2 * len(PAIRS) - 2 * 12 - 16
    assert result.residuals.redundancy.sum() == pytest.approx(result.plan.degrees_of_freedom)


@pytest.mark.parametrize(("name", "error"), [("distance", 0.1), ("distance", 900), ("direction", -np.pi)])
def test_an_outlier_is_left_out_on_request(name, error):
    columns = noisy(1)
    columns[name][20] += error
    for reject in (False, True):
        result = adjusted(columns, reject_outliers=reject)
        assert result.observations.row[result.residuals.outlier].tolist() == [20]
        assert not result.moved_control
    assert np.array_equal(result.residuals.used, ~result.residuals.outlier)
    assert np.abs(result.positions[in_order(result)] - TRUTH).max() < 0.006
    assert abs(result.residuals.residual[result.residuals.outlier]) == pytest.approx(abs(error), abs=0.01)


@pytest.mark.parametrize("by", [0.04 - 0.03j, 2j, 90, 1000])
def test_a_control_point_that_has_moved_is_named_and_no_sight(by):
    for reject in (False, True):
        result = adjusted(noisy(1), moved(3, by), reject_outliers=reject)
        (found,) = result.moved_control
        assert (result.points.ids[found.point], found.in_plan, found.alone) == ("P3", True, True)
        assert abs(complex(*found.shift) + by) < 0.01
        assert not result.residuals.outlier.any()
        assert abs(result.positions[found.point] - (TRUTH if reject else moved(3, by))[3]) < 0.01


def test_a_moved_point_and_a_blunder_elsewhere():
    columns = noisy(1)
    columns["distance"][40] += 0.5
    result = adjusted(columns, moved(3, 0.06))
    assert [(result.points.ids[each.point], each.alone) for each in result.moved_control] == [("P3", True)]
    assert result.observations.row[result.residuals.outlier].tolist() == [40]


def test_of_two_control_points_neither_is_named_alone():
    result = adjusted(noisy(1), moved(15, 0.1 + 0.1j), [0, 15], reject_outliers=True)
    assert sorted((each.point, each.alone) for each in result.moved_control) == [(0, False), (1, False)]
    assert result.residuals.used.all() and not result.sd_x[:2].any()


@pytest.mark.slow
def test_angles_in_the_wrong_unit_blame_no_point():
    columns = noisy(1)
    columns["direction"] *= 0.9
    result = adjusted(columns)
    assert not result.moved_control and "units of the angles" in result.warnings[0]


def test_a_mark_sighted_once_in_the_wrong_face_is_not_moved():
    positions = np.array([0, 90 + 40j, 200 - 10j, 280 + 60j, 390 + 20j, 450 + 110j])
    pairs = [(at, at + side) for at in range(1, 5) for side in (-1, 1)]
    columns = flat_sights(positions, pairs)
    columns["direction"][0] = (columns["direction"][0] + np.pi) % (2 * np.pi)
    points = control_points([0, 1, 4, 5], positions.real, positions.imag)
    result = adjust_network(points, table(pairs, **columns), Options(reject_outliers=True))
    assert result.residuals.suspect[0] or result.residuals.outlier[0]
    assert not any(each.alone for each in result.moved_control) and result.positions[0] == 0


def test_a_benchmark_that_has_sunk():
    level = HEIGHTS[TARGET] - HEIGHTS[STATION] + np.random.default_rng(0).normal(0, 0.001, len(PAIRS))
    result = adjusted({"level": level}, z=HEIGHTS + 0.02 * (np.arange(16) == 12))
    (found,) = result.moved_control
    assert (result.points.ids[found.point], found.in_plan, found.alone) == ("P12", False, True)
    assert found.shift == pytest.approx((-0.02,), abs=0.002)
    assert result.plan is None and not result.residuals.outlier.any()


def test_sigmas_that_are_too_small_blame_no_point():
    tight = replace(INSTRUMENT, direction=0.6 * ARC_SECOND, distance=0.0004, distance_ppm=0.4)
    points = control_points(CORNERS, TRUTH.real, TRUTH.imag)
    for seed in range(5):
        result = adjust_network(points, table(PAIRS, **noisy(seed)), Options(instrument=tight))
        assert result.plan.sigma0 > result.plan.global_test.upper
        assert not result.moved_control


def test_the_sigmas_of_a_polar_point_are_those_of_the_instrument():
    """By propagation: 100 m due east at a zenith angle of 60°, oriented on a mark 200 m due north."""
    points = control_points([0, 1], np.zeros(2), np.array([0, 200.0]), np.zeros(2))
    sights = table(
        [(0, 1), (0, 2)],
        direction=[0, np.pi / 2],
        slope=[np.nan, 100 / np.sin(np.pi / 3)],
        zenith=[np.nan, np.pi / 3],
    )
    result = adjust_network(points, sights, Options())
    angle, slope, centring = 3 * ARC_SECOND, 0.002 + 2e-6 * sights.slope[1], 2 * 0.001**2
    assert result.sd_x[2] ** 2 == pytest.approx(0.75 * slope**2 + (100 * angle) ** 2 / 3 + centring)
    assert result.sd_y[2] ** 2 == pytest.approx(2 * (100 * angle) ** 2 + centring * (1 + 0.5**2))
    assert result.sd_z[2] ** 2 == pytest.approx(0.25 * slope**2 + (100 * angle) ** 2 + 2 * 0.001**2)
    assert np.isinf(result.residuals.mdb).all()
