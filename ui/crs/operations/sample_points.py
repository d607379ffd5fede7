"""A few points and their images. PROJ picks its operation point by point, and does not say which."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ....core.arrays import Array
from .pipelines import run_pipeline
from .registry_operations import RegistryOperation

_MOST = 2000
_PER_BATCH = 50


class SamplePoints:
    """An operation explains a point if it lands within `tolerance` in plan."""

    def __init__(self, tolerance: float, epoch: float | None = None) -> None:
        self._tolerance = tolerance
        self._epoch = epoch
        self._rows = np.empty((6, 0))

    def __len__(self) -> int:
        return int(self._rows.shape[1])

    @property
    def start(self) -> Array:
        return self._rows[:3]

    @property
    def end(self) -> Array:
        return self._rows[3:]

    def add(self, start: Sequence[Array], end: Sequence[Array]) -> None:
        """Keeps a sample, with the outermost points."""
        good = np.flatnonzero(np.isfinite(end[0] + end[2]))
        if not good.size:
            return
        outermost = [good[pick(axis[good])] for axis in start[:2] for pick in (np.argmin, np.argmax)]
        sample = np.unique([*good[:: good.size // _PER_BATCH + 1], *outermost])
        kept = self._rows[:, ::2] if len(self) > _MOST else self._rows
        self._rows = np.hstack([kept, [row[sample] for row in (*start, *end)]])

    def explained_by(self, pipeline: str) -> Array:
        x, y, _ = run_pipeline(pipeline, self.start[0], self.start[1], self.start[2], self._epoch) - self.end
        return np.hypot(x, y) < self._tolerance

    def identify(
        self, candidates: Iterable[RegistryOperation], otherwise: RegistryOperation
    ) -> list[RegistryOperation]:
        """The operations that were used. The first to explain a point gets the credit."""
        pending = np.ones(len(self), dtype=bool)
        used = []
        for candidate in candidates:
            if not pending.any():
                break
            explained = pending & self.explained_by(candidate.pipeline)
            if explained.any():
                used.append(candidate)
                pending &= ~explained
        return [*used, otherwise] if pending.any() else used
