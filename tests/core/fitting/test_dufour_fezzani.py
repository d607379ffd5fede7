"""The Dufour-Fezzani formulas at the equator, and PROJ elsewhere."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from canevas.core import CLARKE_1880_IGN, WGS84, Ellipsoid
from canevas.core.fitting.dufour_fezzani.model import Expansion, shift_and_rotation
from support.networks import through

A, (DX, DY, DZ) = 6378249.2, (-263.0, 6.0, 431.0)
Z = np.array([0.02 + 0.01j, -0.03 + 0.04j, 0.05j, 0.05])


def formula_2_28(z):
    return (DY + 1j * DZ - DX * z - DY * z**2 / 2) / A


def test_on_a_sphere_it_is_2_28():
    sphere = Ellipsoid(A, 0.0)
    expansion = Expansion.about(0, 0, shift_and_rotation(DX, DY, DZ, 2.0), sphere, sphere)
    assert_allclose(
        A * expansion.conformal(Z), A * (formula_2_28(Z) + np.radians(2 / 3600)), rtol=0, atol=1e-6
    )
    assert_allclose(A * expansion.non_conformal(Z), 0, atol=1e-6)


def test_on_the_ellipsoid_it_is_the_corrected_3_32():
    e2 = CLARKE_1880_IGN.eccentricity_squared
    printed = formula_2_28(Z) - e2 * (DY - 1j * DZ) * (Z - Z.conj()) ** 2 / (8 * A)
    corrected = printed - 1j * e2 / (1 - e2) * Z.imag * (DX + Z.real * DY) / A
    expansion = Expansion.about(0, 0, shift_and_rotation(DX, DY, DZ, 0.0), CLARKE_1880_IGN, CLARKE_1880_IGN)
    found = expansion.conformal(Z) + expansion.non_conformal(Z)
    assert A * np.abs(found - corrected).max() < 0.0002
    assert A * np.abs(found - printed).max() > 0.08


@pytest.mark.parametrize("latitude", [-60, 36, 75])
def test_at_any_latitude_it_predicts_what_proj_does(latitude):
    expansion, zeta = (
        Expansion.about(10, latitude, shift_and_rotation(-26.3, 0.6, 43.1, 0.2), WGS84, WGS84),
        Z / 5,
    )
    places = np.column_stack(
        [
            10 + np.degrees(zeta.real),
            WGS84.latitude_from_isometric(WGS84.isometric_latitude(latitude) + zeta.imag),
            0 * Z.real,
        ]
    )
    shift = "+proj=helmert +x=-26.3 +y=0.6 +z=43.1 +rz=0.2 +convention=position_vector"
    moved = through(
        f"+proj=pipeline +step +proj=cart +ellps=WGS84 +step {shift} +step +inv +proj=cart +ellps=WGS84",
        places,
    )
    change = np.radians(moved[:, 0] - places[:, 0]) + 1j * (
        WGS84.isometric_latitude(moved[:, 1]) - WGS84.isometric_latitude(places[:, 1])
    )
    assert (
        WGS84.parallel_radius(latitude)
        * np.abs(expansion.conformal(zeta) + expansion.non_conformal(zeta) - change).max()
        < 0.001
    )
