"""The numerical inverse of a map that may have cuts, and may cover parts of the plane more than once.

The bounds are divided into cells, and the image of each cell gets a bounding box. Newton's method starts from
every cell whose box contains the point, so that a second preimage is found too. A quadtree finds those cells.
Where the map is nearly linear within a cell, that approximation either rules the cell out or gives the start.

Every result is checked against the formulas. A second preimage can be missed where the map varies much within
one cell, as it does next to a point where the scale is infinite. A point exactly on a cut may get none.
"""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..bounds import GeographicBounds
from .dual import Dual

_LEVELS = 6  # of the quadtree
_CELLS = 2**_LEVELS  # along each side of the bounds
_MARGIN = 0.15  # added to each side of a box, as a share of its size, since the edges of a cell are curved
_NEARLY_LINEAR = 0.2  # the largest error of a cell's linear approximation, as a share of the cell's side
_POINTS = 500  # solved together. Where a map overlaps itself, each may start from thousands of cells.
_STARTS = 10_000  # iterated together, which bounds the memory and the time between checks for cancellation
_ITERATIONS = 30
_CONVERGED = 1e-10  # radians of arc: Newton's last step, after which the error is about its square
_SAME_POINT = 1e-7  # radians of arc


class NumericalInverse:
    """The inverse, within `bounds`, of `evaluate`, which gives Z and its gradient from λ and φ in radians."""

    def __init__(self, evaluate: Callable[[Array, Array], Dual], bounds: GeographicBounds) -> None:
        self._evaluate = evaluate
        self._meridians = np.linspace(bounds.west, bounds.east, _CELLS + 1) * DEGREE
        self._parallels = _parallels(bounds.south * DEGREE, bounds.north * DEGREE)
        # Each cell is sampled at 3 × 3 points. They stay just inside it, because a cut may follow its edge.
        offsets = np.linspace(1e-6, 1 - 1e-6, 3)
        row, column, up, right = np.meshgrid(*[np.arange(_CELLS)] * 2, offsets, offsets, indexing="ij")
        edges = np.arange(_CELLS + 1)
        lam, phi = (
            np.interp(column + right, edges, self._meridians),
            np.interp(row + up, edges, self._parallels),
        )
        samples = np.stack([lam.ravel(), phi.ravel()])
        values, gradient = evaluate(*samples)
        z = values.reshape(_CELLS, _CELLS, 9)
        defined = np.isfinite(z)
        self._size = float(np.median(np.abs(z[defined]))) if defined.any() else 0.0
        # Newton's method starts at a cell's centre. Where the derivatives vary too much for that to find
        # every root, as around a singular point, it also starts at the corners.
        slopes = np.reshape(np.asarray(gradient), (2, *z.shape))
        central = slopes[..., 4:5]
        is_smooth = np.all(np.abs(slopes - central) < 0.7 * np.abs(central), axis=(0, 3))
        positions = samples.reshape(slopes.shape)
        is_start = defined[..., ::2] & (~is_smooth[..., None] | (np.arange(5) == 2))
        # From here on, the cells are numbered row by row.
        self._starts, self._is_start = positions[..., ::2].reshape(2, -1, 5), is_start.reshape(-1, 5)
        sides = np.array(np.meshgrid(np.diff(self._meridians), np.diff(self._parallels)))
        self._sides = sides.reshape(2, -1)
        self._central_z, self._central_slopes = z[..., 4].ravel(), central.reshape(2, -1)
        error = np.abs(positions[..., 4:5] + _linear_step(central, z - z[..., 4:5]) - positions).max(axis=-1)
        self._linear_error = np.where(is_smooth, error / sides, np.nan).max(axis=0).ravel()
        self._boxes = _quadtree(z)

    def solve(self, x: Array, y: Array) -> Arrays:
        """The longitude and latitude of a preimage of each point, in degrees, and the number of preimages.

        That number is 0, 1, or 2 for two or more.
        """
        solution, count = np.full((2, len(x)), np.nan), np.zeros(len(x))
        for first in range(0, len(x), _POINTS):
            block = np.arange(first, min(first + _POINTS, len(x)))
            point, starts, cell = self._starting_points(x[block], y[block])
            point = block[point]
            # The points take turns, and one that has two preimages needs no further start.
            waiting = np.argsort(np.arange(len(point)) - np.searchsorted(point, point), kind="stable")
            while waiting.size:
                batch, waiting = waiting[:_STARTS], waiting[_STARTS:]
                roots = self._newton(starts[:, batch], cell[:, batch], x[point[batch]] + 1j * y[point[batch]])
                inside = _between(roots[0], self._meridians) & _between(roots[1], self._parallels)
                solved, roots = point[batch[inside]], roots[:, inside]
                is_new = count[solved] == 0
                solution[:, solved[is_new]], count[solved] = roots[:, is_new], 1
                chord = np.linalg.norm(_unit_vectors(*roots) - _unit_vectors(*solution[:, solved]), axis=0)
                count[solved[chord > _SAME_POINT]] = 2
                waiting = waiting[count[point[waiting]] < 2]
        return solution[0] / DEGREE, solution[1] / DEGREE, count

    def _starting_points(self, x: Array, y: Array) -> Arrays:
        """For each start of Newton's method: the index of its point, its λ and φ, and its cell's size."""
        point, cell = self._cells_around(x, y)
        residual = (x + 1j * y)[point] - self._central_z[cell]
        step, sides = _linear_step(self._central_slopes[:, cell], residual), self._sides[:, cell]
        error = self._linear_error[cell]
        is_linear = error < _NEARLY_LINEAR
        # The error is known only at the samples, so it is doubled.
        is_outside = is_linear & (np.abs(step / sides).max(axis=0) > 0.51 + 2 * error)
        step = np.where(is_linear, np.clip(step, -0.499 * sides, 0.499 * sides), 0)
        kept, start = np.nonzero(self._is_start[cell] & ~is_outside[:, None])
        return point[kept], self._starts[:, cell[kept], start] + step[:, kept], sides[:, kept]

    def _cells_around(self, x: Array, y: Array) -> Arrays:
        """The indices of each point and each cell whose box contains it, in the order of the points."""
        position = np.stack([x, y, np.hypot(x, y)])
        point: Array = np.arange(len(x))
        row: Array = np.zeros_like(point)
        column: Array = np.zeros_like(point)
        for low, high in self._boxes:
            at, node = position.take(point, axis=1)[..., None], row * math.isqrt(low.shape[1]) + column
            inside = (low.take(node, axis=1) <= at) & (at <= high.take(node, axis=1))
            parent, child = np.nonzero(inside[0] & inside[1] & inside[2])
            point, row, column = point[parent], 2 * row[parent] + child // 2, 2 * column[parent] + child % 2
        return point, row * _CELLS + column

    def _newton(self, starts: Array, cell: Array, target: Array) -> Array:
        """The λ and φ that map to each complex `target`, or NaN if there is none near its start."""
        roots = np.full(starts.shape, np.nan)
        active, current, previous = np.arange(len(target)), starts, starts
        for _ in range(_ITERATIONS):
            if not active.size:
                break
            z, gradient = self._evaluate(*current)
            residual = target[active] - z
            step = _linear_step(np.asarray(gradient), residual)
            done = np.hypot(step[0] * np.cos(current[1]), step[1]) < _CONVERGED
            done &= np.abs(residual) <= 1e-8 * (self._size + np.abs(z))
            # A step covers at most one cell, and nine tenths of the way to a pole.
            following = current + step / np.maximum(np.abs(step / cell[:, active]).max(axis=0), 1)
            south, north = (0.1 * current[1] + 0.9 * pole for pole in (-np.pi / 2, np.pi / 2))
            following[1] = np.clip(following[1], south, north)
            roots[:, active[done]] = following[:, done]
            # A step that left the map's domain is halved.
            defined = np.isfinite(z)
            following = np.where(defined, following, (previous + current) / 2)
            previous = np.where(defined, current, previous)
            going = ~done & np.all(np.abs(following - starts[:, active]) < 2 * cell[:, active], axis=0)
            active, current, previous = active[going], following[:, going], previous[:, going]
        return roots


