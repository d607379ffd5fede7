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

    `ratio` is T over its critical value, for each group of `tests` that may be rejected. Only those that
    fail now are followed, and an estimated variance is not updated: the next adjustment finds the others.
    """
    least_ratio = max(1, ratio.max() / _LINEAR_RANGE)
    failing = np.flatnonzero(ratio > least_ratio)
    rows, roots = tests.observations.groups[failing], np.sqrt(tests.weights[failing])
    residuals, cofactor = adjustment.residuals[rows] * roots, tests.cofactor[failing]
    ratio_per_fall = ratio[failing] / _falls(cofactor, residuals)  # 1 / (q·s²·critical value)
    rejected = np.zeros(len(failing), dtype=bool)
    updates = np.zeros((*rows.shape, 0))  # U, such that R has lost U·Uᵀ
    for count in range(min(len(failing), _MOST_REJECTIONS)):
        progress(count / _MOST_REJECTIONS)
        current = np.where(rejected, 0, ratio_per_fall * _falls(cofactor, residuals))
        worst = int(current.argmax())
        if not current[worst] > least_ratio:
            break
        rejected[worst] = True
        hat = adjustment.cofactors.between(rows, rows[worst]) * roots[..., None] * roots[worst]
        inverse_root = inverse_roots(cofactor[worst])
        update = -(hat + updates @ updates[worst].T) @ inverse_root
        residuals = residuals - update @ (residuals[worst] @ inverse_root)
        cofactor = cofactor - update @ update.transpose(0, 2, 1)
        updates = np.concatenate([updates, update], axis=2)
    return np.isin(np.arange(len(ratio)), failing[rejected])


def _falls(cofactor: Array, residuals: Array) -> Array:
    """vᵀ·R⁻¹·v of each group, by which Ω falls without it."""
    return np.sum(np.einsum("gij,gi->gj", inverse_roots(cofactor), residuals) ** 2, axis=1)
