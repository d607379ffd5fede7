"""The statistics of a site calibration, by seeded simulation."""

import numpy as np
import pytest

from canevas.core.ellipsoid import WGS84
from canevas.core.errors import CanevasError
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.kinds import SiteKind
from canevas.core.fitting.site.model import SiteModel
from canevas.core.fitting.site.points import SitePoints
from canevas.core.fitting.verdict import warnings
from canevas.core.transformations.file import TransformationFile
from support import ROOT
from support.sites import MARKS, OTHERS, SITES, Site, plan_misses

SITE = Site()
NOISE = (0.01, 0.01, 0.02)
CORRIDOR = np.linspace(-2000, 2000, 8) + 40j * np.array([1, -1, -1, 1, 1, -1, -1, 1])


def fitted(grid, gnss, kind=SiteKind.SCALED, exclude=False, **options):
    control = ~np.broadcast_to(exclude, len(grid))
    points = SitePoints(grid[:, :2] @ [1, 1j], grid[:, 2], WGS84, *gnss.T, control)
    return adjust(SiteModel(kind, points), exclude=exclude, **options)


def noisy(marks, seed):
    return SITE.grid(marks) + np.random.default_rng(seed).normal(0, NOISE, (len(marks), 3))


def misses(fit, site=SITE, arms=OTHERS):
    found, truth = np.column_stack(fit.transformation.forward(*site.grid(arms).T)), site.gnss(arms)
    return plan_misses(found, truth).max(), np.abs(found[:, 2] - truth[:, 2]).max()


@pytest.mark.slow
@pytest.mark.parametrize("kind", SiteKind)
def test_standard_deviations_and_false_alarms_are_true(kind):
    gnss = SITE.gnss(MARKS)
    fits = [fitted(noisy(MARKS, seed), gnss, kind, sigma=0.01, sigma_up=0.02) for seed in range(200)]
    assert 0.02 < np.mean([fit.outliers.any() for fit in fits]) < 0.09
    values = np.array([[*fit.estimates.values.values()] for fit in fits])
    variances = np.array([np.diag(fit.estimates.covariance) for fit in fits])
    assert values.std(axis=0) == pytest.approx(np.sqrt(variances.mean(axis=0)), rel=0.15, abs=1e-9)


def test_leaving_a_point_out_is_refitting_without_it():
    """But for the centre of the projection, which a refit moves."""
    grid, gnss = noisy(MARKS, 1), SITE.gnss(MARKS)
    refits = [fitted(grid, gnss, exclude=np.arange(7) == row).residuals[row] for row in range(7)]
    assert fitted(grid, gnss).left_out == pytest.approx(np.array(refits), abs=1e-4)


@pytest.mark.parametrize("kind", SiteKind)
@pytest.mark.parametrize("error", [(1e-5, 0, 0), (1, 0, 0), (0, -73.6, 0), (0, 0, 2), (0, 0, 900)])
def test_a_rejected_point_leaves_no_trace(kind, error):
    gnss = SITE.gnss(MARKS)
    gnss[4] += error
    fit = fitted(SITE.grid(MARKS), gnss, kind, reject=True, separate=True)
    assert np.flatnonzero(fit.outliers).tolist() == [4]
    assert max(misses(fit)) < 0.001


@pytest.mark.slow
def test_a_corridor_has_a_cross_slope_only_if_its_heights_show_one():
    gnss = SITE.gnss(CORRIDOR)
    assert misses(fitted(SITE.grid(CORRIDOR), gnss))[1] < 0.001
    fits = [fitted(noisy(CORRIDOR, seed), gnss, separate=True) for seed in range(100)]
    assert sum("only the slope along it" in " ".join(warnings(fit)) for fit in fits) > 95


def test_heights_in_one_corner_give_only_a_shift():
    marks = np.append(MARKS, MARKS[0] + np.array([30, 30j]))
    grid = noisy(marks, 2)
    grid[1:7, 2] = np.nan
    assert fitted(grid, SITE.gnss(marks)).transformation.heights.slope == 0


