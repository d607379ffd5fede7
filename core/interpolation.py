"""Piecewise Chebyshev interpolation of a function on arrays, for callers that have one point at a time.

numpy takes about as long over one point as over a hundred. So the function is evaluated once at the nodes of
a cell, and each point of that cell then costs a few small products of matrices.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Callable, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from .arrays import Array, Arrays

_REDUCTIONS = (1, 4, 16, 64)  # the largest cell's size over that of each cell that is tried in turn
_MOST_CELLS = 10_000  # beyond it they are forgotten, which bounds the memory


class Axis(NamedTuple):
    """One argument of a function: the size of its largest cells, in its own unit, and their node count."""

    size: float
    nodes: int = 10


class _Cell(NamedTuple):
    offsets: Array  # one value of each result, kept apart so that the coefficients stay small
    coefficients: Array  # of the powers of the arguments, shaped (results, *nodes of each axis)


class PiecewiseInterpolant:
    """A fast copy of a smooth `function`, which takes an array for each of `axes` and returns several.

    A cell is used only if it agrees with the function between all its nodes, within the `tolerances` of the
    results. Where no cell does, as at a jump or at the edge of the domain, the function itself is called.
    The value at a point does not depend on which points came before.

    The check cannot see a feature that is narrower than the spacing of the nodes, such as a small grid or a
    collocation surface. Do not give it a function that may have one.
    """

    def __init__(
        self, function: Callable[..., Sequence[Array]], axes: Sequence[Axis], tolerances: Sequence[float]
    ) -> None:
        self._function = function
        self._counts = tuple(axis.nodes for axis in axes)
        self._levels = [[axis.size / reduction for axis in axes] for reduction in _REDUCTIONS]
        self._tolerances = np.array(tolerances)
        self._cells: dict[tuple[int, ...], _Cell | None] = {}

    def __call__(self, *point: float) -> list[float]:
        """The results at a point whose coordinates are finite."""
        for level, sizes in enumerate(self._levels):
            scaled = [value / size for value, size in zip(point, sizes)]
            key = (*map(round, scaled), level)
            try:
                cell = self._cells[key]
            except KeyError:
                if len(self._cells) >= _MOST_CELLS:
                    self._cells.clear()
                cell = self._cells[key] = self._fit(key[:-1], sizes)
            if cell is not None:
                values = cell.coefficients
                for axis in range(len(sizes) - 1, -1, -1):
                    values = values @ _powers(2 * (scaled[axis] - key[axis]), self._counts[axis])
                return (values + cell.offsets).tolist()  # type: ignore[no-any-return]
        return [float(result[0]) for result in self._function(*np.array(point)[:, None])]

    def _fit(self, index: Sequence[int], sizes: Sequence[float]) -> _Cell | None:
        """The polynomials of the cell that is centred on `index` times `sizes`. None if they are inexact."""
        nodes, checks, to_powers, at_checks = zip(*map(_rule, self._counts))

        def sample(abscissas: Sequence[Array]) -> Array:
            lines = [(float(centre) + t / 2) * size for centre, size, t in zip(index, sizes, abscissas)]
            mesh = np.meshgrid(*lines, indexing="ij")
            return np.array(self._function(*(axis.ravel() for axis in mesh))).reshape(-1, *mesh[0].shape)

        with np.errstate(all="ignore"):
            values = sample(nodes)
            if not np.isfinite(values).all():
                return None
            offsets = values.reshape(len(values), -1)[:, 0]
            coefficients = _along_axes(to_powers, (values.T - offsets).T)
            errors = (sample(checks) - _along_axes(at_checks, coefficients)).T - offsets
            is_exact = (np.abs(errors) <= self._tolerances).all()
        return _Cell(offsets.copy(), np.ascontiguousarray(coefficients)) if is_exact else None


@cache
def _rule(count: int) -> Arrays:
    """The nodes on [−1, 1], the points of the check, and the matrices values → coefficients → checks.

    The nodes are the zeros of Chebyshev's polynomial. The error of the interpolant is greatest at its
    extrema, which include both ends, so the check is made there.
    """
    nodes, checks = chebyshev.chebpts1(count), chebyshev.chebpts2(count + 1)
    to_powers = np.linalg.inv(np.vander(nodes, increasing=True))
    return nodes, checks, to_powers, np.vander(checks, count, increasing=True)


def _along_axes(matrices: Sequence[Array], values: Array) -> Array:
    """`values` with each matrix applied along one of its axes, from the second on."""
    for matrix in matrices:
        values = np.tensordot(values, matrix, (1, 1))  # the axis goes last, so the next one comes second
    return values


def _powers(t: float, count: int) -> list[float]:
    power = 1.0
    return [power] + [power := power * t for _ in range(count - 1)]
