"""The χ² and F distributions, against scipy."""

import numpy as np
import pytest
from scipy import stats

from canevas.core.adjustment.distributions import f_critical, f_tail, noncentrality


@pytest.mark.parametrize("numerator", [1, 2, 3, 83, 300_000])
@pytest.mark.parametrize("denominator", [1, 5, 80, 300_000, np.inf])
def test_distributions_match_scipy(numerator, denominator):
    law = (
        stats.chi2(numerator, scale=1 / numerator)
        if denominator == np.inf
        else stats.f(numerator, denominator)
    )
    for probability in (0.975, 0.05, 1e-6):
        assert f_critical(probability, numerator, denominator) == pytest.approx(
            law.isf(probability), rel=1e-5
        )
        assert f_tail(law.isf(probability), numerator, denominator) == pytest.approx(probability, rel=1e-4)


@pytest.mark.parametrize("numerator", [1, 2, 3])
@pytest.mark.parametrize("denominator", [1, 2, 4, 20, 20_000, np.inf])
@pytest.mark.parametrize("alpha", [0.01, 1e-5])
def test_noncentrality_matches_scipy(numerator, denominator, alpha):
    needed, limit = (
        noncentrality(alpha, 0.8, numerator, denominator),
        f_critical(alpha, numerator, denominator),
    )
    if denominator == np.inf:
        power = stats.ncx2(numerator, needed).sf(numerator * limit)
    else:
        random = np.random.default_rng(0)
        above = stats.ncx2(numerator, needed).rvs(200_000, random_state=random) / numerator
        power = stats.chi2(denominator).cdf(denominator * above / limit).mean()
    assert power == pytest.approx(0.8, abs=0.003)
