"""Weighted points within polygons, to average a quantity such as the height over each of them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Arrays
from .areas import Boundaries

_FEWEST_LINES, _MOST_LINES = 4, 64  # across one polygon


class InteriorPoints(NamedTuple):
    """Points within polygons, in the units of their CRS. A point's weight is the area that it stands for."""

    x: Array
    y: Array
    weight: Array
    owner: Array  # the index of each point's polygon
    smallest_step: float  # between the points of one polygon, along its longer side


def interior_points(boundaries: Boundaries, step: float) -> InteriorPoints:
    """Points about a `step` apart, by the midpoint rule along lines of constant y. Edges must be straight.

    Each line is cut where it crosses the boundary, so the points miss no narrow polygon and enter no hole.
    """
    start, end = boundaries.start, boundaries.end
    owner = boundaries.owner[boundaries.ring]

    def extent(values: Array) -> Arrays:
        low, high = np.full((2, boundaries.polygon_count), np.nan)
        np.fmin.at(low, owner, values)
        np.fmax.at(high, owner, values)
        return np.nan_to_num(low), np.nan_to_num(high - low)

    (_, width), (bottom, height) = extent(start.real), extent(start.imag)
    size = np.maximum(width, height)
    line_count = np.clip(np.ceil(size / step), _FEWEST_LINES, _MOST_LINES)
    x_step, y_step = size / line_count, height / line_count

    first, last = np.sort(np.ceil((np.imag([start, end]) - bottom[owner]) / y_step[owner] - 0.5), axis=0)
    edge, rank = _repeated(last - first)
    line, polygon = first[edge] + rank, owner[edge]
    y = bottom[polygon] + (line + 0.5) * y_step[polygon]
    chord = (end - start)[edge]
    x = start.real[edge] + (y - start.imag[edge]) * chord.real / chord.imag

    # In order along a line, the crossings enter and leave the polygon in turn.
    entries, exits = np.lexsort([x, line, polygon]).reshape(-1, 2).T
    length, polygon = x[exits] - x[entries], polygon[entries]
    counts = np.maximum(np.ceil(length / x_step[polygon]), 1)
    span, rank = _repeated(counts)
    part = (length / counts)[span]
    return InteriorPoints(
        x[entries][span] + (rank + 0.5) * part,
        y[entries][span],
        part * y_step[polygon][span],
        polygon[span],
        float(x_step[polygon].min(initial=np.inf)),
    )


def _repeated(counts: Array) -> Arrays:
    """Each index as many times as its count, and the rank of each repetition from 0."""
    counts = counts.astype(int)
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]
