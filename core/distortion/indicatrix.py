"""Tissot's ellipses, and the lattice and graticule that they stand on."""

from __future__ import annotations

import math

import numpy as np

from ..angles import AngleUnit, wrap_longitude
from ..arrays import Array, Arrays
from ..errors import CanevasError
from ..messages import tr
from ..projections.projection import Projection
from ..rounding import round_step
from ..window import Window

MOST_ELLIPSES = 250_000
_VERTICES = 72
_LINE_STEPS = 360


def default_spacing(window: Window, unit: AngleUnit) -> float:
    """A round spacing in `unit` that gives about eight ellipses along the longer side, and three across."""
    shorter, longer = sorted((window.width, window.height))
    by_length = max(window.width / 12, window.height / 9)
    by_breadth = max(shorter / 3, longer / 50)
    degrees = max(min(by_length, by_breadth), 1e-7)
    wanted = float(unit.from_degrees(degrees))
    if wanted <= 5:
        return round_step(wanted)
    wide_steps = (10, 15, 30) if unit is AngleUnit.DEGREES else (10, 20, 25, 40)
    return next(step for step in wide_steps if step >= wanted)


def lattice_axes(window: Window, spacing: float) -> Arrays:
    """The multiples of `spacing` degrees within `window`: longitudes, then latitudes."""
    if (window.width / spacing + 1) * (window.height / spacing + 1) > MOST_ELLIPSES:
        raise CanevasError(
            tr("That spacing would draw more than {limit} ellipses. Give a wider one.", limit=MOST_ELLIPSES)
        )
    return _multiples(spacing, window.west, window.east), _multiples(spacing, window.south, window.north)


def _multiples(spacing: float, low: float, high: float) -> Array:
    first = math.ceil(low / spacing - 1e-6)
    last = math.floor(high / spacing + 1e-6)
    return np.round(spacing * np.arange(first, last + 1), 11)


def lattice_points(projection: Projection, longitudes: Array, latitudes: Array) -> Arrays:
    """Every crossing, but only once where two fall together, as at a pole or along 180°."""
    longitude, latitude = (values.ravel() for values in np.meshgrid(wrap_longitude(longitudes), latitudes))
    places = np.column_stack(projection.forward(longitude, latitude))
    places = np.round(places, 2) + 0.0  # adding 0 makes -0 and 0 one place
    places = np.nan_to_num(places, nan=np.inf)
    _, first = np.unique(places, axis=0, return_index=True)
    first.sort()
    return longitude[first], latitude[first]


def default_radius(projection: Projection, latitude: Array, spacing: float) -> float:
    """A round radius in metres at which the ellipses of a lattice of `spacing` degrees stay apart."""
    high_latitude = float(np.percentile(np.abs(latitude), 75))
    crowding = max(math.cos(math.radians(high_latitude)), 0.75)
    radius = 0.22 * math.radians(spacing) * projection.ellipsoid.semi_major_axis * crowding
    return round_step(radius, mantissas=(1, 1.5, 2, 3, 4, 5, 7))


def ellipses(projection: Projection, longitude: Array, latitude: Array, radius: float) -> Arrays:
    """Closed rings of eastings and northings, shaped (points, vertices).

    Each is the Jacobian's image of a circle, so it stays whole even at the map's edge.
    """
    turn = 2 * np.pi * (np.arange(_VERTICES + 1) % _VERTICES) / _VERTICES
    east, north = radius * np.cos(turn), radius * np.sin(turn)
    p, q, r, s = (term[:, None] for term in projection.jacobian(longitude, latitude))
    x, y = projection.forward(longitude, latitude)
    return x[:, None] + p * east + q * north, y[:, None] + r * east + s * north


def meridian(projection: Projection, window: Window, longitude: float) -> list[Array]:
    latitudes = np.linspace(window.south, window.north, 2 * _LINE_STEPS + 1)
    return _unbroken(*projection.forward(wrap_longitude(np.array(longitude)), latitudes))


def parallel(projection: Projection, window: Window, latitude: float) -> list[Array]:
    longitudes = np.linspace(window.west, window.east, 2 * _LINE_STEPS + 1)
    return _unbroken(*projection.forward(wrap_longitude(longitudes), latitude))


def _unbroken(x: Array, y: Array) -> list[Array]:
    """The runs of every other point, as complex numbers. Across a jump, the point between is at one end."""
    points = x + 1j * y
    ends, between = points[::2], points[1::2]
    with np.errstate(invalid="ignore"):
        middles = (ends[1:] + ends[:-1]) / 2
        lengths = np.abs(np.diff(ends))
        joined = np.abs(between - middles) < 0.4 * lengths - 1e-6
    runs = np.split(ends, np.flatnonzero(~joined) + 1)
    return [run for run in runs if len(run) > 1]
