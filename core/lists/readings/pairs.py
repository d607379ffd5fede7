"""Which columns hold x and y: as the user says, as the headings say, or as the values' shape suggests."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...errors import CanevasError
from ...messages import listing, tr
from .. import names
from ..penalties import CLEAR, SLIGHT, SOME, UNPROMPTED, Proposal
from ..request import AxisOrder
from ..tables.columns import Column
from ..words import terms
from .angle_columns import headed_angles
from .parse_request import ParseRequest
from .reading import Axis
from .unheaded import Pair, orders, unheaded_pairs


def propose_pairs(question: ParseRequest) -> list[Proposal[Pair]]:
    """Each as x, then y."""
    if question.x is not None and question.y is not None:
        return [_told_pair(question, question.x, question.y)]
    if names.names_coordinates(question.table.headings):
        found = list(_headed_pairs(question))
    else:
        found = [ordered for pair in unheaded_pairs(question) for ordered in orders(question, pair)]
    found = [pair for pair in found if _is_as_told(question, pair.value)]
    if not found:
        raise _no_coordinates(question)
    if question.x is not None or question.y is not None or question.options.axis_order:
        least = min(pair.penalty for pair in found)
        return [Proposal(pair.value, pair.penalty - least, pair.warning) for pair in found]
    return found


def _told_pair(question: ParseRequest, x: int, y: int) -> Proposal[Pair]:
    pair = _with_parts(question, x, y)
    if not _is_as_told(question, pair.value):
        raise CanevasError(
            tr(
                "`AXIS_ORDER` contradicts `X_COLUMN`, the easting, and `Y_COLUMN`, the northing. "
                "Leave one out."
            )
        )
    if question.target.is_geographic and not question.table.headings:
        spread = (ordered for found in unheaded_pairs(question) for ordered in orders(question, found))
        matching = [found for found in spread if _is_as_told(question, found.value)]
        return Proposal(min(matching, key=lambda found: found.penalty).value) if matching else pair
    return pair


def _is_as_told(question: ParseRequest, pair: Pair) -> bool:
    x, y = (axis.column for axis in pair)
    if question.x not in (None, x) or question.y not in (None, y):
        return False
    if question.options.axis_order is None:
        return True
    is_northing_first = (y < x) != question.target.holds_northing_first
    return is_northing_first == (question.options.axis_order is AxisOrder.NORTHING_FIRST)


def _with_parts(question: ParseRequest, x: int, y: int) -> Proposal[Pair]:
    if question.target.is_geographic:
        return headed_angles(question, x, y)
    return Proposal((Axis(x), Axis(y)))


def _headed_pairs(question: ParseRequest) -> Iterator[Proposal[Pair]]:
    families = [names.GRID, names.CARTESIAN]
    if question.target.is_geographic:
        families.insert(0, names.GEOGRAPHIC)
    elif question.target.is_geocentric:
        families = [names.CARTESIAN]
    found: dict[frozenset[Column], tuple[tuple[str, str], Column, Column]] = {}
    for family in families:  # "X (north)" is first of all a northing
        for first, second in _partners(question, family):
            found.setdefault(frozenset((first, second)), (family, first, second))
    has_angles = any(family is names.GEOGRAPHIC for family, _, _ in found.values())
    label_doubts = _label_doubts(question, [(first, second) for _, first, second in found.values()])
    for (family, first, second), penalty in zip(found.values(), label_doubts):
        if has_angles and family is not names.GEOGRAPHIC:
            penalty += 2 * CLEAR
        if family is names.GRID and question.target.holds_northing_first:
            first, second = second, first
        as_headed, exchanged = _order_doubts(question, family, first, second)
        for x, y, order in ((first, second, as_headed), (second, first, exchanged)):
            pair = _with_parts(question, x.index, y.index)
            yield Proposal(pair.value, penalty + order.penalty, pair.warning or order.warning)


def _partners(question: ParseRequest, family: tuple[str, str]) -> Iterator[tuple[Column, Column]]:
    """ "X old" goes with "Y old", and the second of two "X" with the second "Y"."""
    xs, ys = (
        [column for column in question.free_columns if _heads(question, column, axis)] for axis in family
    )
    if question.x is not None and not any(question.columns[question.x].heading.axes):
        xs = [question.columns[question.x]]
    if question.y is not None and not any(question.columns[question.y].heading.axes):
        ys = [question.columns[question.y]]
    for x in xs:
        peers = [other for other in xs if other.heading.qualifier == x.heading.qualifier]
        matches = [y for y in ys if y.heading.qualifier == x.heading.qualifier]
        if len(matches) == len(peers):
            matches = [matches[peers.index(x)]]
        candidates = [y for y in matches or ys if y is not x]
        if candidates:
            yield x, min(candidates, key=lambda y: (not y.is_numeric, y.is_whole, abs(y.index - x.index)))


def _heads(question: ParseRequest, column: Column, axis: str) -> bool:
    """ "Lat min" is no latitude beside a column of whole degrees."""
    heading = column.heading
    if axis not in heading.axes:
        return False
    if axis not in names.GEOGRAPHIC or heading.notations or not heading.mentions("minutes", "seconds"):
        return True
    return not any(other is not column and axis in other.heading.axes for other in question.columns)


def _label_doubts(question: ParseRequest, pairs: Sequence[tuple[Column, Column]]) -> list[float]:
    """Of two systems, the likelier is the one headed with the CRS's name, and else the one headed plainly."""
    crs_words = {term.text for term in terms(question.target.name)}
    shared_counts = [_count_shared(x.heading.qualifier, crs_words) for x, _ in pairs]
    most_shared = max(shared_counts, default=0)
    doubts = []
    for (x, y), shared in zip(pairs, shared_counts):
        is_labelled = bool(x.heading.qualifier | y.heading.qualifier)
        penalty = SLIGHT / 2 if len(x.heading.terms) > 1 else 0
        if x.heading.mentions("quality") or not (x.is_numeric and y.is_numeric):
            penalty += 2 * CLEAR
        elif shared < most_shared:
            penalty += CLEAR + SLIGHT if is_labelled else SOME
        elif is_labelled and not shared:
            penalty += SOME
        doubts.append(penalty)
    return [penalty - min(doubts) for penalty in doubts]


