"""Geodesics on Bessel's auxiliary sphere (Karney 2013, equations 7 and 8), integrated by quadrature."""

from __future__ import annotations

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..angles import DEGREE, wrap_longitude
from ..arrays import Array, Arrays, in_blocks, nan_unless
from ..ellipsoid import Ellipsoid
from ..quadrature import integrate


def direct(
    ellipsoid: Ellipsoid, longitude: ArrayLike, latitude: ArrayLike, azimuth: ArrayLike, distance: ArrayLike
) -> Arrays:
    """The longitude, latitude and onward azimuth at the end of a geodesic. Degrees and metres."""
    return in_blocks(partial(_direct, ellipsoid), longitude, latitude, azimuth, distance)


def inverse(
    ellipsoid: Ellipsoid, lon1: ArrayLike, lat1: ArrayLike, lon2: ArrayLike, lat2: ArrayLike
) -> Arrays:
    """The distance, and the onward azimuth at each end. NaN for points that are nearly antipodal."""
    return in_blocks(partial(_inverse, ellipsoid), lon1, lat1, lon2, lat2)


class _Arc:
    """The great circle that leaves reduced latitude β at azimuth α. σ is counted from the equator."""

    def __init__(self, ellipsoid: Ellipsoid, beta: Array, alpha: Array) -> None:
        self.f = ellipsoid.flattening
        self.b = ellipsoid.semi_minor_axis
        self.sin_alpha0 = np.sin(alpha) * np.cos(beta)
        self.sigma1 = np.arctan2(np.sin(beta), np.cos(alpha) * np.cos(beta))
        self.k2 = ellipsoid.eccentricity_squared / (1 - self.f) ** 2 * (1 - self.sin_alpha0**2)

    def stretch(self, sigma: Array) -> Array:
        return np.sqrt(1 + self.k2 * np.sin(sigma) ** 2)

    def length(self, sigma12: Array) -> Array:
        return self.b * integrate(self.stretch, self.sigma1, sigma12)

    def lag(self, sigma12: Array) -> Array:
        """The longitude on the sphere less that on the ellipsoid."""
        f = self.f
        integral = integrate(lambda s: (2 - f) / (1 + (1 - f) * self.stretch(s)), self.sigma1, sigma12)
        return f * self.sin_alpha0 * integral


def _reduced(ellipsoid: Ellipsoid, latitude: Array) -> Array:
    return np.arctan((1 - ellipsoid.flattening) * np.tan(latitude * DEGREE))


def _direct(
    ellipsoid: Ellipsoid, longitude: Array, latitude: Array, azimuth: Array, distance: Array
) -> Arrays:
    beta = _reduced(ellipsoid, latitude)
    alpha = azimuth * DEGREE
    arc = _Arc(ellipsoid, beta, alpha)
    sigma = distance / arc.b
    for _ in range(4):
        sigma = sigma - (arc.length(sigma) - distance) / (arc.b * arc.stretch(arc.sigma1 + sigma))
    northward = np.sin(sigma) * np.cos(alpha)
    x = np.cos(beta) * np.cos(sigma) - np.sin(beta) * northward
    y = np.sin(sigma) * np.sin(alpha)
    z = np.sin(beta) * np.cos(sigma) + np.cos(beta) * northward
    onward = np.arctan2(
        arc.sin_alpha0, np.cos(beta) * np.cos(sigma) * np.cos(alpha) - np.sin(beta) * np.sin(sigma)
    )
    return (
        wrap_longitude(longitude + (np.arctan2(y, x) - arc.lag(sigma)) / DEGREE),
        np.arctan2(z, (1 - arc.f) * np.hypot(x, y)) / DEGREE,
        onward / DEGREE % 360,
    )


def _inverse(ellipsoid: Ellipsoid, lon1: Array, lat1: Array, lon2: Array, lat2: Array) -> Arrays:
    beta1, beta2 = _reduced(ellipsoid, lat1), _reduced(ellipsoid, lat2)
    omega = lam = wrap_longitude(lon2 - lon1) * DEGREE
    for _ in range(40):
        versine = 2 * np.sin(omega / 2) ** 2
        east = np.cos(beta2) * np.sin(omega)
        north = np.sin(beta2 - beta1) + np.sin(beta1) * np.cos(beta2) * versine
        alpha = np.arctan2(east, north)
        sigma = np.arctan2(
            np.hypot(east, north), np.cos(beta2 - beta1) - np.cos(beta1) * np.cos(beta2) * versine
        )
        arc = _Arc(ellipsoid, beta1, alpha)
        previous, omega = omega, lam + arc.lag(sigma)
        unsettled = np.abs(omega - previous) > 1e-14 * np.abs(omega)
        if not unsettled.any():
            break
    onward = np.arctan2(
        np.cos(beta1) * np.sin(omega), np.sin(beta2 - beta1) - np.cos(beta1) * np.sin(beta2) * versine
    )
    return nan_unless(~unsettled, arc.length(sigma), alpha / DEGREE % 360, onward / DEGREE % 360)
