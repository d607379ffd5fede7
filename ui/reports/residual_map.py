"""The map of the residuals, as inline SVG. Positions on the page are complex: x + i·y in pixels, y down."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.messages import length, tr
from ...core.rounding import round_step
from ..styles.residuals import typical_size
from .markup import Markup, tag
from .svg import svg, svg_text

_WIDTH, _TALLEST, _MARGIN = 800, 500, 70  # pixels
_USUAL_ARROW, _LONGEST_ARROW = 45, 65  # pixels
_LETTER, _LINE = 6.5, 13  # the usual width of a letter, and the height of a line, in pixels
_MOST_LABELS = 60  # with more points, labels would overlap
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
    pixels, pixel_size, height = _on_page(data.places, is_far)
    arrow = _USUAL_ARROW / 2 if len(pixels) > _MANY_POINTS else _USUAL_ARROW
    usual_size = typical_size(np.abs(data.vectors[is_inlier]))  # outliers would shrink the rest
    arrows = np.where(data.kinds == "excluded", 0, np.conj(data.vectors) * arrow / usual_size)
    parts = [tag("rect", x=0.5, y=0.5, width=_WIDTH - 1, height=f"{height:.0f}", class_="frame")]
    for start, vector, kind in zip(pixels, arrows, data.kinds):
        parts += _symbol(start, vector, kind)

    shortened = arrows / np.maximum(np.abs(arrows) / _LONGEST_ARROW, 1)
    labels = _Labels(height, np.concatenate([pixels + share * shortened for share in (0, 0.3, 0.6, 1)]))
    for index in _labelled(data, reasons):
        name = data.ids[index]
        size = length(abs(data.vectors[index])) if data.kinds[index] == "outlier" else ""
        colour = _LABEL_COLOURS.get(data.kinds[index], "")
        lines = [name, size, reasons.get(name, ""), tr("(beyond the map)") if is_far[index] else ""]
        parts += labels.place(pixels[index], [_shorten(line) for line in lines if line], colour)

    legend, bar = 20 + (height + 16) * 1j, round_step(60 * pixel_size)
    parts += [
        _arrow(legend, arrow, "control"),
        svg_text(legend + arrow + 8 + 4j, length(usual_size)),
        tag("path", d=f"M{_WIDTH - 20},{legend.imag - 4:.0f}v4h{-bar / pixel_size:.1f}v-4", class_="rule"),
        svg_text(legend + _WIDTH - 48 - bar / pixel_size + 4j, length(bar), "end"),
    ]
    return svg(_WIDTH, height + 28, parts)


def _labelled(data: ResidualVectors, reasons: Mapping[str, str]) -> Array:
    """The points that get a label, the most important first. Among many, ordinary points get none."""
    has_reason = np.array([name in reasons for name in data.ids], dtype=bool)
    rank = np.select([has_reason, data.kinds == "outlier", data.kinds == "excluded"], [0, 1, 2], 3)
    order = np.argsort(rank, kind="stable")
    return order if len(order) <= _MOST_LABELS else order[rank[order] < 3][:_MOST_LABELS]


def _is_far(places: Array, is_inlier: Array) -> Array:
    """A mask of the points so far from the inliers that a map of them all would show nothing."""
    inliers = places[is_inlier]
    if len(inliers) < 2:
        return np.zeros(len(places), dtype=bool)
    return np.abs(places - inliers.mean()) > 3 * np.abs(inliers - inliers.mean()).max()


def _on_page(places: Array, is_far: Array) -> tuple[Array, float, float]:
    """The positions on the page, a pixel's size in metres, and the height. Far points go to the edge."""
    x, y = places.real[~is_far], places.imag[~is_far]
    pixel_size = max(np.ptp(x) / (_WIDTH - 2 * _MARGIN), np.ptp(y) / (_TALLEST - 2 * _MARGIN), 1e-3)
    height = max(np.ptp(y) / pixel_size, 100) + 2 * _MARGIN
    offsets = np.conj(places - complex(x.min() + x.max(), y.min() + y.max()) / 2) / pixel_size
    far = offsets[is_far]
    offsets[is_far] /= np.maximum(np.abs(far.real) / (_WIDTH / 2 - 8), np.abs(far.imag) / (height / 2 - 8))
    return offsets + complex(_WIDTH, height) / 2, pixel_size, height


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


class _Labels:
    """Places each label inside the frame, on the side of its point where it hides the least."""

    def __init__(self, height: float, obstacles: Array) -> None:
        self._height = height
        self._obstacles = obstacles  # positions along the arrows, and in the labels already placed

    def place(self, at: complex, lines: Sequence[str], colour: str) -> list[Markup]:
        """The texts of the label of the point `at`."""
        half_width, half_height = _LETTER * max(map(len, lines), default=0) / 2, _LINE * len(lines) / 2
        sides = np.array([-1j, 1j, 1, -1, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j])
        x = np.clip(at.real + sides.real * (half_width + 6), half_width + 3, _WIDTH - half_width - 3)
        y = np.clip(at.imag + sides.imag * (half_height + 5), half_height + 3, self._height - half_height - 3)
        hidden = (np.abs(self._obstacles.real - x[:, None]) < half_width + 4) & (
            np.abs(self._obstacles.imag - y[:, None]) < half_height + 4
        )
        best = hidden.sum(axis=1).argmin()
        rows = [complex(x[best], y[best] - half_height + _LINE * (row + 0.5)) for row in range(len(lines))]
        taken = [row + np.linspace(-half_width, half_width, 8) + edge for row in rows for edge in (-3j, 3j)]
        self._obstacles = np.concatenate([self._obstacles, *taken])
        side = sides[best].real  # the lines are aligned on the edge that faces the point
        anchor = {-1: "end", 0: "middle", 1: "start"}[side]
        return [
            svg_text(row - side * half_width + 4j, line, anchor, colour=colour)
            for row, line in zip(rows, lines)
        ]
