"""Tissot's indicatrix: the image of a small circle (course, section 1.7)."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Arrays
from ..projections.projection import Projection

_VERTICES = 72  # one every 5°


def ellipses(projection: Projection, longitude: Array, latitude: Array, radius: float) -> Arrays:
    """The indicatrix at each point, as closed rings of eastings and northings shaped (points, vertices).

    Each is a circle of `radius` metres multiplied by the Jacobian, which gives the ellipse of course (1.16).
    The circle itself is not projected, so the ellipse is complete even at the edge of the map.
    """
    angle = 2 * np.pi * (np.arange(_VERTICES + 1) % _VERTICES) / _VERTICES
    east, north = radius * np.cos(angle), radius * np.sin(angle)
    p, q, r, s = (term[:, None] for term in projection.jacobian(longitude, latitude))
    x, y = projection.forward(longitude, latitude)
    return x[:, None] + p * east + q * north, y[:, None] + r * east + s * north
