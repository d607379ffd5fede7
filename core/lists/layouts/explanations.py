"""Messages about a layout: how the file was read, how else it could be, and which parameter decides."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple, Union

import numpy as np

from ...errors import CanevasError
from ...messages import tr
from ...units import is_same_unit
from ..lengths import LengthUnit
from ..options import (
    ANGLE_UNITS,
    AXIS_ORDERS,
    LENGTH_UNITS,
    NO_COLUMN,
    SEPARATORS,
    THOUSANDS,
    AxisOrder,
    CrsInfo,
    Parameters,
)
from .layout import Axis, Layout
from .scoring import Ranking, ScoredLayout

_MOST_ALTERNATIVES = 3  # that get a warning
_Settings = tuple[tuple[str, Union[int, str]], ...]


class _Aspect(NamedTuple):
    """One respect in which layouts may differ, such as the axis order, described for the user."""

    description: str
    settings: _Settings = ()  # the parameters and values that select it


class Reading(NamedTuple):
    """One way to read a list, described by what tells it from another."""

    description: str  # such as "the northing first"
    parameters: Parameters  # that select it; empty if none can
    first_point: str


class Rival(NamedTuple):
    """Another likely reading of a list, beside the `present` one."""

    reading: Reading
    present: Reading
    is_tie: bool  # then the list is refused until one of the two is chosen


def describe_layout(layout: Layout, crs: CrsInfo) -> list[str]:
    """The notes for the log: the format, the header, the columns, and any conversion of units."""
    table = layout.table
    notes = list(table.sheet.notes)
    if not table.header_rows:
        notes.append(tr("No header. The points start on line {line}.", line=table.typical[0].line))
    elif table.header_rows[0].line:  # a format may supply its own
        notes.append(tr("Header on line {line}.", line=table.header_rows[0].line))
    roles = [f"{role} = {_labels(layout, axis)}" for role, axis in zip("xyz", layout.axes)]
    if layout.id is not None:
        roles.insert(0, f"id = {table.columns[layout.id].label}")
    notes.append(tr("Columns: {roles}.", roles=", ".join(roles)))
    if crs.is_geographic:
        notations = dict.fromkeys(axis.notation.label for axis in (layout.x, layout.y))
        notes.append(tr("Angles written as plain numbers are read as {unit}.", unit=", ".join(notations)))
    for role, axis in zip("xyz", layout.axes):
        is_height = role == "z" and not crs.is_geocentric
        wanted = 1.0 if is_height else crs.unit
        if (is_height or not crs.is_geographic) and not is_same_unit(axis.unit, wanted):
            notes.append(
                tr(
                    "Column {column} is converted from {unit} to {wanted}.",
                    column=_labels(layout, axis),
                    unit=_unit_name(axis.unit),
                    wanted=_unit_name(wanted),
                )
            )
    return notes


def format_position(coordinates: list[float], crs: CrsInfo) -> str:
    """A point's coordinates as "(x, y, z)", without trailing zeros or a missing z."""
    decimals = (9, 9, 4) if crs.is_geographic else (4, 4, 4)
    known = [(value, count) for value, count in zip(coordinates, decimals) if not math.isnan(value)]
    return "(" + ", ".join(f"{value:.{count}f}".rstrip("0").rstrip(".") for value, count in known) + ")"


def find_rivals(ranking: Ranking) -> list[Rival]:
    """One rival for each respect in which the list could be read otherwise, ties first."""
    found = []
    reported: list[list[_Aspect]] = []
    ties = ranking.ties
    for alternative in dict.fromkeys([*ties, *ranking.alternatives]):
        own, other = _differences(ranking.best, alternative)
        if other and not any(set(earlier) <= set(other) for earlier in reported):
            reported.append(other)
            found.append(
                Rival(_reading(alternative, other), _reading(ranking.best, own), alternative in ties)
            )
    return found[:_MOST_ALTERNATIVES]


def _reading(scored: ScoredLayout, aspects: list[_Aspect]) -> Reading:
    first = np.isfinite(scored.points[:2]).all(axis=0).argmax()
    return Reading(
        ", ".join(aspect.description for aspect in aspects),
        dict(setting for aspect in aspects for setting in aspect.settings),
        format_position(scored.points[:, first].tolist(), scored.request.crs),
    )


def ambiguity_error(rival: Rival) -> CanevasError:
    """The error for two equally likely readings, with the settings that choose between them."""
    own, other = rival.present, rival.reading
    message = tr(
        "The list is ambiguous. It can be read with {one}, which puts its first point at {here}, or with "
        "{other}, at {there}.",
        one=own.description,
        here=own.first_point,
        other=other.description,
        there=other.first_point,
    )
    if not other.parameters:
        return CanevasError(message)
    remedy = tr("Set {one} for the first reading, or {other}.", one=_settings(own), other=_settings(other))
    if "X_COLUMN" not in other.parameters:
        remedy += " " + tr("`X_COLUMN` and `Y_COLUMN` name the columns.")
    return CanevasError(f"{message} {remedy}")


