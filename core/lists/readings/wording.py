"""A reading in words: how the file was understood, what else it could mean, and the parameter that says."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import CanevasError
from ...messages import tr
from ...units import is_same_unit
from ..angles import Notation
from ..lengths import LengthUnit
from ..request import ANGLE_UNITS, LENGTH_UNITS, NO_COLUMN, THOUSANDS, Target
from .reading import Axis, Reading
from .scoring import ScoredLayout, Verdict

_MOST_RIVALS = 3  # that are named


class _Trait(NamedTuple):
    """One respect in which readings may differ."""

    words: str
    setting: str = ""  # that picks it


def account_of(reading: Reading, target: Target) -> list[str]:
    table = reading.table
    notes = list(table.sheet.notes)
    if not table.header_rows:
        notes.append(tr("No header. The points start on line {line}.", line=table.typical[0].line))
    elif table.header_rows[0].line:  # a format may supply its own
        notes.append(tr("Header on line {line}.", line=table.header_rows[0].line))
    roles = [f"{role} = {_labels(reading, axis)}" for role, axis in zip("xyz", reading.axes)]
    if reading.id is not None:
        roles.insert(0, f"id = {table.columns[reading.id].label}")
    notes.append(tr("Columns: {roles}.", roles=", ".join(roles)))
    if target.is_geographic:
        notations = dict.fromkeys(_notation_name(axis.notation) for axis in (reading.x, reading.y))
        notes.append(tr("Bare angles are read as {unit}.", unit=", ".join(notations)))
    for role, axis in zip("xyz", reading.axes):
        is_height = role == "z" and not target.is_geocentric
        wanted = 1.0 if is_height else target.unit
        if (is_height or not target.is_geographic) and not is_same_unit(axis.unit, wanted):
            notes.append(
                tr(
                    "Column {column} is converted from {unit} to {wanted}.",
                    column=_labels(reading, axis),
                    unit=_unit_name(axis.unit),
                    wanted=_unit_name(wanted),
                )
            )
    return notes


def position(coordinates: list[float], target: Target) -> str:
    decimals = (9, 9, 4) if target.is_geographic else (4, 4, 4)
    known = [(value, count) for value, count in zip(coordinates, decimals) if not math.isnan(value)]
    return "(" + ", ".join(f"{value:.{count}f}".rstrip("0").rstrip(".") for value, count in known) + ")"


def refusal(verdict: Verdict) -> CanevasError:
    rival = verdict.equals[0]
    own, other = _differences(verdict.best, rival)
    question = tr(
        "Nothing tells whether to read the list with {one}, which puts its first point at {here}, or with "
        "{other}, at {there}.",
        one=_words(own),
        here=_first_point(verdict.best),
        other=_words(other),
        there=_first_point(rival),
    )
    if not _settings(other):
        return CanevasError(f"{question} {_spacing_advice()}")
    sentences = [
        question,
        tr("Set {one} for the former, or {other}.", one=_settings(own), other=_settings(other)),
    ]
    if "X_COLUMN" not in _settings(other):
        sentences.append(tr("`X_COLUMN` and `Y_COLUMN` name the columns."))
    return CanevasError(" ".join(sentences))


def warnings_of(verdict: Verdict) -> list[str]:
    """One for each respect in which the list could be read otherwise."""
    found = []
    named: list[list[_Trait]] = []
    for rival in verdict.rivals:
        own, other = _differences(verdict.best, rival)
        if not any(set(earlier) <= set(other) for earlier in named):
            named.append(other)
            found.append(_warning(rival, own, other))
    return [*verdict.best.warnings, *found[:_MOST_RIVALS]]


def _warning(rival: ScoredLayout, own: list[_Trait], other: list[_Trait]) -> str:
    message = tr(
        "The list is read with {one}. It could also be read with {other}, which puts its first point at "
        "{there}.",
        one=_words(own),
        other=_words(other),
        there=_first_point(rival),
    )
    if not _settings(other):
        return f"{message} {_spacing_advice()}"
    remedy = tr("If that is right, set {setting}.", setting=_settings(other))
    confirmation = (
        tr("{setting} confirms the present reading.", setting=_settings(own)) if _settings(own) else ""
    )
    return f"{message} {remedy} {confirmation}".strip()


def _spacing_advice() -> str:
    return tr("To settle it, add a header line, or put two spaces between the columns.")


def _differences(one: ScoredLayout, other: ScoredLayout) -> tuple[list[_Trait], list[_Trait]]:
    """The traits of each that the other lacks."""
    if one.reading.table is not other.reading.table:
        return [_split_trait(one.reading)], [_split_trait(other.reading)]
    target = one.question.target
    have_same_columns = _plan_columns(one.reading) == _plan_columns(other.reading)
    traits = [_traits(reading, target, have_same_columns) for reading in (one.reading, other.reading)]
    differing = [(own, rival) for own, rival in zip(*traits) if own != rival]
    return [own for own, _ in differing], [rival for _, rival in differing]


def _plan_columns(reading: Reading) -> set[int]:
    return {*reading.x.columns, *reading.y.columns}


def _traits(reading: Reading, target: Target, have_same_columns: bool) -> Iterator[_Trait]:
    """In order of consequence. The unit of the heights is a trait only of readings that have some."""
    yield _order_trait(reading, target) if have_same_columns else _columns_trait(reading)
    if target.is_geographic:
        notation = reading.y.notation
        setting = f"`ANGLE_UNIT` = {ANGLE_UNITS.index(notation)}" if notation in ANGLE_UNITS else ""
        yield _Trait(tr("angles in {unit}", unit=_notation_name(notation)), setting)
    else:
        words = tr("lengths in {unit}", unit=_unit_name(reading.x.unit))
        yield _Trait(words, _unit_setting("`LENGTH_UNIT`", reading.x.unit))
        mark = reading.thousands or ""
        words = tr("“{mark}” between thousands", mark=mark) if mark else tr("no mark between thousands")
        yield _Trait(words, f"`THOUSANDS` = {THOUSANDS.index(mark)}")
    if reading.z is None:
        yield _Trait(tr("no height"), f"`Z_COLUMN` = {NO_COLUMN}")
        return
    words = tr("the height in column {column}", column=_labels(reading, reading.z))
    yield _Trait(words, f"`Z_COLUMN` = {reading.z.column + 1}")
    words = tr("heights in {unit}", unit=_unit_name(reading.z.unit))
    yield _Trait(words, _unit_setting("`HEIGHT_UNIT`", reading.z.unit))


def _order_trait(reading: Reading, target: Target) -> _Trait:
    is_easting_first = (reading.x.column < reading.y.column) != target.holds_northing_first
    if is_easting_first:
        words = tr("the longitude first") if target.is_geographic else tr("the easting first")
        return _Trait(words, "`AXIS_ORDER` = 1")
    words = tr("the latitude first") if target.is_geographic else tr("the northing first")
    return _Trait(words, "`AXIS_ORDER` = 2")


def _columns_trait(reading: Reading) -> _Trait:
    words = tr("x in column {x} and y in {y}", x=_labels(reading, reading.x), y=_labels(reading, reading.y))
    return _Trait(words, f"`X_COLUMN` = {reading.x.column + 1}, `Y_COLUMN` = {reading.y.column + 1}")


def _split_trait(reading: Reading) -> _Trait:
    return _Trait(tr("the cells “{cells}”", cells=" | ".join(reading.table.typical[0].cells)))


def _words(traits: list[_Trait]) -> str:
    return ", ".join(trait.words for trait in traits)


def _settings(traits: list[_Trait]) -> str:
    return ", ".join(trait.setting for trait in traits if trait.setting)


def _first_point(weighed: ScoredLayout) -> str:
    return position(weighed.points[:, 0].tolist(), weighed.question.target)


def _labels(reading: Reading, axis: Axis) -> str:
    return " + ".join(reading.table.columns[index].label for index in axis.columns)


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
