"""Points that the outlier test cannot tell apart.

Of four corners and a centre, a plane takes up the difference of two opposite corners: only their sum is
checked, and so their tests have a correlation of exactly 1.
"""

import numpy as np
import pytest

from canevas.core.fitting.verdict import warnings
from support.blunders import CORNERS, IN_HEIGHT, Blunders, fit_of


def errors(kind, count, row, blunder=0.2):
    values = np.random.default_rng(row).normal(0, 0.002, (count, 3))
    values[row, 2 if kind in IN_HEIGHT else 0] += blunder
    return values


@pytest.mark.parametrize("reject", [False, True])
@pytest.mark.parametrize("corner", range(4))
@pytest.mark.parametrize("kind", ["site height", "datum height", "slopes", "affine"])
def test_opposite_corners_are_both_named_and_neither_is_rejected(kind, corner, reject):
    fit = fit_of(kind, 1000 * CORNERS, errors(kind, 5, corner), reject=reject)
    first, second = corner % 2, corner % 2 + 2
    assert fit.inseparable == [(first, second)]
    assert np.flatnonzero(fit.kept_outliers).tolist() == [first, second]
    assert np.flatnonzero(fit.snooping.test_ratio > 1).tolist() == [first, second]
    assert fit.used.all() and not fit.rejected_heights.any()
    assert fit.bad_heights.any() == kind.endswith("height")
    (warning,) = [text for text in warnings(fit) if "utlier" in text]
    assert f"cannot tell which: {first + 1}" in warning and f", {second + 1}" in warning


@pytest.mark.parametrize("corner", range(4))
@pytest.mark.parametrize(
    ("kind", "sigma"),
    [("site height", 0.01), ("site height", None), ("datum height", 0.01), ("slopes", 0.01)],
)
def test_an_absurd_slope_clears_the_opposite_corner(kind, corner, sigma):
    """Without the opposite corner, the slope is the blunder over the half diagonal: over 1000 mm/km."""
    fit = fit_of(kind, 130 * CORNERS, errors(kind, 5, corner), sigma, reject=True)
    assert not fit.inseparable
    assert np.flatnonzero(fit.outliers).tolist() == [corner]
    assert fit.solution.weights[corner, 2] == 0


@pytest.mark.parametrize("corner", range(4))
def test_a_check_point_decides(corner):
    places = 1000 * np.append(CORNERS, [0.9 + 0.9j, 0.9 - 0.9j])
    fit = fit_of("affine", places, errors("affine", 7, corner), check=np.arange(7) > 4, reject=True)
    assert not fit.inseparable
    assert (
        np.flatnonzero(fit.outliers).tolist() == np.flatnonzero(fit.roles == "rejected").tolist() == [corner]
    )


def test_another_outlier_is_still_rejected():
    places = 1000 * np.append(CORNERS, 0.001 * CORNERS[:3])
    fit = fit_of("affine", places, errors("affine", 8, 0) + errors("affine", 8, 6, 1), reject=True)
    assert fit.inseparable == [(0, 2)]
    assert np.flatnonzero(~fit.used).tolist() == [6]


def test_a_narrow_failure_in_plan_does_not_hide_a_height():
    values = errors("site height", 5, 0)
    values[1, 0] += 0.048
    fit = fit_of("site height", 1000 * CORNERS, values, reject=True)
    assert not fit.snooping.inliers[1] and fit.outliers[0]


def test_a_mark_that_is_far_out_in_plan_and_in_height_is_named_alone():
    values = errors("site height", 5, 0) + errors("site plan", 5, 0, 2)
    fit = fit_of("site height", 1000 * CORNERS, values, reject=True)
    assert np.flatnonzero(fit.outliers).tolist() == np.flatnonzero(~fit.used).tolist() == [0]


@pytest.mark.parametrize("reject", [False, True])
def test_a_grid_keeps_two_neighbours_that_check_only_each_other(reject):
    places = np.random.default_rng(1).uniform(-3000, 3000, (30, 2)) @ [1, 1j]
    places[:2] = 20_000, 20_010
    grid = fit_of("grid", places, errors("grid", 30, 0, 0.05), reject=reject)
    assert grid.inseparable == [(0, 1)]
    assert grid.outliers[:2].all() and grid.used[:2].all()
    assert len(grid.collocation.places) == grid.used.sum()


@pytest.mark.slow
@pytest.mark.parametrize(
    "survey",
    [
        Blunders("site height"),
        Blunders("site height", width=260),
        Blunders("datum height", sigma=None),
        Blunders("affine"),
        Blunders("site plan", "pair", 4),
        Blunders("slopes", "random", 6),
        Blunders("surface", "pair", 12),
    ],
    ids=str,
)
def test_a_wrong_point_is_seldom_named_alone(survey):
    """A quick run of the simulation in docs/methods.md."""
    outcomes = survey.outcomes(60)
    assert outcomes["wrong"] <= 2 and outcomes["alone"] + outcomes["among"] >= 54
