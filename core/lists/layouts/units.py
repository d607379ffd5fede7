"""Candidates for how the numbers are written: notation of angles, units of length, and thousands mark.

A unit of length is given by its size in metres.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...arrays import Array
from ...messages import tr
from ...units import US_SURVEY_FOOT, is_foot, is_same_unit
from ..angles import PACKED, Notation, hemispheres_of
from ..headings import GEOGRAPHIC
from ..lengths import LengthUnit
from ..penalties import LARGE, MEDIUM, PROHIBITIVE, SMALL, Candidate
from ..tables.table import Column
from .layout import Axis, Layout
from .parse_request import ParseRequest

# Decimal degrees are valid as DD.MMSS by chance: each pair of digits is below 60 with a probability of 0.6.
_SUSPICIOUS = 7  # valid pairs that justify a warning; chance gives them in 1 list of 36 (0.6⁷)
_CONVINCING = 10  # distinct minutes, and as many seconds, that decide for DD.MMSS: 1 list in 27,000 (0.6²⁰)
_TYPO = 3  # the valid pairs that one invalid number cancels; 5 valid numbers in 6 are as rare as 7 pairs
_METRE = 1.0


def propose_notations(request: ParseRequest, x: Axis, y: Axis) -> Iterator[Candidate[tuple[Notation, ...]]]:
    """Yield the candidate notations of x and y, as pairs."""
    if chosen := request.options.notation:
        yield Candidate((chosen, chosen))
        return
    bare = [request.columns[axis.column] for axis in (x, y) if not axis.parts]
    bare = [column for column in bare if column.bare_angles.size]
    x_headed, y_headed = (request.columns[axis.column].heading.notations for axis in (x, y))
    if not bare:
        yield Candidate((Notation.DEGREES, Notation.DEGREES))
    elif len(bare) == 2 and x_headed and y_headed and x_headed != y_headed:
        yield Candidate((x_headed[0], y_headed[0]))
    else:
        stated = next(filter(None, [*(column.heading.notations for column in bare), x_headed, y_headed]), ())
        for found in _common_notations(request, bare, stated, _are_surely_angles(request, x, bare)):
            yield Candidate((found.value, found.value), found.penalty, found.warning)


def _are_surely_angles(request: ParseRequest, x: Axis, bare: Sequence[Column]) -> bool:
    """Whether a heading or a hemisphere shows the columns to be angles. Digits alone could be a grid's."""
    is_headed = request.columns[x.column].heading.denotes(*GEOGRAPHIC)
    return is_headed or x.hemisphere_column is not None or any(column.hemispheres for column in bare)


def _common_notations(
    request: ParseRequest, bare: Sequence[Column], headed: tuple[Notation, ...], surely_angles: bool
) -> Iterator[Candidate[Notation]]:
    """Yield the candidates for one notation of both columns. `headed` are those that the headings name."""
    numbers = _small_angles(bare)
    crs_notation = Notation.GRADS if np.isclose(request.crs.unit, 0.9) else Notation.DEGREES
    packing = _packed_notation(bare)
    stated = headed or request.table.titles.notations
    if stated == PACKED:
        yield Candidate(packing)
        yield Candidate(Notation.DEGREES, MEDIUM)  # "DMS" may head decimal degrees that were never converted
    elif stated:
        for position, notation in enumerate(stated):
            yield Candidate(notation, MEDIUM * position)
        if crs_notation not in stated:
            yield Candidate(crs_notation, PROHIBITIVE if headed else LARGE + MEDIUM)
        if stated == (Notation.DEGREES,) and _is_convincingly_packed(numbers):
            yield Candidate(Notation.DD_MMSS, MEDIUM)
    elif packing is Notation.DD_MMSS:
        yield from _notations_of_small_numbers(crs_notation, numbers)
    else:  # the numbers are too large for degrees or grads
        yield Candidate(crs_notation, LARGE)
        warning = tr(
            "Nothing says that these numbers are angles, and they are read as {notation}. Check the CRS, or "
            "confirm it in `ANGLE_UNIT`.",
            notation=packing.value,
        )
        yield Candidate(packing) if surely_angles else Candidate(packing, LARGE + MEDIUM, warning)


def _notations_of_small_numbers(crs_notation: Notation, numbers: Array) -> Iterator[Candidate[Notation]]:
    """Yield the candidates for numbers up to 400, when the file states no notation."""
    yield Candidate(crs_notation, MEDIUM + SMALL if _is_convincingly_packed(numbers) else 0)
    yield Candidate(Notation.DEGREES if crs_notation is Notation.GRADS else Notation.GRADS, PROHIBITIVE)
    valid = _valid_as_packed(numbers)
    if _count_valid_pairs(valid) >= _SUSPICIOUS + _TYPO * (len(numbers) - len(valid)):
        yield Candidate(Notation.DD_MMSS, MEDIUM)
    elif len(valid) == len(numbers):
        yield Candidate(Notation.DD_MMSS, PROHIBITIVE)


