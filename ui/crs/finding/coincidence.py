"""Pairs known points that have no ids with the points on which some candidate CRS puts them."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array, Arrays
from ....core.progress import Progress, portion
from .definitions import DatumTransformations
from .evidence import LARGEST_TRANSFORMATION_ERROR, KnownPoints, Place, geocentric
from .search import find_crs, spread_rows

_MOST_POINTS = 20_000
_FEWEST_PAIRS = 3
_ISOLATION = 5  # a partner is this many times nearer than the next point, which by chance has odds of 1/5²


def pair_by_position(
    x: Array, y: Array, known: Arrays, place: Place, progress: Progress
) -> tuple[Array, Array, KnownPoints] | None:
    """Some of the points (x, y), with the `known` longitudes and latitudes (WGS 84) that are theirs.

    None if no CRS makes the two sets coincide, or if two CRSs do it with different pairs, as on a regular
    grid of points.
    """
    own, positions = _distinct(x, y), _distinct(*known)
    if min(len(own), len(positions)) < _FEWEST_PAIRS:
        return None
    targets, transformations = geocentric(*positions.T), DatumTransformations()
    ranking = find_crs(x, y, place, portion(progress, 0, 0.5), world_maps=False)
    candidates = [each for group in ranking.groups for each in group.candidates]
    pairs: set[tuple[int, int]] = set()
    with np.errstate(all="ignore"):
        for done, each in enumerate(candidates):
            progress(0.5 + 0.5 * done / len(candidates))
            geodetic = each.crs.to_geodetic(*each.reading.apply(*own.T))
            pairs.update(_coinciding(geocentric(*transformations.to_wgs84(each.crs, *geodetic)[:2]), targets))
    if not pairs:
        return None
    rows, partners = np.transpose(sorted(pairs))
    if len(set(rows)) < len(pairs) or len(set(partners)) < len(pairs):
        return None
    return own[rows, 0], own[rows, 1], KnownPoints(*positions[partners].T)


def _distinct(x: Array, y: Array) -> Array:
    """The first distinct points, shaped (points, 2)."""
    return np.unique(np.column_stack([x, y])[np.isfinite(x + y)][:_MOST_POINTS], axis=0)


def _coinciding(first: Array, second: Array) -> list[tuple[int, int]]:
    """The rows of geocentric points that coincide. Empty unless most of a sample of the smaller set do."""
    if len(first) > len(second):
        return [(row, partner) for partner, row in _coinciding(second, first)]
    rows, pairs = spread_rows(np.arange(len(first))), []
    for row in rows:
        gaps = second - first[row]
        distances = np.fmin(np.sqrt(np.einsum("ij,ij->i", gaps, gaps)), np.inf)
        nearest, following = np.partition(distances, 1)[:2]
        if nearest < min(LARGEST_TRANSFORMATION_ERROR, following / _ISOLATION):
            pairs.append((int(row), int(distances.argmin())))
    return pairs if len(pairs) >= max(_FEWEST_PAIRS, len(rows) / 2) else []
