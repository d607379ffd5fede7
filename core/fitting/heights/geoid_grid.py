"""A fit of heights as an ordinary geoid grid, fine enough to give the same heights."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...bounds import GeographicBounds
from ...progress import Progress
from ...transformations.geoid import Geoid
from ...transformations.vertical_offset import VerticalOffset

_WANTED = 0.0006  # metres, lost by interpolation
_ROUND_COUNTS = [2**twos * 5**fives for twos in range(6) for fives in range(12)]
_FEWEST_CELLS = 16  # along the longer side
_MOST_NODES = 4_000_000
_MARGIN = 0.1  # of the points' extent, on every side
_LEAST_MARGIN = 0.01  # degrees


class HeightGrid(NamedTuple):
    grid: Geoid
    loss: float  # metres: about the most that it differs from the fit


def with_margin(window: GeographicBounds) -> GeographicBounds:
    across = window.width * math.cos(math.radians(window.centre[1]))
    return window.grown(max(_MARGIN * max(across, window.height), _LEAST_MARGIN))


def sample_heights(offset: VerticalOffset, window: GeographicBounds, progress: Progress) -> HeightGrid:
    """Over the `window`. Its nodes divide the cells of the geoid, which it thus holds exactly."""
    (first_longitude, first_latitude), cell = _coarsest_lattice(offset.geoid, window)
    extent = np.array([window.width, window.height])
    parts = _round_count(_FEWEST_CELLS / max(extent / cell))
    loss = _interpolation_loss(offset, window, cell / parts)
    while loss > _WANTED:
        finer = _round_count(parts + 1)
        if np.prod(extent / cell * finer) > _MOST_NODES:
            break
        parts = finer
        loss = _interpolation_loss(offset, window, cell / parts)

    across, up = (cell / parts).tolist()
    longitudes = _nodes(first_longitude, across, window.west, window.east)
    latitudes = _nodes(first_latitude, up, window.south, window.north)
    latitudes = latitudes[np.abs(latitudes) <= 90 + 1e-9]
    heights = np.empty((len(latitudes), len(longitudes)))
    for row, latitude in enumerate(latitudes):
        progress(row / len(latitudes))
        heights[row] = offset.separation(longitudes, latitude)
    west = float((longitudes[0] + 180) % 360 - 180)
    return HeightGrid(Geoid("", west, float(latitudes[0]), across, up, heights), loss)


def _coarsest_lattice(geoid: Geoid | None, window: GeographicBounds) -> tuple[tuple[float, float], Array]:
    """A node, and the size of a cell: the geoid's, or whole degrees."""
    if geoid is None:
        return (0.0, 0.0), np.ones(2)
    turns = round((window.centre[0] - geoid.window.centre[0]) / 360)
    return (geoid.west + 360 * turns, geoid.south), np.array(
        [geoid.longitude_spacing, geoid.latitude_spacing]
    )


def _round_count(least: float) -> int:
    """The next number that divides a degree into a finite decimal."""
    return min(count for count in _ROUND_COUNTS if count >= least)


def _nodes(origin: float, spacing: float, low: float, high: float) -> Array:
    first, last = math.floor((low - origin) / spacing), math.ceil((high - origin) / spacing)
    return origin + spacing * np.arange(first, last + 1)


def _interpolation_loss(offset: VerticalOffset, window: GeographicBounds, spacing: Array) -> float:
    """At the middle of a cell, wherever that may fall. A surface curves most at its knots."""
    longitude, latitude = window.lattice(30)
    if offset.surface:
        knots = offset.ellipsoid.from_geocentric(*offset.surface.knots.T)
        longitude, latitude = np.append(longitude, knots[0]), np.append(latitude, knots[1])
    middle = offset.correction(longitude, latitude)
    loss = np.zeros_like(middle)
    for east, north in np.diag(spacing / 2):
        ahead = offset.correction(longitude + east, latitude + north)
        behind = offset.correction(longitude - east, latitude - north)
        loss += np.abs((ahead + behind) / 2 - middle)
    return float(np.nanmax(loss))
