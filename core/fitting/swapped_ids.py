"""Two points that bear each other's id.

They spoil a small fit so thoroughly that no test of single points finds them. But every model is close to a
similarity of the plane, for which the effect of exchanging any two targets has a closed form.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array

SwappedIds = tuple[int, int]

_CANDIDATES = 40
_MOST_EXCHANGES = 10
_NEAR = 0.05  # of the distance between the two points: how well the exchange must explain them


def find_swapped_ids(source: Array, target: Array, among: Array, trusted: Array) -> list[SwappedIds]:
    """The pairs of rows, `among` those given, that each land on the other's target.

    `source` and `target` are maps, shaped (points, 2). The `trusted` points, with each pair once it is put
    right, say where a point should land.
    """
    z, w = source @ [1, 1j], target @ [1, 1j]
    if among.sum() < 4 or not (z[trusted] != z[trusted][0]).any():
        return []
    if (among == trusted).all():
        pairs = _improving_pairs(z, w, among)
    else:
        pairs = _nearest_pairs(_landing(z, w, trusted), w, among & ~trusted)

    mended = w.copy()
    for first, second in pairs:
        mended[[first, second]] = w[[second, first]]
    misses = np.abs(_landing(z, mended, trusted) - mended)
    usual = np.sqrt(np.mean(misses[trusted] ** 2))
    return sorted(
        (min(first, second), max(first, second))
        for first, second in pairs
        if max(misses[first], misses[second], usual) < _NEAR * abs(w[first] - w[second])
    )


def _landing(z: Array, w: Array, used: Array) -> Array:
    """Where the similarity of the `used` points takes each source."""
    arms = z - z[used].mean()
    centre = w[used].mean()
    return centre + arms * np.vdot(arms[used], w[used] - centre) / np.vdot(arms[used], arms[used])


def _worst(misses: Array, among: Array) -> Array:
    rows = np.flatnonzero(among)
    return rows[np.argsort(-misses[rows])[:_CANDIDATES]]


def _improving_pairs(z: Array, w: Array, among: Array) -> list[SwappedIds]:
    """Greedily. The residuals' squares fall as |Σ z̄·w| rises, and an exchange alters two of its terms."""
    z, w = z - z[among].mean(), w - w[among].mean()
    free = among.copy()
    pairs: list[SwappedIds] = []
    while len(pairs) < _MOST_EXCHANGES and free.sum() >= 4:
        rows = _worst(np.abs(_landing(z, w, among) - w), free)
        agreement = np.vdot(z[among], w[among])
        after = np.abs(agreement - np.conj(z[rows, None] - z[rows]) * (w[rows, None] - w[rows]))
        if not after.max() > abs(agreement) * (1 + 1e-13):
            break
        first, second = rows[list(divmod(int(after.argmax()), len(rows)))].tolist()
        w[[first, second]] = w[[second, first]]
        free[[first, second]] = False
        pairs.append((first, second))
    return pairs


def _nearest_pairs(landing: Array, w: Array, suspects: Array) -> list[SwappedIds]:
    """The suspects of which each lands nearest to the other's target."""
    rows = _worst(np.abs(landing - w), suspects)
    nearest = np.abs(landing[rows, None] - w[rows]).argmin(axis=1).tolist()
    return [
        (int(rows[own]), int(rows[other]))
        for own, other in enumerate(nearest)
        if own < other and nearest[other] == own
    ]
