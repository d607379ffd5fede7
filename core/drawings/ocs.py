"""The object coordinate system (OCS), in which a planar entity gives its points and angles."""

from __future__ import annotations

import math
from typing import NamedTuple

Point = tuple[complex, float]  # x + iy and z, in world coordinates

_LEVEL = 1e-12  # radians; a smaller tilt is rounding error


class Ocs(NamedTuple):
    """The three unit axes of an OCS, in world coordinates."""

    x_axis: Point
    y_axis: Point
    normal: Point

    @classmethod
    def of(cls, x: float, y: float, z: float) -> Ocs:
        """The OCS of an extrusion direction N, by the arbitrary axis algorithm of the DXF Reference.

        Ax = Wy × N if |Nx| and |Ny| are both under 1/64, and otherwise Wz × N. Then Ay = N × Ax.
        """
        if math.hypot(x, y) <= _LEVEL * abs(z):
            return MIRRORED if z < 0 else WORLD
        size = math.hypot(x, y, z)
        x, y, z = x / size, y / size, z / size
        axis = (z, 0.0, -x) if max(abs(x), abs(y)) < 1 / 64 else (-y, x, 0.0)
        a, b, c = (value / math.hypot(*axis) for value in axis)
        return cls(
            (complex(a, b), c), (complex(y * c - z * b, z * a - x * c), x * b - y * a), (complex(x, y), z)
        )

    @property
    def is_tilted(self) -> bool:
        """Whether its plane is not horizontal."""
        return self.normal[0] != 0

    def to_world(self, x: float, y: float, z: float) -> Point:
        """The world coordinates of a point or a vector of this OCS."""
        if self is WORLD:
            return complex(x, y), z
        a, b, n = self
        return x * a[0] + y * b[0] + z * n[0], x * a[1] + y * b[1] + z * n[1]

    def from_world(self, point: Point) -> tuple[float, float, float]:
        """The inverse of `to_world`."""
        plan, height = point
        if self is WORLD:
            return plan.real, plan.imag, height
        x, y, z = ((plan * axis.conjugate()).real + height * rise for axis, rise in self)
        return x, y, z


WORLD = Ocs((1 + 0j, 0.0), (1j, 0.0), (0j, 1.0))
MIRRORED = Ocs((-1 + 0j, 0.0), (1j, 0.0), (0j, -1.0))
