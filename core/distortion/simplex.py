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
        trials = [(cost(centre + away), 1.0)]
        if trials[0][0] < costs[0]:
            trials.append((cost(centre + 2 * away), 2.0))
        elif trials[0][0] >= costs[-2]:
            trials = [(cost(centre + reach * away), reach) for reach in (0.5, -0.5)]
        best, reach = min(trials)
        if best < costs[-1]:
            points[-1], costs[-1] = centre + reach * away, best
        else:
            points = (points + points[0]) / 2
            costs = np.array([cost(point) for point in points])
    return points[costs.argmin()]
