"""Chooses how many parameters of a datum transformation a small site needs."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...arrays import Array, root_mean_square
from ...errors import CanevasError
from ...progress import Progress, silent
from ..fit import Fit
from ..kinds import DatumKind
from ..solution import solve
from .models import DatumModel

# A model predicts as well as the best if its expected error is within this ratio, plus this margin in metres.
ERROR_RATIO, NEGLIGIBLE_ERROR = 1.1, 0.0005
_DETERMINED = 5.0  # metres: the largest standard deviation of a translation that is worth quoting
_SIMPLEST_FIRST = (
    DatumKind.SHIFTS,
    DatumKind.SHIFTS_AND_SCALE,
    DatumKind.SHIFTS_AND_ROTATIONS,
    DatumKind.BURSA_WOLF,
)


def simpler_kind(fit: Fit, progress: Progress = silent) -> DatumKind | None:
    """The simplest model that predicts as well as any, in plan and in height, given a Bursa-Wolf fit.

    None if the seven parameters should stay: the area is large, the points determine them, or no simpler
    model predicts as well. Predictions are judged by the leave-one-out RMS. Outliers are not counted.
    """
    model = cast(DatumModel, fit.model)
    if not model.is_small_area or _translation_deviation(fit) <= _DETERMINED:
        return None
    errors = {}
    for done, kind in enumerate(_SIMPLEST_FIRST):
        progress(done / len(_SIMPLEST_FIRST))
        errors[kind] = _leave_one_out_errors(fit, DatumModel(kind, model.points, model.convention))
    limits = ERROR_RATIO * np.min(list(errors.values()), axis=0) + NEGLIGIBLE_ERROR
    adequate = (kind for kind in _SIMPLEST_FIRST[:-1] if (errors[kind] <= limits).all())
    return next(adequate, None) if np.isfinite(limits[0]) else None


def _translation_deviation(fit: Fit) -> float:
    """About the largest standard deviation of a translation, in metres, in the fit of the inliers.

    The error of a rotation or of the scale about the points' centre acts on the distance to the origin.
    """
    model, adjustment = cast(DatumModel, fit.model), fit.snooping.solution.adjustment
    cofactor_root = np.linalg.norm(adjustment.cofactor_root[3:], axis=1).max()
    leverage = np.linalg.norm(model.centre) / model.radius
    return float(np.sqrt(adjustment.variance_factor()) * cofactor_root * leverage)


def _leave_one_out_errors(fit: Fit, model: DatumModel) -> Array:
    """The model's leave-one-out RMS in each observed component, in metres. Infinite where it is unknown."""
    weights = fit.snooping.solution.weights
    try:
        left_out = solve(model, weights).leave_one_out()
    except CanevasError:
        return np.full(len(fit.observed_components), np.inf)
    errors = [root_mean_square(each.size(left_out)[each.of(weights)]) for each in fit.observed_components]
    return np.nan_to_num(errors, nan=np.inf, posinf=np.inf)
