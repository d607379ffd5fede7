"""The map of the residuals, as inline SVG. Positions on the page are complex: x + i·y in pixels, y down."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.messages import length, tr
from ..styles.residuals import typical_size
from .map_frame import MOST_LABELS, WIDTH, Labels, frame, on_page, scale_bar
from .markup import Markup, tag
from .svg import svg, svg_text

_USUAL_ARROW, _LONGEST_ARROW = 45, 65  # pixels
_MANY_POINTS = 150  # with more points, arrows are drawn at half length
_LABEL_COLOURS = {"outlier": "#c62828", "excluded": "#55626f"}  # those of their symbols in charts.css
_LONGEST_LINE = 45  # letters of a label; the tables have the whole text


@dataclass(frozen=True, eq=False)
class ResidualVectors:
    """Residual vectors at named points.

    `places` and `vectors` are east + i·north, in metres. Each of `kinds` is "control", "check", "outlier" or
    "excluded". The points may be a sample of a larger `count`.
    """

    ids: Sequence[str]
    kinds: Array
    places: Array
    vectors: Array
    count: int


def vector_map(data: ResidualVectors, reasons: Mapping[str, str]) -> Markup:
    """A map of the residuals as arrows, with a reference arrow and a scale bar.

    An excluded point is a cross. The `reasons` for leaving points out, by id, stand below their names.
    """
    is_inlier = np.isin(data.kinds, ("control", "check"))
    is_far = _is_far(data.places, is_inlier)
    pixels, pixel_size, height = on_page(data.places, is_far)
    arrow = _USUAL_ARROW / 2 if len(pixels) > _MANY_POINTS else _USUAL_ARROW
    usual_size = typical_size(np.abs(data.vectors[is_inlier]))  # outliers would shrink the rest
    arrows = np.where(data.kinds == "excluded", 0, np.conj(data.vectors) * arrow / usual_size)
    parts = [frame(height)]
    for start, vector, kind in zip(pixels, arrows, data.kinds):
        parts += _symbol(start, vector, kind)

    shortened = arrows / np.maximum(np.abs(arrows) / _LONGEST_ARROW, 1)
    labels = Labels(height, np.concatenate([pixels + share * shortened for share in (0, 0.3, 0.6, 1)]))
    for index in _labelled(data, reasons):
        name = data.ids[index]
        size = length(abs(data.vectors[index])) if data.kinds[index] == "outlier" else ""
        colour = _LABEL_COLOURS.get(data.kinds[index], "")
        lines = [name, size, reasons.get(name, ""), tr("(beyond the map)") if is_far[index] else ""]
        parts += labels.place(pixels[index], [_shorten(line) for line in lines if line], colour)

    legend = 20 + (height + 16) * 1j
    parts += [
        _arrow(legend, arrow, "control"),
        svg_text(legend + arrow + 8 + 4j, length(usual_size)),
        *scale_bar(height, pixel_size),
    ]
    return svg(WIDTH, height + 28, parts)


def _labelled(data: ResidualVectors, reasons: Mapping[str, str]) -> Array:
    """The points that get a label, the most important first. Among many, ordinary points get none."""
    has_reason = np.array([name in reasons for name in data.ids], dtype=bool)
    rank = np.select([has_reason, data.kinds == "outlier", data.kinds == "excluded"], [0, 1, 2], 3)
    order = np.argsort(rank, kind="stable")
    return order if len(order) <= MOST_LABELS else order[rank[order] < 3][:MOST_LABELS]


def _is_far(places: Array, is_inlier: Array) -> Array:
    """A mask of the points so far from the inliers that a map of them all would show nothing."""
    inliers = places[is_inlier]
    if len(inliers) < 2:
        return np.zeros(len(places), dtype=bool)
    return np.abs(places - inliers.mean()) > 3 * np.abs(inliers - inliers.mean()).max()


def _symbol(at: complex, vector: complex, kind: str) -> list[Markup]:
    if kind == "excluded":
        return [tag("path", d=f"M{at.real - 4:.1f},{at.imag - 4:.1f}l8,8m0,-8l-8,8", class_=kind)]
    return [
        _arrow(at, vector, kind),
        tag("circle", cx=f"{at.real:.1f}", cy=f"{at.imag:.1f}", r=2, class_=kind),
    ]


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
    return tag("path", d=path, class_=f"{kind} arrow clipped" if clipped else f"{kind} arrow")


def _shorten(line: str) -> str:
    line = " ".join(line.split())
    return line if len(line) <= _LONGEST_LINE else line[: _LONGEST_LINE - 1] + "…"
