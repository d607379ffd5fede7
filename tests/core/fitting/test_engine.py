"""Plan and height apart, exclusions, tolerances and reliability, against scipy and against refitting."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats
from scipy.spatial.transform import Rotation

from canevas.core import CanevasError, Convention, fit_bursa_wolf, fit_plane
from canevas.core.fitting.advice import Severity
from canevas.core.fitting.components import Component
from canevas.core.fitting.datum.models import DatumModel
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.kinds import DatumKind, PlaneKind
from canevas.core.fitting.model import Model
from canevas.core.fitting.plane.models import PlaneModel
from canevas.core.fitting.verdict import advice, notes, verdict, warnings
from canevas.core.progress import CancelledError
from support.surveys import Survey


def scan(count=14, seed=2, sigma_up=0.2):
    """As tall as it is wide, so that plan and height depend on each other."""
    random = np.random.default_rng(seed)
    source = random.uniform(-50, 50, (count, 3))
    target = 1.001 * Rotation.from_rotvec([0.1, -0.2, 1]).apply(source) + 500
    return source, target + random.normal(size=(count, 3)) * [0.02, 0.02, sigma_up]


def test_sigmas_in_plan_and_height_give_scipys_weighted_fit():
    source, target = scan()
    sigma, sigma_up = np.linspace(0.01, 0.03, 14), np.linspace(0.3, 0.1, 14)

    def residuals(p):
        return p[6] * Rotation.from_rotvec(p[3:6]).apply(source) + p[:3] - target

    deviations = np.column_stack([sigma, sigma, sigma_up])
    start = [500, 500, 500, 0.1, -0.2, 1, 1]
    best = optimize.least_squares(
        lambda p: (residuals(p) / deviations).ravel(), start, jac="3-point", xtol=1e-15
    )
    fit = fit_bursa_wolf(source, target, sigma=sigma, sigma_up=sigma_up)
    assert_allclose(fit.residuals, residuals(best.x), rtol=0, atol=1e-6)
    assert fit.sigma0 == pytest.approx(np.sqrt(2 * best.cost / 35))


def test_the_two_variances_maximise_the_restricted_likelihood():
    fit = fit_bursa_wolf(*scan(), separate=True)
    design, residuals = fit.solution.adjustment.design, fit.residuals.ravel()

    def deviance(logarithms):
        weights = np.tile(np.exp(-2 * logarithms[[0, 0, 1]]), 14)
        normal, right_hand_side = (design.T * weights) @ design, (design.T * weights) @ residuals
        vtpv = weights @ residuals**2 - right_hand_side @ np.linalg.solve(normal, right_hand_side)
        return vtpv + np.linalg.slogdet(normal)[1] - np.log(weights).sum()

    best = np.exp(optimize.minimize(deviance, np.log([0.02, 0.2])).x)
    assert [fit.precision(Component.PLAN), fit.precision(Component.HEIGHT)] == pytest.approx(best, rel=2e-3)
    assert fit.sigma0 == pytest.approx(best[0], rel=2e-3)


def test_leave_one_out_equals_refitting_when_a_height_is_rejected():
    source, target = scan()
    target[3, 2] += 5
    options = {"sigma": 0.02, "sigma_up": 0.2, "reject": True}
    fit = fit_bursa_wolf(source, target, **options)
    assert fit.used.all()
    assert np.flatnonzero(fit.rejected_heights).tolist() == np.flatnonzero(fit.outliers).tolist() == [3]
    assert fit.degrees_of_freedom == 34
    for row in (0, 3, 9):
        rest = fit_bursa_wolf(np.delete(source, row, 0), np.delete(target, row, 0), **options)
        assert_allclose(
            fit.left_out[row], np.subtract(rest.transformation.forward(*source[row]), target[row]), atol=2e-5
        )


@pytest.mark.parametrize(
    ("count", "sigma_up", "words"), [(12, 0.2, "their own"), (12, 0.02, "no clear"), (3, 0.2, "too few")]
)
def test_the_notes_say_how_many_variances_serve(count, sigma_up, words):
    flat = scan(count)[0] * [1, 1, 0.02]
    errors = np.random.default_rng(0).normal(size=(count, 3)) * [0.02, 0.02, sigma_up]
    assert words in " ".join(notes(fit_bursa_wolf(flat, flat + errors, separate=True)))


@pytest.mark.slow
@pytest.mark.parametrize("stated", [False, True])
def test_an_error_of_one_mdb_is_found_four_times_in_five(stated):
    survey, found = Survey(count=11, sigma_up=0.06, stated=stated), 0
    for _ in range(200):
        rows, errors, quality = survey.draw()
        fit = survey.fit(rows, errors, quality)
        true_over_estimated = 1 if stated else 0.02 / fit.precision(Component.PLAN)
        found += survey.fit(
            rows, survey.with_blunder(errors, fit.mdb[0] * true_over_estimated), quality
        ).outliers[0]
    low, high = stats.binom.interval(0.999, 200, 0.8)
    assert low <= found <= high


def test_a_far_mark_is_named_as_hardly_checked():
    random = np.random.default_rng(0)
    source = np.vstack([random.uniform(0, 100, (7, 2)), [6000, 0]])
    fit = fit_plane(source, source + random.normal(0, 0.02, (8, 2)))
    assert fit.mdb[7] > 30 * fit.mdb[:7].max()
    (warning,) = warnings(fit)
    assert "poorly checked by the others: 8." in warning


@pytest.mark.parametrize("kind", list(PlaneKind))
def test_an_excluded_point_changes_nothing_wherever_it_lies(kind):
    source, target = (side[:, :2] for side in scan(20))
    source[0], excluded = (4e6, -3e6), np.arange(20) == 0
    fit = adjust(PlaneModel(kind, source, target, 4, included=~excluded), exclude=excluded)
    without = adjust(PlaneModel(kind, source[1:], target[1:], 4))
    assert fit.estimates.values == pytest.approx(without.estimates.values)
    assert_allclose(fit.mdb[1:], without.mdb)
    assert (fit.roles[0], fit.outliers[0]) == ("excluded", False)


def test_tolerances_hold_controls_and_checks_but_not_what_is_left_out():
    survey = Survey()
    rows, errors, quality = survey.draw()
    errors[0, 0] += 1
    errors[1, 2] += 1
    first = np.arange(12) == 0

    def accepted(**options):
        return survey.fit(rows, errors, quality, **options).accepted

    assert accepted() is None
    assert accepted(tolerance=0.1) is accepted(tolerance=0.1, check=first) is False
    assert accepted(tolerance=0.1, exclude=first) is True
    assert accepted(tolerance=0.1, tolerance_up=0.1, exclude=first) is False
    assert accepted(tolerance=0.1, tolerance_up=0.1, reject=True) is True
    with pytest.raises(CanevasError, match="tolerance"):
        accepted(tolerance=0)


@pytest.mark.parametrize("sigma_up", [0.005, 0.06, 1])
@pytest.mark.parametrize("size", [2, 300, 20_000])
def test_a_gross_blunder_among_six_points_is_found_whatever_the_heights_weigh(sigma_up, size):
    survey = Survey(count=6, sigma_up=sigma_up)
    for _ in range(15):
        rows, errors, quality = survey.draw()
        assert survey.fit(rows, survey.with_blunder(errors, size), quality).outliers[0]


def test_advice_is_most_severe_first_and_a_good_site_has_only_notes():
    survey = Survey(count=8, sigma_up=0.04)
    drawn = survey.draw()
    assert not warnings(survey.fit(*drawn))
    spoilt = advice(survey.fit(*drawn, order=[0, 3, 2, 1, 4, 5, 6, 7], tolerance=0.1))
    assert spoilt[0].text.startswith("2 and 4 seem to be swapped")
    assert [item.severity for item in spoilt[:3]] == [Severity.MISTAKE, Severity.WRONG, Severity.WRONG]


@dataclass
class Level(Model):
    """A model of heights alone: one shift, which is their mean difference."""

    differences: np.ndarray
    name = title = "level"
    unknowns, radius = 1, 1e3

    @property
    def observed(self):
        return np.broadcast_to([False, False, True], (len(self.differences), 3))

    def check(self, used, ids):
        return []

    def initial_transformation(self, weights):
        return 0.0

    def residuals(self, transformation):
        return np.outer(transformation - self.differences, [0, 0, 1])

    def design(self, transformation):
        return np.ones((len(self.differences), 3, 1))

    def apply_corrections(self, transformation, corrections):
        return transformation + corrections[0]

    def reported(self, transformation):
        return {"shift": transformation}


def test_a_model_of_heights_alone_gives_the_statistics_of_a_mean():
    differences = np.append(np.random.default_rng(0).normal(40, 0.03, 15), 40.3)
    fit, inliers = adjust(Level(differences), reject=True, tolerance=0.1), differences[:15]
    assert (fit.transformation, fit.rms) == pytest.approx((inliers.mean(), inliers.std()))
    assert fit.rms_leave_one_out == pytest.approx(inliers.std() * 15 / 14)
    assert fit.estimates.standard_deviations["shift"] == pytest.approx(stats.sem(inliers))
    assert (fit.roles[15], fit.accepted) == ("rejected", True)
    assert "in plan" not in " ".join([verdict(fit), *warnings(fit), *notes(fit)])


def test_one_point_is_enough_for_a_shift():
    fit = adjust(Level(np.array([40.0])), sigma=0.02)
    assert (fit.transformation, fit.degrees_of_freedom, fit.mdb[0]) == (40, 0, np.inf)
    assert "no redundancy" in warnings(fit)[0]
    assert "nan" not in verdict(fit)


def test_shuffled_points_are_refused_or_fitted_but_never_blame_a_parameter():
    survey, causes = Survey(count=6), set()
    for _ in range(30):
        try:
            survey.fit(*survey.draw(), order=survey.random.permutation(6), sigma=0.02, sigma_up=1)
            points = replace(
                survey.model(*survey.draw()[:2], order=[1, 2, 3, 4, 5, 0]).points,
                has_height=np.zeros(6, bool),
            )
            adjust(DatumModel(DatumKind.SHIFTS_AND_SCALE, points, Convention.COORDINATE_FRAME))
        except CanevasError as error:
            causes.add(str(error))
    assert causes
    assert all("ids" in cause for cause in causes)


def test_a_cancellation_is_never_taken_for_a_fit_that_fails():
    """The search for outliers goes on from a trial that fails, and must not from one that is cancelled."""
    random = np.random.default_rng(0)
    source = random.uniform(0, 1000, (12, 2))
    target = source + random.normal(0, 0.01, source.shape)
    target[3] += 5
    model, reports = PlaneModel(PlaneKind.HELMERT, source, target), []
    adjust(model, progress=reports.append)
    assert len(reports) > 10
    for last in range(len(reports)):
        calls = iter(range(len(reports)))

        def cancel_once(_, calls=calls, last=last):
            if next(calls) == last:
                raise CancelledError

        with pytest.raises(CancelledError):
            adjust(model, progress=cancel_once)
