"""Candidates for the columns of x and y, from the user's options or from the headings.

`xy_by_values.py` takes over when the headings name no coordinates.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...errors import CanevasError
from ...messages import listing, tr
from ..headings import CARDINAL_POINTS, CARTESIAN, GEOGRAPHIC, GRID, has_coordinate_pair
from ..penalties import LARGE, MEDIUM, PROHIBITIVE, SMALL, Candidate, relative_to_best
from ..tables.table import Column
from ..vocabulary import terms
from .angle_columns import find_angle_columns
from .layout import Axis
from .parse_request import ParseRequest
from .xy_by_values import Pair, propose_xy_by_values


def propose_xy_columns(request: ParseRequest) -> list[Candidate[Pair]]:
    """The candidate pairs of axes (x, y). Raises `CanevasError` if there is none."""
    if request.x is not None and request.y is not None:
        return [_with_listed_parts(request, _user_pair(request, request.x, request.y))]
    propose = _pairs_by_heading if has_coordinate_pair(request.table.headings) else propose_xy_by_values
    found = [
        _with_listed_parts(request, pair)
        for pair in propose(request)
        if _agrees_with_options(request, pair.value)
    ]
    if not found:
        raise _no_coordinates_error(request)
    return relative_to_best(found) if request.fixes_axis_order else found


def _user_pair(request: ParseRequest, x: int, y: int) -> Candidate[Pair]:
    """The pair of columns that the user named, with any columns of minutes, seconds and hemispheres."""
    pair = _axes_at(request, x, y)
    if not _agrees_with_options(request, pair.value):
        raise CanevasError(
            tr(
                "`AXIS_ORDER` contradicts `X_COLUMN`, the easting, and `Y_COLUMN`, the northing. Clear one "
                "of these settings."
            )
        )
    if request.crs.is_geographic and not request.table.headings:
        by_values = propose_xy_by_values(request)
        matching = [found for found in by_values if _agrees_with_options(request, found.value)]
        return Candidate(min(matching, key=lambda found: found.penalty).value) if matching else pair
    return pair


def _with_listed_parts(request: ParseRequest, pair: Candidate[Pair]) -> Candidate[Pair]:
    """The pair, with the columns of minutes, seconds and hemispheres that the user listed, if any."""

    def completed(axis: Axis, listed: tuple[int, ...] | None) -> Axis:
        if listed is None:
            return axis
        letter = next((index for index in listed if not request.columns[index].has_digits), None)
        return replace(
            axis, parts=tuple(index for index in listed if index != letter), hemisphere_column=letter
        )

    x, y = pair.value
    warning = pair.warning if request.x_parts is None or request.y_parts is None else ""
    return Candidate((completed(x, request.x_parts), completed(y, request.y_parts)), pair.penalty, warning)


def _agrees_with_options(request: ParseRequest, pair: Pair) -> bool:
    x, y = (axis.column for axis in pair)
    if request.x not in (None, x) or request.y not in (None, y):
        return False
    return request.options.axis_order in (None, request.crs.axis_order(x, y))


def _axes_at(request: ParseRequest, x: int, y: int) -> Candidate[Pair]:
    """The axes at columns `x` and `y`, with any columns of minutes, seconds and hemispheres."""
    if request.crs.is_geographic:
        return find_angle_columns(request, x, y)
    return Candidate((Axis(x), Axis(y)))


def _pairs_by_heading(request: ParseRequest) -> Iterator[Candidate[Pair]]:
    """Yield each two columns that are headed as coordinates, in both orders."""
    families = [GRID, CARTESIAN]
    if request.crs.is_geographic:
        families.insert(0, GEOGRAPHIC)
    elif request.crs.is_geocentric:
        families = [CARTESIAN]
    found: dict[frozenset[Column], tuple[tuple[str, str], Column, Column]] = {}
    for family in families:  # "X (north)" is first of all a northing
        for first, second in _match_columns(request, family):
            found.setdefault(frozenset((first, second)), (family, first, second))
    has_angles = any(family is GEOGRAPHIC for family, _, _ in found.values())
    penalties = _qualifier_penalties(request, [(first, second) for _, first, second in found.values()])
    for (family, first, second), penalty in zip(found.values(), penalties):
        if has_angles and family is not GEOGRAPHIC:
            penalty += 2 * LARGE
        if request.table.sheet.is_exported and {first.index, second.index} != {1, 2}:
            penalty += 2 * LARGE
        if family is GRID and request.crs.stores_northing_first:
            first, second = second, first
        for order in _both_orders(request, family, first, second):
            x, y = order.value
            pair = _axes_at(request, x.index, y.index)
            yield Candidate(pair.value, penalty + order.penalty, pair.warning or order.warning)


def _match_columns(request: ParseRequest, family: tuple[str, str]) -> Iterator[tuple[Column, Column]]:
    """Yield the pairs of columns of one family of axes: each x with the nearest y that goes with it."""
    xs = _columns_for_axis(request, family[0], request.x)
    ys = _columns_for_axis(request, family[1], request.y)
    for x in xs:
        candidates = [y for y in x.partners(xs, ys) or ys if y is not x]
        if candidates:
            yield x, min(candidates, key=lambda y: (not y.is_numeric, y.is_integer, x.distance_to(y)))


def _columns_for_axis(request: ParseRequest, axis: str, chosen: int | None) -> list[Column]:
    """The columns that are headed as `axis`, or the user's `chosen` one if its heading names no axis."""
    if chosen is not None and not request.columns[chosen].heading.axes:
        return [request.columns[chosen]]
    return [column for column in request.free_columns if _is_headed_as_axis(request, column, axis)]


