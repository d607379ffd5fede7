"""Placements refined by least squares, and how often chance would give as good a one."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..progress import Progress
from .hypotheses import Hypotheses
from .point_sets import MAX_ROTATION, SCALE_TOLERANCE, PointSets

_GROWING_STEPS, _TRIMMING_STEPS = 4, 2
_LEAST_RESIDUAL = 0.01  # metres: a closer agreement comes from round numbers, and proves no more
_READINGS = 4  # metres or feet, mirrored or not


class Placement(NamedTuple):
    """The marks laid on the plan by a·z + b, where z is a mark, or its conjugate if `mirrored`."""

    sets: PointSets
    a: complex
    b: complex
    mirrored: bool
    partner: Array  # for each mark, the row of the nearest point of the plan
    residual: Array  # and its distance in metres; infinite beyond the reach, or if another mark is nearer
    inliers: Array  # the mask of the marks that it was fitted on
    log_nfa: float  # see `log_false_alarms`

    @property
    def placed(self) -> Array:
        """The positions of the marks on the plan."""
        return self.a * (self.sets.marks.conj() if self.mirrored else self.sets.marks) + self.b

    @property
    def sigma(self) -> float:
        """The standard deviation of one coordinate of a residual, in metres: √(Σr² / (2k − 4))."""
        residuals = self.residual[self.inliers]
        return math.sqrt((residuals**2).sum() / max(2 * len(residuals) - 4, 1))


def refine(sets: PointSets, hypotheses: Hypotheses, progress: Progress) -> list[Placement]:
    """The placements that the hypotheses lead to, without those that break what is known beforehand.

    Each takes in the marks that fall near the plan, allowing for the error of extrapolation, and is fitted
    again with Cauchy's weights. It is then fitted on the inliers that are least likely by chance.
    """
    a, b, mirrored, centre, spread, _ = hypotheses
    if not len(a):
        return []
    z = np.where(mirrored[:, None], sets.marks.conj(), sets.marks)
    for step in range(_GROWING_STEPS):
        progress(step / (_GROWING_STEPS + _TRIMMING_STEPS))
        partner, residual = _nearest_partners(sets, a[:, None] * z + b[:, None])
        leverage = np.abs(z - centre[:, None]) ** 2 / spread[:, None]
        ratio = residual**2 / (sets.tolerance**2 * (1 + leverage))
        weights = np.where(ratio < 2, 1 / (1 + 8 * ratio), 0)
        a, b, centre, spread = _similarities(z, sets.plan[partner], weights, a, b)
    partner, residual = _nearest_partners(sets, a[:, None] * z + b[:, None])
    log_nfa, inliers = log_false_alarms(sets, a, partner, residual)
    for _ in range(_TRIMMING_STEPS):
        a, b, centre, spread = _similarities(z, sets.plan[partner], inliers.astype(float), a, b)
        partner, residual = _nearest_partners(sets, a[:, None] * z + b[:, None])
        log_nfa, inliers = log_false_alarms(sets, a, partner, residual)
    allowed = np.isfinite(log_nfa) & _is_allowed(sets, a, b, z, centre, spread)
    return [
        Placement(sets, a[i], b[i], bool(mirrored[i]), partner[i], residual[i], inliers[i], log_nfa[i])
        for i in np.flatnonzero(allowed)
    ]


def best_of(placements: Iterable[Placement]) -> Placement | None:
    """The placement that is least likely by chance, if there is any."""
    return min(placements, key=lambda placement: placement.log_nfa, default=None)


def log_false_alarms(sets: PointSets, a: Array, partner: Array, residual: Array) -> tuple[Array, Array]:
    """For each placement (row), ln NFA and the mask of the inliers that give it.

    The number of false alarms is how many placements as good are expected on a plan of random points
    (the a contrario test of Moisan and Stival, 2004). For the k best of n marks, s of them seeds,

        NFA = (n − 2) · C(n − s, k − s) · B · (π r² ρ)^(k − 2),

    where r is their largest residual, ρ the plan's density, and B the number of baselines of the plan that
    match one of theirs as well as it does. The k with the least NFA is taken, so no sigma is needed.
    """
    n, seeds = len(sets.marks), min(len(sets.seeds), 2)
    chance = np.pi * np.maximum(residual, _LEAST_RESIDUAL) ** 2 * sets.density_at(partner)
    most = max(int(np.isfinite(chance).sum(axis=1).max()), 3)
    order = np.argsort(chance, axis=1)[:, :most]
    k = np.arange(3, most + 1)
    largest = np.take_along_axis(chance, order, axis=1)[:, 2:]
    fitted = np.minimum(largest * k / (k - 2), 1)  # a fit shrinks its own residuals
    marks = sets.marks[order]
    length = np.maximum.accumulate(np.abs(marks - marks[:, :1]), axis=1)[:, 2:] + sets.tolerance
    baselines = _matching_baselines(sets, a[:, None], length, np.sqrt(fitted / (np.pi * sets.density)))
    log_factorial = np.append(0, np.cumsum(np.log(np.arange(1, n + 1))))
    log_subsets = log_factorial[n - seeds] - log_factorial[k - seeds] - log_factorial[n - k]
    log_nfa = math.log(n - 2) + log_subsets + np.log(baselines) + (k - 2) * np.log(fitted)
    log_nfa[~np.isfinite(largest)] = np.inf
    rows, best = np.arange(len(a)), log_nfa.argmin(axis=1)
    return log_nfa[rows, best], np.isfinite(chance) & (chance <= largest[rows, best, None])


def _matching_baselines(sets: PointSets, a: Array, length: Array, residual: Array) -> Array:
    """B: the possible starts of a baseline, times the points expected where its end may fall."""
    if len(sets.seeds) > 1:
        return np.full(length.shape, 2.0)
    count = len(sets.plan)
    if sets.max_distance is None:
        starts = count
        area = _READINGS * 2 * np.pi * length * 2 * np.maximum(residual, np.abs(np.abs(a) - 1) * length)
    else:
        starts = min(count, math.ceil(sets.density * math.pi * sets.max_distance**2))
        area = np.pi * (residual + np.abs(a - 1) * length) ** 2
    return (1 if len(sets.seeds) else starts) * sets.density * area


def _nearest_partners(sets: PointSets, placed: Array) -> tuple[Array, Array]:
    """Each placed mark's nearest point of the plan, and its distance. A point counts for one mark only."""
    partner, residual = sets.index.nearest(placed)
    row, mark = np.nonzero(np.isfinite(residual))
    key = row * len(sets.plan) + partner[row, mark]
    order = np.argsort(key + residual[row, mark] / (2 * sets.reach))
    repeated = order[1:][np.diff(key[order]) == 0]
    residual[row[repeated], mark[repeated]] = np.inf
    return partner, residual


