"""Lays out a table. It breaks between rows, and its header is repeated on each page."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from qgis.PyQt.QtGui import QFontMetricsF

from ....core.arrays import Array
from ....core.progress import Progress
from ..markup import Markup
from .strips import GREY, PALE, WIDTH, Strip, Style, rule, side_by_side, text_lines, together

_SIZES = (75, 68, 60, 52)  # of the font; a table takes the first at which it fits
_PADDING = 36  # on each side of a cell
_LONGEST_WORD = 900  # a longer word may be broken


def table_strips(table: Markup, progress: Progress) -> list[Strip]:
    """The strips of a table that `Page.table` made."""
    head, body = (part.elements for part in table.elements)
    if not body:
        return []
    style, widths = _column_widths(head[-1], body)
    for row in head[:-1]:
        _widen_groups(widths, row, style)
    edges, bold = [0.0, *accumulate(widths.tolist())], style._replace(bold=True)
    header = [strip for row in head[:-1] for strip in _group_titles(row, bold, edges)]
    header += [*_row(head[-1], bold, edges, at_bottom=True), rule(9, GREY, 0, edges[-1])]
    strips = together([Strip(40), *header], with_next=True)
    for number, row in enumerate(body):
        progress(number / len(body))
        lines = _row(row, bold if row.has_class("marked") else style, edges)
        if row.has_class("marked"):
            for line in lines:
                line.fill(0, edges[-1], "#fdf0dc")
        lines.append(rule(4, "#e3e8ee", 0, edges[-1]))
        for line in lines:
            line.header = header
        # The first and the last row never stand alone on a page.
        strips += together(lines, with_next=number in (0, len(body) - 2) and number < len(body) - 1)
    return [*strips, Strip(50)]


def _column_widths(titles: Markup, body: Sequence[Markup]) -> tuple[Style, Array]:
    """The style and the columns' widths: those of the longest words, and what room is left for whole cells.

    The cells of the body get that room first, and the titles after them.
    """
    for size in _SIZES:
        style = Style(size)
        words, cells = np.max([_text_widths(row, style) for row in body], axis=0)
        title_words, title_cells = _text_widths(titles, style)
        widths = np.maximum(words, title_words)
        if widths.sum() <= WIDTH:
            break
    for wanted in (cells, title_cells):
        lacking = np.clip(wanted - widths, 0, WIDTH)
        widths = widths + lacking * np.clip((WIDTH - widths.sum()) / max(lacking.sum(), 1), 0, 1)
    return style, widths * min(WIDTH / widths.sum(), 1)


def _widen_groups(widths: Array, titles: Markup, style: Style) -> None:
    """Widen each group of columns that is narrower than its title, as far as the page has room."""
    start = 0
    for cell, wanted in zip(titles.elements, _text_widths(titles, style)[1]):
        span = widths[start : start + int(cell.attributes["colspan"])]
        span += max(min(wanted - span.sum(), WIDTH - widths.sum()), 0) / len(span)
        start += len(span)


def _text_widths(row: Markup, style: Style) -> Array:
    """The width that each cell needs for its longest word, and for its whole text, shaped (2, cells)."""
    cells = row.elements
    bold = row.has_class("marked") or cells[0].name == "th"
    measure = QFontMetricsF(style._replace(bold=bold).font()).horizontalAdvance
    whole = [measure(cell.text) for cell in cells]
    words = [
        width
        if cell.name == "td" and cell.has_class("number")
        else min(max(map(measure, cell.text.split(" "))), _LONGEST_WORD)
        for cell, width in zip(cells, whole)
    ]
    return np.array([words, whole]) + 2 * _PADDING + 4  # a little more, for rounding


def _row(row: Markup, style: Style, edges: Sequence[float], at_bottom: bool = False) -> list[Strip]:
    cells = [
        text_lines(cell.text, style, left + _PADDING, right - left - 2 * _PADDING, cell.has_class("number"))
        for cell, left, right in zip(row.elements, edges, edges[1:])
    ]
    lines = side_by_side([cell[::-1] for cell in cells])[::-1] if at_bottom else side_by_side(cells)
    return [Strip(12), *lines, Strip(12)]


def _group_titles(row: Markup, style: Style, edges: Sequence[float]) -> list[Strip]:
    """The row of titles that each span several columns."""
    ends = [edges[end] for end in accumulate(int(cell.attributes["colspan"]) for cell in row.elements)]
    groups = [
        (cell.text, left + _PADDING, right - left - _PADDING)
        for cell, left, right in zip(row.elements, [0.0, *ends], ends)
        if cell.text
    ]
    lines = side_by_side([text_lines(text, style, left, width, 0.5) for text, left, width in groups])
    for line in lines:
        for _, left, width in groups:
            line.fill(left, width, PALE)
    return lines
