"""Where a transformation puts a raster's pixels, and the output's pixels that hold them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.arrays import Array, Arrays
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.frames import Frame, GeographicFrame, ProjectedFrame
from ...core.messages import tr
from ...core.transformations.reference_heights import HorizontalOperation
from .box import Box
from .tiles import Tile

_LINES = 33  # rows, and as many columns, that are followed pixel by pixel to find the output's extent
_MOST_OVERSAMPLING = 10  # along x; square degrees reach it at a latitude of 84°
_ELSEWHERE = 1000  # metres; no inverse projection is so inexact


class OutputPixels(NamedTuple):
    """A north-up lattice, in the output's CRS."""

    box: Box
    width: int
    height: int


class Footprint:
    """The image of a raster under a route. Columns and rows count from its corner, as in GDAL."""

    def __init__(
        self, georeference: Sequence[float], width: int, height: int, route: HorizontalOperation
    ) -> None:
        self._georeference, self._size, self._route = georeference, (width, height), route
        self._input_turn = _full_turn(route.route.legs[0].source)
        self._turn = _full_turn(route.route.legs[-1].target)
        self.centre = self.on_map(np.array([width / 2]), np.array([height / 2]))
        self._window = self._on_earth()
        self._middle = float(route(*self.centre)[0][0])
        self.output = self._output()
        self._leaves_the_map = self._off_the_map(*GeographicBounds(*self.output.box).lattice(65)).any()

    @property
    def may_surround_a_pole(self) -> bool:
        """Whether the input is geographic, and spans more than half the longitudes."""
        x, _, _ = self.on_map(*self.lattice(2))
        return bool(self._input_turn and np.ptp(x) > self._input_turn / 2)

    def lattice(self, count: int, inset: float = 0) -> Arrays:
        """Columns and rows over the whole input, but for a border of `inset` pixels."""
        whole = self._window
        inner = GeographicBounds(
            whole.west + inset, whole.south + inset, whole.east - inset, whole.north - inset
        )
        return inner.lattice(count)

    def on_map(self, column: Array, row: Array) -> Arrays:
        """In the input's CRS."""
        x, y = _affine(self._georeference, column, row)
        return x, y, np.zeros_like(x)

    def transformed(self, column: Array, row: Array) -> Array:
        """Rows x and y in the output's CRS. Longitudes are those of the output, which may pass 180°."""
        x, y, _ = self._route(*self.on_map(column, row))
        return np.array([_near(x, self._middle, self._turn), y])

    def tie_points(self, count: int) -> Array:
        """Rows x, y, column and row of a lattice. Longitudes never jump, so that a surface can fit them."""
        pixels = self.lattice(count)
        x, y = self.transformed(*pixels).reshape(2, count, count)
        if self._turn:
            running = np.unwrap(x * math.tau / self._turn) * self._turn / math.tau
            x = running + (x - running)[:, [count // 2]]
        return np.array([x.ravel(), y.ravel(), *pixels])

    def misses(self, pixels: Array, found: Array) -> Array:
        """The distances between two sets of columns and rows, in pixels. Columns converge at a pole."""
        across, down = found - pixels
        if self._input_turn:
            across = across * np.cos(self.on_map(*pixels)[1] * math.tau / self._input_turn)
        return np.hypot(across, down)

    def is_off_the_map(self, tile: Tile) -> Array:
        """Which of these output pixels lie beyond the outline of the world, where PROJ may repeat it."""
        if not self._leaves_the_map:
            return np.zeros((tile.height, tile.width), dtype=bool)
        box, width, height = self.output
        x = box.left + (tile.column + np.arange(tile.width) + 0.5) * (box.right - box.left) / width
        y = box.top - (tile.row + np.arange(tile.height) + 0.5) * (box.top - box.bottom) / height
        return self._off_the_map(*(each.ravel() for each in np.meshgrid(x, y))).reshape(len(y), len(x))

    def _off_the_map(self, x: Array, y: Array) -> Array:
        frame = self._route.route.legs[-1].target
        if not isinstance(frame, ProjectedFrame):
            return np.zeros(len(x), dtype=bool)
        with np.errstate(all="ignore"):
            u, v, _ = frame.from_geodetic(*frame.to_geodetic(x, y, np.zeros_like(x)))
            return ~(np.hypot(*frame.axes.to_plane(u - x, v - y)) < _ELSEWHERE)

    def _on_earth(self) -> GeographicBounds:
        """The input's columns and rows. Those centred on a pole, or on both ends of a turn, are cut there."""
        width, height = self._size
        if not self._input_turn:
            return GeographicBounds(0, 0, width, height)
        half = np.array([-0.5, 0.5]) * self._input_turn * (1 - 1e-12)
        columns, rows = np.sort(self._pixels_at(self.centre[0] + half, half / 2))
        limits = [columns[0], rows[0], columns[1], rows[1]]
        return GeographicBounds(
            *np.clip(limits, [0, 0, width - 1, height - 1], [1, 1, width, height]).tolist()
        )

    def _pixels_at(self, x: Array, y: Array) -> Array:
        inverse = gdal.InvGeoTransform(self._georeference)
        return np.array(_affine(inverse or [math.nan] * 6, x, y))

    def _output(self) -> OutputPixels:
        left, bottom, right, top = self._extent()
        across, down = self._pixel_size()
        poles = self._poles()
        if poles or (self._turn and right - left + 1.5 * across > self._turn):
            half = self._turn / 2
            # From 0° to 360° only if the input is.
            self._middle = half * abs(round(self._middle / half)) if self._input_turn else 0.0
            left, right = self._middle - half, self._middle + half
            bottom, top = min([bottom, *poles]), max([top, *poles])
            whole = self._turn / max(round(self._turn / across), 1)
            across, down = whole, down * whole / across
        else:
            across, down = (float(f"{side:.4g}") for side in (across, down))
        width, height = (
            max(math.ceil(count - 0.01), 1) for count in ((right - left) / across, (top - bottom) / down)
        )
        if width * height > 100 * self._size[0] * self._size[1] + 10**6:
            raise _stretched()
        bottom = top - height * down
        if self._turn and bottom < -self._turn / 4:
            bottom = -self._turn / 4
            top = min(bottom + height * down, self._turn / 4)
        return OutputPixels(Box(left, bottom, left + width * across, top), width, height)

    def _extent(self) -> Box:
        ends = []
        for line in self._lines():
            points = self.transformed(*line)
            if not np.isfinite(points).all():
                raise CanevasError(
                    tr(
                        "Part of the raster lies outside the domain of the CRS or of the grid. Clip it, or "
                        "check its CRS."
                    )
                )
            ends += [points.min(axis=1), points.max(axis=1)]
        return Box(*np.min(ends, axis=0).tolist(), *np.max(ends, axis=0).tolist())

    def _lines(self) -> Iterator[Arrays]:
        """Rows and columns with a point at every pixel, since the map's edge may cut them anywhere."""
        window, (width, height) = self._window, self._size
        columns = np.linspace(window.west, window.east, max(width + 1, _LINES))
        rows = np.linspace(window.south, window.north, max(height + 1, _LINES))
        for share in np.linspace(0, 1, _LINES):
            yield columns, np.full_like(columns, window.south + share * window.height)
            yield np.full_like(rows, window.west + share * window.width), rows

    def _pixel_size(self) -> tuple[float, float]:
        """Along x and y: square, and in every direction as fine as the input's median pixel.

        That is the least singular value of the Jacobian. The sides of an input pixel do not give it: at a
        high latitude both may span many more degrees of longitude than of latitude.
        """
        column, row = self.lattice(65, inset=0.5)
        steps = [
            self.transformed(column + right, row + down) - self.transformed(column - right, row - down)
            for right, down in ((0.25, 0), (0, 0.25))
        ]
        jacobians = 2 * np.array([[_near(x, 0, self._turn), y] for x, y in steps]).T
        jacobians = jacobians[np.isfinite(jacobians).all(axis=(1, 2))]
        jacobians = jacobians[np.linalg.det(jacobians) != 0]
        if not len(jacobians):
            raise _stretched()
        size = float(np.median(np.linalg.svd(jacobians, compute_uv=False)[:, 1]))
        # Near a pole square pixels would be countless, so they widen as far as the input allows.
        shortest_along_x = 1 / np.linalg.norm(np.linalg.inv(jacobians)[:, :, 0], axis=1).max()
        return max(size, float(shortest_along_x) / _MOST_OVERSAMPLING), size

    def _poles(self) -> list[float]:
        """The latitudes of the poles that lie within the raster, if the output is geographic."""
        if not self._turn:
            return []
        latitudes = np.array([-0.25, 0.25]) * self._turn
        with np.errstate(all="ignore"):
            x, y, _ = self._route.reversed()(np.zeros(2), latitudes)
            column, row = self._pixels_at(_near(x, self.centre[0][0], self._input_turn), y)
            # Far from its domain an inverse may give any point.
            is_pole = np.abs(self.transformed(column, row)[1] - latitudes) < 1e-6 * self._turn
        window = self._window
        inside = (column >= 0) & (column <= self._size[0]) & (row > window.south) & (row < window.north)
        return list(latitudes[inside & is_pole].tolist())


def _full_turn(frame: Frame) -> float:
    """360° in the unit of a geographic frame; 0 for any other."""
    return 360 / frame.unit if isinstance(frame, GeographicFrame) else 0


def _near(x: Array, middle: float, turn: float) -> Array:
    """Longitudes brought within half a turn of `middle`. Without a `turn`, x itself."""
    return x - turn * np.round((x - middle) / turn) if turn else x


def _affine(coefficients: Sequence[float], u: Array, v: Array) -> Arrays:
    """GDAL's geotransform, on arrays."""
    x, x_u, x_v, y, y_u, y_v = coefficients
    return x + x_u * u + x_v * v, y + y_u * u + y_v * v


def _stretched() -> CanevasError:
    return CanevasError(
        tr("The raster would be stretched beyond reason. Check its CRS and the transformation.")
    )
