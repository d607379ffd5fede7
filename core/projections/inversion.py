"""The inverse of a projection that is known only forwards."""

from __future__ import annotations

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..bounds import GeographicBounds
from .projection import Projection


def invert(projection: Projection, easting: Array, northing: Array) -> Arrays:
    """Newton's method from the nearest point of a world lattice. The caller checks the answers."""
    seeds = np.array(GeographicBounds(-177, -88, 177, 88).lattice(24))
    x, y = projection.forward(*seeds)
    distances = np.hypot(easting[:, None] - x, northing[:, None] - y)
    nearest = np.nan_to_num(distances, nan=np.inf).argmin(axis=1)
    longitude, latitude = seeds[:, nearest]
    wanted = easting + 1j * northing

    def image(lon: Array, lat: Array) -> Array:
        x, y = projection.forward(lon, lat)
        return x + 1j * y

    for _ in range(12):
        here = image(longitude, latitude)
        # Steps towards the map's middle, which stay on it.
        dlon, dlat = (np.copysign(1e-7 / DEGREE, -angle) for angle in (longitude, latitude))
        east = image(longitude + dlon, latitude) - here
        north = image(longitude, latitude + dlat) - here
        gap = wanted - here
        area = (east.conj() * north).imag
        longitude = np.clip(longitude + dlon * (gap.conj() * north).imag / area, -180, 180)
        latitude = np.clip(latitude + dlat * (east.conj() * gap).imag / area, -90, 90)
    return longitude, latitude
