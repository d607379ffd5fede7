"""Messages about a layout: how the file was read, how else it could be, and which parameter decides."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import CanevasError
from ...messages import tr
from ...units import is_same_unit
from ..angles import Notation
from ..lengths import LengthUnit
from ..options import ANGLE_UNITS, AXIS_ORDERS, LENGTH_UNITS, NO_COLUMN, THOUSANDS, AxisOrder, CrsInfo
from .layout import Axis, Layout
from .scoring import Ranking, ScoredLayout

_MOST_ALTERNATIVES = 3  # that get a warning


class _Aspect(NamedTuple):
    """One respect in which layouts may differ, such as the axis order, described for the user."""

    description: str
    setting: str = ""  # the parameter and value that select it, such as "`AXIS_ORDER` = 1"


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
        notations = dict.fromkeys(_notation_name(axis.notation) for axis in (layout.x, layout.y))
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


def ambiguity_error(ranking: Ranking) -> CanevasError:
    """The error for two equally likely layouts, with the settings that choose between them."""
    alternative = ranking.ties[0]
    own, other = _differences(ranking.best, alternative)
    message = tr(
        "The list is ambiguous. It can be read with {one}, which puts its first point at {here}, or with "
        "{other}, at {there}.",
        one=_descriptions(own),
        here=_first_point(ranking.best),
        other=_descriptions(other),
        there=_first_point(alternative),
    )
    if not _settings(other):
        return CanevasError(f"{message} {_spacing_advice()}")
    remedy = tr("Set {one} for the first reading, or {other}.", one=_settings(own), other=_settings(other))
    if "X_COLUMN" not in _settings(other):
        remedy += " " + tr("`X_COLUMN` and `Y_COLUMN` name the columns.")
    return CanevasError(f"{message} {remedy}")


def layout_warnings(ranking: Ranking) -> list[str]:
    """The best layout's own warnings, and one for each respect in which the list could be read otherwise."""
    found = []
    reported: list[list[_Aspect]] = []
    for alternative in ranking.alternatives:
        own, other = _differences(ranking.best, alternative)
        if not any(set(earlier) <= set(other) for earlier in reported):
            reported.append(other)
            found.append(_alternative_warning(alternative, own, other))
    return [*ranking.best.warnings, *found[:_MOST_ALTERNATIVES]]


def _alternative_warning(alternative: ScoredLayout, own: list[_Aspect], other: list[_Aspect]) -> str:
    message = tr(
        "The list is read with {one}. It could also be read with {other}, which puts its first point at "
        "{there}.",
        one=_descriptions(own),
        other=_descriptions(other),
        there=_first_point(alternative),
    )
    if not _settings(other):
        return f"{message} {_spacing_advice()}"
    remedy = tr("If that is right, set {setting}.", setting=_settings(other))
    if _settings(own):
        remedy += " " + tr("{setting} confirms the present reading.", setting=_settings(own))
    return f"{message} {remedy}"


def _spacing_advice() -> str:
    return tr("To settle it, add a header line, or put two spaces between the columns.")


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
        setting = f"`ANGLE_UNIT` = {ANGLE_UNITS.index(notation)}" if notation in ANGLE_UNITS else ""
        yield _Aspect(tr("angles in {unit}", unit=_notation_name(notation)), setting)
    else:
        description = tr("lengths in {unit}", unit=_unit_name(layout.x.unit))
        yield _Aspect(description, _unit_setting("`LENGTH_UNIT`", layout.x.unit))
        mark = layout.thousands or ""
        description = (
            tr("“{mark}” as the thousands separator", mark=mark) if mark else tr("no thousands separator")
        )
        yield _Aspect(description, f"`THOUSANDS` = {THOUSANDS.index(mark)}")
    if layout.z is None:
        yield _Aspect(tr("no height"), f"`Z_COLUMN` = {NO_COLUMN}")
        return
    description = tr("the height in column {column}", column=_labels(layout, layout.z))
    yield _Aspect(description, f"`Z_COLUMN` = {layout.z.column + 1}")
    description = tr("heights in {unit}", unit=_unit_name(layout.z.unit))
    yield _Aspect(description, _unit_setting("`HEIGHT_UNIT`", layout.z.unit))


def _order_aspect(layout: Layout, crs: CrsInfo) -> _Aspect:
    order = crs.axis_order(layout.x.column, layout.y.column)
    if order is AxisOrder.EASTING_FIRST:
        description = tr("the longitude first") if crs.is_geographic else tr("the easting first")
    else:
        description = tr("the latitude first") if crs.is_geographic else tr("the northing first")
    return _Aspect(description, f"`AXIS_ORDER` = {AXIS_ORDERS.index(order)}")


def _columns_aspect(layout: Layout) -> _Aspect:
    description = tr("x in column {x} and y in {y}", x=_labels(layout, layout.x), y=_labels(layout, layout.y))
    return _Aspect(description, f"`X_COLUMN` = {layout.x.column + 1}, `Y_COLUMN` = {layout.y.column + 1}")


def _splitting_aspect(layout: Layout) -> _Aspect:
    return _Aspect(tr("the cells “{cells}”", cells=" | ".join(layout.table.typical[0].cells)))


def _descriptions(aspects: list[_Aspect]) -> str:
    return ", ".join(aspect.description for aspect in aspects)


def _settings(aspects: list[_Aspect]) -> str:
    return ", ".join(aspect.setting for aspect in aspects if aspect.setting)


def _first_point(scored: ScoredLayout) -> str:
    return format_position(scored.points[:, 0].tolist(), scored.request.crs)


def _labels(layout: Layout, axis: Axis) -> str:
    return " + ".join(layout.table.columns[index].label for index in axis.columns)


def _notation_name(notation: Notation) -> str:
    names = {Notation.DEGREES: tr("degrees"), Notation.GRADS: tr("grads"), Notation.RADIANS: tr("radians")}
    return names.get(notation, notation.value)


def _unit_name(metres: float) -> str:
    names = {
        LengthUnit.METRE: tr("metres"),
        LengthUnit.INTERNATIONAL_FOOT: tr("international feet"),
        LengthUnit.US_FOOT: tr("US feet"),
    }
    known = (name for unit, name in names.items() if is_same_unit(unit.metres(), metres))
    return next(known, tr("units of {metres:g} m", metres=metres))


def _unit_setting(parameter: str, metres: float) -> str:
    for value, unit in enumerate(LENGTH_UNITS):
        if unit and is_same_unit(unit.metres(), metres):
            return f"{parameter} = {value}"
    return ""
