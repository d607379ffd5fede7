"""Splitting of a field book in plain text into cells. Its header shows what separates them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ..errors import CanevasError
from ..lists.cells import COMMENT, SAMPLE_ROWS, Row, Sheet, count_values
from ..lists.decoding import Line
from ..lists.formats import text as plain_text
from ..lists.options import Separator
from ..lists.splitters import AT_EVERY_GAP, AT_WIDE_GAPS, DelimiterSplitter, SpaceSplitter, Splitter
from ..messages import tr
from .headings import header_score
from .station_lines import parse_station_line

_SPLITTERS: tuple[Splitter, ...] = (*map(DelimiterSplitter, ";\t|,"), AT_WIDE_GAPS, AT_EVERY_GAP)
_GAP_BEFORE_UNIT = re.compile(r" (?=[(\[])")


def no_header_error() -> CanevasError:
    """The error for a file in which no row heads a field book."""
    return CanevasError(
        tr(
            "The file is neither Leica GSI nor a table with known headings. Give it a header such as "
            "“Station, Target, Hz, V, SD, hi, ht”, or “From, To, dH” for levelling."
        )
    )


def split_book(lines: Sequence[Line], encoding: str) -> Sheet:
    """The cells of a text, split in the way that gives the most known headings."""
    headers = (
        (text, split)
        for text in (_as_header(text) for _, text in lines[:SAMPLE_ROWS])
        for split in _SPLITTERS
        if split.separator in text
    )
    best = max(headers, key=lambda header: header_score(header[1](header[0])), default=None)
    if best is None or not header_score(best[1](best[0])):
        raise no_header_error()
    header, split = best
    description = tr("Text in {encoding}", encoding=encoding)
    if not isinstance(split, SpaceSplitter):
        return plain_text.sheets(lines, iter(()), description, Separator(split.separator))[0]
    note = tr("{text}, separated by {separator}.", text=description, separator=tr("spaces"))
    return Sheet([note], _split_at_spaces(lines, header, split), iter(()), " ")


def _as_header(text: str) -> str:
    """The line without its comment mark, and with each unit joined to its heading. Columns stay aligned."""
    comment = COMMENT.match(text)
    return _GAP_BEFORE_UNIT.sub("_", " " * comment.end() + text[comment.end() :] if comment else text)


def _split_at_spaces(lines: Sequence[Line], header: str, split: SpaceSplitter) -> list[Row]:
    """Split lines at spaces. A line that lacks a cell must be aligned under the header, to show which."""
    headings = split(header)
    splitters = (AT_WIDE_GAPS, AT_EVERY_GAP, replace(AT_EVERY_GAP, spans=split.fit_columns([header]).spans))
    rows: list[Row] = []
    is_in_table = False
    for line, text in lines:
        words = text.split()
        if _as_header(text).split() == header.split():
            is_in_table = True
            rows.append(Row(line, headings))
        elif comment := COMMENT.match(text):
            rows.append(Row(line, text[comment.end() :].split() or [""], comment[0]))
        elif complete := [cells for cut in splitters if len(cells := cut(text)) == len(headings)]:
            rows.append(Row(line, complete[0]))
        elif not is_in_table or not count_values(words) or parse_station_line(text):
            rows.append(Row(line, [" ".join(words)]))
        else:
            raise CanevasError(
                tr(
                    "Line {line} does not have one cell for each heading. Align its cells under the "
                    "headings, or separate them with semicolons.",
                    line=line,
                )
            )
    return rows
