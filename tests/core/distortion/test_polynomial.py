"""The conformal polynomial: its formulas against PROJ, and its design against Chebyshev's theorem."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Transformer

from canevas.core import WGS84
from canevas.core.bounds import GeographicBounds
from canevas.core.distortion.design import Area, design
from canevas.core.distortion.families import Family
from canevas.core.errors import CanevasError
from canevas.core.projections.numerical import differentiate
from canevas.core.projections.transverse_mercator import TransverseMercator


def area_of(easting, northing, height=0.0, longitude=10, latitude=35):
    """The points at these metres from a centre."""
    position = TransverseMercator(WGS84, longitude, latitude).inverse(easting.ravel(), northing.ravel())
    radius = WGS84.mean_radius(position[1])
    return Area(WGS84, *position, np.ones(easting.size), radius / (radius + np.ravel(height)))


def ellipse(a, b, rotation=0.0):
    radius, angle = np.meshgrid(np.linspace(0, 1, 21), np.radians(np.arange(0, 360, 2)))
    points = radius * (a * np.cos(angle) + 1j * b * np.sin(angle)) * np.exp(1j * rotation)
    return points.real, points.imag


def crescent(size):
    radius, angle = np.meshgrid(np.linspace(0.8, 1, 9), np.linspace(0, 3.5, 150))
    return size * radius * np.cos(angle), size * radius * np.sin(angle)


def designed(area, degree=6):
    return design(area, Family.POLYNOMIAL, lambda fraction: None, degree)


@pytest.mark.parametrize(("a", "b", "rotation"), [(2e5, 2e5, 0), (3e5, 1e5, 0.7), (5e3, 2e4, 0)])
def test_an_ellipse_gets_chebyshevs_projection(a, b, rotation):
    # Δ ln m = 1/R², with ln m constant on the ellipse, gives a range of a²b² / (2R²(a² + b²)).
    expected = 1e6 * a**2 * b**2 / (4 * WGS84.mean_radius(35) ** 2 * (a**2 + b**2))
    alteration = designed(area_of(*ellipse(a, b, rotation))).alteration
    assert alteration.worst == pytest.approx(expected, rel=0.01)
    assert alteration.least == pytest.approx(-alteration.greatest, abs=1e-4)


def test_ground_whose_height_is_harmonic_costs_nothing():
    # A conformal map absorbs any harmonic ln m, so the bound is that of a flat disc, r² / 8R².
    x, y = ellipse(2e4, 2e4)
    height = 1500 + 0.02 * x + 400 * ((x + 1j * y) ** 3).real / 2e4**3
    expected = 1e6 * 2e4**2 / (8 * WGS84.mean_radius(35) ** 2)
    assert designed(area_of(x, y, height)).alteration.worst == pytest.approx(expected, rel=0.02)


def rough_site():
    x, y = crescent(800)
    return area_of(x, y, 1000 + 300 * np.sin(x / 90) * np.cos(y / 130))


AREAS = {
    "crescent": lambda: area_of(*crescent(6e5)),
    "across 180°": lambda: area_of(*ellipse(4e5, 1e5, 1), longitude=179.5, latitude=-17),
    "continent": lambda: area_of(*crescent(3e6)),
    "polar": lambda: area_of(*ellipse(8e5, 5e5), latitude=-88),
    "straight line": lambda: area_of(np.linspace(-2e5, 2e5, 300), np.linspace(-1e5, 1e5, 300)),
    "rough site": rough_site,
}


@pytest.mark.parametrize("degree", [2, 6, 12])
@pytest.mark.parametrize("name", AREAS)
def test_proj_gives_the_same_result_or_none_far_beyond_the_area(name, degree):
    area = AREAS[name]()
    projection = designed(area, degree).projection
    proj = Transformer.from_pipeline(" ".join(["+proj=pipeline", *map(str, projection.proj_steps())]))
    x, y = projection.forward(area.longitude, area.latitude)
    assert min(x.min(), y.min()) > 0
    assert_allclose(proj.transform(area.longitude, area.latitude), (x, y), rtol=0, atol=1e-4)

    east, north = (each.ravel() for each in np.meshgrid(*[np.linspace(-1.3, 1.3, 60)] * 2))
    reach = np.maximum(np.abs(east), np.abs(north))
    position = projection.base.inverse(east * projection.half_side, north * projection.half_side)
    ours, theirs = np.array(projection.forward(*position)), np.array(proj.transform(*position))
    assert not np.isfinite([ours[:, reach > 1], theirs[:, reach > 1]]).any()
    valid = np.isfinite(ours[0])
    assert valid[reach < 0.8].all()
    assert_allclose(theirs[:, valid], ours[:, valid], rtol=0, atol=1e-3)
    for back in (projection.inverse(*ours[:, valid]), proj.transform(*ours[:, valid], direction="INVERSE")):
        on_base = np.array(projection.base.forward(*back)) / projection.half_side
        assert_allclose(on_base, (east[valid], north[valid]), rtol=0, atol=1e-3 / projection.half_side)


def test_its_scale_and_convergence_are_those_of_its_coordinates():
    area = AREAS["crescent"]()
    projection, position = designed(area).projection, (area.longitude, area.latitude)
    assert_allclose(
        projection.jacobian(*position), differentiate(projection.forward, WGS84, *position), atol=1e-9
    )


def test_there_is_no_result_outside_the_domain():
    projection = designed(AREAS["crescent"]()).projection
    assert np.isnan(projection.inverse([1e8, np.nan, np.inf], 0)).all()
    assert np.isnan(projection.factors([-170, np.nan], -35).largest_scale).all()


def test_a_hemisphere_has_no_design():
    longitude, latitude = GeographicBounds(-90, -80, 90, 80).lattice(20)
    assert designed(Area(WGS84, longitude, latitude, np.ones(400), np.ones(400))) is None


@pytest.mark.parametrize("degree", [1, 13])
def test_a_degree_out_of_range_is_refused(degree):
    with pytest.raises(CanevasError, match="from 2 to 12"):
        designed(AREAS["crescent"](), degree)
