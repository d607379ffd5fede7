"""Networks with little redundancy, simulated so that their truth is known."""

import numpy as np
import pytest

from canevas.core.survey.network.adjust import adjust_network
from canevas.core.survey.network.inputs import ARC_SECOND, Instrument, Options
from canevas.core.survey.network.observations import Kind
from support.simulated_sights import control_points, flat_sights, in_order, lattice, table

TRAVERSE = np.array([0, 90 + 40j, 200 - 10j, 280 + 60j, 390 + 20j, 450 + 110j, 600 + 90j])
LEGS = [(at, at + side) for at in range(1, 6) for side in (-1, 1)]


def traverse(seed=0):
    random, columns = np.random.default_rng(seed), flat_sights(TRAVERSE, LEGS)
    columns["direction"] += random.normal(0, 3 * ARC_SECOND, len(LEGS))
    columns["distance"] += random.normal(0, 0.002 + 2e-6 * columns["distance"])
    columns["distance"][[0, 2, 4, 6, 8, 9]] = np.nan  # each leg is measured once
    return columns


def adjusted(columns, control=(0, 1, 5, 6), **options):
    points = control_points(control, TRAVERSE.real, TRAVERSE.imag)
    return adjust_network(
        points, table(LEGS, **columns), Options(instrument=Instrument(centring=0), **options)
    )


@pytest.mark.parametrize("error", [np.pi / 20, np.pi / 2, np.pi])
@pytest.mark.parametrize("row", [1, 4, 7])
def test_a_gross_angle_names_both_directions_of_its_station_and_rejects_none(row, error):
    columns = traverse()
    columns["direction"][row] = (columns["direction"][row] + error) % (2 * np.pi)
    result = adjusted(columns, reject_outliers=True)
    suspects = result.observations[result.residuals.suspect]
    assert suspects.row.tolist() == [row - row % 2, row - row % 2 + 1]
    assert (suspects.kind == Kind.DIRECTION).all()
    assert not result.residuals.outlier.any() and not any(each.alone for each in result.moved_control)


@pytest.mark.slow
def test_angles_in_the_wrong_unit_release_no_control_point():
    for seed in range(3):
        columns = traverse(seed)
        columns["direction"] *= 0.9
        columns["distance"] = flat_sights(TRAVERSE, LEGS)["distance"]  # both ways, which checks no angle
        assert not any(each.alone for each in adjusted(columns, reject_outliers=True).moved_control)


def test_a_compass_traverse_has_large_residuals_and_no_gross_error():
    columns = traverse()
    columns["direction"] += np.random.default_rng(1).normal(0, 0.01, len(LEGS))
    result = adjusted({**columns, "sd_angle": np.full(len(LEGS), 0.01)})
    assert not result.residuals.suspect.any() and not result.residuals.outlier.any()


@pytest.mark.slow
@pytest.mark.parametrize(("control", "redundancy"), [((1, 5), 1), ((0, 1, 5, 6), 3)])
def test_the_ellipses_hold_95_percent_with_little_redundancy(control, redundancy):
    inside = []
    for seed in range(200):
        result = adjusted(traverse(seed), control)
        point = result.points.ids.index("P3")
        major, minor, bearing = (values[point] for values in result.ellipses)
        error = (result.positions[point] - TRAVERSE[3]) * np.exp(1j * bearing)
        inside.append(np.hypot(error.imag / major, error.real / minor) <= 1)
    assert result.plan.degrees_of_freedom == redundancy
    assert 0.91 < np.mean(inside) < 0.99


def test_a_sigma0_that_is_small_by_chance_is_pointed_out():
    columns = flat_sights(TRAVERSE, LEGS)
    columns["distance"][::2] = columns["distance"][-1] = np.nan
    assert "probably too small" in adjusted(columns).warnings[0]
    assert not adjusted(columns, a_posteriori=False).warnings


@pytest.mark.parametrize(("only", "defect"), [("distance", 4), ("bearing", 3)])
def test_a_side_shot_gives_a_free_network_no_scale_or_orientation(only, defect):
    truth, pairs = lattice(3, 200)
    truth, pairs = np.append(truth, truth[4] + 30 + 20j), [*pairs, (4, 9)]
    columns = flat_sights(truth, pairs)
    if only == "distance":
        columns["distance"][:-1] = np.nan
    else:
        columns["bearing"] = np.append(np.full(len(pairs) - 1, np.nan), np.arctan2(30, 20))
        columns["direction"][-1] = np.nan
    points = control_points([0, 8], truth.real, truth.imag)
    result = adjust_network(points, table(pairs, **columns), Options(free=True))
    assert result.plan.defect == defect and not result.undetermined
    assert result.positions[in_order(result)] == pytest.approx(truth, abs=1e-6)
