import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Geod, Proj, Transformer

from canevas.core import (
    CLARKE_1880_IGN,
    LAMBERT_NORD_TUNISIE,
    LAMBERT_SUD_TUNISIE,
    TUNISIA_MINING_GRID,
    WGS84,
    CanevasError,
    Ellipsoid,
    LambertConformalConic,
    TransverseMercator,
    utm,
)
from canevas.core.arrays import BLOCK
from canevas.core.pipeline import pipeline_text
from canevas.core.projections import series
from canevas.core.projections.numerical import differentiate
from canevas.core.projections.oblique_mercator import ObliqueMercator
from support.networks import LAMBERT_NORD
from support.reference import numbers, proj_values, rows

CASES = [
    (LAMBERT_NORD_TUNISIE, LAMBERT_NORD, (9.9, 36)),
    (LAMBERT_SUD_TUNISIE, LAMBERT_NORD.replace("=36", "=33.3").replace("544", "769"), (9.9, 33)),
    (
        LambertConformalConic(WGS84, 134, 0, standard_parallels=(-18, -36)),
        "+proj=lcc +lon_0=134 +lat_0=0 +lat_1=-18 +lat_2=-36 +ellps=WGS84",
        (134, -27),
    ),
    (
        LambertConformalConic(WGS84, 179, -41, 0.9999),
        "+proj=lcc +lon_0=179 +lat_0=-41 +lat_1=-41 +k_0=0.9999 +ellps=WGS84",
        (179, -41),
    ),
    (utm(32, CLARKE_1880_IGN), "+proj=utm +zone=32 +ellps=clrk80ign", (9, 35)),
    (utm(60, south=True), "+proj=utm +zone=60 +south +ellps=WGS84", (177, -75)),
    (
        ObliqueMercator(WGS84, 9.5, 34, 8, 0.9998, 3e5, 5e5),
        "+proj=omerc +lonc=9.5 +lat_0=34 +alpha=8 +gamma=8 +k=0.9998 +x_0=3e5 +y_0=5e5 +ellps=WGS84",
        (9, 34),
    ),
    (
        ObliqueMercator(WGS84, 172, -42, -55),
        "+proj=omerc +lonc=172 +lat_0=-42 +alpha=-55 +gamma=-55 +ellps=WGS84",
        (172, -42),
    ),
]


def around(centre, reach=4):
    longitude, latitude = np.random.default_rng(0).uniform(-reach, reach, (2, 500)) + np.reshape(
        centre, (2, 1)
    )
    return (longitude + 180) % 360 - 180, latitude


@pytest.mark.parametrize(("projection", "definition", "centre"), CASES)
def test_agrees_with_proj_within_a_micrometre(projection, definition, centre):
    places = around(centre)
    expected = Proj(definition)(*places)
    assert_allclose(projection.forward(*places), expected, rtol=0, atol=1e-6)
    assert_allclose(projection.inverse(*expected), places, rtol=0, atol=1e-11)


@pytest.mark.parametrize(("projection", "definition", "centre"), CASES[:6])
def test_forward_agrees_with_proj_within_ten_nanometres_in_the_zone_and_beyond(
    projection, definition, centre
):
    """12° each way, which passes the limit of every polynomial."""
    places = around(centre, 12)
    assert_allclose(projection.forward(*places), Proj(definition)(*places), rtol=0, atol=1e-8)


@pytest.mark.parametrize(
    "parallels", [(0.01, 0.01), (5, 5), (44, 49), (-20, -60), (-10, 30), (75, 75), (89, 89)]
)
@pytest.mark.parametrize("ellipsoid", [WGS84, Ellipsoid(6371e3, 0), Ellipsoid(6378e3, 0.19)])
def test_lamberts_polynomial_is_its_formula_to_rounding(parallels, ellipsoid):
    cone = LambertConformalConic(ellipsoid, 0, parallels[0], standard_parallels=parallels)
    latitude = np.linspace(-89.9, 89.9, 100_001)
    assert_allclose(cone._fast_radius_change(latitude), cone._radius_change(latitude), rtol=0, atol=1e-8)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_series_are_numpys_functions_to_rounding():
    sizes = np.concatenate([np.linspace(0, 0.2, 20_001), [1e-300, 0.9, 1, 3, np.inf, np.nan]])
    x = np.concatenate([sizes, -sizes])
    assert_allclose(series.tan(x), np.tan(x), rtol=1e-15)
    assert_allclose(series.arctanh(x), np.arctanh(x), rtol=1e-15)
    for run in (np.full_like(x, value) for value in (2, 0, -2)):
        assert_allclose(series.arctan2(x, run), np.arctan2(x, run), rtol=3e-15)


