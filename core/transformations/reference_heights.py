"""The height at which a point without one enters a fitted change of datum.

The two datums' verticals differ, so a point's place in plan depends on its height: by 0.1 m in 800 m, say.
A fit holds where its control points are, and a plan is taken to lie at their mean height.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Arrays, root_mean_square
from ..frames import EarthFrame, Frame, Space
from ..pipeline import Steps, chain, pipeline_text, step
from .file import CONTROL, TransformationFile
from .transformation import ConcatenatedOperation, Operation

_STACK = r" \+step(?: \+inv)? \+proj=(?:push|pop) \+v_3"
_LEVEL = r" \+step(?: \+inv)? \+proj=set \+v_3=\S+"


class ReferenceHeights(NamedTuple):
    """Ellipsoidal heights in metres. Published parameters have EPSG's, which are 0."""

    source: float = 0.0
    target: float = 0.0

    def reversed(self) -> ReferenceHeights:
        return ReferenceHeights(self.target, self.source)


@dataclass(frozen=True)
class HorizontalOperation:
    """A route for points without a height. Whatever z is given comes out unchanged."""

    route: ConcatenatedOperation
    levels: ReferenceHeights

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        u, v, _ = self.route(x, y, self.levels.source)
        return u, v, np.broadcast_to(z, np.shape(u))

    def reversed(self) -> HorizontalOperation:
        return HorizontalOperation(self.route.reversed(), self.levels.reversed())

    def steps(self) -> Steps:
        if self.levels == ReferenceHeights():
            return self.route.steps()
        # Whichever way it is run, it first meets the level of the side that it starts from.
        before = [step("push", "v_3"), step("set", v_3=self.levels.source)]
        after = [step("set", v_3=self.levels.target), step("pop", "v_3")]
        return chain(before, self.route.steps(), after)

    def pipeline(self) -> str | None:
        return pipeline_text(self.steps())


def without_levels(pipeline: str) -> str:
    """That of a `HorizontalOperation`, run either way, for points that have heights of their own."""
    return re.sub(f"{_STACK}{_LEVEL}(.*){_LEVEL}{_STACK}", r"\1", pipeline)


def control_levels(record: TransformationFile, source: Frame, target: Frame) -> ReferenceHeights:
    points = record.points
    if points is None or record.transformation.space is not Space.CARTESIAN:
        return ReferenceHeights()
    operation = Operation(source, target, record.transformation)
    start = points.source[points.roles == CONTROL].T
    end = points.target[points.roles == CONTROL].T
    has_height = np.isfinite(start[2]) & (start[2] != 0)  # a zero is padding
    if points.rejected_heights is not None:
        has_height &= ~points.rejected_heights[points.roles == CONTROL]
    if not has_height.any() or not (record.heights or _was_made_at_height(record, operation, start, end)):
        return ReferenceHeights()
    start = start[:, has_height]
    return ReferenceHeights(_mean_height(source, *start), _mean_height(target, *operation(*start)))


def _mean_height(frame: Frame, x: Array, y: Array, z: Array) -> float:
    if not isinstance(frame, EarthFrame):
        return 0.0
    return round(float(np.nan_to_num(np.mean(frame.to_geodetic(x, y, z)[2]))), 3)


def _was_made_at_height(record: TransformationFile, operation: Operation, start: Array, end: Array) -> bool:
    """A fit in plan alone stood at the source's heights, or at 0 if told to ignore them. Its RMS tells."""
    target = operation.target
    if not isinstance(target, EarthFrame):
        return False
    wanted = target.to_geodetic(*end)

    def discrepancy(heights: ArrayLike) -> float:
        longitude, latitude, _ = target.to_geodetic(*operation(start[0], start[1], heights))
        misses = np.subtract(
            target.ellipsoid.to_geocentric(longitude, latitude), target.ellipsoid.to_geocentric(*wanted[:2])
        )
        return abs(root_mean_square(np.linalg.norm(misses, axis=0)) - record.statistics.get("rms", 0.0))

    return discrepancy(np.nan_to_num(start[2])) < discrepancy(0.0)
