"""Lays out each kind of block that `Page` makes, to look as report.css shows it in a browser."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from qgis.PyQt.QtGui import QFontMetricsF

from ....core.progress import Progress, portion
from ..markup import Markup
from .figures import figure_strips
from .strips import (
    BODY,
    GREY,
    INK,
    LIGHT_GREY,
    NOTE,
    PALE,
    WIDTH,
    Strip,
    Style,
    framed,
    rule,
    side_by_side,
    text_lines,
    together,
)
from .tables import table_strips

_GREEN, _RED, _ORANGE = "#2e7d4f", "#c62828", "#c77700"
_INSET = 110  # from the edge of a box to its text


def lay_out(blocks: Sequence[Markup], progress: Progress) -> list[Strip]:
    """The strips of the blocks of a page, from top to bottom."""
    strips: list[Strip] = []
    done = 0
    for are_small_figures, run in groupby(blocks, lambda block: block.has_class("small")):
        if are_small_figures:
            strips += figure_strips(list(run))
            continue
        for block in run:
            if block.has_class("signatures"):  # a page must not hold signatures and nothing else
                together(strips[-2:], with_next=True)
            strips += _block(block, portion(progress, done / len(blocks), (done + 1) / len(blocks)))
            done += 1
    return strips


def _block(block: Markup, progress: Progress) -> list[Strip]:
    if block.name == "table":
        return table_strips(block, progress)
    if block.name == "figure":
        return figure_strips([block])
    if block.name == "section":
        sections = {"verdict": _verdict, "decision": _decision, "signatures": _signatures}
        return together(sections[block.attributes["class"].split()[0]](block))
    return {"p": _paragraph, "pre": _code, "dl": _facts}.get(block.name, _heading)(block)


def _heading(block: Markup) -> list[Strip]:
    size, above = {"h1": (150, 0), "h2": (105, 130), "h3": (90, 80)}[block.name]
    strips = [Strip(above), *text_lines(block.text, Style(size, bold=True))]
    if block.name == "h2":
        strips += [Strip(10), rule(6, LIGHT_GREY)]
    strips[0].starts_page = block.has_class("annex")
    return together([*strips, Strip(25)], with_next=True)


def _paragraph(block: Markup) -> list[Strip]:
    is_small = block.has_class("note") or block.has_class("subject")
    return [*together(text_lines(block.text, NOTE if is_small else BODY)), Strip(45)]


def _code(block: Markup) -> list[Strip]:
    lines = [Strip(35), *text_lines(block.text, Style(66, monospaced=True), 50, WIDTH - 100), Strip(35)]
    for line in lines:
        line.fill(0, WIDTH, PALE)
    together(lines[:4])
    together(lines[-4:])
    return [*lines, Strip(45)]


def _facts(block: Markup) -> list[Strip]:
    """Labels above their values, in as many rows as they need."""
    rows: list[list[list[Strip]]] = []
    left: float = WIDTH
    for label, value in (item.elements for item in block.elements):
        width = min(max(_width(label.text, NOTE), _width(value.text, BODY)), WIDTH)
        if left + width > WIDTH:
            rows.append([])
            left = 0
        rows[-1].append(
            [*text_lines(label.text, NOTE, left, width), *text_lines(value.text, BODY, left, width)]
        )
        left += width + 200
    lines = [line for row in rows for line in (*side_by_side(row), Strip(30))]
    return together([rule(9, INK), Strip(30), *lines, rule(9, INK), Strip(80)])


def _decision(block: Markup) -> list[Strip]:
    word, reasons = block.elements
    style = Style(105, _RED if block.has_class("unfavourable") else _GREEN, bold=True)
    width = _width(word.text.upper(), style)
    left = width + 2 * _INSET
    lines = [
        line for each in reasons.elements for line in text_lines(each.text, BODY, left, WIDTH - left - _INSET)
    ]
    content = side_by_side([text_lines(word.text.upper(), style, _INSET, width), lines])
    return [*framed([Strip(50), *content, Strip(50)], 14, style.colour, 0, WIDTH), Strip(80)]


def _verdict(block: Markup) -> list[Strip]:
    text, *warnings = block.elements
    lines = [Strip(50), *text_lines(text.text, BODY, _INSET, WIDTH - 2 * _INSET)]
    for warning in warnings[0].elements if warnings else []:
        item = text_lines(warning.text, BODY, 2 * _INSET, WIDTH - 3 * _INSET)
        lines += [Strip(25), *side_by_side([text_lines("•", BODY, _INSET), item])]
    lines.append(Strip(50))
    for line in lines:
        line.fill(0, 35, _ORANGE if warnings else _GREEN)
        line.fill(0, WIDTH, "#fdf6e9" if warnings else "#f0f7f2")
    return [*lines, Strip(60)]


def _signatures(block: Markup) -> list[Strip]:
    width = (WIDTH + 200) / len(block.elements) - 200
    lefts = [number * (width + 200) for number in range(len(block.elements))]
    texts = []
    for box, left in zip(block.elements, lefts):
        role, prompt = (each.text for each in box.elements)
        name = "".join(child for child in box.children if not isinstance(child, Markup))
        parts = ((role, BODY._replace(bold=True)), (name.strip(), BODY), (prompt, NOTE))
        texts.append(
            [line for part in parts if part[0] for line in text_lines(*part, left + 70, width - 140)]
        )
    lines = [Strip(50), *side_by_side(texts), Strip(480)]
    frames = [framed([Strip(line.height) for line in lines], 6, GREY, left, width) for left in lefts]
    return [Strip(130), *side_by_side([*frames, [Strip(0), *lines]])]


def _width(text: str, style: Style) -> float:
    """A width in which the text stays on one line."""
    return QFontMetricsF(style.font()).horizontalAdvance(text) + 4
