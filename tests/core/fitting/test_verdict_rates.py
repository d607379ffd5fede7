"""A quick run of the simulation in docs/methods.md. Bounds are the binomial law's, at 99.9 %."""

import pytest
from scipy import stats

from support.surveys import Survey

TRIALS = 120


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        {"count": 12, "sigma_up": 0.06},
        {"count": 12, "sigma_up": 1},
        {"count": 50, "area": "country"},
        {"count": 11, "kind": "plane", "area": "country"},
        {"count": 50, "kind": "plane"},
        {"count": 11, "sigma_up": 0.06, "noise": "unequal", "stated": True},
    ],
    ids=str,
)
def test_false_alarms_power_and_expected_error(options):
    survey = Survey(**options)
    flagged, (in_plan, _) = survey.rates_without_blunders(TRIALS)
    assert flagged * TRIALS <= stats.binom.ppf(0.999, TRIALS, 0.05)
    assert in_plan == pytest.approx(1, abs=0.12)
    assert survey.found(60) > 0.95


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "sigma_up"), [("datum", 0.06), ("datum", 1), ("plane", 0.02)])
def test_five_points_keep_the_false_alarm_rate_and_overstate_the_error(kind, sigma_up):
    flagged, (in_plan, _) = Survey(kind, count=5, sigma_up=sigma_up).rates_without_blunders(TRIALS)
    assert flagged * TRIALS <= stats.binom.ppf(0.999, TRIALS, 0.05)
    assert 0.7 < in_plan < 1


@pytest.mark.slow
def test_one_variance_flags_good_heights():
    assert Survey(sigma_up=1, separate=False).rates_without_blunders(TRIALS)[0] > 0.3


@pytest.mark.slow
@pytest.mark.parametrize("noise", ["heavy", "unequal", "correlated"])
def test_the_expected_error_holds_for_noise_that_breaks_the_assumptions(noise):
    survey = Survey(sigma_up=0.06, noise=noise)
    assert (
        0.8 < survey.rates_without_blunders(TRIALS)[1][0] < 1.1
    )  # heavy tails put the median error below the RMS
    assert survey.found(60) > 0.9


@pytest.mark.parametrize("separate", [False, True])
@pytest.mark.parametrize(("kind", "area"), [("datum", "site"), ("datum", "country"), ("plane", "site")])
def test_two_swapped_ids_among_six_are_named(kind, area, separate):
    assert Survey(kind, area, count=6, sigma_up=0.06, separate=separate).swaps_named(30) == 1
