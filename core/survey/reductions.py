"""A line from the ground to the ellipsoid, and from the ellipsoid to the grid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, nan_unless
from ..projections.projection import Projection
from . import geodesic

_CURVATURE_STEP = 500.0  # metres


def chord_from_slope(slope: Array, start_height: Array, end_height: Array, radius: Array) -> Array:
    """The chord on the ellipsoid. `radius` is that of the normal section along the line."""
    level = slope**2 - (end_height - start_height) ** 2
    return np.sqrt(level / ((1 + start_height / radius) * (1 + end_height / radius)))


def arc_from_chord(chord: Array, radius: Array) -> Array:
    return 2 * radius * np.arcsin(chord / (2 * radius))


def slope_from_arc(arc: Array, start_height: Array, end_height: Array, radius: Array) -> Array:
    chord = 2 * radius * np.sin(arc / (2 * radius))
    return np.sqrt(
        chord**2 * (1 + start_height / radius) * (1 + end_height / radius) + (end_height - start_height) ** 2
    )


def laplace_correction(longitude: Array, astronomic_longitude: Array, latitude: Array) -> Array:
    """What to add to an astronomic azimuth to get the geodetic one, in degrees."""
    return wrap_longitude(longitude - astronomic_longitude) * np.sin(latitude * DEGREE)


@dataclass(frozen=True, eq=False)
class Lines:
    """Geodesics and their chords on a grid. Degrees and metres; places are easting + i·northing."""

    projection: Projection
    longitude: Array
    latitude: Array
    start: Array
    end: Array
    distance: Array
    azimuth: Array
    back_azimuth: Array

    @classmethod
    def between(cls, projection: Projection, start: Array, end: Array) -> Lines:
        origin, goal = (projection.inverse(point.real, point.imag) for point in (start, end))
        distance, azimuth, onward = geodesic.inverse(projection.ellipsoid, *origin, *goal)
        azimuth, onward = nan_unless(distance > 0, azimuth, onward)  # a point has no direction
        return cls(projection, origin[0], origin[1], start, end, distance, azimuth, (onward + 180) % 360)

    @classmethod
    def sighted(cls, projection: Projection, start: Array, azimuth: Array, distance: Array) -> Lines:
        longitude, latitude = projection.inverse(start.real, start.imag)
        *goal, onward = geodesic.direct(projection.ellipsoid, longitude, latitude, azimuth, distance)
        x, y = projection.forward(*goal)
        return cls(
            projection, longitude, latitude, start, x + 1j * y, distance, azimuth % 360, (onward + 180) % 360
        )

    @property
    def grid_distance(self) -> Array:
        return np.abs(self.end - self.start)

    @property
    def scale(self) -> Array:
        """The chord over the geodesic."""
        return self.grid_distance / np.where(self.distance > 0, self.distance, np.nan)

    @property
    def bearing(self) -> Array:
        bearing = (90 - np.angle(self.end - self.start, deg=True)) % 360
        return np.where(np.isnan(self.azimuth), np.nan, bearing)

    @property
    def convergence(self) -> Array:
        return self.projection.factors(self.longitude, self.latitude).convergence

    @property
    def arc_to_chord(self) -> Array:
        """Bearing − (azimuth − convergence). Off a conformal map it holds the angular distortion too."""
        return wrap_longitude(self.bearing - self.azimuth + self.convergence)

    @property
    def radius(self) -> Array:
        """Of the normal section along the line, at its start."""
        return self.projection.ellipsoid.radius_in_azimuth(self.latitude, np.nan_to_num(self.azimuth))

    def curvature(self, fraction: float = 0.0) -> Array:
        """Γ of the projected geodesic at a `fraction` of its length: per metre, clockwise positive."""
        behind, ahead = (self._tangent(fraction * self.distance + side * _CURVATURE_STEP) for side in (-1, 1))
        with np.errstate(invalid="ignore"):
            return np.angle(behind / ahead) / (_CURVATURE_STEP * (np.abs(behind) + np.abs(ahead)))

    def _tangent(self, distance: Array) -> Array:
        *point, azimuth = geodesic.direct(
            self.projection.ellipsoid, self.longitude, self.latitude, self.azimuth, distance
        )
        p, q, r, s = self.projection.jacobian(*point)
        return (p + 1j * r) * np.sin(azimuth * DEGREE) + (q + 1j * s) * np.cos(azimuth * DEGREE)
