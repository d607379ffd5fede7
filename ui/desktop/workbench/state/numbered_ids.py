"""Detects ids that match by chance, because each layer numbers its own points."""

from __future__ import annotations

import numpy as np

from .....core.arrays import Array
from ....crs.crs import Crs
from ....fitting.points.pairs import Pairs
from .added_pairs import PointPairing
from .rows import Point

_MOST_PAIRS = 200  # that are compared
_SAME_SCALE = 0.02  # the relative range of scales that agree; pairs made at random give about 0.5


def may_match_by_chance(pairs: Pairs) -> bool:
    """Whether the ids are whole numbers, and the points that they pair form figures of different shapes.

    Between the same points, every distance in one layer is nearly the same multiple of that in the other.
    A third of the distances suffice, since blunders and swapped ids spoil the rest.
    """
    if not all(name.isdecimal() for name in pairs.ids):
        return False
    if np.isnan(pairs.source[:, :2] + pairs.target[:, :2]).any():  # the target gives only heights
        return False
    source, target = map(_distances, pairs.crss, (pairs.source[:_MOST_PAIRS], pairs.target[:_MOST_PAIRS]))
    apart = (source > 0) & (target > 0)
    if not apart.any():
        return False
    scales = np.sort(np.log(source[apart] / target[apart]))
    third = len(scales) // 3
    return bool((scales[third:] - scales[: len(scales) - third]).min() > _SAME_SCALE)


def contradicts_ids(by_position: PointPairing, by_id: list[Point]) -> bool:
    """Whether most of the pairs found by position are not those of the ids. A few may be swapped ids."""
    of_ids = {point.names for point in by_id}
    others = sum((source.name, target.name) not in of_ids for source, target in by_position.pairs)
    return 2 * others > len(by_position.pairs)


def _distances(crs: Crs, coordinates: Array) -> Array:
    """The distance between every two points: in metres on the ellipsoid, or in the units of a local grid."""
    places = np.nan_to_num(coordinates)
    if crs.datum:
        longitude, latitude, _ = crs.to_geodetic(*places.T)
        places = np.column_stack(crs.earth_frame().ellipsoid.to_geocentric(longitude, latitude))
    elif np.isnan(coordinates).any():
        places = places[:, :2]
    first, second = np.triu_indices(len(places), 1)
    return np.linalg.norm(places[first] - places[second], axis=1)
