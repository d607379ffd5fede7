"""Transverse Mercator by Krüger's series to n⁶ (Karney 2011, J. Geodesy 85, 475-485), and UTM."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev

from ..angles import DEGREE, sine_cosine, wrap_longitude
from ..arrays import Array, Arrays, horner, nan_unless
from ..ellipsoid import WGS84, Ellipsoid
from ..errors import CanevasError
from ..messages import tr
from ..pipeline import Steps, shape_of, step
from .projection import ConformalProjection, check_definition

# Equations 35 and 36: row j holds the factors of n^j to n^6.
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
# The neglected term reaches a millimetre here, about 10,000 km from the central meridian.
_LARGEST_ETA = 1.6
_LARGEST_FLATTENING = 1 / 280


@dataclass(frozen=True)
class TransverseMercator(ConformalProjection):
    """Gauss-Krüger for the Earth's ellipsoids. Degrees and metres."""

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
    def _series(self) -> tuple[Array, Array, Array]:
        """As polynomials in cos 2ζ: the forward and the inverse series over sin 2ζ, and the forward slope."""
        n = self.ellipsoid.flattening / (2 - self.ellipsoid.flattening)
        alpha, beta = (
            np.array([0, *(n**j * np.polyval(row[::-1], n) for j, row in enumerate(rows, 1))])
            for rows in (_ALPHA, _BETA)
        )
        # cos jθ is Chebyshev's Tⱼ(cos θ), and sin jθ is sin θ·Tⱼ′(cos θ) / j.
        j = np.array([1, *range(1, 7)])
        forward, inverse = (chebyshev.cheb2poly(chebyshev.chebder(terms / j)) for terms in (alpha, beta))
        return forward, inverse, chebyshev.cheb2poly([1, *(2 * j * alpha)[1:]])

    @cached_property
    def _radius(self) -> float:
        """The rectifying radius, times the scale."""
        return self.scale * float(self.ellipsoid.meridian_arc(90)) / (90 * DEGREE)

    @cached_property
    def _equator(self) -> float:
        return self.false_northing - self.scale * float(self.ellipsoid.meridian_arc(self.origin_latitude))

    def _on_sphere(self, longitude: Array, latitude: Array) -> Arrays:
        """tan χ, cos λ and tanh η′ on the conformal sphere."""
        tau = self.ellipsoid.conformal_tangent(np.tan(latitude * DEGREE))
        sine, cosine = sine_cosine((longitude - self.central_meridian) * DEGREE)
        tanh = sine / np.sqrt(1 + tau * tau)
        valid = (np.abs(tanh) <= math.tanh(_LARGEST_ETA)) & (np.abs(latitude) <= 90)
        return tau, cosine, *nan_unless(valid, tanh)

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        tau, cosine, tanh = self._on_sphere(longitude, latitude)
        sin_2zeta, cos_2zeta = _double_angle(tau, cosine, tanh)
        change = sin_2zeta * horner(self._series[0], cos_2zeta)
        xi, eta = np.arctan2(tau, cosine) + change.real, np.arctanh(tanh) + change.imag
        return self._radius * eta + self.false_easting, self._radius * xi + self._equator

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        xi, eta = (northing - self._equator) / self._radius, (easting - self.false_easting) / self._radius
        (eta,) = nan_unless((np.abs(eta) <= 1.01 * _LARGEST_ETA) & (np.abs(xi) <= np.pi + 1e-12), eta)
        sin_2zeta, cos_2zeta = _double_angle(np.tan(xi), 1.0, np.tanh(eta))
        change = sin_2zeta * horner(self._series[1], cos_2zeta)
        xi, sinh = xi - change.real, np.sinh(eta - change.imag)
        sine, cosine = np.sin(xi), np.cos(xi)
        longitude = wrap_longitude(np.arctan2(sinh, cosine) / DEGREE + self.central_meridian)
        tau = sine / np.sqrt(sinh * sinh + cosine * cosine)
        return longitude, self.ellipsoid.latitude_from_conformal_tangent(tau)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        tau, cosine, tanh = self._on_sphere(longitude, latitude)
        slope = horner(self._series[2], _double_angle(tau, cosine, tanh)[1])
        p, q = slope.real, slope.imag
        scale = self._radius * np.sqrt((p * p + q * q) / (tau * tau + cosine * cosine))
        east = tau * tanh
        convergence = np.arctan2(east * p - cosine * q, cosine * p + east * q) / DEGREE
        return scale / self.ellipsoid.parallel_radius(latitude), convergence

    def proj_steps(self) -> Steps:
        return [
            step(
                "tmerc",
                lat_0=self.origin_latitude,
                lon_0=self.central_meridian,
                k=self.scale,
                x_0=self.false_easting,
                y_0=self.false_northing,
                **shape_of(self.ellipsoid),
            )
        ]


def _double_angle(rise: Array, run: Array | float, tanh: Array) -> Arrays:
    """sin 2ζ and cos 2ζ for ζ = ξ + iη, by algebra alone from tan ξ = rise / run and tanh η."""
    circular, hyperbolic = 2 * run / (rise * rise + run * run), 2 / (1 - tanh * tanh)
    sine, cosine, sinh, cosh = rise * circular, run * circular - 1, tanh * hyperbolic, hyperbolic - 1
    sin_2zeta, cos_2zeta = np.empty((2, tanh.size), dtype=complex)
    sin_2zeta.real, sin_2zeta.imag = sine * cosh, cosine * sinh
    cos_2zeta.real, cos_2zeta.imag = cosine * cosh, -sine * sinh
    return sin_2zeta, cos_2zeta


def utm(zone: int, ellipsoid: Ellipsoid = WGS84, *, south: bool = False) -> TransverseMercator:
    """UTM `zone`, 1 to 60."""
    if zone not in range(1, 61):
        raise CanevasError(tr("UTM zones run from 1 to 60, not {zone}.", zone=zone))
    return TransverseMercator(ellipsoid, 6 * zone - 183, 0.0, 0.9996, 500_000.0, 10_000_000.0 * south)


def utm_zone(longitude: float) -> int:
    """The regular six-degree zone, without the exceptions of Norway and Svalbard."""
    return int((longitude + 180) // 6) % 60 + 1
