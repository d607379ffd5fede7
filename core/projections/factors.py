"""The distortion of a projection at a point, from its Jacobian (course, sections 1.6, 1.7 and 4.1)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..angles import DEGREE
from ..arrays import Array


class Jacobian(NamedTuple):
    """The partial derivatives of easting (x) and northing (y), per metre east and north on the ellipsoid."""

    x_east: Array
    x_north: Array
    y_east: Array
    y_north: Array


@dataclass(frozen=True, eq=False)
class Factors:
    """The distortion at each point, in the symbols of Snyder (1987). Scales are ratios, and angles degrees.

    A scale is a small length on the map over the same length on the ellipsoid: course (1.9).
    """

    meridian_scale: Array  # h
    parallel_scale: Array  # k
    largest_scale: Array  # a, the semi-major axis of Tissot's indicatrix
    smallest_scale: Array  # b, its semi-minor axis
    angular_distortion: Array  # ω, the largest change of any angle
    convergence: Array  # γ, such that grid bearing = azimuth − γ along the meridian
    orientation: Array  # the grid bearing of the major axis, in [0, 180); 0 for a circle

    @classmethod
    def from_jacobian(cls, jacobian: Jacobian) -> Factors:
        """The factors of any projection, from its Jacobian [[p, q], [r, s]].

        With z = east + i·north, the map is locally Z = β·z + γ·z̄: course (4.9), with the β and γ of (4.27)
        and (4.28). This γ is not the convergence. The axes of the indicatrix follow from (4.16):

            a = |β| + |γ|        b = ||β| − |γ||        sin(ω/2) = (a − b) / (a + b)
            h = √(q² + s²)       k = √(p² + r²)         tan(convergence) = −q / s

        The usual a − b = √(h² + k² − 2·a·b) is avoided, because it loses its digits on a conformal map.
        """
        p, q, r, s = jacobian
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
        """The factors of a conformal projection, on which h = k = a = b and ω = 0: course (1.17), (1.18)."""
        zero = scale * 0  # NaN off the map, like the others
        return cls(scale, scale, scale, scale, zero, convergence, orientation=zero)

    @property
    def areal_scale(self) -> Array:
        """An area on the map over the same area on the ellipsoid, a·b: course (1.12)."""
        return self.largest_scale * self.smallest_scale

    @property
    def beltrami(self) -> Array:
        """The modulus of the Beltrami coefficient, |μ| = (a − b) / (a + b): course (4.7), (4.16).

        It is 0 where the map is conformal.
        """
        return (self.largest_scale - self.smallest_scale) / (self.largest_scale + self.smallest_scale)

    @property
    def dilatation(self) -> Array:
        """The dilatation K = (1 + |μ|) / (1 − |μ|) = a / b: course (4.17)."""
        return self.largest_scale / self.smallest_scale

    def alteration(self, height_factor: Array | float = 1.0) -> Array:
        """The linear alteration ε = m − 1, course (1.11), as a ratio. Multiply it by 1e6 for ppm.

        m is whichever of a and b is farther from 1. With a `height_factor` R / (R + h), the result is the
        alteration from the ground to the grid.
        """
        high = self.largest_scale * height_factor - 1
        low = self.smallest_scale * height_factor - 1
        return np.where(high + low >= 0, high, low)[()]
