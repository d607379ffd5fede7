"""A survey with its adjustment and its misclosures: all that the outputs and the report are made from."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array, Arrays
from ....core.errors import CanevasError
from ....core.frames import Space
from ....core.messages import listing, tr
from ....core.rounding import round_step
from ....core.survey.network.adjust import adjust_network
from ....core.survey.network.checks import Traverse, beyond_chance, find_traverses, typing_mistakes
from ....core.survey.network.inputs import Options
from ....core.survey.network.observations import Kind
from ....core.survey.network.results import MovedControl, NetworkAdjustment, Statistics
from ...listener import Listener
from .angle_unit import check_ranges, in_other_unit, other_unit_error
from .survey import Survey

GROSS_MISFIT = 100  # a wrong unit is an error of 10 % in every angle, and gives thousands
_IMPROVEMENT = 30  # of the misfit, that proves the other unit right
LEAST_REDUNDANCY = 0.001  # below this redundancy number, nothing checks an observation
_ELLIPSE_SHARE = 0.12  # the least share of a typical sight that a large ellipse's semi-major axis takes
_SAME_PLACE, _SAME_HEIGHT = 0.2, 0.02  # metres between two points that must be one mark


class Misspelling(NamedTuple):
    """An id that appears once, and the id that it resembles."""

    name: str
    resembles: str
    gap: float | None  # metres between the two points, if they are so close that they must be one


@dataclass(frozen=True, eq=False)
class Job:
    """An adjusted survey. Its `traverses` hold the misclosures before adjustment."""

    survey: Survey
    options: Options
    result: NetworkAdjustment
    traverses: list[Traverse]

    @classmethod
    def adjust(cls, survey: Survey, options: Options, listener: Listener) -> Job:
        """Adjust the survey. Raises `CanevasError` if it has no control, or the wrong unit of angle."""
        if not options.free:
            _require_control(survey)
        check_ranges(survey, listener)
        first, second = listener.part(0.95), listener.part()
        try:
            job = cls._of(survey, options, first)
        except CanevasError:
            _refuse_if_other_unit_fits(survey, options, None, second)
            raise
        if job.misfit > GROSS_MISFIT:
            _refuse_if_other_unit_fits(survey, options, job, second)
        return job

    @classmethod
    def _of(cls, survey: Survey, options: Options, listener: Listener) -> Job:
        result = adjust_network(survey.points, survey.sights, options, listener.part(0.8).progress)
        # The misclosures are those of what was adjusted: without the rejected sights and control points.
        fixed = np.where(
            result.points.control & (result.sd_x == 0) & (not options.free), result.given_positions, np.nan
        )
        kept = result.observations[result.residuals.used | ~result.residuals.outlier]
        return cls(survey, options, result, find_traverses(fixed, kept, listener.part().progress))

    def traverses_as_observed(self) -> list[Traverse] | None:
        """The misclosures with the rejected sights and control points. None if none in plan was rejected."""
        result, residuals = self.result, self.result.residuals
        is_rejected = residuals.outlier & ~residuals.used & result.observations.in_plan
        if not (
            is_rejected.any() or any(each.in_plan and self.is_released(each) for each in result.moved_control)
        ):
            return None
        fixed = np.where(result.points.control & (not self.options.free), result.given_positions, np.nan)
        return find_traverses(fixed, result.observations)

    @property
    def statistics(self) -> dict[bool, Statistics]:
        """The figures of the adjustments that were made, by whether each is the one in plan."""
        both = {True: self.result.plan, False: self.result.height}
        return {in_plan: figures for in_plan, figures in both.items() if figures}

    @property
    def misfit(self) -> float:
        """The largest of σ0 in plan and in height, and each misclosure over its tolerance; or NaN."""
        sigmas = (figures.sigma0 for figures in self.statistics.values())
        return float(np.fmax.reduce([*sigmas, *(each.share_of_tolerance for each in self.traverses)]))

    @cached_property
    def failed_traverses(self) -> list[Traverse]:
        """Those that are further out of tolerance than chance explains, among so many."""
        return beyond_chance(self.traverses)

    @cached_property
    def is_unchecked(self) -> Array:
        """Flags on the adjusted observations that nothing checks."""
        residuals = self.result.residuals
        return residuals.used & (np.nan_to_num(residuals.redundancy) < LEAST_REDUNDANCY)

    @cached_property
    def is_unchecked_point(self) -> Array:
        """Flags on the new points that rest on an unchecked sight, such as side shots and bare resections."""
        every, points = self.result.observations, self.result.points
        is_new = ~np.where(every.in_plan, points.control[every.target], points.control_height[every.target])
        targets = every.target[self.is_unchecked & is_new & (every.kind != Kind.BEARING)]
        count, is_checked = len(points.ids), self.result.residuals.used & ~self.is_unchecked
        flags = np.isin(np.arange(count), targets)
        for part, control in ((every.in_plan, points.control), (~every.in_plan, points.control_height)):
            unchecked, checked = (
                every[part & each].points(count) for each in (self.is_unchecked, is_checked)
            )
            flags |= unchecked & ~checked & ~control  # a free station is the target of no sight
        return flags

    @cached_property
    def open_stations(self) -> list[str]:
        """The ids of the new stations that have an unchecked sight to another, as in an open traverse.

        A side shot does not count, and nor does a bearing, which may be all that orients the network.
        """
        every, points = self.result.observations, self.result.points
        is_new = ~np.where(every.in_plan, points.control[every.station], points.control_height[every.station])
        is_leg = np.isin(every.target, every.station) & (every.kind != Kind.BEARING)
        return [points.ids[point] for point in np.unique(every.station[self.is_unchecked & is_new & is_leg])]

    @cached_property
    def has_moved(self) -> Array:
        """Flags on the control points that seem to have moved."""
        moved = [each.point for each in self.result.moved_control]
        return np.isin(np.arange(len(self.result.points.ids)), moved)

    def is_released(self, moved: MovedControl) -> bool:
        """Whether this control point was rejected, and adjusted as a new point."""
        return moved.alone and self.options.reject_outliers

    @cached_property
    def magnification(self) -> float:
        """The round factor by which maps enlarge the ellipses, so that they are seen and seldom overlap."""
        result = self.result
        sizes = result.ellipses.semi_major[np.nan_to_num(result.ellipses.semi_major) > 0]
        if not sizes.size:
            return 1.0
        sights = result.observations[result.observations.in_plan]
        typical = np.nanmedian(np.abs(result.positions[sights.target] - result.positions[sights.station]))
        return round_step(max(float(_ELLIPSE_SHARE * typical / np.percentile(sizes, 90)), 1))

    def in_crs(self, positions: Array) -> Arrays:
        """The x and y, in the CRS of the points, of positions given as easting + i·northing in metres."""
        return self.options.frame.from_space(Space.PLANE, positions.real, positions.imag, positions.real)[:2]

    @cached_property
    def misspellings(self) -> list[Misspelling]:
        """Each id that appears once, with the id that it resembles, which may be of an unobserved point."""
        result, unobserved = self.result, self.survey.unobserved
        ids = (*result.points.ids, *unobserved)
        known = np.arange(len(ids)) < len(self.survey.points.ids)
        known[len(result.points.ids) :] = True
        return [
            Misspelling(ids[each.point], ids[each.resembles], self._gap(*each))
            for each in typing_mistakes(ids, known, result.observations)
        ]

    def _gap(self, first: int, second: int) -> float | None:
        """The distance between two points that coincide: in plan or, in a levelling network, in height."""
        result = self.result
        values, limit = (result.positions, _SAME_PLACE) if result.plan else (result.points.z, _SAME_HEIGHT)
        gap = float(abs(values[first] - values[second])) if second < len(values) else np.nan
        return gap if gap < limit else None


def _refuse_if_other_unit_fits(survey: Survey, options: Options, job: Job | None, listener: Listener) -> None:
    """Raise if the other unit of angle fits far better than the `job`, which is None if it has failed."""
    try:
        other = Job._of(in_other_unit(survey), replace(options, reject_outliers=False), listener)
    except CanevasError:
        return
    limit = min(GROSS_MISFIT, job.misfit / _IMPROVEMENT) if job else GROSS_MISFIT
    if other.misfit < limit and len(other.result.undetermined) <= (
        len(job.result.undetermined) if job else 0
    ):
        raise other_unit_error(survey)


def _require_control(survey: Survey) -> None:
    if not (survey.points.control.any() or survey.points.control_height.any()):
        raise CanevasError(
            tr(
                "No control point is observed. The stations are {stations}. Check `point_id` and `control`, "
                "or adjust a free network with `datum` = 1.",
                stations=listing(list(dict.fromkeys(survey.sights.station)), 5),
            )
        )
