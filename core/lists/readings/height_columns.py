"""Which column holds the height, or a geocentric Z."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Optional

import numpy as np

from ...messages import tr
from .. import names
from ..penalties import CLEAR, SLIGHT, SOME, Proposal
from ..request import NO_COLUMN, HeightKind
from ..tables.columns import Column
from .parse_request import ParseRequest
from .reading import Reading

Height = Proposal[Optional[Column]]
_HIGHEST = 100_000  # in any unit; beyond it, a number is another coordinate
_STEEPEST = 0.3  # ground seldom rises faster across a whole survey


def propose_heights(question: ParseRequest, plan: Reading) -> list[Height]:
    if question.z is not None:
        return [Proposal(question.columns[question.z])]
    if question.options.z == NO_COLUMN:
        return [Proposal(None)]
    spare = [column for column in question.free_columns if column.index not in plan.coordinate_columns]
    found = list(_headed(question, plan, spare))
    if not found and not question.columns[plan.x.column].heading.axes:
        found = list(_unheaded(question, plan, spare))
    least = min((height.penalty for height in found), default=0)
    return [Proposal(height.value, height.penalty - least, height.warning) for height in found] or [
        Proposal(None)
    ]


def _headed(question: ParseRequest, plan: Reading, spare: Sequence[Column]) -> Iterator[Height]:
    x = question.columns[plan.x.column]
    heights = [column for column in spare if _is_height(question, column, x)]
    own = _of_same_system(question, heights, x)
    for column in heights:
        penalty = _kind_doubt(question, column, heights) + _wording_doubt(column, x)
        if own and column not in own:
            penalty += CLEAR
        if not column.is_numeric:
            penalty += 3 * CLEAR
        yield Proposal(column, penalty, _warning(question, column, x))


def _is_height(question: ParseRequest, column: Column, x: Column) -> bool:
    heading = column.heading
    if question.target.is_geocentric:
        return heading.names("z")
    if not heading.is_height:
        return False
    if (
        column.filled and not column.numbers.size
    ):  # plainly headed heights may be damaged; others are no heights
        has_digits = any(letter.isdigit() for letter in "".join(column.filled))
        return has_digits and heading.says_only(*names.HEIGHT, *names.LENGTH_UNITS)
    is_of_other_axes = column.size > _HIGHEST and "x" not in x.heading.axes and not heading.length_unit
    return not is_of_other_axes


def _of_same_system(question: ParseRequest, heights: Sequence[Column], x: Column) -> list[Column]:
    """In a list of two systems, "Z old" goes with "X old", and the second "Z" with the second "X"."""
    twins = [column for column in question.columns if column.heading.axes == x.heading.axes]
    if len(twins) < 2:
        return []
    matching = [column for column in heights if column.heading.qualifier == x.heading.qualifier]
    peers = [column for column in twins if column.heading.qualifier == x.heading.qualifier]
    return [matching[peers.index(x)]] if len(matching) == len(peers) else matching


def _kind_of(column: Column, heights: Sequence[Column]) -> HeightKind | None:
    """As its heading says, or as is usual. Where a list has both, h is ellipsoidal and H levelled."""
    heading = column.heading
    if heading.height_kind:
        return heading.height_kind
    if heading.mentions("altitude"):
        return HeightKind.LEVELLED
    letters = {other.heading.text[0] for other in heights if other.heading.terms[0].text == "h"}
    if letters == {"h", "H"} and heading.terms[0].text == "h":
        return HeightKind.ELLIPSOIDAL if heading.text[0] == "h" else HeightKind.LEVELLED
    return None


def _kind_doubt(question: ParseRequest, column: Column, heights: Sequence[Column]) -> float:
    kind = _kind_of(column, heights)
    if wanted := question.target.height_kind:
        if kind is wanted:
            return 0
        return CLEAR + SOME if kind is None else 3 * CLEAR
    usual = HeightKind.ELLIPSOIDAL if question.target.is_geographic else HeightKind.LEVELLED
    return 0 if kind is usual else SLIGHT / 2


def _wording_doubt(column: Column, x: Column) -> float:
    if column.heading.mentions("quality"):
        return 2 * CLEAR
    return SLIGHT if column.heading.qualifier - x.heading.qualifier else 0


def _warning(question: ParseRequest, column: Column, x: Column) -> str:
    heading = column.heading
    wanted = question.target.height_kind
    if wanted and heading.height_kind not in (None, wanted):
        return tr(
            "Z is taken from {column}, which is not the kind of height that the CRS holds. Check the CRS, or "
            "set `Z_COLUMN`; 0 leaves the heights out.",
            column=column.label,
        )
    first = heading.terms[0]
    is_of_something_else = not first.meanings and first.text not in x.heading.qualifier
    return _unsure(column) if is_of_something_else else ""


def _unsure(column: Column) -> str:
    return tr(
        "Z is taken from {column}. If that is not the height of the points, set `Z_COLUMN`; 0 leaves it out.",
        column=column.label,
    )


def _unheaded(question: ParseRequest, plan: Reading, spare: Sequence[Column]) -> Iterator[Height]:
    """The first number after the coordinates, unless it looks like a code."""
    last = max(plan.x.column, plan.y.column)
    after = [column for column in spare if column.index > last and column.is_numeric]
    after = [
        column
        for column in after
        if not column.heading.mentions(*names.IDENTIFIER, *names.AXES, "other", "quality", "equipment")
    ]
    if not after:
        return
    first, *later = after
    if question.target.is_geocentric:
        yield Proposal(first)
        return
    passing_over = _doubt_of_passing_over(question, plan, first)
    rivals = [column for column in later if not column.is_whole and 1 < column.size < _HIGHEST]
    penalty = 0
    if first.size > _HIGHEST and later:
        penalty = 2 * CLEAR
    elif passing_over < CLEAR and (rivals or _jumps_like_codes(question, plan, first)):
        penalty = SOME + SLIGHT
    yield Proposal(first, penalty, _unsure(first) if first.heading.text else "")
    yield Proposal(None, passing_over + (SLIGHT if rivals else 0))
    for column in rivals:
        yield Proposal(column, SOME)


def _doubt_of_passing_over(question: ParseRequest, plan: Reading, column: Column) -> int:
    """Whole numbers beside centimetres may be codes."""
    finest = question.columns[(plan.x.column, *plan.x.parts)[-1]]
    may_be_codes = column.is_whole and column.size > 0 and not finest.is_whole
    return SOME if may_be_codes else CLEAR


def _jumps_like_codes(question: ParseRequest, plan: Reading, column: Column) -> bool:
    if question.target.is_geographic or not column.repeats or not column.numbers.size:
        return False
    sides = [question.columns[axis.column].numbers for axis in (plan.x, plan.y)]
    extent = max((float(np.ptp(numbers)) for numbers in sides if numbers.size), default=0)
    return bool(np.ptp(column.numbers) > max(_STEEPEST * extent, 20))
