"""Rotations of a Cartesian frame. The angles mean nothing without their convention."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..angles import ARC_SECOND
from ..arrays import Array


class Convention(Enum):
    COORDINATE_FRAME = "coordinate_frame"  # EPSG method 1032
    POSITION_VECTOR = "position_vector"  # EPSG method 1033


@dataclass(frozen=True)
class Rotation:
    """Arc-seconds about X, Y and Z.

    Coordinate frame is Rz·Ry·Rx and position vector is its transpose, as in PROJ. Unless `exact`,
    the matrix is the first-order one that agencies publish their parameters for.
    """

    x: float
    y: float
    z: float
    convention: Convention
    exact: bool = True

    @property
    def angles(self) -> tuple[float, float, float]:
        return self.x, self.y, self.z

    @property
    def matrix(self) -> Array:
        radians = np.multiply(self.angles, ARC_SECOND)
        if self.exact:
            matrix = _about(2, radians[2]) @ _about(1, radians[1]) @ _about(0, radians[0])
        else:
            matrix = np.eye(3) - cross_matrix(radians)
        return matrix if self.convention is Convention.COORDINATE_FRAME else matrix.T

    @classmethod
    def from_matrix(cls, matrix: Array, convention: Convention) -> Rotation:
        m = matrix if convention is Convention.COORDINATE_FRAME else matrix.T
        x = math.atan2(-m[2, 1], m[2, 2])
        # Taking z from what x leaves stays exact at y = ±90°, where x and z turn about one axis.
        rest = m @ _about(0, -x)
        y = math.atan2(rest[2, 0], rest[2, 2])
        z = math.atan2(rest[0, 1], rest[1, 1])
        x, y, z = (angle / ARC_SECOND + 0.0 for angle in (x, y, z))  # adding 0 turns -0 into 0
        return cls(x, y, z, convention)

    def in_convention(self, convention: Convention) -> Rotation:
        """The same rotation. Changing the signs would be right for small angles only."""
        if convention is self.convention:
            return self
        if self.exact:
            return Rotation.from_matrix(self.matrix, convention)
        return Rotation(-self.x, -self.y, -self.z, convention, exact=False)


NO_ROTATION = Rotation(0.0, 0.0, 0.0, Convention.COORDINATE_FRAME)


def cross_matrix(vectors: Array) -> Array:
    """The matrices that give `vector × other`."""
    return np.cross(np.eye(3), vectors[..., None, :])


def _about(axis: int, radians: float) -> Array:
    i, j = (axis + 1) % 3, (axis + 2) % 3
    matrix = np.eye(3)
    matrix[i, i] = matrix[j, j] = math.cos(radians)
    matrix[i, j], matrix[j, i] = math.sin(radians), -math.sin(radians)
    return matrix
