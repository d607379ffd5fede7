"""Hotine's oblique Mercator about a centre (EPSG method 9815)."""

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
from ..pipeline import Steps, shape_of, step
from .projection import ConformalProjection, check_definition


class _Sphere(NamedTuple):
    exponent: float  # B, which multiplies longitudes and isometric latitudes
    offset: float  # added to isometric latitudes
    radius: float  # times the scale
    axes: Array  # as rows: up at the centre, along the line, and to its right


@dataclass(frozen=True)
class ObliqueMercator(ConformalProjection):
    """The ellipsoid goes conformally to a sphere, whose Mercator equator leaves the centre at `azimuth`.

    That line has the `grid_bearing` on the map. By default it is the azimuth, so north is up at the centre.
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
    def _turn(self) -> complex:
        return cmath.rect(1, self.gamma * DEGREE)

    def _on_sphere(self, longitude: Array, latitude: Array) -> Arrays:
        """The point's components up, along and right; and the cosine of its latitude on the sphere."""
        b, offset, _, axes = self._sphere
        isometric = b * self.ellipsoid.isometric_latitude(latitude) + offset
        lam = b * DEGREE * wrap_longitude(longitude - self.central_meridian)
        sine, cosine = np.tanh(isometric), 1 / np.cosh(isometric)
        up, along, right = axes @ [cosine * np.cos(lam), cosine * np.sin(lam), sine]
        return up, along, right, cosine

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        up, along, right, _ = self._on_sphere(longitude, latitude)
        image = self._sphere.radius * (np.arctan2(along, up) + 1j * np.arctanh(right)) * self._turn
        return self.false_easting + image.imag, self.false_northing + image.real

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        b, offset, radius, axes = self._sphere
        image = northing - self.false_northing + 1j * (easting - self.false_easting)
        w = image / (radius * self._turn)
        x, y, z = axes.T @ [np.cos(w.real), np.sin(w.real), np.sinh(w.imag)]
        isometric = (np.arcsinh(z / np.hypot(x, y)) - offset) / b
        longitude = wrap_longitude(self.central_meridian + np.arctan2(y, x) / (b * DEGREE))
        return longitude, self.ellipsoid.latitude_from_isometric(isometric)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        b, _, radius, axes = self._sphere
        up, along, right, cosine = self._on_sphere(longitude, latitude)
        scale = radius * b * cosine / (self.ellipsoid.parallel_radius(latitude) * np.sqrt(1 - right * right))
        # The direction of the true pole, in the frame of the oblique graticule.
        pole_up, pole_along, pole_right = axes[:, 2]
        sine = pole_up * up + pole_along * along + pole_right * right
        north = (pole_along * up - pole_up * along + 1j * (pole_right - sine * right)) * self._turn
        return scale, -np.angle(north, deg=True)

    def proj_steps(self) -> Steps:
        centre = {"lat_0": self.origin_latitude, "lonc": self.central_meridian}
        line = {"alpha": self.azimuth, "gamma": self.gamma, "k": self.scale}
        origin = {"x_0": self.false_easting, "y_0": self.false_northing}
        return [step("omerc", **centre, **line, **origin, **shape_of(self.ellipsoid))]
