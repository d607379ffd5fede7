"""Breaks a report into numbered A4 pages, and writes them as a PDF."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from qgis.PyQt.QtCore import QBuffer, QIODevice, QMarginsF, Qt
from qgis.PyQt.QtGui import QFontMetricsF, QGuiApplication, QPageSize, QPainter, QPdfWriter, QRawFont

from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.progress import Progress, portion
from ..markup import Markup
from .blocks import lay_out
from .strips import BODY, HEIGHT, NOTE, RESOLUTION, WIDTH, Strip, side_by_side, text_lines

_LEFT, _TOP = 425, 400  # the margins


def pdf_of(report: Markup, progress: Progress) -> bytes:
    """The PDF of a document that `Page.html` made. Its fonts are embedded, and its text can be searched."""
    if not isinstance(QGuiApplication.instance(), QGuiApplication) or not _has_font():
        raise CanevasError(
            tr("A PDF needs a font, and QGIS finds none. Install one, or end the report's name with .html.")
        )
    *blocks, footer = report.elements[1].elements
    title = blocks[0].text
    pages = paginate(lay_out(blocks, portion(progress, 0, 0.6)))
    file = QBuffer()
    file.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(file)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(RESOLUTION)
    writer.setTitle(title)
    writer.setCreator("Canevas")
    painter = QPainter(writer)
    try:
        for number, page in enumerate(pages, 1):
            progress(0.6 + 0.4 * (number - 1) / len(pages))
            if number > 1:
                writer.newPage()
            _paint(painter, page, _TOP)
            _paint(painter, _footer(title, footer.text, f"{number} / {len(pages)}"), _TOP + HEIGHT + 130)
    finally:
        painter.end()
    return file.data().data()


def _has_font() -> bool:
    return QRawFont.fromFont(BODY.font()).supportsCharacter(ord("A"))


def paginate(strips: Sequence[Strip]) -> list[list[Strip]]:
    """Share the strips among pages. One that starts a page inside a table gets the table's header."""
    pages: list[list[Strip]] = [[]]
    room: float = HEIGHT
    for run in _unbreakable_runs(strips):
        height = sum(strip.height for strip in run)
        if 0 < height - room <= max(strip.slack for strip in run):
            run = [each.shrunk(each.height + room - height) if each.slack else each for each in run]
            height = room
        if height > room or run[0].starts_page:
            if not run[0].starts_page and not any(strip.drawings for strip in run):
                continue  # a gap is not carried over to the next page
            pages.append(list(run[0].header))
            room = HEIGHT - sum(strip.height for strip in run[0].header)
        pages[-1] += run
        room -= height
    return pages


def _unbreakable_runs(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    """The runs of strips that are kept together. Those of a run too tall for a page come one by one."""
    run: list[Strip] = []
    for strip in strips:
        run.append(strip)
        if strip.keeps_with_next and strip is not strips[-1]:
            continue
        if sum(each.height for each in (*run[0].header, *run)) > HEIGHT:
            yield from ([each] for each in run)
        else:
            yield run
        run = []


def _footer(title: str, origin: str, page_number: str) -> list[Strip]:
    short = QFontMetricsF(NOTE.font()).elidedText(" ".join(title.split()), Qt.TextElideMode.ElideRight, 3000)
    return side_by_side([text_lines(short, NOTE), text_lines(f"{origin} · {page_number}", NOTE, 0, WIDTH, 1)])


def _paint(painter: QPainter, strips: Sequence[Strip], top: float) -> None:
    painter.resetTransform()
    painter.translate(_LEFT, top)
    for strip in strips:
        for draw in strip.drawings:
            draw(painter)
        painter.translate(0, strip.height)
