"""Lines and surfaces on a map that may be torn, or end at a horizon. Points are complex numbers, x + iy.

Nothing here knows a projection's cuts. They show by this test: where a map is whole, the middle of a short
line falls near the middle of its image.
"""

from __future__ import annotations

import math

import numpy as np

from ..angles import wrap_longitude
from ..arrays import Array
from ..bounds import GeographicBounds
from ..projections.projection import Projection

_LINE_STEPS = 360
_CELLS = 120  # along a window's longer side
_SPLITS = 5  # of a cell that is not whole
_BENDS = 12  # halvings of an edge, at most
_NINE_POINTS = np.array([0, 0.5, 1])[None, :] + 1j * np.array([0, 0.5, 1])[:, None]


def meridian(projection: Projection, window: GeographicBounds, longitude: float) -> list[Array]:
    latitudes = np.linspace(window.south, window.north, 2 * _LINE_STEPS + 1)
    return _unbroken(_mapped(projection, longitude + 1j * latitudes))


def parallel(projection: Projection, window: GeographicBounds, latitude: float) -> list[Array]:
    longitudes = np.linspace(window.west, window.east, 2 * _LINE_STEPS + 1)
    return _unbroken(_mapped(projection, longitudes + 1j * latitude))


def gaps(projection: Projection, window: GeographicBounds, tolerance: float) -> list[GeographicBounds]:
    """Cells of the `window` that are off the map, and small ones along its tears and its horizon.

    A shape that avoids them can be projected vertex by vertex. `tolerance` is in metres on the map.
    """
    side = max(window.width, window.height) / _CELLS
    columns, rows = math.ceil(window.width / side), math.ceil(window.height / side)
    # Cells are counted in whole numbers, so that neighbours share their edges exactly.
    cells = (np.arange(columns)[None, :] + 1j * np.arange(rows)[:, None]).ravel()
    found = []
    for split in range(_SPLITS + 1):
        counted = (cells[:, None, None] + _NINE_POINTS) / 2**split
        longitude = np.interp(counted.real, (0, columns), (window.west, window.east))
        latitude = np.interp(counted.imag, (0, rows), (window.south, window.north))
        images = _mapped(projection, longitude + 1j * latitude)
        is_flawed = ~(_is_even(images, tolerance) & _is_even(images.swapaxes(1, 2), tolerance))
        is_gap = is_flawed if split == _SPLITS else np.isnan(images).all(axis=(1, 2))
        bounds = longitude[:, 0, 0], latitude[:, 0, 0], longitude[:, 2, 2], latitude[:, 2, 2]
        found += [GeographicBounds(*cell) for cell in np.column_stack(bounds)[is_gap].tolist()]
        cells = (2 * cells[is_flawed & ~is_gap, None] + np.array([0, 1, 1j, 1 + 1j])).ravel()
    return found


def bent(projection: Projection, lines: list[Array], tolerance: float) -> list[Array]:
    """The images of `lines` of longitudes and latitudes, with the vertices that their curves need."""
    places = np.concatenate([np.append(line, complex(np.nan, np.nan)) for line in lines])  # NaN ends each
    images = _mapped(projection, places)
    for _ in range(_BENDS):
        middles = (places[1:] + places[:-1]) / 2
        between = _mapped(projection, middles)
        with np.errstate(invalid="ignore"):
            curved = np.flatnonzero(np.abs(between - (images[1:] + images[:-1]) / 2) > tolerance)
        if not curved.size:
            break
        places = np.insert(places, curved + 1, middles[curved])
        images = np.insert(images, curved + 1, between[curved])
    runs = np.split(images, np.flatnonzero(np.isnan(places)))[:-1]
    return [run[np.isfinite(run)] for run in runs]


def _mapped(projection: Projection, places: Array) -> Array:
    x, y = projection.forward(wrap_longitude(places.real), places.imag)
    return x + 1j * y


def _is_even(images: Array, tolerance: float) -> Array:
    """Whether each of a cell's three rows of three points has its middle one near the middle."""
    first, middle, last = np.moveaxis(images, 2, 0)
    with np.errstate(invalid="ignore"):
        return (np.abs(middle - (first + last) / 2) < 0.15 * np.abs(last - first) + tolerance).all(axis=1)


def _unbroken(points: Array) -> list[Array]:
    """The runs of every other point. Across a jump, the point between is at one end."""
    ends, between = points[::2], points[1::2]
    with np.errstate(invalid="ignore"):
        middles = (ends[1:] + ends[:-1]) / 2
        lengths = np.abs(np.diff(ends))
        joined = np.abs(between - middles) < 0.4 * lengths - 1e-6
    runs = np.split(ends, np.flatnonzero(~joined) + 1)
    return [run for run in runs if len(run) > 1]
