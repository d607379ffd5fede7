"""How bare numbers stand for angles: as decimal degrees, as grads, or packed with minutes and seconds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...arrays import Array
from ...messages import tr
from .. import names
from ..angles import PACKED, Notation, hemispheres_of
from ..penalties import CLEAR, SLIGHT, SOME, UNPROMPTED, Proposal
from ..tables.columns import Column
from .parse_request import ParseRequest
from .reading import Axis

# Decimal degrees pass for DD.MMSS by chance: 6 times in 10 for the minutes, and again for the seconds.
_SUSPICIOUS = 7  # such passes, which chance gives in 1 list of 36
_CONVINCING = 10  # different minutes and as many different seconds: 1 list in 27,000


def propose_notations(
    question: ParseRequest, x: Axis, y: Axis
) -> Iterator[Proposal[tuple[Notation, Notation]]]:
    if told := question.options.notation:
        yield Proposal((told, told))
        return
    bare = [question.columns[axis.column] for axis in (x, y) if not axis.parts]
    bare = [column for column in bare if column.bare_angles.size]
    x_headed, y_headed = (question.columns[axis.column].heading.notations for axis in (x, y))
    if not bare:
        yield Proposal((Notation.DEGREES, Notation.DEGREES))
    elif len(bare) == 2 and x_headed and y_headed and x_headed != y_headed:
        yield Proposal((x_headed[0], y_headed[0]))
    else:
        stated = next(filter(None, [*(column.heading.notations for column in bare), x_headed, y_headed]), ())
        for found in _notations(question, bare, stated, is_vouched_for=_are_angles(question, x, bare)):
            yield Proposal((found.value, found.value), found.penalty, found.warning)


def _are_angles(question: ParseRequest, x: Axis, bare: Sequence[Column]) -> bool:
    """By more than their digits, which those of a grid may imitate."""
    is_headed = question.columns[x.column].heading.names(*names.GEOGRAPHIC)
    return is_headed or x.letter is not None or any(column.hemispheres for column in bare)


def _notations(
    question: ParseRequest, bare: Sequence[Column], headed: tuple[Notation, ...], is_vouched_for: bool
) -> Iterator[Proposal[Notation]]:
    numbers = np.abs(np.concatenate([column.bare_angles for column in bare]))
    own = Notation.GRADS if np.isclose(question.target.unit, 0.9) else Notation.DEGREES
    packing = _packing_of(bare)
    stated = headed or question.table.titles.notations
    if stated == PACKED:
        yield Proposal(packing)
        yield Proposal(Notation.DEGREES, SOME)  # "DMS" may head decimal degrees that were never converted
    elif stated:
        for position, notation in enumerate(stated):
            yield Proposal(notation, SOME * position)
        if own not in stated:
            yield Proposal(own, UNPROMPTED if headed else CLEAR + SOME)
        if stated == (Notation.DEGREES,) and _is_convincingly_packed(numbers):
            yield Proposal(Notation.DD_MMSS, SOME)
    elif packing is Notation.DD_MMSS:
        yield from _small_numbers(own, numbers)
    else:
        yield from _large_numbers(own, packing, is_vouched_for)


def _small_numbers(own: Notation, numbers: Array) -> Iterator[Proposal[Notation]]:
    yield Proposal(own, SOME + SLIGHT if _is_convincingly_packed(numbers) else 0)
    yield Proposal(Notation.DEGREES if own is Notation.GRADS else Notation.GRADS, UNPROMPTED)
    if np.isfinite(Notation.DD_MMSS.to_degrees(numbers)).all():
        yield Proposal(Notation.DD_MMSS, SOME if _passes(numbers) >= _SUSPICIOUS else UNPROMPTED)


def _large_numbers(own: Notation, packing: Notation, is_vouched_for: bool) -> Iterator[Proposal[Notation]]:
    yield Proposal(own, CLEAR)
    if is_vouched_for:
        yield Proposal(packing)
        return
    warning = tr(
        "Nothing says that these numbers are angles, and they are read as {notation}. Check the CRS, or "
        "confirm it in `ANGLE_UNIT`.",
        notation=packing.value,
    )
    yield Proposal(packing, CLEAR + SOME, warning)


def _packing_of(bare: Sequence[Column]) -> Notation:
    """The one that the numbers' size allows. As DDMM, a latitude has four digits and a longitude five."""
    digits = [column.whole_digits for column in bare]
    if max(digits) < 4 and all(np.median(np.abs(column.bare_angles)) <= 400 for column in bare):
        return Notation.DD_MMSS
    return Notation.DDMMSS if max(digits) > 5 or min(digits) > 4 else Notation.DDMM


def _minutes_and_seconds(numbers: Array) -> tuple[Array, Array]:
    minutes, seconds = np.divmod(np.round(numbers * 10_000, 6) % 10_000, 100)
    return minutes, seconds


def _passes(numbers: Array) -> float:
    """Zeros prove nothing, and whole minutes little, since round decimals have them too."""
    minutes, seconds = _minutes_and_seconds(numbers)
    return 2 * np.count_nonzero(seconds) + np.count_nonzero(minutes[seconds == 0]) / 2


def _is_convincingly_packed(numbers: Array) -> bool:
    if numbers.max() > 400 or not np.isfinite(Notation.DD_MMSS.to_degrees(numbers)).all():
        return False
    return all(len(np.unique(np.floor(part))) >= _CONVINCING for part in _minutes_and_seconds(numbers))


def letter_warning(question: ParseRequest, x: Axis) -> str:
    """ "O" is west in four languages, and east in German."""
    cells = question.columns[x.column if x.letter is None else x.letter].filled
    letters = {letter for cell in cells for letter in (cell[0], cell[-1]) if letter.isalpha()}
    sides = {letter: hemispheres_of(letter, question.table.languages) for letter in letters}
    ambiguous = [letter for letter, side in sides.items() if len(side) > 1]
    if not ambiguous or "E" in sides.values():
        return ""
    return tr("“{letter}” is read as west. If it stands for east, replace it by E.", letter=ambiguous[0])
