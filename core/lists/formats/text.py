"""Any other text: cells between separators or spaces."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...errors import CanevasError
from ...messages import tr
from ..cells import COMMENT, Row, Sheet, counts_rows, is_value, may_hold_point, trimmed
from ..decoding import Line
from ..penalties import CLEAR, SLIGHT, SOME
from . import splitting
from .splitting import EVERY_GAP, WIDE_GAPS, Delimited, Spaced, Splitter

_DECLARED = re.compile(r'"?sep=([^" ])"?[;,\t ]*', re.IGNORECASE)  # as Excel writes it
_REMARK = re.compile(r"(?<=\d) +# [^;\t|,]*$")  # after the last number
_MEASUREMENT = re.compile(r"\d{4}[.,]\d|\d[.,]\d\d")
_LONGEST_CELL = 20  # lines
_DELIMITED = tuple(map(Delimited, ";\t|,"))
# With the doubt against each, before the lines are looked at.
_SPACED = (
    (WIDE_GAPS, 0),
    (EVERY_GAP, 0),
    (splitting.WHOLE_PHRASES, SLIGHT),
    (splitting.FIXED_WIDTH, SLIGHT),
    (splitting.WHOLE_VALUES_AFTER_ID, SOME),
    (splitting.WHOLE_VALUES, CLEAR),
    (splitting.WHOLE_NAME, CLEAR),
)


def sheets(head: Sequence[Line], rest: Iterator[Line], description: str) -> list[Sheet]:
    """A separator leaves one way to split the lines. Spaces may leave several."""
    if head and (declared := _DECLARED.fullmatch(head[0][1])):
        return [_sheet(head[1:], rest, Delimited(declared[1]), description)]
    texts = [_without_mark(text) for _, text in head if not COMMENT.fullmatch(text)]
    delimited = _delimiter(texts)
    if delimited is None:
        found = [_sheet(head, rest, split, description, penalty) for split, penalty in _spacings(texts)]
    else:
        found = [_sheet(head, rest, delimited, description)]
        if delimited.separator == "\t" and _is_ragged(found[0]):
            found.append(_sheet(head, rest, WIDE_GAPS, description, CLEAR))
    return _distinct(found)


def _distinct(found: Sequence[Sheet]) -> list[Sheet]:
    """The first of those that differ only in their titles."""
    by_values: dict[tuple[tuple[str, ...], ...], Sheet] = {}
    for sheet in found:
        by_values.setdefault(
            tuple(tuple(row.cells) for row in sheet.head if may_hold_point(row.cells)), sheet
        )
    return list(by_values.values())


def _sheet(
    head: Sequence[Line], rest: Iterator[Line], split: Splitter, description: str, penalty: int = 0
) -> Sheet:
    note = tr("{text}, separated by {separator}.", text=description, separator=split.title)
    # Only the sheet that is chosen reads on, but a quoted cell may run beyond the head.
    rows = list(_rows(iter(head), split, rest))
    return Sheet([note], rows, _rows(rest, split, rest), split.separator, penalty)


def _without_mark(text: str) -> str:
    """A comment's text counts for nothing, but "#12" may be an id."""
    comment = COMMENT.match(text)
    if not comment:
        return text
    may_be_id = comment[0].lstrip() == "#"
    return text if may_be_id else ""


def _rows(lines: Iterator[Line], split: Splitter, further: Iterator[Line]) -> Iterator[Row]:
    for number, text in lines:
        comment = COMMENT.match(text)
        mark = ""
        if comment and not text[comment.end() :].startswith((";", ",", "|")):
            mark = comment[0].lstrip()
            text = " " * comment.end() + text[comment.end() :]  # aligned columns stay so
        elif '"' in text:
            text = _with_closing_quote(number, text, split, lines, further)
        elif "#" in text:
            text = _REMARK.sub("", text)
        if cells := trimmed(split(text)):
            yield Row(number, cells, mark)


def _with_closing_quote(
    number: int, text: str, split: Splitter, lines: Iterator[Line], further: Iterator[Line]
) -> str:
    while split.is_open(text):
        _, more = next(lines, None) or next(further, (0, ""))
        would_swallow_point = '"' not in more and may_hold_point(split(more))
        if not more or would_swallow_point or text.count("\n") > _LONGEST_CELL:
            raise CanevasError(tr("Line {line} opens a quotation mark and never closes it.", line=number))
        text += "\n" + more
    return text