@pytest.mark.parametrize("projection", [LAMBERT_NORD_TUNISIE, utm(32)])
def test_a_points_result_does_not_depend_on_the_other_points(projection):
    places = np.array(around((9, 36), 30))
    alone = np.transpose([projection.forward(*place) for place in places.T])
    assert_allclose(projection.forward(*places), alone, rtol=2e-16)


@pytest.mark.parametrize(("projection", "definition", "centre"), CASES)
def test_factors_agree_with_proj(projection, definition, centre):
    ours, theirs = projection.factors(*around(centre)), Proj(definition).get_factors(*around(centre))
    assert_allclose(ours.meridian_scale, theirs.meridional_scale, rtol=0, atol=2e-9)
    assert_allclose(ours.convergence, theirs.meridian_convergence, rtol=0, atol=1e-7)


@pytest.mark.parametrize(
    ("projection", "centre"), [(case[0], case[2]) for case in CASES] + [(TUNISIA_MINING_GRID, (9, 38))]
)
def test_analytic_jacobian_equals_the_numerical_one(projection, centre):
    numerical = differentiate(projection.forward, projection.ellipsoid, *around(centre))
    assert_allclose(projection.jacobian(*around(centre)), numerical, rtol=0, atol=2e-10)


@pytest.mark.parametrize(("projection", "definition", "centre"), CASES)
def test_proj_computes_the_same_projection_from_its_conversion(projection, definition, centre):
    points = around(centre)
    written = Transformer.from_pipeline(pipeline_text(projection.proj_steps()))
    assert_allclose(written.transform(*points), Proj(definition)(*points), rtol=0, atol=1e-6)


def test_the_proj_string_that_projects_have_stored_is_unchanged():
    """As in tests/stored/fits_in_use_version_1.qgs."""
    (step,) = LAMBERT_NORD_TUNISIE.proj_steps()
    assert step.definition.startswith(
        "+proj=lcc +lat_0=36 +lon_0=9.9 +lat_1=36 +k_0=0.999625544 +x_0=500000 +y_0=300000 +a=6378249.2 +rf="
    )


def test_the_mining_grid_has_no_conversion_and_no_proj_string():
    assert TUNISIA_MINING_GRID.conversion() is None
    assert TUNISIA_MINING_GRID.proj_steps() is None


def test_lamberts_scale_is_that_printed_in_the_course():
    """Section 5.9.1, from equation 5.32, at 40, 42.5 and 37.5 gr. Its last digit may be off by one."""
    scale = LAMBERT_NORD_TUNISIE.factors(9.9, np.array([40, 42.5, 37.5]) * 0.9).meridian_scale
    assert_allclose(scale, [0.999625544, 1.000400974, 1.000386086], rtol=0, atol=1.5e-9)


def from_proj(text):
    values = proj_values(text)
    shape = (
        Geod(ellps=values["ellps"])
        if "ellps" in values
        else Geod(a=float(values["a"]), **{k: float(values[k]) for k in ("b", "rf") if k in values})
    )
    ellipsoid = Ellipsoid(shape.a, shape.f)
    if values["proj"] == "utm":
        return utm(int(values["zone"]), ellipsoid, south="+south" in text)
    common = [float(values.get(key, 0)) for key in ("lon_0", "lat_0")] + [
        float(values.get("k", values.get("k_0", 1)))
    ]
    common += [float(values.get(key, 0)) for key in ("x_0", "y_0")]
    if values["proj"] == "tmerc":
        return TransverseMercator(ellipsoid, *common)
    parallels = (float(values["lat_1"]), float(values["lat_2"])) if "lat_2" in values else None
    return LambertConformalConic(ellipsoid, *common, parallels)


@pytest.mark.parametrize("name", ["gigs_5101_tm", "gigs_5102_lcc1sp", "gigs_5103_lcc2sp"])
def test_gigs(name):
    for row in rows(name):
        place, grid = numbers([row], "lon_deg lat_deg easting_m northing_m").reshape(2, 2)
        projection = from_proj(row["projection"])
        if row["direction"] == "FORWARD":
            assert_allclose(projection.forward(*place), grid, rtol=0, atol=0.03, err_msg=row["point"])
        else:
            assert_allclose(
                projection.inverse(*grid), place, rtol=0, atol=float(row["tol_xy"]), err_msg=row["point"]
            )


