"""The conformal projection with the smallest worst alteration over an area."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Union

import numpy as np

from ..angles import wrap_longitude
from ..arrays import Array
from ..bounds import GeographicBounds
from ..ellipsoid import Ellipsoid
from ..progress import Progress
from ..projections.lambert import LambertConformalConic
from ..projections.oblique_mercator import ObliqueMercator
from ..projections.projection import Projection
from ..projections.transverse_mercator import TransverseMercator
from ..rounding import round_step
from .families import Family
from .simplex import minimise

Designed = Union[LambertConformalConic, TransverseMercator, ObliqueMercator]

_ROUNDING_COST = 0.003  # of the worst alteration
_ANGLE_STEPS = (1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001, 0.0001)  # degrees
_SEARCH_POINTS = 1500
_SEARCH_ROUNDS = 6
_WORST_POINTS = 200  # of each sign, added at each round


class Alteration(NamedTuple):
    """Over an area, in ppm. NaN if the projection cannot map all of it."""

    least: float
    greatest: float
    rms: float

    @property
    def worst(self) -> float:
        return max(-self.least, self.greatest)


@dataclass(frozen=True, eq=False)
class Area:
    """Points that stand for an area. Those on its rim, or on its peaks, have no `share` of its surface."""

    ellipsoid: Ellipsoid
    longitude: Array
    latitude: Array
    share: Array
    height_factor: Array

    @cached_property
    def window(self) -> GeographicBounds:
        return GeographicBounds.around(self.longitude, self.latitude)

    def alterations(self, projection: Projection) -> Array:
        return 1e6 * projection.factors(self.longitude, self.latitude).alteration(self.height_factor)

    def measure(self, projection: Projection) -> Alteration:
        ppm = self.alterations(projection)
        rms = math.sqrt(np.average(ppm**2, weights=self.share))
        return Alteration(float(ppm.min()), float(ppm.max()), rms)

    def scales(self, projection: Designed) -> Array:
        return projection.factors(self.longitude, self.latitude).largest_scale * self.height_factor

    def subset(self, chosen: Array) -> Area:
        columns = self.longitude, self.latitude, self.share, self.height_factor
        return Area(self.ellipsoid, *(column[chosen] for column in columns))


class Design(NamedTuple):
    family: Family
    projection: Designed
    alteration: Alteration


def design(area: Area, family: Family, progress: Progress) -> Design | None:
    """The best of its `family`, rounded, with positive coordinates; None if the area is too large."""
    if area.window.width > 300 and family is not Family.TRANSVERSE:  # its cut would cross the area
        return None
    angles = _search(area, family, progress)
    allowed = _spread(area, family, angles) * (1 + _ROUNDING_COST) + 1e-9
    if math.isinf(allowed):
        return None
    angles = _rounded(area, family, angles, allowed)
    projection = _projection(area, family, angles)
    projection = _with_best_scale(area, projection)
    projection = _with_false_origin(area, projection)
    return Design(family, projection, area.measure(projection))


def _search(area: Area, family: Family, progress: Progress) -> Array:
    """On a few points at first; then with those that prove the worst, until none is worse."""
    chosen = np.zeros(len(area.longitude), dtype=bool)
    stride = len(chosen) // _SEARCH_POINTS + 1
    chosen[::stride] = True
    starts, steps = _first_guesses(area.window, family)
    for attempt in range(_SEARCH_ROUNDS):
        few = area.subset(chosen)

        def cost(angles: Array, few: Area = few, attempt: int = attempt) -> float:
            progress(attempt / _SEARCH_ROUNDS)
            return _spread(few, family, angles)

        minima = [minimise(cost, start, steps) for start in starts]
        best = min(minima, key=cost)
        if attempt > 0 and _spread(area, family, best) <= cost(best) * (1 + 1e-4):
            break
        by_scale = area.scales(_projection(area, family, best)).argsort()
        chosen[by_scale[:_WORST_POINTS]] = True
        chosen[by_scale[-_WORST_POINTS:]] = True
        starts = np.array([best])
    return best


def _first_guesses(window: GeographicBounds, family: Family) -> tuple[Array, Array]:
    """The angles to start from, one row a guess, and how far to look along each angle."""
    longitude, latitude = window.centre
    reach = max(window.height, window.width / 2, 1e-3) / 4
    if family is Family.LAMBERT:
        return np.array([[latitude]]), np.array([reach])
    if family is Family.TRANSVERSE:
        return np.array([[longitude]]), np.array([reach])
    starts = [[longitude, latitude, azimuth] for azimuth in range(-75, 90, 30)]
    return np.array(starts), np.array([reach, reach, 15])


def _rounded(area: Area, family: Family, angles: Array, allowed: float) -> Array:
    """Each angle in turn, to the coarsest step that keeps the worst alteration within `allowed`."""
    for index in range(len(angles)):
        for step in _ANGLE_STEPS:
            trial = angles.copy()
            trial[index] = round(round(angles[index] / step) * step, 4)
            if _spread(area, family, trial) <= allowed:
                angles = trial
                break
    return angles


def _spread(area: Area, family: Family, angles: Array) -> float:
    """The worst alteration that the best scale factor would leave."""
    scales = area.scales(_projection(area, family, angles))
    spread = float((scales.max() - scales.min()) / (scales.max() + scales.min()))
    return spread if math.isfinite(spread) else math.inf


def _projection(area: Area, family: Family, angles: Array) -> Designed:
    """`angles` are the parameters that the scale depends on; the others are round values at the centre."""
    digits = 0 if max(area.window.width, area.window.height) > 2 else 1
    longitude, latitude = (round(angle, digits) for angle in area.window.centre)
    if family is Family.LAMBERT:
        parallel = math.copysign(min(max(abs(angles[0]), 0.01), 89.9), angles[0])
        return LambertConformalConic(area.ellipsoid, _wrapped(longitude), parallel)
    if family is Family.TRANSVERSE:
        return TransverseMercator(area.ellipsoid, _wrapped(angles[0]), latitude)
    azimuth = angles[2] - 180 * round(angles[2] / 180)
    # PROJ's formulas lose their footing at the poles, and for a line due east.
    latitude, azimuth = np.clip([angles[1], azimuth], -89.9, 89.9).tolist()
    return ObliqueMercator(area.ellipsoid, _wrapped(angles[0]), latitude, round(azimuth, 10))


def _wrapped(longitude: float) -> float:
    return round(float(wrap_longitude(np.array(longitude))), 10)


def _with_best_scale(area: Area, projection: Designed) -> Designed:
    """The scale factor that balances the least and the greatest alteration, in as few digits as will do."""
    scales = area.scales(projection)
    low, high = float(scales.min()), float(scales.max())
    best = 2 / (low + high)
    allowed = _ROUNDING_COST * (high - low) / 2
    for digits in range(4, 9):
        if abs(round(best, digits) - best) <= allowed:
            return replace(projection, scale=round(best, digits))
    return replace(projection, scale=round(best, 9))


def _with_false_origin(area: Area, projection: Designed) -> Designed:
    """Round offsets that keep every coordinate positive, with half a step to spare."""
    x, y = projection.forward(area.longitude, area.latitude)
    extent = max(np.ptp(x), np.ptp(y), 1e4)
    step = round_step(extent / 20, mantissas=(1,))
    east = step * math.ceil(0.5 - x.min() / step)
    north = step * math.ceil(0.5 - y.min() / step)
    return replace(projection, false_easting=max(east, 0.0), false_northing=max(north, 0.0))
