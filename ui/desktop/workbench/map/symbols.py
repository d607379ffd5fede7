"""Arrows, marks, labels and a scale, painted many at a time. A place or a vector is x + iy, in pixels."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from .....core.arrays import Array
from ....styles.colours import BLUE, GREEN, GREY, RED
from .arrows import Mark

USUAL_ARROW = 36.0
_LONGEST_ARROW, _MARGIN = 90.0, 10.0
_BARB = -6.5 * np.exp(0.42j)  # from the tip of an arrow that points along x
_HALO = QColor(255, 255, 255, 215)
_COLOURS = {Mark.CONTROL: BLUE, Mark.CHECK: GREEN, Mark.EXCLUDED: GREY, Mark.OUTLIER: RED}
_SHAPES = {Mark.CHECK: (4 + 4j) * 1j ** np.arange(4), Mark.OUTLIER: 7 * 1j ** np.arange(4)}


def draw_points(painter: QPainter, mark: Mark, places: Array, vectors: Array) -> None:
    """A dot for control, a square for check, a diamond for an outlier, and a cross for a point left out."""
    colour = QColor(_COLOURS[mark])
    if mark is Mark.EXCLUDED:
        arms = (6 + 6j, 6 - 6j)
        _stroke(
            painter, [line for arm in arms for line in _lines(places - arm, places + arm)], QPen(colour, 2)
        )
        return
    _draw_arrows(painter, places, vectors, colour)
    painter.setPen(QPen(QColor("white"), 1))
    painter.setBrush(colour)
    for place in places.tolist():
        if mark in _SHAPES:
            painter.drawPolygon(QPolygonF([_point(place + corner) for corner in _SHAPES[mark]]))
        else:
            painter.drawEllipse(_point(place), 3, 3)


def draw_scale(painter: QPainter, frame: QRectF, text: str) -> None:
    metrics = QFontMetricsF(painter.font())
    height = metrics.height() + _MARGIN
    width = USUAL_ARROW + metrics.horizontalAdvance(text) + 3 * _MARGIN
    box = QRectF(_MARGIN, frame.height() - height - _MARGIN, width, height)
    _draw_box(painter, box, QColor(GREY))
    painter.drawText(box.adjusted(USUAL_ARROW + _MARGIN, 0, 0, 0), Qt.AlignmentFlag.AlignCenter, text)
    start = complex(box.left() + _MARGIN, box.center().y())
    _draw_arrows(painter, np.array([start]), np.array([USUAL_ARROW + 0j]), QColor(BLUE))


class Labels:
    """Each stays inside the frame, and gives way to those before it."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._painter, self._frame = painter, frame
        self._font = QFont(painter.font())
        self._font.setBold(True)
        self._taken: list[QRectF] = []

    def draw(self, text: str, mark: Mark, place: complex, above: bool) -> None:
        metrics = QFontMetricsF(self._font)
        width, height = metrics.horizontalAdvance(text) + _MARGIN, metrics.height() + 2
        left = np.clip(place.real - width / 2, 0, self._frame.width() - width)
        top = place.imag - _MARGIN - height if above else place.imag + _MARGIN
        box = QRectF(left, np.clip(top, 0, self._frame.height() - height), width, height)
        if any(box.intersects(other) for other in self._taken):
            return
        self._taken.append(box)
        self._painter.save()
        self._painter.setFont(self._font)
        _draw_box(self._painter, box, QColor(_COLOURS[mark]))
        self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        self._painter.restore()


def _draw_arrows(painter: QPainter, starts: Array, vectors: Array, colour: QColor) -> None:
    """One that is too long is cut short, and dashed to say so."""
    lengths = np.abs(vectors)
    directions = np.exp(1j * np.angle(vectors))
    tips = starts + directions * np.minimum(lengths, _LONGEST_ARROW)
    cut, headed = lengths > _LONGEST_ARROW, lengths > abs(_BARB)
    solid = _lines(starts[~cut], tips[~cut])
    for barb in (_BARB, _BARB.conjugate()):
        solid += _lines(tips[headed], (tips + barb * directions)[headed])
    _stroke(painter, _lines(starts[cut], tips[cut]), QPen(colour, 1.6, Qt.PenStyle.DashLine))
    _stroke(painter, solid, QPen(colour, 1.6))


def _stroke(painter: QPainter, lines: list[QLineF], pen: QPen) -> None:
    if not lines:
        return
    for layer in (QPen(_HALO, pen.widthF() + 2), pen):
        painter.setPen(layer)
        painter.drawLines(*lines)


def _draw_box(painter: QPainter, box: QRectF, colour: QColor) -> None:
    painter.setPen(QPen(colour, 0.7))
    painter.setBrush(QColor("white"))
    painter.drawRoundedRect(box, 3, 3)


def _lines(starts: Array, ends: Array) -> list[QLineF]:
    return [
        QLineF(*line) for line in np.column_stack([starts.real, starts.imag, ends.real, ends.imag]).tolist()
    ]


def _point(place: complex) -> QPointF:
    return QPointF(place.real, place.imag)
