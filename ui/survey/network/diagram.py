"""The diagram of a network in its report, as inline SVG."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array
from ...reports.map_frame import MOST_LABELS, WIDTH, Labels, frame, on_page, scale_bar
from ...reports.markup import Markup, tag
from ...reports.svg import svg
from .job import Job
from .layers import ellipse_rings

_ELLIPSE_VERTICES = 25
_LINES_IN_A_PATH = 500  # Qt truncates a path of some tens of thousands of vertices
_FARTHEST_LABEL = 20  # pixels from its point, even if the ellipse is larger


def network_diagram(job: Job) -> Markup:
    """The sights, the control points as triangles, and the magnified ellipses. North is up."""
    result, residuals = job.result, job.result.residuals
    placed = np.isfinite(result.positions)
    pixels = np.full(len(placed), complex(np.nan))
    pixels[placed], pixel_size, height = on_page(result.positions[placed], np.zeros(placed.sum(), bool))
    parts = [frame(height)]
    for style, chosen in (("sight", True), ("suspect", residuals.suspect), ("blunder", residuals.outlier)):
        parts.extend(_paths(pixels[_sight_ends(job, chosen)], style))

    rows = np.flatnonzero(np.nan_to_num(result.ellipses.semi_major) > 0)
    offsets = ellipse_rings(job, rows, _ELLIPSE_VERTICES) - result.positions[rows, None]
    outlines = pixels[rows, None] + np.conj(offsets) / pixel_size
    parts.extend(_paths(outlines, "ellipse"))

    control, is_crowded = result.points.control & placed, placed.sum() > MOST_LABELS
    size = 0.4 if is_crowded else 1
    dot, triangle = (
        2 * size * np.exp(2j * np.pi * np.arange(9) / 8),
        size * np.array([-6j, 5 + 3j, -5 + 3j, -6j]),
    )
    parts.extend(_paths(pixels[placed & ~control, None] + dot, "control"))
    parts.extend(_paths(pixels[control, None] + triangle, "control"))
    parts.extend(_paths(pixels[job.has_moved & placed, None] + 1.3 * triangle / size, "outlier"))

    named = np.flatnonzero(job.has_moved & placed if is_crowded else placed)[:MOST_LABELS]
    ends = pixels[_sight_ends(job, not is_crowded)]
    along = ends[:, :1] + np.linspace(0, 1, 25) * np.diff(ends)
    labels = Labels(height, np.concatenate([pixels[placed], along.ravel()]))
    radii = np.nan_to_num(result.ellipses.semi_major) * job.magnification / pixel_size
    for point in named:
        parts += labels.place(
            pixels[point], [result.points.ids[point]], radius=min(radii[point], _FARTHEST_LABEL)
        )
    return svg(WIDTH, height + 28, [*parts, *scale_bar(height, pixel_size)])


def _sight_ends(job: Job, chosen: Array | bool) -> Array:
    """The numbers of the two ends of each line that the `chosen` observations follow: a row a line."""
    every = job.result.observations
    drawn = every[every.within(np.isfinite(job.result.positions)) & chosen]
    ends = np.column_stack([np.tile(drawn.station, 2), np.concatenate([drawn.target, drawn.backsight])])
    return np.unique(np.sort(ends[ends[:, 1] >= 0], axis=1), axis=0)


def _paths(lines: Array, style: str) -> list[Markup]:
    """SVG paths through the positions of each row of `lines`."""
    steps = ["M" + "L".join(f"{at.real:.1f},{at.imag:.1f}" for at in line) for line in lines.tolist()]
    firsts = range(0, len(steps), _LINES_IN_A_PATH)
    return [tag("path", d="".join(steps[first : first + _LINES_IN_A_PATH]), class_=style) for first in firsts]
