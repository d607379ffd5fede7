"""Recognition of header rows, and assembly of one heading for each column.

A header may take several rows, and its headings may have been split at the wrong spaces.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain, repeat, zip_longest

from ...errors import CanevasError
from ...messages import tr
from ..angles import hemispheres_of
from ..cells import Row, count_values, is_date_and_time, is_integer, is_value
from ..headings import (
    AXES,
    CARDINAL_POINTS,
    HEIGHT,
    IDENTIFIER,
    OBSERVATIONS,
    UNITS,
    Heading,
    coordinate_pairs,
    has_coordinate_pair,
    parse_headings,
)
from ..numbers import is_missing
from ..splitters import AT_EVERY_GAP
from ..vocabulary import detect_languages, terms

_HEIGHT_KINDS = ("ellipsoidal", "levelled")
_PREFIXES = (*_HEIGHT_KINDS, "quality", "difference", "equipment", "filler")  # may start a heading
# What the words of a row under the header may mean, if it only completes the headings.
_UNIT_ROW_MEANINGS = (*UNITS, *CARDINAL_POINTS, *HEIGHT, *_HEIGHT_KINDS)
_UNIT_ROW_EXTRAS = ("hemisphere", "system", "filler", "counter", "name")


def is_header(row: Row) -> bool:
    """Whether a row names two coordinates. A sentence may pass this test too."""
    if count_values(row.cells) > len(row.cells) // 4:
        return False
    return has_coordinate_pair(parse_headings(_heading_texts(row))) or _is_header_in_comment(row)


def _heading_texts(row: Row) -> list[str]:
    """The row's cells, or the headings that it lists in brackets, as in "Format(Name,North,East)"."""
    for listing in re.findall(r"\(([^()]*)\)", ",".join(row.cells)):
        texts = [text.strip() for text in listing.split(",")]
        if Heading(texts[0]).denotes(*IDENTIFIER) and has_coordinate_pair(parse_headings(texts)):
            return texts
    return row.cells


def _is_header_in_comment(row: Row) -> bool:
    """Whether a comment lists the headings between spaces, whatever separates the values."""
    words = AT_EVERY_GAP(row.cells[0]) if row.comment_mark and len(row.cells) == 1 else []
    return has_coordinate_pair(parse_headings(words)) and starts_like_header(words)


def starts_like_header(cells: Sequence[str]) -> bool:
    """Whether the first cell is empty or denotes an id, a height or an axis.

    Such a row is surely no title, as "Secteur Nord Est" may be.
    """
    return not cells[0] or Heading(cells[0]).denotes(*IDENTIFIER, *HEIGHT, *AXES)


def may_be_header(row: Row) -> bool:
    """Whether a row has only words, and starts like a header or names observations."""
    words = row.cells if len(row.cells) > 1 else row.text.split()
    if row.comment_mark or len(words) < 2 or count_values(words):
        return False
    return starts_like_header(words) or is_observation_header(row)


def is_observation_header(row: Row) -> bool:
    """Whether a row names no pair of coordinates, but two kinds of observation, or one and its two ends."""
    if count_values(row.cells) or has_coordinate_pair(parse_headings(row.cells)):
        return False
    if any(cell.endswith((":", ",")) or ": " in cell or "=" in cell for cell in row.cells):
        return False  # a title, such as "Angle: gon, distance: m"
    texts = row.cells if len(row.cells) > 1 else row.text.split()
    found = [term for text in texts for term in terms(text)]
    kinds = {
        next(kind for kind in OBSERVATIONS if term.means(kind)) for term in found if term.means(*OBSERVATIONS)
    }
    return len(texts) > 2 and len(kinds) + any(term.means("sighted") for term in found) > 1


def is_unit_row(row: Row) -> bool:
    """Whether a row under the header only adds units, hemispheres and the like to the headings."""
    found = terms(" ".join(row.cells))
    is_known = all(term.means(*_UNIT_ROW_MEANINGS, *_UNIT_ROW_EXTRAS) for term in found)
    return bool(found) and is_known and not count_values(row.cells) and not row.comment_mark


def assemble_headings(
    row: Row, above: Row | None, below: Sequence[Row], point: Sequence[str], is_space_separated: bool
) -> list[Heading]:
    """One heading for each column, from the header `row`, the row `above` and the unit rows `below`.

    `point` is the cells of a typical row, with which the headings must line up.
    """
    texts = _align_headings(row, point, is_space_separated)
    groups = [""] * len(texts)
    if above and _is_group_row(above, texts, len(point), is_space_separated):
        texts, groups = _merge_group_row(above.cells, texts)
    for unit_row in below:
        texts = _append_units(texts, unit_row, is_space_separated)
    groups += [""] * (len(texts) - len(groups))
    return parse_headings(texts, groups, detect_languages([*texts, *groups]))


