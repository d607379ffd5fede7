"""Mirror solutions: both positions of a point are built upon, until one contradicts an observation."""

from __future__ import annotations

from collections.abc import Container
from typing import NamedTuple

from ....progress import Progress
from .figure import Figure
from .intersection import Fix, Quality, intersect

_REACH = 60  # fixes that are computed from one position on trial
_DEPTH = 4  # further mirrored points that are tried in turn, enough for a central figure of six triangles
_BRANCHES = 3  # of them, at each depth

Mirrors = dict[int, Fix]  # with `misfits` if both positions are contradicted


class _Trial(NamedTuple):
    contradicted: bool
    positions: dict[int, complex]


def grow_past_mirrors(figure: Figure, progress: Progress, enough: Container[int] = ()) -> Mirrors:
    """Grow a figure, and decide the mirror solutions that other observations decide. Returns the others.

    It stops early once the figure holds eight of the points of `enough`.
    """
    pending: dict[int, None] = {}
    undecided: Mirrors = {}
    common: set[int] = set()
    retry_above = len(figure.positions)
    while True:
        for point, fix in figure.grow():
            progress(len(figure.positions) / len(figure.graph.neighbours))
            if fix.quality == Quality.MIRRORED:
                pending[point] = None
            elif point in enough and point in figure.positions:
                common.add(point)
                if len(common) >= 8:
                    return {}
        if not pending and len(figure.positions) > retry_above:
            retry_above = len(figure.positions)
            pending, undecided = dict.fromkeys(undecided), {}
        if not pending:
            return {point: each for point, each in undecided.items() if point not in figure.positions}
        point = next(iter(pending))
        del pending[point]
        progress(len(figure.positions) / len(figure.graph.neighbours))
        if point in figure.positions or (fix := intersect(figure.loci(point))).quality != Quality.MIRRORED:
            continue
        first, second = (_try(figure, point, position, _DEPTH) for position in fix.positions)
        if first.contradicted != second.contradicted:
            figure.add({point: fix.positions[first.contradicted]})
            continue
        fix = fix._replace(misfits=fix.misfits + first.contradicted)
        for other in first.positions.keys() & second.positions.keys():
            undecided.setdefault(
                other, fix._replace(positions=(first.positions[other], second.positions[other]))
            )
        undecided[point] = fix


def _try(figure: Figure, point: int, position: complex, depth: int) -> _Trial:
    """Build on one position of a point, and leave the figure as it was."""
    mark = figure.mark()
    figure.add({point: position})
    contradicted = False
    mirrored: Mirrors = {}
    for _, (other, fix) in zip(range(_REACH), figure.grow()):
        mirrored.pop(other, None)
        if fix.misfits:
            contradicted = True
            break
        if fix.quality == Quality.MIRRORED:
            mirrored[other] = fix
    if not contradicted and depth:
        contradicted = any(
            all(_try(figure, other, each, depth - 1).contradicted for each in twofold.positions)
            for other, twofold in list(mirrored.items())[:_BRANCHES]
        )
    return _Trial(contradicted, figure.undo(mark))
