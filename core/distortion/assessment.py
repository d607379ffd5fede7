"""How well a design serves its area: the share within a tolerance, and the small parts that decide it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..ellipsoid import local_axes
from .design import Area, Design

_TINY_SHARE = 0.02  # of the area
_DECISIVE_RATIO = 2  # a part decides the design if it multiplies the worst alteration by this
_NEGLIGIBLE = 5  # ppm; a design this good needs no explanation
_OUTLYING_SPAN = 0.7  # about √½: the alteration grows as the square of the area's width
_ROUNDS = 4


class DecisivePart(NamedTuple):
    """A tiny part of an area, such as a few islets or a summit, that decides its design."""

    points: Array  # true for the points of the area that are in it
    share: float  # of the area, from 0 to 1
    worst_point: int  # the index of the point that `without` serves worst
    without: Design  # the design for the rest of the area


def shares_within(area: Area, ppm: Array, tolerances: Sequence[float]) -> list[float]:
    """The share of the area, from 0 to 1, where the alteration `ppm` is within ± each tolerance in ppm."""
    return [float(np.average(np.abs(ppm) <= tolerance, weights=area.weight)) for tolerance in tolerances]


def find_decisive_part(
    area: Area, whole: Design, redesign: Callable[[Area], Design | None]
) -> DecisivePart | None:
    """The part, of at most 2 % of the area, without which the worst alteration is halved. None if none is.

    The design for the `whole` area cannot show that part, because it spreads the damage everywhere. So the
    area is trimmed on every side and in height, and designed for again. The trimmed points that this design
    serves nearly as well as the others are then taken back, until no more can be.
    """
    kept = _central_points(area)
    if whole.alteration.worst < _NEGLIGIBLE or kept.all():
        return None
    limit = whole.alteration.worst / _DECISIVE_RATIO
    for remaining in reversed(range(_ROUNDS)):
        trial = redesign(area.subset(kept))
        if trial is None or trial.alteration.worst > limit:
            return None
        without = trial
        ppm = np.nan_to_num(np.abs(area.alterations(without.projection)), nan=np.inf)
        served = kept | (ppm <= min(3 * without.alteration.worst, limit))
        if not remaining or (served == kept).all():
            break
        kept = served
    share = float(np.average(~kept, weights=area.weight))
    return DecisivePart(~kept, share, int(ppm.argmax()), without) if share <= _TINY_SHARE else None


def _central_points(area: Area) -> Array:
    """Which points remain when 2 % of the area is trimmed from each end of its outlying spans.

    The spans are those along eight azimuths, and that of the heights. One is outlying if the trimming
    shortens it by over 30 %.
    """
    geocentric = np.array(area.ellipsoid.to_geocentric(area.longitude, area.latitude))
    longitude, latitude, _ = area.ellipsoid.from_geocentric(*(geocentric @ area.weight / area.weight.sum()))
    east, north, _ = local_axes(longitude, latitude).reshape(3, 3) @ geocentric
    spans = [east * np.sin(azimuth) + north * np.cos(azimuth) for azimuth in np.arange(8) * np.pi / 8]
    kept = np.ones(len(east), dtype=bool)
    for values in (*spans, area.height_factor):
        order = values.argsort()
        cumulative = np.cumsum(area.weight[order]) / area.weight.sum()
        low, high = values[order[np.searchsorted(cumulative, [_TINY_SHARE, 1 - _TINY_SHARE])]]
        if high - low < _OUTLYING_SPAN * np.ptp(values):
            kept &= (values >= low) & (values <= high)
    return kept
