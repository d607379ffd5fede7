"""Starting values in plan, from the known points alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ....arrays import Array
from ....messages import tr
from ....progress import Progress, silent
from ..observations import Observations
from ..sight_graph import SightGraph
from .figure import Figure
from .intersection import Fix, Quality
from .lacks import lack, mirrored
from .local_figures import Positions, build, fit, north_of, seeds
from .mirrors import Mirrors, grow_past_mirrors
from .result import Approximations, Unplaced

# Where observations miss, a blunder may have been built upon, and the work starts again from elsewhere: at
# most so many times, and for so many stations in all.
_ATTEMPTS, _EFFORT = 8, 2500


class _Attempt(NamedTuple):
    grid: Figure
    mirrors: Mirrors
    hinges: dict[int, int]  # for a point of a local figure that holds a single placed point, that point
    notes: list[str]
    misfits: int


def approximate_plan(
    known: Array,
    observations: Observations,
    ids: Sequence[str],
    free: bool = False,
    progress: Progress = silent,
    control: Array | None = None,
) -> Approximations:
    """The positions of the observed points, from those that are `known` (easting + i·northing, or NaN).

    Known points that `control` does not flag are approximate. They may be metres off, so others are built on
    them only where the control is not enough. A `free` network with fewer than two known points gets an
    arbitrary datum, on its largest rigid part.
    """
    plan = observations[observations.in_plan]
    observed = np.unique(np.concatenate([plan.station, plan.target, plan.backsight[plan.backsight >= 0]]))
    if np.isfinite(known[observed]).all():
        return Approximations(known.copy(), ())
    graph = SightGraph(len(known), observations)
    given = {point: complex(known[point]) for point in np.flatnonzero(np.isfinite(known)).tolist()}
    done = 0.0

    def advance(fraction: float) -> None:
        nonlocal done
        done = max(done, fraction)
        progress(done)

    rough = {point: z for point, z in given.items() if control is not None and not control[point]}
    if rough:
        exact = {point: z for point, z in given.items() if point not in rough}
        first = _best_attempt(graph, exact, False, advance)
        for point in rough.keys() & first.mirrors.keys():
            given[point] = min(first.mirrors[point].positions, key=partial(_distance, rough[point]))
        given.update(first.grid.positions)
    best = _best_attempt(graph, given, free, advance)
    values = np.full(len(known), complex(np.nan, np.nan))
    values[list(best.grid.positions)] = list(best.grid.positions.values())
    unplaced = [
        mirrored(point, best.mirrors[point])
        if point in best.mirrors
        else Unplaced(point, lack(best.grid, point, ids, best.hinges.get(point)))
        for point in observed[np.isnan(values[observed])].tolist()
    ]
    return Approximations(values, tuple(unplaced), tuple(best.notes))


def _distance(first: complex, second: complex) -> float:
    return abs(second - first)


def _best_attempt(graph: SightGraph, given: Positions, free: bool, progress: Progress) -> _Attempt:
    """The attempt that the fewest observations miss."""
    new = [point for point, others in enumerate(graph.neighbours) if others and point not in given]
    best = _attempt(graph, given, new, free, False, progress)
    stations = [point for point in new if len(graph.neighbours[point]) > 1]
    attempts = min(_ATTEMPTS, _EFFORT // (len(stations) + best.misfits // 4 + 1), len(stations))
    for number in range(attempts):
        if best.misfits <= 2:  # one observation, seen from its two ends
            break
        first = new.index(stations[len(stations) * (2 * number + 1) // (2 * attempts)])
        other = _attempt(graph, given, new[first:] + new[:first], free, True, progress)
        if other.misfits < best.misfits and other.grid.positions.keys() == best.grid.positions.keys():
            best = other
    return best


def _attempt(
    graph: SightGraph, given: Positions, new: list[int], free: bool, local_first: bool, progress: Progress
) -> _Attempt:
    """Grow from the given points. Where that stops, fit local figures, started in the order of `new`."""
    grid = Figure(graph)
    grid.add(given)
    mirrors = {} if local_first else grow_past_mirrors(grid, progress)
    observed = {point for point in given if graph.neighbours[point]}
    needs_datum = free and len(observed) < 2
    notes: list[str] = []
    while True:
        count = len(grid.positions)
        hinges: dict[int, int] = {}
        alike: Mirrors = {}
        loose = []
        for local in _local_figures(grid, new, progress):
            solutions = fit(local, grid)
            common = [point for point in local.positions if point in grid.positions]
            if len(solutions) == 1:
                grid.adopt(local, solutions[0])
                mirrors.update(grow_past_mirrors(grid, progress))
            elif solutions:
                misfits = max((mirrors[each].misfits for each in solutions[0] if each in mirrors), default=0)
                for point, z in solutions[0].items():
                    alike[point] = Fix(Quality.MIRRORED, (z, solutions[1][point]), misfits)
            elif len(common) == 1 and local.scaled and local.orientations and _is_closed(local, grid):
                hinges.update(dict.fromkeys(local.positions, common[0]))
            if needs_datum and observed <= local.positions.keys():
                loose.append(local)
        if loose and len(grid.positions) == len(given):
            needs_datum = False
            positions, notes = _arbitrary_datum(max(loose, key=lambda each: len(each.positions)), grid)
            grid.add(positions)
        elif len(grid.positions) == count and not local_first:
            break
        local_first = False
        mirrors.update(grow_past_mirrors(grid, progress))
    placed = [point for point in grid.positions if point not in given]
    misfits = grid.repair(placed, progress) and grid.repair(placed, progress)
    return _Attempt(grid, {**mirrors, **alike}, hinges, notes, misfits)


def _local_figures(grid: Figure, new: list[int], progress: Progress) -> Iterator[Figure]:
    """Local figures for the points that are not placed. No figure starts on a line of an earlier one."""
    figures_of: dict[int, set[int]] = {}
    count = 0
    for point in new:
        progress(0.0)
        if point in grid.positions or _is_judged(grid, point):
            continue
        for other in seeds(grid.graph, point):
            if point in grid.positions:
                break
            if figures_of.get(point, set()) & figures_of.get(other, set()):
                continue
            local = build(grid.graph, point, other, grid.positions, progress)
            count += 1
            for each in local.positions:
                figures_of.setdefault(each, set()).add(count)
            yield local


def _is_closed(local: Figure, grid: Figure) -> bool:
    """Whether no sight leads from the new points of a local figure to any other point that could hold it."""
    neighbours = grid.graph.neighbours
    outside = {
        other for point in local.positions if point not in grid.positions for other in neighbours[point]
    }
    outside -= local.positions.keys()
    return not any(other in grid.positions or len(neighbours[other]) > 1 for other in outside)


def _is_judged(grid: Figure, point: int) -> bool:
    """Whether every observation of a point already gives it a locus, so that no local figure can add any."""
    return all(other in grid.positions for other in grid.graph.neighbours[point]) and all(
        ray.round in grid.orientations for ray in grid.graph.rays_to[point]
    )


def _arbitrary_datum(local: Figure, grid: Figure) -> tuple[Positions, list[str]]:
    """The new points of a local figure, moved onto its known point if any, and what is arbitrary."""
    common = [point for point in local.positions if point in grid.positions]
    north = north_of(local)
    rotation = north or 1
    shift = grid.positions[common[0]] - rotation * local.positions[common[0]] if common else 0j
    notes = []
    if not common:
        notes.append(tr("No observed point is known in plan, so the coordinates have an arbitrary origin."))
    if north is None:
        notes.append(tr("Nothing orients the network, so its north is arbitrary."))
    if not local.scaled:
        notes.append(tr("No distance gives the network a scale, so its size is arbitrary."))
    new = [point for point in local.positions if point not in common]
    if local.reflectable:  # only a base line is placed, since the rest has a mirror image
        new = new[: 2 - len(common)]
    return {point: rotation * local.positions[point] + shift for point in new}, notes