def test_mining_grid_gives_every_printed_digit():
    for row in rows("tunisia_mining_grid"):
        longitude, latitude = TUNISIA_MINING_GRID.inverse(*1000 * numbers([row], "easting_km northing_km")[0])
        found = {
            "lat_grad": latitude / 0.9,
            "lon_grad_paris": longitude / 0.9 - 2.5969213,
            "lat_deg": latitude,
            "lon_deg_greenwich": longitude,
        }
        for name, value in found.items():
            if row[name]:
                assert value == pytest.approx(
                    float(row[name]), abs=0.5001 * 10.0 ** -len(row[name].split(".")[1])
                )
        assert_allclose(
            TUNISIA_MINING_GRID.forward(longitude, latitude),
            1000 * numbers([row], "easting_km northing_km")[0],
            atol=1e-6,
        )


def test_worked_values_of_the_course():
    """Exercise 5.1 and section 5.9, computed with PROJ; the UTM point is printed in Problem 6.1."""
    point = 11.9656 * 0.9, 40.9193 * 0.9
    assert_allclose(LAMBERT_NORD_TUNISIE.forward(*point), [577510.1296, 392121.6718], rtol=0, atol=1e-4)
    assert LAMBERT_NORD_TUNISIE.factors(*point).convergence / 0.9 == pytest.approx(0.5675654, abs=1e-7)
    assert_allclose(utm(32, CLARKE_1880_IGN).forward(*point), [657770.34, 4076891.20], rtol=0, atol=0.005)
    scales = LAMBERT_NORD_TUNISIE.factors(9.9, [42.5 * 0.9, 37.5 * 0.9]).largest_scale
    assert_allclose(scales, [1.000400973, 1.000386086], rtol=0, atol=1e-9)


def test_the_courses_corrected_utm_series_holds_to_a_hundredth_of_a_millimetre_in_a_zone():
    """Equations 6.9 and 6.10, with a6, a7 and a8 corrected."""
    offset, latitude = np.meshgrid(np.linspace(-3, 3, 13), np.linspace(0, 80, 17))
    e2, phi = CLARKE_1880_IGN.eccentricity_squared, np.radians(latitude)
    n, t, h, c = (
        CLARKE_1880_IGN.prime_vertical_radius(latitude),
        np.tan(phi) ** 2,
        e2 / (1 - e2) * np.cos(phi) ** 2,
        np.radians(offset) * np.cos(phi),
    )
    x = c + c**3 / 6 * (1 + h - t) + c**5 / 120 * (5 - 18 * t + t**2 + 14 * h - 58 * h * t + 13 * h**2)
    x += c**7 / 5040 * (61 - 479 * t + 179 * t**2 - t**3 + 331 * h - 3298 * t * h)
    y = c**2 / 2 + c**4 / 24 * (5 - t + 9 * h + 4 * h**2)
    y += c**6 / 720 * (61 - 58 * t + t**2 + 270 * h - 330 * t * h + 445 * h**2 - 680 * t * h**2)
    y += c**8 / 40320 * (1385 - 3111 * t + 543 * t**2 - t**3)
    series = n * x, CLARKE_1880_IGN.meridian_arc(latitude) + n * np.tan(phi) * y
    assert_allclose(
        TransverseMercator(CLARKE_1880_IGN, 0).forward(offset, latitude), series, rtol=0, atol=1e-5
    )


def test_poles_antimeridian_and_signed_zero():
    zone = utm(1)
    assert_allclose(zone.forward(180, 10), zone.forward(-180, 10), rtol=0, atol=1e-8)
    assert_allclose(
        zone.forward([-177, 20], 90), [[5e5, 5e5], [0.9996 * 10001965.7293] * 2], rtol=0, atol=1e-4
    )
    assert zone.forward(-177, -0.0) == (5e5, 0)
    assert LAMBERT_NORD_TUNISIE.inverse(*LAMBERT_NORD_TUNISIE.forward(50, 90))[1] == pytest.approx(90)


def test_a_bad_point_gives_nan_and_a_bad_definition_raises():
    for projection in (LAMBERT_NORD_TUNISIE, utm(32), TUNISIA_MINING_GRID):
        assert np.isnan(projection.forward([9, np.nan, np.inf], [91, 30, 30])).all()
        assert np.isnan(projection.inverse([np.nan, np.inf], [0, 0])).all()
    assert np.isnan([LAMBERT_NORD_TUNISIE.forward(0, -90), utm(32).forward(99, 0)]).all()
    for define in (
        lambda: utm(61),
        lambda: LambertConformalConic(WGS84, 0, 0),
        lambda: TransverseMercator(WGS84, 0, scale=0),
    ):
        with pytest.raises(CanevasError):
            define()


def test_shapes_follow_the_input():
    assert np.shape(utm(32).forward(9, 35)) == (2,)
    assert np.shape(utm(32).forward(np.full((3, 1), 9), np.full(BLOCK + 1, 35))) == (2, 3, BLOCK + 1)
    assert np.shape(utm(32).forward([], [])) == (2, 0)