def _count_shared(label: frozenset[str], crs_words: set[str]) -> int:
    """A number alone is chance."""
    shared = label & crs_words
    return len(shared) if any(map(str.isalpha, shared)) else 0


def _order_doubts(
    question: ParseRequest, family: tuple[str, str], first: Column, second: Column
) -> tuple[Proposal[None], Proposal[None]]:
    """Against the order that the headings give, and against the other."""
    if question.options.axis_order or question.x is not None or question.y is not None:
        return Proposal(None), Proposal(None)
    if family is not names.CARTESIAN:
        is_prose = question.table.header_may_be_title and first.heading.says_only(*names.SIDES)
        return Proposal(None), Proposal(None, 0 if is_prose and second.index < first.index else UNPROMPTED)
    if question.table.titles.x_is_northing:
        return Proposal(None, CLEAR), Proposal(None)
    if question.target.is_geocentric:
        return Proposal(None), Proposal(None, UNPROMPTED)
    if question.target.x_is_northing:  # but a GIS calls the easting X in any CRS
        return Proposal(None), Proposal(None, SLIGHT / 2)
    warning = tr(
        "Read with swapped axes, {northing} as the northing and {easting} as the easting, since only so do "
        "the points fit the CRS. Check the CRS, or set `AXIS_ORDER`.",
        northing=first.label,
        easting=second.label,
    )
    return Proposal(None), Proposal(None, CLEAR + SOME, warning)


def _no_coordinates(question: ParseRequest) -> CanevasError:
    headings = [heading.text for heading in question.table.headings if heading.text]
    if headings:
        return CanevasError(
            tr(
                "No heading names the coordinates of this CRS ({columns}). "
                "Check the CRS, or name them in `X_COLUMN` and `Y_COLUMN`.",
                columns=listing(headings),
            )
        )
    return CanevasError(
        tr(
            "The list has no header, and no two columns look like coordinates. Give the columns' numbers "
            "in `X_COLUMN` and `Y_COLUMN`."
        )
    )