def _similarities(z: Array, w: Array, weights: Array, a: Array, b: Array) -> tuple[Array, ...]:
    """For each row, the weighted least-squares w = a·z + b, with the centre and the spread of its z.

    a = Σp (w − w̄)(z − z̄)* / Σp |z − z̄|². A row that does not determine it keeps the given `a` and `b`.
    """
    total = np.maximum(weights.sum(axis=1), 1e-12)
    centre, image = (weights * z).sum(axis=1) / total, (weights * w).sum(axis=1) / total
    offsets = z - centre[:, None]
    spread = np.maximum((weights * np.abs(offsets) ** 2).sum(axis=1), 1e-6)
    fitted = (weights * offsets.conj() * (w - image[:, None])).sum(axis=1) / spread
    is_determined = spread > 1e-6
    return (
        np.where(is_determined, fitted, a),
        np.where(is_determined, image - fitted * centre, b),
        centre,
        spread,
    )


def _is_allowed(sets: PointSets, a: Array, b: Array, z: Array, centre: Array, spread: Array) -> Array:
    """The mask of the placements that agree with the seeds, the unit and the maximum distance."""
    mark, partner = sets.seeds.T
    misses = np.abs(a[:, None] * z[:, mark] + b[:, None] - sets.plan[partner])
    allowed = (misses <= sets.reach).all(axis=1)
    if len(sets.seeds) > 1:
        return allowed
    slack = 2 * sets.tolerance / np.sqrt(spread)
    allowed &= np.abs(np.abs(a) - 1) <= 3 * SCALE_TOLERANCE + slack
    if sets.max_distance is not None:
        allowed &= np.abs(np.angle(a)) <= MAX_ROTATION + slack
        if not len(sets.seeds):
            allowed &= np.abs(a * centre + b - centre) <= sets.max_distance + sets.tolerance
    return allowed
