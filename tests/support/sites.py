"""Simulated sites. PROJ makes the truth, by another projection than the one that Canevas fits."""

from dataclasses import dataclass

import numpy as np
from pyproj import Geod, Proj

FOOT, US_FOOT = 0.3048, 1200 / 3937
GEOD = Geod(ellps="WGS84")
# East + i·north from the middle, in metres: the control points, and others out to the corners.
MARKS = 1900 * np.array([-1 - 1j, 1 - 0.9j, 0.95 + 1j, -1 + 0.9j, 0.1 - 0.2j, -0.4 + 0.5j, 0.5 + 0.1j])
OTHERS = 2000 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, 0, 0.3 - 0.7j])


@dataclass(frozen=True)
class Site:
    """A transverse Mercator at the scale of the ground, rotated, with 1000, 5000 at its middle."""

    longitude: float = 10.2
    latitude: float = 36.8
    height: float = 120.0
    turn: float = 31.0  # degrees anticlockwise from north to the y axis
    unit: float = 1.0
    scale: float = 1.0
    slope: complex = 25e-6 - 40e-6j

    def grid(self, arms):
        """x, y and z, in the site's unit."""
        plan = arms / (self.scale * np.exp(1j * np.radians(self.turn))) / self.unit + (1000 + 5000j)
        return np.column_stack([plan.real, plan.imag, (100 + self._relief(arms)) / self.unit])

    def gnss(self, arms):
        """Longitude, latitude and ellipsoidal height."""
        sine = np.sin(np.radians(self.latitude))
        radius = GEOD.b / (1 - GEOD.es * sine**2)  # Gauss's mean
        centre = {"lon_0": self.longitude, "lat_0": self.latitude}
        ground = Proj(proj="tmerc", **centre, k_0=1 + self.height / radius, ellps="WGS84")
        height = self.height + self._relief(arms) + (arms * np.conj(self.slope)).real
        return np.column_stack([*ground(arms.real, arms.imag, inverse=True), height])

    @staticmethod
    def _relief(arms):
        """It averages 0 over `MARKS`."""

        def hills(places):
            return 20 * np.sin(places.real / 900) * np.cos(places.imag / 700)

        return hills(arms) - hills(MARKS).mean()


SITES = {
    "tunis": Site(),
    "quarter turn": Site(turn=90),
    "half turn": Site(turn=180),
    "no turn": Site(turn=0),
    "gamma 0": Site(turn=-45),
    "gamma 90": Site(turn=45),
    "denver in US feet": Site(-105.0, 39.7, 1600, -117.3, US_FOOT),
    "andes in feet": Site(-68.9, -22.3, 3000, 143.9, FOOT),
    "across 180": Site(179.999, -16.8, 300, -90),
    "across -180": Site(-179.995, 66.0, 300, 12),
    "equator": Site(-78.5, 0.0, 3000, 200),
    "svalbard": Site(15.6, 78.2, 50, 300),
}


def plan_misses(found, wanted):
    """In metres, between rows of longitude and latitude."""
    return np.asarray(GEOD.inv(found[:, 0], found[:, 1], wanted[:, 0], wanted[:, 1])[2])
