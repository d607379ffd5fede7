"""The transverse Mercator projection (course, chapter 6; EPSG method 9807), and UTM.

The course's series in longitude, (6.9) and (6.19), hold only within a zone. This module uses Krüger's series
to n⁶ instead, with the symbols and equation numbers of Karney (2011), "Transverse Mercator with an accuracy
of a few nanometers", Journal of Geodesy 85, 475-485.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, all_within, horner, nan_unless
from ..ellipsoid import WGS84, Ellipsoid
from ..errors import CanevasError
from ..messages import tr
from . import series
from .conversion import Conversion, Method, natural_origin_parameters
from .projection import ConformalProjection, check_definition

_METHOD = Method("Transverse Mercator", 9807, "tmerc", natural_origin_parameters("k"))
# Karney (35) and (36): row j holds the factors of nʲ to n⁶ in αⱼ and βⱼ, where n is the third flattening.
_ALPHA = (
    (1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288, 7891 / 37800),
    (13 / 48, -3 / 5, 557 / 1440, 281 / 630, -1983433 / 1935360),
    (61 / 240, -103 / 140, 15061 / 26880, 167603 / 181440),
    (49561 / 161280, -179 / 168, 6601661 / 7257600),
    (34729 / 80640, -3418889 / 1995840),
    (212378941 / 319334400,),
)
_BETA = (
    (1 / 2, -2 / 3, 37 / 96, -1 / 360, -81 / 512, 96199 / 604800),
    (1 / 48, 1 / 15, -437 / 1440, 46 / 105, -1118711 / 3870720),
    (17 / 480, -37 / 840, -209 / 4480, 5569 / 90720),
    (4397 / 161280, -11 / 504, -830251 / 7257600),
    (4583 / 161280, -108847 / 3991680),
    (20648693 / 638668800,),
)
# The neglected term reaches a millimetre at this η, about 10,000 km from the central meridian.
_LARGEST_ETA = 1.6
_LARGEST_TANH = math.tanh(_LARGEST_ETA)
_LARGEST_FLATTENING = 1 / 280


class _Polynomials(NamedTuple):
    """Krüger's series as polynomials in cos 2ζ, lowest power first."""

    forward: Array  # Σ αⱼ·sin 2jζ′, divided by sin 2ζ′
    inverse: Array  # Σ βⱼ·sin 2jζ, divided by sin 2ζ
    derivative: Array  # dζ/dζ′ = 1 + Σ 2j·αⱼ·cos 2jζ′


