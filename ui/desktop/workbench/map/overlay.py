"""The item of the canvas that places the arrows on it."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtWidgets import QGraphicsItem

from .....core.arrays import Array
from .....core.messages import length, tr
from ....crs.operations.pipelines import qgis_transform, run_transform
from .arrows import Arrows, Mark
from .symbols import USUAL_ARROW, Labels, draw_points, draw_scale

_SPACING, _CROWDED_SPACING, _REACH, _SPECK = 2.0, 30.0, 9.0, 60.0  # pixels
_CROWD, _MOST_LABELS = 400, 20  # arrows on show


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
        places = self._places[np.isfinite(self._places).all(axis=1) & (self.arrows.marks != Mark.EXCLUDED)]
        return QgsRectangle(*places.min(axis=0), *places.max(axis=0)) if len(places) else None

    def is_legible(self) -> bool:
        """Whether the map shows some of the points, and more than a speck of them."""
        pixels = self._pixels()
        on_show = pixels[np.isfinite(pixels[:, 0])]
        if len(on_show) < len(pixels) / 2:
            return len(on_show) > 0  # the user has zoomed in
        return len(on_show) > 0 and bool(np.ptp(on_show, axis=0).max() > _SPECK)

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
        pixels, usual = self._pixels(), arrows.usual_size
        crowded = np.isfinite(pixels[:, 0]).sum() > _CROWD
        drawn = arrows.worth_drawing(pixels, _CROWDED_SPACING if crowded else _SPACING)
        # On the screen y runs down, and the map turns clockwise.
        turn = np.exp(1j * math.radians(self._canvas.rotation()))
        starts, vectors = pixels @ [1, 1j], arrows.vectors @ [1, -1j] * turn * (USUAL_ARROW / usual)
        for mark in Mark:
            alike = drawn[arrows.marks[drawn] == mark]
            draw_points(painter, mark, starts[alike], vectors[alike])
        selected = [
            pair for pair in sorted(self._selected) if pair < len(starts) and np.isfinite(starts[pair])
        ]
        named = [
            *drawn[arrows.marks[drawn] == Mark.OUTLIER],
            *selected,
            *drawn[arrows.marks[drawn] == Mark.EXCLUDED],
        ]
        labels = Labels(painter, self._frame)
        for pair in named[:_MOST_LABELS]:
            labels.draw(
                arrows.label(pair), Mark(arrows.marks[pair]), starts[pair], above=vectors[pair].imag >= 0
            )
        if len(drawn):
            size = length(usual) if usual < 1 else f"{usual:.0f} m"
            draw_scale(painter, self._frame, tr("residual of {size}", size=size))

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
