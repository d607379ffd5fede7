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
    degrees = min(max(window.width / 12, window.height / 9), max(shorter / 3, longer / 50))
    wanted = float(unit.from_degrees(max(degrees, 1e-7)))
    if wanted <= 5:
        return round_step(wanted)
    return next(
        step for step in ((10, 15, 30) if unit is AngleUnit.DEGREES else (10, 20, 25, 40)) if step >= wanted
    )


def lattice_axes(window: Window, spacing: float) -> Arrays:
    """The multiples of `spacing` degrees within `window`: longitudes, then latitudes."""
    if (window.width / spacing + 1) * (window.height / spacing + 1) > MOST_ELLIPSES:
        raise CanevasError(
            tr("That spacing would draw more than {limit} ellipses. Give a wider one.", limit=MOST_ELLIPSES)
        )
    return tuple(
        np.round(
            spacing * np.arange(math.ceil(low / spacing - 1e-6), math.floor(high / spacing + 1e-6) + 1), 11
        )
        for low, high in ((window.west, window.east), (window.south, window.north))
    )


def lattice_points(projection: Projection, longitudes: Array, latitudes: Array) -> Arrays:
    """Every crossing, but only once where two fall together, as at a pole or along 180°."""
    longitude, latitude = (values.ravel() for values in np.meshgrid(wrap_longitude(longitudes), latitudes))
    places = np.round(np.column_stack(projection.forward(longitude, latitude)), 2) + 0.0
    first = np.sort(np.unique(np.nan_to_num(places, nan=np.inf), axis=0, return_index=True)[1])
    return longitude[first], latitude[first]


def default_radius(projection: Projection, latitude: Array, spacing: float) -> float:
    """A round radius in metres at which the ellipses of a lattice of `spacing` degrees stay apart."""
    crowding = max(math.cos(math.radians(float(np.percentile(np.abs(latitude), 75)))), 0.75)
    return round_step(
        0.22 * math.radians(spacing) * projection.ellipsoid.semi_major_axis * crowding,
        (1, 1.5, 2, 3, 4, 5, 7),
    )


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
    ends, between = (x + 1j * y)[::2], (x + 1j * y)[1::2]
    with np.errstate(invalid="ignore"):
        joined = np.abs(between - (ends[1:] + ends[:-1]) / 2) < 0.4 * np.abs(np.diff(ends)) - 1e-6
    return [run for run in np.split(ends, np.flatnonzero(~joined) + 1) if len(run) > 1]
