"""Finds out which coordinate operations PROJ used: it chooses one for each point, and does not say which."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ....core.arrays import Array
from ..crs import Crs
from .pipelines import run_pipeline
from .registry_operations import RegistryOperation

_MAX_SAMPLES = 2000  # beyond this every second one is dropped, which bounds the time to identify
_PER_BATCH = 50  # points kept of each batch, besides its outermost ones


def position_tolerance(crs: Crs) -> float:
    """The distance in the CRS's units within which two results are the same: about 0.1 mm."""
    return 1e-9 if crs.is_geographic else 1e-4


def horizontal_distances(crs: Crs, first: Array, second: Array) -> Array:
    """The distances in metres on the ellipsoid (chords) between two arrays (3, n) of points of `crs`."""
    ellipsoid = crs.earth_frame().ellipsoid
    start, end = (ellipsoid.to_geocentric(*crs.to_geodetic(*points)[:2]) for points in (first, second))
    return np.linalg.norm(np.subtract(end, start), axis=0)


class SamplePoints:
    """A sample of points before and after a transformation, on which candidate operations are tried.

    `start` and `end` are those points, as arrays (3, n). An operation reproduces a point if it lands
    horizontally within `tolerance`, in the target CRS's units.
    """

    def __init__(self, tolerance: float, epoch: float | None = None) -> None:
        self._tolerance = tolerance
        self.epoch = epoch
        self.has_points = False  # even if none could be transformed
        self.start = self.end = np.empty((3, 0))

    def add(self, start: Sequence[Array], end: Sequence[Array]) -> None:
        """Keeps an even sample of a batch of transformed points, and its outermost points."""
        self.has_points |= bool(np.isfinite(start[0]).any())
        valid = np.flatnonzero(np.isfinite(end[0] + end[2]))
        if not valid.size:
            return
        outermost = [valid[pick(axis[valid])] for axis in start[:2] for pick in (np.argmin, np.argmax)]
        sample = np.unique([*valid[:: valid.size // _PER_BATCH + 1], *outermost])
        stride = 2 if self.start.shape[1] > _MAX_SAMPLES else 1
        self.start = np.hstack([self.start[:, ::stride], [axis[sample] for axis in start]])
        self.end = np.hstack([self.end[:, ::stride], [axis[sample] for axis in end]])

    def transformed_by(self, pipeline: str, rows: Array | slice = slice(None)) -> Array:
        """The sample points, or these `rows` of them, after a PROJ pipeline, as an array (3, n)."""
        x, y, z = self.start[:, rows]
        return run_pipeline(pipeline, x, y, z, self.epoch)

    def reproduced_by(self, pipeline: str) -> Array:
        """The mask of the sample points that a PROJ pipeline reproduces."""
        x, y, _ = self.transformed_by(pipeline) - self.end
        return np.hypot(x, y) < self._tolerance

    def identify(
        self, candidates: Iterable[RegistryOperation], fallback: RegistryOperation
    ) -> list[RegistryOperation]:
        """The candidates that were used: for each point, the first that reproduces it, or else `fallback`."""
        pending = np.ones(self.start.shape[1], dtype=bool)
        used = []
        for candidate in candidates:
            if not pending.any():
                break
            reproduced = pending & self.reproduced_by(candidate.pipeline)
            if reproduced.any():
                used.append(candidate)
                pending &= ~reproduced
        return [*used, fallback] if pending.any() else used
