"""Paints arrows, markers, labels and a scale. Positions and vectors are complex numbers x + iy, in pixels."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from .....core.arrays import Array
from ....styles.colours import BLUE, GREEN, GREY, RED
from .arrows import PointStyle

TYPICAL_ARROW_LENGTH = 36.0  # pixels, like every length here
_LONGEST_ARROW, _MARGIN = 90.0, 10.0
_ARROWHEAD = -6.5 * np.exp(0.42j)  # one side of the head, from the tip of an arrow along x
_HALO = QColor(255, 255, 255, 215)
_COLOURS = {
    PointStyle.CONTROL: BLUE,
    PointStyle.CHECK: GREEN,
    PointStyle.EXCLUDED: GREY,
    PointStyle.OUTLIER: RED,
}
_SHAPES = {PointStyle.CHECK: (4 + 4j) * 1j ** np.arange(4), PointStyle.OUTLIER: 7 * 1j ** np.arange(4)}


def draw_points(painter: QPainter, style: PointStyle, positions: Array, vectors: Array) -> None:
    """Draw points of one style with their arrows.

    A control point is a dot, a check point a square and an outlier a diamond. An excluded point is a cross,
    and has no arrow.
    """
    colour = QColor(_COLOURS[style])
    if style is PointStyle.EXCLUDED:
        arms = [line for arm in (6 + 6j, 6 - 6j) for line in _lines(positions - arm, positions + arm)]
        _stroke(painter, arms, QPen(colour, 2))
        return
    _draw_arrows(painter, positions, vectors, colour)
    painter.setPen(QPen(QColor("white"), 1))
    painter.setBrush(colour)
    for position in positions.tolist():
        if style in _SHAPES:
            painter.drawPolygon(QPolygonF([_point(position + corner) for corner in _SHAPES[style]]))
        else:
            painter.drawEllipse(_point(position), 3, 3)


def draw_scale(painter: QPainter, frame: QRectF, text: str) -> None:
    """Draw the legend in the lower left corner: an arrow of the typical length, and its `text`."""
    metrics = QFontMetricsF(painter.font())
    height = metrics.height() + _MARGIN
    width = TYPICAL_ARROW_LENGTH + metrics.horizontalAdvance(text) + 3 * _MARGIN
    box = QRectF(_MARGIN, frame.height() - height - _MARGIN, width, height)
    _draw_box(painter, box, QColor(GREY))
    painter.drawText(
        box.adjusted(TYPICAL_ARROW_LENGTH + _MARGIN, 0, 0, 0), Qt.AlignmentFlag.AlignCenter, text
    )
    start = complex(box.left() + _MARGIN, box.center().y())
    _draw_arrows(painter, np.array([start]), np.array([TYPICAL_ARROW_LENGTH + 0j]), QColor(BLUE))


class Labels:
    """Draws labels inside a frame, and skips any that would overlap an earlier one."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._painter, self._frame = painter, frame
        self._font = QFont(painter.font())
        self._font.setBold(True)
        self._taken: list[QRectF] = []

    def draw(self, text: str, style: PointStyle, position: complex, above: bool) -> None:
        """Draw a label above or below a point, in the colour of its style."""
        metrics = QFontMetricsF(self._font)
        width, height = metrics.horizontalAdvance(text) + _MARGIN, metrics.height() + 2
        left = np.clip(position.real - width / 2, 0, self._frame.width() - width)
        top = position.imag - _MARGIN - height if above else position.imag + _MARGIN
        box = QRectF(left, np.clip(top, 0, self._frame.height() - height), width, height)
        if any(box.intersects(other) for other in self._taken):
            return
        self._taken.append(box)
        self._painter.save()
        self._painter.setFont(self._font)
        _draw_box(self._painter, box, QColor(_COLOURS[style]))
        self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        self._painter.restore()


def _draw_arrows(painter: QPainter, starts: Array, vectors: Array, colour: QColor) -> None:
    """Draw arrows. One that is too long is shortened, and dashed to show it."""
    lengths = np.abs(vectors)
    directions = np.exp(1j * np.angle(vectors))
    tips = starts + directions * np.minimum(lengths, _LONGEST_ARROW)
    cut, headed = lengths > _LONGEST_ARROW, lengths > abs(_ARROWHEAD)
    solid = _lines(starts[~cut], tips[~cut])
    for side in (_ARROWHEAD, _ARROWHEAD.conjugate()):
        solid += _lines(tips[headed], (tips + side * directions)[headed])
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


def _point(position: complex) -> QPointF:
    return QPointF(position.real, position.imag)
