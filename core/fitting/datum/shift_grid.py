"""A similarity and the collocation of its residuals, sampled as one grid of shifts."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...angles import DEGREE, wrap_longitude
from ...arrays import Array, Arrays
from ...bounds import GeographicBounds
from ...collocation.covariance import distances
from ...collocation.cross_validated import Collocation
from ...ellipsoid import Ellipsoid
from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress
from ...rounding import round_step
from ...transformations.grid import GridShift
from ...transformations.helmert import Helmert

MOST_NODES = 4_000_000  # an NTv2 file of 64 MB
_DEFAULT_NODES = 250_000  # the most that the default spacing gives
_WIDEST_SPACING = 0.1  # degrees; bilinear interpolation of a 1 km shift then errs by under 1 mm


@dataclass(frozen=True)
class DatumShift:
    """A similarity between two ellipsoids, as a function of longitude and latitude at one `height`."""

    similarity: Helmert
    source: Ellipsoid
    target: Ellipsoid
    height: float = 0.0

    def __call__(self, longitude: Array, latitude: Array) -> Arrays:
        moved = self.similarity.forward(*self.source.to_geocentric(longitude, latitude, self.height))
        return self.target.from_geocentric(*moved)[:2]

    def places(self, longitude: Array, latitude: Array) -> Array:
        """Geocentric X, Y, Z of points on the source ellipsoid, shaped (points, 3)."""
        return np.column_stack(self.source.to_geocentric(longitude, latitude))

    def metres_per_degree(self, latitude: Array) -> Array:
        """The lengths of a degree of longitude and of latitude on the target ellipsoid, as two rows."""
        return DEGREE * np.array(
            [self.target.parallel_radius(latitude), self.target.meridian_radius(latitude)]
        )

    def gaps(self, found: Arrays, wanted: Arrays) -> Array:
        """`found` less `wanted`, in metres east and north, shaped (points, 2)."""
        degrees = np.array([wrap_longitude(found[0] - wanted[0]), found[1] - wanted[1]])
        return (degrees * self.metres_per_degree(wanted[1])).T


def default_spacing(places: Array, bounds: GeographicBounds) -> float:
    """A sixth of the median distance between neighbours, in degrees, unless that makes too many nodes."""
    separations = distances(places[:: len(places) // 500 + 1], places)
    neighbour = float(np.median(np.partition(separations, 1, axis=1)[:, 1])) / 111_000  # degrees
    coarsest = math.sqrt(bounds.width * bounds.height / _DEFAULT_NODES)
    return round_step(max(min(neighbour / 6, _WIDEST_SPACING / 2), coarsest))


def node_axes(bounds: GeographicBounds, spacing: float) -> Arrays:
    """The longitudes and latitudes of nodes, at multiples of `spacing`, that cover `bounds`."""
    if (bounds.width / spacing + 3) * (bounds.height / spacing + 3) > MOST_NODES:
        raise CanevasError(
            tr(
                "The grid would have more than {limit} nodes. Give a spacing of {spacing}° or more.",
                limit=MOST_NODES,
                spacing=round_step(1.05 * math.sqrt(bounds.width * bounds.height / MOST_NODES)),
            )
        )
    longitudes, latitudes = (
        spacing * np.arange(math.floor(low / spacing + 1e-9), math.ceil(high / spacing - 1e-9) + 1)
        for low, high in ((bounds.west, bounds.east), (bounds.south, bounds.north))
    )
    if np.abs(latitudes).max() >= 89.9:
        raise CanevasError(
            tr("A grid of longitudes and latitudes cannot reach a pole. Give a smaller extent.")
        )
    return longitudes, latitudes


def sample_grid(
    shift: DatumShift,
    collocation: Collocation,
    bounds: GeographicBounds,
    spacing: float,
    path: Path,
    progress: Progress,
) -> GridShift:
    """The grid of `shift`, less its residuals as `collocation` predicts them. `spacing` is in degrees."""
    longitudes, latitudes = node_axes(bounds, spacing)
    nodes = np.reshape(np.meshgrid(longitudes, latitudes), (2, -1))
    shifts = np.empty(nodes.shape, dtype=np.float32)
    for first in range(0, nodes.shape[1], 2000):
        progress(first / nodes.shape[1])
        longitude, latitude = nodes[:, first : first + 2000]
        moved = shift(longitude, latitude)
        degrees = np.array([wrap_longitude(moved[0] - longitude), moved[1] - latitude])
        residuals = collocation.predict(shift.places(longitude, latitude))
        degrees -= residuals.T / shift.metres_per_degree(moved[1])
        shifts[:, first : first + 2000] = degrees * 3600
    shaped = shifts.reshape(2, len(latitudes), len(longitudes)).astype(float)
    return GridShift(path, float(longitudes[0]), float(latitudes[0]), spacing, shaped)
