"""The interface of every transformation, and its use between two frames."""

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
    """An immutable map of its `space` onto itself. A point that it cannot map gives NaN."""

    kind: ClassVar[str]  # its name in a transformation file
    space: ClassVar[Space]

    @property
    def spaces(self) -> tuple[Space, Space]:
        """The one that it starts from, and the one that it arrives in. Only a site's differ."""
        return self.space, self.space

    def forward(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        """From source to target: three arrays."""
        return in_blocks(self._forward, x, y, z)

    def inverse(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        """From target to source: the true inverse, not the parameters with their signs changed."""
        return in_blocks(self._inverse, x, y, z)

    @abstractmethod
    def _forward(self, x: Array, y: Array, z: Array) -> Arrays: ...

    @abstractmethod
    def _inverse(self, x: Array, y: Array, z: Array) -> Arrays: ...

    @abstractmethod
    def proj_steps(self) -> Steps: ...

    @abstractmethod
    def to_json(self) -> Json: ...


class ParametricTransformation(Transformation):
    """One that an adjustment can fit: a covariance matrix refers to its `parameters`, in order."""

    @property
    @abstractmethod
    def parameters(self) -> dict[str, float]: ...

    @abstractmethod
    def with_parameters(self, values: Array) -> ParametricTransformation: ...


@dataclass(frozen=True)
class Operation:
    """Layer coordinates to layer coordinates. Without a transformation it is a change of projection."""

    source: Frame
    target: Frame
    transformation: Transformation | None = None
    inverted: bool = False

    @property
    def spaces(self) -> tuple[Space, Space]:
        """The one that the source enters, and the one that the target leaves."""
        start, end = self.transformation.spaces if self.transformation else (Space.GEODETIC, Space.GEODETIC)
        return (end, start) if self.inverted else (start, end)

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        return in_blocks(self._move, x, y, z)

    def _move(self, x: Array, y: Array, z: Array) -> Arrays:
        start, end = self.spaces
        points = self.source.enter(start, x, y, z)
        if self.transformation:
            points = (self.transformation.inverse if self.inverted else self.transformation.forward)(*points)
        return self.target.leave(end, *points)

    def reversed(self) -> Operation:
        return Operation(self.target, self.source, self.transformation, not self.inverted)

    def steps(self) -> Steps:
        start, end = self.spaces
        middle = self.transformation.proj_steps() if self.transformation else []
        return chain(
            self.source.steps_into(start),
            reverse(middle) if self.inverted else middle,
            reverse(self.target.steps_into(end)),
        )

    def pipeline(self) -> str | None:
        """The same operation for PROJ, or None where PROJ cannot express it."""
        return pipeline_text(self.steps())


@dataclass(frozen=True)
class ConcatenatedOperation:
    """Operations one after the other."""

    legs: tuple[Operation, ...]

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Arrays:
        point = self.legs[0](x, y, z)
        for leg in self.legs[1:]:
            point = leg(*point)
        return point

    def reversed(self) -> ConcatenatedOperation:
        return ConcatenatedOperation(tuple(leg.reversed() for leg in reversed(self.legs)))

    def steps(self) -> Steps:
        return chain(*(leg.steps() for leg in self.legs))

    def pipeline(self) -> str | None:
        return pipeline_text(self.steps())


def undo_shift(shift: Callable[..., Arrays], longitude: Array, latitude: Array, height: Array) -> Arrays:
    """The geodetic point that a small `shift` carries to the given one, by fixed-point iteration."""
    point: Arrays = (longitude, latitude, height)
    for _ in range(30):
        east, north, up = shift(*point)
        previous, point = point, (longitude - east, latitude - north, height - up)
        change = np.abs(point[0] - previous[0]) + np.abs(point[1] - previous[1])
        if not (change > 1e-13).any():
            break
    return nan_unless(change < 1e-11, wrap_longitude(point[0]), point[1], point[2])
