"""What the user knows of where the coordinates lie: a rough place, or known points.

Positions are longitudes and latitudes on WGS 84, in degrees. Distances are in metres.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, Union

import numpy as np

from ....core.arrays import Array
from ....core.bounds import GeographicBounds
from ....core.ellipsoid import WGS84
from ..fit_area import AreaOfUse, arc_length

DEFAULT_RADIUS, LARGEST_RADIUS = 20e3, 1000e3
LARGEST_DATUM_SHIFT = 1500.0  # nearly all datums put the same longitude and latitude closer than this
SAME_POSITION = 3.0  # the realisations of one datum differ by less, and the registry cannot tell them apart
LARGEST_AREA = 12_000e3  # its side, which is enough for any country
METRES_PER_DEGREE = 111e3
LARGEST_TRANSFORMATION_ERROR = 30.0  # of the registry's transformations, for all but a few old datums


class Agreement(NamedTuple):
    """How near a candidate lands: its `distance`, and the `tolerance` within which that is expected."""

    distance: float
    tolerance: float


def geocentric(longitude: Array, latitude: Array) -> Array:
    """Geocentric coordinates at height 0, shaped (points, 3)."""
    return np.column_stack(WGS84.to_geocentric(longitude, latitude))


def geodetic(point: Array) -> Array:
    """The longitude and latitude of a geocentric point near the ellipsoid, shaped (2, 1).

    At height 0, tan φ = Z / ((1 − e²)·√(X² + Y²)).
    """
    x, y, z = point
    return np.degrees(
        [[np.arctan2(y, x)], [np.arctan2(z, (1 - WGS84.eccentricity_squared) * np.hypot(x, y))]]
    )


def median_length(vectors: Array) -> float:
    """The median length of vectors shaped (points, 3). One with a NaN counts as infinitely long."""
    return float(np.median(np.fmin(np.linalg.norm(vectors, axis=1), np.inf)))


def centre_of(points: Array) -> Array:
    """The median of geocentric points, shaped (3,), which a few stray points do not move."""
    return np.median(points[np.isfinite(points[:, 0])], axis=0)


@dataclass(frozen=True)
class Place:
    """A point within `radius` of the data. If an `area` is given, anywhere in it is as good as that point."""

    longitude: float
    latitude: float
    radius: float = DEFAULT_RADIUS
    area: GeographicBounds | None = None

    @classmethod
    def within(cls, area: GeographicBounds, radius: float = DEFAULT_RADIUS) -> Place:
        """The place that is anywhere in an area."""
        return cls(*area.centre, radius, area)

    @property
    def reach(self) -> float:
        """The distance up to which candidates are listed, since a place may be worse than it is said."""
        return max(3 * self.radius, 200e3)

    @property
    def bounds(self) -> GeographicBounds:
        """The bounds in which the data is expected."""
        point = GeographicBounds(self.longitude, self.latitude, self.longitude, self.latitude)
        return (self.area or point).with_margin(self.radius / METRES_PER_DEGREE)

    def distances(self, longitude: Array, latitude: Array) -> Array:
        """How far each position is from the place."""
        if self.area:
            return np.where(np.isnan(latitude), np.nan, AreaOfUse(self.area).distance(longitude, latitude))
        return arc_length((longitude, latitude), np.array([[self.longitude], [self.latitude]]))

    def agreement(self, points: Array) -> Agreement:
        """The distance to the centre of geocentric `points`. The tolerance includes their own size."""
        centre = centre_of(points)
        size = median_length(points - centre)
        return Agreement(float(self.distances(*geodetic(centre))[0]), self.radius + size)


@dataclass(frozen=True, eq=False)
class KnownPoints:
    """The true position of each of the points whose CRS is sought, in the same order."""

    longitude: Array
    latitude: Array
    radius = LARGEST_DATUM_SHIFT
    reach = 5000.0

    @property
    def centre(self) -> Place:
        """The place at their centre, which a blunder does not move."""
        longitude, latitude = geodetic(centre_of(geocentric(self.longitude, self.latitude)))[:, 0]
        return Place(float(longitude), float(latitude))

    @property
    def decisive_ratio(self) -> float:
        """How many times farther than the nearest candidate another must land, to be ruled out.

        Rough points may fall near a wrong datum by chance. For n points and a ratio k, that chance is
        of the order of 1/k²ⁿ, so fewer points need a larger ratio.
        """
        return {1: 10.0, 2: 5.0}.get(len(self.longitude), 3.0)

    def subset(self, rows: Array) -> KnownPoints:
        """The points at these row indexes."""
        return KnownPoints(self.longitude[rows], self.latitude[rows])

    def agreement(self, points: Array) -> Agreement:
        """The median distance to the geocentric `points`.

        The tolerance is the error of a datum transformation, or more if the differences are scattered, as
        they are when the known points are rough.
        """
        gaps = points - geocentric(self.longitude, self.latitude)
        scatter = median_length(gaps - centre_of(gaps))
        tolerance = min(max(LARGEST_TRANSFORMATION_ERROR, 3 * scatter), LARGEST_DATUM_SHIFT)
        return Agreement(median_length(gaps), tolerance)


Evidence = Union[Place, KnownPoints]
