"""Paints the arrows on the canvas, with their scale."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QGraphicsItem

from ....core.arrays import Array
from ....core.messages import length, tr
from ...crs.pipelines import qgis_transform, run_transform
from ...styles.colours import BLUE, GREEN, GREY, RED
from .arrows import Arrows

# In pixels.
_USUAL_ARROW, _LONGEST_ARROW, _HEAD, _DOT, _MARGIN = 36.0, 90.0, 7.0, 3.0, 10.0
_SPACING, _CROWDED_SPACING, _REACH = 2.0, 24.0, 9.0
_CROWD, _MOST_LABELS = 600, 20  # arrows on show
_HALO = QColor(255, 255, 255, 215)


class Overlay(QgsMapCanvasItem):
    def __init__(self, canvas: QgsMapCanvas, project: QgsProject) -> None:
        super().__init__(canvas)
        self._canvas, self._project = canvas, project
        self.arrows: Arrows | None = None
        self._selected: set[int] = set()
        self._places = np.empty((0, 2))  # in the canvas's CRS
        self._frame = QRectF()
        self.setZValue(50)
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def show_arrows(self, arrows: Arrows | None) -> None:
        self.arrows = arrows
        self.place()

    def highlight(self, pairs: set[int]) -> None:
        self._selected = pairs
        self.update()

    def place(self) -> None:
        """To be called when the canvas's CRS or the project's operations change."""
        self._places = np.empty((0, 2))
        if self.arrows is not None:
            shown = self._canvas.mapSettings().destinationCrs()
            transform = qgis_transform(self.arrows.crs, shown, self._project.transformContext())
            self._places = self.arrows.places
            if transform.isValid():
                self._places = np.column_stack(run_transform(transform, *self.arrows.places.T))
        self.updatePosition()

    def extent(self) -> QgsRectangle | None:
        """Of the points that are not left out, which may lie anywhere."""
        if self.arrows is None:
            return None
        places = self._places[np.isfinite(self._places).all(axis=1) & ~self.arrows.excluded]
        return QgsRectangle(*places.min(axis=0), *places.max(axis=0)) if len(places) else None

    def any_on_show(self) -> bool:
        return bool(np.isfinite(self._pixels()).any())

    def pair_at(self, x: float, y: float) -> int | None:
        distances = np.nan_to_num(np.hypot(*(self._pixels() - [x, y]).T), nan=math.inf)
        return int(distances.argmin()) if (distances < _REACH).any() else None

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self._frame = QRectF(self._canvas.viewport().rect())
        self.setPos(0, 0)
        self.update()

    def boundingRect(self) -> QRectF:
        return self._frame

    def paint(self, painter: QPainter, *_: object) -> None:  # type: ignore[override]
        arrows = self.arrows
        if arrows is None:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        pixels, usual, sizes = self._pixels(), arrows.usual_size, arrows.sizes
        crowded = np.isfinite(pixels[:, 0]).sum() > _CROWD
        drawn = arrows.worth_drawing(pixels, _CROWDED_SPACING if crowded else _SPACING).tolist()
        bearings = np.degrees(np.arctan2(*arrows.vectors.T)) + self._canvas.rotation()
        for pair in reversed(drawn):
            shaft = QLineF.fromPolar(sizes[pair] / usual * _USUAL_ARROW, 90 - bearings[pair])
            _draw_point(painter, arrows, pair, shaft.translated(*pixels[pair]))
        named = [
            pair for pair in drawn if pair in self._selected or arrows.outlier[pair] or arrows.excluded[pair]
        ]
        for pair in named[:_MOST_LABELS]:
            text = f"{arrows.ids[pair]} · {length(sizes[pair])}"
            above = arrows.vectors[pair, 1] <= 0  # clear of its arrow
            _draw_label(painter, QPointF(*pixels[pair]), text, _colour(arrows, pair), above)
        if drawn:
            self._draw_scale(painter, usual)

    def _pixels(self) -> Array:
        """NaN off the canvas."""
        settings = self._canvas.mapSettings()
        centre = settings.visibleExtent().center()
        turn = np.exp(-1j * math.radians(settings.rotation()))
        offsets = (self._places - [centre.x(), centre.y()]) @ [1, 1j] * turn / settings.mapUnitsPerPixel()
        size = np.array([settings.outputSize().width(), settings.outputSize().height()])
        pixels = np.column_stack([offsets.real, -offsets.imag]) + size / 2
        with np.errstate(invalid="ignore"):
            pixels[~((pixels >= 0) & (pixels <= size)).all(axis=1)] = np.nan
        return pixels

    def _draw_scale(self, painter: QPainter, usual: float) -> None:
        text = tr("residual of {size}", size=length(usual))
        metrics = QFontMetricsF(painter.font())
        width = _USUAL_ARROW + metrics.horizontalAdvance(text) + 3 * _MARGIN
        height = metrics.height() + _MARGIN
        box = QRectF(_MARGIN, self._frame.height() - height - _MARGIN, width, height)
        painter.setPen(QPen(QColor(GREY), 0.5))
        painter.setBrush(_HALO)
        painter.drawRoundedRect(box, 4, 4)
        start = QPointF(box.left() + _MARGIN, box.center().y())
        _draw_arrow(painter, QLineF(start, start + QPointF(_USUAL_ARROW, 0)), QColor(BLUE))
        painter.setPen(QColor(GREY))
        painter.drawText(box.adjusted(_USUAL_ARROW + _MARGIN, 0, 0, 0), Qt.AlignmentFlag.AlignCenter, text)


def _colour(arrows: Arrows, pair: int) -> QColor:
    if arrows.excluded[pair]:
        return QColor(GREY)
    if arrows.outlier[pair]:
        return QColor(RED)
    return QColor(GREEN if arrows.check[pair] else BLUE)


def _draw_point(painter: QPainter, arrows: Arrows, pair: int, shaft: QLineF) -> None:
    """A dot for control, a square for check, a diamond for an outlier, and a cross for a point left out."""
    colour, centre, size = _colour(arrows, pair), shaft.p1(), 2 * _DOT
    if arrows.excluded[pair]:
        cross = [QLineF(-size, -slope, size, slope).translated(centre) for slope in (size, -size)]
        for pen in (QPen(_HALO, 4.5), QPen(colour, 2)):
            painter.setPen(pen)
            painter.drawLines(cross)  # type: ignore[call-overload]
        return
    _draw_arrow(painter, shaft, colour)
    painter.setPen(QPen(QColor("white"), 1))
    if arrows.outlier[pair]:
        corners = [QPointF(size, 0), QPointF(0, size), QPointF(-size, 0), QPointF(0, -size)]
        painter.drawPolygon(QPolygonF(corners).translated(centre))
    elif arrows.check[pair]:
        painter.drawRect(QRectF(-4, -4, 8, 8).translated(centre))
    else:
        painter.drawEllipse(centre, _DOT, _DOT)


def _draw_arrow(painter: QPainter, shaft: QLineF, colour: QColor) -> None:
    """One that is too long is cut short, and dashed to say so."""
    pen = QPen(colour, 1.6)
    if shaft.length() > _LONGEST_ARROW:
        shaft.setLength(_LONGEST_ARROW)
        pen.setStyle(Qt.PenStyle.DashLine)
    for stroke in (QPen(_HALO, 3.4), pen):
        painter.setPen(stroke)
        painter.drawLine(shaft)
    painter.setBrush(colour)
    if shaft.length() > _HEAD:
        tip = shaft.p2()
        barbs = [tip - QLineF.fromPolar(_HEAD, shaft.angle() + turn).p2() for turn in (-22, 22)]
        painter.setPen(QPen(colour, 1))
        painter.drawPolygon(QPolygonF([tip, *barbs]))


def _draw_label(painter: QPainter, point: QPointF, text: str, colour: QColor, above: bool) -> None:
    font = QFont(painter.font())
    font.setBold(True)
    metrics = QFontMetricsF(font)
    drop = -_MARGIN if above else _MARGIN + metrics.ascent()
    letters = QPainterPath()
    letters.addText(point + QPointF(-metrics.horizontalAdvance(text) / 2, drop), font, text)
    painter.setPen(QPen(colour, 0.7))
    painter.setBrush(QColor("white"))
    painter.drawRoundedRect(letters.boundingRect().adjusted(-4, -3, 4, 3), 3, 3)
    painter.fillPath(letters, colour)
