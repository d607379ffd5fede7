"""The charts of a report, as inline SVG. Positions on the page are complex: x + i·y in pixels, y down."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.messages import length
from ...core.rounding import round_step
from ..styles.residuals import typical_size
from .markup import Markup, tag

_WIDTH, _MARGIN = 800, 70  # pixels
_USUAL_ARROW, _LONGEST_ARROW = 45, 65  # pixels
_MOST_LABELS = 60  # with more points, labels would overlap
_MANY_POINTS = 150  # with more points, arrows are drawn at half length


@dataclass(frozen=True, eq=False)
class ResidualVectors:
    """Residual vectors at named points.

    `places` and `vectors` are east + i·north, in metres. Each of `kinds` is "control", "check" or "outlier".
    """

    ids: Sequence[str]
    kinds: Array
    places: Array
    vectors: Array


def vector_map(data: ResidualVectors) -> Markup:
    """A map of the residuals as arrows, with a reference arrow and a scale bar."""
    x, y = data.places.real, data.places.imag
    pixel_size = max(np.ptp(x) / (_WIDTH - 2 * _MARGIN), np.ptp(y) / 480, 1e-3)  # metres
    height = max(np.ptp(y) / pixel_size, 100) + 2 * _MARGIN
    middle = complex(x.min() + x.max(), y.min() + y.max()) / 2
    pixels = np.conj(data.places - middle) / pixel_size + complex(_WIDTH, height) / 2
    arrow = _USUAL_ARROW / 2 if len(x) > _MANY_POINTS else _USUAL_ARROW
    usual_size = typical_size(np.abs(data.vectors[data.kinds != "outlier"]))  # outliers would shrink the rest
    parts = [tag("rect", x=0.5, y=0.5, width=_WIDTH - 1, height=f"{height:.0f}", class_="frame")]
    for index, (start, vector) in enumerate(zip(pixels, np.conj(data.vectors) * arrow / usual_size)):
        kind = data.kinds[index]
        parts.append(_arrow(start, vector, kind))
        parts.append(tag("circle", cx=f"{start.real:.1f}", cy=f"{start.imag:.1f}", r=2, class_=kind))
        if len(x) <= _MOST_LABELS or kind == "outlier":
            size = f" ({length(abs(data.vectors[index]))})" if kind == "outlier" else ""
            parts.append(
                svg_text(start + (13j if vector.imag < 0 else -6j), f"{data.ids[index]}{size}", "middle")
            )
    legend, bar = 20 + (height + 16) * 1j, round_step(60 * pixel_size)
    parts += [
        _arrow(legend, arrow, "control"),
        svg_text(legend + arrow + 8 + 4j, length(usual_size)),
        tag("path", d=f"M{_WIDTH - 20},{legend.imag - 4:.0f}v4h{-bar / pixel_size:.1f}v-4", class_="rule"),
        svg_text(legend + _WIDTH - 48 - bar / pixel_size + 4j, length(bar), "end"),
    ]
    return svg(_WIDTH, height + 28, parts)


def residual_bar_chart(data: ResidualVectors) -> Markup:
    """A bar chart of the residuals' lengths, largest first. A bar far above the others is cut and dashed."""
    sizes = np.abs(data.vectors)
    left, base = _MARGIN, 170  # the chart's origin, in pixels
    top = round_step(max(float(np.max(sizes[data.kinds != "outlier"], initial=0)) * 1.2, 1e-4))
    width = (_WIDTH - left) / len(sizes)
    parts = []
    for share in (0, 0.5, 1):
        level = base - 150 * share
        parts.append(tag("path", d=f"M{left},{level}H{_WIDTH}", class_="frame"))
        parts.append(svg_text(complex(left - 6, level + 4), length(top * share) if share else "0", "end"))
    for rank, index in enumerate(np.argsort(-sizes)):
        x, height = left + (rank + 0.5) * width, 150 * min(sizes[index] / top, 1.1)
        style = _css_classes(data.kinds[index], clipped=sizes[index] > 1.1 * top)
        thickness = f"{min(width * 0.8, 24):.2f}"
        parts.append(tag("path", d=f"M{x:.1f},{base}v{-height:.1f}", stroke_width=thickness, class_=style))
        if len(sizes) <= _MOST_LABELS:
            rotation = f"translate({x + 3:.1f} {base + 8}) rotate(-60)"
            parts.append(tag("text", str(data.ids[index])[:10], transform=rotation, text_anchor="end"))
    return svg(_WIDTH, base + (60 if len(sizes) <= _MOST_LABELS else 10), parts)


def _arrow(start: complex, vector: complex, kind: str) -> Markup:
    """An arrow on the page. One longer than `_LONGEST_ARROW` is cut, and dashed."""
    clipped = abs(vector) > _LONGEST_ARROW
    size = min(abs(vector), _LONGEST_ARROW)
    direction = cmath.rect(1, cmath.phase(vector))
    tip = start + size * direction
    barbs = [tip - min(6, size / 2) * direction * cmath.rect(1, angle) for angle in (0.45, -0.45)]
    path = "M{}L{}M{}L{}L{}".format(
        *(f"{p.real:.1f},{p.imag:.1f}" for p in (start, tip, barbs[0], tip, barbs[1]))
    )
    return tag("path", d=path, class_=_css_classes(f"{kind} arrow", clipped))


def _css_classes(classes: str, clipped: bool) -> str:
    return f"{classes} clipped" if clipped else classes


def svg_text(at: complex, text: str, anchor: str = "start") -> Markup:
    """An SVG text at a position on the page. `anchor` is "start", "middle" or "end"."""
    return tag("text", text, x=f"{at.real:.0f}", y=f"{at.imag:.0f}", text_anchor=anchor)


def svg(width: float, height: float, parts: Sequence[Markup]) -> Markup:
    """An SVG picture of this size in pixels."""
    return tag("svg", *parts, viewBox=f"0 0 {width:.0f} {height:.0f}", role="img")
