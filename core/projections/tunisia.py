"""The Tunisian grids, on the Carthage datum: Lambert Nord, Lambert Sud and the Mining Grid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays, nan_unless
from ..ellipsoid import CLARKE_1880_IGN, Ellipsoid
from .lambert import LambertConformalConic
from .projection import Projection

_GRAD = 0.9  # degrees

# EPSG:22391 and EPSG:22392. The origins are at 11 gr east, and at 40 gr and 37 gr north. The scale factor of
# Lambert Nord is the course's (5.31).
LAMBERT_NORD_TUNISIE = LambertConformalConic(CLARKE_1880_IGN, 9.9, 36.0, 0.999625544, 500_000, 300_000)
LAMBERT_SUD_TUNISIE = LambertConformalConic(CLARKE_1880_IGN, 9.9, 33.3, 0.999625769, 500_000, 300_000)
LAMBERT_ZONE_BOUNDARY = 38.5 * _GRAD  # the latitude halfway between the two origins, in degrees

# The origin and the steps of the Mining Grid, in metres and degrees. The steps are degrees per metre.
_X0, _Y0 = 270_000.0, 360_000.0
_LON0_FROM_PARIS, _LAT0 = 7.83445 * _GRAD, 36.5964 * _GRAD
_STEP_EAST, _STEP_NORTH, _STEP_SOUTH = (grads * _GRAD / 1000 for grads in (0.012185, 0.010015, 0.01002))


@dataclass(frozen=True)
class TunisiaMiningGrid(Projection):
    """The grid of the 1953 mining decree, EPSG:22300 (EPSG method 9816). PROJ cannot compute it.

    With the easting E and the northing N in kilometres, and angles in grads:

        φ = 36.5964 + A·(N − 360)              A = 0.010015 if N > 360, and 0.01002 otherwise
        λ = 7.83445 + 0.012185·(E − 270)       east of Paris

    Like every projection here, this class takes metres, and degrees from Greenwich. `paris` is the longitude
    of the Paris meridian.
    """

    ellipsoid: Ellipsoid = CLARKE_1880_IGN
    paris: float = 2.5969213 * _GRAD

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        easting = _X0 + (longitude - self.paris - _LON0_FROM_PARIS) / _STEP_EAST
        northing = _Y0 + (latitude - _LAT0) / _latitude_step(latitude > _LAT0)
        return nan_unless(_on_earth(longitude, latitude), easting, northing)

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        longitude = self.paris + _LON0_FROM_PARIS + (easting - _X0) * _STEP_EAST
        latitude = _LAT0 + (northing - _Y0) * _latitude_step(northing > _Y0)
        return nan_unless(_on_earth(longitude, latitude), longitude, latitude)

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        east = _STEP_EAST * DEGREE * self.ellipsoid.parallel_radius(latitude)
        north = _latitude_step(latitude > _LAT0) * DEGREE * self.ellipsoid.meridian_radius(latitude)
        zero = np.zeros_like(east)
        return nan_unless(_on_earth(longitude, latitude), 1 / east, zero, zero, 1 / north)


def _latitude_step(northern: Array) -> Array:
    """The constant A, in degrees of latitude per metre of northing."""
    return np.where(northern, _STEP_NORTH, _STEP_SOUTH)


def _on_earth(longitude: Array, latitude: Array) -> Array:
    return (np.abs(longitude) <= 180) & (np.abs(latitude) < 90)


TUNISIA_MINING_GRID = TunisiaMiningGrid()
