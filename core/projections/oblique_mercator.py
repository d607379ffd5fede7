"""The Hotine oblique Mercator projection, variant B (EPSG method 9815; Snyder 1987)."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays
from ..ellipsoid import Ellipsoid
from .conversion import Conversion, Method, Parameter
from .projection import ConformalProjection, check_definition

_PARAMETERS = {
    "lat_0": Parameter("Latitude of projection centre", 8811, "angle"),
    "lonc": Parameter("Longitude of projection centre", 8812, "longitude"),
    "alpha": Parameter("Azimuth of initial line", 8813, "angle"),
    "gamma": Parameter("Angle from Rectified to Skew Grid", 8814, "angle"),
    "k": Parameter("Scale factor on initial line", 8815, "scale"),
    "x_0": Parameter("Easting at projection centre", 8816, "length"),
    "y_0": Parameter("Northing at projection centre", 8817, "length"),
}
_METHOD = Method("Hotine Oblique Mercator (variant B)", 9815, "omerc", _PARAMETERS)


class _Sphere(NamedTuple):
    """The constants of the conformal sphere."""

    exponent: float  # B
    offset: float  # C
    radius: float  # k·√(ρN) at the centre, in metres
    axes: Array  # unit vectors, as rows: up at the centre, along the initial line, and to its right


@dataclass(frozen=True)
class ObliqueMercator(ConformalProjection):
    """The oblique Mercator projection about a centre (λ0, φ0). Angles are degrees and lengths metres.

    The ellipsoid is first mapped conformally onto Gauss's sphere (course, Problem 4.6), on which a point has
    the longitude B·(λ − λ0) and the isometric latitude B·L + C. B = √(1 + e′²·cos⁴ φ0), and C puts the centre
    at the latitude asin(sin φ0 / B).

    The sphere is then given a Mercator projection whose equator, the initial line, leaves the centre at
    `azimuth` (course, Problem 4.3). That line has the `grid_bearing` on the map. By default this equals the
    azimuth, so that north is up at the centre.
    """

    ellipsoid: Ellipsoid
    central_meridian: float
    origin_latitude: float
    azimuth: float
    scale: float = 1.0
    false_easting: float = 0.0
    false_northing: float = 0.0
    grid_bearing: float | None = None

    def __post_init__(self) -> None:
        check_definition(self.origin_latitude, self.scale, self.central_meridian, self.azimuth, self.gamma)

    @property
    def gamma(self) -> float:
        """EPSG's angle from the rectified to the skew grid, in degrees."""
        return self.azimuth if self.grid_bearing is None else self.grid_bearing

    @cached_property
    def _sphere(self) -> _Sphere:
        e2 = self.ellipsoid.eccentricity_squared
        phi = self.origin_latitude * DEGREE
        b = math.sqrt(1 + e2 * math.cos(phi) ** 4 / (1 - e2))
        sine = math.sin(phi) / b
        cosine = math.sqrt(1 - sine * sine)
        offset = math.atanh(sine) - b * float(self.ellipsoid.isometric_latitude(self.origin_latitude))
        up, east, north = np.array([[cosine, 0, sine], [0, 1, 0], [-sine, 0, cosine]])
        alpha = self.azimuth * DEGREE
        along = math.cos(alpha) * north + math.sin(alpha) * east
        right = math.cos(alpha) * east - math.sin(alpha) * north
        radius = self.scale * float(self.ellipsoid.mean_radius(self.origin_latitude))
        return _Sphere(b, offset, radius, np.array([up, along, right]))

    @property
    def _rotation(self) -> complex:
        """exp(iγ), which rotates the skew grid (u + iv) to northing + i·easting."""
        return cmath.rect(1, self.gamma * DEGREE)

    def _to_sphere(self, longitude: Array, latitude: Array) -> Arrays:
        """The point's unit vector on the `axes` of the sphere, and the cosine of its latitude there."""
        b, offset, _, axes = self._sphere
        isometric = b * self.ellipsoid.isometric_latitude(latitude) + offset
        lam = b * DEGREE * wrap_longitude(longitude - self.central_meridian)
        sine, cosine = np.tanh(isometric), 1 / np.cosh(isometric)
        up, along, right = axes @ [cosine * np.cos(lam), cosine * np.sin(lam), sine]
        return up, along, right, cosine

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        up, along, right, _ = self._to_sphere(longitude, latitude)
        image = self._sphere.radius * (np.arctan2(along, up) + 1j * np.arctanh(right)) * self._rotation
        return self.false_easting + image.imag, self.false_northing + image.real

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        b, offset, radius, axes = self._sphere
        image = northing - self.false_northing + 1j * (easting - self.false_easting)
        w = image / (radius * self._rotation)
        x, y, z = axes.T @ [np.cos(w.real), np.sin(w.real), np.sinh(w.imag)]
        isometric = (np.arcsinh(z / np.hypot(x, y)) - offset) / b
        longitude = wrap_longitude(self.central_meridian + np.arctan2(y, x) / (b * DEGREE))
        return longitude, self.ellipsoid.latitude_from_isometric(isometric)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        b, _, radius, axes = self._sphere
        up, along, right, cosine = self._to_sphere(longitude, latitude)
        scale = radius * b * cosine / (self.ellipsoid.parallel_radius(latitude) * np.sqrt(1 - right * right))
        # That is the scale onto the sphere, times Mercator's. The convergence follows from the direction of
        # the north pole in the oblique graticule.
        pole_up, pole_along, pole_right = axes[:, 2]
        sine = pole_up * up + pole_along * along + pole_right * right
        north = (pole_along * up - pole_up * along + 1j * (pole_right - sine * right)) * self._rotation
        return scale, -np.angle(north, deg=True)

    def conversion(self) -> Conversion:
        centre = {"lat_0": self.origin_latitude, "lonc": self.central_meridian}
        line = {"alpha": self.azimuth, "gamma": self.gamma, "k": self.scale}
        return Conversion(_METHOD, {**centre, **line, "x_0": self.false_easting, "y_0": self.false_northing})
