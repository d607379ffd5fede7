"""The complex polynomial that gives a conformal map the least maximum alteration over an area.

The base has the scale m₀, from the ground to the grid, at the point ζ = northing + i·easting. The polynomial
P minimises the largest |ln m₀ + ln |P′(ζ)||. Each iteration is a Gauss-Newton step of weighted least squares,
after which every weight is multiplied by its absolute residual (Lawson's algorithm).

The fit is constrained by |P′ − 1| ≤ 0.2 on a square around the area. P′ then has a positive real part on a
convex domain, so P is one-to-one there (the Noshiro-Warschawski theorem), and PROJ's iterative inverse
converges. By the maximum modulus principle, it is enough to test the border of the square.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.polynomial.polynomial import polyval, polyvander

from ..arrays import Array
from ..progress import Progress
from ..projections.polynomial import PolynomialProjection
from ..projections.transverse_mercator import TransverseMercator

_LARGEST_DEPARTURE = 0.2  # of P′ from 1, within the domain of validity
_MARGIN = 1.25  # the least side of the domain, over that of the square that just holds the area
_LEAST_HALF_SIDE, _LARGEST_HALF_SIDE = 1e3, 6e6  # metres; the base holds to about 10,000 km
_SIDE = np.linspace(-1, 1, 40, endpoint=False)
_BORDER = np.concatenate([(1 + 1j * _SIDE) * 1j**quarter for quarter in range(4)])  # of the unit square
_ITERATIONS = 250
_LEAST_WEIGHT = 1e-14  # so that a weight can grow again, and the normal equations stay regular
# For speed, the fit starts on a sample of the points. Each round adds the worst of the others.
_SAMPLE_POINTS, _ROUNDS, _WORST_POINTS = 1000, 6, 300


def fit_polynomial(
    base: TransverseMercator, zeta: Array, scales: Array, degree: int, progress: Progress
) -> PolynomialProjection | None:
    """The best projection of a `degree` on the `base`. None if the area is too large for one.

    `zeta` is northing + i·easting of each point on the base, in metres, and `scales` the scale there. The
    result has no false origin, and no rotation at its origin.
    """
    reach = float(np.maximum(np.abs(zeta.real), np.abs(zeta.imag)).max())
    if not _MARGIN * reach <= _LARGEST_HALF_SIDE:
        return None
    half_side = _round_up(max(_MARGIN * reach, _LEAST_HALF_SIDE))
    derivative = _fit_on_samples(zeta / half_side, np.log(scales), degree, progress)
    # With these extremes, this factor makes the largest alterations of each sign equal.
    fitted = scales * np.abs(polyval(zeta / half_side, derivative))
    balance = 2 / (fitted.min() + fitted.max())
    exact = (balance * term / ((k + 1) * half_side**k) for k, term in enumerate(derivative))
    coefficients = tuple(complex(float(f"{c.real:.11g}"), float(f"{c.imag:.11g}")) for c in exact)
    return PolynomialProjection(base, coefficients, _widest_half_side(derivative, half_side))


def _fit_on_samples(points: Array, log_scales: Array, degree: int, progress: Progress) -> Array:
    """The coefficients of P′, fitted on a sample that gains the worst points until no other is worse."""
    chosen = np.zeros(len(points), dtype=bool)
    chosen[:: len(points) // _SAMPLE_POINTS + 1] = True
    fits = []
    for attempt in range(_ROUNDS):
        progress(attempt / _ROUNDS)
        derivative = _lawson(points[chosen], log_scales[chosen], degree)
        errors = np.abs(log_scales + np.log(np.abs(polyval(points, derivative))))
        fits.append((errors.max(), derivative))
        worse = np.flatnonzero(errors > errors[chosen].max() * 1.002)
        if not worse.size:
            break
        worse = worse[np.argsort(-errors[worse])]
        chosen[worse[:_WORST_POINTS]] = True
        chosen[worse[:: len(worse) // _WORST_POINTS + 1]] = True  # the very worst are often all in one place
    return min(fits, key=lambda fit: fit[0])[1]


def _lawson(points: Array, log_scales: Array, degree: int) -> Array:
    """The coefficients of P′, lowest power first, for `points` within the unit square.

    The unknowns are the real parts of the coefficients, then their imaginary parts but the first. The weights
    of the border act as the Lagrange multipliers of the constraint: they grow only where it is violated.
    """

    def basis(at: Array) -> Array:
        powers = polyvander(at, degree - 1)
        return np.hstack([powers, 1j * powers[:, 1:]])

    inside, border = basis(points), basis(_BORDER)
    weights, border_weights = np.full(len(points), 1 / len(points)), np.full(len(_BORDER), _LEAST_WEIGHT)
    unknowns = np.zeros(2 * degree - 1)  # of P′ − 1
    values, residuals = np.ones(len(points)), log_scales
    best, least_error = unknowns, math.inf
    for _ in range(_ITERATIONS):
        jacobian = (inside * (1 / values)[:, None]).real
        weighted = jacobian.T * weights
        penalty = ((border.conj().T * border_weights) @ border).real
        gradient = weighted @ residuals + penalty @ unknowns
        unknowns = unknowns - np.linalg.lstsq(weighted @ jacobian + penalty, gradient, rcond=None)[0]
        values = 1 + inside @ unknowns
        residuals = log_scales + np.log(np.abs(values))
        errors, departures = np.abs(residuals), np.abs(border @ unknowns) / _LARGEST_DEPARTURE
        if departures.max() <= 1 and errors.max() < least_error:
            best, least_error = unknowns, errors.max()
        weights = weights * errors + _LEAST_WEIGHT * errors.max() + np.finfo(float).tiny
        weights /= weights.sum()
        # The iteration aims a little within the limit, since it approaches its aim from both sides.
        border_weights = np.clip(border_weights * np.minimum(departures / 0.95, 10), _LEAST_WEIGHT, 1)
    return np.concatenate([[1 + best[0]], best[1:degree] + 1j * best[degree:]])


def _widest_half_side(derivative: Array, unit: float) -> float:
    """The half side in metres of the largest square that meets the constraint. P′ takes ζ / `unit`."""
    half_side = unit
    while (wider := _round_up(1.05 * half_side)) <= _LARGEST_HALF_SIDE:
        if np.abs(polyval(_BORDER * wider / unit, derivative) - 1).max() > _LARGEST_DEPARTURE:
            break
        half_side = wider
    return half_side


def _round_up(length: float) -> float:
    """The length rounded up to two significant digits."""
    step = 10.0 ** (math.floor(math.log10(length)) - 1)
    return step * math.ceil(length / step)
