"""The footprint of a transformed raster, and the output grid that covers it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.frames import Frame, GeographicFrame, ProjectedFrame
from ...core.messages import tr
from ...core.transformations.reference_heights import HorizontalOperation
from .box import Box
from .pixels import apply_geotransform
from .tiles import Tile

# The number of rows, and of columns, that are transformed at every pixel to find the output's extent.
_LINES = 33
# How much finer than the input the output may be along x. Square pixels in degrees reach this at a latitude
# of 84°.
_MOST_OVERSAMPLING = 10
# Metres. No inverse projection is so inexact, so a point that does not return within this is off the map.
_ROUND_TRIP_LIMIT = 1000


class OutputGrid(NamedTuple):
    """The north-up pixel grid of the output, in its CRS. Its pixels need not be square."""

    box: Box
    width: int
    height: int


class Footprint:
    """Where an operation puts the pixels of a raster, and the `output` grid that covers them.

    Columns and rows count from the raster's top left corner, as in GDAL. A period is 360° in the unit of a
    geographic CRS, and 0 for any other CRS.
    """

    def __init__(
        self, geotransform: Sequence[float], width: int, height: int, operation: HorizontalOperation
    ) -> None:
        self._geotransform, self._size, self._operation = geotransform, (width, height), operation
        self._input_period = _longitude_period(operation.operation.operations[0].source)
        self._period = _longitude_period(operation.operation.operations[-1].target)
        self.centre = self.input_coordinates(np.array([width / 2]), np.array([height / 2]))
        self._pixel_bounds = self._valid_pixel_bounds()
        self._central_x = float(operation(*self.centre)[0][0])
        self.output = self._output_grid()
        self._exceeds_world = self._outside_world(*self.output.box.lattice(65)).any()

    @property
    def may_surround_a_pole(self) -> bool:
        """True if the input is geographic, and spans more than 180° of longitude."""
        x, _, _ = self.input_coordinates(*self.lattice(2))
        return bool(self._input_period and np.ptp(x) > self._input_period / 2)

    def lattice(self, count: int, inset: float = 0) -> Arrays:
        """The columns and rows of `count` by `count` points over the input, `inset` pixels from its edges."""
        return Box(*np.add(self._pixel_bounds, [inset, inset, -inset, -inset]).tolist()).lattice(count)

    def input_coordinates(self, column: Array, row: Array) -> Arrays:
        """The x, y and z (zero) of these columns and rows, in the input's CRS."""
        x, y = apply_geotransform(self._geotransform, column, row)
        return x, y, np.zeros_like(x)

    def transformed(self, column: Array, row: Array) -> Array:
        """The x and y of these columns and rows in the output's CRS, shaped (2, points).

        Longitudes are in the output's range, which may pass 180°.
        """
        x, y, _ = self._operation(*self.input_coordinates(column, row))
        return np.array([_wrap(x, self._central_x, self._period), y])

    def gcps(self, count: int) -> Array:
        """Ground control points on a lattice, shaped (4, count²): output x and y, input column and row.

        Longitudes are unwrapped, so that a smooth surface can be fitted to them.
        """
        pixels = self.lattice(count)
        x, y = self.transformed(*pixels).reshape(2, count, count)
        if self._period:
            unwrapped = np.unwrap(x * math.tau / self._period) * self._period / math.tau
            x = unwrapped + (x - unwrapped)[:, [count // 2]]
        return np.array([x.ravel(), y.ravel(), *pixels])

    def pixel_errors(self, pixels: Array, found: Array) -> Array:
        """The distances in pixels between true and `found` columns and rows, both shaped (2, points).

        In a geographic input a difference of columns is scaled by cos φ, as meridians converge.
        """
        dx, dy = found - pixels
        if self._input_period:
            dx = dx * np.cos(self.input_coordinates(*pixels)[1] * math.tau / self._input_period)
        return np.hypot(dx, dy)

    def is_outside_world(self, tile: Tile) -> Array:
        """True for the tile's pixels beyond the world's outline, where PROJ may repeat the map."""
        if not self._exceeds_world:
            return np.zeros((tile.height, tile.width), dtype=bool)
        box, width, height = self.output
        x = box.left + (tile.column + np.arange(tile.width) + 0.5) * (box.right - box.left) / width
        y = box.top - (tile.row + np.arange(tile.height) + 0.5) * (box.top - box.bottom) / height
        return self._outside_world(*(axis.ravel() for axis in np.meshgrid(x, y))).reshape(len(y), len(x))

    def _outside_world(self, x: Array, y: Array) -> Array:
        frame = self._operation.operation.operations[-1].target
        if not isinstance(frame, ProjectedFrame):
            return np.zeros(len(x), dtype=bool)
        with np.errstate(all="ignore"):
            u, v, _ = frame.from_geodetic(*frame.to_geodetic(x, y, np.zeros_like(x)))
            return ~(np.hypot(*frame.axes.to_plane(u - x, v - y)) < _ROUND_TRIP_LIMIT)

    def _valid_pixel_bounds(self) -> Box:
        """The least column and row, then the greatest, of the part of the input that lies on the Earth.

        A pixel that is centred on a pole, or on either end of a range of 360°, is cut in half there.
        """
        width, height = self._size
        if not self._input_period:
            return Box(0, 0, width, height)
        half = np.array([-0.5, 0.5]) * self._input_period * (1 - 1e-12)
        columns, rows = np.sort(self._pixels_at(self.centre[0] + half, half / 2))
        limits = [columns[0], rows[0], columns[1], rows[1]]
        return Box(*np.clip(limits, [0, 0, width - 1, height - 1], [1, 1, width, height]).tolist())

    def _pixels_at(self, x: Array, y: Array) -> Array:
        inverse = gdal.InvGeoTransform(self._geotransform)
        return np.array(apply_geotransform(inverse or [math.nan] * 6, x, y))

    def _output_grid(self) -> OutputGrid:
        """The grid that covers the footprint. One that contains a pole or circles the Earth spans 360°."""
        left, bottom, right, top = self._extent()
        dx, dy = self._pixel_size()
        poles = self._poles()
        if poles or (self._period and right - left + 1.5 * dx > self._period):
            half = self._period / 2
            # From 0° to 360° only if the input is.
            self._central_x = half * abs(round(self._central_x / half)) if self._input_period else 0.0
            left, right = self._central_x - half, self._central_x + half
            bottom, top = min([bottom, *poles]), max([top, *poles])
            divisor = self._period / max(round(self._period / dx), 1)  # a whole number of them makes 360°
            dx, dy = divisor, dy * divisor / dx
        else:
            dx, dy = (float(f"{side:.4g}") for side in (dx, dy))  # a round pixel size
        width, height = (
            max(math.ceil(count - 0.01), 1) for count in ((right - left) / dx, (top - bottom) / dy)
        )
        # A hundred times the input's pixels is no longer a change of CRS, but a mistake.
        if width * height > 100 * self._size[0] * self._size[1] + 10**6:
            raise _stretch_error()
        bottom = top - height * dy
        if self._period and bottom < -self._period / 4:
            bottom = -self._period / 4
            top = min(bottom + height * dy, self._period / 4)
        return OutputGrid(Box(left, bottom, left + width * dx, top), width, height)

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
        """Lines across the input with a point at every pixel, as the map's edge may cut them anywhere."""
        (first_column, first_row, last_column, last_row), (width, height) = self._pixel_bounds, self._size
        columns = np.linspace(first_column, last_column, max(width + 1, _LINES))
        rows = np.linspace(first_row, last_row, max(height + 1, _LINES))
        for fraction in np.linspace(0, 1, _LINES):
            yield columns, np.full_like(columns, first_row + fraction * (last_row - first_row))
            yield np.full_like(rows, first_column + fraction * (last_column - first_column)), rows

    def _pixel_size(self) -> tuple[float, float]:
        """The output's pixel size along x and y: square, and in all directions as fine as the input's.

        That is the median, over the raster, of the smallest singular value of the Jacobian of x and y with
        respect to column and row. The sides of an input pixel do not give it: at a high latitude both may
        span many more degrees of longitude than of latitude.
        """
        column, row = self.lattice(65, inset=0.5)
        steps = [
            self.transformed(column + dx, row + dy) - self.transformed(column - dx, row - dy)
            for dx, dy in ((0.25, 0), (0, 0.25))
        ]
        jacobians = 2 * np.array([[_wrap(x, 0, self._period), y] for x, y in steps]).T
        jacobians = jacobians[np.isfinite(jacobians).all(axis=(1, 2))]
        jacobians = jacobians[np.linalg.det(jacobians) != 0]
        if not len(jacobians):
            raise _stretch_error()
        size = float(np.median(np.linalg.svd(jacobians, compute_uv=False)[:, 1]))
        # Near a pole square pixels would be too many, so they widen as far as the input allows.
        shortest_along_x = 1 / np.linalg.norm(np.linalg.inv(jacobians)[:, :, 0], axis=1).max()
        return max(size, float(shortest_along_x) / _MOST_OVERSAMPLING), size

    def _poles(self) -> list[float]:
        """The latitudes of the poles that lie within the raster, if the output is geographic."""
        if not self._period:
            return []
        latitudes = np.array([-0.25, 0.25]) * self._period
        with np.errstate(all="ignore"):
            x, y, _ = self._operation.reversed()(np.zeros(2), latitudes)
            column, row = self._pixels_at(_wrap(x, self.centre[0][0], self._input_period), y)
            # Far from its domain an inverse may give any point.
            is_pole = np.abs(self.transformed(column, row)[1] - latitudes) < 1e-6 * self._period
        _, first_row, _, last_row = self._pixel_bounds
        inside = (column >= 0) & (column <= self._size[0]) & (row > first_row) & (row < last_row)
        return list(latitudes[inside & is_pole].tolist())


def _longitude_period(frame: Frame) -> float:
    """360° in the unit of a geographic frame, and 0 for any other frame."""
    return 360 / frame.unit if isinstance(frame, GeographicFrame) else 0


def _wrap(x: Array, centre: float, period: float) -> Array:
    """Longitudes brought within half a period of `centre`. If the `period` is 0, x is unchanged."""
    return x - period * np.round((x - centre) / period) if period else x


def _stretch_error() -> CanevasError:
    return CanevasError(
        tr("The raster would be stretched excessively. Check its CRS and the transformation.")
    )
