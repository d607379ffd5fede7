"""A chart of the scale factors along a meridian or a parallel, as inline SVG."""

from __future__ import annotations

import math

import numpy as np

from ...core.arrays import Array
from ...core.distortion.measures import Measure
from ...core.rounding import round_step
from ..reports.markup import Markup, tag
from ..reports.svg import svg, svg_text

_LEFT, _RIGHT, _TOP, _BOTTOM = 80, 770, 30, 230  # the plot's edges, in pixels
_HIGHEST = 10  # times the median; a scale that tends to infinity leaves the chart here


def scale_chart(angles: Array, h: Array, k: Array, symbol: str) -> Markup:
    """The scale factors `h` and `k` against increasing `angles`, in the unit `symbol`. NaN leaves a gap."""
    scales = np.array([h, k])
    low, high = np.nanmin(scales), min(np.nanmax(scales), _HIGHEST * np.nanmedian(scales))
    step = round_step((high - low) / 5 if high - low > 1e-8 * high else high / 10 or 1)
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    levels = step * (np.arange(first, last + 1) if last > first else np.arange(first - 1, first + 2))
    across, up = (angles[[0, -1]], (_LEFT, _RIGHT)), (levels[[0, -1]], (_BOTTOM, _TOP))
    parts = []
    for level, y in zip(levels, np.interp(levels, *up)):
        parts.append(tag("path", d=f"M{_LEFT},{y:.1f}H{_RIGHT}", class_="frame"))
        parts.append(svg_text(complex(_LEFT - 6, y + 4), f"{level:.10g}", "end"))
    spacing = round_step(np.ptp(angles) / 12, (1, 2, 3, 5))
    ticks = spacing * np.arange(math.ceil(angles[0] / spacing), math.floor(angles[-1] / spacing) + 1)
    for tick, x in zip(ticks, np.interp(ticks, *across)):
        parts.append(tag("path", d=f"M{x:.1f},{_TOP}V{_BOTTOM}", class_="frame"))
        parts.append(svg_text(complex(x, _BOTTOM + 16), f"{tick:.9g}{symbol}", "middle"))
    for values, measure, colour, dashes, left in (
        (h, Measure.MERIDIAN, "#1f5f99", "", _LEFT),
        (k, Measure.PARALLEL, "#c77700", "6 5", (_LEFT + _RIGHT) // 2),
    ):
        heights = np.where(values <= levels[-1] + 1e-3 * step, np.interp(values, *up), np.nan)
        path = f"M{left},12h28" + _polyline(np.interp(angles, *across), heights)  # first its key
        parts.append(tag("path", d=path, fill="none", stroke=colour, stroke_width=2, stroke_dasharray=dashes))
        parts.append(svg_text(complex(left + 34, 16), measure.title))
    return svg(800, _BOTTOM + 24, parts)


def _polyline(x: Array, y: Array) -> str:
    """The SVG path through the points, which starts anew after each NaN."""
    known = np.isfinite(y)
    commands = np.where(np.append(False, known[:-1]), "L", "M")
    return "".join(f"{commands[i]}{x[i]:.1f},{y[i]:.1f}" for i in np.flatnonzero(known))
