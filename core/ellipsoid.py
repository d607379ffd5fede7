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
    """An oblate ellipsoid, or a sphere when `flattening` is 0."""

    semi_major_axis: float
    flattening: float

    def __post_init__(self) -> None:
        if not (0 < self.semi_major_axis < math.inf and 0 <= self.flattening < 0.2):
            raise CanevasError(
                tr("An ellipsoid needs a positive axis and a flattening from 0 to 0.2 (not its inverse).")
            )

    @property
    def semi_minor_axis(self) -> float:
        return self.semi_major_axis * (1 - self.flattening)

    @property
    def eccentricity_squared(self) -> float:
        return self.flattening * (2 - self.flattening)

    @property
    def eccentricity(self) -> float:
        return math.sqrt(self.eccentricity_squared)

    def prime_vertical_radius(self, latitude: ArrayLike) -> Array:
        """N, the radius of curvature across the meridian, in metres."""
        sine = np.sin(np.radians(latitude))
        return self.semi_major_axis / np.sqrt(1 - self.eccentricity_squared * sine * sine)

    def meridian_radius(self, latitude: ArrayLike) -> Array:
        """ρ, the radius of curvature of the meridian, in metres."""
        n = self.prime_vertical_radius(latitude)
        return n * n * n * ((1 - self.eccentricity_squared) / self.semi_major_axis**2)

    def mean_radius(self, latitude: ArrayLike) -> Array:
        """√(ρN), the radius of curvature averaged over all azimuths, in metres."""
        return self.prime_vertical_radius(latitude) ** 2 * ((1 - self.flattening) / self.semi_major_axis)

    def radius_in_azimuth(self, latitude: ArrayLike, azimuth: ArrayLike) -> Array:
        """Euler's radius of the normal section, in metres."""
        rho, n = self.meridian_radius(latitude), self.prime_vertical_radius(latitude)
        return rho * n / (n + (rho - n) * np.sin(np.radians(azimuth)) ** 2)

    def parallel_radius(self, latitude: ArrayLike) -> Array:
        """N cos φ, in metres."""
        tangent = np.tan(np.multiply(latitude, DEGREE))
        return self.semi_major_axis / np.sqrt(1 + (1 - self.eccentricity_squared) * tangent * tangent)

    def meridian_arc(self, latitude: ArrayLike) -> Array:
        """The distance from the equator along the meridian, in metres."""
        return in_blocks(lambda end: [integrate(self.meridian_radius, 0, end) * DEGREE], latitude)[0]

    def isometric_latitude(self, latitude: ArrayLike) -> Array:
        """L, a pure number: infinite at the poles and NaN beyond."""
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
        """The inverse of `isometric_latitude`, in degrees."""
        return self.latitude_from_conformal_tangent(np.sinh(np.clip(isometric, -50, 50)))

    def conformal_tangent(self, tangent: Array) -> Array:
        """tan χ, which is sinh L, from tan φ."""
        ratio, _ = self._tangent_ratios
        return tangent * horner(ratio, 1 / (1 + tangent * tangent))

    def latitude_from_conformal_tangent(self, tangent: Array) -> Array:
        _, inverse_ratio = self._tangent_ratios
        return np.arctan(tangent * horner(inverse_ratio, 1 / (1 + tangent * tangent))) / DEGREE

    @property
    def _is_earthlike(self) -> bool:
        return self.flattening < 1 / 280

    @cached_property
    def _tangent_ratios(self) -> tuple[Array, Array]:
        """tan χ / tan φ as a polynomial in cos² φ, and its inverse in cos² χ: smooth enough to be exact."""
        count = 7 if self._is_earthlike else 24
        e = self.eccentricity
        cosine2 = (1 + np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2  # Chebyshev's nodes
        sine = np.sqrt(1 - cosine2)
        shift = e * np.arctanh(e * sine)
        ratio = np.cosh(shift) - np.sinh(shift) / sine  # Karney 2011, equation 7
        conformal_cosine2 = cosine2 / (cosine2 + (ratio * sine) ** 2)
        forward = np.linalg.solve(np.vander(cosine2), ratio)
        inverse = np.linalg.solve(np.vander(conformal_cosine2), 1 / ratio)
        return forward[::-1], inverse[::-1]

    def to_geocentric(self, longitude: ArrayLike, latitude: ArrayLike, height: ArrayLike = 0.0) -> Arrays:
        """X, Y, Z in metres."""
        return in_blocks(self._to_geocentric, longitude, latitude, height)

    def from_geocentric(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Arrays:
        """Longitude, latitude and ellipsoidal height."""
        return in_blocks(self._from_geocentric, x, y, z)

    def _to_geocentric(self, longitude: Array, latitude: Array, height: Array) -> Arrays:
        lam, phi = longitude * DEGREE, latitude * DEGREE
        n = self.prime_vertical_radius(latitude)
        radius = (n + height) * np.cos(phi)
        z = (n * (1 - self.eccentricity_squared) + height) * np.sin(phi)
        return nan_unless(np.abs(latitude) <= 90, radius * np.cos(lam), radius * np.sin(lam), z)

    def _from_geocentric(self, x: Array, y: Array, z: Array) -> Arrays:
        """Bowring's iteration on the reduced latitude, which is regular at the poles."""
        a, b, e2 = self.semi_major_axis, self.semi_minor_axis, self.eccentricity_squared
        p = np.sqrt(x * x + y * y)
        up, out = z, p * (1 - e2)
        for _ in range(2 if self._is_earthlike else 6):
            up = up * (b / a)
            norm = np.sqrt(up * up + out * out)
            sine, cosine = up / norm, out / norm
            up = z + (e2 * a * a / b) * sine * sine * sine
            out = p - (e2 * a) * cosine * cosine * cosine
        norm = np.sqrt(up * up + out * out)
        sine, cosine = up / norm, out / norm
        height = p * cosine + z * sine - a * np.sqrt(1 - e2 * sine * sine)
        longitude = np.arctan2(y, x) / DEGREE
        latitude = np.arctan2(up, out) / DEGREE
        # Towards the centre a point lies on several normals, and the iteration is no longer exact.
        return nan_unless(height > -a / 2, longitude, latitude, height)


def local_axes(longitude: ArrayLike, latitude: ArrayLike) -> Array:
    """Unit vectors east, north and up, as the rows of one 3 × 3 matrix a point."""
    lam, phi = np.broadcast_arrays(np.radians(longitude), np.radians(latitude))
    east = [-np.sin(lam), np.cos(lam), np.zeros_like(lam)]
    north = [-np.sin(phi) * np.cos(lam), -np.sin(phi) * np.sin(lam), np.cos(phi)]
    up = [np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)]
    return np.stack([np.stack(axis, axis=-1) for axis in (east, north, up)], axis=-2)


def plan_axes(geocentric: Array) -> Array:
    """East and north, as two rows, on the plane that faces the centre of points shaped (points, 3)."""
    x, y, z = geocentric.mean(axis=0)
    return local_axes(*np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]))[:2]


WGS84 = Ellipsoid(6378137.0, 1 / 298.257223563)  # EPSG:7030
CLARKE_1880_IGN = Ellipsoid(6378249.2, 1 - 6356515.0 / 6378249.2)  # EPSG:7011
