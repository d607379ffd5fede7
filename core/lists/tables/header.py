"""The headings of a table, which may take several rows, or be split at the wrong spaces."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain, repeat, zip_longest

from ...errors import CanevasError
from ...messages import tr
from .. import names
from ..angles import hemispheres_of
from ..cells import Row, count_values, is_value, is_whole
from ..formats.splitting import EVERY_GAP
from ..names import Heading, headings_of, names_coordinates
from ..numbers import is_missing
from ..words import languages_of, terms

_KINDS = ("ellipsoidal", "levelled")
_OPENERS = (*_KINDS, "quality", "difference", "equipment", "filler")  # words that lead a heading
_DETAILS = (*names.UNITS, *names.SIDES, *names.HEIGHT, *_KINDS, "hemisphere", "system", "filler", "counter")


def is_header(row: Row) -> bool:
    """Whether it names two coordinates. A sentence may too."""
    if count_values(row.cells) > len(row.cells) // 4:
        return False
    return names_coordinates(headings_of(_listed(row))) or _is_header_in_words(row)


def _listed(row: Row) -> list[str]:
    """Its cells; or the headings that it lists in brackets, as "Format(Name,North,East)" does."""
    for listing in re.findall(r"\(([^()]*)\)", ",".join(row.cells)):
        texts = [text.strip() for text in listing.split(",")]
        if Heading(texts[0]).names(*names.IDENTIFIER) and names_coordinates(headings_of(texts)):
            return texts
    return row.cells


def _is_header_in_words(row: Row) -> bool:
    """A comment may list the headings between spaces, whatever separates the values."""
    words = EVERY_GAP(row.cells[0]) if row.mark and len(row.cells) == 1 else []
    return names_coordinates(headings_of(words)) and starts_like_header(words)


def starts_like_header(cells: Sequence[str]) -> bool:
    """Then it is surely no title, as "Secteur Nord Est" may be."""
    return not cells[0] or Heading(cells[0]).names(*names.IDENTIFIER, *names.HEIGHT, *names.AXES)


def may_head_table(row: Row) -> bool:
    """Whether it is a row of words that starts as headings do, whatever the others name."""
    words = row.cells if len(row.cells) > 1 else row.text.split()
    return not row.mark and len(words) > 1 and not count_values(words) and starts_like_header(words)


def adds_details(row: Row) -> bool:
    """Whether a row under the headings only adds units and the like to them."""
    found = terms(" ".join(row.cells))
    is_known = all(term.means(*_DETAILS, "name") for term in found)
    return bool(found) and is_known and not count_values(row.cells) and not row.mark


def whole_header(
    row: Row, above: Row | None, below: Sequence[Row], point: Sequence[str], is_spaced: bool
) -> list[Heading]:
    """`row` names the coordinates, and `point` is a typical row under it."""
    texts = _lined_up(row, point, is_spaced)
    groups = [""] * len(texts)
    if above and _spans(above, texts, len(point), is_spaced):
        texts, groups = _under(above.cells, texts)
    for details in below:
        texts = _with_details(texts, details, is_spaced)
    groups += [""] * (len(texts) - len(groups))
    return headings_of(texts, groups, languages_of([*texts, *groups]))


def _lined_up(row: Row, point: Sequence[str], is_spaced: bool) -> list[str]:
    """One heading a value, if some way to group the words gives that."""
    cells = _listed(row)
    ways = [cells]
    if is_spaced or len(cells) == 1:
        words = EVERY_GAP(" ".join(cells))
        regrouped = _regrouped(words)
        ways += [regrouped, words] if _names_one_system(regrouped) else [words]
    surplus = 0 if is_spaced else len(cells) - len(point)
    if surplus > 0 and _count_misplaced(cells, point) and Heading(cells[surplus]).names(*names.IDENTIFIER):
        ways.append(cells[surplus:])  # after words that introduce them
    ways = [_after_id(texts, row, point) for texts in ways]
    return min(ways, key=lambda texts: (_count_misplaced(texts, point), abs(len(texts) - len(point))))


def _names_one_system(texts: Sequence[str]) -> bool:
    """ "X old" and "Y old" do; "Nord du secteur" and "Est" are parts of a sentence."""
    headings = headings_of(texts)
    return any(headings[x].qualifier == headings[y].qualifier for x, y in names.coordinate_pairs(headings))


def _after_id(texts: list[str], row: Row, point: Sequence[str]) -> list[str]:
    """The ids may have no heading, or the "#" that was taken for a comment's."""
    if len(texts) >= len(point) or not Heading(texts[0]).axes:
        return texts
    if row.mark:
        return ["#", *texts]
    starts_with_number = point[0].isdecimal() and is_value(point[len(texts)]) and not is_whole(point[1])
    return ["", *texts] if starts_with_number or not is_value(point[0]) else texts


