"""Chooses how many parameters of a datum transformation a small site needs."""

from __future__ import annotations

import math
from typing import cast

import numpy as np

from ...arrays import root_mean_square
from ...errors import CanevasError
from ...progress import Progress, silent
from ..components import Component
from ..fit import Fit
from ..kinds import DatumKind
from ..solution import solve
from .models import DatumModel

_DETERMINED = 10.0  # metres: the largest standard deviation of a translation that is worth quoting
_SIMPLEST_FIRST = (
    DatumKind.SHIFTS,
    DatumKind.SHIFTS_AND_SCALE,
    DatumKind.SHIFTS_AND_ROTATIONS,
    DatumKind.BURSA_WOLF,
)


def simpler_kind(fit: Fit, progress: Progress = silent) -> DatumKind | None:
    """The simplest model that predicts as well as a Bursa-Wolf fit, by its leave-one-out RMS on the inliers.

    It must be as good in height as the seven parameters, and as good in plan as the best model that is.
    None if the seven should stay: the area is large, the points determine them, or nothing simpler will do.
    """
    model = cast(DatumModel, fit.model)
    if not model.is_small_area or _translation_deviation(fit) <= _DETERMINED:
        return None
    in_plan, in_height = {}, {}
    for done, kind in enumerate(_SIMPLEST_FIRST):
        progress(done / len(_SIMPLEST_FIRST))
        candidate = DatumModel(kind, model.points, model.convention)
        in_plan[kind], in_height[kind] = _leave_one_out_errors(fit, candidate)
    kinds = [kind for kind in _SIMPLEST_FIRST if is_as_good(in_height[kind], in_height[DatumKind.BURSA_WOLF])]
    best = min(in_plan[kind] for kind in kinds)
    simplest = next(kind for kind in kinds if is_as_good(in_plan[kind], best))
    return None if simplest is DatumKind.BURSA_WOLF or math.isinf(best) else simplest


def is_as_good(error: float, reference: float) -> bool:
    """Whether an expected error, in metres, is no more than 10 % and 0.5 mm above another."""
    return error <= 1.1 * reference + 0.0005


def _translation_deviation(fit: Fit) -> float:
    """About the largest standard deviation of a translation, in metres, in the fit of the inliers.

    The error of a rotation or of the scale about the points' centre acts on the distance to the origin.
    """
    model, adjustment = cast(DatumModel, fit.model), fit.snooping.solution.adjustment
    cofactor_root = np.linalg.norm(adjustment.cofactor_root[3:], axis=1).max()
    leverage = np.linalg.norm(model.centre) / model.radius
    return float(np.sqrt(adjustment.variance_factor()) * cofactor_root * leverage)


def _leave_one_out_errors(fit: Fit, model: DatumModel) -> list[float]:
    """The model's leave-one-out RMS in plan and in height, in metres. Infinite where it is unknown."""
    weights = fit.snooping.solution.weights
    try:
        left_out = solve(model, weights).leave_one_out()
    except CanevasError:
        return [math.inf, math.inf]
    components = Component.PLAN, Component.HEIGHT
    errors = (root_mean_square(each.size(left_out)[each.of(weights)]) for each in components)
    return [math.inf if math.isnan(error) else error for error in errors]
