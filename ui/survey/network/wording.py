"""Observations, traverses, small angles and lengths, as messages and reports write them."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ....core.angles import AngleUnit
from ....core.messages import length, tr
from ....core.survey.network.observations import Kind
from ....core.survey.network.results import NetworkAdjustment

_LONGEST_ROUTE = 7  # points that a traverse's name lists


def kind_names() -> dict[Kind, str]:
    """The translated name of each kind of observation."""
    return {
        Kind.DIRECTION: tr("direction"),
        Kind.ANGLE: tr("angle"),
        Kind.BEARING: tr("bearing"),
        Kind.DISTANCE: tr("distance"),
        Kind.LEVEL: tr("levelling"),
        Kind.TRIGONOMETRIC: tr("trigonometric height"),
    }


def part_name(in_plan: bool) -> str:
    """The name of the adjustment in plan, or of that in height."""
    return tr("In plan") if in_plan else tr("In height")


def sight_name(result: NetworkAdjustment, observation: int) -> str:
    """Its points, as "A → B" or, for an angle at A from C, as "C – A – B"."""
    all_, ids = result.observations, result.points.ids
    station, target, backsight = (ends[observation] for ends in (all_.station, all_.target, all_.backsight))
    if backsight < 0:
        return f"{ids[station]} → {ids[target]}"
    return f"{ids[backsight]} – {ids[station]} – {ids[target]}"


def observation_name(result: NetworkAdjustment, observation: int) -> str:
    """Its kind, its points and its row, such as "distance A → B (row 7 of the table)"."""
    return tr(
        "{kind} {sight} (row {row} of the table)",
        kind=kind_names()[Kind(result.observations.kind[observation])],
        sight=sight_name(result, observation),
        row=result.observations.row[observation] + 1,
    )


def route_name(ids: Sequence[str], points: Sequence[int]) -> str:
    """The points of a traverse in order. A long one is shortened in the middle."""
    names = [ids[point] for point in points]
    return " – ".join(names if len(names) <= _LONGEST_ROUTE else [*names[:3], "…", *names[-3:]])


def small_angle(radians: float, unit: AngleUnit) -> str:
    """An angle as text in arc-seconds or dmgr or, beyond a tenth of the unit, in degrees or grads."""
    angle = float(unit.from_degrees(math.degrees(radians)))
    if abs(angle) >= 0.1:
        return f"{angle:.4f}{unit.symbol}"
    return f"{round(angle * unit.subdivisions, 1) + 0.0:.1f}{unit.small_symbol}"


def signed_length(metres: float) -> str:
    """A length as text, with its sign."""
    return ("-" if metres < 0 else "+") + length(abs(metres))
