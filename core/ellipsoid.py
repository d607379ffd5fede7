"""The ellipsoid of revolution. Angles are degrees and lengths metres."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .angles import DEGREE
from .arrays import Array, Arrays, all_within, horner, in_blocks, nan_unless
from .errors import CanevasError
from .messages import tr
from .quadrature import integrate


@dataclass(frozen=True)
class Ellipsoid:
    """An oblate ellipsoid of revolution, or a sphere when `flattening` is 0.

    It is defined by its semi-major axis a, in metres, and its flattening f = (a − b) / a. The methods take
    scalars or arrays, with the geodetic latitude φ in degrees.
    """

    semi_major_axis: float
    flattening: float

    def __post_init__(self) -> None:
        if not (0 < self.semi_major_axis < math.inf and 0 <= self.flattening < 0.2):
            raise CanevasError(
                tr("An ellipsoid needs a positive axis and a flattening from 0 to 0.2 (not its inverse).")
            )

    @property
    def semi_minor_axis(self) -> float:
        """The semi-minor axis b = a·(1 − f), in metres."""
        return self.semi_major_axis * (1 - self.flattening)

    @property
    def eccentricity_squared(self) -> float:
        """The square of the first eccentricity, e² = f·(2 − f)."""
        return self.flattening * (2 - self.flattening)

    @property
    def eccentricity(self) -> float:
        """The first eccentricity e."""
        return math.sqrt(self.eccentricity_squared)

    def prime_vertical_radius(self, latitude: ArrayLike) -> Array:
        """The radius of curvature in the prime vertical, in metres.

        N = a / √(1 − e²·sin² φ): alteration note (9).
        """
        sine = np.sin(np.radians(latitude))
        return self.semi_major_axis / np.sqrt(1 - self.eccentricity_squared * sine * sine)

    def meridian_radius(self, latitude: ArrayLike) -> Array:
        """The radius of curvature of the meridian, in metres.

        ρ = a·(1 − e²) / (1 − e²·sin² φ)^(3/2) = N³·(1 − e²) / a²: course, section 6.2.
        """
        n = self.prime_vertical_radius(latitude)
        return n * n * n * ((1 - self.eccentricity_squared) / self.semi_major_axis**2)

    def mean_radius(self, latitude: ArrayLike) -> Array:
        """The Gaussian mean radius √(ρN), in metres: the radius of curvature averaged over azimuths."""
        return self.prime_vertical_radius(latitude) ** 2 * ((1 - self.flattening) / self.semi_major_axis)

    def radius_in_azimuth(self, latitude: ArrayLike, azimuth: ArrayLike) -> Array:
        """The radius of curvature of the normal section at an azimuth α in degrees, in metres.

        By Euler's formula, 1 / R = cos² α / ρ + sin² α / N.
        """
        rho, n = self.meridian_radius(latitude), self.prime_vertical_radius(latitude)
        return rho * n / (n + (rho - n) * np.sin(np.radians(azimuth)) ** 2)

    def parallel_radius(self, latitude: ArrayLike) -> Array:
        """The radius of the parallel, r = N·cos φ, in metres: course (5.5)."""
        tangent = np.tan(np.multiply(latitude, DEGREE))
        return self.semi_major_axis / np.sqrt(1 + (1 - self.eccentricity_squared) * tangent * tangent)

    def meridian_arc(self, latitude: ArrayLike) -> Array:
        """The length of the meridian from the equator, in metres. It is negative in the south.

        β = ∫ ρ dφ: course (6.26). It is integrated by quadrature, in place of the series (6.30).
        """
        return in_blocks(lambda end: [integrate(self.meridian_radius, 0, end) * DEGREE], latitude)[0]

    def isometric_latitude(self, latitude: ArrayLike) -> Array:
        """The isometric latitude L, a pure number. It is infinite at the poles, and NaN beyond.

        L = ln tan(π/4 + φ/2) − e·atanh(e·sin φ): course (5.8).
        """
        degrees = np.asarray(latitude, dtype=float)
        # One tangent of the half angle gives both the sphere's L and sin φ.
        q = np.tan(degrees * (DEGREE / 2) + math.pi / 4)
        e = self.eccentricity
        with np.errstate(divide="ignore", invalid="ignore"):
            sine = 1 - 2 / (1 + q * q)
            value = np.log(q) - e * np.arctanh(e * sine)
        if all_within(degrees, 90):
            return value
        pole = np.where(np.abs(degrees) == 90, np.copysign(np.inf, degrees), np.nan)
        return np.where(np.abs(degrees) < 90, value, pole)[()]

    def latitude_from_isometric(self, isometric: ArrayLike) -> Array:
        """The latitude, in degrees, that has this isometric latitude."""
        return self.latitude_from_conformal_tangent(np.sinh(np.clip(isometric, -50, 50)))

    def conformal_tangent(self, tangent: Array) -> Array:
        """tan χ from tan φ, where χ is the conformal latitude: tan χ = sinh L."""
        ratio, _ = self._tangent_ratios
        return tangent * horner(ratio, 1 / (1 + tangent * tangent))

    def latitude_from_conformal_tangent(self, tangent: Array) -> Array:
        """The latitude φ in degrees, from tan χ."""
        _, inverse_ratio = self._tangent_ratios
        return np.arctan(tangent * horner(inverse_ratio, 1 / (1 + tangent * tangent))) / DEGREE

    @property
    def _is_earthlike(self) -> bool:
        """Whether it is as round as the Earth's ellipsoids, for which few terms and iterations do."""
        return self.flattening < 1 / 280

    @cached_property
    def _tangent_ratios(self) -> tuple[Array, Array]:
        """The polynomials that give tan χ / tan φ from cos² φ, and tan φ / tan χ from cos² χ.

        They interpolate tan χ = tan φ·cosh s − sec φ·sinh s, where s = e·atanh(e·sin φ) (Karney 2011,
        equation 7). The ratios are so smooth that this is exact to rounding, and the inverse needs no
        iteration.
        """
        count = 7 if self._is_earthlike else 24
        e = self.eccentricity
        cosine2 = (1 + np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2  # Chebyshev's nodes
        sine = np.sqrt(1 - cosine2)
        s = e * np.arctanh(e * sine)
        ratio = np.cosh(s) - np.sinh(s) / sine
        conformal_cosine2 = cosine2 / (cosine2 + (ratio * sine) ** 2)
        forward = np.linalg.solve(np.vander(cosine2), ratio)
        inverse = np.linalg.solve(np.vander(conformal_cosine2), 1 / ratio)
        return forward[::-1], inverse[::-1]

    def to_geocentric(self, longitude: ArrayLike, latitude: ArrayLike, height: ArrayLike = 0.0) -> Arrays:
        """The geocentric X, Y and Z of points with an ellipsoidal `height` h, in metres.

        Course (7.24):

            X = (N + h)·cos φ·cos λ        Y = (N + h)·cos φ·sin λ        Z = (N·(1 − e²) + h)·sin φ
        """
        return in_blocks(self._to_geocentric, longitude, latitude, height)

    def from_geocentric(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Arrays:
        """The longitude and latitude in degrees, and the ellipsoidal height in metres, of X, Y, Z.

        It iterates the formula of Bowring (1976), which is regular at the poles. With p = √(X² + Y²), and the
        reduced latitude u given by tan u = (b / a)·tan φ:

            tan φ = (Z + e′²·b·sin³ u) / (p − e²·a·cos³ u)
            h = p·cos φ + Z·sin φ − a·√(1 − e²·sin² φ)

        A point that is deeper than half the radius gives NaN.
        """
        return in_blocks(self._from_geocentric, x, y, z)

    def _to_geocentric(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        lam, phi = longitude * DEGREE, latitude * DEGREE
        n = self.prime_vertical_radius(latitude)
        radius = (n + height) * np.cos(phi)
        z = (n * (1 - self.eccentricity_squared) + height) * np.sin(phi)
        return nan_unless(np.abs(latitude) <= 90, radius * np.cos(lam), radius * np.sin(lam), z)

    def _from_geocentric(self, x: Array, y: Array, z: Array) -> Arrays:
        a, b, e2 = self.semi_major_axis, self.semi_minor_axis, self.eccentricity_squared
        p = np.sqrt(x * x + y * y)
        numerator, denominator = z, p * (1 - e2)  # of tan φ, at first for h = 0
        for _ in range(2 if self._is_earthlike else 6):
            numerator = numerator * (b / a)
            norm = np.sqrt(numerator * numerator + denominator * denominator)
            sin_u, cos_u = numerator / norm, denominator / norm
            numerator = z + (e2 * a * a / b) * sin_u * sin_u * sin_u
            denominator = p - (e2 * a) * cos_u * cos_u * cos_u
        norm = np.sqrt(numerator * numerator + denominator * denominator)
        sin_phi, cos_phi = numerator / norm, denominator / norm
        height = p * cos_phi + z * sin_phi - a * np.sqrt(1 - e2 * sin_phi * sin_phi)
        longitude = np.arctan2(y, x) / DEGREE
        latitude = np.arctan2(numerator, denominator) / DEGREE
        # Towards the centre a point lies on several normals, and the iteration is no longer exact.
        return nan_unless(height > -a / 2, longitude, latitude, height)


def local_axes(longitude: ArrayLike, latitude: ArrayLike) -> Array:
    """The geocentric unit vectors east, north and up at each point, as the rows of (..., 3, 3) matrices."""
    lam, phi = np.broadcast_arrays(np.radians(longitude), np.radians(latitude))
    east = [-np.sin(lam), np.cos(lam), np.zeros_like(lam)]
    north = [-np.sin(phi) * np.cos(lam), -np.sin(phi) * np.sin(lam), np.cos(phi)]
    up = [np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)]
    return np.stack([np.stack(axis, axis=-1) for axis in (east, north, up)], axis=-2)


def plan_axes(geocentric: Array) -> Array:
    """The unit vectors east and north, shaped (2, 3), at the centroid of geocentric points shaped (n, 3).

    They are those of a sphere, so no ellipsoid is needed.
    """
    x, y, z = geocentric.mean(axis=0)
    return local_axes(*np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]))[:2]


WGS84 = Ellipsoid(6378137.0, 1 / 298.257223563)  # EPSG:7030
CLARKE_1880_IGN = Ellipsoid(6378249.2, 1 - 6356515.0 / 6378249.2)  # EPSG:7011