def _count_misplaced(texts: Sequence[str], point: Sequence[str]) -> int:
    """Coordinates and heights that stand over words, and ids that stand over a measurement."""
    headings = headings_of(texts)
    if not names_coordinates(headings):
        return len(point)
    count = 0
    for heading, cell in zip(headings, chain(point, repeat(""))):
        if heading.axes:
            count += not is_value(cell) and not hemispheres_of(cell)
        elif heading.is_height:
            count += not is_value(cell) and not is_missing(cell)
        elif heading.names(*names.IDENTIFIER):
            count += is_value(cell) and not is_whole(cell)
    return count


def _regrouped(words: Sequence[str]) -> list[str]:
    """ "Point ID", "X coord" and "Ellipsoid height" are one heading each."""
    headings: list[str] = []
    for word, following in zip_longest(words, words[1:], fillvalue=""):
        if headings and not _starts_heading(word, headings[-1], following):
            headings[-1] += f" {word}"
        else:
            headings.append(word)
    return headings


def _starts_heading(word: str, current: str, following: str) -> bool:
    if Heading(current).says_only(*_OPENERS):
        return False
    if role := _role(word):
        return role == "axis" or role != _role(current)
    ends_current = _role(current) == "axis" and not Heading(current).mentions("filler")
    if ends_current and Heading(word).mentions("filler"):  # "X coord", unlike "coord X"
        return False
    return Heading(word).mentions(*_OPENERS) and _role(following) in ("axis", "height")


def _role(text: str) -> str:
    roles = {"axis": names.AXES, "height": names.HEIGHT, "id": names.IDENTIFIER, "other": ("other",)}
    return next((role for role, meanings in roles.items() if Heading(text).mentions(*meanings)), "")


def _spans(above: Row, texts: Sequence[str], width: int, is_spaced: bool) -> bool:
    """Whether the row above holds headings too, and is no title."""
    if above.mark or count_values(above.cells):
        return False
    has_gaps = "" in texts or len(texts) < width
    if has_gaps and sum(map(bool, above.cells)) > 1:
        return "" in texts or not is_spaced
    return not is_spaced and not above.cells[0]


def _under(above: Sequence[str], texts: Sequence[str]) -> tuple[list[str], list[str]]:
    """A merged cell has its text in its first column only."""
    headings = []
    groups = []
    group = ""
    for higher, own in zip_longest(above, texts, fillvalue=""):
        group = (higher or group) if own else ""
        headings.append(own or higher)
        groups.append(group)
    return headings, groups


def _with_details(texts: list[str], row: Row, is_spaced: bool) -> list[str]:
    details = row.cells
    if is_spaced and "" not in details:
        details = _placed(" ".join(details).split(), texts, row.line)
    return [f"{text} {detail}".strip() for text, detail in zip_longest(texts, details, fillvalue="")]


def _placed(units: list[str], texts: list[str], line: int) -> list[str]:
    """Between spaces, nothing shows that the ids have no unit."""
    measured = [
        index for index, heading in enumerate(headings_of(texts)) if heading.axes or heading.is_height
    ]
    if len(units) == len(measured):
        return [dict(zip(measured, units)).get(index, "") for index in range(len(texts))]
    if len(units) == len(texts):
        return units
    raise CanevasError(
        tr("Line {line} gives units that match no columns. Write each after its heading.", line=line)
    )
