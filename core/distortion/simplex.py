"""The simplex method of Nelder and Mead (1965). It needs no derivatives, which a maximum does not have."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Array


def minimise(cost: Callable[[Array], float], start: Array, steps: Array, rounds: int = 150) -> Array:
    """The point near `start` where `cost` is least. `steps` are the edges of the first simplex."""
    points = np.vstack([start, start + np.diag(steps)])
    costs = np.array([cost(point) for point in points])
    for _ in range(rounds):
        order = costs.argsort()
        points, costs = points[order], costs[order]
        if (np.ptp(points, axis=0) < 1e-4 * np.abs(steps)).all():
            break
        centroid = points[:-1].mean(axis=0)
        direction = centroid - points[-1]
        reflected = cost(centroid + direction)
        if reflected < costs[0]:  # expand
            trials = [(reflected, 1.0), (cost(centroid + 2 * direction), 2.0)]
        elif reflected >= costs[-2]:  # contract, outside and inside
            trials = [(cost(centroid + factor * direction), factor) for factor in (0.5, -0.5)]
        else:
            trials = [(reflected, 1.0)]
        best, factor = min(trials)
        if best < costs[-1]:
            points[-1] = centroid + factor * direction
            costs[-1] = best
        else:  # shrink towards the best point
            points = (points + points[0]) / 2
            costs = np.array([cost(point) for point in points])
    return points[costs.argmin()]