@dataclass(frozen=True)
class TransverseMercator(ConformalProjection):
    """The transverse Mercator (Gauss-Krüger) projection. Angles are degrees and lengths metres.

    With λ counted from the central meridian, and τ′ the tangent of the conformal latitude (Karney 2011,
    equations 7 to 14):

        tan ξ′ = τ′ / cos λ        tanh η′ = sin λ / √(1 + τ′²)        ζ′ = ξ′ + iη′
        ζ = ξ + iη = ζ′ + Σ αⱼ·sin 2jζ′        and, inversely,        ζ′ = ζ − Σ βⱼ·sin 2jζ
        easting = k·A·η        northing = k·A·ξ

    k is the `scale` factor and A the rectifying radius. The false origin is then added. The error is below a
    millimetre up to about 10,000 km from the central meridian, and points beyond give NaN.
    """

    ellipsoid: Ellipsoid
    central_meridian: float
    origin_latitude: float = 0.0
    scale: float = 1.0
    false_easting: float = 0.0
    false_northing: float = 0.0

    def __post_init__(self) -> None:
        check_definition(
            self.origin_latitude, self.scale, self.central_meridian, self.false_easting, self.false_northing
        )
        if self.ellipsoid.flattening > _LARGEST_FLATTENING:
            raise CanevasError(tr("Krüger's series needs a flattening of at most 1/280."))

    @cached_property
    def _polynomials(self) -> _Polynomials:
        n = self.ellipsoid.flattening / (2 - self.ellipsoid.flattening)
        alpha, beta = _fourier_coefficients(_ALPHA, n), _fourier_coefficients(_BETA, n)
        # cos jθ is Chebyshev's Tⱼ(cos θ), and sin jθ is sin θ·Tⱼ′(cos θ) / j.
        j = np.arange(1, 7)
        return _Polynomials(
            forward=chebyshev.cheb2poly(chebyshev.chebder([0, *alpha / j])),
            inverse=chebyshev.cheb2poly(chebyshev.chebder([0, *beta / j])),
            derivative=chebyshev.cheb2poly([1, *2 * j * alpha]),
        )

    @cached_property
    def _radius(self) -> float:
        """k·A in metres. The rectifying radius A is that of a circle as long as a meridian."""
        return self.scale * float(self.ellipsoid.meridian_arc(90)) / (90 * DEGREE)

    @cached_property
    def _equator_northing(self) -> float:
        return self.false_northing - self.scale * float(self.ellipsoid.meridian_arc(self.origin_latitude))

    def _to_sphere(self, longitude: Array, latitude: Array) -> Arrays:
        """τ = tan φ; then τ′, cos λ and tanh η′ on the conformal sphere. NaN beyond the limit of η."""
        tau = np.tan(latitude * DEGREE)
        tau_prime = self.ellipsoid.conformal_tangent(tau)
        tan_half_lam = series.tan((longitude - self.central_meridian) * (DEGREE / 2))
        sin_lam, cos_lam = _double_angle_pair(tan_half_lam, 1.0, 1 + tan_half_lam * tan_half_lam)
        tanh_eta = sin_lam / np.sqrt(1 + tau_prime * tau_prime)
        if not (all_within(tanh_eta, _LARGEST_TANH) and all_within(latitude, 90)):
            (tanh_eta,) = nan_unless((np.abs(tanh_eta) <= _LARGEST_TANH) & (np.abs(latitude) <= 90), tanh_eta)
        return tau, tau_prime, cos_lam, tanh_eta

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        tau, tau_prime, cos_lam, tanh_eta = self._to_sphere(longitude, latitude)
        sin_2zeta, cos_2zeta = _sin_cos_2zeta(tau_prime, cos_lam, tanh_eta)
        correction = horner(self._polynomials.forward, cos_2zeta)
        correction *= sin_2zeta
        # ξ′ − φ is a small angle, for which the fast arctangent serves.
        xi = series.arctan2(tau_prime - tau * cos_lam, cos_lam + tau * tau_prime)
        xi += latitude * DEGREE
        xi += correction.real
        eta = series.arctanh(tanh_eta)
        eta += correction.imag
        return self._radius * eta + self.false_easting, self._radius * xi + self._equator_northing

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        xi = (northing - self._equator_northing) / self._radius
        eta = (easting - self.false_easting) / self._radius
        on_map = (np.abs(eta) <= 1.01 * _LARGEST_ETA) & (np.abs(xi) <= np.pi + 1e-12)
        (eta,) = nan_unless(on_map, eta)
        sin_2zeta, cos_2zeta = _sin_cos_2zeta(np.tan(xi), 1.0, np.tanh(eta))
        correction = sin_2zeta * horner(self._polynomials.inverse, cos_2zeta)
        xi = xi - correction.real
        sinh_eta = np.sinh(eta - correction.imag)
        sin_xi, cos_xi = np.sin(xi), np.cos(xi)
        longitude = wrap_longitude(np.arctan2(sinh_eta, cos_xi) / DEGREE + self.central_meridian)
        tau_prime = sin_xi / np.sqrt(sinh_eta * sinh_eta + cos_xi * cos_xi)
        return longitude, self.ellipsoid.latitude_from_conformal_tangent(tau_prime)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        """The point scale m, and the convergence γ in degrees (Karney 2011, equations 23 to 25).

        With p + iq = dζ/dζ′:

            m = k·A·√(p² + q²) / (N·cos φ·√(τ′² + cos² λ))
            γ = atan(τ′·tanh η′ / cos λ) − atan(q / p)

        The course's (6.24) and (6.25) are their first terms.
        """
        _, tau_prime, cos_lam, tanh_eta = self._to_sphere(longitude, latitude)
        _, cos_2zeta = _sin_cos_2zeta(tau_prime, cos_lam, tanh_eta)
        derivative = horner(self._polynomials.derivative, cos_2zeta)
        p, q = derivative.real, derivative.imag
        scale = self._radius * np.sqrt((p * p + q * q) / (tau_prime * tau_prime + cos_lam * cos_lam))
        east = tau_prime * tanh_eta
        convergence = np.arctan2(east * p - cos_lam * q, cos_lam * p + east * q) / DEGREE
        return scale / self.ellipsoid.parallel_radius(latitude), convergence

    def conversion(self) -> Conversion:
        origin = {"lat_0": self.origin_latitude, "lon_0": self.central_meridian, "k": self.scale}
        return Conversion(_METHOD, {**origin, "x_0": self.false_easting, "y_0": self.false_northing})


