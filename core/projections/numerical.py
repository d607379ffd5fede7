"""The Jacobian and the inverse of a projection of which only the forward function is known."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..bounds import GeographicBounds
from ..ellipsoid import Ellipsoid, local_axes

Forward = Callable[[Array, Array], Arrays]

# The offsets and weights of five-point, fourth-order differences: central, forward and backward. The
# one-sided ones serve at the edge of a map, or at an interruption.
_STENCILS = (
    (np.arange(-2, 3), np.array([1, -8, 0, 8, -1]) / 12),
    (np.arange(5), np.array([-25, 48, -36, 16, -3]) / 12),
    (-np.arange(5), np.array([25, -48, 36, -16, 3]) / 12),
)
# Nearly zero on a smooth map, and large across a jump or a kink.
_FOURTH_DIFFERENCE = np.array([1, -4, 6, -4, 1])
_STEPS = (2e-4, 2e-5, 2e-6, 2e-7)  # radians, from 1.3 km to 1.3 m; the small ones serve near a singularity
# Roughness is the fourth difference over the first. Below the first limit a derivative is accepted at once.
# Otherwise the least rough one is kept, provided that it is below the second.
_SMOOTH, _UNUSABLE = 5e-9, 1e-4
_EAST, _NORTH, _UP = range(3)  # the rows of `local_axes`


def differentiate(forward: Forward, ellipsoid: Ellipsoid, longitude: Array, latitude: Array) -> Arrays:
    """The four terms of `Jacobian`, by finite differences. NaN off the map, and where it is singular."""
    east = _derivative(forward, longitude, latitude, _EAST) / ellipsoid.prime_vertical_radius(latitude)
    north = _derivative(forward, longitude, latitude, _NORTH) / ellipsoid.meridian_radius(latitude)
    return nan_unless(np.isfinite(east + north), east.real, north.real, east.imag, north.imag)


def invert(forward: Forward, easting: Array, northing: Array) -> Arrays:
    """The longitudes and latitudes of grid points, by Newton's method.

    It starts from the nearest point of a lattice over the world. It may fail to converge, so the caller must
    check the results by projecting them.
    """

    def project(lon: Array, lat: Array) -> Array:
        x, y = forward(lon, lat)
        return x + 1j * y

    target = easting + 1j * northing
    seeds = np.array(GeographicBounds(-177, -88, 177, 88).lattice(24))
    distances = np.abs(target[:, None] - project(*seeds))
    longitude, latitude = seeds[:, np.nan_to_num(distances, nan=np.inf).argmin(axis=1)]
    for _ in range(12):
        current = project(longitude, latitude)
        # The differences are taken towards the middle of the map, so that they stay on it.
        dlon, dlat = (np.copysign(1e-7 / DEGREE, -angle) for angle in (longitude, latitude))
        east = project(longitude + dlon, latitude) - current
        north = project(longitude, latitude + dlat) - current
        residual = target - current
        determinant = (east.conj() * north).imag
        longitude = np.clip(longitude + dlon * (residual.conj() * north).imag / determinant, -180, 180)
        latitude = np.clip(latitude + dlat * (east.conj() * residual).imag / determinant, -90, 90)
    return longitude, latitude


def _derivative(forward: Forward, longitude: Array, latitude: Array, axis: int) -> Array:
    """d(x + iy) per radian of rotation of the normal, towards the east or north `axis`."""
    derivative = np.full(longitude.shape, complex(np.nan, np.nan))
    roughness = np.full(longitude.shape, _UNUSABLE)
    pending = np.flatnonzero(np.isfinite(forward(longitude, latitude)[0]))
    for step in _STEPS:
        for offsets, weights in _STENCILS:
            if not pending.size:
                return derivative
            x, y = forward(*_neighbours(longitude[pending], latitude[pending], axis, step * offsets[:, None]))
            values = (x - x[2]) + 1j * (y - y[2])
            change = (weights[:, None] * values).sum(axis=0)
            rough = np.abs((_FOURTH_DIFFERENCE[:, None] * values).sum(axis=0) / change)
            better = rough < roughness[pending]
            derivative[pending[better]] = change[better] / step
            roughness[pending[better]] = rough[better]
            pending = pending[roughness[pending] > _SMOOTH]
    return derivative


def _neighbours(longitude: Array, latitude: Array, axis: int, angles: Array) -> Arrays:
    """The longitudes and latitudes reached by rotating the normal east or north by `angles`, in radians.

    The points follow the graticule, except near a pole, where they follow a great circle.
    """
    zero = np.zeros_like(angles)
    eastwards, northwards = (angles, zero) if axis == _EAST else (zero, angles)
    lon = wrap_longitude(longitude + eastwards / DEGREE / np.cos(latitude * DEGREE))
    lat = latitude + northwards / DEGREE
    polar = np.abs(latitude) > 85
    if polar.any():
        axes = local_axes(longitude[polar], latitude[polar])
        x, y, z = (np.cos(angles) * axes[:, _UP, i] + np.sin(angles) * axes[:, axis, i] for i in range(3))
        lon[:, polar] = np.arctan2(y, x) / DEGREE
        lat[:, polar] = np.arctan2(z, np.hypot(x, y)) / DEGREE
    return lon, lat
