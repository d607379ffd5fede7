"""The search for two points whose ids are swapped.

They spoil a small fit so thoroughly that no test of single points finds them. But every model is close to a
similarity of the plane, w = a + b·z in complex numbers, for which the effect of swapping two targets has a
closed form.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, root_mean_square

SwappedIds = tuple[int, int]

_CANDIDATES = 40  # the largest residuals, among which pairs are sought
_MOST_SWAPS = 10
_NEAR = 0.05  # of the distance between the two points: the largest residual once they are swapped back


def find_swapped_ids(source: Array, target: Array, among: Array, trusted: Array) -> list[SwappedIds]:
    """The pairs of rows, `among` those given, of which each transforms onto the other's target.

    `source` and `target` are in plan, shaped (points, 2). The similarity is that of the `trusted` points,
    with each pair swapped back.
    """
    z, w = source @ [1, 1j], target @ [1, 1j]
    if among.sum() < 4 or not (z[trusted] != z[trusted][0]).any():
        return []
    if (among == trusted).all():
        pairs = _improving_pairs(z, w, among)
    else:
        pairs = _nearest_pairs(_transformed(z, w, trusted), w, among & ~trusted)

    corrected = w.copy()
    for first, second in pairs:
        corrected[[first, second]] = w[[second, first]]
    residuals = np.abs(_transformed(z, corrected, trusted) - corrected)
    rms = root_mean_square(residuals[trusted])
    return sorted(
        (min(first, second), max(first, second))
        for first, second in pairs
        if max(residuals[first], residuals[second], rms) < _NEAR * abs(w[first] - w[second])
    )


def _transformed(z: Array, w: Array, used: Array) -> Array:
    """Every source, transformed by the least-squares similarity of the `used` points."""
    offsets = z - z[used].mean()
    centre = w[used].mean()
    return centre + offsets * np.vdot(offsets[used], w[used] - centre) / np.vdot(offsets[used], offsets[used])


def _largest_rows(residuals: Array, among: Array) -> Array:
    rows = np.flatnonzero(among)
    return rows[np.argsort(-residuals[rows])[:_CANDIDATES]]


def _improving_pairs(z: Array, w: Array, among: Array) -> list[SwappedIds]:
    """The swaps that most improve the similarity, found one after another.

    The sum of squared residuals falls as |Σ z̄·w| rises, and a swap alters only two of its terms.
    """
    z, w = z - z[among].mean(), w - w[among].mean()
    free = among.copy()
    pairs: list[SwappedIds] = []
    while len(pairs) < _MOST_SWAPS and free.sum() >= 4:
        rows = _largest_rows(np.abs(_transformed(z, w, among) - w), free)
        correlation = np.vdot(z[among], w[among])
        after = np.abs(correlation - np.conj(z[rows, None] - z[rows]) * (w[rows, None] - w[rows]))
        if not after.max() > abs(correlation) * (1 + 1e-13):
            break
        first, second = rows[list(divmod(int(after.argmax()), len(rows)))].tolist()
        w[[first, second]] = w[[second, first]]
        free[[first, second]] = False
        pairs.append((first, second))
    return pairs


def _nearest_pairs(transformed: Array, w: Array, suspects: Array) -> list[SwappedIds]:
    """The pairs of suspects of which each transforms nearest to the other's target."""
    rows = _largest_rows(np.abs(transformed - w), suspects)
    nearest = np.abs(transformed[rows, None] - w[rows]).argmin(axis=1).tolist()
    return [
        (int(rows[own]), int(rows[other]))
        for own, other in enumerate(nearest)
        if own < other and nearest[other] == own
    ]
