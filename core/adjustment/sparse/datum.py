"""The datum of a free network: the least shift of a chosen subset of its coordinates.

The observations do not change under the d motions G of the whole network: A·G = 0. The normal matrix is made
regular by holding d unknowns, which gives δ₀ and Q₀. The S-transformation then moves these to
the datum in which the selected coordinates, flagged by the diagonal matrix E, shift least:

    K = E·G·(Gᵀ·E·G)⁻¹,   S = I − G·Kᵀ,   δ = δ₀ − G·Kᵀ·(shift + δ₀),   Q = S·Q₀·Sᵀ

Residuals and A·Q·Aᵀ are the same in every datum.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array

_DEPENDENT = 1e-9  # the smallest singular value of the selected motions over the largest


class Datum(NamedTuple):
    """How a free network is placed. Its defect d is 1 in height, and from 2 to 4 in plan."""

    motions: Array  # G, shaped (unknowns, d), at the current estimate; a rotation turns the orientations too
    selected: Array  # flags on the unknowns whose sum of squared shifts is least
    shift: Array  # the current estimate less the given value, where `selected`

    @classmethod
    def fixed(cls, unknowns: int) -> Datum:
        """The datum of a network that its fixed points place: it has no motions."""
        return cls(np.zeros((unknowns, 0)), np.zeros(unknowns, dtype=bool), np.zeros(unknowns))

    @property
    def defect(self) -> int:
        """d, the number of motions."""
        return int(self.motions.shape[1])

    def projection(self) -> Array | None:
        """K, shaped as G. None if the selected unknowns do not stop every motion."""
        projection = np.zeros(self.motions.shape)
        if not self.defect:
            return projection
        selected = self.motions[self.selected]
        norms = np.linalg.norm(selected, axis=0)
        if len(selected) < self.defect or not norms.all():
            return None
        left, singular, right = np.linalg.svd(selected / norms, full_matrices=False)
        if not singular[-1] > _DEPENDENT * singular[0]:
            return None
        projection[self.selected] = left / singular @ right / norms
        return projection

    def unknowns_to_hold(self, scales: Array) -> Array:
        """The d unknowns that stop the motions best, once multiplied by `scales`, by Gram-Schmidt."""
        if not self.defect:
            return np.zeros(0, dtype=int)
        remaining = np.linalg.qr(self.motions * scales[:, None])[0]
        held = []
        for _ in range(self.defect):
            held.append(int(np.sum(remaining**2, axis=1).argmax()))
            row = remaining[held[-1]]
            remaining = remaining - np.outer(remaining @ row, row) / (row @ row)
        return np.array(held)
