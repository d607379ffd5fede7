"""Tests for the kinds of row in a list: ruled lines, titles, footers, totals and typical points."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from ..cells import Row, is_integer, is_value, may_hold_point
from ..vocabulary import terms

_RULE = re.compile(r"[-=_+|:*~.─━═│┼ ]*")


def is_ruled_line(row: Row) -> bool:
    """Whether a row is only a line of dashes or similar characters."""
    return bool(_RULE.fullmatch("".join(row.cells)))


def is_title_or_footer(row: Row) -> bool:
    """Whether a row starts with a word such as "Page", "Date" or "Total". "MAX1" is an id."""
    if row.text.split()[0][-1].isdigit():
        return False
    return any(term.means("title", "summary") for term in terms(row.text)[:1])


def is_summary(name: str) -> bool:
    """Whether an id labels a row of statistics, as "Total" and "Mean value" do, but not "Max 2"."""
    found = () if name.startswith('="') else terms(name)  # see spreadsheets.py
    return bool(found) and found[0].means("summary") and all(term.meanings for term in found)


def is_label_row(row: Row) -> bool:
    """Whether a row is a title or a footer, or numbers the columns 1, 2, 3… as printed forms do."""
    numbering = [str(count + 1) for count in range(len(row.cells))]
    return is_title_or_footer(row) or (len(row.cells) > 2 and row.cells == numbering)


def ids_start_with_hash(rows: Sequence[Row]) -> bool:
    """Whether "#" starts the ids. It may comment out a few points, but not most of them."""
    marks = Counter(row.comment_mark for row in rows if may_hold_point(row.cells[1:]))
    return marks["#"] > marks[""]


def restore_hash(row: Row) -> Row:
    """Put a "#" that was taken for a comment mark back at the start of the row's id."""
    if row.comment_mark == "#" and may_hold_point(row.cells[1:]):
        return Row(row.line, ["#" + row.cells[0], *row.cells[1:]])
    return row


def holds_values(row: Row) -> bool:
    """Whether a row is no comment, and has at least two values."""
    return not row.comment_mark and may_hold_point(row.cells)


def value_pattern(row: Row) -> tuple[bool, ...]:
    """For each cell of a row, whether it is a value."""
    return tuple(map(is_value, row.cells))


def typical_rows(rows: Sequence[Row]) -> list[Row]:
    """The rows that have values in the columns where most rows have them."""
    with_values = [row for row in rows if holds_values(row)]
    if not with_values:
        return []
    untitled = [row for row in with_values if not is_label_row(row)]
    candidates = untitled or with_values
    usual = usual_row(candidates)
    return [row for row in candidates if _is_like(row, usual)]


def usual_row(rows: Sequence[Row]) -> Row:
    """A row with the commonest pattern of values. Rows are weighted by their digits, as titles have few."""
    digits: Counter[tuple[bool, ...]] = Counter()
    for row in rows:
        digits[value_pattern(row)] += len("".join(filter(is_value, row.cells)))
    commonest = digits.most_common(1)[0][0]
    return next(row for row in reversed(rows) if value_pattern(row) == commonest)


def _is_like(row: Row, usual: Row) -> bool:
    """Whether a row shares two columns of values with the `usual` one.

    Short integers in the place of decimal numbers do not count.
    """
    if value_pattern(row) == value_pattern(usual):
        return True
    shared = [(own, other) for own, other in zip(row.cells, usual.cells) if is_value(own) and is_value(other)]
    is_short_and_whole = all(
        is_integer(own) and len(own) < 5 and not is_integer(other) for own, other in shared
    )
    return len(shared) >= 2 and not is_short_and_whole