def _parallels(south: float, north: float) -> Array:
    """The latitudes that divide the cells, in radians. They are evenly spaced in φ + L / 10.

    They draw together towards a pole, near which a function of the isometric latitude L changes fast.
    """
    phi = np.union1d(np.linspace(south, north, 200), np.arctan(np.sinh(np.linspace(-12, 12, 200))))
    phi = phi[(south <= phi) & (phi <= north)]
    measure = phi + np.clip(np.arcsinh(np.tan(phi)), -12, 12) / 10
    return np.interp(np.linspace(measure[0], measure[-1], _CELLS + 1), measure, phi)


def _quadtree(z: Array) -> list[tuple[Array, Array]]:
    """The least and greatest X, Y and |Z| in each node, level by level, from each cell's samples of Z.

    Each array is shaped (3, parents, 4): the parents row by row, and then the four children of each.
    """
    position = np.stack([z.real, z.imag, np.abs(z)])
    low, high = np.fmin.reduce(position, axis=-1), np.fmax.reduce(position, axis=-1)
    margin = (high - low) * np.where(np.isfinite(z).all(axis=-1), _MARGIN, 2)
    # The box of a cell that reaches towards infinity covers the whole map, so its least |Z| rules it out.
    is_in_a_sector = np.all(np.abs(np.angle(z / z[..., 4:5])) < 0.5, axis=-1)
    least_modulus = np.where(is_in_a_sector, low[2] / 2, 0)
    low, high = low - margin, high + margin
    low[2], high[2] = least_modulus, np.inf
    boxes: list[tuple[Array, Array]] = []
    for side in 2 ** np.arange(_LEVELS)[::-1]:
        low, high = (
            corner.reshape(3, side, 2, side, 2).swapaxes(2, 3).reshape(3, -1, 4) for corner in (low, high)
        )
        boxes.insert(0, (low, high))
        low, high = np.fmin.reduce(low, axis=-1), np.fmax.reduce(high, axis=-1)
    return boxes


def _between(angle: Array, edges: Array) -> Array:
    """Whether each angle lies between the first edge and the last, to within rounding."""
    return (edges[0] - _CONVERGED <= angle) & (angle <= edges[-1] + _CONVERGED)


def _linear_step(gradient: Array, change: Array) -> Array:
    """The dλ and dφ that solve ∂Z/∂λ·dλ + ∂Z/∂φ·dφ = `change`, by Cramer's rule."""
    z_lam, z_phi = gradient
    return np.stack([_cross(change, z_phi), _cross(z_lam, change)]) / _cross(z_lam, z_phi)


def _cross(u: Array, v: Array) -> Array:
    """The cross product of plane vectors that are given as complex numbers."""
    return u.real * v.imag - u.imag * v.real


def _unit_vectors(lam: Array, phi: Array) -> Array:
    """Points on the unit sphere, where 180° east is 180° west and a pole has no longitude."""
    return np.stack([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])
