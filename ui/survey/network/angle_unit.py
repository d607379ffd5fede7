"""Detecting a table whose angles are in grads where degrees were chosen, or the reverse."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ....core.angles import AngleUnit
from ....core.errors import CanevasError
from ....core.field_books.angle_units import may_be_packed
from ....core.messages import tr
from ...listener import Listener
from .columns import ANGLES
from .survey import Survey

_LEVEL_SIGHT = math.radians(3)  # a sight this close to the horizon is an ordinary one


def check_ranges(survey: Survey, listener: Listener) -> None:
    """Refuse angles that only grads can be, and warn of zenith angles that are level in the other unit."""
    other = in_other_unit(survey).sights
    largest = float(np.nan_to_num(np.abs([getattr(survey.sights, name) for name in ANGLES])).max())
    if survey.unit is AngleUnit.DEGREES and 361 < math.degrees(largest) <= 400:
        evidence = tr("An angle of {value} is more than a full circle.", value=f"{math.degrees(largest):.4f}")
        raise CanevasError(f"{evidence} {_remedy(survey)}")
    zenith = other.zenith[np.isfinite(other.zenith)]
    if zenith.size and np.median(np.abs(np.cos(zenith))) < math.sin(_LEVEL_SIGHT):
        evidence = tr("Most sights are steep as they are read, and would be level in the other unit.")
        listener.warn(f"{evidence} {_remedy(survey)}")


def seems_packed(survey: Survey) -> bool:
    """Whether angles that were read as decimal degrees could all be DD.MMSS."""
    angles = np.degrees([getattr(survey.sights, name) for name in ANGLES]).round(10)
    return survey.unit is AngleUnit.DEGREES and may_be_packed(angles[np.isfinite(angles)])


def in_other_unit(survey: Survey) -> Survey:
    """The survey with its angles read as grads and not degrees, or the reverse."""
    factor = 360 / 400 if survey.unit is AngleUnit.DEGREES else 400 / 360
    angles = {name: getattr(survey.sights, name) * factor for name in ANGLES}
    return replace(survey, sights=replace(survey.sights, **angles))


def other_unit_error(survey: Survey) -> CanevasError:
    """The error for a survey that fits only in the other unit."""
    evidence = tr("The observations agree with each other only in the other unit of angle.")
    return CanevasError(f"{evidence} {_remedy(survey)}")


def _remedy(survey: Survey) -> str:
    if survey.states_unit:
        return tr(
            "The table's field angle_unit seems to be wrong: correct it, or import the field book again."
        )
    if survey.unit is AngleUnit.DEGREES:
        return tr("The angles seem to be in grads: choose `angle_unit` = 1.")
    return tr("The angles seem to be in degrees: choose `angle_unit` = 0.")
