"""Tissot's ellipses."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Arrays
from ..projections.projection import Projection

_VERTICES = 72


def ellipses(projection: Projection, longitude: Array, latitude: Array, radius: float) -> Arrays:
    """Closed rings of eastings and northings, shaped (points, vertices).

    Each is the Jacobian's image of a circle, so it stays whole even at the map's edge.
    """
    turn = 2 * np.pi * (np.arange(_VERTICES + 1) % _VERTICES) / _VERTICES
    east, north = radius * np.cos(turn), radius * np.sin(turn)
    p, q, r, s = (term[:, None] for term in projection.jacobian(longitude, latitude))
    x, y = projection.forward(longitude, latitude)
    return x[:, None] + p * east + q * north, y[:, None] + r * east + s * north
