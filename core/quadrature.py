"""Gauss-Legendre integration, exact to rounding for the smooth integrands of an ellipsoid."""

from __future__ import annotations

from functools import cache
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, Arrays


@cache
def _rule() -> Arrays:
    """The nodes and weights of the 16-point rule on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(16)
    return (nodes[:, None] + 1) / 2, weights / 2


def integrate(function: Callable[[Array], Array], start: ArrayLike, length: Array) -> Array:
    """The integral of `function` from each `start` to `start` + `length`, for a flat array of lengths."""
    nodes, weights = _rule()
    return length * (weights @ function(start + nodes * length))
