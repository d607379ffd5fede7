"""Candidates for the column that holds the height, or a geocentric Z."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Optional

import numpy as np

from ...messages import tr
from ..headings import AXES, HEIGHT, IDENTIFIER, LENGTH_UNITS, UNRELATED
from ..options import NO_COLUMN, HeightKind
from ..penalties import LARGE, MEDIUM, SMALL, Candidate, relative_to_best
from ..tables.table import Column
from .layout import Layout
from .parse_request import ParseRequest

Height = Candidate[Optional[Column]]  # a candidate height column; None for no heights
_HIGHEST = 100_000  # in any unit; beyond it, a number is another coordinate
_STEEPEST = 0.3  # height range over horizontal extent; ground is seldom steeper across a whole survey


def propose_heights(request: ParseRequest, layout: Layout) -> list[Height]:
    """The candidate height columns for a layout of x and y. There is always at least one candidate."""
    if request.z is not None:
        return [Candidate(request.columns[request.z])]
    if request.options.z == NO_COLUMN:
        return [Candidate(None)]
    unused = [column for column in request.free_columns if column.index not in layout.coordinate_columns]
    x = request.columns[layout.x.column]
    found = list(_heights_by_heading(request, x, unused))
    if not found and not x.heading.axes:
        found = list(_heights_by_position(request, layout, unused))
    return relative_to_best(found) or [Candidate(None)]


def _heights_by_heading(request: ParseRequest, x: Column, unused: list[Column]) -> Iterator[Height]:
    """Yield a candidate for each column that is headed as a height."""
    heights = [column for column in unused if _is_height(request, column, x)]
    x_columns = [column for column in request.columns if column.heading.axes == x.heading.axes]
    same_crs = x.partners(x_columns, heights) if len(x_columns) > 1 else []  # in a list with two CRSs
    for column in heights:
        penalty = _kind_penalty(request, column, heights) + _heading_penalty(column, x)
        if same_crs and column not in same_crs:
            penalty += LARGE
        if not column.is_numeric:
            penalty += 3 * LARGE
        yield Candidate(column, penalty, _height_warning(request, column, x))


def _is_height(request: ParseRequest, column: Column, x: Column) -> bool:
    heading = column.heading
    if request.crs.is_geocentric:
        return heading.denotes("z")
    if not heading.is_height:
        return False
    if heading.text == "Q" and column.is_integer and column.magnitude < 10:
        return False  # the quality of a GNSS solution, and no Italian "quota"
    if column.filled and not column.numbers.size:
        # Without any number, only a column that is plainly headed so is taken for damaged heights.
        return column.has_digits and heading.mentions_only(*HEIGHT, *LENGTH_UNITS)
    # "Z" may be geocentric, and "H" a Hochwert, but an "Altitude" is a height even if its values are wild.
    is_letter = any(term.text in ("z", "h") for term in heading.terms) and not heading.length_unit
    return not (
        is_letter
        and column.numbers.size
        and np.abs(column.numbers).min() > _HIGHEST
        and "x" not in x.heading.axes
    )


def _height_kind(column: Column, heights: Sequence[Column]) -> HeightKind | None:
    """The kind of a column's heights, if known. Where a list has both, h is ellipsoidal and H levelled."""
    heading = column.heading
    if heading.height_kind:
        return heading.height_kind
    if heading.mentions("altitude"):
        return HeightKind.LEVELLED
    letters = {other.heading.text[0] for other in heights if other.heading.terms[0].text == "h"}
    if letters == {"h", "H"} and heading.terms[0].text == "h":
        return HeightKind.ELLIPSOIDAL if heading.text[0] == "h" else HeightKind.LEVELLED
    return None


def _kind_penalty(request: ParseRequest, column: Column, heights: Sequence[Column]) -> float:
    """The penalty for heights of another kind than the CRS has, or than is usual with such a CRS."""
    kind = _height_kind(column, heights)
    if wanted := request.crs.height_kind:
        return {wanted: 0, None: LARGE + MEDIUM}.get(kind, 3 * LARGE)
    usual = HeightKind.ELLIPSOIDAL if request.crs.is_geographic else HeightKind.LEVELLED
    return 0 if kind is usual else SMALL / 2


def _heading_penalty(column: Column, x: Column) -> float:
    """The penalty for a heading that mentions a precision, or has words that the heading of x lacks."""
    if column.heading.mentions("quality"):
        return 2 * LARGE
    return SMALL if column.heading.qualifier - x.heading.qualifier else 0


def _height_warning(request: ParseRequest, column: Column, x: Column) -> str:
    heading = column.heading
    wanted = request.crs.height_kind
    if wanted and heading.height_kind not in (None, wanted):
        return tr(
            "Z is taken from {column}, which is not the kind of height that the CRS uses. Check the CRS, or "
            "set `Z_COLUMN` (0 ignores the heights).",
            column=column.label,
        )
    first = heading.terms[0]
    is_of_something_else = not first.meanings and first.text not in x.heading.qualifier
    return _uncertain_height_warning(column) if is_of_something_else else ""


def _uncertain_height_warning(column: Column) -> str:
    return tr(
        "Z is taken from {column}. If that is not the height of the points, set `Z_COLUMN` (0 ignores the "
        "heights).",
        column=column.label,
    )


def _heights_by_position(request: ParseRequest, layout: Layout, unused: list[Column]) -> Iterator[Height]:
    """Yield candidates where no heading helps: the first number after x and y, unless it is like a code."""
    last = max(layout.x.column, layout.y.column)
    excluded = (*IDENTIFIER, *AXES, *UNRELATED)
    after = [column for column in unused if column.index > last and column.is_numeric]
    after = [column for column in after if not column.heading.mentions(*excluded)]
    if not after:
        return
    first, *later = after
    if request.crs.is_geocentric:
        yield Candidate(first)
        return
    skip_penalty = _skip_penalty(request, layout, first)
    alternatives = [column for column in later if not column.is_integer and 1 < column.magnitude < _HIGHEST]
    penalty = 0
    if first.magnitude > _HIGHEST and later and np.abs(first.numbers).min() > _HIGHEST:
        penalty = 2 * LARGE
    elif skip_penalty < LARGE and (alternatives or _varies_like_codes(request, layout, first)):
        penalty = MEDIUM + SMALL
    yield Candidate(first, penalty, _uncertain_height_warning(first) if first.heading.text else "")
    yield Candidate(None, skip_penalty + (SMALL if alternatives else 0))
    yield from (Candidate(column, MEDIUM) for column in alternatives)


def _skip_penalty(request: ParseRequest, layout: Layout, column: Column) -> int:
    """The penalty for not taking `column` as heights. It is lower for integers, which may be codes."""
    finest = request.columns[(layout.x.column, *layout.x.parts)[-1]]
    may_be_codes = column.is_integer and column.magnitude > 0 and not finest.is_integer
    return MEDIUM if may_be_codes else LARGE


def _varies_like_codes(request: ParseRequest, layout: Layout, column: Column) -> bool:
    """Whether a column has repeated values, and too wide a range for heights on a survey of this extent."""
    has_duplicates = len(set(column.filled)) < len(column.filled)
    if request.crs.is_geographic or not has_duplicates or not column.numbers.size:
        return False
    xy_values = [request.columns[axis.column].numbers for axis in (layout.x, layout.y)]
    extent = max((float(np.ptp(numbers)) for numbers in xy_values if numbers.size), default=0)
    return bool(np.ptp(column.numbers) > max(_STEEPEST * extent, 20))
