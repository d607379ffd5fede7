"""Candidates for the columns of x and y from their values alone, when no heading names them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..cells import is_date_and_time
from ..headings import HEIGHT, IDENTIFIER, UNRELATED
from ..penalties import LARGE, MEDIUM, PROHIBITIVE, SMALL, Candidate
from ..tables.table import Column
from .layout import EAST_WEST, NORTH_SOUTH, Axis
from .parse_request import ParseRequest

Pair = tuple[Axis, Axis]
_MOST_COLUMNS = 24  # numeric columns further right are not tried, which bounds the time


def propose_xy_by_values(request: ParseRequest) -> Iterator[Candidate[Pair]]:
    """Yield every two neighbouring numeric columns as (x, y), in both orders.

    An angle may also take two or three columns: degrees, minutes and seconds.
    """
    numeric = [column for column in request.free_columns if column.is_numeric and not _has_other_role(column)]
    numeric = [column for column in numeric if not _is_time_of_day(request, column)][:_MOST_COLUMNS]
    in_file_order, swapped = _order_penalties(request)
    for span in (1, 2, 3) if request.crs.is_geographic else (1,):  # columns to a coordinate
        for start in range(len(numeric) - 2 * span + 1):
            first = numeric[start : start + span]
            second = numeric[start + span : start + 2 * span]
            if span > 1 and not (_is_split_angle(first) and _is_split_angle(second)):
                continue
            penalty = _leading_columns_penalty(request, numeric[:start], first[-1])
            penalty += _values_penalty(request, first, second, numeric)
            beyond_height = numeric[start + 2 * span + 1 :]
            penalty += SMALL * min(len(beyond_height), 3)
            left, right = pair = _make_axes(request, first, second)
            penalty += _hemisphere_penalty(pair)
            yield Candidate((left, right), penalty + in_file_order)
            yield Candidate((right, left), penalty + swapped)


def _order_penalties(request: ParseRequest) -> tuple[float, float]:
    """The penalties for taking the left column as x, and for taking it as y."""
    crs = request.crs
    if request.options.axis_order:
        return 0, 0
    if crs.is_geocentric:
        return 0, PROHIBITIVE
    if stated := request.table.titles.axis_order:
        return (0, LARGE + MEDIUM) if stated is crs.axis_order(0, 1) else (LARGE + MEDIUM, 0)
    if crs.is_geographic:
        return 0, 0  # lists of angles come either way, and a hemisphere is unreadable on the wrong axis
    return 0, SMALL / 2 if crs.x_is_northing else MEDIUM


def _has_other_role(column: Column) -> bool:
    """Whether the heading shows that a column holds no horizontal coordinate."""
    heading = column.heading
    return heading.mentions(*IDENTIFIER, *HEIGHT, *UNRELATED) and not heading.axes


def _is_time_of_day(request: ParseRequest, column: Column) -> bool:
    """Whether a column holds times after a column of dates, and is not one of two angles with colons."""
    cells = request.table.usual_row.padded_cells(len(request.columns) + 1)
    before, own, after = cells[column.index - 1], cells[column.index], cells[column.index + 1]
    return is_date_and_time(before, own) and ":" not in after


def _is_split_angle(columns: Sequence[Column]) -> bool:
    """Whether the columns are degrees, minutes and perhaps seconds, side by side."""
    are_neighbours = columns[-1].index - columns[0].index == len(columns) - 1
    are_whole = all(column.is_integer for column in columns[:-1])
    are_parts = all(abs(angle) < 60 for column in columns[1:] for angle in column.bare_angles)
    return are_neighbours and are_whole and are_parts


def _make_axes(request: ParseRequest, first: Sequence[Column], second: Sequence[Column]) -> Pair:
    """The axes of two groups of columns, with their hemisphere columns if both angles have one."""
    one, other = Axis.of_columns(first), Axis.of_columns(second)
    if not request.crs.is_geographic:
        return one, other
    eligible = [column for column in request.free_columns if not column.heading.mentions("other")]
    found = [
        [column.index for column in eligible if column.holds_hemispheres(sides)]
        for sides in (EAST_WEST, NORTH_SOUTH)
    ]
    if not all(found):  # one column of letters is a code
        return one, other
    middle = (first[-1].index + second[0].index) / 2
    letters = sorted(min(indices, key=lambda index: abs(index - middle)) for indices in found)
    return replace(one, hemisphere_column=letters[0]), replace(other, hemisphere_column=letters[1])


def _hemisphere_penalty(pair: Pair) -> int:
    """The penalty for hemisphere columns that are not both before their angles, after them, or adjacent."""
    first, second = (axis.hemisphere_column for axis in pair)
    if first is None or second is None:
        return 0
    precede = all(axis.hemisphere_column == axis.column - 1 for axis in pair)
    follow = all(axis.hemisphere_column == axis.column + len(axis.parts) + 1 for axis in pair)
    return 0 if precede or follow or second == first + 1 else 2 * LARGE


def _leading_columns_penalty(request: ParseRequest, leading: Sequence[Column], first: Column) -> float:
    """The penalty for numeric columns before the pair.

    One column of integers is normally the id, and two of decimals may be coordinates in another CRS.
    """
    whole = [column for column in leading if column.is_integer]
    decimal_count = len(leading) - len(whole)
    has_id = request.id is not None or (bool(whole) and whole[0].index > 0 and request.columns[0].is_unique)
    extra_count = len(whole) if has_id else max(len(whole) - 1, 0)
    penalty = (LARGE if first.is_integer else MEDIUM) * extra_count
    if decimal_count > 1 and request.crs.area:
        return penalty + MEDIUM + SMALL
    return penalty + (LARGE + MEDIUM if decimal_count else 0)


def _values_penalty(
    request: ParseRequest, first: Sequence[Column], second: Sequence[Column], numeric: Sequence[Column]
) -> float:
    """The penalty for values that are unlike a pair of coordinates, as an id beside an easting is."""
    one, other = first[-1], second[-1]
    if len(first) > 1:
        return MEDIUM if one.is_integer and other.is_integer else 0
    penalty = 0
    could_be_id = one.index == 0 and len(numeric) > 2
    if one.is_integer != other.is_integer:
        has_numbers_to_spare = len(numeric) > numeric.index(other) + 2
        penalty += LARGE if one.is_integer and (could_be_id or has_numbers_to_spare) else 2 * SMALL
    smaller, larger = sorted((one.magnitude, other.magnitude))
    if request.crs.area and not request.crs.is_geographic and larger > 1000 * smaller:  # as beside a height
        penalty += 2 * LARGE
    if could_be_id and (one.is_row_number or one.has_leading_zeros):
        penalty += LARGE
    if request.crs.is_geographic and len(numeric) > 3:
        penalty += _few_decimals_penalty(one, other, numeric)
    return penalty


def _few_decimals_penalty(one: Column, other: Column, numeric: Sequence[Column]) -> int:
    """The penalty for bare angles with few decimals: among many columns, the angles have the most."""
    if one.bare_angles.size == 0 and other.bare_angles.size == 0:
        return 0
    decimals = min(one.decimals, other.decimals)
    finest = max(column.decimals for column in numeric)
    return LARGE if decimals < 2 or decimals < finest - 2 else 0
