"""The figures of a design's report, as inline SVG: maps of the linear alteration, and its profile."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.angles import wrap_longitude
from ...core.arrays import Array
from ...core.messages import tr
from ...core.rounding import round_step
from ..reports.markup import Markup, tag
from ..reports.svg import svg, svg_text
from ..styles.colours import diverging
from .design_area import DesignArea

_SIDE, _CELL, _MARGIN = 360, 6, 14  # pixels: a map's longer side, a coloured cell, and the room for a mark
_WIDTH = 800  # pixels, of a figure as wide as the page
_INK, _GREY, _BLUE, _RED = "#1d2733", "#8a96a3", "#1f5f99", "#c62828"


class AlterationMaps:
    """Maps of one area, in the plate carrée that is true at its middle latitude.

    They share one colour ramp, from −`limit` to `limit` ppm, so that they can be compared.
    """

    def __init__(self, design_area: DesignArea, limit: float) -> None:
        area = design_area.samples
        self._limit = limit
        self._centre = area.bounds.centre
        self._is_corridor = design_area.chainage is not None
        places = self._project(area.longitude, area.latitude)
        rings = [self._project(*ring) for ring in design_area.outline]
        drawn = np.concatenate([places, *rings])
        corner = complex(drawn.real.min(), drawn.imag.min())
        scale = _SIDE / max(np.ptp(drawn.real), np.ptp(drawn.imag), 1e-12)
        self._size = complex(np.ptp(drawn.real), np.ptp(drawn.imag)) * scale
        self._places = (places - corner) * scale
        self._outline = "".join(_path((ring - corner) * scale) for ring in rings)
        cells, self._point_of_cell = np.unique(np.round(self._places / _CELL), return_index=True)
        self._cells = self._places[self._point_of_cell] if self._is_corridor else cells * _CELL

    def draw(self, ppm: Array, small: bool, outlying: Array | None = None) -> Markup:
        """The map of the alteration `ppm` at the area's points, with rings at its minimum and its maximum.

        The points for which `outlying` is true are boxed.
        """
        width = max(self._size.real + 2 * _MARGIN, _SIDE + 2 * _MARGIN if small else _WIDTH)
        height = self._size.imag + 2 * _MARGIN
        left, pen = (self._size.real - width) / 2, 2 if small else 1
        parts = self._coloured_area(ppm, pen)
        if outlying is not None:
            boxes = np.unique(np.round(self._places[outlying] / _CELL)) * _CELL - 5 - 5j
            squares = "".join(f"M{box.real:.0f},{box.imag:.0f}h10v10h-10z" for box in boxes)
            parts.append(tag("path", d=squares, fill="none", stroke="#c77700", stroke_width=1.5))
        for index, colour in ((ppm.argmin(), _BLUE), (ppm.argmax(), _RED)):
            at = self._places[index]
            ring = {"cx": f"{at.real:.0f}", "cy": f"{at.imag:.0f}", "r": 9, "fill": "none"}
            parts.append(tag("circle", **ring, stroke="#fff", stroke_width=4 * pen))
            parts.append(tag("circle", **ring, stroke=colour, stroke_width=2 * pen))
        return tag("svg", *parts, viewBox=f"{left:.0f} {-_MARGIN} {width:.0f} {height:.0f}", role="img")

    def legend(self) -> Markup:
        """The colour bar."""
        parts = [
            tag("rect", x=230 + 20 * i, y=0, width=20, height=12, fill=diverging(i / 8 - 1))
            for i in range(17)
        ]
        parts += [
            svg_text(complex(400 + 160 * side, 26), f"{side * self._limit:+g} ppm" if side else "0", "middle")
            for side in (-1, 0, 1)
        ]
        return svg(_WIDTH, 30, parts)

    def _coloured_area(self, ppm: Array, pen: float) -> list[Markup]:
        """The coloured cells and the outline. `pen` is the width of a line, in pixels."""
        shades = np.round(np.clip(ppm[self._point_of_cell] / self._limit, -1, 1) * 8) / 8
        # A cell is drawn as a stroke of no length, which its cap makes a dot or a square.
        cap, size = ("round", 2 * _CELL) if self._is_corridor else ("square", _CELL + 1)
        cells = [
            tag(
                "path",
                d="".join(f"M{c.real:.0f},{c.imag:.0f}h.1" for c in self._cells[shades == shade]),
                stroke=diverging(shade),
                stroke_width=size,
                stroke_linecap=cap,
            )
            for shade in np.unique(shades)
        ]
        if self._is_corridor:
            return [*cells, tag("path", d=self._outline, fill="none", stroke=_INK, stroke_width=pen)]
        # White covers all that lies outside the outline, and so trims the cells to it.
        outside = f"M-999,-999h2999v2999h-2999z{self._outline}"
        style = {"fill": "#fff", "fill_rule": "evenodd", "stroke": _INK, "stroke_linejoin": "round"}
        return [*cells, tag("path", d=outside, stroke_width=0.7 * pen, **style)]

    def _project(self, longitude: Array, latitude: Array) -> Array:
        """Positions as east + i·south, in degrees of arc."""
        east = wrap_longitude(longitude - self._centre[0]) * math.cos(math.radians(self._centre[1]))
        return east - 1j * latitude


def alteration_profile(chainage: Array, curves: Sequence[tuple[str, Array]]) -> Markup:
    """A chart of the alteration against the `chainage` in metres, for one or two named curves in ppm.

    Each is a band from the least to the greatest value across the corridor.
    """
    left, top, width, height = 70, 28, _WIDTH - 90, 220  # the plot, in pixels
    values = np.concatenate([[-1, 1], *(ppm for _, ppm in curves)])
    step = round_step(np.ptp(values) / 8)
    low, high = math.floor(values.min() / step), math.ceil(values.max() / step)
    total = max(float(chainage.max()), 1e-3)

    def level(ppm: Array | float) -> Array | float:
        return top + height * (high - ppm / step) / (high - low)

    parts = [svg_text(complex(left - 6, 12), "ppm", "end")]
    for tick in range(low, high + 1):
        y = level(tick * step)
        parts.append(tag("path", d=f"M{left},{y:.1f}h{width}", class_="frame" if tick else "rule"))
        parts.append(svg_text(complex(left - 6, y + 4), f"{tick * step:g}", "end"))
    for distance in np.arange(0, total * 1.0001, round_step(total / 10)):
        x = left + width * distance / total
        parts.append(tag("path", d=f"M{x:.1f},{top + height}v4", class_="rule"))
        parts.append(svg_text(complex(x, top + height + 16), f"{distance / 1000:g}", "middle"))
    parts.append(svg_text(complex(left + width / 2, top + height + 32), tr("Chainage (km)"), "middle"))

    order = chainage.argsort()
    columns, starts = np.unique(np.round(left + width * chainage[order] / total), return_index=True)
    for number, ((name, ppm), colour) in enumerate(zip(curves, (_BLUE, _GREY))):
        upper, lower = (
            columns + 1j * level(f.reduceat(ppm[order], starts)) for f in (np.maximum, np.minimum)
        )
        band = "M" + " ".join(f"{p.real:.0f},{p.imag:.1f}" for p in (*upper, *lower[::-1])) + "z"
        key = left + 10 + number * width * 0.42
        parts.append(tag("path", d=band, fill=colour, fill_opacity=0.4, stroke=colour, stroke_width=1.2))
        parts.append(tag("path", d=f"M{key:.0f},8h18", stroke=colour, stroke_width=3))
        parts.append(svg_text(complex(key + 24, 12), name))
    return svg(_WIDTH, top + height + 40, parts)


def _path(points: Array) -> str:
    """The SVG path through positions on the page, rounded to half a pixel."""
    points = np.round(2 * points) / 2
    points = points[np.diff(points, prepend=np.inf) != 0]
    return "M" + " ".join(f"{point.real:g},{point.imag:g}" for point in points)
