"""The Jacobian of a projection that is known only by its values."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, nan_unless
from ..ellipsoid import Ellipsoid, local_axes

Forward = Callable[[Array, Array], Arrays]

# Five points each, for a fourth-order derivative. The one-sided stencils serve at a map's edge or cut.
_STENCILS = (
    (np.arange(-2, 3), np.array([1, -8, 0, 8, -1]) / 12),
    (np.arange(5), np.array([-25, 48, -36, 16, -3]) / 12),
    (-np.arange(5), np.array([25, -48, 36, -16, 3]) / 12),
)
# Nearly zero on a smooth map, and large across a jump or a kink.
_FOURTH_DIFFERENCE = np.array([1, -4, 6, -4, 1])
_STEPS = (2e-4, 2e-5, 2e-6, 2e-7)  # radians
_SMOOTH = 5e-9
_UNUSABLE = 1e-4
_EAST, _NORTH, _UP = range(3)  # the rows of `local_axes`


def differentiate(forward: Forward, ellipsoid: Ellipsoid, longitude: Array, latitude: Array) -> Arrays:
    """The four terms of the Jacobian; NaN off the map and where the map is singular."""
    east = _derivative(forward, longitude, latitude, _EAST) / ellipsoid.prime_vertical_radius(latitude)
    north = _derivative(forward, longitude, latitude, _NORTH) / ellipsoid.meridian_radius(latitude)
    return nan_unless(np.isfinite(east + north), east.real, north.real, east.imag, north.imag)


def _derivative(forward: Forward, longitude: Array, latitude: Array, axis: int) -> Array:
    """d(x + iy) per radian that the normal turns, by the first stencil that finds the map smooth."""
    derivative = np.full(longitude.shape, complex(np.nan, np.nan))
    roughness = np.full(longitude.shape, _UNUSABLE)
    pending = np.flatnonzero(np.isfinite(forward(longitude, latitude)[0]))
    for step in _STEPS:
        for offsets, weights in _STENCILS:
            if not pending.size:
                return derivative
            x, y = forward(*_walk(longitude[pending], latitude[pending], axis, step * offsets[:, None]))
            values = (x - x[2]) + 1j * (y - y[2])
            change = (weights[:, None] * values).sum(axis=0)
            rough = np.abs((_FOURTH_DIFFERENCE[:, None] * values).sum(axis=0) / change)
            better = rough < roughness[pending]
            derivative[pending[better]] = change[better] / step
            roughness[pending[better]] = rough[better]
            pending = pending[roughness[pending] > _SMOOTH]
    return derivative


def _walk(longitude: Array, latitude: Array, axis: int, angles: Array) -> Arrays:
    """Where turning the normal east or north leads: along the graticule, except near a pole."""
    still = np.zeros_like(angles)
    eastwards, northwards = (angles, still) if axis == _EAST else (still, angles)
    lon = wrap_longitude(longitude + eastwards / DEGREE / np.cos(latitude * DEGREE))
    lat = latitude + northwards / DEGREE
    polar = np.abs(latitude) > 85
    if polar.any():
        axes = local_axes(longitude[polar], latitude[polar])
        x, y, z = (np.cos(angles) * axes[:, _UP, i] + np.sin(angles) * axes[:, axis, i] for i in range(3))
        lon[:, polar] = np.arctan2(y, x) / DEGREE
        lat[:, polar] = np.arctan2(z, np.hypot(x, y)) / DEGREE
    return lon, lat
