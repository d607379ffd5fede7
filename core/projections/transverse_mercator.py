"""Transverse Mercator by Krüger's series to n⁶ (Karney 2011, J. Geodesy 85, 475-485), and UTM."""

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
from ..pipeline import Steps, shape_of, step
from . import series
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
_LARGEST_TANH = math.tanh(_LARGEST_ETA)
_LARGEST_FLATTENING = 1 / 280


class _Polynomials(NamedTuple):
    """Krüger's series as polynomials in cos 2ζ."""

    forward: Array  # over sin 2ζ
    inverse: Array  # over sin 2ζ
    slope: Array  # of the forward series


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
    def _polynomials(self) -> _Polynomials:
        n = self.ellipsoid.flattening / (2 - self.ellipsoid.flattening)
        alpha, beta = _amplitudes(_ALPHA, n), _amplitudes(_BETA, n)
        # cos jθ is Chebyshev's Tⱼ(cos θ), and sin jθ is sin θ·Tⱼ′(cos θ) / j.
        j = np.arange(1, 7)
        return _Polynomials(
            forward=chebyshev.cheb2poly(chebyshev.chebder([0, *alpha / j])),
            inverse=chebyshev.cheb2poly(chebyshev.chebder([0, *beta / j])),
            slope=chebyshev.cheb2poly([1, *2 * j * alpha]),
        )

    @cached_property
    def _radius(self) -> float:
        """The rectifying radius, times the scale."""
        return self.scale * float(self.ellipsoid.meridian_arc(90)) / (90 * DEGREE)

    @cached_property
    def _equator(self) -> float:
        return self.false_northing - self.scale * float(self.ellipsoid.meridian_arc(self.origin_latitude))

    def _on_sphere(self, longitude: Array, latitude: Array) -> Arrays:
        """tan φ; then tan χ, cos λ and tanh η′ on the conformal sphere."""
        tangent = np.tan(latitude * DEGREE)
        tau = self.ellipsoid.conformal_tangent(tangent)
        half = series.tan((longitude - self.central_meridian) * (DEGREE / 2))
        sine, cosine = _doubled(half, 1.0, 1 + half * half)
        tanh = sine / np.sqrt(1 + tau * tau)
        if not (all_within(tanh, _LARGEST_TANH) and all_within(latitude, 90)):
            (tanh,) = nan_unless((np.abs(tanh) <= _LARGEST_TANH) & (np.abs(latitude) <= 90), tanh)
        return tangent, tau, cosine, tanh

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        tangent, tau, cosine, tanh = self._on_sphere(longitude, latitude)
        sin_2zeta, cos_2zeta = _double_angle(tau, cosine, tanh)
        change = horner(self._polynomials.forward, cos_2zeta)
        change *= sin_2zeta
        # tan ξ′ = tan χ / cos λ. Taken from φ, the angle is small.
        xi = series.arctan2(tau - tangent * cosine, cosine + tangent * tau)
        xi += latitude * DEGREE
        xi += change.real
        eta = series.arctanh(tanh)
        eta += change.imag
        return self._radius * eta + self.false_easting, self._radius * xi + self._equator

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        xi = (northing - self._equator) / self._radius
        eta = (easting - self.false_easting) / self._radius
        on_map = (np.abs(eta) <= 1.01 * _LARGEST_ETA) & (np.abs(xi) <= np.pi + 1e-12)
        (eta,) = nan_unless(on_map, eta)
        sin_2zeta, cos_2zeta = _double_angle(np.tan(xi), 1.0, np.tanh(eta))
        change = sin_2zeta * horner(self._polynomials.inverse, cos_2zeta)
        xi = xi - change.real
        sinh = np.sinh(eta - change.imag)
        sine, cosine = np.sin(xi), np.cos(xi)
        longitude = wrap_longitude(np.arctan2(sinh, cosine) / DEGREE + self.central_meridian)
        tau = sine / np.sqrt(sinh * sinh + cosine * cosine)
        return longitude, self.ellipsoid.latitude_from_conformal_tangent(tau)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        _, tau, cosine, tanh = self._on_sphere(longitude, latitude)
        _, cos_2zeta = _double_angle(tau, cosine, tanh)
        slope = horner(self._polynomials.slope, cos_2zeta)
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


def _amplitudes(rows: tuple[tuple[float, ...], ...], n: float) -> Array:
    """The factors of sin 2ζ, sin 4ζ… for the third flattening `n`."""
    return np.array([n**j * np.polyval(row[::-1], n) for j, row in enumerate(rows, 1)])


def _double_angle(rise: Array, run: Array | float, tanh: Array) -> Arrays:
    """sin 2ζ and cos 2ζ for ζ = ξ + iη, by algebra alone from tan ξ = rise / run and tanh η."""
    sine, cosine = _doubled(rise, run, rise * rise + run * run)
    sinh, cosh = _doubled(tanh, 1.0, 1 - tanh * tanh)
    sin_2zeta, cos_2zeta = np.empty((2, tanh.size), dtype=complex)
    np.multiply(sine, cosh, out=sin_2zeta.real)
    np.multiply(cosine, sinh, out=sin_2zeta.imag)
    np.multiply(cosine, cosh, out=cos_2zeta.real)
    np.multiply(-sine, sinh, out=cos_2zeta.imag)
    return sin_2zeta, cos_2zeta


def _doubled(rise: Array, run: Array | float, norm: Array) -> Arrays:
    """The sine and cosine of twice the angle whose tangent is rise / run, with `norm` = run² + rise².

    With run² − rise² they are hyperbolic.
    """
    ratio = 2 * run / norm
    return rise * ratio, run * ratio - 1


def utm(zone: int, ellipsoid: Ellipsoid = WGS84, *, south: bool = False) -> TransverseMercator:
    """UTM `zone`, 1 to 60."""
    if zone not in range(1, 61):
        raise CanevasError(tr("UTM zones run from 1 to 60, not {zone}.", zone=zone))
    false_northing = 10_000_000.0 if south else 0.0
    return TransverseMercator(ellipsoid, 6 * zone - 183, 0.0, 0.9996, 500_000.0, false_northing)


def utm_zone(longitude: float) -> int:
    """The regular six-degree zone, without the exceptions of Norway and Svalbard."""
    return int((longitude + 180) // 6) % 60 + 1