def rival_warning(rival: Rival) -> str:
    """The warning that names a rival reading, and the settings that select it."""
    own, other = rival.present, rival.reading
    message = tr(
        "The list is read with {one}. It could also be read with {other}, which puts its first point at "
        "{there}.",
        one=own.description,
        other=other.description,
        there=other.first_point,
    )
    if other.parameters:
        message += " " + tr("If that is right, set {setting}.", setting=_settings(other))
    if own.parameters:
        message += " " + tr("{setting} confirms the present reading.", setting=_settings(own))
    return message


def _differences(one: ScoredLayout, other: ScoredLayout) -> tuple[list[_Aspect], list[_Aspect]]:
    """The aspects in which two layouts differ: those of `one`, and those of `other`."""
    if one.layout.table is not other.layout.table:
        return [_splitting_aspect(one.layout)], [_splitting_aspect(other.layout)]
    crs = one.request.crs
    columns = [{*layout.x.columns, *layout.y.columns} for layout in (one.layout, other.layout)]
    aspects = [_aspects(layout, crs, columns[0] == columns[1]) for layout in (one.layout, other.layout)]
    differing = [(own, alternative) for own, alternative in zip(*aspects) if own != alternative]
    return [own for own, _ in differing], [alternative for _, alternative in differing]


def _aspects(layout: Layout, crs: CrsInfo, have_same_columns: bool) -> Iterator[_Aspect]:
    """Yield a layout's aspects, the most important first. Without heights, their unit is left out."""
    yield _order_aspect(layout, crs) if have_same_columns else _columns_aspect(layout)
    if crs.is_geographic:
        notation = layout.y.notation
        setting = (("ANGLE_UNIT", ANGLE_UNITS.index(notation)),) if notation in ANGLE_UNITS else ()
        yield _Aspect(tr("angles in {unit}", unit=notation.label), setting)
    else:
        description = tr("lengths in {unit}", unit=_unit_name(layout.x.unit))
        yield _Aspect(description, _unit_setting("LENGTH_UNIT", layout.x.unit))
        mark = layout.thousands or ""
        description = (
            tr("“{mark}” as the thousands separator", mark=mark) if mark else tr("no thousands separator")
        )
        yield _Aspect(description, (("THOUSANDS", THOUSANDS.index(mark)),))
    if layout.z is None:
        yield _Aspect(tr("no height"), (("Z_COLUMN", NO_COLUMN),))
        return
    description = tr("the height in column {column}", column=_labels(layout, layout.z))
    yield _Aspect(description, (("Z_COLUMN", str(layout.z.column + 1)),))
    description = tr("heights in {unit}", unit=_unit_name(layout.z.unit))
    yield _Aspect(description, _unit_setting("HEIGHT_UNIT", layout.z.unit))


def _order_aspect(layout: Layout, crs: CrsInfo) -> _Aspect:
    order = crs.axis_order(layout.x.column, layout.y.column)
    if order is AxisOrder.EASTING_FIRST:
        description = tr("the longitude first") if crs.is_geographic else tr("the easting first")
    else:
        description = tr("the latitude first") if crs.is_geographic else tr("the northing first")
    return _Aspect(description, (("AXIS_ORDER", AXIS_ORDERS.index(order)),))


def _columns_aspect(layout: Layout) -> _Aspect:
    description = tr("x in column {x} and y in {y}", x=_labels(layout, layout.x), y=_labels(layout, layout.y))
    return _Aspect(description, (("X_COLUMN", _numbers(layout.x)), ("Y_COLUMN", _numbers(layout.y))))


def _numbers(axis: Axis) -> str:
    return "+".join(str(index + 1) for index in axis.columns)


def _splitting_aspect(layout: Layout) -> _Aspect:
    description = tr("the cells “{cells}”", cells=" | ".join(layout.table.typical[0].cells))
    return _Aspect(description, (("SEPARATOR", SEPARATORS.index(layout.table.sheet.split_by)),))


def _settings(reading: Reading) -> str:
    return ", ".join(f"`{name}` = {value}" for name, value in reading.parameters.items())


def _labels(layout: Layout, axis: Axis) -> str:
    return " + ".join(layout.table.columns[index].label for index in axis.columns)


def _unit_name(metres: float) -> str:
    names = {
        LengthUnit.METRE: tr("metres"),
        LengthUnit.INTERNATIONAL_FOOT: tr("international feet"),
        LengthUnit.US_FOOT: tr("US feet"),
    }
    known = (name for unit, name in names.items() if is_same_unit(unit.metres(), metres))
    return next(known, tr("units of {metres:g} m", metres=metres))


def _unit_setting(parameter: str, metres: float) -> _Settings:
    for value, unit in enumerate(LENGTH_UNITS):
        if unit and is_same_unit(unit.metres(), metres):
            return ((parameter, value),)
    return ()
