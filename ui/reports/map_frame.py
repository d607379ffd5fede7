"""What the maps of reports share: the frame, the scale and the labels.

Positions on the page are complex: x + i·y in pixels, y down.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.arrays import Array
from ...core.messages import length
from ...core.rounding import round_step
from .markup import Markup, tag
from .svg import svg_text

WIDTH, _TALLEST, _MARGIN = 800, 500, 70  # pixels
MOST_LABELS = 60  # with more points, labels would overlap
_LETTER, _LINE = 6.5, 13  # the usual width of a letter, and the height of a line, in pixels


def on_page(places: Array, is_far: Array) -> tuple[Array, float, float]:
    """The positions on the page, a pixel's size in metres, and the height. Far points go to the edge."""
    x, y = places.real[~is_far], places.imag[~is_far]
    pixel_size = max(np.ptp(x) / (WIDTH - 2 * _MARGIN), np.ptp(y) / (_TALLEST - 2 * _MARGIN), 1e-3)
    height = max(np.ptp(y) / pixel_size, 100) + 2 * _MARGIN
    offsets = np.conj(places - complex(x.min() + x.max(), y.min() + y.max()) / 2) / pixel_size
    far = offsets[is_far]
    offsets[is_far] /= np.maximum(np.abs(far.real) / (WIDTH / 2 - 8), np.abs(far.imag) / (height / 2 - 8))
    return offsets + complex(WIDTH, height) / 2, pixel_size, height


def frame(height: float) -> Markup:
    """The outline of a map of this height."""
    return tag("rect", x=0.5, y=0.5, width=WIDTH - 1, height=f"{height:.0f}", class_="frame")


def scale_bar(height: float, pixel_size: float) -> list[Markup]:
    """A bar of a round length with its label, below the right corner of the frame."""
    bar, y = round_step(60 * pixel_size), height + 12
    return [
        tag("path", d=f"M{WIDTH - 20},{y:.0f}v4h{-bar / pixel_size:.1f}v-4", class_="rule"),
        svg_text(complex(WIDTH - 28 - bar / pixel_size, y + 8), length(bar), "end"),
    ]


class Labels:
    """Places each label inside the frame, on the side of its point where it hides the least."""

    def __init__(self, height: float, obstacles: Array) -> None:
        self._height = height
        self._obstacles = obstacles  # positions along the lines, and in the labels already placed

    def place(self, at: complex, lines: Sequence[str], colour: str = "", radius: float = 0) -> list[Markup]:
        """The texts of the label of the point `at`, clear of a symbol of this `radius` in pixels."""
        half_width, half_height = _LETTER * max(map(len, lines), default=0) / 2, _LINE * len(lines) / 2
        sides = np.array([-1j, 1j, 1, -1, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j])
        edges = at + radius * sides / np.abs(sides)
        x = np.clip(edges.real + sides.real * (half_width + 6), half_width + 3, WIDTH - half_width - 3)
        y = np.clip(
            edges.imag + sides.imag * (half_height + 5), half_height + 3, self._height - half_height - 3
        )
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
