"""Choice of the column that holds the points' ids."""

from __future__ import annotations

from ..headings import IDENTIFIER
from ..options import NO_COLUMN
from ..tables.table import Column
from .layout import Layout
from .parse_request import ParseRequest


def choose_id(request: ParseRequest, layout: Layout) -> int | None:
    """The index of the id column, or None if there is none.

    The order of preference is: the user's choice, a column headed as an id, and a column before the
    coordinates. A column that only numbers the rows gives way to one of names.
    """
    if request.id is not None or request.options.id == NO_COLUMN:
        return request.id
    unused = [column for column in request.columns if column.index not in layout.coordinate_columns]
    unused = [column for column in unused if column.filled and not _is_coordinate(column)]
    leading = [column for column in unused if column.index < min(layout.x.column, layout.y.column)]
    headed = sorted((column for column in unused if _is_headed_as_id(column)), key=_rank)
    candidates = headed + sorted(leading, key=lambda column: not column.is_unique)
    if not request.table.headings and not leading:
        texts = [column for column in unused if not column.is_numeric]
        candidates += [column for column in texts if _names_repeated_points(request, layout, column)]
        candidates += [column for column in texts if column.is_unique]
    if not candidates:
        return None
    if _only_numbers_rows(candidates[0]):
        return next((column for column in candidates if _holds_names(column)), candidates[0]).index
    return candidates[0].index


def _names_repeated_points(request: ParseRequest, layout: Layout, column: Column) -> bool:
    """Whether points recur, as they do in each image that shows them, and a column has one name for each."""
    places = list(zip(request.columns[layout.x.column].cells, request.columns[layout.y.column].cells))
    return len({*column.filled}) == len({*places}) == len({*zip(places, column.cells)}) < len(places)


def _is_coordinate(column: Column) -> bool:
    """Whether a column holds another coordinate or height. "N" over integers may mean "number"."""
    is_named = bool(column.heading.axes) or column.heading.is_height
    return is_named and column.is_numeric and not (column.is_integer and _is_headed_as_id(column))


def _is_headed_as_id(column: Column) -> bool:
    return column.heading.denotes(*IDENTIFIER) and not column.heading.mentions("other")


def _rank(column: Column) -> tuple[bool, ...]:
    """A sort key that puts "Id" before "Point" or "No", and these before "Project name"."""
    is_plain = column.heading.mentions_only(*IDENTIFIER)
    return not is_plain, not column.heading.mentions("id"), not column.is_unique


def _only_numbers_rows(column: Column) -> bool:
    """Whether a column is a mere row number. Under "Point" or "Id", consecutive numbers are true ids."""
    is_row_number = column.is_row_number or column.cells == ["1"]
    return is_row_number and not column.heading.mentions("id", "name")


def _holds_names(column: Column) -> bool:
    """Whether a column holds unique names of points, and not codes."""
    if not column.is_unique or _only_numbers_rows(column) or column.heading.mentions("other"):
        return False
    if _is_headed_as_id(column):
        return True
    # A few codes may differ too, but they seldom hold a digit.
    return not column.is_numeric and (column.has_digits or bool(column.heading.text))
