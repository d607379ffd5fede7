"""The rejection of several outliers of a network, one after another, from a single adjustment.

A blunder makes its neighbours fail too, so the failing groups cannot be rejected together as they are in a
large fit. But adjusting again after each rejection is slow. In the linearised model, and in the symbols of
`reliability`, leaving out group i changes every other group j by

    vⱼ ← vⱼ − Rⱼᵢ·Rᵢᵢ⁻¹·vᵢ,   Rⱼₖ ← Rⱼₖ − Rⱼᵢ·Rᵢᵢ⁻¹·Rᵢₖ

where R = I − A·Q·Aᵀ. That takes only group i's columns of R, which is one solution of the normal equations.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ..least_squares import Adjustment
from ..reliability import OutlierTests, inverse_roots

_MOST_REJECTIONS = 100  # from one adjustment
_LINEAR_RANGE = 1e4  # in T, so 100 in residuals: smaller ones may be due to the worst blunder's linearisation


def reject_in_turn(adjustment: Adjustment, tests: OutlierTests, ratio: Array, progress: Progress) -> Array:
    """Flags on the groups that are rejected by taking the worst, and testing again, while any fails.

    `ratio` is T over its critical value, for each group of `tests` that may be rejected, and else 0.
    Groups that pass are updated too, since one blunder can hide another. An estimated variance is not.
    """
    least_ratio = max(1, ratio.max() / _LINEAR_RANGE)
    candidates = np.flatnonzero(ratio > 0)
    rows, roots = tests.observations.groups[candidates], np.sqrt(tests.weights[candidates])
    residuals, cofactor = adjustment.residuals[rows] * roots, tests.cofactor[candidates]
    ratio_per_fall = ratio[candidates] / _falls(cofactor, residuals)  # 1 / (q·s²·critical value)
    rejected = np.zeros(len(candidates), dtype=bool)
    size = rows.shape[1]
    updates = np.empty((_MOST_REJECTIONS * size, *rows.shape))  # Uᵀ, such that R has lost U·Uᵀ
    for count in range(min(len(candidates), _MOST_REJECTIONS)):
        progress(count / _MOST_REJECTIONS)
        current = np.where(rejected, 0, ratio_per_fall * _falls(cofactor, residuals))
        worst = int(current.argmax())
        if not current[worst] > least_ratio:
            break
        rejected[worst] = True
        hat = adjustment.cofactors.between(rows, rows[worst]) * roots[..., None] * roots[worst]
        earlier = updates[: count * size]
        coupling = -hat - np.tensordot(earlier, earlier[:, worst], (0, 0))  # Rⱼᵢ
        inverse_root = inverse_roots(cofactor[worst])
        update = np.einsum("gij,jk->gik", coupling, inverse_root)
        residuals = residuals - np.einsum("gik,k->gi", update, residuals[worst] @ inverse_root)
        cofactor = cofactor - np.einsum("gik,gjk->gij", update, update)
        updates[count * size : (count + 1) * size] = update.transpose(2, 0, 1)
    return np.isin(np.arange(len(ratio)), candidates[rejected])


def _falls(cofactor: Array, residuals: Array) -> Array:
    """vᵀ·R⁻¹·v of each group, by which Ω falls without it."""
    return np.sum(np.einsum("gij,gi->gj", inverse_roots(cofactor), residuals) ** 2, axis=1)
