"""A conformal projection made of a transverse Mercator and a complex polynomial.

An analytic function of a conformal map is conformal too. New Zealand's map grid is built in the same way, on
Mercator's projection.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval

from ..angles import DEGREE
from ..arrays import Array, Arrays
from ..pipeline import Step, Steps, chain, step
from .projection import ConformalProjection
from .transverse_mercator import TransverseMercator

_INVERSE_TOLERANCE = 1e-5  # metres: the step at which the iteration of the inverse stops
_NEWTON_STEPS = 12


@dataclass(frozen=True)
class PolynomialProjection(ConformalProjection):
    """The projection `base`, followed by a complex polynomial P. Lengths are metres.

    With ζ = northing + i·easting on the base, whose scale is m₀ and whose convergence is γ₀:

        northing + i·easting = false origin + P(ζ)        P(ζ) = c₁·ζ + c₂·ζ² + … + cₙ·ζⁿ
        m = m₀·|P′(ζ)|        γ = γ₀ − arg P′(ζ)

    `coefficients` holds c₁ to cₙ. Far from its origin a polynomial maps two points to one. The domain of
    validity is therefore bounded: a point gives NaN unless both ζ and P(ζ) lie within the square that extends
    `half_side` from the origin in each direction.
    """

    base: TransverseMercator
    coefficients: tuple[complex, ...]
    half_side: float
    false_easting: float = 0.0
    false_northing: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "ellipsoid", self.base.ellipsoid)

    @property
    def degree(self) -> int:
        """The degree n of the polynomial."""
        return len(self.coefficients)

    def polynomial_steps(self) -> list[Step]:
        """The PROJ steps from the base to the grid.

        The false origin has its own step, because the inverse of `horner` applies the range to its input.
        """
        parts = [0.0, 0.0, *(part for c in self.coefficients for part in (c.real, c.imag))]
        polynomial = step(
            "horner",
            ellps="GRS80",  # PROJ wants one, and does not use it
            deg=self.degree,
            range=self.half_side,
            fwd_origin=(0, 0),
            fwd_c=parts,
            inv_tolerance=_INVERSE_TOLERANCE,
        )
        return [polynomial, step("affine", xoff=self.false_easting, yoff=self.false_northing)]

    def proj_steps(self) -> Steps:
        return chain(self.base.proj_steps(), self.polynomial_steps())

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        image = self._polynomial(self._on_base(longitude, latitude))
        return image.imag + self.false_easting, image.real + self.false_northing

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        """Solves P(ζ) = the point by Newton's method."""
        image = self._within_square(northing - self.false_northing + 1j * (easting - self.false_easting))
        zeta = image
        for _ in range(_NEWTON_STEPS):
            correction = (self._polynomial(zeta) - image) / self._derivative(zeta)
            zeta = zeta - correction
            pending = np.abs(correction) > _INVERSE_TOLERANCE
            if not pending.any():
                break
        zeta = self._within_square(np.where(pending, np.inf, zeta))
        return self.base.inverse(zeta.imag, zeta.real)

    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        base = self.base.factors(longitude, latitude)
        derivative = self._derivative(self._on_base(longitude, latitude))
        return base.largest_scale * np.abs(derivative), base.convergence - np.angle(derivative) / DEGREE

    def _on_base(self, longitude: Array, latitude: Array) -> Array:
        """ζ at each point. NaN outside the domain of validity."""
        easting, northing = self.base.forward(longitude, latitude)
        zeta = self._within_square(northing + 1j * easting)
        image = self._within_square(self._polynomial(zeta))
        return np.where(np.isnan(image), image, zeta)

    def _within_square(self, points: Array) -> Array:
        inside = (np.abs(points.real) <= self.half_side) & (np.abs(points.imag) <= self.half_side)
        return np.where(inside, points, complex(np.nan, np.nan))

    def _polynomial(self, zeta: Array) -> Array:
        return np.asarray(polyval(zeta, (0, *self.coefficients)))

    def _derivative(self, zeta: Array) -> Array:
        return np.asarray(polyval(zeta, polyder((0, *self.coefficients))))