def _align_headings(row: Row, point: Sequence[str], is_space_separated: bool) -> list[str]:
    """Group the header's words in the way that best gives one heading to each cell of `point`."""
    cells = _heading_texts(row)
    groupings = [cells]
    if is_space_separated or len(cells) == 1:
        words = AT_EVERY_GAP(" ".join(cells))
        regrouped = _group_words(words)
        groupings += [regrouped, words] if _has_matching_pair(regrouped) else [words]
    surplus = 0 if is_space_separated else len(cells) - len(point)
    if surplus > 0 and _count_misplaced(cells, point) and Heading(cells[surplus]).denotes(*IDENTIFIER):
        groupings.append(cells[surplus:])  # after words that introduce them
    groupings = [_add_id_heading(texts, row, point) for texts in groupings]
    return min(groupings, key=lambda texts: (_count_misplaced(texts, point), abs(len(texts) - len(point))))


def _has_matching_pair(texts: Sequence[str]) -> bool:
    """Whether two coordinates have the same qualifier.

    "X old" and "Y old" do. "Nord du secteur" and "Est" do not, and are parts of a sentence.
    """
    headings = parse_headings(texts)
    return any(headings[x].qualifier == headings[y].qualifier for x, y in coordinate_pairs(headings))


def _add_id_heading(texts: list[str], row: Row, point: Sequence[str]) -> list[str]:
    """Insert a heading for the ids if they have none, or if it was a "#" that passed for a comment mark."""
    if (
        len(texts) == len(point) - 1
        and len(texts) > 1
        and Heading(texts[1]).axes
        and is_date_and_time(*point[:2])
    ):
        return [texts[0], "", *texts[1:]]  # one heading over both
    if len(texts) >= len(point) or not Heading(texts[0]).axes:
        return texts
    if row.comment_mark:
        return ["#", *texts]
    starts_with_number = point[0].isdecimal() and is_value(point[len(texts)]) and not is_integer(point[1])
    return ["", *texts] if starts_with_number or not is_value(point[0]) else texts


def _count_misplaced(texts: Sequence[str], point: Sequence[str]) -> int:
    """Count the coordinate and height headings over words, and the id headings over a measurement."""
    headings = parse_headings(texts)
    if not has_coordinate_pair(headings):
        return len(point)
    count = 0
    for heading, cell in zip(headings, chain(point, repeat(""))):
        if heading.axes:
            count += not is_value(cell) and not hemispheres_of(cell)
        elif heading.is_height:
            count += not is_value(cell) and not is_missing(cell)
        elif heading.denotes(*IDENTIFIER):
            count += is_value(cell) and not is_integer(cell)
    return count


def _group_words(words: Sequence[str]) -> list[str]:
    """Join the words that make one heading, as in "Point ID", "X coord" and "Ellipsoid height"."""
    headings: list[str] = []
    for word, following in zip_longest(words, words[1:], fillvalue=""):
        if headings and not _starts_heading(word, headings[-1], following):
            headings[-1] += f" {word}"
        else:
            headings.append(word)
    return headings


def _starts_heading(word: str, current: str, following: str) -> bool:
    """Whether `word` starts a new heading, or else continues the `current` one."""
    if Heading(current).mentions_only(*_PREFIXES):
        return False
    if role := _role(word):
        return role == "axis" or role != _role(current)
    ends_current = _role(current) == "axis" and not Heading(current).mentions("filler")
    if ends_current and Heading(word).mentions("filler"):  # "X coord", unlike "coord X"
        return False
    return Heading(word).mentions(*_PREFIXES) and _role(following) in ("axis", "height")


def _role(text: str) -> str:
    roles = {"axis": AXES, "height": HEIGHT, "id": IDENTIFIER, "other": ("other",)}
    return next((role for role, meanings in roles.items() if Heading(text).mentions(*meanings)), "")


def _is_group_row(above: Row, texts: Sequence[str], width: int, is_space_separated: bool) -> bool:
    """Whether the row `above` holds headings that span several columns, and is no title."""
    if above.comment_mark or count_values(above.cells):
        return False
    has_gaps = "" in texts or len(texts) < width
    if has_gaps and sum(map(bool, above.cells)) > 1:
        return "" in texts or not is_space_separated
    return not is_space_separated and not above.cells[0]


def _merge_group_row(above: Sequence[str], texts: Sequence[str]) -> tuple[list[str], list[str]]:
    """The heading and the group heading of each column. A merged cell has its text in its first column."""
    headings = []
    groups = []
    group = ""
    for higher, own in zip_longest(above, texts, fillvalue=""):
        group = (higher or group) if own else ""
        headings.append(own or higher)
        groups.append(group)
    return headings, groups


def _append_units(texts: list[str], row: Row, is_space_separated: bool) -> list[str]:
    """Append the cells of a unit row to the headings above them."""
    cells = row.cells
    if is_space_separated and "" not in cells:
        cells = _align_units(" ".join(cells).split(), texts, row.line)
    return [f"{text} {detail}".strip() for text, detail in zip_longest(texts, cells, fillvalue="")]


def _align_units(units: list[str], texts: list[str], line: int) -> list[str]:
    """One unit or "" for each heading. Between spaces, no empty cell shows that the ids have no unit."""
    headings = parse_headings(texts)
    measured = [index for index, heading in enumerate(headings) if heading.axes or heading.is_height]
    if len(units) == len(measured):
        return [dict(zip(measured, units)).get(index, "") for index in range(len(texts))]
    if len(units) == len(texts):
        return units
    raise CanevasError(
        tr("Line {line} gives units that match no columns. Write each after its heading.", line=line)
    )
