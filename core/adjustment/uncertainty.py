"""How the uncertainty of a fit's parameters reaches the points that it transforms."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..ellipsoid import local_axes
from ..frames import EarthFrame, Space
from ..transformations.transformation import Operation, ParametricTransformation


def plan_deviation(operation: Operation, covariance: Array, x: Array, y: Array, z: Array) -> Array:
    """√(σ²east + σ²north) of each transformed point, in metres. The point's own error is not in it."""
    model = operation.transformation
    if not isinstance(model, ParametricTransformation):
        return np.full(len(x), np.nan)
    start = operation.source.enter(operation.space, x, y, z)
    values = np.array([*model.parameters.values()])

    def moved(change: Array) -> Array:
        changed = model.with_parameters(values + change)
        return np.column_stack((changed.inverse if operation.inverted else changed.forward)(*start))

    # Independent changes of one standard deviation each, whose effects add in squares.
    size = np.sqrt(np.diag(covariance)) + 1e-300
    variances, directions = np.linalg.eigh(covariance / size / size[:, None])
    changes = 0.01 * (size[:, None] * directions * np.sqrt(np.maximum(variances, 0))).T
    effects = np.stack([(moved(change) - moved(-change)) / 0.02 for change in changes], axis=-1)
    if operation.space is Space.CARTESIAN and isinstance(operation.target, EarthFrame):
        effects = local_axes(*operation.target.ellipsoid.from_geocentric(*moved(0 * values).T)[:2]) @ effects
    return np.sqrt(np.sum(effects[:, :2] ** 2, axis=(1, 2)))
