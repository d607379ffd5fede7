"""Tissot's factors, as a pure function of a projection's Jacobian."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..angles import DEGREE
from ..arrays import Array


class Jacobian(NamedTuple):
    """Metres of easting (x) and northing (y) per metre east and north on the ellipsoid."""

    x_east: Array
    x_north: Array
    y_east: Array
    y_north: Array


@dataclass(frozen=True, eq=False)
class Factors:
    """Distortion at each point. Scales are pure numbers and angles are degrees."""

    meridian_scale: Array  # h
    parallel_scale: Array  # k
    largest_scale: Array  # a
    smallest_scale: Array  # b
    angular_distortion: Array  # ω, the most that any angle changes
    convergence: Array  # γ, so that bearing = azimuth − γ along the meridian
    orientation: Array  # grid bearing of the major axis, in [0, 180); 0 on a circle

    @classmethod
    def from_jacobian(cls, jacobian: Jacobian) -> Factors:
        p, q, r, s = jacobian
        # With z = east + i north the map is βz + γz̄, and its singular values are |β| ± |γ|.
        # Unlike √(h² + k² − 2s), |γ| does not cancel on a conformal map.
        beta = np.sqrt((p + s) ** 2 + (r - q) ** 2) / 2
        gamma = np.sqrt((p - s) ** 2 + (r + q) ** 2) / 2
        larger, smaller = np.maximum(beta, gamma), np.minimum(beta, gamma)
        bearing = np.arctan2(2 * (p * r + q * s), r * r + s * s - p * p - q * q) / (2 * DEGREE)
        bearing = np.where(bearing < -1e-6, bearing + 180, bearing)
        is_circle = smaller <= 1e-8 * larger
        with np.errstate(all="ignore"):
            return cls(
                meridian_scale=np.sqrt(q * q + s * s),
                parallel_scale=np.sqrt(p * p + r * r),
                largest_scale=larger + smaller,
                smallest_scale=larger - smaller,
                angular_distortion=np.arcsin(smaller / larger) * (2 / DEGREE),
                convergence=np.arctan2(-q, s) / DEGREE,
                orientation=np.where(is_circle, 0.0, bearing)[()],
            )

    @classmethod
    def conformal(cls, scale: Array, convergence: Array) -> Factors:
        """The same result for a Jacobian that is known to be a scaled rotation."""
        zero = scale * 0  # NaN off the map, like the others
        return cls(
            meridian_scale=scale,
            parallel_scale=scale,
            largest_scale=scale,
            smallest_scale=scale,
            angular_distortion=zero,
            convergence=convergence,
            orientation=zero,
        )

    @property
    def areal_scale(self) -> Array:
        return self.largest_scale * self.smallest_scale

    @property
    def beltrami(self) -> Array:
        """|μ| = (a − b) / (a + b): 0 where the map is conformal."""
        return (self.largest_scale - self.smallest_scale) / (self.largest_scale + self.smallest_scale)

    @property
    def dilatation(self) -> Array:
        """K = a / b."""
        return self.largest_scale / self.smallest_scale

    def alteration(self, height_factor: Array | float = 1.0) -> Array:
        """Of the two principal scales, the one farther from 1, less 1. Times 1e6 it is in ppm.

        With the `height_factor` R / (R + h) it is the alteration from the ground to the grid.
        """
        high = self.largest_scale * height_factor - 1
        low = self.smallest_scale * height_factor - 1
        return np.where(high + low >= 0, high, low)[()]
