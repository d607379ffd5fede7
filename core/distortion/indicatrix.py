"""Tissot's indicatrix: the image of a small circle (course, section 1.7)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Arrays
from ..projections.projection import Projection
from ..rounding import round_step

_VERTICES = 72  # one every 5°
_ANGLES = 2 * np.pi * (np.arange(_VERTICES + 1) % _VERTICES) / _VERTICES
_UNIT_CIRCLE = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
_CIRCULAR = 1e-7  # (a − b) / a below which an ellipse is a circle, given the noise of a numerical Jacobian
_VISIBLE = 0.05  # a departure from true scale that shows without exaggeration
_EXAGGERATED = 0.5  # the largest departure after an automatic exaggeration


@dataclass(frozen=True, eq=False)
class Indicatrix:
    """The indicatrices at some points: the images of circles of `radius` metres.

    `centre` is shaped (points, 2), and `matrix`, the Jacobian as it is drawn, (points, 2, 2). The methods
    return eastings and northings shaped (points, vertices). The circle itself is not projected, so an ellipse
    is complete even at the edge of the map.
    """

    centre: Array
    matrix: Array
    radius: float

    @classmethod
    def at(
        cls, projection: Projection, longitude: Array, latitude: Array, radius: float, exaggeration: float = 1
    ) -> Indicatrix:
        """The indicatrix at each point. Where the map has no Jacobian, it shrinks to its centre.

        An `exaggeration` n draws each principal scale m as 1 + n·(m − 1), in its true direction.
        """
        matrix = np.column_stack(projection.jacobian(longitude, latitude)).reshape(-1, 2, 2)
        matrix[~np.isfinite(matrix).all(axis=(1, 2))] = 0
        if exaggeration != 1:
            on_map, scales, on_globe = np.linalg.svd(matrix)
            matrix = (on_map * (1 + exaggeration * (scales[:, None, :] - 1))) @ on_globe
        return cls(np.column_stack(projection.forward(longitude, latitude)), matrix, radius)

    def ellipses(self) -> Arrays:
        """The ellipses of course (1.16), as closed rings."""
        return self._placed(self.matrix @ _UNIT_CIRCLE)

    def circles(self) -> Arrays:
        """The circles of true scale, as closed rings: the ellipses of a map without any distortion."""
        return self._placed(_UNIT_CIRCLE[None])

    def axes(self) -> tuple[Arrays, Arrays]:
        """The two ends of the major axes, and those of the minor axes.

        Every direction of a circle is principal, so those of the meridian and the parallel are given.
        """
        _, scales, directions = np.linalg.svd(self.matrix)
        directions[scales[:, 0] - scales[:, 1] <= _CIRCULAR * scales[:, 0]] = [[0, 1], [1, 0]]
        semi_axes = self.matrix @ directions.swapaxes(1, 2)
        major, minor = (self._placed(semi_axes[:, :, [column]] * [-1, 1]) for column in (0, 1))
        return major, minor

    def _placed(self, offsets: Array) -> Arrays:
        points = self.centre[:, :, None] + self.radius * offsets
        return points[:, 0], points[:, 1]


def round_exaggeration(scales: Array) -> float:
    """The largest round exaggeration that keeps these principal `scales` between 0.5 and 1.5.

    It is 1 if their distortion shows as it is, or if there is none.
    """
    largest = float(np.abs(scales - 1).max(initial=0))
    return 1 / round_step(largest / _EXAGGERATED) if _CIRCULAR < largest < _VISIBLE else 1.0
