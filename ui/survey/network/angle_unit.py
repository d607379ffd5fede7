"""Detecting a table whose angles are in grads where degrees were chosen, or the reverse."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ....core.angles import AngleUnit
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress
from ....core.survey.network.adjust import adjust_network
from ....core.survey.network.inputs import Options, Sights
from ....core.survey.network.results import NetworkAdjustment
from ...listener import Listener
from .columns import ANGLES
from .survey import Survey

_LEVEL_SIGHT = math.radians(3)  # a sight this close to the horizon is an ordinary one
# A wrong unit is an error of 10 % in every angle, which makes σ0 thousands of times too large.
GROSS_SIGMA0, _IMPROVEMENT = 100, 30


def check_ranges(survey: Survey, listener: Listener) -> None:
    """Refuse angles that only grads can be, and warn of zenith angles that are level in the other unit."""
    other = _in_other_unit(survey)
    largest = float(np.nan_to_num(np.abs([getattr(survey.sights, name) for name in ANGLES])).max())
    if survey.unit is AngleUnit.DEGREES and 361 < math.degrees(largest) <= 400:
        evidence = tr("An angle of {value} is more than a full circle.", value=f"{math.degrees(largest):.4f}")
        raise CanevasError(f"{evidence} {_remedy(survey)}")
    zenith = other.zenith[np.isfinite(other.zenith)]
    if zenith.size and np.median(np.abs(np.cos(zenith))) < math.sin(_LEVEL_SIGHT):
        evidence = tr("Most sights are steep as they are read, and would be level in the other unit.")
        listener.warn(f"{evidence} {_remedy(survey)}")


def refuse_if_other_unit_fits(
    survey: Survey, options: Options, result: NetworkAdjustment | None, progress: Progress
) -> None:
    """Raise if the adjustment has failed (None) or fits very badly, and fits well in the other unit."""
    sigma0 = math.inf if result is None else _largest_sigma0(result)
    if not sigma0 > GROSS_SIGMA0 or np.isnan([getattr(survey.sights, name) for name in ANGLES]).all():
        return
    other = math.nan
    with suppress(CanevasError):
        keeping_all = replace(options, reject_outliers=False)
        other = _largest_sigma0(adjust_network(survey.points, _in_other_unit(survey), keeping_all, progress))
    if other < min(GROSS_SIGMA0, sigma0 / _IMPROVEMENT):
        evidence = tr("The observations agree with each other only in the other unit of angle.")
        raise CanevasError(f"{evidence} {_remedy(survey)}")


def _in_other_unit(survey: Survey) -> Sights:
    factor = 360 / 400 if survey.unit is AngleUnit.DEGREES else 400 / 360
    return replace(survey.sights, **{name: getattr(survey.sights, name) * factor for name in ANGLES})


def _largest_sigma0(result: NetworkAdjustment) -> float:
    """The larger σ0 of plan and height. NaN without redundancy."""
    return float(np.fmax.reduce([math.nan, *(each.sigma0 for each in (result.plan, result.height) if each)]))


def _remedy(survey: Survey) -> str:
    if survey.states_unit:
        return tr(
            "The table's field angle_unit seems to be wrong: correct it, or import the field book again."
        )
    if survey.unit is AngleUnit.DEGREES:
        return tr("The angles seem to be in grads: choose `angle_unit` = 1.")
    return tr("The angles seem to be in degrees: choose `angle_unit` = 0.")
