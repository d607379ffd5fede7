"""Polynomials that stand in for transcendental functions within a projection's zone.

Without AVX-512, one of numpy's tangents costs as much as forty passes of arithmetic. Each polynomial is exact
to rounding within its reach, and the function itself serves beyond, point by point.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Array, horner

# Taylor's series, as factors of x, x³, x⁵… Within its reach, each leaves out less than 5e-17.
_TAN = np.array([1, 1 / 3, 2 / 15, 17 / 315, 62 / 2835, 1382 / 155925])
_TAN_REACH = 0.08
_ARCTANH = 1 / np.arange(1, 16, 2)
_ARCTANH_REACH = 0.125
_ARCTAN = np.array([1, -1 / 3, 1 / 5, -1 / 7])
_ARCTAN_REACH = 0.019

_NODES = chebyshev.chebpts1(14)  # an even number, so that none is at the centre


def tan(x: Array) -> Array:
    near = np.abs(x) < _TAN_REACH
    return _completed(_odd_series(_TAN, x), near, np.tan, x)


def arctanh(x: Array) -> Array:
    near = np.abs(x) < _ARCTANH_REACH
    return _completed(_odd_series(_ARCTANH, x), near, np.arctanh, x)


def arctan2(rise: Array, run: Array) -> Array:
    near = np.abs(rise) < _ARCTAN_REACH * run
    return _completed(_odd_series(_ARCTAN, rise / run), near, np.arctan2, rise, run)


class Interpolant:
    """A `function` by the polynomial through Chebyshev's nodes, within `reach` of `centre`.

    It is exact to rounding if the function's nearest singularity is six times as far.
    """

    def __init__(self, function: Callable[[Array], Array], centre: float, reach: float) -> None:
        self._function = function
        self._centre = centre
        self._reach = reach
        # Fitting the slopes from the centre keeps the value there exact.
        at_centre = function(np.array([centre]))
        slopes = (function(centre + reach * _NODES) - at_centre) / _NODES
        powers = chebyshev.cheb2poly(chebyshev.chebfit(_NODES, slopes, len(_NODES) - 1))
        self._coefficients = np.concatenate([at_centre, powers])

    def __call__(self, x: Array) -> Array:
        place = (x - self._centre) / self._reach
        return _completed(horner(self._coefficients, place), np.abs(place) < 1, self._function, x)


def _odd_series(coefficients: Array, x: Array) -> Array:
    values = horner(coefficients, x * x)
    values *= x
    return values


def _completed(values: Array, near: Array, function: Callable[..., Array], *arguments: Array) -> Array:
    """The `values` that are `near`, and the `function` of the `arguments` elsewhere."""
    if not near.all():
        far = np.flatnonzero(~near)
        values[far] = function(*(argument[far] for argument in arguments))
    return values
