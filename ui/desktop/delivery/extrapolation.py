"""Which parcels reach outside the convex hull of the control points, and how far, in a client's words."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.ellipsoid import plan_axes
from ....core.frames import Space
from ....core.messages import length, listing, tr
from ....core.progress import Progress
from ....core.transformations.file import CONTROL
from ...applying.hull import HULL_MARGIN
from ...bindings.wkb import line
from ...crs.crs import Crs
from ...fitting.result import FitResult
from ...layers.batches import batches
from ...layers.snapshot import Snapshot
from ...layers.vertices import Vertices

_SMALL = 0.1  # of the side of a square with the hull's area, so that a narrow hull allows little


class Extrapolation(NamedTuple):
    """What to tell the client, and whether it is small enough to be a mere note."""

    message: str
    is_small: bool


def parcels_outside(
    result: FitResult, parcels: Snapshot, crs: Crs, names: list[str], progress: Progress
) -> Extrapolation | None:
    """Measure the corners of transformed `parcels`, which are in `crs`. None if all are inside the hull."""
    pairs, side = result.pairs, 0 if result.kind.heights_only else 1
    fit_crs = pairs.crss[side]
    control = np.nan_to_num((pairs.source, pairs.target)[side][np.asarray(result.fit.roles) == CONTROL]).T

    def cartesian(own: Crs, x: Array, y: Array, z: Array) -> Array:
        if fit_crs.datum is None:
            return np.array([x, y])
        frame = (own if own.datum else fit_crs).frame
        return np.array(frame.to_space(Space.CARTESIAN, x, y, np.nan_to_num(z) * own.is_geocentric))

    control = cartesian(fit_crs, *control)
    axes = np.eye(2) if fit_crs.datum is None else plan_axes(control.T)
    hull = line(*np.tile(axes @ control, 2)).convexHull()
    ring = Vertices.of([hull])
    distances: list[float] = []
    for features, vertices in batches(parcels, progress):
        u, v = axes @ cartesian(crs, vertices.x, vertices.y, vertices.z)
        farthest = np.zeros(len(features))
        np.fmax.at(farthest, vertices.owner, _distances(u + 1j * v, ring.x + 1j * ring.y))
        distances += farthest.tolist()
    margin = HULL_MARGIN * max(np.ptp(ring.x), np.ptp(ring.y))
    outside = [name for name, distance in zip(names, distances) if distance > margin]
    if not outside:
        return None
    message = tr(
        "These parcels reach outside the area that the control points enclose, by {distance} at most: "
        "{numbers}.",
        distance=length(max(distances)),
        numbers=listing(outside),
    )
    if max(distances) <= _SMALL * max(hull.area(), 0) ** 0.5:
        return Extrapolation(message + " " + tr("This is little for a site of this size."), True)
    return Extrapolation(message + " " + _less_accurate(), False)


def partly_outside() -> str:
    """The client's warning for a layer that has no parcels to name."""
    return tr("Part of it lies outside the area that the control points enclose.") + " " + _less_accurate()


def _less_accurate() -> str:
    return tr("Positions there may be less accurate than the report states.")


def _distances(points: Array, ring: Array) -> Array:
    """The distance of each point x + iy from a closed convex ring, or 0 inside it."""
    nearest, turns = np.abs(points - ring[0]), np.zeros(len(points))
    edges = [(start, edge) for start, edge in zip(ring, np.diff(ring)) if edge]
    for start, edge in edges:
        along = (points - start) / edge  # the edge runs from 0 to 1
        nearest = np.minimum(nearest, abs(edge) * np.abs(along - np.clip(along.real, 0, 1)))
        turns += np.sign(along.imag)
    return np.where(np.abs(turns) == max(len(edges), 3), 0, nearest)  # on the same side of every edge
