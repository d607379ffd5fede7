"""The projection of lines and areas onto a map that may be interrupted, or end at a horizon.

Points are complex numbers: longitude + i·latitude in degrees, or easting + i·northing in metres.

The interruptions of a projection are not known in advance. They are found by one test: where a map is
continuous, the midpoint of a short line is projected near the midpoint of the line's image.
"""

from __future__ import annotations

import math

import numpy as np

from ..angles import wrap_longitude
from ..arrays import Array
from ..bounds import GeographicBounds
from ..projections.projection import Projection

_LINE_STEPS = 360  # segments in a meridian or a parallel
_CELLS = 120  # along the longer side of the bounds
_MAX_SPLITS = 5  # of a cell in which the map is not continuous
_MAX_BISECTIONS = 12  # of an edge whose image is curved
_NINE_POINTS = np.array([0, 0.5, 1])[None, :] + 1j * np.array([0, 0.5, 1])[:, None]  # of a unit cell


def meridian(
    projection: Projection, bounds: GeographicBounds, longitude: float, metre: float = 1.0
) -> list[Array]:
    """The image of a meridian within the `bounds`, from south to north, in continuous parts.

    `metre` is the length on the map that stands for a metre on the Earth.
    """
    latitudes = np.linspace(bounds.south, bounds.north, 2 * _LINE_STEPS + 1)
    return _continuous_parts(_project(projection, longitude + 1j * latitudes), metre)


def parallel(
    projection: Projection, bounds: GeographicBounds, latitude: float, metre: float = 1.0
) -> list[Array]:
    """The image of a parallel within the `bounds`, from west to east, in continuous parts. See `meridian`."""
    longitudes = np.linspace(bounds.west, bounds.east, 2 * _LINE_STEPS + 1)
    return _continuous_parts(_project(projection, longitudes + 1j * latitude), metre)


def gaps(projection: Projection, bounds: GeographicBounds, tolerance: float) -> list[GeographicBounds]:
    """The cells of the `bounds` that are off the map, and small cells along its interruptions and horizon.

    A shape that avoids them can be projected vertex by vertex. `tolerance` is in metres on the map.
    """
    side = max(bounds.width, bounds.height) / _CELLS
    columns, rows = math.ceil(bounds.width / side), math.ceil(bounds.height / side)
    # Cells are counted in whole numbers, so that neighbours share their edges exactly.
    cells = (np.arange(columns)[None, :] + 1j * np.arange(rows)[:, None]).ravel()
    found = []
    for split in range(_MAX_SPLITS + 1):
        positions = (cells[:, None, None] + _NINE_POINTS) / 2**split
        longitude = np.interp(positions.real, (0, columns), (bounds.west, bounds.east))
        latitude = np.interp(positions.imag, (0, rows), (bounds.south, bounds.north))
        images = _project(projection, longitude + 1j * latitude)
        is_broken = ~(_is_continuous(images, tolerance) & _is_continuous(images.swapaxes(1, 2), tolerance))
        is_gap = is_broken if split == _MAX_SPLITS else np.isnan(images).all(axis=(1, 2))
        corners = longitude[:, 0, 0], latitude[:, 0, 0], longitude[:, 2, 2], latitude[:, 2, 2]
        found += [GeographicBounds(*cell) for cell in np.column_stack(corners)[is_gap].tolist()]
        cells = (2 * cells[is_broken & ~is_gap, None] + np.array([0, 1, 1j, 1 + 1j])).ravel()
    return found


def project_lines(projection: Projection, lines: list[Array], tolerance: float) -> list[Array]:
    """The images of geographic `lines`, with vertices added to follow curves within `tolerance` metres."""
    points = np.concatenate([np.append(line, complex(np.nan, np.nan)) for line in lines])  # NaN ends each
    images = _project(projection, points)
    for _ in range(_MAX_BISECTIONS):
        middles = (points[1:] + points[:-1]) / 2
        between = _project(projection, middles)
        with np.errstate(invalid="ignore"):
            curved = np.flatnonzero(np.abs(between - (images[1:] + images[:-1]) / 2) > tolerance)
        if not curved.size:
            break
        points = np.insert(points, curved + 1, middles[curved])
        images = np.insert(images, curved + 1, between[curved])
    parts = np.split(images, np.flatnonzero(np.isnan(points)))[:-1]
    return [part[np.isfinite(part)] for part in parts]


def _project(projection: Projection, points: Array) -> Array:
    x, y = projection.forward(wrap_longitude(points.real), points.imag)
    return x + 1j * y


def _is_continuous(images: Array, tolerance: float) -> Array:
    """Whether, in each of a cell's three rows of three points, the middle one is near the midpoint."""
    first, middle, last = np.moveaxis(images, 2, 0)
    with np.errstate(invalid="ignore"):
        return (np.abs(middle - (first + last) / 2) < 0.15 * np.abs(last - first) + tolerance).all(axis=1)


def _continuous_parts(points: Array, metre: float) -> list[Array]:
    """Every other point of a line, split at the interruptions.

    The points between serve for the test: across an interruption, such a point lies at one end of its
    segment.
    """
    ends, between = points[::2], points[1::2]
    with np.errstate(invalid="ignore"):
        middles = (ends[1:] + ends[:-1]) / 2
        lengths = np.abs(np.diff(ends))
        joined = np.abs(between - middles) < 0.4 * lengths - 1e-6 * metre
    parts = np.split(ends, np.flatnonzero(~joined) + 1)
    return [part for part in parts if len(part) > 1]
