"""A similarity and what it leaves, together as one grid of shifts."""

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

MOST_NODES = 4_000_000
_USUAL_NODES = 250_000
_WIDEST_SPACING = 0.1  # degrees; bilinear interpolation of a 1 km shift then errs by under 1 mm


@dataclass(frozen=True)
class DatumShift:
    """A similarity between two ellipsoids, for points at one `height`. Places are longitude and latitude."""

    similarity: Helmert
    source: Ellipsoid
    target: Ellipsoid
    height: float = 0.0

    def __call__(self, longitude: Array, latitude: Array) -> Arrays:
        moved = self.similarity.forward(*self.source.to_geocentric(longitude, latitude, self.height))
        return self.target.from_geocentric(*moved)[:2]

    def places(self, longitude: Array, latitude: Array) -> Array:
        return np.column_stack(self.source.to_geocentric(longitude, latitude))

    def metres_per_degree(self, latitude: Array) -> Array:
        return DEGREE * np.array(
            [self.target.parallel_radius(latitude), self.target.meridian_radius(latitude)]
        )

    def gaps(self, found: Arrays, wanted: Arrays) -> Array:
        """`found` less `wanted`, in metres east and north, shaped (points, 2)."""
        degrees = np.array([wrap_longitude(found[0] - wanted[0]), found[1] - wanted[1]])
        return (degrees * self.metres_per_degree(wanted[1])).T


def default_spacing(places: Array, window: GeographicBounds) -> float:
    """A sixth of the usual distance between neighbours, in degrees, unless that makes too many nodes."""
    table = distances(places[:: len(places) // 500 + 1], places)
    neighbour = float(np.median(np.partition(table, 1, axis=1)[:, 1])) / 111_000
    coarsest = math.sqrt(window.width * window.height / _USUAL_NODES)
    return round_step(max(min(neighbour / 6, _WIDEST_SPACING / 2), coarsest))


def node_axes(window: GeographicBounds, spacing: float) -> Arrays:
    """The longitudes and latitudes of nodes, at multiples of `spacing`, that cover `window`."""
    if (window.width / spacing + 3) * (window.height / spacing + 3) > MOST_NODES:
        raise CanevasError(
            tr(
                "The grid would have more than {limit} nodes. Give a spacing of {spacing}° or more.",
                limit=MOST_NODES,
                spacing=round_step(1.05 * math.sqrt(window.width * window.height / MOST_NODES)),
            )
        )
    longitudes, latitudes = (
        spacing * np.arange(math.floor(low / spacing + 1e-9), math.ceil(high / spacing - 1e-9) + 1)
        for low, high in ((window.west, window.east), (window.south, window.north))
    )
    if np.abs(latitudes).max() >= 89.9:
        raise CanevasError(
            tr("A grid of longitudes and latitudes cannot reach a pole. Give a smaller extent.")
        )
    return longitudes, latitudes


def sample_grid(
    shift: DatumShift,
    leftover: Collocation,
    window: GeographicBounds,
    spacing: float,
    path: Path,
    progress: Progress,
) -> GridShift:
    """`leftover` predicts the similarity's residuals, which the grid takes away."""
    longitudes, latitudes = node_axes(window, spacing)
    nodes = np.reshape(np.meshgrid(longitudes, latitudes), (2, -1))
    shifts = np.empty(nodes.shape, dtype=np.float32)
    for first in range(0, nodes.shape[1], 2000):
        progress(first / nodes.shape[1])
        longitude, latitude = nodes[:, first : first + 2000]
        moved = shift(longitude, latitude)
        degrees = np.array([wrap_longitude(moved[0] - longitude), moved[1] - latitude])
        degrees -= leftover.predict(shift.places(longitude, latitude)).T / shift.metres_per_degree(moved[1])
        shifts[:, first : first + 2000] = degrees * 3600
    shaped = shifts.reshape(2, len(latitudes), len(longitudes)).astype(float)
    return GridShift(path, float(longitudes[0]), float(latitudes[0]), spacing, shaped)
