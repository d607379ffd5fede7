"""The course's Problems 4.1, 4.2 and 4.4 give closed forms on the sphere."""

from dataclasses import dataclass
from typing import Callable

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from canevas.core import WGS84, Ellipsoid
from canevas.core.bounds import GeographicBounds
from canevas.core.distortion.classes import Classes
from canevas.core.distortion.design import Area, design
from canevas.core.distortion.families import Family
from canevas.core.distortion.sampling import sample_block
from canevas.core.distortion.tracing import gaps
from canevas.core.frames import GridAxes, ProjectedFrame
from canevas.core.progress import silent
from canevas.core.projections.factors import Factors, Jacobian
from canevas.core.projections.lambert import LambertConformalConic
from canevas.core.projections.projection import Projection
from canevas.core.projections.transverse_mercator import utm

LONGITUDE, LATITUDE = GeographicBounds(-70, -75, 70, 80).lattice(15)
LAM, PHI = np.radians([LONGITUDE, LATITUDE])


@dataclass
class Formula(Projection):
    image: Callable
    ellipsoid = Ellipsoid(1.0, 0.0)

    def _forward(self, longitude, latitude):
        point = self.image(*np.radians([longitude, latitude]))
        return point.real, point.imag

    _inverse = proj_steps = None


def isometric(phi):
    return np.log(np.tan(np.pi / 4 + phi / 2))


@pytest.mark.parametrize(
    ("image", "scale"),
    [
        (lambda lam, phi: -2j * np.tan(np.pi / 4 - phi / 2) * np.exp(1j * lam), 2 / (1 + np.sin(PHI))),
        (lambda lam, phi: lam + 1j * isometric(phi), 1 / np.cos(PHI)),
        (
            lambda lam, phi: np.sin(lam + 1j * isometric(phi)),
            np.abs(np.cos(LAM + 1j * isometric(PHI))) / np.cos(PHI),
        ),
    ],
    ids=["stereographic", "mercator", "littrow"],
)
def test_conformal_problems(image, scale):
    factors = Formula(image).factors(LONGITUDE, LATITUDE)
    assert_allclose([factors.largest_scale, factors.smallest_scale], [scale, scale], rtol=2e-9)
    assert factors.angular_distortion.max() < 1e-7


def test_sinusoidal_keeps_areas_and_shears():
    factors = Formula(lambda lam, phi: lam * np.cos(phi) + 1j * phi).factors(LONGITUDE, LATITUDE)
    assert_allclose(factors.areal_scale, 1, rtol=1e-10)
    assert_allclose(
        factors.angular_distortion, np.degrees(2 * np.arctan(np.abs(LAM * np.sin(PHI)) / 2)), atol=1e-8
    )


@given(st.lists(st.floats(-3, 3), min_size=4, max_size=4))
def test_axes_are_numpys_singular_values(terms):
    vectors, values, _ = np.linalg.svd(np.reshape(terms, (2, 2)))
    assume(values[1] > 0.01 and values[0] > 1.01 * values[1])
    factors = Factors.from_jacobian(Jacobian(*np.array(terms)))
    assert_allclose([factors.largest_scale, factors.smallest_scale], values, rtol=1e-10)
    assert abs(np.sin(np.radians(factors.orientation) - np.arctan2(*vectors[:, 0]))) < 1e-7
    assert factors.dilatation == pytest.approx((1 + factors.beltrami) / (1 - factors.beltrami))


@pytest.mark.parametrize("side", [1e3, 3e5, 3e7])
def test_interpolated_blocks_equal_every_pixel_computed(side):
    frame, x, y = (
        ProjectedFrame(WGS84, utm(32), GridAxes()),
        5e5 + np.linspace(0, side, 200),
        np.linspace(4e6, 4e6 + side / 10, 90),
    )
    exact = frame.projection.factors(*frame.projection.inverse(*np.meshgrid(x, y)))
    assert_allclose(sample_block(frame, x, y)[0].largest_scale, exact.largest_scale, rtol=2e-8)


@pytest.mark.parametrize(
    ("family", "window", "half_width"),
    [
        (Family.LAMBERT, GeographicBounds(0, 44, 20, 46), 1),
        (Family.TRANSVERSE, GeographicBounds(179, -1, 181, 10), 1),
        (Family.OBLIQUE, GeographicBounds(10, -20, 12, -15), 0.966),
    ],
)
def test_design_halves_the_error_of_a_strip(family, window, half_width):
    """Across a strip of half-width w the scale grows by w² / 2, and the best factor leaves half of that."""
    longitude, latitude = window.lattice(41)
    found = design(Area(WGS84, longitude, latitude, np.ones(41**2), np.ones(41**2)), family, silent)
    assert found.alteration.worst == pytest.approx(np.radians(half_width) ** 2 / 4 * 1e6, rel=0.02)
    assert np.min(found.projection.forward(longitude, latitude)) > 0


@pytest.mark.parametrize(
    ("values", "symbol", "legend"),
    [
        (
            np.linspace(-374, -226, 999),
            "ppm",
            ["≤ −360 ppm", "−360 to −340 ppm", "−340 to −320 ppm", "> −240 ppm"],
        ),
        (np.linspace(-3e4, 7e4, 999), "ppm", ["≤ −2 %", "−2 to −1 %", "−1 to 0 %", "> +6 %"]),
        (
            np.linspace(0.9996, 1.0006, 999),
            "",
            ["≤ 0.9997", "0.9997 to 0.9998", "0.9998 to 0.9999", "> 1.0005"],
        ),
        (np.linspace(-2.4, 2.4, 999), "°", ["≤ −2°", "−2 to −1.5°", "−1.5 to −1°", "> 2°"]),
    ],
)
def test_classes_have_round_limits_within_the_values(values, symbol, legend):
    found = Classes.of(values, symbol).legend
    assert [*found[:3], found[-1]] == legend


@pytest.mark.parametrize("seed", range(40))
def test_every_class_is_used_and_shaded_on_its_own_side_of_zero(seed):
    random = np.random.default_rng(seed)
    low, high = np.sort(random.uniform(-1, 3, 2)) * 10 ** random.uniform(1, 6)
    values = low + (high - low) * np.linspace(0, 1, 5000) ** random.uniform(1, 4)
    classes = Classes.of(values, "ppm")
    index = classes.index(values)
    assert 4 <= len(set(index)) == len(classes.legend) == len(classes.shades) <= 12
    assert (np.diff(classes.shades) > 0).all()
    assert (np.sign(classes.shades)[index] == np.sign(values)).mean() > 0.99


def test_noise_makes_no_classes():
    noise = np.random.default_rng(0).uniform(-0.004, 0.004, 1000)
    assert Classes.of(noise, "ppm").legend == ["0 ppm"]
    assert Classes.of(np.full(3, np.nan), "ppm").levels == ()


def test_gaps_follow_the_interruption_of_a_conic_map():
    """Lambert is interrupted opposite its central meridian, and nowhere else."""
    projection = LambertConformalConic(WGS84, 100.3, 45)
    cells = gaps(projection, GeographicBounds(-180, 10, 180, 70), tolerance=1000)
    assert all(cell.west <= -79.7 <= cell.east and cell.width < 0.1 for cell in cells)
    assert sum(cell.height for cell in cells) == pytest.approx(60)
