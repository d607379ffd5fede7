"""Noiseless field books, simulated in geocentric coordinates with pyproj, must give their points back."""

from dataclasses import replace

import numpy as np
import pyproj
import pytest

from canevas.core import WGS84, CanevasError
from canevas.core.frames import GeographicFrame, GridAxes, LocalFrame, ProjectedFrame
from canevas.core.projections.projection import Projection
from canevas.core.survey.network.adjust import adjust_network
from canevas.core.survey.network.inputs import Options
from support.simulated_sights import control_points, geocentric_sights, in_order, lattice, table

US_FOOT = 1200 / 3937
GEOID = 45.0
SITES = {  # the CRS, its axes, and the longitude, latitude and altitude of the site
    "Lambert-93 at Dunkirk": (2154, GridAxes(), 2.37, 51.03, 10),
    "the edge of a UTM zone": (32632, GridAxes(), 11.95, 36.0, 1200),
    "feet": (2232, GridAxes(US_FOOT, US_FOOT), -105.0, 39.7, 1600),
    "south-oriented": (2053, GridAxes(-1, -1), 28.1, -26.2, 1700),
    "equal-area, at Lisbon": (3035, GridAxes(), -9.1, 38.7, 100),
    "Web Mercator": (3857, GridAxes(), 10.2, 36.8, 50),
}


class ByPyproj(Projection):
    ellipsoid = WGS84  # GRS 1980 differs by 0.1 mm

    def __init__(self, code, axes):
        self.axes, crs = axes, pyproj.CRS(code)
        self.transformer = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)

    def _forward(self, longitude, latitude):
        return self.axes.to_plane(*self.transformer.transform(longitude, latitude))

    def _inverse(self, easting, northing):
        return self.transformer.transform(*self.axes.from_plane(easting, northing), direction="INVERSE")


def site(name, positions):
    code, axes, longitude, latitude, altitude = SITES[name]
    frame = ProjectedFrame(WGS84, ByPyproj(code, axes), axes)
    easting, northing = frame.projection.forward(longitude, latitude)
    x, y = axes.from_plane(easting + positions.real, northing + positions.imag)
    z = altitude + np.random.default_rng(1).uniform(0, 150, len(x))
    return code, frame, x, y, z


def assert_recovered(result, frame, x, y, z, tolerance=0.002):
    order = in_order(result)
    found = result.points
    assert not result.undetermined and not result.warnings and not result.moved_control
    assert np.hypot(found.x[order] - x, found.y[order] - y).max() * abs(frame.axes.x_unit) < tolerance
    assert np.abs(found.z[order] - z).max() < tolerance
    assert result.plan.vtpv < 0.5 and not result.residuals.outlier.any()


@pytest.mark.parametrize("name", SITES)
def test_a_network_of_four_kilometres(name):
    positions, pairs = lattice(5, 1000)
    code, frame, x, y, z = site(name, positions)
    sights = table(pairs, **geocentric_sights(code, x, y, z + GEOID, pairs))
    result = adjust_network(control_points([0, 24], x, y, z), sights, Options(frame, geoid_height=GEOID))
    assert_recovered(result, frame, x, y, z)


@pytest.mark.parametrize("name", SITES)
def test_an_open_traverse_in_which_no_error_can_cancel(name):
    positions = np.cumsum(700 * np.exp(1j * np.random.default_rng(2).uniform(0.3, 1.9, 8)))
    pairs = [(1, 0), (1, 2)] + [(at, at + side) for at in range(2, 7) for side in (-1, 1)]
    code, frame, x, y, z = site(name, positions)
    sights = table(pairs, **geocentric_sights(code, x, y, z + GEOID, pairs))
    result = adjust_network(control_points([0, 1], x, y, z), sights, Options(frame, geoid_height=GEOID))
    assert_recovered(result, frame, x, y, z)


