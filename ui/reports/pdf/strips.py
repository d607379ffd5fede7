"""The unit of the PDF's layout: a horizontal strip of the page, such as one line of text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import zip_longest
from typing import Callable, NamedTuple

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPainter, QTextLayout, QTextLine, QTextOption

RESOLUTION = 720  # units to the inch
WIDTH, HEIGHT = 5100, 7450  # of an A4 page, within its margins
INK, GREY, LIGHT_GREY, PALE = "#1d2733", "#55626f", "#c9d2dc", "#f4f6f8"  # as in report.css
_FAMILIES = ["Segoe UI", "Helvetica Neue", "DejaVu Sans", "Arial"]
_MONOSPACED = ["Consolas", "Menlo", "DejaVu Sans Mono", "Courier New"]

Drawing = Callable[[QPainter], None]  # it draws with the origin at the strip's top left


@dataclass
class Strip:
    """A strip across the page, which a page break never cuts."""

    height: float
    drawings: list[Drawing] = field(default_factory=list)
    keeps_with_next: bool = False  # if so, no page break follows it, unless the whole run exceeds a page
    starts_page: bool = False
    slack: float = 0  # the height that a figure may give up, to fit in the rest of a page
    header: Sequence[Strip] = ()  # repeated above it if it is the first of a page

    def shrunk(self, height: float) -> Strip:
        """The same strip at a smaller scale, centred on the page."""
        scale = height / self.height

        def draw(painter: QPainter) -> None:
            painter.save()
            painter.translate((1 - scale) * WIDTH / 2, 0)
            painter.scale(scale, scale)
            for each in self.drawings:
                each(painter)
            painter.restore()

        return Strip(height, [draw])

    def fill(self, left: float, width: float, colour: str) -> None:
        """Colour a part of the strip, behind what it holds."""
        box = QRectF(left, 0, width, self.height + 2)  # the overlap hides the seam with the next strip
        self.drawings.insert(0, lambda painter: painter.fillRect(box, QColor(colour)))


class Style(NamedTuple):
    """The look of a text."""

    size: int = 86
    colour: str = INK
    bold: bool = False
    monospaced: bool = False

    def font(self) -> QFont:
        """The font. Qt takes the letters that it lacks from another."""
        families = _MONOSPACED if self.monospaced else _FAMILIES
        font = QFont(families[0])
        font.setFamilies(families)
        font.setStyleHint(QFont.StyleHint.Monospace if self.monospaced else QFont.StyleHint.SansSerif)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        # Any spacing turns off ligatures such as ffi, which a search or a copy would not read as letters.
        font.setLetterSpacing(QFont.SpacingType.AbsoluteSpacing, 1 / 32)
        font.setPixelSize(self.size)
        font.setBold(self.bold)
        return font


BODY, NOTE = Style(), Style(75, GREY)


def text_lines(
    text: str, style: Style, left: float = 0, width: float = WIDTH, align: float = 0
) -> list[Strip]:
    """A strip for each line of the wrapped text. `align` is 0 for left, 0.5 for centred and 1 for right."""
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setTextDirection(Qt.LayoutDirection.LeftToRight)  # also if an Arabic name comes first
    layout = QTextLayout(text.replace("\n", "\u2028"), style.font())
    layout.setTextOption(option)
    layout.setCacheEnabled(True)
    strips = []
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        at = QPointF(left + align * (width - line.naturalTextWidth()), style.size - line.ascent())
        strips.append(Strip(1.32 * style.size, [partial(_draw_line, layout, line, at, style.colour)]))
    layout.endLayout()
    return strips


def _draw_line(layout: QTextLayout, line: QTextLine, at: QPointF, colour: str, painter: QPainter) -> None:
    """Draw a line of text. Its `layout` is passed only to keep it alive."""
    painter.setPen(QColor(colour))
    line.draw(painter, at)


def rule(thickness: float, colour: str, left: float = 0, width: float = WIDTH) -> Strip:
    """A horizontal line."""
    box = QRectF(left, 0, width, thickness)
    return Strip(thickness, [lambda painter: painter.fillRect(box, QColor(colour))])


def side_by_side(columns: Sequence[Sequence[Strip]]) -> list[Strip]:
    """Merge the first strips of all the columns, then the second, and so on."""
    return [
        Strip(max(strip.height for strip in row), [each for strip in row for each in strip.drawings])
        for row in zip_longest(*columns, fillvalue=Strip(0))
    ]


def framed(strips: list[Strip], thickness: float, colour: str, left: float, width: float) -> list[Strip]:
    """The strips inside a rectangle."""
    for strip in strips:
        strip.fill(left, thickness, colour)
        strip.fill(left + width - thickness, thickness, colour)
    return [rule(thickness, colour, left, width), *strips, rule(thickness, colour, left, width)]


def together(strips: list[Strip], with_next: bool = False) -> list[Strip]:
    """Keep the strips on one page, and if asked on that of the strip that follows them."""
    for strip in strips if with_next else strips[:-1]:
        strip.keeps_with_next = True
    return strips
