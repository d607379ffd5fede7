"""The singular points of a projection, where its scale is zero or infinite.

Each local extremum of the scale on a lattice is refined by a pattern search. It is singular if the scale
still changes between two very small circles around it, as a power of the distance does.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..bounds import GeographicBounds
from ..projections.projection import Projection

MAX_POINTS = 20
_LATTICE = 96  # cells along each side of the bounds
_CANDIDATES = 200  # of each kind, the most extreme first
_RADII = np.array([1e-4, 1e-6]) / DEGREE  # of the two circles, in degrees of arc
_CHANGE = 0.02  # of the logarithm of the scale between them. At a regular point it is about 1e-8.
_SAME_POINT = 1e-4  # degrees


class Singularity(Enum):
    """What the scale does at a singular point."""

    INFINITE = "infinite"  # the largest scale is unbounded
    ZERO = "zero"  # the smallest scale vanishes, and the Jacobian's determinant with it


@dataclass(frozen=True)
class SingularPoint:
    """A singular point, in degrees. The longitude of a pole is NaN."""

    longitude: float
    latitude: float
    kind: Singularity


def find_singularities(projection: Projection, bounds: GeographicBounds) -> tuple[list[SingularPoint], bool]:
    """The isolated singular points within the bounds, and whether there are others.

    The others form curves, or come after the first `MAX_POINTS`. Two points that are less than a hundredth of
    the bounds apart may be taken for one.
    """
    points: list[SingularPoint] = []
    has_curves = False
    with np.errstate(all="ignore"):
        for kind in Singularity:
            search = _Search(projection, bounds, kind)
            isolated, on_curves = search.run()
            has_curves |= on_curves
            for longitude, latitude in [*search.poles(), *isolated]:
                if not any(_coincides(point, longitude, latitude) for point in points):
                    points.append(SingularPoint(longitude, latitude, kind))
    points.sort(key=lambda point: (-point.latitude, point.longitude))
    return points[:MAX_POINTS], has_curves or len(points) > MAX_POINTS


def _coincides(point: SingularPoint, longitude: float, latitude: float) -> bool:
    apart = abs((point.longitude - longitude + 180) % 360 - 180)
    return abs(point.latitude - latitude) < _SAME_POINT and (math.isnan(apart) or apart < _SAME_POINT)


class _Search:
    """The search for the singular points of one kind."""

    def __init__(self, projection: Projection, bounds: GeographicBounds, kind: Singularity) -> None:
        self.projection, self.bounds, self.kind = projection, bounds, kind
        self.cell = bounds.width / _LATTICE, bounds.height / _LATTICE

    def objective(self, longitude: Array, latitude: Array) -> Array:
        """ln b or −ln a, which falls without limit towards a singular point. It is +∞ off the map."""
        p, q, r, s = self.projection.jacobian(longitude, latitude)
        largest = (np.hypot(p + s, r - q) + np.hypot(p - s, r + q)) / 2
        # b = |det| / a keeps its digits where a is huge.
        inverse = np.abs(p * s - q * r) if self.kind is Singularity.ZERO else 1
        value = np.where((largest == 0) & (inverse == 0), -np.inf, np.log(inverse / largest))
        return np.where(np.isnan(value), np.inf, value)

    def run(self) -> tuple[list[tuple[float, float]], bool]:
        """The longitude and latitude of each isolated point but the poles, and whether there are curves."""
        longitude, latitude = self.refine(*self.local_minima())
        singular = self.is_singular(longitude, latitude)
        longitude, latitude = longitude[singular], latitude[singular]
        # From a start nearby, the search returns to an isolated point, but ends elsewhere on a curve.
        on_curve = np.zeros(len(longitude), dtype=bool)
        for east, north in ((0.31, 0.23), (-0.29, -0.37)):
            other = self.refine(longitude + east * self.cell[0], latitude + north * self.cell[1])
            moved = np.hypot((other[0] - longitude) / self.cell[0], (other[1] - latitude) / self.cell[1])
            on_curve |= (moved > 0.01) & self.is_singular(*other)
        isolated = np.round([longitude[~on_curve], latitude[~on_curve]], 5) + 0.0  # adding 0 clears −0
        return list(zip(*isolated.tolist())), bool(on_curve.any())

    def poles(self) -> list[tuple[float, float]]:
        """The poles within the bounds that are singular."""
        longitude = self.bounds.west + self.bounds.width * (np.arange(8) + 0.4) / 8
        return [
            (math.nan, float(pole))
            for pole in (self.bounds.south, self.bounds.north)
            if abs(pole) == 90 and _falls(self.objective(longitude, np.sign(pole) * (90 - _RADII[:, None])))
        ]

    def local_minima(self) -> Arrays:
        """The points of the lattice from which the search starts."""
        centres = np.arange(_LATTICE) + 0.5
        longitude, latitude = np.meshgrid(
            self.bounds.west + centres * self.cell[0], self.bounds.south + centres * self.cell[1]
        )
        value = self.objective(longitude, latitude)
        padded = np.pad(value, 1, constant_values=np.inf)
        lowest = np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).min(axis=(2, 3))
        is_minimum = (value <= lowest) & (value < np.inf)
        order = np.argsort(value[is_minimum])[:_CANDIDATES]
        # A curve may have no local minimum of its own, but gives one to the rows or columns that cross it.
        crossing = np.zeros_like(is_minimum)
        for lines, marks in ((value[6::12], crossing[6::12]), (value.T[6::12], crossing.T[6::12])):
            before, middle, after = lines[:, :-2], lines[:, 1:-1], lines[:, 2:]
            marks[:, 1:-1] |= (middle <= np.minimum(before, after)) & (
                middle + _CHANGE < (before + after) / 2
            )
        chosen = np.append(np.flatnonzero(is_minimum)[order], np.flatnonzero(crossing)[:_CANDIDATES])
        return longitude.ravel()[chosen], latitude.ravel()[chosen]

    def refine(self, longitude: Array, latitude: Array) -> Arrays:
        """Move each point to the lowest of 5 × 5 points around it, at a spacing that is halved each time."""
        if not longitude.size:
            return longitude, latitude
        bounds, each = self.bounds, np.arange(len(longitude))
        # The point itself comes first, so that it stays where all are equal.
        east, north = (offsets.ravel() for offsets in np.meshgrid(*[[0, -0.5, 0.5, -1, 1]] * 2))
        for spacing in 0.5 ** np.arange(26):
            longitudes = np.clip(longitude[:, None] + east * spacing * self.cell[0], bounds.west, bounds.east)
            latitudes = np.clip(
                latitude[:, None] + north * spacing * self.cell[1], bounds.south, bounds.north
            )
            best = self.objective(longitudes, latitudes).argmin(axis=1)
            longitude, latitude = longitudes[each, best], latitudes[each, best]
        return longitude, latitude

    def is_singular(self, longitude: Array, latitude: Array) -> Array:
        """Whether the objective falls between the two circles around each point."""
        angle = (np.arange(8) + 0.3) * (np.pi / 4)
        longitude, latitude, radius = longitude[:, None, None], latitude[:, None, None], _RADII[:, None]
        east, north = radius * np.sin(angle) / np.cos(latitude * DEGREE), radius * np.cos(angle)
        off_the_poles = np.abs(latitude[:, 0, 0]) < 90 - 10 * _RADII[0]
        return off_the_poles & _falls(self.objective(longitude + east, latitude + north))


def _falls(circles: Array) -> Array:
    """Whether values shaped (..., 2, 8) fall from the outer circle to the inner in at least 3 directions."""
    fall = circles[..., 0, :] - circles[..., 1, :]
    return np.sum(np.isfinite(fall) & (fall > _CHANGE), axis=-1) >= 3