def test_a_small_site_has_slopes_only_if_its_heights_show_them():
    marks = MARKS / 100
    fits = [fitted(noisy(marks, seed), SITE.gnss(marks), sigma=0.01, sigma_up=0.02) for seed in range(50)]
    assert sum(fit.transformation.heights.slope == 0 for fit in fits) > 47
    tilted = fitted(noisy(marks, 0), Site(slope=0.01).gnss(marks))
    assert tilted.transformation.heights.slope == pytest.approx(0.01, abs=0.002)


def test_a_site_on_a_pole_is_refused():
    with pytest.raises(CanevasError, match="pole"):
        fitted(SITE.grid(MARKS[:1]), np.array([[0, -90, 2800.0]]))


def test_two_points_in_one_place_are_refused():
    with pytest.raises(CanevasError, match="Coincident"):
        fitted(SITE.grid(MARKS[[0, 0]]), SITE.gnss(MARKS[:2]))


def test_a_stored_site_of_version_2():
    """It was fitted on this site, in US survey feet, under a geoid of 5 m everywhere."""
    site = SITES["denver in US feet"]
    record = TransformationFile.loads((ROOT / "tests" / "stored" / "version_2_site.json").read_bytes())
    assert record.transformation.unit == site.unit
    found = np.column_stack(record.transformation.forward(*site.grid(OTHERS).T * site.unit))
    assert plan_misses(found, site.gnss(OTHERS)).max() < 2e-4
    assert found[:, 2] == pytest.approx(site.gnss(OTHERS)[:, 2], abs=2e-4)


@pytest.mark.parametrize("count, levelled", [(3, 3), (7, 3), (7, 1)])
def test_heights_that_nothing_checks_leave_the_error_in_plan(count, levelled):
    grid, gnss = noisy(MARKS[:count], 1), SITE.gnss(MARKS[:count])
    grid[levelled:, 2] = np.nan
    fit = fitted(grid, gnss)
    refits = [fitted(grid, gnss, exclude=np.arange(count) == row) for row in range(count)]
    errors = [refit.plan_residuals[row] for row, refit in enumerate(refits)]
    assert fit.leave_one_out == pytest.approx(errors, abs=1e-4)
    assert np.isnan(fit.left_out[:, 2]).all()


def check_warnings(count, error, seed=1, **options):
    """Of a fit of `count` marks, and of one check point."""
    marks = np.append(MARKS[:count], MARKS[4])
    grid = noisy(marks, seed)
    grid[-1] += error
    fit = fitted(grid, SITE.gnss(marks), check=np.arange(count + 1) == count, **options)
    return [text for text in warnings(fit) if text.startswith("Check points")]


@pytest.mark.parametrize(
    "count, error, options, words",
    [
        (2, (5, 0, 0), {}, "in plan, and nothing else tests the fit"),
        (2, (0.09, 0, 0), {"sigma": 0.01, "sigma_up": 0.03}, "in plan, far more than the expected"),
        (3, (0.1, 0, 0), {"separate": True}, "in plan, far more than the expected"),
        (3, (0, 0, 0.5), {"separate": True}, "in height, and nothing else tests the fit"),
        (4, (5, 0, 0), {}, "fail the outlier test"),
    ],
)
def test_a_check_point_far_beyond_the_expected_error_draws_one_warning(count, error, options, words):
    (warning,) = check_warnings(count, error, **options)
    assert words in warning
    assert not check_warnings(count, (0, 0, 0), **options)


@pytest.mark.slow
def test_good_check_points_seldom_draw_a_warning():
    drawn = [" ".join(check_warnings(4, (0, 0, 0), seed, separate=True)) for seed in range(100)]
    assert np.mean(["far more" in text for text in drawn]) < 0.05
