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

_LARGEST_ERROR = 0.0006  # metres, of bilinear interpolation; it keeps the grid within 1 mm of the fit
_ROUND_COUNTS = [2**twos * 5**fives for twos in range(6) for fives in range(12)]
_FEWEST_CELLS = 16  # along the longer side
_MOST_NODES = 4_000_000
_MARGIN = 0.1  # of the points' extent, on every side
_LEAST_MARGIN = 0.01  # degrees


class HeightGrid(NamedTuple):
    """A geoid grid sampled from a fit, with its error of interpolation."""

    grid: Geoid
    error: float  # metres: about the most that it differs from the fit


def with_margin(bounds: GeographicBounds) -> GeographicBounds:
    """The bounds of the points, widened to those of their grid."""
    across = bounds.width * math.cos(math.radians(bounds.centre[1]))
    return bounds.with_margin(max(_MARGIN * max(across, bounds.height), _LEAST_MARGIN))


def sample_heights(offset: VerticalOffset, bounds: GeographicBounds, progress: Progress) -> HeightGrid:
    """Sample a fit over `bounds`. The nodes subdivide the geoid's cells, so the geoid is kept exactly."""
    (first_longitude, first_latitude), cell = _coarsest_lattice(offset.geoid, bounds)
    extent = np.array([bounds.width, bounds.height])
    divisions = _round_count(_FEWEST_CELLS / max(extent / cell))
    error = _interpolation_error(offset, bounds, cell / divisions)
    while error > _LARGEST_ERROR:
        finer = _round_count(divisions + 1)
        if np.prod(extent / cell * finer) > _MOST_NODES:
            break
        divisions = finer
        error = _interpolation_error(offset, bounds, cell / divisions)

    across, up = (cell / divisions).tolist()
    longitudes = _nodes(first_longitude, across, bounds.west, bounds.east)
    latitudes = _nodes(first_latitude, up, bounds.south, bounds.north)
    latitudes = latitudes[np.abs(latitudes) <= 90 + 1e-9]
    heights = np.empty((len(latitudes), len(longitudes)))
    for row, latitude in enumerate(latitudes):
        progress(row / len(latitudes))
        heights[row] = offset.separation(longitudes, latitude)
    west = float((longitudes[0] + 180) % 360 - 180)
    return HeightGrid(Geoid("", west, float(latitudes[0]), across, up, heights), error)


def _coarsest_lattice(geoid: Geoid | None, bounds: GeographicBounds) -> tuple[tuple[float, float], Array]:
    """A node, and the size of a cell: the geoid's, or whole degrees."""
    if geoid is None:
        return (0.0, 0.0), np.ones(2)
    revolutions = round((bounds.centre[0] - geoid.bounds.centre[0]) / 360)
    cell = np.array([geoid.longitude_spacing, geoid.latitude_spacing])
    return (geoid.west + 360 * revolutions, geoid.south), cell


def _round_count(least: float) -> int:
    """The next number that divides a degree into a finite decimal."""
    return min(count for count in _ROUND_COUNTS if count >= least)


def _nodes(origin: float, spacing: float, low: float, high: float) -> Array:
    first, last = math.floor((low - origin) / spacing), math.ceil((high - origin) / spacing)
    return origin + spacing * np.arange(first, last + 1)


def _interpolation_error(offset: VerticalOffset, bounds: GeographicBounds, spacing: Array) -> float:
    """The largest error of bilinear interpolation at a cell's middle, in metres.

    It is sought on a lattice and at the knots, where a surface curves most.
    """
    longitude, latitude = bounds.lattice(30)
    if offset.surface:
        knots = offset.ellipsoid.from_geocentric(*offset.surface.knots.T)
        longitude, latitude = np.append(longitude, knots[0]), np.append(latitude, knots[1])
    middle = offset.correction(longitude, latitude)
    error = np.zeros_like(middle)
    for east, north in np.diag(spacing / 2):
        ahead = offset.correction(longitude + east, latitude + north)
        behind = offset.correction(longitude - east, latitude - north)
        error += np.abs((ahead + behind) / 2 - middle)
    return float(np.nanmax(error))
