"""Transverse Mercator by Krüger's series to n⁶ (Karney 2011, J. Geodesy 85, 475-485), and UTM."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..angles import DEGREE, sine_cosine, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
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
    def _series(self) -> list[list[float]]:
        n = self.ellipsoid.flattening / (2 - self.ellipsoid.flattening)
        return [
            [sum(factor * n**power for power, factor in enumerate(row, j)) for j, row in enumerate(rows, 1)]
            for rows in (_ALPHA, _BETA)
        ]

    @cached_property
    def _radius(self) -> float:
        """The rectifying radius, times the scale."""
        return self.scale * float(self.ellipsoid.meridian_arc(90)) / (90 * DEGREE)

    @cached_property
    def _equator(self) -> float:
        return self.false_northing - self.scale * float(self.ellipsoid.meridian_arc(self.origin_latitude))

    def _on_sphere(self, longitude: Array, latitude: Array) -> Arrays:
        """ξ′ and η′ on the conformal sphere; τ′ and the sine and cosine of λ, which gave them."""
        tau = self.ellipsoid.conformal_tangent(np.tan(latitude * DEGREE))
        sine, cosine = sine_cosine((longitude - self.central_meridian) * DEGREE)
        xi, eta = np.arctan2(tau, cosine), np.arcsinh(sine / np.sqrt(tau * tau + cosine * cosine))
        valid = (np.abs(eta) <= _LARGEST_ETA) & (np.abs(latitude) <= 90)
        return (*nan_unless(valid, xi, eta), tau, sine, cosine)

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        xi, eta, *_ = self._on_sphere(longitude, latitude)
        change = _sine_series(self._series[0], xi, eta)
        easting, northing = self._radius * (eta + change.imag), self._radius * (xi + change.real)
        return easting + self.false_easting, northing + self._equator

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        xi, eta = (northing - self._equator) / self._radius, (easting - self.false_easting) / self._radius
        xi, eta = nan_unless((np.abs(eta) <= 1.01 * _LARGEST_ETA) & (np.abs(xi) <= np.pi + 1e-12), xi, eta)
        change = _sine_series(self._series[1], xi, eta)
        xi, sinh = xi - change.real, np.sinh(eta - change.imag)
        sine, cosine = np.sin(xi), np.cos(xi)
        longitude = wrap_longitude(np.arctan2(sinh, cosine) / DEGREE + self.central_meridian)
        tau = sine / np.sqrt(sinh * sinh + cosine * cosine)
        return longitude, self.ellipsoid.latitude_from_conformal_tangent(tau)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        xi, eta, tau, sine, cosine = self._on_sphere(longitude, latitude)
        _, cos_2zeta = _double_angle(xi, eta)
        first, second = _clenshaw([2 * j * alpha for j, alpha in enumerate(self._series[0], 1)], cos_2zeta)
        slope = 1 + first * cos_2zeta - second
        p, q = slope.real, slope.imag
        scale = self._radius * np.sqrt((p * p + q * q) / (tau * tau + cosine * cosine))
        east, north = tau * sine, np.sqrt(1 + tau * tau) * cosine
        convergence = np.arctan2(east * p - north * q, north * p + east * q) / DEGREE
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


def _double_angle(xi: Array, eta: Array) -> Arrays:
    """sin 2ζ and cos 2ζ for ζ = ξ + iη. numpy's complex functions are many times slower."""
    sine, cosine = sine_cosine(2 * xi)
    rising = np.exp(2 * eta) / 2
    falling = 0.25 / rising
    sinh, cosh = rising - falling, rising + falling
    sin_2zeta, cos_2zeta = np.empty((2, xi.size), dtype=complex)
    sin_2zeta.real, sin_2zeta.imag = sine * cosh, cosine * sinh
    cos_2zeta.real, cos_2zeta.imag = cosine * cosh, -sine * sinh
    return sin_2zeta, cos_2zeta


def _clenshaw(coefficients: Sequence[float], cosine: Array) -> Arrays:
    twice = 2 * cosine
    second = twice * coefficients[-1] + coefficients[-2]
    first = twice * second + (coefficients[-3] - coefficients[-1])
    for coefficient in coefficients[-4::-1]:
        first, second = twice * first - second + coefficient, first
    return first, second


def _sine_series(coefficients: Sequence[float], xi: Array, eta: Array) -> Array:
    sine, cosine = _double_angle(xi, eta)
    return sine * _clenshaw(coefficients, cosine)[0]


def utm(zone: int, ellipsoid: Ellipsoid = WGS84, *, south: bool = False) -> TransverseMercator:
    """UTM `zone`, 1 to 60."""
    if zone not in range(1, 61):
        raise CanevasError(tr("UTM zones run from 1 to 60, not {zone}.", zone=zone))
    return TransverseMercator(ellipsoid, 6 * zone - 183, 0.0, 0.9996, 500_000.0, 10_000_000.0 * south)


def utm_zone(longitude: float) -> int:
    """The regular six-degree zone, without the exceptions of Norway and Svalbard."""
    return int((longitude + 180) // 6) % 60 + 1
