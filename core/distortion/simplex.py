"""Nelder and Mead's search, which needs no derivatives: a worst case has none."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Array


def minimise(cost: Callable[[Array], float], start: Array, steps: Array, rounds: int = 150) -> Array:
    """The least `cost` near `start`, looking `steps` away at first."""
    points = np.vstack([start, start + np.diag(steps)])
    costs = np.array([cost(point) for point in points])
    for _ in range(rounds):
        order = costs.argsort()
        points, costs = points[order], costs[order]
        if (np.ptp(points, axis=0) < 1e-4 * np.abs(steps)).all():
            break
        centre = points[:-1].mean(axis=0)
        away = centre - points[-1]
        reflected = cost(centre + away)
        if reflected < costs[0]:  # expand
            trials = [(reflected, 1.0), (cost(centre + 2 * away), 2.0)]
        elif reflected >= costs[-2]:  # contract, outside and inside
            trials = [(cost(centre + reach * away), reach) for reach in (0.5, -0.5)]
        else:
            trials = [(reflected, 1.0)]
        best, reach = min(trials)
        if best < costs[-1]:
            points[-1] = centre + reach * away
            costs[-1] = best
        else:  # shrink towards the best point
            points = (points + points[0]) / 2
            costs = np.array([cost(point) for point in points])
    return points[costs.argmin()]