def _delimiter(texts: Sequence[str]) -> Delimited | None:
    """The one that puts two values in the most lines, unless spaces do far better."""
    lines_with_values = {
        split: [text for text in texts if split.separator in text and may_hold_point(split(text))]
        for split in _DELIMITED
    }
    with_commas = lines_with_values[Delimited(",")]
    if all(map(_has_decimal_commas, with_commas)) and not _is_headed_with_commas(texts, with_commas):
        lines_with_values[Delimited(",")] = []

    def merit(split: Delimited) -> int:
        return len(lines_with_values[split]) * (1 if split.separator == "," else 2)  # commas have other uses

    best = max(_DELIMITED, key=merit)
    found = len(lines_with_values[best])
    spaced = sum(may_hold_point(text.split()) for text in texts if best.separator not in text or not found)
    if found or spaced:
        return best if found and 2 * found > spaced else None
    return max(_DELIMITED, key=lambda split: sum(split.separator in text for text in texts))


def _has_decimal_commas(text: str) -> bool:
    """Whether every comma lies within a number that stands between spaces."""
    words = [word for word in text.split() if "," in word]
    if any("." in word for word in words) and re.search(r" \d{3}\.\d+$", text.rstrip()):
        return False  # the last number shows that points are decimal
    are_numbers = all(is_value(word) and "," not in (word[0], word[-1]) for word in words)
    return are_numbers and may_hold_point(text.split())


def _is_headed_with_commas(texts: Sequence[str], lines: Sequence[str]) -> bool:
    """The line 1.000,200 100.000,1 may be two numbers or three. The heading above it tells."""
    if not lines or not all("." in line for line in lines):
        return False
    above = [text for text in texts[: texts.index(lines[0])] if text.strip()]
    return bool(above) and all(line.count(",") == above[-1].count(",") for line in lines)


def _is_ragged(sheet: Sheet) -> bool:
    """Tabs typed to align the columns leave empty cells."""
    return any("" in row.cells for row in sheet.head if may_hold_point(row.cells))


def _spacings(texts: Sequence[str]) -> list[tuple[Spaced, int]]:
    """Each way to read the spaces, with the doubt against it, from the least."""
    lines = _lines_of_values(texts)
    are_gaps_wide = all(_is_sound(WIDE_GAPS(text)) for text in lines)
    first_words = [text.split()[0] for text in lines]
    found = []
    for way, penalty in _SPACED:
        if way is splitting.FIXED_WIDTH and not any("  " in text for text in lines):
            continue
        split = way.aligned_on(lines)
        rows = [trimmed(split(text)) for text in lines]
        swallows_counter = counts_rows(first_words) and [cells[0] for cells in rows] != first_words
        if are_gaps_wide and way is not WIDE_GAPS:
            penalty += CLEAR
        if swallows_counter or _is_shifting(rows) or not all(map(_is_sound, rows)):
            penalty += 2 * CLEAR
        found.append((split, penalty))
    return sorted(found, key=lambda spacing: spacing[1])


def _is_shifting(rows: Sequence[list[str]]) -> bool:
    """Whether longer rows have their decimals further right, as when some names hold a space."""
    places = set()
    for cells in rows:
        decimals = [index for index, cell in enumerate(cells) if _MEASUREMENT.search(cell)]
        if decimals:
            places.add((decimals[0], decimals[-1]))
    return len({first for first, _ in places}) > 1 and len({last - first for first, last in places}) == 1


def _lines_of_values(texts: Sequence[str]) -> list[str]:
    """Those that show where the columns are. A title has fewer digits in its numbers."""
    lines = [text for text in texts if may_hold_point(text.split())]
    digits = [len("".join(filter(is_value, text.split()))) for text in lines]
    usual = sorted(digits)[len(digits) // 2]
    return [text for text, count in zip(lines, digits) if 2 * count > usual]


def _is_sound(cells: Sequence[str]) -> bool:
    """Whether no measurement shares its cell with something else. A last cell of prose may quote one."""
    for position, cell in enumerate(cells, 1):
        words = cell.split()
        if len(words) > 1 and not is_value(cell):
            is_prose = position == len(cells) and not is_value(words[0])
            if not is_prose and any(map(_MEASUREMENT.search, words)):
                return False
    return may_hold_point(cells)
