"""The meridians and parallels of a map, and the intersections at which an ellipse is drawn."""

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

MAX_ELLIPSES = 250_000
_MAX_RADIUS = 0.185  # of an ellipse's circle, over the shorter side of a cell; it leaves room for a label
_MIN_SEPARATION = 3.2  # between two centres, in radii
_MIN_CELL_ASPECT = 0.6  # a cell's width over its height


@dataclass(frozen=True)
class Lattice:
    """Evenly spaced meridians and parallels within bounds. The steps are degrees.

    A `thinned` lattice has fewer ellipses where its meridians converge.
    """

    bounds: GeographicBounds
    meridian_step: float
    parallel_step: float
    thinned: bool = False

    @classmethod
    def of(cls, bounds: GeographicBounds, spacing: float | None, unit: AngleUnit) -> Lattice:
        """The lattice with a `spacing` in `unit`.

        By default the spacing is a round one that gives about eight ellipses along the bounds, and three
        across.
        """
        if spacing:
            degrees = float(unit.to_degrees(spacing))
            return cls(bounds, degrees, degrees)
        cos_latitude = _cos_latitude(bounds)
        width = bounds.width * cos_latitude
        shorter, longer = sorted((width, bounds.height))
        by_length = max(width / 12, bounds.height / 9)
        by_breadth = max(shorter / 2, longer / 50)
        parallel_step = _round_angle(max(min(by_length, by_breadth), 1e-7), unit)
        meridian_step = _round_angle(parallel_step * max(_MIN_CELL_ASPECT / cos_latitude, 1), unit)
        return cls(bounds, meridian_step, parallel_step, thinned=True)

    def radius(self, projection: Projection) -> float:
        """A round radius in metres, with which the ellipses stay apart and leave room for their labels."""
        side = min(self.parallel_step, self.meridian_step * _cos_latitude(self.bounds))
        largest = _MAX_RADIUS * math.radians(side) * projection.ellipsoid.semi_major_axis
        power = 10.0 ** math.floor(math.log10(largest))
        return max(size * power for size in (1, 1.5, 2, 2.5, 3, 4, 5, 7) if size * power <= largest)

    def axes(self) -> Arrays:
        """The longitudes of the meridians, and the latitudes of the parallels."""
        bounds = self.bounds
        count = (bounds.width / self.meridian_step + 1) * (bounds.height / self.parallel_step + 1)
        if count > MAX_ELLIPSES:
            raise CanevasError(
                tr(
                    "That spacing would draw more than {limit} ellipses. Give a wider spacing.",
                    limit=MAX_ELLIPSES,
                )
            )
        return (
            _multiples(self.meridian_step, bounds.west, bounds.east),
            _multiples(self.parallel_step, bounds.south, bounds.north),
        )

    def intersections(self, projection: Projection, metre: float = 1.0) -> Arrays:
        """The longitudes and latitudes of the ellipses' centres.

        Intersections that coincide on the map, as at a pole or along 180°, are given once. `metre` is the
        length on the map that stands for a metre on the Earth.
        """
        longitude, latitude = (values.ravel() for values in np.meshgrid(*self.axes()))
        if self.thinned:
            kept = self._is_kept(projection, longitude, latitude)
            longitude, latitude = longitude[kept], latitude[kept]
        longitude = wrap_longitude(longitude)
        places = np.column_stack(projection.forward(longitude, latitude))
        places = np.round(places / metre, 2) + 0.0  # adding 0 makes -0 and 0 one place
        places = np.nan_to_num(places, nan=np.inf)
        _, first = np.unique(places, axis=0, return_index=True)
        first.sort()
        return longitude[first], latitude[first]

    def _is_kept(self, projection: Projection, longitude: Array, latitude: Array) -> Array:
        """Whether thinning keeps each intersection: on each parallel, every n-th from the middle meridian.

        n divides the number of meridians in a full circle. Ellipses overlap where their circles do, so their
        separation is measured on the ground.
        """
        per_circle = round(360 / self.meridian_step)
        strides = np.array([*(n for n in range(1, 200) if per_circle % n == 0), max(per_circle, 200)])
        on_equator = math.radians(self.meridian_step) * projection.ellipsoid.semi_major_axis
        needed = _MIN_SEPARATION * self.radius(projection) / (on_equator * np.cos(np.radians(latitude)))
        stride = strides[np.searchsorted(strides[:-1], needed)]
        middle = round(self.bounds.centre[0] / self.meridian_step)
        return (np.round(longitude / self.meridian_step) - middle) % stride == 0


def _cos_latitude(bounds: GeographicBounds) -> float:
    """cos φ at the centre: the length of a degree of longitude over that of a degree of latitude."""
    return math.cos(math.radians(bounds.centre[1]))


def _round_angle(degrees: float, unit: AngleUnit) -> float:
    """Round an angle up to a step that is round in `unit`, at most 30° or 40 gr. Degrees in and out."""
    wanted = float(unit.from_degrees(degrees)) * (1 - 1e-9)
    if wanted <= 2:
        return float(unit.to_degrees(round_step(wanted)))
    steps = (3, 5, 10, 15, 30) if unit is AngleUnit.DEGREES else (5, 10, 20, 25, 40)
    return float(unit.to_degrees(next((step for step in steps if step >= wanted), steps[-1])))


def _multiples(step: float, low: float, high: float) -> Array:
    first = math.ceil(low / step - 1e-6)
    last = math.floor(high / step + 1e-6)
    return np.round(step * np.arange(first, last + 1), 11)
