"""Distortion at every pixel of a block: interpolated where that is proven exact, computed elsewhere."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..frames import ProjectedFrame
from .factors import Factors, Jacobian

_NODES = np.cos(np.arange(6, -1, -1) * np.pi / 6)  # Chebyshev's, for degree 6
_PROBES = np.linspace(-1, 1, 12)
_SMALLEST_BLOCK = 20 * 20
_TOLERANCE = 1e-8  # on each term of the Jacobian; grows with a scale that Float32 no longer resolves
_CONFORMAL = 5e-9


def sample_block(frame: ProjectedFrame, x: Array, y: Array) -> tuple[Factors, Array]:
    """The factors and the mean radius of curvature on evenly spaced `x` and `y`, shaped (y, x)."""
    p, q, r, s, radius = _terms(frame, x, y)
    radius = radius * frame.ellipsoid.semi_major_axis
    if (np.abs(p - s) + np.abs(q + r) > _CONFORMAL).any():
        return Factors.from_jacobian(Jacobian(p, q, r, s)), radius
    return Factors.conformal(np.sqrt(q * q + s * s), np.arctan2(-q, s) / DEGREE), radius


def _terms(frame: ProjectedFrame, x: Array, y: Array) -> Array:
    if x.size * y.size <= _SMALLEST_BLOCK:
        return _exact(frame, *np.meshgrid(x, y))
    # A map's edge or interruption cannot enter a block without crossing its rim.
    on_rim = np.isfinite(frame.projection.inverse(*frame.axes.to_plane(*_rim(x, y)))[0])
    if on_rim.all() or not on_rim.any():
        places = np.concatenate([_NODES, _PROBES])
        samples = _exact(frame, *np.meshgrid(_spread(places, x), _spread(places, y)))
        if not on_rim.any() and np.isnan(samples).all():
            return np.full((5, y.size, x.size), np.nan)
        nodes, basis = samples[:, : _NODES.size, : _NODES.size], _basis(places)
        error = np.abs(basis @ nodes @ basis.T - samples).max()
        if on_rim.all() and error < _TOLERANCE * max(1, np.abs(nodes[:4]).max(axis=0).min()):
            return _even_basis(y.size) @ nodes @ _even_basis(x.size).T
    return np.block([[_terms(frame, part, row) for part in _halves(x)] for row in _halves(y)])


def _exact(frame: ProjectedFrame, x: Array, y: Array) -> Array:
    longitude, latitude, _ = frame.to_geodetic(x, y, np.zeros(1))
    radius = frame.ellipsoid.mean_radius(latitude) / frame.ellipsoid.semi_major_axis
    return np.array([*frame.projection.jacobian(longitude, latitude), radius])


def _rim(x: Array, y: Array) -> Arrays:
    return (
        np.concatenate([x, x, np.repeat(x[[0, -1]], y.size)]),
        np.concatenate([np.repeat(y[[0, -1]], x.size), y, y]),
    )


def _spread(places: Array, axis: Array) -> Array:
    return axis[0] + (places + 1) / 2 * (axis[-1] - axis[0])


def _halves(axis: Array) -> list[Array]:
    return np.array_split(axis, 2 if axis.size > 16 else 1)


def _basis(places: Array) -> Array:
    """The weights of the nodes at `places` in [-1, 1]."""
    degree = _NODES.size - 1
    return chebvander(places, degree) @ np.linalg.inv(chebvander(_NODES, degree))


@cache
def _even_basis(count: int) -> Array:
    return _basis(np.linspace(-1, 1, count))
