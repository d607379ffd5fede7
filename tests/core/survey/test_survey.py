import numpy as np
import pytest
from geographiclib.geodesic import Geodesic
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from canevas.core import (
    CLARKE_1880_IGN,
    LAMBERT_NORD_TUNISIE,
    WGS84,
    Ellipsoid,
    LambertConformalConic,
    TransverseMercator,
    utm,
)
from canevas.core.survey import geodesic
from canevas.core.survey.reductions import Lines, arc_from_chord, chord_from_slope, slope_from_arc
from support.reference import numbers, rows

WISCONSIN_SOUTH = LambertConformalConic(
    Ellipsoid(6378137, 1 / 298.257222101), -90, 42, 1, 600_000, 0, (42 + 44 / 60, 44 + 4 / 60)
)


def seconds_apart(first, second):
    return abs((first - second + 180) % 360 - 180) * 3600


@given(st.floats(-180, 180), st.floats(-89.9, 89.9), st.floats(0, 360), st.floats(10, 500_000))
def test_geodesics_match_geographiclib(longitude, latitude, azimuth, distance):
    truth = Geodesic.WGS84.Direct(latitude, longitude, azimuth, distance)
    end_longitude, end_latitude, onward = geodesic.direct(WGS84, longitude, latitude, azimuth, distance)
    assert Geodesic.WGS84.Inverse(end_latitude, end_longitude, truth["lat2"], truth["lon2"])["s12"] < 1e-6
    length, first, second = geodesic.inverse(WGS84, longitude, latitude, truth["lon2"], truth["lat2"])
    assert length == pytest.approx(distance, abs=1e-6)
    assert (
        max(
            seconds_apart(first, azimuth),
            seconds_apart(second, truth["azi2"]),
            seconds_apart(onward, truth["azi2"]),
        )
        < 0.001
    )


def test_slope_reduction_equals_the_geometry_of_a_circle():
    radius, angle, heights = 6378e3, 0.003, (235.0, 1507.0)
    slope = abs((radius + heights[1]) * np.exp(1j * angle) - (radius + heights[0]))
    assert arc_from_chord(chord_from_slope(slope, *heights, radius), radius) == pytest.approx(
        radius * angle, abs=1e-7
    )
    assert slope_from_arc(radius * angle, *heights, radius) == pytest.approx(slope, abs=1e-7)


def test_ngs_manual_5_points():
    latitude, longitude, easting, northing, convergence, scale = numbers(
        rows("reduction_ngs5_points"), "lat lon easting northing convergence_deg point_scale"
    ).T
    factors = WISCONSIN_SOUTH.factors(longitude, latitude)
    assert_allclose(WISCONSIN_SOUTH.forward(longitude, latitude), [easting, northing], rtol=0, atol=0.001)
    assert_allclose(factors.convergence, convergence, rtol=0, atol=0.1 / 3600)
    assert_allclose(factors.largest_scale, scale, rtol=0, atol=1e-7)


def test_ngs_manual_5_lines():
    """The manual uses one scale factor for the whole job, which costs it up to 28 mm."""
    table = numbers(
        rows("reduction_ngs5_lines"),
        "from_e from_n to_e to_n t_minus_T_sec measured_dist elevation_factor grid_dist",
    )
    lines = Lines.between(WISCONSIN_SOUTH, table[:, :2] @ [1, 1j], table[:, 2:4] @ [1, 1j])
    assert_allclose(lines.arc_to_chord * 3600, table[:, 4], rtol=0, atol=0.1)
    assert_allclose(table[:, 5] * table[:, 6] * lines.scale, table[:, 7], rtol=0, atol=0.029)


@pytest.mark.parametrize(
    ("projection", "start"), [(LAMBERT_NORD_TUNISIE, 577e3 + 460e3j), (utm(32), 750e3 + 4e6j)]
)
def test_the_courses_arc_to_chord_holds_to_a_thousandth_of_a_second_at_20_km(projection, start):
    lines = Lines.from_azimuth(projection, np.full(24, start), np.arange(24) * 15.0, np.full(24, 20e3))
    assert_allclose(
        np.degrees(lines.grid_distance / 2 * lines.curvature(1 / 3)) * 3600,
        lines.arc_to_chord * 3600,
        rtol=0,
        atol=0.001,
    )


@pytest.mark.parametrize(("offset", "bound"), [(0.1, 0.001), (1, 0.008), (2.5, 0.02)])
def test_the_corrected_curvature_3_5_is_right_to_first_order(offset, bound):
    """For the geodesic that leaves the equator at azimuth Aze, on transverse Mercator."""
    a, e2, phi = CLARKE_1880_IGN.semi_major_axis, CLARKE_1880_IGN.eccentricity_squared, np.radians(36)
    projection, azimuth, w = TransverseMercator(CLARKE_1880_IGN, 9), 25.0, 1 - e2 * np.sin(phi) ** 2
    at_equator = np.arcsin(np.cos(phi) / np.sqrt(w) * np.sin(np.radians(azimuth)))  # Clairaut
    k2 = (1 - e2 * np.sin(at_equator) ** 2) / np.cos(at_equator) ** 2
    course = (
        -np.radians(offset)
        * np.cos(at_equator)
        * w
        * np.sqrt((1 - k2 * np.sin(phi) ** 2) * w)
        / (a * (1 - e2))
    )
    x, y = projection.forward([9 + offset], [36])
    assert Lines.from_azimuth(projection, x + 1j * y, np.array([azimuth]), np.array([1e3])).curvature()[
        0
    ] == pytest.approx(course, rel=bound)


def test_problem_6_1():
    """B is on A's parallel, so the geodesic leaves A at 90° less half of Δλ·sin φ."""
    zone = utm(32, CLARKE_1880_IGN)
    line = Lines.between(zone, np.array([657770.34 + 4076891.20j]), np.array([660531.74 + 4076942.76j]))
    end_longitude, end_latitude = zone.inverse(660531.74, 4076942.76)
    assert (line.longitude[0] / 0.9, line.latitude[0] / 0.9, end_latitude / 0.9) == pytest.approx(
        (11.9656, 40.9193, 40.9193), abs=2e-7
    )
    assert line.azimuth[0] == pytest.approx(
        90 - (end_longitude - line.longitude[0]) / 2 * np.sin(np.radians(end_latitude)), abs=2e-4
    )
    truncated = np.hypot(160595.98 - 157833.48, 4078564.53 - 4078512.97)
    assert line.grid_distance[0] / truncated == pytest.approx(0.9996, abs=4e-6)
