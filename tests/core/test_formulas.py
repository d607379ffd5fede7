"""Projections from formulas, against the closed forms of docs/problems.md."""

import numpy as np
import pytest
from numpy import cos, sin, tan
from numpy.testing import assert_allclose

from canevas.core import WGS84
from canevas.core.formulas.analysis import analyse
from canevas.core.formulas.examples import EXAMPLES
from canevas.core.formulas.names import FUNCTIONS
from canevas.core.formulas.parser import FormulaError, parse
from canevas.core.formulas.projection import FormulaProjection
from canevas.core.progress import CancelledError

MAPS = {example.key: FormulaProjection.from_example(example) for example in EXAMPLES}
LON, LAT = np.meshgrid([-70.0, 5, 40], [10.0, 33, 58])
LAM, PHI = np.radians([LON, LAT])
Z = LAM + 1j * np.arcsinh(tan(PHI))


@pytest.mark.parametrize(
    ("projection", "scale"),
    [
        (MAPS["stereographic"], 2 / (1 + sin(PHI))),
        (MAPS["mercator"], 1 / cos(PHI)),
        (MAPS["oblique_mercator"], (1 - (sin(PHI) + cos(PHI) * sin(LAM)) ** 2 / 2) ** -0.5),
        (MAPS["littrow"], abs(cos(Z)) / cos(PHI)),
        (FormulaProjection(z="exp(i*conj(z))"), 1 / (1 - sin(PHI))),
        (MAPS["quadratic"], abs(1j + 0.2 * Z) / cos(PHI)),
    ],
    ids=["4.1", "4.2", "4.3", "4.4", "4.5", "4.7"],
)
def test_problem(projection, scale):
    factors = projection.factors(LON, LAT)
    assert_allclose([factors.largest_scale, factors.smallest_scale], [scale, scale], rtol=1e-12)
    assert_allclose(projection.inverse(*projection.forward(LON, LAT)), [LON, LAT], atol=1e-9)
    assert analyse(projection).conformal


def test_problem_4_6():
    gauss, latitude = MAPS["gauss_sphere"], np.array([36, 36.1])
    e2, phi = gauss.ellipsoid.eccentricity_squared, np.radians(36)
    mercator = np.cosh(gauss.forward(5, latitude)[1] / gauss.ellipsoid.mean_radius(36))
    cubic = -2 * e2 * (1 - e2) * sin(phi) * cos(phi) / (3 * (1 - e2 * sin(phi) ** 2) ** 2)
    alteration = gauss.factors(5, latitude).meridian_scale / mercator - 1
    assert_allclose(alteration, cubic * np.radians(latitude - 36) ** 3, atol=1e-13)


def test_problem_6_1_gives_the_printed_point():
    utm = MAPS["truncated_utm"]
    assert_allclose(utm.forward(11.9656 * 0.9, 40.9193 * 0.9), [157833.48, 4078512.97], rtol=0, atol=0.01)
    assert not analyse(utm).conformal


def test_singular_points_equal_area_and_two_preimages():
    points = analyse(MAPS["littrow"]).singular_points
    assert [(point.longitude, point.latitude) for point in points] == [(-90, 0), (90, 0)]
    assert analyse(FormulaProjection(x="lon*cos(lat)", y="lat")).equal_area
    assert np.isnan(FormulaProjection(z="sin(z)").inverse(0.3, 0.4)).all()
    assert np.isnan(MAPS["mercator"].forward(0, 90)).all()


@pytest.mark.parametrize(
    ("text", "position"),
    [("2R", 1), ("sin(lon", 3), ("1+", 2), ("open(1)", 0), ("e^z", 0), ("(" * 99, 41), ("1" * 9999, 2000)],
    ids=range(7),
)
def test_a_mistake_is_shown_at_its_place(text, position):
    with pytest.raises(FormulaError) as error:
        parse(text)
    assert error.value.position == position


@pytest.mark.parametrize(
    "text",
    [f"{name}(z)" for name, function in FUNCTIONS.items() if function.arity == 1]
    + ["z^z", "z/lat", "N/a*1e2", "rho/a*1e2", "M/a"],
)
def test_derivatives_agree_with_central_differences(text):
    projection, h = FormulaProjection(z=text, ellipsoid=WGS84), 1e-3
    lam, phi = (
        np.subtract(projection.forward(LON + u, LAT + v), projection.forward(LON - u, LAT - v))
        / np.radians(2 * h)
        for u, v in ((h, 0), (0, h))
    )
    expected = [(phi * phi).sum(0), (phi * lam).sum(0), (lam * lam).sum(0)]
    assert_allclose(projection.fundamental_form(LON, LAT), expected, rtol=1e-6, atol=1e-5)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1*4", 2),
        ("8/2/2 - 1 - 1", 0),
        ("-2¹⁰", -1024),
        ("2⁻²", 0.25),
        ("x = 3", 3),
        ("k = 2; X = 3*k;", 6),
        ("x = 3; 2*x", 6),
    ],
)
def test_precedence_and_notation_are_those_of_algebra(text, value):
    assert FormulaProjection(x=text, y="lat").forward(0, 0)[0] == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Rsin(z)", "R▶sin.*operator is missing"),
        ("exp(iz)", "i▶z.*operator is missing"),
        ("0,5*z", "decimals with a point"),
        ("36°30'", "decimal degrees"),
        ("(e)^z", "eccentricity"),
    ],
)
def test_careless_notation_gets_the_right_remedy(text, message):
    with pytest.raises(FormulaError, match=message):
        parse(text, "Z")


def test_the_analysis_can_be_cancelled_on_other_bounds_too():
    def cancel():
        raise CancelledError

    projection = FormulaProjection(z="exp(exp(z))", check_cancelled=cancel)
    with pytest.raises(CancelledError):
        analyse(projection.with_bounds(MAPS["littrow"].bounds))


def test_the_plate_carree_is_stretched_along_its_parallels():
    projection = FormulaProjection(x="λ", y="Y = φ")
    assert_allclose(projection.beltrami(LON, LAT), tan(PHI / 2) ** 2, atol=1e-14)
    assert_allclose(projection.principal_azimuth(LON, LAT), 90)


def test_transposed_letters_suggest_the_name_that_has_them():
    with pytest.raises(FormulaError, match="Did you mean “cos”"):
        parse("cso(z)")
