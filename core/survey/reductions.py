"""The reduction of a line from the ground to the ellipsoid, and from the ellipsoid to the grid.

It follows the course's sections 5.10 to 5.12. Angles are degrees and lengths metres.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..projections.projection import Projection
from . import geodesic

_CURVATURE_STEP = 500.0  # metres on each side of a point, for the central difference of the tangent


def chord_from_slope(slope: Array, h1: Array, h2: Array, radius: Array) -> Array:
    """The chord c on the ellipsoid, from a slope distance Dp between ellipsoidal heights h1 and h2.

        c = √((Dp² − (h2 − h1)²) / ((1 + h1/R)·(1 + h2/R)))

    This is the rigorous formula that the course's Problem 5.1 calls for. The `radius` R is that of the normal
    section along the line.
    """
    return np.sqrt((slope**2 - (h2 - h1) ** 2) / ((1 + h1 / radius) * (1 + h2 / radius)))


def arc_from_chord(chord: Array, radius: Array) -> Array:
    """The distance on the ellipsoid from its chord c: De = 2R·asin(c / 2R)."""
    return 2 * radius * np.arcsin(chord / (2 * radius))


def slope_from_arc(arc: Array, h1: Array, h2: Array, radius: Array) -> Array:
    """The slope distance from a distance on the ellipsoid: the inverse of the two reductions above."""
    chord = 2 * radius * np.sin(arc / (2 * radius))
    return np.sqrt(chord**2 * (1 + h1 / radius) * (1 + h2 / radius) + (h2 - h1) ** 2)


def arc_and_rise(slope: Array, zenith: Array, h1: Array, radius: Array, refraction: float) -> Arrays:
    """The distance De on the ellipsoid and h2 − h1, from a slope distance Dp and a zenith angle at height h1.

    Refraction bends the ray to a radius R/k, so that the chord has the zenith angle z′ = z + k·Dp·sin z / 2R.
    The triangle of the two ends and the centre of curvature then gives, with no series,

        u = Dp·sin z′      w = R + h1 + Dp·cos z′      De = R·atan(u / w)      R + h2 = √(u² + w²)
    """
    chord_zenith = zenith * DEGREE + refraction * slope * np.sin(zenith * DEGREE) / (2 * radius)
    across, up = slope * np.sin(chord_zenith), radius + h1 + slope * np.cos(chord_zenith)
    return radius * np.arctan2(across, up), np.hypot(across, up) - (radius + h1)


def slope_from_zenith(arc: Array, zenith: Array, h1: Array, radius: Array, refraction: float) -> Array:
    """The slope distance from a distance on the ellipsoid and a zenith angle: `arc_and_rise` inverted.

    By the sine rule, Dp = (R + h1)·sin θ / sin(z′ − θ), where θ = De/R and z′ = z + k·θ/2.
    """
    theta = arc / radius
    return (radius + h1) * np.sin(theta) / np.sin(zenith * DEGREE + (refraction / 2 - 1) * theta)


def laplace_correction(longitude: Array, astronomic_longitude: Array, latitude: Array) -> Array:
    """The geodetic azimuth less the astronomic one, in degrees.

    By Laplace's equation it is (λ − λa)·sin φ: course, Problem 5.1.
    """
    return wrap_longitude(longitude - astronomic_longitude) * np.sin(latitude * DEGREE)


@dataclass(frozen=True, eq=False)
class Lines:
    """Geodesics, and their chords on the grid of a projection. Each array has one entry per line."""

    projection: Projection
    longitude: Array  # of the start
    latitude: Array
    start: Array  # easting + i·northing
    end: Array
    distance: Array  # along the geodesic
    azimuth: Array  # geodetic, at the start
    back_azimuth: Array  # at the end, towards the start

    @classmethod
    def between(cls, projection: Projection, start: Array, end: Array) -> Lines:
        """The lines between pairs of grid points, by the inverse geodesic problem."""
        (lon1, lat1), (lon2, lat2) = (projection.inverse(point.real, point.imag) for point in (start, end))
        distance, alpha1, alpha2 = geodesic.inverse(projection.ellipsoid, lon1, lat1, lon2, lat2)
        alpha1, alpha2 = nan_unless(distance > 0, alpha1, alpha2)  # a line of no length has no direction
        return cls(projection, lon1, lat1, start, end, distance, alpha1, (alpha2 + 180) % 360)

    @classmethod
    def from_azimuth(cls, projection: Projection, start: Array, azimuth: Array, distance: Array) -> Lines:
        """The lines that leave grid points at a geodetic azimuth, by the direct geodesic problem."""
        lon1, lat1 = projection.inverse(start.real, start.imag)
        lon2, lat2, alpha2 = geodesic.direct(projection.ellipsoid, lon1, lat1, azimuth, distance)
        x, y = projection.forward(lon2, lat2)
        return cls(projection, lon1, lat1, start, x + 1j * y, distance, azimuth % 360, (alpha2 + 180) % 360)

    @property
    def grid_distance(self) -> Array:
        """The length of the chord on the grid."""
        return np.abs(self.end - self.start)

    @property
    def scale(self) -> Array:
        """The line scale factor m, the grid distance over the ellipsoid distance: alteration note (1)."""
        return self.grid_distance / np.where(self.distance > 0, self.distance, np.nan)

    @property
    def bearing(self) -> Array:
        """The grid bearing G of the chord, clockwise from grid north. NaN for a line of no length."""
        bearing = (90 - np.angle(self.end - self.start, deg=True)) % 360
        return np.where(np.isnan(self.azimuth), np.nan, bearing)

    @property
    def convergence(self) -> Array:
        """The meridian convergence γ at the start."""
        return self.projection.factors(self.longitude, self.latitude).convergence

    @property
    def arc_to_chord(self) -> Array:
        """The exact arc-to-chord correction Dv at the start, from G = Az − γ + Dv: course (5.35).

        On a projection that is not conformal, it includes the angular distortion.
        """
        return wrap_longitude(self.bearing - self.azimuth + self.convergence)

    @property
    def arc_to_chord_from_curvature(self) -> Array:
        """The approximation Dv = (S/2)·Γ(S/3), course (5.37), which serves to check `arc_to_chord`."""
        return np.degrees(self.grid_distance / 2 * self.curvature(1 / 3))

    @property
    def radius(self) -> Array:
        """The radius of curvature of the normal section along the line, at its start."""
        return self.projection.ellipsoid.radius_in_azimuth(self.latitude, np.nan_to_num(self.azimuth))

    def curvature(self, fraction: float = 0.0) -> Array:
        """The curvature of the projected geodesic at a `fraction` of its length, per metre.

        Γ = dθ/dS, curvature note (2.1), where θ is the grid bearing of the tangent. So it is positive where
        the line bends clockwise.
        """
        behind, ahead = (self._tangent(fraction * self.distance + side * _CURVATURE_STEP) for side in (-1, 1))
        with np.errstate(invalid="ignore"):
            return np.angle(behind / ahead) / (_CURVATURE_STEP * (np.abs(behind) + np.abs(ahead)))

    def _tangent(self, distance: Array) -> Array:
        """The image of the geodesic's unit tangent at a `distance` from its start, as east + i·north."""
        *point, azimuth = geodesic.direct(
            self.projection.ellipsoid, self.longitude, self.latitude, self.azimuth, distance
        )
        p, q, r, s = self.projection.jacobian(*point)
        return (p + 1j * r) * np.sin(azimuth * DEGREE) + (q + 1j * s) * np.cos(azimuth * DEGREE)
