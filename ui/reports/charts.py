"""The bar chart of the residuals, as inline SVG."""

from __future__ import annotations

import numpy as np

from ...core.messages import length
from ...core.rounding import round_step
from .markup import Markup, tag
from .residual_map import ResidualVectors
from .svg import svg, svg_text

_WIDTH, _MARGIN = 800, 70  # pixels
_MOST_LABELS = 60  # with more points, labels would overlap


def residual_bar_chart(data: ResidualVectors) -> Markup:
    """A bar chart of the residuals' lengths, largest first. A bar far above the others is cut and dashed."""
    drawn = np.flatnonzero(data.kinds != "excluded")
    sizes, kinds = np.abs(data.vectors[drawn]), data.kinds[drawn]
    left, base = _MARGIN, 170  # the chart's origin, in pixels
    top = round_step(max(float(np.max(sizes[kinds != "outlier"], initial=0)) * 1.2, 1e-4))
    width = (_WIDTH - left) / len(sizes)
    parts = []
    for share in (0, 0.5, 1):
        level = base - 150 * share
        parts.append(tag("path", d=f"M{left},{level}H{_WIDTH}", class_="frame"))
        parts.append(svg_text(complex(left - 6, level + 4), length(top * share) if share else "0", "end"))
    for rank, index in enumerate(np.argsort(-sizes)):
        x, height = left + (rank + 0.5) * width, 150 * min(sizes[index] / top, 1.1)
        style = f"{kinds[index]} clipped" if sizes[index] > 1.1 * top else kinds[index]
        thickness = f"{min(width * 0.8, 24):.2f}"
        parts.append(tag("path", d=f"M{x:.1f},{base}v{-height:.1f}", stroke_width=thickness, class_=style))
        if len(sizes) <= _MOST_LABELS:
            parts.append(svg_text(complex(x + 3, base + 8), data.ids[drawn[index]][:10], "end", angle=-60))
    return svg(_WIDTH, base + (60 if len(sizes) <= _MOST_LABELS else 10), parts)
