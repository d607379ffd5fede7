"""The height at which a fitted datum transformation is applied to points that have none.

The normals of the two datums differ, so the horizontal result depends on the height: by 0.1 m in 800 m, for
example. A fit is valid where its control points are, so points without a height are given their mean height.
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

# Patterns for the steps that `HorizontalOperation` adds to a pipeline.
_PUSH_OR_POP = r" \+step(?: \+inv)? \+proj=(?:push|pop) \+v_3"
_SET_HEIGHT = r" \+step(?: \+inv)? \+proj=set \+v_3=\S+"


class ReferenceHeights(NamedTuple):
    """The ellipsoidal heights, in metres, given to points without one on each side of an operation.

    For published parameters they are 0, as EPSG prescribes.
    """

    source: float = 0.0
    target: float = 0.0

    def reversed(self) -> ReferenceHeights:
        """The heights for the inverse operation."""
        return ReferenceHeights(self.target, self.source)


@dataclass(frozen=True)
class HorizontalOperation:
    """An operation for points without a height, applied at the reference heights.

    Any z that is given is returned unchanged.
    """

    operation: ConcatenatedOperation
    reference_heights: ReferenceHeights

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        u, v, _ = self.operation(x, y, self.reference_heights.source)
        return u, v, np.broadcast_to(z, np.shape(u))

    def reversed(self) -> HorizontalOperation:
        """The inverse operation."""
        return HorizontalOperation(self.operation.reversed(), self.reference_heights.reversed())

    def steps(self) -> Steps:
        """The PROJ steps, between steps that save z, set it to the reference height and restore it."""
        if self.reference_heights == ReferenceHeights():
            return self.operation.steps()
        # Both heights are set, so that the pipeline starts from the right one in either direction.
        before = [step("push", "v_3"), step("set", v_3=self.reference_heights.source)]
        after = [step("set", v_3=self.reference_heights.target), step("pop", "v_3")]
        return chain(before, self.operation.steps(), after)

    def pipeline(self) -> str | None:
        """The `steps` as a PROJ string."""
        return pipeline_text(self.steps())


def strip_reference_heights(pipeline: str) -> str:
    """Remove the reference heights from a `HorizontalOperation`'s pipeline, or from its inverse.

    The result is for points that have heights of their own.
    """
    return re.sub(f"{_PUSH_OR_POP}{_SET_HEIGHT}(.*){_SET_HEIGHT}{_PUSH_OR_POP}", r"\1", pipeline)


def control_reference_heights(file: TransformationFile, source: Frame, target: Frame) -> ReferenceHeights:
    """The mean ellipsoidal height of a fit's control points, in the source and in the target.

    Both are 0 unless the transformation is geocentric and was fitted at the heights of its points.
    """
    points = file.points
    if points is None or file.transformation.space is not Space.CARTESIAN:
        return ReferenceHeights()
    operation = Operation(source, target, file.transformation)
    start = points.source[points.roles == CONTROL].T
    end = points.target[points.roles == CONTROL].T
    has_height = np.isfinite(start[2]) & (start[2] != 0)  # a height of 0 stands for none
    if points.rejected_heights is not None:
        has_height &= ~points.rejected_heights[points.roles == CONTROL]
    if not has_height.any() or not (file.heights or _used_source_heights(file, operation, start, end)):
        return ReferenceHeights()
    start = start[:, has_height]
    return ReferenceHeights(_mean_height(source, *start), _mean_height(target, *operation(*start)))


def _mean_height(frame: Frame, x: Array, y: Array, z: Array) -> float:
    if not isinstance(frame, EarthFrame):
        return 0.0
    return round(float(np.nan_to_num(np.mean(frame.to_geodetic(x, y, z)[2]))), 3)


def _used_source_heights(file: TransformationFile, operation: Operation, start: Array, end: Array) -> bool:
    """Whether a horizontal fit used the source's heights, rather than 0.

    The file does not say, so both are tried, and the one that reproduces the stored RMS is taken.
    """
    target = operation.target
    if not isinstance(target, EarthFrame):
        return False
    expected = target.to_geodetic(*end)

    def discrepancy(heights: ArrayLike) -> float:
        longitude, latitude, _ = target.to_geodetic(*operation(start[0], start[1], heights))
        found = target.ellipsoid.to_geocentric(longitude, latitude)
        residuals = np.subtract(found, target.ellipsoid.to_geocentric(*expected[:2]))
        return abs(root_mean_square(np.linalg.norm(residuals, axis=0)) - file.statistics.get("rms", 0.0))

    return discrepancy(np.nan_to_num(start[2])) < discrepancy(0.0)
