"""Lays out figures. Their SVG is drawn as vectors, so it stays sharp at any zoom."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import partial

from qgis.PyQt.QtCore import QByteArray, QRectF
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtSvg import QSvgRenderer

from ..markup import Markup, tag
from ..page import style_sheet
from .strips import NOTE, WIDTH, Strip, Style, side_by_side, text_lines, together

_TALLEST = 3600
_SLACK = 0.3  # a figure may shrink by this share; its labels are then 5 points high
_LABEL = Style(110)  # in tenths of a picture's pixel, as in report.css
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
        pictures, *captions = side_by_side(row)
        pictures.slack = _SLACK * pictures.height if count == 1 else 0
        strips += [*together([Strip(50), pictures, *captions]), Strip(50)]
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
    """Draw an inline SVG. Its texts are drawn apart, since Qt would turn them into outlines."""
    view_box, classes = picture.attributes["viewBox"], _class_attributes()
    shapes = [_with_attributes(each, classes) for each in picture.elements if each.name != "text"]
    file = tag("svg", *shapes, xmlns="http://www.w3.org/2000/svg", viewBox=view_box)
    painter.save()
    painter.setClipRect(box.adjusted(-5, -5, 5, 5))  # Qt would draw beyond the view box
    QSvgRenderer(QByteArray(file.encode())).render(painter, box)
    left, top, across, _ = map(float, view_box.split())
    painter.translate(box.topLeft())
    painter.scale(box.width() / across, box.width() / across)
    painter.translate(-left, -top)
    for each in picture.elements:
        if each.name == "text":
            _draw_text(each, painter)
    painter.restore()


def _class_attributes() -> dict[str, dict[str, str]]:
    """The SVG attributes that each CSS class of charts.css stands for."""
    rules = re.findall(r"svg \.(\w+) \{(.*?)\}", style_sheet("charts"))
    return {name: dict(re.findall(r"([\w-]+): (.*?);", declarations)) for name, declarations in rules}


def _with_attributes(shape: Markup, classes: Mapping[str, Mapping[str, str]]) -> Markup:
    """The shape with attributes in place of its classes. Qt's SVG module knows only a part of CSS."""
    attributes = dict(shape.attributes)
    for name in attributes.pop("class", "").split():
        attributes.update(classes[name])
    return tag(shape.name, *(_with_attributes(each, classes) for each in shape.elements), **attributes)


def _draw_text(text: Markup, painter: QPainter) -> None:
    """Draw a text that `svg_text` made, in the picture's pixels."""
    align = {"start": 0, "middle": 0.5, "end": 1}[text.attributes["text-anchor"]]
    rotation = re.match(r"rotate\((\S+)", text.attributes.get("transform", ""))
    room = 10_000  # wider than any picture
    style = _LABEL._replace(colour=text.attributes.get("fill", _LABEL.colour))
    painter.save()
    painter.translate(float(text.attributes["x"]), float(text.attributes["y"]))
    painter.rotate(float(rotation[1]) if rotation else 0)
    painter.scale(0.1, 0.1)
    painter.translate(0, -_LABEL.size)  # from the baseline to the top of the line
    for draw in text_lines(text.text, style, -align * room, room, align)[0].drawings:
        draw(painter)
    painter.restore()
