"""The steps of a fit: weight the points, find swapped ids and outliers, and solve."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import CanevasError
from ..messages import tr
from ..progress import Progress, portion, silent
from ..transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED
from .components import Component
from .fit import Fit
from .model import Model
from .outliers import snoop_points
from .solution import Solution, solve_despite_blunders
from .swapped_ids import SwappedIds, find_swapped_ids
from .weights import PointStochasticModel


def adjust(
    model: Model,
    *,
    ids: Sequence[str] | None = None,
    sigma: ArrayLike | None = None,
    sigma_up: ArrayLike | None = None,
    separate: bool = False,
    check: ArrayLike = False,
    exclude: ArrayLike = False,
    reject: bool = False,
    tolerance: float | None = None,
    tolerance_up: float | None = None,
    progress: Progress = silent,
    exclude_height: ArrayLike = False,
) -> Fit:
    """Fit `model`. Sigmas and tolerances are metres; an array has one entry a point.

    `sigma` and `sigma_up` are the a priori standard deviations of a difference of coordinates, in plan and
    in height. With `sigma_up` or `separate`, plan and height are tested apart, and the one that has no sigma
    gets its own variance if the points show a difference. Otherwise a point is tested as a whole.
    Points to `check` are tested but not fitted; those to `exclude` only get their residuals. Those flagged in
    `exclude_height` count in plan only: their height gets its residual, and is neither fitted nor tested.
    """
    count = len(model.observed)
    names = np.arange(1, count + 1) if ids is None else np.array(ids, dtype=object)
    observed = model.observed.copy()
    observed[:, 2] &= ~np.asarray(exclude_height, dtype=bool)
    nothing_left = Component.POINT.of(model.observed) & ~Component.POINT.of(observed)
    tested = ~(np.asarray(exclude, dtype=bool) | nothing_left)
    control = tested & ~np.asarray(check, dtype=bool)
    stochastic_model = PointStochasticModel.of(observed, sigma, sigma_up, separate)

    swapped_ids = _find_swapped(model, control, control)
    swapped = np.isin(np.arange(count), swapped_ids)
    warnings = _check_layout(model, control, swapped, names)
    snooping = snoop_points(model, stochastic_model, control, tested, swapped, portion(progress, 0, 0.6))
    trusted = snooping.inliers & ~snooping.fails
    if snooping.fails.sum() > 1:
        swapped_ids = sorted({*swapped_ids, *_find_swapped(model, tested, trusted)})

    solution = snooping.solution
    weights = snooping.stochastic_model.point_weights * control[:, None]  # as estimated from the inliers
    if reject:
        weights = weights * snooping.retained
    if not np.array_equal(weights, solution.weights):
        solution = solve_despite_blunders(model, weights, portion(progress, 0.6, 0.6))
    last_step = portion(progress, 0.6, 1)
    final = solution.model.final_transformation(solution.transformation, solution.weights, last_step)
    if final is not solution.transformation:
        residuals = (model.residuals(final) * model.observed).ravel()
        solution = Solution(replace(solution.adjustment, parameters=final, residuals=residuals))

    roles = np.select(
        [~tested, ~control, Component.POINT.of(solution.weights)], [EXCLUDED, CHECK, CONTROL], REJECTED
    )
    tolerances = _tolerances(stochastic_model, tolerance, tolerance_up)
    return Fit(names, roles, solution, snooping, swapped_ids, tolerances, warnings)


def _find_swapped(model: Model, among: Array, trusted: Array) -> list[SwappedIds]:
    maps = model.maps()
    return find_swapped_ids(maps[0], maps[1], among, trusted) if maps and trusted.any() else []


def _check_layout(model: Model, control: Array, swapped: Array, ids: Array) -> list[str]:
    """Check the control points; if that fails, without any swapped ids, which can look like a mirror."""
    try:
        return model.check(control, ids)
    except CanevasError:
        if not swapped.any() or (control & ~swapped).sum() < 3:
            raise
    return model.check(control & ~swapped, ids)


def _tolerances(
    stochastic_model: PointStochasticModel, in_plan: float | None, in_height: float | None
) -> dict[Component, float]:
    """The tolerances by component. For a model of heights alone, either is that of the heights."""
    given = {Component.PLAN: in_plan, Component.HEIGHT: in_height}
    if stochastic_model.components == (Component.HEIGHT,):
        given = {Component.HEIGHT: in_plan if in_height is None else in_height}
    tolerances = {component: value for component, value in given.items() if value is not None}
    if not all(value > 0 for value in tolerances.values()):
        raise CanevasError(tr("A tolerance must be a positive number of metres."))
    return tolerances
