"""Gauss-Legendre integration, exact to rounding for the smooth integrands of an ellipsoid."""

from __future__ import annotations

from functools import cache
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, Arrays


@cache
def _rule() -> Arrays:
    nodes, weights = np.polynomial.legendre.leggauss(16)
    return (nodes[:, None] + 1) / 2, weights / 2


def integrate(function: Callable[[Array], Array], start: ArrayLike, length: Array) -> Array:
    """The integrals of `function` from each `start` over each `length`."""
    nodes, weights = _rule()
    return length * (weights @ function(start + nodes * length))
