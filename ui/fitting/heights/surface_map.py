"""Draws a height surface as a map with bands of colour, in inline SVG."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ....core.arrays import Array
from ....core.bounds import GeographicBounds
from ....core.messages import length
from ....core.rounding import round_step
from ...reports.markup import Markup, tag
from ...reports.svg import svg_text
from ...styles.colours import sequential

_WIDTH, _MAX_HEIGHT = 800, 520  # pixels
_BANDS = 12  # at most, before the step is rounded
_METRES_PER_DEGREE = 111_200  # of latitude, for the scale bar
_MAX_LABELS = 40  # with more points, only the outliers are labelled


@dataclass(frozen=True)
class Bands:
    """Equal intervals of height: `count` bands of `step` metres, the lowest starting at `first` × `step`."""

    first: int
    count: int
    step: float

    @classmethod
    def covering(cls, values: Array) -> Bands:
        """Bands with a round step that span these values, in metres."""
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
        step = round_step(max((high - low) / _BANDS, 0.001))
        first = math.floor(low / step)
        return cls(first, math.floor(high / step) - first + 1, step)

    def of(self, values: Array) -> Array:
        """The number of each value's band; −1 for NaN."""
        numbers = np.clip(np.floor(values / self.step) - self.first, 0, self.count - 1)
        return np.nan_to_num(numbers, nan=-1).astype(int)

    def colour(self, band: int) -> str:
        """The CSS colour of a band, from light to dark."""
        return sequential((band + 0.5) / self.count)

    def limit(self, band: int) -> str:
        """The lower limit of a band in metres, as text."""
        decimals = max(-math.floor(math.log10(self.step)), 0)
        return f"{(self.first + band) * self.step:.{decimals}f}".replace("-", "−")


@dataclass(frozen=True)
class MapRaster:
    """A raster of square cells over geographic bounds, north up and true to scale at its centre."""

    bounds: GeographicBounds
    columns: int
    rows: int

    @classmethod
    def of(cls, bounds: GeographicBounds, cells: int) -> MapRaster:
        """The raster that has this many `cells` along its longer side."""
        across = bounds.width * math.cos(math.radians(bounds.centre[1]))
        size = max(across, bounds.height) / cells
        return cls(bounds, max(round(across / size), 1), max(round(bounds.height / size), 1))

    def sample(self, surface: Callable[[Array, Array], Array]) -> Array:
        """The values of `surface(longitude, latitude)` at the cells' centres, by row from the north."""
        bounds = self.bounds
        longitudes = bounds.west + bounds.width * (np.arange(self.columns) + 0.5) / self.columns
        latitudes = bounds.north - bounds.height * (np.arange(self.rows) + 0.5) / self.rows
        return surface(*np.meshgrid(longitudes, latitudes))

    def cell_of(self, longitude: Array, latitude: Array) -> tuple[Array, Array]:
        """The fractional column and row of positions given in degrees."""
        bounds = self.bounds
        column = (longitude - bounds.west) % 360 / bounds.width * self.columns
        return column, (bounds.north - latitude) / bounds.height * self.rows


def surface_map(
    canvas: MapRaster,
    values: Array,
    bands: Bands,
    longitude: Array,
    latitude: Array,
    ids: Array,
    styles: Array,
) -> Markup:
    """The map of the `values`, with the points, a legend and a scale bar.

    The style of a point is "control", "check" or "outlier".
    """
    zoom = min(_WIDTH / canvas.columns, _MAX_HEIGHT / canvas.rows)
    left, height = (_WIDTH - zoom * canvas.columns) / 2, zoom * canvas.rows
    parts = [tag("g", *_cells(values, bands), transform=f"translate({left:.1f}) scale({zoom:.4f})")]
    for name, kind, column, row in zip(ids, styles, *canvas.cell_of(longitude, latitude)):
        x, y = left + zoom * column, zoom * row
        parts.append(tag("circle", cx=f"{x:.1f}", cy=f"{y:.1f}", r=3, class_=kind, style="stroke: #fff"))
        if len(ids) <= _MAX_LABELS or kind == "outlier":
            parts.append(svg_text(complex(x, y - 6), str(name), "middle"))
    metres_per_pixel = canvas.bounds.height * _METRES_PER_DEGREE / height
    bar = round_step(50 * metres_per_pixel)
    parts += [
        *_legend(bands, height + 12),
        tag("path", d=f"M{_WIDTH - 10},{height + 18:.0f}v5h{-bar / metres_per_pixel:.1f}v-5", class_="rule"),
        svg_text(complex(_WIDTH - 10 - bar / metres_per_pixel / 2, height + 38), length(bar), "middle"),
    ]
    return tag("svg", *parts, viewBox=f"0 0 {_WIDTH} {height + 44:.0f}", role="img")


def thumbnail(canvas: MapRaster, values: Array, bands: Bands) -> Markup:
    """The map of the `values` alone, without points or legend."""
    return tag("svg", *_cells(values, bands), viewBox=f"0 0 {canvas.columns} {canvas.rows}", role="img")


def _cells(values: Array, bands: Bands) -> list[Markup]:
    """One SVG path for each band, made of its runs of cells along the rows."""
    runs: dict[int, list[str]] = {}
    for row, numbers in enumerate(bands.of(values)):
        starts = np.flatnonzero(np.diff(numbers, prepend=-2))
        for start, size in zip(starts, np.diff(starts, append=len(numbers))):
            runs.setdefault(int(numbers[start]), []).append(f"M{start},{row}h{size}v1h-{size}z")
    runs.pop(-1, None)
    return [
        tag("path", d="".join(shapes), fill=bands.colour(band), shape_rendering="crispEdges")
        for band, shapes in runs.items()
    ]


def _legend(bands: Bands, top: float) -> list[Markup]:
    left, width = 30, 48
    parts = []
    for band in range(bands.count + 1):
        x = left + width * band
        if band < bands.count:
            parts.append(tag("rect", x=x, y=f"{top:.0f}", width=width, height=12, fill=bands.colour(band)))
        parts.append(svg_text(complex(x, top + 26), bands.limit(band), "middle"))
    return [*parts, svg_text(complex(left + width * bands.count + 8, top + 10), "m")]