def test_angles_horizontal_distances_and_levelling():
    positions = np.cumsum(700 * np.exp(1j * np.random.default_rng(2).uniform(0.3, 1.9, 8)))
    code, frame, x, y, z = site("the edge of a UTM zone", positions)
    ahead, behind = ([(at, at + side) for at in range(1, 7)] for side in (1, -1))
    directions = geocentric_sights(code, x, y, z, ahead + behind)["direction"]
    longitude, latitude = frame.to_geodetic(x, y, z)[:2]
    arcs = pyproj.Geod(ellps="WGS84").inv(longitude[1:7], latitude[1:7], longitude[2:], latitude[2:])[2]
    sights = table(
        ahead,
        backsight=[f"P{target}" for _, target in behind],
        angle=directions[:6] - directions[6:],
        distance=arcs * (1 + (z[1:7] + z[2:]) / 2 / 6.37e6),
        level=np.diff(z)[1:],
    )
    result = adjust_network(control_points([0, 1], x, y, z), sights, Options(frame, a_posteriori=False))
    assert_recovered(result, frame, x, y, z)


def test_a_steeple_without_distances_and_a_slope_without_a_zenith():
    positions = np.array([0, 900, 400 + 1200j, 1500 + 600j])
    code, frame, x, y, z = site("Lambert-93 at Dunkirk", positions)
    pairs = [(0, 1), (0, 2), (1, 0), (1, 2), (1, 3)]
    columns = geocentric_sights(code, x, y, z, pairs)
    columns["slope"][[1, 3]] = columns["zenith"][4] = np.nan
    sights = table(pairs, **columns, level=[np.nan] * 4 + [z[3] - z[1]])
    result = adjust_network(control_points([0, 1], x, y, z), sights, Options(frame, a_posteriori=False))
    assert_recovered(result, frame, x, y, z)


def test_face_two_and_a_flat_site_in_feet():
    x, y, z = np.array([0.0, 0]), np.array([0.0, 100]), np.array([10.0, 10])
    sights = table(
        [(0, 1), (0, 2)],
        direction=np.radians([0, 270]),
        zenith=np.radians([np.nan, 300]),
        slope=[np.nan, 100],
        station_height=[1.5, 1.5],
        target_height=[np.nan, 2],
    )
    found = adjust_network(control_points([0, 1], x, y, z), sights, Options(LocalFrame(0.3048))).points
    assert (found.x[2], found.y[2], found.z[2]) == pytest.approx((50 * 3**0.5 / 0.3048, 0, 59.5), abs=1e-6)


def test_distances_at_an_unknown_height_are_warned_of():
    positions, pairs = lattice(3, 300)
    code, frame, x, y, z = site("the edge of a UTM zone", positions)
    sights = table(pairs, **geocentric_sights(code, x, y, z, pairs))
    result = adjust_network(control_points([0, 8], x, y), sights, Options(frame))
    assert result.height is None and not result.undetermined
    assert "No point has a height" in result.warnings[0]


def test_frames_that_cannot_serve_are_refused():
    points = control_points([0], np.array([10.0]), np.array([36.0]))
    sights = table([(0, 1)], distance=[10], bearing=[1])
    with pytest.raises(CanevasError, match="projected CRS"):
        adjust_network(points, sights, Options(GeographicFrame(WGS84)))
    cylindrical = ProjectedFrame(WGS84, ByPyproj(6933, GridAxes()), GridAxes())
    with pytest.raises(CanevasError, match="distorts angles"):
        adjust_network(points, sights, Options(cylindrical))


def mountain():
    """A lattice of 1 km sights with 1,350 m of relief."""
    positions, pairs = lattice(3, 1000)
    code, frame, x, y, z = site("the edge of a UTM zone", positions)
    z = 300 + 9 * (z - 1200)
    return frame, x, y, z, pairs, geocentric_sights(code, x, y, z, pairs)


def test_one_approximate_height_and_the_zenith_angles_reduce_every_distance():
    frame, x, y, z, pairs, columns = mountain()
    points = control_points([0, 8], x, y, np.where(np.arange(9) == 0, z, np.nan))
    points = replace(points, control_height=np.zeros(2, dtype=bool))
    result = adjust_network(points, table(pairs, **columns), Options(frame))
    assert (
        np.hypot(result.points.x[in_order(result)] - x, result.points.y[in_order(result)] - y).max() < 0.001
    )


@pytest.mark.parametrize(("factor", "words"), [(1, "These points have no height: P5"), (0, "other than 0")])
def test_a_long_horizontal_distance_to_a_point_without_a_height_is_a_warning(factor, words):
    frame, x, y, z, _, _ = mountain()
    sights = table([(4, 0), (4, 5)], direction=[0, 2], distance=[np.nan, 1000])
    result = adjust_network(control_points([0, 4], x, y, factor * z), sights, Options(frame))
    assert words in result.warnings[0]