def _is_headed_as_axis(request: ParseRequest, column: Column, axis: str) -> bool:
    """Whether a column holds this `axis`. "Lat min" is no latitude beside a column of whole degrees."""
    heading = column.heading
    if axis not in heading.axes:
        return False
    if axis not in GEOGRAPHIC or heading.notations or not heading.mentions("minutes", "seconds"):
        return True
    return not any(other is not column and axis in other.heading.axes for other in request.columns)


def _qualifier_penalties(request: ParseRequest, pairs: Sequence[tuple[Column, Column]]) -> list[float]:
    """The penalty of each pair, in a list that may have coordinates in several CRSs.

    The likeliest pair is headed with the CRS's name, or else has plain headings.
    """
    crs_words = {term.text for term in terms(request.crs.name)}
    shared_counts = [_count_shared_words(x.heading.qualifier, crs_words) for x, _ in pairs]
    most_shared = max(shared_counts, default=0)
    penalties = []
    for (x, y), shared in zip(pairs, shared_counts):
        is_qualified = bool(x.heading.qualifier | y.heading.qualifier)
        penalty = SMALL / 2 if len(x.heading.terms) > 1 else 0
        if x.heading.mentions("quality") or not (x.is_numeric and y.is_numeric):
            penalty += 2 * LARGE
        elif shared < most_shared:
            penalty += LARGE + SMALL if is_qualified else MEDIUM
        elif is_qualified and not shared:
            penalty += MEDIUM
        penalties.append(penalty)
    return [penalty - min(penalties) for penalty in penalties]


def _count_shared_words(qualifier: frozenset[str], crs_words: set[str]) -> int:
    """Count the words that a heading shares with the CRS's name. Numbers alone are taken for chance."""
    shared = qualifier & crs_words
    return len(shared) if any(map(str.isalpha, shared)) else 0


def _both_orders(
    request: ParseRequest, family: tuple[str, str], first: Column, second: Column
) -> list[Candidate[tuple[Column, Column]]]:
    """Two candidates for (x, y): the columns as they are headed, and swapped."""
    headed, swapped = (first, second), (second, first)
    if request.fixes_axis_order:
        return [Candidate(headed), Candidate(swapped)]
    if family is not CARTESIAN:
        may_be_title = request.table.header_may_be_title and first.heading.mentions_only(*CARDINAL_POINTS)
        penalty = 0 if may_be_title and second.index < first.index else PROHIBITIVE
        return [Candidate(headed), Candidate(swapped, penalty)]
    if request.table.titles.x_is_northing:
        return [Candidate(headed, LARGE), Candidate(swapped)]
    if request.crs.is_geocentric:
        return [Candidate(headed), Candidate(swapped, PROHIBITIVE)]
    if request.crs.x_is_northing:  # but a GIS calls the easting X in any CRS
        return [Candidate(headed), Candidate(swapped, SMALL / 2)]
    warning = tr(
        "Read with swapped axes, {northing} as the northing and {easting} as the easting, because the "
        "points fit the CRS only in that order. Check the CRS, or set `AXIS_ORDER`.",
        northing=first.label,
        easting=second.label,
    )
    return [Candidate(headed), Candidate(swapped, LARGE + MEDIUM, warning)]


def _no_coordinates_error(request: ParseRequest) -> CanevasError:
    headings = [heading.text for heading in request.table.headings if heading.text]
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
