"""The canvas item that draws the residual arrows."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtWidgets import QGraphicsItem

from .....core.arrays import Array
from .....core.messages import length, tr
from ....crs.operations.pipelines import qgis_transform, run_transform
from ....styles.residuals import typical_size
from .arrows import Arrows, PointStyle
from .canvas_item import WholeCanvasItem
from .symbols import TYPICAL_ARROW_LENGTH, Labels, draw_points, draw_scale

_SPACING, _CROWDED_SPACING = 2.0, 30.0  # pixels between the arrows that are drawn
_CROWD = 400  # with more points in view, the wider spacing applies
_PICK_RADIUS = 9.0  # pixels between a click and its point
_MIN_SPREAD = 60.0  # pixels; points that span less cannot be told apart
_MAX_LABELS = 20


class Overlay(WholeCanvasItem):
    """Draws the arrows, the labels of outliers and selected points, and a scale, over the whole canvas."""

    def __init__(self, canvas: QgsMapCanvas, project: QgsProject) -> None:
        super().__init__(canvas)
        self._project = project
        self.arrows: Arrows | None = None
        self._selected: set[int] = set()
        self._positions = np.empty((0, 2))  # in the canvas's CRS
        self.setZValue(50)
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def show_arrows(self, arrows: Arrows | None) -> None:
        """Replace the arrows. None clears them."""
        self.arrows = arrows
        self.reproject()

    def highlight(self, pairs: set[int]) -> None:
        """Label the selected points, given by their indices in the fit's arrays."""
        self._selected = pairs
        self.update()

    def reproject(self) -> None:
        """Transform the points to the canvas's CRS. Call it when that or the project's operations change."""
        self._positions = np.empty((0, 2))
        if self.arrows is not None:
            shown = self._canvas.mapSettings().destinationCrs()
            transform = qgis_transform(self.arrows.crs, shown, self._project.transformContext())
            self._positions = self.arrows.positions
            if transform.isValid():
                self._positions = np.column_stack(run_transform(transform, *self.arrows.positions.T))
        self.updatePosition()

    def extent(self) -> QgsRectangle | None:
        """The extent of the points in the canvas's CRS, without the excluded ones, which may lie anywhere."""
        if self.arrows is None:
            return None
        positions = self._positions[
            np.isfinite(self._positions).all(axis=1) & (self.arrows.styles != PointStyle.EXCLUDED)
        ]
        return QgsRectangle(*positions.min(axis=0), *positions.max(axis=0)) if len(positions) else None

    def shows_points(self) -> bool:
        """Whether the map shows some of the points, far enough apart to be seen."""
        pixels = self._pixels()
        visible = pixels[np.isfinite(pixels[:, 0])]
        if len(visible) < len(pixels) / 2:
            return len(visible) > 0  # the user has zoomed in
        return len(visible) > 0 and bool(np.ptp(visible, axis=0).max() > _MIN_SPREAD)

    def pair_at(self, x: float, y: float) -> int | None:
        """The index of the point nearest to this pixel, or None if none is close."""
        distances = np.nan_to_num(np.hypot(*(self._pixels() - [x, y]).T), nan=math.inf)
        return int(distances.argmin()) if (distances < _PICK_RADIUS).any() else None

    def paint(self, painter: QPainter, *_: object) -> None:  # type: ignore[override]
        arrows = self.arrows
        if arrows is None:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        pixels, typical = self._pixels(), typical_size(arrows.sizes[arrows.styles <= PointStyle.CHECK])
        crowded = np.isfinite(pixels[:, 0]).sum() > _CROWD
        drawn = arrows.thin_out(pixels, _CROWDED_SPACING if crowded else _SPACING)
        # On the screen y runs down, and the map rotates clockwise.
        rotation = np.exp(1j * math.radians(self._canvas.rotation()))
        starts = pixels @ [1, 1j]
        vectors = arrows.vectors @ [1, -1j] * rotation * (TYPICAL_ARROW_LENGTH / typical)
        for style in PointStyle:
            same_style = drawn[arrows.styles[drawn] == style]
            draw_points(painter, style, starts[same_style], vectors[same_style])
        selected = [
            pair for pair in sorted(self._selected) if pair < len(starts) and np.isfinite(starts[pair])
        ]
        outliers = drawn[arrows.styles[drawn] == PointStyle.OUTLIER]
        excluded = drawn[arrows.styles[drawn] == PointStyle.EXCLUDED]
        labels = Labels(painter, self._frame)
        for pair in [*outliers, *selected, *excluded][:_MAX_LABELS]:
            style = PointStyle(arrows.styles[pair])
            labels.draw(arrows.label(pair), style, starts[pair], above=vectors[pair].imag >= 0)
        if len(drawn):
            size = length(typical) if typical < 1 else f"{typical:.0f} m"
            draw_scale(painter, self._frame, tr("residual of {size}", size=size))

    def _pixels(self) -> Array:
        """The points' positions on the screen, shaped (points, 2). NaN for those outside the canvas."""
        settings = self._canvas.mapSettings()
        centre = settings.visibleExtent().center()
        rotation = np.exp(-1j * math.radians(settings.rotation()))
        offsets = (
            (self._positions - [centre.x(), centre.y()]) @ [1, 1j] * rotation / settings.mapUnitsPerPixel()
        )
        size = np.array([settings.outputSize().width(), settings.outputSize().height()])
        pixels = np.column_stack([offsets.real, -offsets.imag]) + size / 2
        with np.errstate(invalid="ignore"):
            pixels[~((pixels >= 0) & (pixels <= size)).all(axis=1)] = np.nan
        return pixels
