"""Which column names the points."""

from __future__ import annotations

from .. import names
from ..tables.columns import Column
from .parse_request import ParseRequest
from .reading import Reading


def choose_id(question: ParseRequest, reading: Reading) -> int | None:
    if question.id is not None:
        return question.id
    spare = [column for column in question.columns if column.index not in reading.coordinate_columns]
    spare = [column for column in spare if column.filled and not _is_measured(column)]
    leading = [column for column in spare if column.index < min(reading.x.column, reading.y.column)]
    headed = sorted((column for column in spare if _is_headed_as_id(column)), key=_rank)
    candidates = headed + sorted(leading, key=lambda column: not column.is_unique)
    if not question.table.headings:
        candidates += [
            column for column in spare if column.is_unique and not column.is_numeric and not leading
        ]
    if not candidates:
        return None
    if _only_counts(candidates[0]):
        return next((column for column in candidates if _holds_names(column)), candidates[0]).index
    return candidates[0].index


def _is_measured(column: Column) -> bool:
    """ "N" over whole numbers may be their number."""
    is_headed_so = bool(column.heading.axes) or column.heading.is_height
    return is_headed_so and column.is_numeric and not (column.is_whole and _is_headed_as_id(column))


def _is_headed_as_id(column: Column) -> bool:
    return column.heading.names(*names.IDENTIFIER) and not column.heading.mentions("other")


def _rank(column: Column) -> tuple[bool, ...]:
    """ "Id" before "Point" or "No", and these before "Project name"."""
    is_plain = column.heading.says_only(*names.IDENTIFIER)
    return not is_plain, not column.heading.mentions("id"), not column.is_unique


def _only_counts(column: Column) -> bool:
    """Numbers headed "Point" or "Id" are the points' own."""
    counts = column.is_counter or column.cells == ["1"]
    return counts and not column.heading.mentions("id", "name")


def _holds_names(column: Column) -> bool:
    if not column.is_unique or _only_counts(column) or column.heading.mentions("other"):
        return False
    if _is_headed_as_id(column):
        return True
    # A few codes may differ too, but they seldom hold a digit.
    has_digits = any(letter.isdigit() for letter in "".join(column.filled))
    return not column.is_numeric and (has_digits or bool(column.heading.text))
