"""The search for a map projection that fits a site's grid significantly better than the present one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ...adjustment.distributions import f_tail
from ...arrays import Array
from ...projections.projection import Projection
from .points import SitePoints

ALPHA = 0.01  # the greatest probability of suggesting a base to a site that needs none
_GREATEST_RATIO = 0.7  # of the RMS with a base to the present RMS
_LEAST_GAIN = 0.001  # metres of RMS
_AS_GOOD = 1.2  # the ratio of two RMS below which the more likely base is preferred
# Per metre: half the greatest gradient of the scale in a grid in use, x / 2R² at 1,600 km from its axis.
_GREATEST_CURVATURE = 2e-8


class Candidate(NamedTuple):
    """A projected CRS that a site's grid may derive from, with its projection on the target's datum."""

    name: str
    projection: Projection


CandidateFinder = Callable[[], Sequence[Candidate]]  # gives the most likely first


class Suggestion(NamedTuple):
    """A better base, and the RMS in plan of a similarity with it and at present, in metres."""

    name: str
    rms: float
    present_rms: float


def suggest_base(
    points: SitePoints, offsets: Array, weights: Array, find: CandidateFinder
) -> Suggestion | None:
    """The candidate that fits significantly better than the targets' present `offsets`, or None.

    `weights` are those in plan. Finding the candidates is slow, so `find` is called only if one could help:
    on a site, two conformal projections differ by a small polynomial in east + i·north, and so none fits
    better than the least-squares cubic.
    """
    used = weights > 0
    count = int(used.sum())
    if count < 3:
        return None
    site, offsets, weights = points.plan[used], offsets[used], weights[used]
    present = _rms(site, offsets, weights)
    if present > _LEAST_GAIN + 4 * _GREATEST_CURVATURE * np.abs(offsets - offsets.mean()).max() ** 2:
        return None
    if not _is_clearly_better(_rms(site, offsets, weights, degree=3), present, count, tests=1):
        return None
    candidates, fits = find(), []
    for name, projection in candidates:
        easting, northing = projection.forward(points.longitude[used], points.latitude[used])
        if np.isfinite(easting + northing).all():
            rms = (
                _rms(site, easting + 1j * northing, weights)
                * np.std(offsets)
                / np.std(easting + 1j * northing)
            )
            if _is_clearly_better(rms, present, count, len(candidates)):
                fits.append(Suggestion(name, float(rms), present))
    least = min((fit.rms for fit in fits), default=0.0)
    return next((fit for fit in fits if fit.rms < _AS_GOOD * least + _LEAST_GAIN / 10), None)


def _is_clearly_better(rms: float, present: float, count: int, tests: int) -> bool:
    """Whether an RMS is less than the present one by a useful amount, and significantly.

    Another projection moves the residuals along a direction that does not depend on their noise. It thus
    gains no more than one more unknown would, whose test with f = 2n − 4 degrees of freedom is

        F(1, f − 1) = (f − 1)·(present² − rms²) / rms²

    The test is one-sided, as the direction has a sign, and `ALPHA` is shared among the `tests` (Bonferroni).
    """
    if rms > min(_GREATEST_RATIO * present, present - _LEAST_GAIN):
        return False
    freedom = 2 * count - 5
    return rms == 0 or f_tail(freedom * ((present / rms) ** 2 - 1), 1, freedom) / 2 < ALPHA / tests


def _rms(site: Array, target: Array, weights: Array, degree: int = 1) -> float:
    """The weighted RMS of the residuals of a conformal polynomial. Degree 1 is a similarity."""
    roots = np.sqrt(weights / weights.sum())
    terms = np.vander((site - site.mean()) / np.std(site), degree + 1) * roots[:, None]
    observed = (target - target.mean()) * roots
    residuals = terms @ np.linalg.lstsq(terms, observed, rcond=None)[0] - observed
    return math.sqrt(np.vdot(residuals, residuals).real)
