"""Tunisia's grids, on the Carthage datum."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays, nan_unless
from ..ellipsoid import CLARKE_1880_IGN, Ellipsoid
from ..pipeline import Steps
from .lambert import LambertConformalConic
from .projection import Projection

_GRAD = 0.9

# EPSG:22391 and EPSG:22392: 11 gr east; 40 gr and 37 gr north.
LAMBERT_NORD_TUNISIE = LambertConformalConic(CLARKE_1880_IGN, 9.9, 36.0, 0.999625544, 500_000, 300_000)
LAMBERT_SUD_TUNISIE = LambertConformalConic(CLARKE_1880_IGN, 9.9, 33.3, 0.999625769, 500_000, 300_000)
LAMBERT_ZONE_BOUNDARY = 38.5 * _GRAD

# EPSG method 9816. The steps are degrees per metre.
_FALSE_EASTING, _FALSE_NORTHING = 270_000.0, 360_000.0
_ORIGIN_FROM_PARIS, _ORIGIN_LATITUDE = 7.83445 * _GRAD, 36.5964 * _GRAD
_STEP_EAST, _STEP_NORTH, _STEP_SOUTH = (grads * _GRAD / 1000 for grads in (0.012185, 0.010015, 0.01002))


@dataclass(frozen=True)
class TunisiaMiningGrid(Projection):
    """The grid of the 1953 mining decree, EPSG:22300. Metres here, like every projection."""

    ellipsoid: Ellipsoid = CLARKE_1880_IGN
    paris: float = 2.5969213 * _GRAD

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        easting = _FALSE_EASTING + (longitude - self.paris - _ORIGIN_FROM_PARIS) / _STEP_EAST
        northing = _FALSE_NORTHING + (latitude - _ORIGIN_LATITUDE) / _step(latitude > _ORIGIN_LATITUDE)
        return nan_unless(_on_earth(longitude, latitude), easting, northing)

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        longitude = self.paris + _ORIGIN_FROM_PARIS + (easting - _FALSE_EASTING) * _STEP_EAST
        latitude = _ORIGIN_LATITUDE + (northing - _FALSE_NORTHING) * _step(northing > _FALSE_NORTHING)
        return nan_unless(_on_earth(longitude, latitude), longitude, latitude)

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        east = _STEP_EAST * DEGREE * self.ellipsoid.parallel_radius(latitude)
        north = _step(latitude > _ORIGIN_LATITUDE) * DEGREE * self.ellipsoid.meridian_radius(latitude)
        zero = np.zeros_like(east)
        return nan_unless(_on_earth(longitude, latitude), 1 / east, zero, zero, 1 / north)

    def proj_steps(self) -> Steps:
        return None


def _step(northern: Array) -> Array:
    return np.where(northern, _STEP_NORTH, _STEP_SOUTH)


def _on_earth(longitude: Array, latitude: Array) -> Array:
    return (np.abs(longitude) <= 180) & (np.abs(latitude) < 90)


TUNISIA_MINING_GRID = TunisiaMiningGrid()
