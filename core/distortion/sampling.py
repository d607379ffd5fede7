"""Distortion at every pixel of a block: interpolated where that is proven exact, computed elsewhere."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..frames import ProjectedFrame
from ..projections.factors import Factors, Jacobian

_NODES = np.cos(np.arange(6, -1, -1) * np.pi / 6)  # Chebyshev's, for degree 6
_PROBES = np.linspace(-1, 1, 12)
_PLACES = np.concatenate([_NODES, _PROBES])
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
    """The Jacobian's four terms and the relative radius, shaped (5, y, x). A rough block is quartered."""
    if x.size * y.size <= _SMALLEST_BLOCK:
        return _exact(frame, *np.meshgrid(x, y))
    # A map's edge or interruption cannot enter a block without crossing its rim.
    rim_longitude, _ = frame.projection.inverse(*frame.axes.to_plane(*_rim(x, y)))
    on_map = np.isfinite(rim_longitude)
    if on_map.all():
        samples = _samples(frame, x, y)
        nodes = samples[:, : _NODES.size, : _NODES.size]
        if _interpolates(nodes, samples):
            return _even_basis(y.size) @ nodes @ _even_basis(x.size).T
    elif not on_map.any() and np.isnan(_samples(frame, x, y)).all():
        return np.full((5, y.size, x.size), np.nan)
    return np.block([[_terms(frame, columns, rows) for columns in _halves(x)] for rows in _halves(y)])


def _samples(frame: ProjectedFrame, x: Array, y: Array) -> Array:
    return _exact(frame, *np.meshgrid(_spread(_PLACES, x), _spread(_PLACES, y)))


def _interpolates(nodes: Array, samples: Array) -> bool:
    """Whether the polynomial through the `nodes` gives all the `samples`."""
    basis = _basis(_PLACES)
    error = np.abs(basis @ nodes @ basis.T - samples).max()
    least_scale = np.abs(nodes[:4]).max(axis=0).min()
    return bool(error < _TOLERANCE * max(1, least_scale))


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
