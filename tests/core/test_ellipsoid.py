import numpy as np
import pytest
from geographiclib.geodesic import Geodesic
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from canevas.core import CLARKE_1880_IGN, WGS84, AngleUnit, CanevasError, Ellipsoid, format_dms
from support.networks import through
from support.reference import numbers, rows


def test_radii_take_their_closed_forms_at_the_equator_and_the_pole():
    a, b = 6378249.2, 6356515.0
    assert_allclose(CLARKE_1880_IGN.prime_vertical_radius([0, 90]), [a, a * a / b], rtol=1e-14)
    assert_allclose(CLARKE_1880_IGN.meridian_radius([0, 90]), [b * b / a, a * a / b], rtol=1e-14)
    assert_allclose(CLARKE_1880_IGN.radius_in_azimuth(0, [0, 90]), [b * b / a, a], rtol=1e-14)


@given(st.floats(-90, 90))
def test_meridian_arc_matches_geographiclib(latitude):
    assert abs(WGS84.meridian_arc(latitude)) == pytest.approx(
        Geodesic.WGS84.Inverse(0, 0, latitude, 0)["s12"], abs=1e-7
    )


@pytest.mark.parametrize("flattening", [WGS84.flattening, 1 / 170, 1 / 10], ids=["Earth", "Mars", "Saturn"])
def test_isometric_latitude_is_projs_mercator_and_inverts(flattening):
    latitude, ellipsoid = np.linspace(-89.9, 89.9, 201), Ellipsoid(6378137, flattening)
    northing = through(f"+proj=merc +a=6378137 +f={flattening}", np.column_stack([0 * latitude, latitude]))[
        :, 1
    ]
    assert_allclose(ellipsoid.isometric_latitude(latitude), northing / 6378137, atol=1e-12)
    assert_allclose(ellipsoid.latitude_from_isometric(northing / 6378137), latitude, rtol=0, atol=1e-12)


def test_gigs_5201_geocentric():
    for row in rows("gigs_5201_geocentric"):
        given_point, expected = numbers([row], "in_x in_y in_z exp_x exp_y exp_z").reshape(2, 3)
        if row["in_unit"] == "degree":
            assert_allclose(WGS84.to_geocentric(*given_point), expected, rtol=0, atol=0.01)
        else:
            longitude, latitude, height = WGS84.from_geocentric(*given_point)
            assert abs((longitude - expected[0] + 180) % 360 - 180) < 0.0003 / 3600
            assert (latitude, height) == (
                pytest.approx(expected[1], abs=0.0003 / 3600),
                pytest.approx(expected[2], abs=0.01),
            )


@given(st.floats(-179.99, 179.99), st.floats(-89.99, 89.99), st.floats(-1e4, 3e7))
def test_geocentric_inverts_proj(longitude, latitude, height):
    point = through("+proj=cart +ellps=WGS84", [[longitude, latitude, height]])[0]
    assert_allclose(WGS84.to_geocentric(*WGS84.from_geocentric(*point)), point, rtol=0, atol=1e-6)


def test_poles_and_bad_points():
    assert_allclose(WGS84.from_geocentric(0, 0, -WGS84.semi_minor_axis - 5)[1:], [-90, 5], atol=1e-8)
    assert WGS84.isometric_latitude([90, -90]).tolist() == [np.inf, -np.inf]
    assert np.isnan([WGS84.to_geocentric(0, 91), WGS84.from_geocentric(0, 0, 0)]).all()
    with pytest.raises(CanevasError, match="not its inverse"):
        Ellipsoid(6378137, 298.257)


def test_angle_units():
    assert AngleUnit.GRADS.to_degrees(100) == 90
    assert AngleUnit.GRADS.small_from_degrees(0.9) == 10_000
    assert AngleUnit.DEGREES.small_from_degrees(0.5) == 1800


@pytest.mark.parametrize(
    ("degrees", "hemispheres", "text"),
    [
        (36.82737, "NS", "36°49′38.53200″ N"),
        (-0.5, "", "-0°30′00.00000″"),
        (9.9999999999, "EW", "10°00′00.00000″ E"),
        (-0.0, "EW", "0°00′00.00000″ E"),
    ],
)
def test_dms(degrees, hemispheres, text):
    assert format_dms(degrees, hemispheres) == text
