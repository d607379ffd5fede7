"""The units of lengths, and the mark that groups their digits."""

from __future__ import annotations

from collections.abc import Iterator

from ...units import US_SURVEY_FOOT, is_foot, is_same_unit
from ..lengths import LengthUnit
from ..penalties import CLEAR, SOME, UNPROMPTED, Proposal
from ..tables.columns import Column
from .parse_request import ParseRequest
from .reading import Reading

_METRE = LengthUnit.METRE.metres()


def propose_plan_units(
    question: ParseRequest, x: Column, y: Column
) -> Iterator[Proposal[tuple[float, float]]]:
    """Of x and y, in metres."""
    if (
        x.length_unit
        and y.length_unit
        and x.length_unit is not y.length_unit
        and not question.options.length_unit
    ):
        own = question.target.unit
        yield Proposal((x.length_unit.metres(beside=own), y.length_unit.metres(beside=own)))
        return
    for unit in _plan_units(question, x.length_unit or y.length_unit):
        yield Proposal((unit.value, unit.value), unit.penalty)


def _plan_units(question: ParseRequest, headed: LengthUnit | None) -> Iterator[Proposal[float]]:
    own = question.target.unit
    titled = question.table.titles.plan_unit
    if told := question.options.length_unit:
        yield Proposal(told.metres())
    elif headed:
        yield from _sizes(headed, titled, own)
    elif titled:
        yield from _sizes(titled, None, own)
        yield Proposal(own, CLEAR + SOME)  # the title may be about something else
    else:
        yield Proposal(own)
        yield Proposal(_METRE if is_foot(own) else US_SURVEY_FOOT, UNPROMPTED)


def _sizes(unit: LengthUnit, titled: LengthUnit | None, beside: float) -> Iterator[Proposal[float]]:
    """Which foot a bare "ft" is, a title may say, or the lengths `beside` it."""
    if unit is LengthUnit.SOME_FOOT and titled in (LengthUnit.US_FOOT, LengthUnit.INTERNATIONAL_FOOT):
        unit = titled
    yield Proposal(unit.metres(beside))
    if unit is LengthUnit.SOME_FOOT and not is_foot(beside):
        yield Proposal(US_SURVEY_FOOT, SOME)


def propose_height_units(question: ParseRequest, plan: Reading, column: Column) -> Iterator[Proposal[float]]:
    target = question.target
    options = question.options
    titled = question.table.titles.height_unit
    plan_unit = _METRE if target.is_geographic else plan.x.unit
    beside = plan_unit if is_foot(plan_unit) else target.height_unit or _METRE
    plan_heading = question.columns[plan.x.column].length_unit
    has_own_unit = column.length_unit not in (None, plan_heading) and not target.is_geographic
    if options.height_unit:
        yield Proposal(options.height_unit.metres())
    elif options.length_unit and not has_own_unit:
        yield Proposal(options.length_unit.metres())
    elif column.length_unit:
        yield from _sizes(column.length_unit, titled, beside)
    elif target.is_geocentric:
        yield Proposal(plan_unit)
    elif titled and _is_belied(question, titled, plan_unit):
        yield from _bare_height_units(question, plan_unit)
        yield Proposal(titled.metres(beside), SOME)
    elif titled:
        yield from _sizes(titled, None, beside)
    else:
        yield from _bare_height_units(question, plan_unit)


def _is_belied(question: ParseRequest, titled: LengthUnit, plan_unit: float) -> bool:
    """Whether the title gives the same unit for x and y, which are in another."""
    is_of_plan_too = titled is question.table.titles.plan_unit and not question.target.is_geographic
    return is_of_plan_too and not is_same_unit(titled.metres(beside=plan_unit), plan_unit)


def _bare_height_units(question: ParseRequest, plan_unit: float) -> Iterator[Proposal[float]]:
    target = question.target
    is_in_crs_unit = target.is_geographic or is_same_unit(plan_unit, target.unit)
    if target.height_unit and is_in_crs_unit:
        yield Proposal(target.height_unit)
    elif is_foot(plan_unit):
        yield Proposal(plan_unit)
        yield Proposal(_METRE, SOME)
    else:
        yield Proposal(_METRE)
        if plan_unit < _METRE / 10:  # a drawing in millimetres
            yield Proposal(plan_unit, SOME)


def propose_thousands(question: ParseRequest, x: Column, y: Column) -> list[Proposal[str | None]]:
    """None leaves it to each column. Where no number shows whether 512,345 has decimals, the area may."""
    if question.options.thousands is not None or question.target.is_geographic:
        return [Proposal(question.options.thousands)]
    samples = [column.marks for column in question.columns if column.is_numeric]
    unproven = [column.marks for column in (x, y) if column.marks.proven_thousands(samples) is None]
    sheet = question.table.sheet
    if not unproven or sheet.typed_numbers:
        return [Proposal(None)]
    mark = (unproven[0].doubtful or "")[-4]
    if unproven[0].thousands(samples, sheet.decimal_commas_are_usual) is None:
        return [Proposal(""), Proposal(mark)]
    return [Proposal(None), Proposal(mark, CLEAR)]
