"""The direct and inverse geodesic problems, solved on Bessel's auxiliary sphere.

The symbols are those of Karney (2013), "Algorithms for geodesics", Journal of Geodesy 87, 43-55. β is the
reduced latitude, α the azimuth and α0 the azimuth at the equator. σ and ω are the arc length and the
longitude on the sphere. With k = e′·cos α0, his equations 7 and 8 give the distance and the longitude on the
ellipsoid:

    s = b·∫ √(1 + k²·sin² σ) dσ
    λ = ω − f·sin α0·∫ (2 − f) / (1 + (1 − f)·√(1 + k²·sin² σ)) dσ

Both integrals are evaluated by quadrature, in place of his series.
"""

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
    """The longitude, latitude and forward azimuth at the end of a geodesic. Degrees and metres."""
    return in_blocks(partial(_direct, ellipsoid), longitude, latitude, azimuth, distance)


def inverse(
    ellipsoid: Ellipsoid, lon1: ArrayLike, lat1: ArrayLike, lon2: ArrayLike, lat2: ArrayLike
) -> Arrays:
    """The length of the geodesic between two points, and its forward azimuth at each. Degrees and metres.

    The results are NaN for points that are nearly antipodal, where the iteration does not converge.
    """
    return in_blocks(partial(_inverse, ellipsoid), lon1, lat1, lon2, lat2)


class _GreatCircle:
    """The great circle that leaves the reduced latitude β at the azimuth α, in radians.

    σ is counted from the equator. σ1 is the start, and σ12 the arc from there to the end.
    """

    def __init__(self, ellipsoid: Ellipsoid, beta: Array, alpha: Array) -> None:
        self.f = ellipsoid.flattening
        self.b = ellipsoid.semi_minor_axis
        self.sin_alpha0 = np.sin(alpha) * np.cos(beta)
        self.sigma1 = np.arctan2(np.sin(beta), np.cos(alpha) * np.cos(beta))
        self.k2 = ellipsoid.eccentricity_squared / (1 - self.f) ** 2 * (1 - self.sin_alpha0**2)

    def distance_integrand(self, sigma: Array) -> Array:
        """√(1 + k²·sin² σ), which is ds / (b·dσ)."""
        return np.sqrt(1 + self.k2 * np.sin(sigma) ** 2)

    def length(self, sigma12: Array) -> Array:
        """The distance s on the ellipsoid, in metres: equation 7."""
        return self.b * integrate(self.distance_integrand, self.sigma1, sigma12)

    def longitude_excess(self, sigma12: Array) -> Array:
        """ω − λ, the longitude on the sphere less that on the ellipsoid, in radians: equation 8."""
        f, root = self.f, self.distance_integrand
        integral = integrate(lambda sigma: (2 - f) / (1 + (1 - f) * root(sigma)), self.sigma1, sigma12)
        return f * self.sin_alpha0 * integral


def _reduced_latitude(ellipsoid: Ellipsoid, latitude: Array) -> Array:
    """β in radians, from tan β = (1 − f)·tan φ."""
    return np.arctan((1 - ellipsoid.flattening) * np.tan(latitude * DEGREE))


def _direct(ellipsoid: Ellipsoid, lon1: Array, lat1: Array, azimuth: Array, distance: Array) -> Arrays:
    beta, alpha = _reduced_latitude(ellipsoid, lat1), azimuth * DEGREE
    arc = _GreatCircle(ellipsoid, beta, alpha)
    sigma = distance / arc.b
    for _ in range(4):  # Newton's method on s(σ) = distance
        sigma = sigma - (arc.length(sigma) - distance) / (arc.b * arc.distance_integrand(arc.sigma1 + sigma))
    # The end point on the unit sphere, with x in the meridian plane of the start.
    northward = np.sin(sigma) * np.cos(alpha)
    x = np.cos(beta) * np.cos(sigma) - np.sin(beta) * northward
    y = np.sin(sigma) * np.sin(alpha)
    z = np.sin(beta) * np.cos(sigma) + np.cos(beta) * northward
    lon2 = wrap_longitude(lon1 + (np.arctan2(y, x) - arc.longitude_excess(sigma)) / DEGREE)
    lat2 = np.arctan2(z, (1 - arc.f) * np.hypot(x, y)) / DEGREE
    north2 = np.cos(beta) * np.cos(sigma) * np.cos(alpha) - np.sin(beta) * np.sin(sigma)  # cos β2·cos α2
    return lon2, lat2, np.arctan2(arc.sin_alpha0, north2) / DEGREE % 360


def _inverse(ellipsoid: Ellipsoid, lon1: Array, lat1: Array, lon2: Array, lat2: Array) -> Arrays:
    beta1, beta2 = _reduced_latitude(ellipsoid, lat1), _reduced_latitude(ellipsoid, lat2)
    omega = lam = wrap_longitude(lon2 - lon1) * DEGREE
    for _ in range(40):  # solve the spherical triangle, correct ω, and repeat
        versine = 2 * np.sin(omega / 2) ** 2
        east = np.cos(beta2) * np.sin(omega)
        north = np.sin(beta2 - beta1) + np.sin(beta1) * np.cos(beta2) * versine
        alpha = np.arctan2(east, north)
        cos_sigma = np.cos(beta2 - beta1) - np.cos(beta1) * np.cos(beta2) * versine
        sigma = np.arctan2(np.hypot(east, north), cos_sigma)
        arc = _GreatCircle(ellipsoid, beta1, alpha)
        previous, omega = omega, lam + arc.longitude_excess(sigma)
        unconverged = np.abs(omega - previous) > 1e-14 * np.abs(omega)
        if not unconverged.any():
            break
    north2 = np.sin(beta2 - beta1) - np.cos(beta1) * np.sin(beta2) * versine
    alpha2 = np.arctan2(np.cos(beta1) * np.sin(omega), north2)
    return nan_unless(~unconverged, arc.length(sigma), alpha / DEGREE % 360, alpha2 / DEGREE % 360)
