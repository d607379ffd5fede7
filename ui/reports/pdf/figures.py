"""Lays out figures. Their SVG is drawn as vectors, so it stays sharp at any zoom."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.PyQt.QtCore import QByteArray, QRectF
from qgis.PyQt.QtGui import QFontInfo, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer

from ..markup import Markup, tag
from ..page import style_sheet
from .strips import BODY, NOTE, WIDTH, Strip, side_by_side, text_lines, together

_TALLEST = 3600
_IN_A_ROW, _GAP = 4, 100  # of small figures


def figure_strips(figures: Sequence[Markup]) -> list[Strip]:
    """The strips of one figure as wide as the page, or of several small ones in rows."""
    count = _IN_A_ROW if figures[0].has_class("small") else 1
    width = (WIDTH + _GAP) / count - _GAP
    strips = []
    for first in range(0, len(figures), count):
        row = [
            _figure(each, i * (width + _GAP), width) for i, each in enumerate(figures[first : first + count])
        ]
        strips += [*together([Strip(50), *side_by_side(row)]), Strip(50)]
    return strips


def _figure(figure: Markup, left: float, width: float) -> list[Strip]:
    picture, caption = figure.elements
    across, down = map(float, picture.attributes["viewBox"].split()[2:])
    scale = min(width / across, _TALLEST / down)
    box = QRectF(left + (width - scale * across) / 2, 0, scale * across, scale * down)
    return [
        Strip(box.height() + 30, [partial(_draw, picture, box)]),
        *text_lines(caption.text, NOTE, left, width),
    ]


def _draw(picture: Markup, box: QRectF, painter: QPainter) -> None:
    """Draw an inline SVG, as a file of its own that holds the style sheet's rules for pictures."""
    rules = [line.removeprefix("svg ") for line in style_sheet("charts").splitlines()]
    drawing = tag("g", *picture.children, font_family=QFontInfo(BODY.font()).family(), font_size=11)
    file = tag(
        "svg",
        tag("style", "\n".join(rules), type="text/css"),
        drawing,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=picture.attributes["viewBox"],
    )
    painter.save()
    painter.setClipRect(box.adjusted(-5, -5, 5, 5))  # Qt would draw beyond the view box
    QSvgRenderer(QByteArray(file.encode())).render(painter, box)
    painter.restore()
