"""The coordinates of a list whose headings, if it has any, do not name them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from .. import names
from ..penalties import CLEAR, SLIGHT, SOME, UNPROMPTED, Proposal
from ..request import AxisOrder
from ..tables.columns import Column
from .parse_request import ParseRequest
from .reading import LATITUDE, LONGITUDE, Axis

Pair = tuple[Axis, Axis]
_MOST_COLUMNS = 24  # of numbers, that are tried


def unheaded_pairs(question: ParseRequest) -> Iterator[Proposal[Pair]]:
    """Every two neighbours among the columns of numbers, in the file's order."""
    numeric = [column for column in question.free_columns if column.is_numeric and not _is_spoken_for(column)]
    numeric = numeric[:_MOST_COLUMNS]
    for span in (1, 2, 3) if question.target.is_geographic else (1,):  # columns to a coordinate
        for start in range(len(numeric) - 2 * span + 1):
            first = numeric[start : start + span]
            second = numeric[start + span : start + 2 * span]
            if span > 1 and not (_is_spread_angle(first) and _is_spread_angle(second)):
                continue
            penalty = _leading_doubt(question, numeric[:start], first[-1]) + _own_doubt(
                question, first, second, numeric
            )
            beyond_height = numeric[start + 2 * span + 1 :]
            penalty += SLIGHT * min(len(beyond_height), 3)
            pair = _pair(question, first, second)
            yield Proposal(pair, penalty + _letters_doubt(pair))


def orders(question: ParseRequest, pair: Proposal[Pair]) -> Iterator[Proposal[Pair]]:
    """The pair as x and y, both ways round."""
    first, second = pair.value
    as_written, exchanged = _order_doubts(question, first, second)
    yield Proposal((first, second), pair.penalty + as_written)
    yield Proposal((second, first), pair.penalty + exchanged)


def _order_doubts(question: ParseRequest, first: Axis, second: Axis) -> tuple[float, float]:
    target = question.target
    if question.options.axis_order:
        return 0, 0
    if target.is_geocentric:
        return 0, UNPROMPTED
    if said := question.table.titles.axis_order:
        is_exchanged = (said is AxisOrder.NORTHING_FIRST) != target.holds_northing_first
        return (CLEAR + SOME, 0) if is_exchanged else (0, CLEAR + SOME)
    if target.is_geographic:
        return 0, 0  # lists of angles come either way, and a hemisphere is unreadable on the wrong axis
    return 0, SLIGHT / 2 if target.x_is_northing else SOME


def _is_spoken_for(column: Column) -> bool:
    heading = column.heading
    return (
        heading.mentions(*names.IDENTIFIER, *names.HEIGHT, "other", "quality", "equipment")
        and not heading.axes
    )


def _is_spread_angle(columns: Sequence[Column]) -> bool:
    """Degrees, minutes and perhaps seconds, side by side."""
    are_neighbours = columns[-1].index - columns[0].index == len(columns) - 1
    are_whole = all(column.is_whole for column in columns[:-1])
    are_parts = all(0 <= abs(angle) < 60 for column in columns[1:] for angle in column.bare_angles)
    return are_neighbours and are_whole and are_parts


def _pair(question: ParseRequest, first: Sequence[Column], second: Sequence[Column]) -> Pair:
    one, other = (
        Axis(columns[0].index, tuple(part.index for part in columns[1:])) for columns in (first, second)
    )
    if not question.target.is_geographic:
        return one, other
    unheaded = [column for column in question.free_columns if not column.heading.mentions("other")]
    found = [
        [column.index for column in unheaded if column.holds_hemispheres(sides)]
        for sides in (LONGITUDE, LATITUDE)
    ]
    if not all(found):  # one column of letters is a code
        return one, other
    middle = (first[-1].index + second[0].index) / 2
    letters = sorted(min(indices, key=lambda index: abs(index - middle)) for indices in found)
    return replace(one, letter=letters[0]), replace(other, letter=letters[1])


def _letters_doubt(pair: Pair) -> int:
    """Hemispheres all stand before their angles, or after them, or else together."""
    first, second = pair
    if first.letter is None or second.letter is None:
        return 0
    precede = all(axis.letter == axis.column - 1 for axis in pair)
    follow = all(axis.letter == axis.column + len(axis.parts) + 1 for axis in pair)
    return 0 if precede or follow or second.letter == first.letter + 1 else 2 * CLEAR


def _leading_doubt(question: ParseRequest, leading: Sequence[Column], first: Column) -> float:
    """Against numbers before the pair. One whole number is an id, and two decimal ones another system."""
    whole = [column for column in leading if column.is_whole]
    decimal_count = len(leading) - len(whole)
    has_id = question.id is not None or (bool(whole) and whole[0].index > 0 and question.columns[0].is_unique)
    spare_count = len(whole) if has_id else max(len(whole) - 1, 0)
    penalty = (CLEAR if first.is_whole else SOME) * spare_count
    if decimal_count > 1 and question.target.area:
        return penalty + SOME + SLIGHT
    return penalty + (CLEAR + SOME if decimal_count else 0)


def _own_doubt(
    question: ParseRequest, first: Sequence[Column], second: Sequence[Column], numeric: Sequence[Column]
) -> float:
    """Against the columns themselves."""
    one, other = first[-1], second[-1]
    if len(first) > 1:
        return SOME if one.is_whole and other.is_whole else 0
    penalty = 0
    could_be_id = one.index == 0 and len(numeric) > 2
    if one.is_whole != other.is_whole:
        has_numbers_to_spare = len(numeric) > numeric.index(other) + 2
        penalty += CLEAR if one.is_whole and (could_be_id or has_numbers_to_spare) else 2 * SLIGHT
    if question.target.area and not question.target.is_geographic and _differ_in_size(one, other):
        penalty += 2 * CLEAR
    if could_be_id and (one.is_counter or one.is_padded):
        penalty += CLEAR
    if question.target.is_geographic and len(numeric) > 3:
        penalty += _coarseness(one, other, numeric)
    return penalty


def _differ_in_size(one: Column, other: Column) -> bool:
    """As a northing does from a height."""
    return max(one.size, other.size) > 1000 * min(one.size, other.size)


def _coarseness(one: Column, other: Column, numeric: Sequence[Column]) -> int:
    """Among many numbers, the angles are those with signs or with the most decimals."""
    if one.bare_angles.size == 0 and other.bare_angles.size == 0:
        return 0
    decimals = min(one.decimals, other.decimals)
    finest = max(column.decimals for column in numeric)
    return CLEAR if decimals < 2 or decimals < finest - 2 else 0
