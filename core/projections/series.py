"""Polynomial approximations that speed up transcendental functions within a projection's zone.

Without AVX-512, one of numpy's tangents costs as much as forty passes of arithmetic. Each polynomial is exact
to rounding within a limit. Beyond that limit, the function itself is evaluated.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Array, horner

# Taylor series, as the factors of x, x³, x⁵… For |x| below its limit, each is truncated by less than 5e-17.
_TAN = np.array([1, 1 / 3, 2 / 15, 17 / 315, 62 / 2835, 1382 / 155925])
_TAN_LIMIT = 0.08
_ARCTANH = 1 / np.arange(1, 16, 2)
_ARCTANH_LIMIT = 0.125
_ARCTAN = np.array([1, -1 / 3, 1 / 5, -1 / 7])
_ARCTAN_LIMIT = 0.019

_NODES = chebyshev.chebpts1(14)  # an even number, so that none is at the centre


def tan(x: Array) -> Array:
    """`np.tan`, faster for small angles."""
    return _fall_back(_odd_series(_TAN, x), np.abs(x) < _TAN_LIMIT, np.tan, x)


def arctanh(x: Array) -> Array:
    """`np.arctanh`, faster for small values."""
    return _fall_back(_odd_series(_ARCTANH, x), np.abs(x) < _ARCTANH_LIMIT, np.arctanh, x)


def arctan2(y: Array, x: Array) -> Array:
    """`np.arctan2`, faster for small angles."""
    return _fall_back(_odd_series(_ARCTAN, y / x), np.abs(y) < _ARCTAN_LIMIT * x, np.arctan2, y, x)


class Interpolant:
    """A fast copy of a `function`: its Chebyshev interpolant, within `half_width` of `centre`.

    It is exact to rounding if the function's nearest singularity is six times as far from the centre.
    """

    def __init__(self, function: Callable[[Array], Array], centre: float, half_width: float) -> None:
        self._function = function
        self._centre = centre
        self._half_width = half_width
        # Fitting the slopes from the centre keeps the value there exact.
        at_centre = function(np.array([centre]))
        slopes = (function(centre + half_width * _NODES) - at_centre) / _NODES
        powers = chebyshev.cheb2poly(chebyshev.chebfit(_NODES, slopes, len(_NODES) - 1))
        self._coefficients = np.concatenate([at_centre, powers])

    def __call__(self, x: Array) -> Array:
        t = (x - self._centre) / self._half_width
        return _fall_back(horner(self._coefficients, t), np.abs(t) < 1, self._function, x)


def _odd_series(coefficients: Array, x: Array) -> Array:
    values = horner(coefficients, x * x)
    values *= x
    return values


def _fall_back(values: Array, in_range: Array, function: Callable[..., Array], *arguments: Array) -> Array:
    """Replace the `values` that are not `in_range` by the `function` of the `arguments`."""
    if not in_range.all():
        outside = np.flatnonzero(~in_range)
        values[outside] = function(*(argument[outside] for argument in arguments))
    return values
