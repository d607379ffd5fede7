"""A point whose height is excluded counts as one that has no height, and still gets its residual."""

import numpy as np
import pytest

from canevas.core.ellipsoid import WGS84
from canevas.core.fitting.engine import adjust
from canevas.core.fitting.kinds import SiteKind
from canevas.core.fitting.site.model import SiteModel
from canevas.core.fitting.site.points import SitePoints
from canevas.core.fitting.verdict import notes, warnings
from support.sites import MARKS, Site
from support.surveys import Survey

FIRST = np.arange(len(MARKS)) == 0


def site_fit(errors_up, **options):
    grid = Site().grid(MARKS) + np.random.default_rng(1).normal(0, 0.005, (len(MARKS), 3))
    control = np.ones(len(grid), bool)
    points = SitePoints(grid[:, :2] @ [1, 1j], grid[:, 2] + errors_up, WGS84, *Site().gnss(MARKS).T, control)
    return adjust(SiteModel(SiteKind.SCALED, points), **options)


@pytest.mark.parametrize("separate", [False, True])
@pytest.mark.parametrize("check", [False, FIRST])
def test_an_excluded_height_is_neither_fitted_nor_judged(separate, check):
    options = {"separate": separate, "check": check, "tolerance_up": 0.05}
    fit = site_fit(0.5 * FIRST, exclude_height=FIRST, **options)
    without = site_fit(np.where(FIRST, np.nan, 0), **options)
    assert fit.transformation.parameters == pytest.approx(without.transformation.parameters)
    assert fit.degrees_of_freedom == without.degrees_of_freedom
    assert fit.residuals[0, 2] == pytest.approx(0.5, abs=0.03)
    assert fit.accepted and not fit.outliers.any() and not fit.rejected_heights.any()
    assert fit.excluded_heights.tolist() == FIRST.tolist()
    assert warnings(fit) == warnings(without)
    assert "Excluded in height, and used in plan only: 1." in notes(fit)


def test_a_site_may_lose_every_height():
    fit = site_fit(0.5 * FIRST, exclude_height=True, separate=True)
    assert fit.transformation.heights is None
    assert fit.degrees_of_freedom == 2 * len(MARKS) - 4
    assert notes(fit)


def test_a_datum_fit_keeps_the_position_of_such_a_point():
    survey = Survey(count=8)
    rows, errors, quality = survey.draw()
    errors[0, 2] = 3
    fit = survey.fit(rows, errors, quality, exclude_height=np.arange(8) == 0)
    assert fit.used.all() and fit.degrees_of_freedom == 3 * 8 - 1 - 7
    assert fit.residuals[0, 2] == pytest.approx(-3, abs=0.1)
