"""The numerical inverse of a map that may have cuts, and may cover parts of the plane more than once.

The bounds are divided into cells, and the image of each cell gets a bounding box. Newton's method starts from
every cell whose box contains the point, so that a second preimage is found too. A quadtree finds those cells.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..bounds import GeographicBounds
from .dual import Dual

_LEVELS = 6  # of the quadtree
_CELLS = 2**_LEVELS  # along each side of the bounds
_MARGIN = 0.15  # added to each side of a box, as a share of its size, since the edges of a cell are curved
_POINTS = 500  # solved together. Where a map overlaps itself, each may start from thousands of cells.
_ITERATIONS = 30
_CONVERGED = 1e-10  # radians of arc: Newton's last step, after which the error is about its square
_SAME_POINT = 1e-7  # radians of arc


class NumericalInverse:
    """The inverse, within `bounds`, of `evaluate`, which gives Z and its gradient from λ and φ in radians."""

    def __init__(self, evaluate: Callable[[Array, Array], Dual], bounds: GeographicBounds) -> None:
        self._evaluate = evaluate
        self._low = np.array([[bounds.west], [bounds.south]]) * DEGREE
        self._cell = np.array([[bounds.width], [bounds.height]]) * DEGREE / _CELLS
        # Each cell is sampled at 3 × 3 points. They stay just inside it, because a cut may follow its edge.
        offsets = np.linspace(1e-6, 1 - 1e-6, 3)
        row, column, up, right = np.meshgrid(*[np.arange(_CELLS)] * 2, offsets, offsets, indexing="ij")
        samples = self._low + self._cell * np.stack([(column + right).ravel(), (row + up).ravel()])
        values, gradient = evaluate(*samples)
        z = values.reshape(_CELLS, _CELLS, 9)
        defined = np.isfinite(z)
        self._size = float(np.median(np.abs(z[defined]))) if defined.any() else 0.0
        # Newton's method starts at a cell's centre. Where the derivatives vary too much for that to find
        # every root, as around a singular point, it also starts at the corners.
        slopes = np.reshape(np.asarray(gradient), (2, *z.shape))
        central = slopes[..., 4:5]
        is_smooth = np.all(np.abs(slopes - central) < 0.7 * np.abs(central), axis=(0, 3))
        self._starts = samples.reshape(slopes.shape)[..., ::2]
        self._is_start = defined[..., ::2] & (~is_smooth[..., None] | (np.arange(5) == 2))
        plane = np.stack([z.real, z.imag])
        low, high = np.fmin.reduce(plane, axis=-1), np.fmax.reduce(plane, axis=-1)
        margin = (high - low) * np.where(defined.all(axis=-1), _MARGIN, 2)
        self._boxes = [(low - margin, high + margin)]
        for level in reversed(range(1, _LEVELS)):
            low, high = (corner.reshape(2, 2**level, 2, 2**level, 2) for corner in self._boxes[0])
            self._boxes.insert(0, (np.fmin.reduce(low, axis=(2, 4)), np.fmax.reduce(high, axis=(2, 4))))

    def solve(self, x: Array, y: Array) -> Arrays:
        """The longitude and latitude of a preimage of each point, in degrees, and the number of preimages.

        That number is 0, 1, or 2 for two or more.
        """
        solution, count = np.full((2, len(x)), np.nan), np.zeros(len(x))
        for first in range(0, len(x), _POINTS):
            block = np.arange(first, min(first + _POINTS, len(x)))
            point, starts = self._starting_points(np.stack([x[block], y[block]]))
            roots = self._newton(starts, (x[block] + 1j * y[block])[point])
            cells = (roots - self._low) / self._cell
            inside = np.all(np.abs(cells - _CELLS / 2) <= _CELLS / 2 + _CONVERGED / self._cell, axis=0)
            point, roots = block[point[inside]], roots[:, inside]
            solution[:, point], count[point] = roots, 1
            chord = np.linalg.norm(_unit_vectors(*roots) - _unit_vectors(*solution[:, point]), axis=0)
            count[point[chord > _SAME_POINT]] = 2
        return solution[0] / DEGREE, solution[1] / DEGREE, count

    def _starting_points(self, plane: Array) -> Arrays:
        """For each box that contains a point: the index of the point, and the λ and φ from which to start."""
        point = np.arange(plane.shape[1])
        row = column = np.zeros_like(point)
        for low, high in self._boxes:
            point = np.repeat(point, 4)
            row, column = (
                (2 * row[:, None] + [0, 0, 1, 1]).ravel(),
                (2 * column[:, None] + [0, 1, 0, 1]).ravel(),
            )
            at = plane[:, point]
            inside = np.all((low[:, row, column] <= at) & (at <= high[:, row, column]), axis=0)
            point, row, column = point[inside], row[inside], column[inside]
        box, start = np.nonzero(self._is_start[row, column])
        return point[box], self._starts[:, row[box], column[box], start]

    def _newton(self, starts: Array, target: Array) -> Array:
        """The λ and φ that map to each complex `target`, or NaN if there is none near its start."""
        roots = np.full(starts.shape, np.nan)
        active, current, previous = np.arange(len(target)), starts, starts
        for _ in range(_ITERATIONS):
            if not active.size:
                break
            z, gradient = self._evaluate(*current)
            z_lam, z_phi = np.asarray(gradient)
            residual = target[active] - z
            # Cramer's rule for z_lam·dλ + z_phi·dφ = residual.
            step = np.stack([_cross(residual, z_phi), _cross(z_lam, residual)]) / _cross(z_lam, z_phi)
            done = np.hypot(step[0] * np.cos(current[1]), step[1]) < _CONVERGED
            done &= np.abs(residual) <= 1e-8 * (self._size + np.abs(z))
            # A step covers at most one cell, and nine tenths of the way to a pole.
            following = current + step / np.maximum(np.abs(step / self._cell).max(axis=0), 1)
            south, north = (0.1 * current[1] + 0.9 * pole for pole in (-np.pi / 2, np.pi / 2))
            following[1] = np.clip(following[1], south, north)
            roots[:, active[done]] = following[:, done]
            # A step that left the map's domain is halved.
            defined = np.isfinite(z)
            following = np.where(defined, following, (previous + current) / 2)
            previous = np.where(defined, current, previous)
            going = ~done & np.all(np.abs(following - starts[:, active]) < 2 * self._cell, axis=0)
            active, current, previous = active[going], following[:, going], previous[:, going]
        return roots


def _cross(u: Array, v: Array) -> Array:
    """The cross product of plane vectors that are given as complex numbers."""
    return u.real * v.imag - u.imag * v.real


def _unit_vectors(lam: Array, phi: Array) -> Array:
    """Points on the unit sphere, where 180° east is 180° west and a pole has no longitude."""
    return np.stack([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])
