"""Rotations in three dimensions, with their sign convention (course, section 7.2.1)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..angles import ARC_SECOND
from ..arrays import Array


class Convention(Enum):
    """The sign convention of rotation angles: whether they rotate the axes or the points.

    The course uses the coordinate frame convention. PROJ's +towgs84 uses the position vector convention.
    """

    COORDINATE_FRAME = "coordinate_frame"  # EPSG method 1032
    POSITION_VECTOR = "position_vector"  # EPSG method 1033


@dataclass(frozen=True)
class Rotation:
    """A rotation by the angles `x`, `y` and `z` about the X, Y and Z axes, in arc-seconds.

    Unless `exact`, its matrix is the small-angle one, for which agencies publish their parameters.
    """

    x: float
    y: float
    z: float
    convention: Convention
    exact: bool = True

    @property
    def angles(self) -> tuple[float, float, float]:
        """The three angles, in arc-seconds."""
        return self.x, self.y, self.z

    @property
    def matrix(self) -> Array:
        """The 3 × 3 matrix R that multiplies a column of coordinates.

        In the coordinate frame convention it is Rz·Ry·Rx, course (7.10), or for small angles (7.16):

            [[  1,  rz, −ry],
             [−rz,   1,  rx],
             [ ry, −rx,   1]]

        In the position vector convention it is the transpose, as in PROJ.
        """
        rx, ry, rz = np.multiply(self.angles, ARC_SECOND)
        if self.exact:
            matrix = _axis_rotation(2, rz) @ _axis_rotation(1, ry) @ _axis_rotation(0, rx)
        else:
            matrix = np.array([[1, rz, -ry], [-rz, 1, rx], [ry, -rx, 1]])
        return matrix if self.convention is Convention.COORDINATE_FRAME else matrix.T

    @classmethod
    def from_matrix(cls, matrix: Array, convention: Convention) -> Rotation:
        """The exact rotation that has this orthogonal matrix."""
        m = matrix if convention is Convention.COORDINATE_FRAME else matrix.T
        x = math.atan2(-m[2, 1], m[2, 2])
        # Taking z from what x leaves stays exact at y = ±90°, where x and z rotate about one axis.
        rest = m @ _axis_rotation(0, -x)
        y = math.atan2(rest[2, 0], rest[2, 2])
        z = math.atan2(rest[0, 1], rest[1, 1])
        x, y, z = (angle / ARC_SECOND + 0.0 for angle in (x, y, z))  # adding 0 turns -0 into 0
        return cls(x, y, z, convention)

    def in_convention(self, convention: Convention) -> Rotation:
        """The same rotation in another convention. Only for small angles is this a change of signs."""
        if convention is self.convention:
            return self
        if self.exact:
            return Rotation.from_matrix(self.matrix, convention)
        return Rotation(-self.x, -self.y, -self.z, convention, exact=False)


NO_ROTATION = Rotation(0.0, 0.0, 0.0, Convention.COORDINATE_FRAME)


def _axis_rotation(axis: int, radians: float) -> Array:
    """The matrix of a rotation of the frame about one axis (0 is X): course (7.7) to (7.9)."""
    i, j = (axis + 1) % 3, (axis + 2) % 3
    matrix = np.eye(3)
    matrix[i, i] = matrix[j, j] = math.cos(radians)
    matrix[i, j], matrix[j, i] = math.sin(radians), -math.sin(radians)
    return matrix
