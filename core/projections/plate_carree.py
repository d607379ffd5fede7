"""The plate carrée, in which a GIS draws longitudes and latitudes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..ellipsoid import Ellipsoid
from .projection import Projection


@dataclass(frozen=True)
class PlateCarree(Projection):
    """The equidistant cylindrical projection that is true to scale along the equator (Snyder 1987).

        x = a·(λ − λ₀)        y = a·φ        h = a / ρ        k = a / (N·cos φ)

    a is the semi-major axis, ρ and N are the radii of curvature, and λ₀ is the `central_meridian` in degrees.
    The map reaches 180° to each side of λ − λ₀ = `middle`.
    """

    ellipsoid: Ellipsoid
    central_meridian: float = 0.0
    middle: float = 0.0

    @property
    def degree_length(self) -> float:
        """The length of a degree on the map, in metres: that of a degree of the equator."""
        return self.ellipsoid.semi_major_axis * DEGREE

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        x = self.middle + wrap_longitude(longitude - self.central_meridian - self.middle)
        x, y = nan_unless(np.abs(latitude) <= 90, x, latitude)
        return x * self.degree_length, y * self.degree_length

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        x, y = easting / self.degree_length, northing / self.degree_length
        on_map = (np.abs(x - self.middle) <= 180 + 1e-10) & (np.abs(y) <= 90 + 1e-10)
        return nan_unless(on_map, wrap_longitude(x + self.central_meridian), np.clip(y, -90, 90))

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        zero, latitude = nan_unless(np.abs(latitude) < 90, 0 * longitude, latitude)  # k is infinite at a pole
        a = self.ellipsoid.semi_major_axis
        parallel_radius = self.ellipsoid.prime_vertical_radius(latitude) * np.cos(latitude * DEGREE)
        return zero + a / parallel_radius, zero, zero, zero + a / self.ellipsoid.meridian_radius(latitude)
