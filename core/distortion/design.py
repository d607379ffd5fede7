"""The design of a projection: the one of a family that minimises the largest alteration over an area.

If the scale m ranges from m₁ to m₂ over the area, the best scale factor is k = 2 / (m₁ + m₂), and it leaves a
largest alteration of (m₂ − m₁) / (m₂ + m₁). That ratio is minimised over the angles that define the
projection. The parameters are then rounded. A conformal polynomial is fitted by `polynomial_fit`.
"""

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
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress
from ..projections.lambert import LambertConformalConic
from ..projections.oblique_mercator import ObliqueMercator
from ..projections.polynomial import PolynomialProjection
from ..projections.projection import Projection
from ..projections.transverse_mercator import TransverseMercator
from ..rounding import round_step
from .families import DEFAULT_DEGREE, MAX_DEGREE, MIN_DEGREE, Family
from .polynomial_fit import fit_polynomial
from .simplex import minimise

Classical = Union[LambertConformalConic, TransverseMercator, ObliqueMercator]
Designed = Union[Classical, PolynomialProjection]

_ROUNDING_COST = 0.003  # the fraction by which rounding may increase the largest alteration
_ANGLE_STEPS = (1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.001, 0.0001)  # degrees, to which an angle may be rounded
# For speed, the search starts on a sample of the points. Each round adds the worst points of each sign.
_SEARCH_POINTS, _SEARCH_ROUNDS, _WORST_POINTS = 1500, 6, 200


class Alteration(NamedTuple):
    """Statistics of the linear alteration over an area, in ppm. NaN if part of it cannot be mapped."""

    least: float
    greatest: float
    rms: float

    @property
    def worst(self) -> float:
        """The largest absolute value."""
        return max(-self.least, self.greatest)


@dataclass(frozen=True, eq=False)
class Area:
    """The area to design for, as sample points in degrees.

    `weight` is proportional to the surface that each point represents. It is 0 for the points that only serve
    to find the extremes: those on the boundary, and on the highest and lowest ground. `height_factor` is
    R / (R + h) at each point.
    """

    ellipsoid: Ellipsoid
    longitude: Array
    latitude: Array
    weight: Array
    height_factor: Array

    @cached_property
    def bounds(self) -> GeographicBounds:
        """The bounds of the points."""
        return GeographicBounds.around(self.longitude, self.latitude)

    def alterations(self, projection: Projection) -> Array:
        """The linear alteration at each point, from the ground to the grid, in ppm."""
        return 1e6 * projection.factors(self.longitude, self.latitude).alteration(self.height_factor)

    def measure(self, projection: Projection) -> Alteration:
        """The statistics of the linear alteration."""
        return self.statistics(self.alterations(projection))

    def statistics(self, ppm: Array) -> Alteration:
        """The statistics of the alteration `ppm` at each point."""
        rms = math.sqrt(np.average(ppm**2, weights=self.weight))
        return Alteration(float(ppm.min()), float(ppm.max()), rms)

    def scales(self, projection: Designed) -> Array:
        """The scale of a conformal projection at each point, from the ground to the grid."""
        return projection.factors(self.longitude, self.latitude).largest_scale * self.height_factor

    def subset(self, chosen: Array) -> Area:
        """The area represented by the `chosen` points alone."""
        columns = self.longitude, self.latitude, self.weight, self.height_factor
        return Area(self.ellipsoid, *(column[chosen] for column in columns))


class Design(NamedTuple):
    """A designed projection, with its alteration over the area."""

    family: Family
    projection: Designed
    alteration: Alteration


def design(area: Area, family: Family, progress: Progress, degree: int = DEFAULT_DEGREE) -> Design | None:
    """Design the best projection of a `family` for the area. None if the area is too large for it.

    Its angles are round numbers, and its coordinates are positive over the area. `degree` is that of a
    conformal polynomial, and the other families ignore it.
    """
    is_polynomial = family is Family.POLYNOMIAL
    best = _polynomial(area, degree, progress) if is_polynomial else _classical(area, family, progress)
    if best is None:
        return None
    projection = _with_false_origin(area, best)
    return Design(family, projection, area.measure(projection))


def _polynomial(area: Area, degree: int, progress: Progress) -> PolynomialProjection | None:
    """The best polynomial on a transverse Mercator whose origin is near the centre of the area."""
    if not MIN_DEGREE <= degree <= MAX_DEGREE:
        raise CanevasError(
            tr("The degree of the polynomial must be from {low} to {high}.", low=MIN_DEGREE, high=MAX_DEGREE)
        )
    size = max(area.bounds.width, area.bounds.height, 0.01)
    longitude, latitude = (round(angle, 2 - math.floor(math.log10(size * 3))) for angle in area.bounds.centre)
    base = TransverseMercator(area.ellipsoid, _normalise_longitude(longitude), latitude)
    easting, northing = base.forward(area.longitude, area.latitude)
    polynomial = fit_polynomial(base, northing + 1j * easting, area.scales(base), degree, progress)
    return polynomial if polynomial and np.isfinite(area.scales(polynomial)).all() else None


