"""Plain text with cells between delimiters or spaces, and the detection of which it is."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median_high

from ...errors import CanevasError
from ...messages import tr
from ..cells import COMMENT, Row, Sheet, are_consecutive, count_values, is_value, may_hold_point, trim_cells
from ..decoding import Line
from ..headings import IDENTIFIER, Heading, has_coordinate_pair, parse_headings
from ..options import Separator
from ..penalties import LARGE, MEDIUM, SMALL
from ..splitters import (
    AT_WIDE_GAPS,
    SPACE_SPLITTERS,
    DelimiterSplitter,
    SpaceSplitter,
    Splitter,
    TableSplitter,
)

_SEPARATOR_LINE = re.compile(r'"?sep=([^" ])"?[;,\t ]*', re.IGNORECASE)  # as Excel writes it
_TRAILING_COMMENT = re.compile(r"(?<=\d) +# [^;\t|,]*$")  # after the last number
_MEASUREMENT = re.compile(r"\d{4}[.,]\d|\d[.,]\d\d")
_LONGEST_CELL = 20  # lines over which a quoted cell may run
_DELIMITER_SPLITTERS = tuple(map(DelimiterSplitter, ";\t|,"))
# The base penalty of each way to split at spaces, which is higher the more it assumes about the cells.
_SPACE_PENALTIES = {
    Separator.WIDE_GAPS: 0,
    Separator.EVERY_GAP: 0,
    Separator.KEEPING_PHRASES: SMALL,
    Separator.FIXED_WIDTH: SMALL,
    Separator.KEEPING_VALUES_AFTER_ID: MEDIUM,
    Separator.KEEPING_VALUES: LARGE,
    Separator.KEEPING_NAME: LARGE,
}


def sheets(
    head: Sequence[Line], rest: Iterator[Line], description: str, chosen: Separator | None
) -> list[Sheet]:
    """The candidate ways to split plain text, or the user's `chosen` one.

    A delimiter usually gives one, and spaces may give several.
    """

    tables: dict[str, list[str]] = {}

    def sheet(split: Splitter, separator: Separator | None = None, penalty: int = 0) -> Sheet:
        return replace(_sheet(head, rest, split, description, tables), penalty=penalty, split_by=separator)

    if head and (declared := _SEPARATOR_LINE.fullmatch(head[0][1])):
        head = head[1:]
        if not chosen:
            return [sheet(DelimiterSplitter(declared[1]))]
    texts = [_blank_comment(text) for _, text in head if not COMMENT.fullmatch(text)]
    if chosen:
        delimited = None if chosen in SPACE_SPLITTERS else DelimiterSplitter(chosen.value)
    else:
        delimited = _detect_delimiter(texts)
    if delimited is None:
        tables = _separate_tables(texts)
        of_points = [lines for header, lines in tables.items() if _names_coordinates(header)]
        lines = max(of_points, key=len, default=None) or _lines_of_values(texts)
        if chosen:
            return [sheet(SPACE_SPLITTERS[chosen].fit_columns(lines), chosen)]
        return _drop_duplicates([sheet(*candidate) for candidate in _space_splitters(lines)])
    found = [sheet(delimited, Separator(delimited.separator))]
    points = (row.cells for row in found[0].head if may_hold_point(row.cells))
    if not chosen and delimited.separator == "\t" and any("" in cells for cells in points):
        found.append(sheet(AT_WIDE_GAPS, Separator.WIDE_GAPS, LARGE))  # tabs typed for alignment
    return _drop_duplicates(found)


def _drop_duplicates(found: Sequence[Sheet]) -> list[Sheet]:
    """Keep only the first of the sheets that split the rows of values in the same way."""
    by_values: dict[tuple[tuple[str, ...], ...], Sheet] = {}
    for sheet in found:
        rows = (row for row in sheet.head if row.comment_mark in ("", "#"))
        values = tuple(tuple(row.cells) for row in rows if may_hold_point(row.cells))
        by_values.setdefault(values, sheet)
    return list(by_values.values())


def _sheet(
    head: Sequence[Line],
    rest: Iterator[Line],
    split: Splitter,
    description: str,
    tables: dict[str, list[str]],
) -> Sheet:
    names = {";": tr("semicolons"), ",": tr("commas"), "\t": tr("tabs"), " ": tr("spaces")}
    name = names.get(split.separator, f"“{split.separator}”")
    note = tr("{text}, separated by {separator}.", text=description, separator=name)
    # The sheets share `rest`. Only the chosen one consumes it, unless a quoted cell runs beyond the head.
    cut = TableSplitter(split, tables) if tables and isinstance(split, SpaceSplitter) else split
    rows = list(_split_lines(iter(head), cut, rest))
    return Sheet([note], rows, _split_lines(rest, cut, rest), split.separator)


def _separate_tables(texts: Sequence[str]) -> dict[str, list[str]]:
    """The lines of values under each header, if a listing has several tables with different headers."""
    tables: dict[str, list[str]] = {}
    lines: list[str] = []
    for text in texts:
        words = text.split()
        if len(words) < 3 or count_values(words):
            lines.append(text)
        elif Heading(words[0]).denotes(*IDENTIFIER) or _names_coordinates(text):
            lines = tables.setdefault(text.rstrip(), [])
    found = {header: values for header, lines in tables.items() if (values := _lines_of_values(lines))}
    return found if len(found) > 1 and any(map(_names_coordinates, found)) else {}


def _names_coordinates(header: str) -> bool:
    return has_coordinate_pair(parse_headings(header.split()))


def _blank_comment(text: str) -> str:
    """The line, or "" if it is a comment. A line that starts with "#" is kept, since "#12" may be an id."""
    comment = COMMENT.match(text)
    return "" if comment and comment[0].lstrip() != "#" else text


def _split_lines(lines: Iterator[Line], split: Splitter, more_lines: Iterator[Line]) -> Iterator[Row]:
    """Split lines into rows. A quoted cell that outlasts `lines` continues in `more_lines`."""
    for number, text in lines:
        comment = COMMENT.match(text)
        mark = ""
        if comment and not text[comment.end() :].startswith((";", ",", "|")):
            mark = comment[0].lstrip()
            text = " " * comment.end() + text[comment.end() :]  # keeps the columns aligned
        elif '"' in text:
            text = _join_quoted_lines(number, text, split, lines, more_lines)
        elif "#" in text:
            text = _TRAILING_COMMENT.sub("", text)
        if cells := trim_cells(split(text)):
            yield Row(number, cells, mark)


def _join_quoted_lines(
    number: int, text: str, split: Splitter, lines: Iterator[Line], more_lines: Iterator[Line]
) -> str:
    """Append the following lines to `text` until its quotation mark is closed."""
    while split.has_open_quote(text):
        _, more = next(lines, None) or next(more_lines, (0, ""))
        is_next_point = '"' not in more and may_hold_point(split(more))
        if not more or is_next_point or text.count("\n") > _LONGEST_CELL:
            raise CanevasError(tr("Line {line} opens a quotation mark and never closes it.", line=number))
        text += "\n" + more
    return text


def _detect_delimiter(texts: Sequence[str]) -> DelimiterSplitter | None:
    """The delimiter that gives two values in the most lines, or None if spaces do far better."""
    lines_with_values = {
        split: [text for text in texts if split.separator in text and may_hold_point(split(text))]
        for split in _DELIMITER_SPLITTERS
    }
    with_commas = lines_with_values[DelimiterSplitter(",")]
    if all(map(_has_decimal_commas, with_commas)) and not _header_has_same_commas(texts, with_commas):
        lines_with_values[DelimiterSplitter(",")] = []

    def score(split: DelimiterSplitter) -> int:
        return len(lines_with_values[split]) * (1 if split.separator == "," else 2)  # commas have other uses

    best = max(_DELIMITER_SPLITTERS, key=score)
    found = len(lines_with_values[best])
    spaced = sum(may_hold_point(text.split()) for text in texts if best.separator not in text or not found)
    if found or spaced:
        return best if found and 2 * found > spaced else None
    return max(_DELIMITER_SPLITTERS, key=lambda split: sum(split.separator in text for text in texts))


def _has_decimal_commas(text: str) -> bool:
    """Whether every comma lies within a number that stands between spaces."""
    words = [word for word in text.split() if "," in word]
    if any("." in word for word in words) and re.search(r" \d{3}\.\d+$", text.rstrip()):
        return False  # the last number shows that points are decimal
    are_numbers = all(is_value(word) and "," not in (word[0], word[-1]) for word in words)
    return are_numbers and may_hold_point(text.split())


def _header_has_same_commas(texts: Sequence[str], lines: Sequence[str]) -> bool:
    """Whether the line above has as many commas as each of `lines`, which makes them delimiters.

    By itself, the line 1.000,200 100.000,1 may be two numbers or three.
    """
    if not lines or not all("." in line for line in lines):
        return False
    above = [text for text in texts[: texts.index(lines[0])] if text.strip()]
    return bool(above) and all(line.count(",") == above[-1].count(",") for line in lines)


def _space_splitters(lines: Sequence[str]) -> list[tuple[SpaceSplitter, Separator, int]]:
    """Each way to split the lines of values at spaces, with its penalty, likeliest first."""
    are_gaps_wide = all(_is_clean_split(AT_WIDE_GAPS(text)) for text in lines)
    first_words = [text.split()[0] for text in lines]
    found = []
    for separator, penalty in _SPACE_PENALTIES.items():
        if separator is Separator.FIXED_WIDTH and not any("  " in text for text in lines):
            continue
        split = SPACE_SPLITTERS[separator].fit_columns(lines)
        rows = [trim_cells(split(text)) for text in lines]
        if separator is not Separator.EVERY_GAP and not any(map(may_hold_point, rows)):
            continue
        absorbs_row_number = are_consecutive(first_words) and [cells[0] for cells in rows] != first_words
        if are_gaps_wide and separator is not Separator.WIDE_GAPS:
            penalty += LARGE
        if absorbs_row_number or _has_shifted_columns(rows) or not all(map(_is_clean_split, rows)):
            penalty += 2 * LARGE
        found.append((split, separator, penalty))
    return sorted(found, key=lambda spacing: spacing[2])


def _has_shifted_columns(rows: Sequence[list[str]]) -> bool:
    """Whether longer rows have their decimals further right, as when some names hold a space."""
    places = set()
    for cells in rows:
        decimals = [index for index, cell in enumerate(cells) if _MEASUREMENT.search(cell)]
        if decimals:
            places.add((decimals[0], decimals[-1]))
    return len({first for first, _ in places}) > 1 and len({last - first for first, last in places}) == 1


def _lines_of_values(texts: Sequence[str]) -> list[str]:
    """The lines that show where the columns are. Titles are left out, as their numbers have fewer digits."""
    lines = [text for text in texts if may_hold_point(text.split())]
    digits = [len("".join(filter(is_value, text.split()))) for text in lines]
    usual = median_high(digits or [0])
    return [text for text, count in zip(lines, digits) if 2 * count > usual]


def _is_clean_split(cells: Sequence[str]) -> bool:
    """Whether the cells may be a point, and no measurement shares its cell with other text.

    A last cell that holds a description may quote a measurement.
    """
    for position, cell in enumerate(cells, 1):
        words = cell.split()
        if len(words) > 1 and not is_value(cell):
            is_prose = position == len(cells) and not is_value(words[0])
            if not is_prose and any(map(_MEASUREMENT.search, words)):
                return False
    return may_hold_point(cells)
