"""The meridians and parallels of a map, and the crossings that carry an ellipse."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..angles import AngleUnit, wrap_longitude
from ..arrays import Array, Arrays
from ..bounds import GeographicBounds
from ..errors import CanevasError
from ..messages import tr
from ..projections.projection import Projection
from ..rounding import round_step

MOST_ELLIPSES = 250_000
_RADIUS = 0.185  # of a mesh's shorter side, at most
_ROOM = 3.2  # radii between two centres, at least
_NARROWEST_MESH = 0.6  # its width over its height


@dataclass(frozen=True)
class Lattice:
    """Steps are degrees. A `thinned` lattice has fewer ellipses where its meridians close in."""

    window: GeographicBounds
    meridian_step: float
    parallel_step: float
    thinned: bool = False

    @classmethod
    def of(cls, window: GeographicBounds, spacing: float | None, unit: AngleUnit) -> Lattice:
        """`spacing` is in `unit`. By default about eight ellipses go along the window, and three across."""
        if spacing:
            degrees = float(unit.to_degrees(spacing))
            return cls(window, degrees, degrees)
        narrowing = _narrowing(window)
        width = window.width * narrowing
        shorter, longer = sorted((width, window.height))
        by_length = max(width / 12, window.height / 9)
        by_breadth = max(shorter / 2, longer / 50)
        parallel_step = _round_angle(max(min(by_length, by_breadth), 1e-7), unit)
        meridian_step = _round_angle(parallel_step * max(_NARROWEST_MESH / narrowing, 1), unit)
        return cls(window, meridian_step, parallel_step, thinned=True)

    def radius(self, projection: Projection) -> float:
        """A round one in metres, at which the ellipses stay apart and leave room for their labels."""
        side = min(self.parallel_step, self.meridian_step * _narrowing(self.window))
        largest = _RADIUS * math.radians(side) * projection.ellipsoid.semi_major_axis
        power = 10.0 ** math.floor(math.log10(largest))
        return max(size * power for size in (1, 1.5, 2, 2.5, 3, 4, 5, 7) if size * power <= largest)

    def axes(self) -> Arrays:
        """The longitudes of the meridians, and the latitudes of the parallels."""
        window = self.window
        count = (window.width / self.meridian_step + 1) * (window.height / self.parallel_step + 1)
        if count > MOST_ELLIPSES:
            raise CanevasError(
                tr(
                    "That spacing would draw more than {limit} ellipses. Give a wider one.",
                    limit=MOST_ELLIPSES,
                )
            )
        return (
            _multiples(self.meridian_step, window.west, window.east),
            _multiples(self.parallel_step, window.south, window.north),
        )

    def crossings(self, projection: Projection) -> Arrays:
        """Only once where two fall together, as at a pole or along 180°."""
        longitude, latitude = (values.ravel() for values in np.meshgrid(*self.axes()))
        if self.thinned:
            kept = self._has_room(projection, longitude, latitude)
            longitude, latitude = longitude[kept], latitude[kept]
        longitude = wrap_longitude(longitude)
        places = np.column_stack(projection.forward(longitude, latitude))
        places = np.round(places, 2) + 0.0  # adding 0 makes -0 and 0 one place
        places = np.nan_to_num(places, nan=np.inf)
        _, first = np.unique(places, axis=0, return_index=True)
        first.sort()
        return longitude[first], latitude[first]

    def _has_room(self, projection: Projection, longitude: Array, latitude: Array) -> Array:
        """On each parallel, every so many meridians from the middle one: a number that divides a turn.

        Ellipses overlap where their circles do, so the room is measured on the ground.
        """
        in_a_turn = round(360 / self.meridian_step)
        strides = np.array([*(n for n in range(1, 200) if in_a_turn % n == 0), max(in_a_turn, 200)])
        on_equator = math.radians(self.meridian_step) * projection.ellipsoid.semi_major_axis
        needed = _ROOM * self.radius(projection) / (on_equator * np.cos(np.radians(latitude)))
        stride = strides[np.searchsorted(strides[:-1], needed)]
        middle = round(self.window.centre[0] / self.meridian_step)
        return (np.round(longitude / self.meridian_step) - middle) % stride == 0


def _narrowing(window: GeographicBounds) -> float:
    """A degree of longitude over a degree of latitude, in the middle of the window."""
    return math.cos(math.radians(window.centre[1]))


def _round_angle(degrees: float, unit: AngleUnit) -> float:
    """In degrees, the next step that is round in `unit`; or the widest of them."""
    wanted = float(unit.from_degrees(degrees)) * (1 - 1e-9)
    if wanted <= 2:
        return float(unit.to_degrees(round_step(wanted)))
    steps = (3, 5, 10, 15, 30) if unit is AngleUnit.DEGREES else (5, 10, 20, 25, 40)
    return float(unit.to_degrees(next((step for step in steps if step >= wanted), steps[-1])))


def _multiples(step: float, low: float, high: float) -> Array:
    first = math.ceil(low / step - 1e-6)
    last = math.floor(high / step + 1e-6)
    return np.round(step * np.arange(first, last + 1), 11)