def _classical(area: Area, family: Family, progress: Progress) -> Classical | None:
    """The best Lambert, transverse Mercator or oblique Mercator, without a false origin."""
    if area.bounds.width > 300 and family is not Family.TRANSVERSE:  # it would be interrupted in the area
        return None
    angles = _search(area, family, progress)
    allowed = _worst_alteration(area, family, angles) * (1 + _ROUNDING_COST) + 1e-9
    if math.isinf(allowed):
        return None
    angles = _round_angles(area, family, angles, allowed)
    return _with_best_scale(area, _projection(area, family, angles))


def _search(area: Area, family: Family, progress: Progress) -> Array:
    """The best angles. They are found on a sample, which gains the worst points until no other is worse."""
    chosen = np.zeros(len(area.longitude), dtype=bool)
    stride = len(chosen) // _SEARCH_POINTS + 1
    chosen[::stride] = True
    starts, steps = _first_guesses(area.bounds, family)
    for attempt in range(_SEARCH_ROUNDS):
        sample = area.subset(chosen)

        def cost(angles: Array, sample: Area = sample, attempt: int = attempt) -> float:
            progress(attempt / _SEARCH_ROUNDS)
            return _worst_alteration(sample, family, angles)

        minima = [minimise(cost, start, steps) for start in starts]
        best = min(minima, key=cost)
        if attempt > 0 and _worst_alteration(area, family, best) <= cost(best) * (1 + 1e-4):
            break
        by_scale = area.scales(_projection(area, family, best)).argsort()
        chosen[by_scale[:_WORST_POINTS]] = True
        chosen[by_scale[-_WORST_POINTS:]] = True
        starts = np.array([best])
    return best


def _first_guesses(bounds: GeographicBounds, family: Family) -> tuple[Array, Array]:
    """The starting angles, with one row per guess, and the initial step of the search along each angle."""
    longitude, latitude = bounds.centre
    step = max(bounds.height, bounds.width / 2, 1e-3) / 4
    if family is Family.LAMBERT:
        return np.array([[latitude]]), np.array([step])
    if family is Family.TRANSVERSE:
        return np.array([[longitude]]), np.array([step])
    starts = [[longitude, latitude, azimuth] for azimuth in range(-75, 90, 30)]
    return np.array(starts), np.array([step, step, 15])


def _round_angles(area: Area, family: Family, angles: Array, allowed: float) -> Array:
    """Round each angle in turn to the coarsest step that keeps the worst alteration within `allowed`."""
    for index in range(len(angles)):
        for step in _ANGLE_STEPS:
            trial = angles.copy()
            trial[index] = round(round(angles[index] / step) * step, 4)
            if _worst_alteration(area, family, trial) <= allowed:
                angles = trial
                break
    return angles


def _worst_alteration(area: Area, family: Family, angles: Array) -> float:
    """The largest alteration, as a ratio, that the best scale factor would leave."""
    scales = area.scales(_projection(area, family, angles))
    worst = float((scales.max() - scales.min()) / (scales.max() + scales.min()))
    return worst if math.isfinite(worst) else math.inf


def _projection(area: Area, family: Family, angles: Array) -> Classical:
    """The projection with these `angles`, which are the parameters that its scale depends on.

    They are the origin latitude of a Lambert, the central meridian of a transverse Mercator, or the centre
    and the azimuth of an oblique Mercator. The other angles are round values at the centre of the area.
    """
    digits = 0 if max(area.bounds.width, area.bounds.height) > 2 else 1
    longitude, latitude = (round(angle, digits) for angle in area.bounds.centre)
    if family is Family.LAMBERT:
        parallel = math.copysign(min(max(abs(angles[0]), 0.01), 89.9), angles[0])
        return LambertConformalConic(area.ellipsoid, _normalise_longitude(longitude), parallel)
    if family is Family.TRANSVERSE:
        return TransverseMercator(area.ellipsoid, _normalise_longitude(angles[0]), latitude)
    azimuth = angles[2] - 180 * round(angles[2] / 180)
    # PROJ's formulas are ill-conditioned at the poles, and for a line due east.
    latitude, azimuth = np.clip([angles[1], azimuth], -89.9, 89.9).tolist()
    return ObliqueMercator(area.ellipsoid, _normalise_longitude(angles[0]), latitude, round(azimuth, 10))


def _normalise_longitude(longitude: float) -> float:
    return round(float(wrap_longitude(np.array(longitude))), 10)


def _with_best_scale(area: Area, projection: Classical) -> Classical:
    """The projection with the scale factor that balances its extreme alterations, in few digits."""
    scales = area.scales(projection)
    low, high = float(scales.min()), float(scales.max())
    best = 2 / (low + high)
    allowed = _ROUNDING_COST * (high - low) / 2
    for digits in range(4, 9):
        if abs(round(best, digits) - best) <= allowed:
            return replace(projection, scale=round(best, digits))
    return replace(projection, scale=round(best, 9))


def _with_false_origin(area: Area, projection: Designed) -> Designed:
    """The projection with a round false origin that keeps all coordinates positive, with a margin."""
    x, y = projection.forward(area.longitude, area.latitude)
    extent = max(np.ptp(x), np.ptp(y), 1e4)
    step = round_step(extent / 20, mantissas=(1,))
    east = step * math.ceil(0.5 - x.min() / step)
    north = step * math.ceil(0.5 - y.min() / step)
    return replace(projection, false_easting=max(east, 0.0), false_northing=max(north, 0.0))
