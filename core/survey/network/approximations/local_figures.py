"""Figures that are built in a frame of their own, and then fitted on the points that are already placed.

They solve a traverse with no orientation, a triangulation between known points that do not see each other,
and Hansen's problem.
"""

from __future__ import annotations

import cmath
from collections.abc import Container
from itertools import combinations

import numpy as np

from ....progress import Progress
from ..sight_graph import NORTH, SightGraph, bearing_of, circular_median, unit_vector
from .figure import Figure
from .intersection import count_misfits, intersect
from .loci import ABSOLUTE, RELATIVE, Circle, dot
from .mirrors import grow_past_mirrors

_ARBITRARY_BASE = 1000.0  # metres, for a figure without any distance

Positions = dict[int, complex]


def seeds(graph: SightGraph, point: int) -> list[int]:
    """The neighbours of a point with which it may start a figure, those of the best observed lines first."""
    measured = graph.lengths[point]
    sighted = {ray.target for ray in graph.rays_from[point]}
    sighting = {ray.station for ray in graph.rays_to[point]}
    return sorted(
        graph.neighbours[point],
        key=lambda other: -3 * (other in measured) - 2 * (other in sighted) - 2 * (other in sighting),
    )


def build(graph: SightGraph, point: int, other: int, placed: Container[int], progress: Progress) -> Figure:
    """The figure that grows from the line between two points, until it holds enough `placed` points."""
    rays = [ray for ray in graph.rays_from[point] if ray.target == other]  # any bearing comes first
    figure = Figure(
        graph, oriented=bool(rays) and rays[0].round == NORTH, scaled=other in graph.lengths[point]
    )
    base = graph.lengths[point].get(other, _ARBITRARY_BASE) * unit_vector(rays[0].reading if rays else 0.0)
    figure.add({point: 0j, other: base})
    mirrors = grow_past_mirrors(figure, progress, placed)
    if len(figure.positions) == 2 and not figure.orientations:
        # The first triangle of a trilateration is drawn on either side, and the fit may reflect it.
        for third in mirrors:
            loci = figure.loci(third)
            if all(isinstance(each, Circle) for each in loci) and (fix := intersect(loci)).positions:
                figure.reflectable = True
                figure.add({third: fix.positions[0]})
                grow_past_mirrors(figure, progress, placed)
                break
    return figure


def north_of(local: Figure) -> complex | None:
    """The factor of modulus 1 that rotates a figure onto its bearings, or None if it has none."""
    offsets = [
        bearing_of(local.positions[ray.target] - position) - ray.reading
        for point, position in local.positions.items()
        for ray in local.graph.rays_from[point]
        if ray.round == NORTH and ray.target in local.positions
    ]
    return cmath.rect(1, circular_median(offsets)) if offsets and not local.reflectable else None


def fit(local: Figure, grid: Figure) -> list[Positions]:
    """The new points of a `local` figure, in the `grid`: no solution, one, or two that fit alike."""
    if sum(point not in grid.positions for point in local.positions) < 2 and not local.reflectable:
        return []  # one point alone has already been judged by its loci
    solutions = []
    for reflected in (False, True)[: 1 + local.reflectable]:
        source = {point: z.conjugate() if reflected else z for point, z in local.positions.items()}
        common = [point for point in source if point in grid.positions]
        pairs = [(source[point], grid.positions[point]) for point in common]
        for factor, shift in _on_points(pairs, local.scaled) or _on_sights(local, grid, pairs):
            moved = {point: factor * z + shift for point, z in source.items()}
            reach = max(abs(moved[each] - moved[common[0]]) for each in common) if common else 0.0
            misfits = sum(
                abs(moved[each] - grid.positions[each]) > ABSOLUTE + RELATIVE * reach for each in common
            )
            solutions.append(
                (misfits, {point: z for point, z in moved.items() if point not in grid.positions})
            )
    if len(solutions) > 1:
        solutions = [(misfits + _misfits_in(grid, new), new) for misfits, new in solutions]
        fewest = min(misfits for misfits, _ in solutions)
        solutions = [each for each in solutions if each[0] == fewest]
    return [new for _, new in solutions[:2]]


