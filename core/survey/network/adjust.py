"""The adjustment of a network from end to end: starting values, reductions, heights and plan.

Plan and heights are adjusted apart, but the reductions of each need the other. So they are computed again
from the adjusted points, and the adjustments repeated, until no reduced value changes by 1 % of its sigma.
On a conformal grid, one pass is usually enough.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Callable

import numpy as np

from ...adjustment.distributions import f_critical
from ...arrays import Array, Arrays
from ...errors import CanevasError
from ...messages import tr
from ...progress import Progress, portion, silent
from .approximations import Approximations, approximate_heights, approximate_plan
from .inputs import Options, Points, Sights
from .models import HeightModel, NetworkModel, PlanModel, as_coordinates, as_positions
from .observations import Observations
from .part import Part, adjust_part
from .reduction import reduce_sights, rough_heights
from .remarks import nothing_computed_error, remarks, undetermined_points
from .results import Ellipses, NetworkAdjustment, Residuals
from .surface import SHORTEST_LINE, Surface
from .table import Table

_MOST_PASSES = 12
_SETTLED = 0.01  # of an observation's sigma
_ELLIPSE_ALPHA = 0.05


@dataclass(frozen=True, eq=False)
class _Given:
    """The points as they are given, in plan or in height."""

    model: type[NetworkModel]
    ids: tuple[str, ...]
    coordinates: Array  # shaped (points, axes)
    control: Array

    def restart(self, observations: Observations, point: int | None, free: bool, progress: Progress) -> Array:
        """The starting values in plan from these observations, and without this given point."""
        known = np.where(np.arange(len(self.ids)) == point, np.nan, as_positions(self.coordinates))
        control = self.control & ~np.isnan(known)
        found = approximate_plan(known, observations, self.ids, free, progress, control=control)
        return as_coordinates(found.values)

    def adjust(
        self, observations: Observations, usable: Array, start: Array, options: Options, progress: Progress
    ) -> Part | None:
        """Adjust the `usable` observations between the points that have a starting value."""
        start = np.where(self.control[:, None], self.coordinates, start)
        fixed = np.repeat(self.control[:, None] & (not options.free), start.shape[1], axis=1)
        usable = usable & ~np.isnan(observations.value) & observations.within(~np.isnan(start[:, 0]))
        model = self.model(observations, start, fixed, self.control if options.free else None)
        restart = partial(self.restart, free=options.free, progress=portion(progress, 0.7, 0.7))
        in_plan = self.model is PlanModel
        return adjust_part(model, usable, options.reject_outliers, restart if in_plan else None, progress)

    def best(self, part: Part | None) -> Array:
        """The coordinates on which to reduce the sights: the adjusted ones, or else those of the control."""
        control = np.where(self.control[:, None], self.coordinates, np.nan)
        return (
            control
            if part is None
            else np.where(np.isnan(part.coordinates), control, part.robust_coordinates)
        )

    def outcome(self, part: Part | None, observed: Array, options: Options) -> Arrays:
        """The coordinates, and their covariance. A point that nothing observes stays as it was given."""
        size = self.coordinates.shape[1]
        fixed = self.control & (not options.free)
        coordinates = np.where((fixed | ~observed)[:, None], self.coordinates, np.nan)
        covariance = np.where(fixed[:, None, None], np.zeros((size, size)), np.nan)
        if part:
            within = ~np.isnan(part.coordinates[:, 0])
            variance = part.statistics.sigma0**2 if _is_scaled(part, options) else 1
            coordinates[within], covariance[within] = (
                part.coordinates[within],
                variance * part.cofactors[within],
            )
        return coordinates, covariance


def adjust_network(
    points: Points, sights: Sights, options: Options, progress: Progress = silent
) -> NetworkAdjustment:
    """Adjust the sights between the given points and the new ones that they name.

    Raises `CanevasError` for bad input, and if no observation at all can be adjusted.
    """
    table = Table.of(points, sights, options)
    points, surface = table.points, Surface.of(options.frame, table.points)
    given_positions = surface.positions(points.x, points.y)
    in_plan = _Given(PlanModel, points.ids, as_coordinates(given_positions), points.control)
    in_height = _Given(HeightModel, points.ids, points.z[:, None], points.control_height)
    reduce = partial(reduce_sights, table, surface, options)

    starts = _starting_values(reduce, points, given_positions, options.free, portion(progress, 0, 0.3))
    observations, positions, heights = starts[0], starts[1].values, starts[2].values
    for number in range(_MOST_PASSES):
        begin, middle, end = 1 - 0.7 * 0.25**number * np.array([1, 0.8, 0.25])
        height = in_height.adjust(
            observations, ~observations.in_plan, heights[:, None], options, portion(progress, begin, middle)
        )
        usable = observations.in_plan & ~_has_no_length(observations, positions)
        plan = in_plan.adjust(
            observations, usable, as_coordinates(positions), options, portion(progress, middle, end)
        )
        positions, heights = as_positions(in_plan.best(plan)), in_height.best(height)[:, 0]
        following = reduce(positions, heights, rough_heights(points, heights, observations))
        if _has_settled(observations, following, [plan, height]):
            break
        observations = following
    else:
        raise CanevasError(
            tr("The reductions do not converge. Check the angle unit, and look for a wrong id.")
        )

    count = len(points.ids)
    observed = [observations[flags].points(count) for flags in (observations.in_plan, ~observations.in_plan)]
    coordinates, covariance = in_plan.outcome(plan, observed[0], options)
    z, variance = in_height.outcome(height, observed[1], options)
    positions = as_positions(coordinates)
    x, y = surface.coordinates(positions)
    adjusted = replace(points, x=x, y=y, z=z[:, 0])
    undetermined = undetermined_points(adjusted, observed, starts[1:], surface)
    if plan is None and height is None:
        raise nothing_computed_error(points.ids, undetermined)

    parts = [part for part in (plan, height) if part]
    residuals = _gathered(parts, len(observations))
    deviations = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2)).T
    sd_x, sd_y = deviations[::-1] if surface.axes.exchanged else deviations
    result = NetworkAdjustment(
        points=adjusted,
        sd_x=sd_x,
        sd_y=sd_y,
        sd_z=np.sqrt(variance[:, 0, 0]),
        ellipses=_ellipses(covariance, plan, options),
        given_positions=given_positions,
        positions=positions,
        observations=observations,
        residuals=residuals,
        inseparable=tuple(each for part in parts for each in part.inseparable),
        plan=plan.statistics if plan else None,
        height=height.statistics if height else None,
        undetermined=undetermined,
        moved_control=tuple(each for part in parts for each in part.moved_control),
        warnings=(),
        notes=(*starts[1].notes, *starts[2].notes),
    )
    progress(1)
    rough = rough_heights(points, heights, observations)
    return remarks(result, table, surface, options, rough, [part.robust_sigma0 for part in parts])


def _starting_values(
    reduce: Callable[[Array, Array], Observations],
    points: Points,
    given: Array,
    free: bool,
    progress: Progress,
) -> tuple[Observations, Approximations, Approximations]:
    """The observations reduced at the starting values, and those values in plan and in height.

    A zenith angle alone needs the plan, and a slope distance alone needs the heights. So each is found again
    for as long as the other gives it more observations.
    """
    # Heights need no approximations, and a layer's Z is often 0 where it is not known.
    known = np.where(points.control_height | (free and not points.control_height.any()), points.z, np.nan)
    heights, plan = Approximations(known, (), ()), Approximations(given, (), ())
    observations = reduce(np.where(points.control, given, np.nan), known)
    in_plan, counts = observations.in_plan, [0, 0]
    while True:
        usable = [int(np.isfinite(observations.value[flags]).sum()) for flags in (~in_plan, in_plan)]
        if usable[0] > counts[0]:
            heights, counts[0] = approximate_heights(known, observations[~in_plan], free), usable[0]
            if np.isnan(observations.value[in_plan]).any():
                observations = reduce(plan.values, heights.values)
        elif usable[1] > counts[1]:
            plan = approximate_plan(
                given, observations[in_plan], points.ids, free, progress, control=points.control
            )
            observations, counts[1] = reduce(plan.values, heights.values), usable[1]
        else:
            return observations, plan, heights


def _has_no_length(observations: Observations, positions: Array) -> Array:
    """Flags on the observations along a line whose ends coincide."""
    station = positions[observations.station]
    ahead, behind = (
        np.abs(positions[end] - station) for end in (observations.target, observations.backsight)
    )
    return (ahead < SHORTEST_LINE) | ((observations.backsight >= 0) & (behind < SHORTEST_LINE))


def _has_settled(before: Observations, after: Observations, parts: list[Part | None]) -> bool:
    """Whether the adjusted observations keep their values and sigmas, to 1 % of their real scatter."""
    rows = np.concatenate([np.zeros(0, dtype=int), *(part.rows for part in parts if part)])
    before, after = before[rows], after[rows]
    change = np.abs(after.value - before.value)
    change = np.where(before.is_angular, np.minimum(change, 2 * np.pi - change), change)
    limit = _SETTLED * before.sigma * np.nanmax([1, *(part.robust_sigma0 for part in parts if part)])
    return bool(np.all(np.maximum(change, np.abs(after.sigma - before.sigma)) < limit))


def _is_scaled(part: Part | None, options: Options) -> bool:
    return part is not None and options.a_posteriori and part.statistics.degrees_of_freedom > 0


def _gathered(parts: list[Part], count: int) -> Residuals:
    """The residuals of the parts, in the order of all the `count` observations."""
    columns = []
    for field in fields(Residuals):
        is_flag = getattr(parts[0].residuals, field.name).dtype == bool
        columns.append(np.full(count, False if is_flag else np.nan))
        for part in parts:
            columns[-1][part.rows] = getattr(part.residuals, field.name)
    return Residuals(*columns)


def _ellipses(covariance: Array, plan: Part | None, options: Options) -> Ellipses:
    """The standard ellipses times √(2·F), where F has 2 and r degrees of freedom, or 2 and ∞ a priori.

    The squared semi-axes of a standard ellipse are the eigenvalues of the point's covariance matrix.
    """
    redundancy = plan.statistics.degrees_of_freedom if plan and _is_scaled(plan, options) else np.inf
    factor = 2 * f_critical(_ELLIPSE_ALPHA, 2, redundancy)
    east, north, both = covariance[:, 0, 0], covariance[:, 1, 1], covariance[:, 0, 1]
    mean, spread = (east + north) / 2, np.hypot((north - east) / 2, both)
    return Ellipses(
        np.sqrt(factor * (mean + spread)),
        np.sqrt(factor * np.maximum(mean - spread, 0)),
        np.arctan2(2 * both, north - east) / 2 % np.pi,
    )
