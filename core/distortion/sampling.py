"""The distortion at every pixel of a block, interpolated for speed where the map is smooth.

The Jacobian is computed at 7 × 7 Chebyshev nodes, and its interpolating polynomial is checked at 12 × 12
other points. A block that fails the check is split in four. Small blocks are computed pixel by pixel.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..frames import ProjectedFrame
from ..projections.factors import Factors, Jacobian

_NODES = np.cos(np.arange(6, -1, -1) * np.pi / 6)  # Chebyshev's, on [−1, 1], for degree 6
_CHECK_POINTS = np.linspace(-1, 1, 12)
_POSITIONS = np.concatenate([_NODES, _CHECK_POINTS])
_SMALLEST_BLOCK = 20 * 20  # pixels; about as many as the points that the check would compute
_TOLERANCE = 1e-8  # on each term of the Jacobian; relative where the scale exceeds 1, as Float32 is
_CONFORMAL = 5e-9  # the Cauchy conditions hold to this, which is the noise of a numerical Jacobian


def sample_block(frame: ProjectedFrame, x: Array, y: Array) -> tuple[Factors, Array]:
    """The factors, and the mean radius of curvature in metres, on a block of pixels.

    `x` and `y` are evenly spaced, in the unit of the frame. The results are shaped (y, x).
    """
    p, q, r, s, radius = _terms(frame, x, y)
    radius = radius * frame.ellipsoid.semi_major_axis
    if (np.abs(p - s) + np.abs(q + r) > _CONFORMAL).any():
        return Factors.from_jacobian(Jacobian(p, q, r, s)), radius
    return Factors.conformal(np.sqrt(q * q + s * s), np.arctan2(-q, s) / DEGREE), radius


def _terms(frame: ProjectedFrame, x: Array, y: Array) -> Array:
    """The four terms of the Jacobian, and the mean radius over the semi-major axis, shaped (5, y, x)."""
    if x.size * y.size <= _SMALLEST_BLOCK:
        return _exact(frame, *np.meshgrid(x, y))
    # A map's edge or interruption cannot enter a block without crossing its border.
    border_longitude, _ = frame.projection.inverse(*frame.axes.to_plane(*_border(x, y)))
    on_map = np.isfinite(border_longitude)
    if on_map.all():
        samples = _samples(frame, x, y)
        nodes = samples[:, : _NODES.size, : _NODES.size]
        if _is_accurate(nodes, samples):
            return _even_basis(y.size) @ nodes @ _even_basis(x.size).T
    elif not on_map.any() and np.isnan(_samples(frame, x, y)).all():
        return np.full((5, y.size, x.size), np.nan)
    return np.block([[_terms(frame, columns, rows) for columns in _halves(x)] for rows in _halves(y)])


def _samples(frame: ProjectedFrame, x: Array, y: Array) -> Array:
    return _exact(frame, *np.meshgrid(_rescale(_POSITIONS, x), _rescale(_POSITIONS, y)))


def _is_accurate(nodes: Array, samples: Array) -> bool:
    """Whether the polynomial through the `nodes` reproduces all the `samples`."""
    basis = _basis(_POSITIONS)
    error = np.abs(basis @ nodes @ basis.T - samples).max()
    least_scale = np.abs(nodes[:4]).max(axis=0).min()
    return bool(error < _TOLERANCE * max(1, least_scale))


def _exact(frame: ProjectedFrame, x: Array, y: Array) -> Array:
    longitude, latitude, _ = frame.to_geodetic(x, y, np.zeros(1))
    radius = frame.ellipsoid.mean_radius(latitude) / frame.ellipsoid.semi_major_axis
    return np.array([*frame.projection.jacobian(longitude, latitude), radius])


def _border(x: Array, y: Array) -> Arrays:
    return (
        np.concatenate([x, x, np.repeat(x[[0, -1]], y.size)]),
        np.concatenate([np.repeat(y[[0, -1]], x.size), y, y]),
    )


def _rescale(positions: Array, axis: Array) -> Array:
    """Map `positions` in [−1, 1] onto the range of an `axis`."""
    return axis[0] + (positions + 1) / 2 * (axis[-1] - axis[0])


def _halves(axis: Array) -> list[Array]:
    return np.array_split(axis, 2 if axis.size > 16 else 1)


def _basis(positions: Array) -> Array:
    """The interpolation matrix, from the values at the nodes to those at `positions` in [−1, 1]."""
    degree = _NODES.size - 1
    return chebvander(positions, degree) @ np.linalg.inv(chebvander(_NODES, degree))


@cache
def _even_basis(count: int) -> Array:
    return _basis(np.linspace(-1, 1, count))