def _misfits_in(grid: Figure, new: Positions) -> int:
    mark = grid.mark()
    grid.add(new)
    misfits = sum(count_misfits(grid.loci(point), position) for point, position in new.items())
    grid.undo(mark)
    return misfits


def _on_points(pairs: list[tuple[complex, complex]], scaled: bool) -> list[tuple[complex, complex]]:
    """The similarity grid = factor·local + shift, through the two common points that suit the others."""
    candidates = []
    for (z1, w1), (z2, w2) in combinations(pairs[:: len(pairs) // 12 + 1], 2):
        if min(abs(z2 - z1), abs(w2 - w1)) > ABSOLUTE:
            factor = (w2 - w1) / (z2 - z1)
            error = sum(abs(factor * (z - z1) + w1 - w) for z, w in pairs)
            if scaled and abs(abs(factor) - 1) > 2 * RELATIVE:  # a blunder must not stretch every side
                error += abs(abs(w2 - w1) - abs(z2 - z1))
                factor /= abs(factor)
            candidates.append((error, factor, (w1 + w2 - factor * (z1 + z2)) / 2))
    return [min(candidates, key=lambda each: each[0])[1:]] if candidates else []


def _on_sights(
    local: Figure, grid: Figure, pairs: list[tuple[complex, complex]]
) -> list[tuple[complex, complex]]:
    """The similarities that fit a figure with fewer than two common points, by directions and bearings.

    The inverse similarity, local = f·grid + s, is linear in f and s. So is the condition that a placed point
    lies on a ray of the figure. With one condition too few, the scale |f| = 1 leaves two solutions at most.
    """
    rays = [
        (grid.positions[ray.target], position, local.along(ray))
        for point, position in local.positions.items()
        for ray in local.graph.rays_from[point]
        if ray.round in local.orientations and ray.target in grid.positions
        if ray.target not in local.positions
    ]
    lines = rays + [(w, z, along) for z, w in pairs[:1] for along in (1, 1j)]
    north = north_of(local)
    if local.reflectable or len(lines) + (north is not None) + local.scaled < 4:
        return []
    centre = lines[-1][0]
    size = max(abs(z) for z in local.positions.values()) + max(abs(w - centre) for w, _, _ in lines)
    # Each condition is Im(p·f + q·s − r) = 0, in units of `size`.
    conditions = [((w - centre) / along / size, 1 / along, z / along / size) for w, z, along in lines]
    if north is not None:
        conditions.append((north, 0j, 0j))
    design = np.array([[p.imag, p.real, q.imag, q.real] for p, q, _ in conditions])
    solution, _, rank, _ = np.linalg.lstsq(design, np.array([r.imag for _, _, r in conditions]), rcond=1e-3)
    f, s = complex(*solution[:2]), complex(*solution[2:])
    inverses = [(f, s)] if rank == 4 else []
    if rank == 3 and local.scaled:
        null = np.linalg.eigh(design.T @ design)[1][:, 0]
        df, ds = complex(*null[:2]), complex(*null[2:])
        steps = np.roots([abs(df) ** 2, 2 * dot(f, df), abs(f) ** 2 - 1]) if abs(df) > 1e-3 else np.empty(0)
        inverses = [(f + float(t.real) * df, s + float(t.real) * ds) for t in steps if not t.imag]
    return [
        (1 / f, centre - s * size / f)
        for f, s in inverses
        if (abs(abs(f) - 1) < 0.05 if local.scaled else abs(f) > 1e-6)
        and (north is None or (f * north).real > 0)
        and all(dot(f * (w - centre) + s * size - z, along) > ABSOLUTE for w, z, along in rays)
    ]