def _fourier_coefficients(rows: tuple[tuple[float, ...], ...], n: float) -> Array:
    """The αⱼ or βⱼ, which multiply sin 2ζ, sin 4ζ…, for the third flattening `n`."""
    return np.array([n**j * np.polyval(row[::-1], n) for j, row in enumerate(rows, 1)])


def _sin_cos_2zeta(y: Array, x: Array | float, tanh: Array) -> Arrays:
    """sin 2ζ and cos 2ζ for ζ = ξ + iη, by algebra alone from tan ξ = y / x and tanh η."""
    sine, cosine = _double_angle_pair(y, x, y * y + x * x)
    sinh, cosh = _double_angle_pair(tanh, 1.0, 1 - tanh * tanh)
    sin_2zeta, cos_2zeta = np.empty((2, tanh.size), dtype=complex)
    np.multiply(sine, cosh, out=sin_2zeta.real)
    np.multiply(cosine, sinh, out=sin_2zeta.imag)
    np.multiply(cosine, cosh, out=cos_2zeta.real)
    np.multiply(-sine, sinh, out=cos_2zeta.imag)
    return sin_2zeta, cos_2zeta


def _double_angle_pair(y: Array, x: Array | float, norm: Array) -> Arrays:
    """sin 2θ and cos 2θ for tan θ = y / x, given `norm` = x² + y².

    Given `norm` = x² − y², it returns sinh 2θ and cosh 2θ for tanh θ = y / x.
    """
    ratio = 2 * x / norm
    return y * ratio, x * ratio - 1


def utm(zone: int, ellipsoid: Ellipsoid = WGS84, *, south: bool = False) -> TransverseMercator:
    """The projection of a UTM `zone`, 1 to 60, with the scale factor and false easting of course (6.16)."""
    if zone not in range(1, 61):
        raise CanevasError(tr("UTM zones run from 1 to 60, not {zone}.", zone=zone))
    false_northing = 10_000_000.0 if south else 0.0
    return TransverseMercator(ellipsoid, 6 * zone - 183, 0.0, 0.9996, 500_000.0, false_northing)


def series_terms(ellipsoid: Ellipsoid, latitude: float) -> tuple[float, float, float]:
    """The terms in which the course writes its series (6.10), at a latitude φ in degrees.

    They are e′² = e² / (1 − e²), η² = e′²·cos² φ and t² = tan² φ.
    """
    e2, phi = ellipsoid.eccentricity_squared, latitude * DEGREE
    return e2 / (1 - e2), e2 / (1 - e2) * math.cos(phi) ** 2, math.tan(phi) ** 2


def utm_zone(longitude: float) -> int:
    """The number of the six-degree UTM zone of a longitude, without the exceptions of Norway and Svalbard."""
    return int((longitude + 180) // 6) % 60 + 1