def _small_angles(columns: Sequence[Column]) -> Array:
    """The absolute values of the bare angles. Those above 400 come from stray rows, and are left out."""
    numbers = np.abs(np.concatenate([column.bare_angles for column in columns]))
    return numbers[numbers <= 400]


def _valid_as_packed(numbers: Array) -> Array:
    """The numbers that are valid as DD.MMSS; none if the others are too many to be typing errors."""
    valid = numbers[np.isfinite(Notation.DD_MMSS.to_degrees(numbers))]
    return valid if len(numbers) - len(valid) <= 1 + len(numbers) // 10 else valid[:0]


def is_packed_but_for_typos(layout: Layout) -> bool:
    """Whether a layout reads its angles as DD.MMSS, and nearly all of them are valid as such."""
    columns = [layout.table.columns[axis.column] for axis in (layout.x, layout.y)]
    return layout.y.notation is Notation.DD_MMSS and len(_valid_as_packed(_small_angles(columns))) > 2


def _packed_notation(bare: Sequence[Column]) -> Notation:
    """The packed notation that suits the numbers' size.

    As DDMM, a latitude has four digits and a longitude five.
    """
    digits = [column.integer_digits for column in bare]
    if max(digits) < 4 and all(np.median(np.abs(column.bare_angles)) <= 400 for column in bare):
        return Notation.DD_MMSS
    return Notation.DDMMSS if max(digits) > 5 or min(digits) > 4 else Notation.DDMM


def _minutes_and_seconds(numbers: Array) -> tuple[Array, Array]:
    """The minutes and seconds of positive numbers that are read as DD.MMSS."""
    return np.divmod(np.round(numbers * 10_000, 6) % 10_000, 100)


def _count_valid_pairs(numbers: Array) -> float:
    """Count the digit pairs that speak for DD.MMSS, in numbers that are all valid as such.

    Zeros count for nothing, and whole minutes for a half, since rounded decimal degrees have them too.
    """
    minutes, seconds = _minutes_and_seconds(numbers)
    return 2 * np.count_nonzero(seconds) + np.count_nonzero(minutes[seconds == 0]) / 2


def _is_convincingly_packed(numbers: Array) -> bool:
    parts = _minutes_and_seconds(_valid_as_packed(numbers))
    return all(len(np.unique(np.floor(part))) >= _CONVINCING for part in parts)


def hemisphere_warning(request: ParseRequest, x: Axis) -> str:
    """A warning if the longitudes have an ambiguous letter, or "".

    "O" is west in four languages, and east in German.
    """
    cells = request.columns[x.column if x.hemisphere_column is None else x.hemisphere_column].filled
    letters = {letter for cell in cells for letter in (cell[0], cell[-1]) if letter.isalpha()}
    sides = {letter: hemispheres_of(letter, request.table.languages) for letter in letters}
    ambiguous = [letter for letter, side in sides.items() if len(side) > 1]
    if not ambiguous or "E" in sides.values():
        return ""
    return tr("“{letter}” is read as west. If it stands for east, replace it by E.", letter=ambiguous[0])


def propose_xy_units(request: ParseRequest, x: Column, y: Column) -> Iterator[Candidate[tuple[float, float]]]:
    """Yield the candidate units of x and y, as pairs."""
    units_differ = x.length_unit is not y.length_unit
    if x.length_unit and y.length_unit and units_differ and not request.options.length_unit:
        yield Candidate((x.length_unit.metres(request.crs.unit), y.length_unit.metres(request.crs.unit)))
        return
    for unit in _common_xy_units(request, x.length_unit or y.length_unit):
        yield Candidate((unit.value, unit.value), unit.penalty)


def _common_xy_units(request: ParseRequest, column_unit: LengthUnit | None) -> Iterator[Candidate[float]]:
    """Yield the candidates for one unit of both: the user's, the columns', the title's or the CRS's."""
    crs_unit = request.crs.unit
    title_unit = request.table.titles.xy_unit
    if chosen := request.options.length_unit:
        yield Candidate(chosen.metres())
    elif column_unit:
        yield from _unit_sizes(column_unit, title_unit, crs_unit)
        # A format has "foot" for the international foot, but some programs write it for either.
        if (
            column_unit is LengthUnit.INTERNATIONAL_FOOT
            and request.table.sheet.rows_are_points
            and is_foot(crs_unit)
        ):
            yield Candidate(crs_unit, MEDIUM)
    elif title_unit:
        yield from _unit_sizes(title_unit, None, crs_unit)
        yield Candidate(crs_unit, LARGE + MEDIUM)  # the title may be about something else
    else:
        yield Candidate(crs_unit)
        yield Candidate(_METRE if is_foot(crs_unit) else US_SURVEY_FOOT, PROHIBITIVE)


