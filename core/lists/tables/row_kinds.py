"""The kinds of row that a list has, as far as a row alone or its neighbours show."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from ..cells import Row, is_value, is_whole, may_hold_point
from ..words import terms

_RULE = re.compile(r"[-=_+|:*~.─━═│┼ ]*")

Shape = tuple[bool, ...]  # which cells of a row are values


def is_rule(row: Row) -> bool:
    return bool(_RULE.fullmatch("".join(row.cells)))


def is_furniture(row: Row) -> bool:
    """Whether it starts as a title, a footer or a row of totals does. "MAX1" is a name."""
    if row.text.split()[0][-1].isdigit():
        return False
    return any(term.means("furniture", "summary") for term in terms(row.text)[:1])


def is_summary(name: str) -> bool:
    """As "Total" is, and "Mean value"; but not "Max 2"."""
    found = terms(name)
    return bool(found) and found[0].means("summary") and all(term.meanings for term in found)


def numbers_columns(row: Row) -> bool:
    """Forms print 1, 2, 3… under their headings."""
    return len(row.cells) > 2 and row.cells == [str(count + 1) for count in range(len(row.cells))]


def has_hashed_ids(rows: Sequence[Row]) -> bool:
    """A few points may be put out of a list by a "#", but not most of them."""
    marks = Counter(row.mark for row in rows if may_hold_point(row.cells[1:]))
    return marks["#"] > marks[""]


def with_hash(row: Row) -> Row:
    if row.mark == "#" and may_hold_point(row.cells[1:]):
        return Row(row.line, ["#" + row.cells[0], *row.cells[1:]])
    return row


def holds_values(row: Row) -> bool:
    return not row.mark and may_hold_point(row.cells)


def shape_of(row: Row) -> Shape:
    return tuple(map(is_value, row.cells))


def typical_rows(rows: Sequence[Row]) -> list[Row]:
    """Those with values where most rows have them."""
    with_values = [row for row in rows if holds_values(row)]
    if not with_values:
        return []
    untitled = [row for row in with_values if not is_furniture(row) and not numbers_columns(row)]
    candidates = untitled or with_values
    usual = usual_row(candidates)
    return [row for row in candidates if _is_like(row, usual)]


def usual_row(rows: Sequence[Row]) -> Row:
    """One of the commonest shape. Rows count by their digits, of which titles have few."""
    digits: Counter[Shape] = Counter()
    for row in rows:
        digits[shape_of(row)] += len("".join(filter(is_value, row.cells)))
    commonest = digits.most_common(1)[0][0]
    return next(row for row in reversed(rows) if shape_of(row) == commonest)


def _is_like(row: Row, usual: Row) -> bool:
    if shape_of(row) == shape_of(usual):
        return True
    shared = [(own, other) for own, other in zip(row.cells, usual.cells) if is_value(own) and is_value(other)]
    is_short_and_whole = all(is_whole(own) and len(own) < 5 and not is_whole(other) for own, other in shared)
    return len(shared) >= 2 and not is_short_and_whole
