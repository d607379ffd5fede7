"""The interface of a transformation, and the operations that apply one between two frames."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Callable, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..angles import wrap_longitude
from ..arrays import Array, Arrays, in_blocks, nan_unless
from ..frames import Frame, Space
from ..pipeline import Steps, chain, pipeline_text, reverse

Json = dict[str, Any]


class Transformation(ABC):
    """An immutable transformation of coordinates in one `Space`.

    The methods take scalars or arrays. A point that cannot be transformed gives NaN. A subclass implements
    `_forward` and `_inverse` on flat arrays.
    """

    kind: ClassVar[str]  # its name in a transformation file
    space: ClassVar[Space]

    @property
    def spaces(self) -> tuple[Space, Space]:
        """The spaces of its input and of its output. They differ only for a site calibration."""
        return self.space, self.space

    def forward(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        """Transform points from the source to the target, and return their x, y and z."""
        return in_blocks(self._forward, x, y, z)

    def inverse(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        """Transform points from the target to the source, and return their x, y and z.

        This is the exact inverse, which changing the signs of the parameters would not give.
        """
        return in_blocks(self._inverse, x, y, z)

    @abstractmethod
    def _forward(self, x: Array, y: Array, z: Array) -> Arrays: ...

    @abstractmethod
    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays: ...

    @abstractmethod
    def proj_steps(self) -> Steps:
        """The PROJ steps of `forward`, or None if PROJ cannot express it."""

    @abstractmethod
    def to_json(self) -> Json:
        """The entries that define it in a transformation file."""


class ParametricTransformation(Transformation):
    """A transformation whose parameters an adjustment can estimate."""

    @property
    @abstractmethod
    def parameters(self) -> dict[str, float]:
        """The parameter values by name, in the order of their covariance matrix."""

    @abstractmethod
    def with_parameters(self, values: Array) -> ParametricTransformation:
        """A copy with other `values`, in the order of `parameters`."""


@dataclass(frozen=True)
class Operation:
    """A coordinate operation from one frame to another. Call it with x, y and z.

    It converts to the space of the `transformation`, applies that (or its inverse, if `inverted`), and
    converts to the target. Without a transformation it is only a change of projection.
    """

    source: Frame
    target: Frame
    transformation: Transformation | None = None
    inverted: bool = False

    @property
    def spaces(self) -> tuple[Space, Space]:
        """The space to which the source is converted, and the space from which the target is converted."""
        start, end = self.transformation.spaces if self.transformation else (Space.GEODETIC, Space.GEODETIC)
        return (end, start) if self.inverted else (start, end)

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        return in_blocks(self._apply, x, y, z)

    def _apply(self, x: Array, y: Array, z: Array) -> Arrays:
        start, end = self.spaces
        points = self.source.to_space(start, x, y, z)
        if self.transformation:
            points = (self.transformation.inverse if self.inverted else self.transformation.forward)(*points)
        return self.target.from_space(end, *points)

    def reversed(self) -> Operation:
        """The inverse operation."""
        return Operation(self.target, self.source, self.transformation, not self.inverted)

    def steps(self) -> Steps:
        """The PROJ steps of this operation, or None if PROJ cannot express it."""
        start, end = self.spaces
        middle = self.transformation.proj_steps() if self.transformation else []
        return chain(
            self.source.steps_to_space(start),
            reverse(middle) if self.inverted else middle,
            reverse(self.target.steps_to_space(end)),
        )

    def pipeline(self) -> str | None:
        """The `steps` as a PROJ string."""
        return pipeline_text(self.steps())


@dataclass(frozen=True)
class ConcatenatedOperation:
    """Several operations, applied one after the other (ISO 19111)."""

    operations: tuple[Operation, ...]

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        point = self.operations[0](x, y, z)
        for operation in self.operations[1:]:
            point = operation(*point)
        return point

    def reversed(self) -> ConcatenatedOperation:
        """The inverse operation."""
        return ConcatenatedOperation(tuple(operation.reversed() for operation in reversed(self.operations)))

    def steps(self) -> Steps:
        """The PROJ steps of all the operations, or None if PROJ cannot express one of them."""
        return chain(*(operation.steps() for operation in self.operations))

    def pipeline(self) -> str | None:
        """The `steps` as a PROJ string."""
        return pipeline_text(self.steps())


def invert_shift(shift: Callable[..., Arrays], longitude: Array, latitude: Array, height: Array) -> Arrays:
    """The geodetic point that a small `shift` moves to the given one, by fixed-point iteration.

    `shift` returns the changes of longitude, latitude and height. The result is NaN where the iteration has
    not converged to 1e-11°, which is about a micrometre.
    """
    point: Arrays = (longitude, latitude, height)
    for _ in range(30):
        east, north, up = shift(*point)
        previous, point = point, (longitude - east, latitude - north, height - up)
        change = np.abs(point[0] - previous[0]) + np.abs(point[1] - previous[1])
        if not (change > 1e-13).any():
            break
    return nan_unless(change < 1e-11, wrap_longitude(point[0]), point[1], point[2])
