"""The order of the unknowns that gives the normal matrix a narrow band and a small border.

The band is that of Cuthill and McKee (1969): a breadth-first search from one end of the network. A point
sighted from everywhere would bring all the stations within two steps of each other, so it is set aside and
numbered last, in the border.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array
from .symmetric import Graph

_BORDER_DEGREES = (16, 4, 2, 1.25)  # times the median degree: the limits tried for the border
_WIDEST_BORDER = 1000


class Ordering(NamedTuple):
    """The unknowns in their new order: those of the band, and then those of the border."""

    order: Array
    reach: Array  # for each place in the band, the end of the band in the columns up to it

    @property
    def heights(self) -> Array:
        """The number of values in each column of the Cholesky factor, as floats."""
        size, band = len(self.order), len(self.reach)
        return np.append(self.reach + size - band, np.full(size - band, size)) - np.arange(float(size))


def narrow_band(graph: Graph) -> Ordering:
    """The cheapest to factor of the orderings with no border, and with the best connected unknowns in it."""
    borders = {0: np.zeros(len(graph.degrees), dtype=bool)}
    median = np.median(graph.degrees) if len(graph.degrees) else 0
    for factor in _BORDER_DEGREES:
        border = graph.degrees > factor * median
        if border.sum() <= _WIDEST_BORDER:
            borders[int(border.sum())] = border
    orderings = (_ordering(graph, each) for each in borders.values())
    return min(orderings, key=lambda each: float(np.sum(each.heights**2)))


def _ordering(graph: Graph, border: Array) -> Ordering:
    numbered = border | (graph.degrees == 0)
    parts = [np.flatnonzero(numbered & ~border)]
    while not numbered.all():  # once for each connected part
        far_end = _breadth_first(graph, int(numbered.argmin()), numbered.copy())[-1]
        parts.append(_breadth_first(graph, far_end, numbered))
    band = np.concatenate(parts)
    places = np.full(len(border), -1)
    places[band] = np.arange(len(band))
    last = places.copy()
    connected = graph.degrees > 0
    if connected.any():
        furthest = np.maximum.reduceat(places[graph.neighbours], graph.starts[connected])
        last[connected] = np.maximum(last[connected], furthest)
    return Ordering(np.append(band, np.flatnonzero(border)), np.maximum.accumulate(last[band]) + 1)


def _breadth_first(graph: Graph, start: int, numbered: Array) -> Array:
    """The unknowns that are reached from `start`, level by level. They are flagged in `numbered`."""
    levels = []
    level = np.array([start])
    while len(level):
        levels.append(level)
        numbered[level] = True
        reached = graph.neighbours[graph.edges(level)]
        reached = reached[~numbered[reached]]
        level = reached[np.sort(np.unique(reached, return_index=True)[1])]
    return np.concatenate(levels)