def _unit_sizes(unit: LengthUnit, in_title: LengthUnit | None, context: float) -> Iterator[Candidate[float]]:
    """Yield the candidate sizes of a unit. A plain "ft" is the title's foot, or that of related lengths."""
    exact_feet = (LengthUnit.US_FOOT, LengthUnit.INTERNATIONAL_FOOT)
    if unit is LengthUnit.UNSPECIFIED_FOOT and in_title in exact_feet:
        unit = in_title
    yield Candidate(unit.metres(context))
    if unit is LengthUnit.UNSPECIFIED_FOOT and not is_foot(context):
        yield Candidate(US_SURVEY_FOOT, MEDIUM)


def propose_height_units(request: ParseRequest, layout: Layout, column: Column) -> Iterator[Candidate[float]]:
    """Yield the candidate units of the heights in `column`."""
    crs, options = request.crs, request.options
    title_unit = request.table.titles.height_unit
    xy_unit = _METRE if crs.is_geographic else layout.x.unit
    context_unit = xy_unit if is_foot(xy_unit) else crs.height_unit or _METRE
    xy_column_unit = request.columns[layout.x.column].length_unit
    has_own_unit = column.length_unit not in (None, xy_column_unit) and not crs.is_geographic
    if options.height_unit:
        yield Candidate(options.height_unit.metres())
    elif options.length_unit and not has_own_unit:
        yield Candidate(options.length_unit.metres())
    elif column.length_unit:
        yield from _unit_sizes(column.length_unit, title_unit, context_unit)
    elif crs.is_geocentric:
        yield Candidate(xy_unit)
    elif title_unit and _is_title_contradicted(request, title_unit, xy_unit):
        yield from _default_height_units(request, xy_unit)
        yield Candidate(title_unit.metres(context_unit), MEDIUM)
    elif title_unit:
        yield from _unit_sizes(title_unit, None, context_unit)
    else:
        yield from _default_height_units(request, xy_unit)


def _is_title_contradicted(request: ParseRequest, title_unit: LengthUnit, xy_unit: float) -> bool:
    """Whether the title gives this unit for x and y too, though they are in another."""
    applies_to_xy = title_unit is request.table.titles.xy_unit and not request.crs.is_geographic
    return applies_to_xy and not is_same_unit(title_unit.metres(xy_unit), xy_unit)


def _default_height_units(request: ParseRequest, xy_unit: float) -> Iterator[Candidate[float]]:
    """Yield the candidate units of heights for which the file states none."""
    crs = request.crs
    is_in_crs_unit = crs.is_geographic or is_same_unit(xy_unit, crs.unit)
    in_cells = request.table.foot_in_cells
    in_headings = (column.heading.length_unit for column in request.columns)
    foot = in_cells or next((unit for unit in in_headings if unit and is_foot(unit.metres())), None)
    if foot and not is_foot(xy_unit) and not is_foot(crs.height_unit or _METRE):  # other lengths are in feet
        is_likely = bool(in_cells) and crs.is_geographic
        yield Candidate(_METRE, MEDIUM if is_likely else 0)
        yield Candidate(foot.metres(), 0 if is_likely else MEDIUM)
    elif crs.height_unit and is_in_crs_unit:
        yield Candidate(crs.height_unit)
    elif is_foot(xy_unit):
        yield Candidate(xy_unit)
        yield Candidate(_METRE, MEDIUM)
    else:
        yield Candidate(_METRE)
        if xy_unit < _METRE / 10:  # a drawing in millimetres
            yield Candidate(xy_unit, MEDIUM)


def propose_thousands(request: ParseRequest, x: Column, y: Column) -> list[Candidate[str | None]]:
    """The candidate thousands marks of x and y. None leaves it to each column.

    Where no number shows whether 512,345 has decimals, both are proposed, and the area of use may decide.
    """
    if request.options.thousands is not None or request.crs.is_geographic:
        return [Candidate(request.options.thousands)]
    all_marks = request.table.marks
    unproven = [column.marks for column in (x, y) if column.marks.proven_thousands(all_marks) is None]
    sheet = request.table.sheet
    if not unproven or sheet.is_machine_written:
        return [Candidate(None)]
    mark = (unproven[0].ambiguous or "")[-4]
    if unproven[0].thousands(all_marks, sheet.decimal_commas_are_usual) is None:
        return [Candidate(""), Candidate(mark)]
    return [Candidate(None), Candidate(mark, LARGE)]
