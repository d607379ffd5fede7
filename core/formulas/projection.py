"""A map projection given by formulas: X(φ, λ) and Y(φ, λ), or Z = X + iY = f(z) with z = λ + iL."""

from __future__ import annotations

from functools import cached_property
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..angles import DEGREE
from ..arrays import Array, Arrays, in_blocks, nan_unless
from ..bounds import WORLD, GeographicBounds
from ..ellipsoid import Ellipsoid
from ..errors import CanevasError
from ..messages import tr
from ..projections.projection import Projection
from . import dual
from .dual import Dual
from .examples import Example
from .inverse import NumericalInverse
from .names import Variables
from .parser import parse

UNIT_SPHERE = Ellipsoid(1.0, 0.0)

# Rounding turns an infinite value, such as tan(π/2), into about 1e16. Beyond this many radii it is infinite.
_INFINITE = 1e13


class FormulaProjection(Projection):
    """The projection given by the formulas `x` and `y`, or by `z` alone, with exact derivatives.

    Coordinates are in the unit of the formulas, normally that of the ellipsoid's axis. `bounds` is the area
    that is mapped. A longitude is brought within 180° of its centre, and the inverse looks only inside it.
    `check_cancelled` is called before each evaluation, and may raise: inverting a wild formula takes long.
    """

    def __init__(
        self,
        *,
        x: str = "",
        y: str = "",
        z: str = "",
        ellipsoid: Ellipsoid = UNIT_SPHERE,
        bounds: GeographicBounds = WORLD,
        check_cancelled: Callable[[], None] = lambda: None,
    ) -> None:
        self.ellipsoid, self.bounds = ellipsoid, bounds
        self.check_cancelled = check_cancelled
        self.formulas = {name: text for name, text in zip("XYZ", (x, y, z)) if text.strip()}
        if list(self.formulas) not in (["X", "Y"], ["Z"]):
            raise CanevasError(tr("Give the formulas of both X and Y, or that of Z alone."))
        if not (0 < bounds.width <= 360 + 1e-9 and -90 <= bounds.south < bounds.north <= 90):
            raise CanevasError(tr("The extent must be an area of at most 360° by 180°. Choose another."))
        self._parsed = {name: parse(text, name) for name, text in self.formulas.items()}
        for name, formula in self._parsed.items():
            if formula.is_complex and name != "Z":
                raise CanevasError(
                    tr(
                        "The formula of {name} is complex, since it uses i or z. "
                        "Take its part re(…) or im(…), or give it as Z.",
                        name=name,
                    )
                )

    @classmethod
    def from_example(
        cls, example: Example, ellipsoid: Ellipsoid | None = None, bounds: GeographicBounds | None = None
    ) -> FormulaProjection:
        """The projection of an example, by default on its own ellipsoid and extent."""
        return cls(
            x=example.x,
            y=example.y,
            z=example.z,
            ellipsoid=ellipsoid or (Ellipsoid(*example.ellipsoid) if example.ellipsoid else UNIT_SPHERE),
            bounds=bounds or GeographicBounds(*example.extent),
        )

    def with_bounds(self, bounds: GeographicBounds) -> FormulaProjection:
        """The same formulas over other `bounds`."""
        x, y, z = (self.formulas.get(name, "") for name in "XYZ")
        return FormulaProjection(
            x=x, y=y, z=z, ellipsoid=self.ellipsoid, bounds=bounds, check_cancelled=self.check_cancelled
        )

    def fundamental_form(self, longitude: ArrayLike, latitude: ArrayLike) -> Arrays:
        """The coefficients E, F and G of dS² = E·dφ² + 2F·dφ·dλ + G·dλ², with φ and λ in radians.

        E = (∂X/∂φ)² + (∂Y/∂φ)², F = ∂X/∂φ·∂X/∂λ + ∂Y/∂φ·∂Y/∂λ and G = (∂X/∂λ)² + (∂Y/∂λ)²: course (1.10).
        """
        x_lam, x_phi, y_lam, y_phi = in_blocks(self._partial_derivatives, longitude, latitude)
        return x_phi**2 + y_phi**2, x_phi * x_lam + y_phi * y_lam, x_lam**2 + y_lam**2

    def beltrami(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """Beltrami's complex coefficient μ = (∂Z/∂z̄) / (∂Z/∂z), for z = λ + iL: course (4.7).

        It is 0 where the map is conformal, and its modulus exceeds 1 where the map is mirrored.
        """
        p, q, r, s = self.jacobian(longitude, latitude)
        with np.errstate(all="ignore"):
            return np.divide(p - s + 1j * (r + q), p + s + 1j * (r - q))

    def principal_azimuth(self, longitude: ArrayLike, latitude: ArrayLike) -> Array:
        """The azimuth on the ellipsoid in which the scale is largest, in degrees from 0 to 180.

        The other principal direction is at right angles. It is NaN where the indicatrix is a circle.
        """
        p, q, r, s = self.jacobian(longitude, latitude)
        sine, cosine = 2 * (p * q + r * s), q * q + s * s - p * p - r * r  # of twice the azimuth, scaled
        azimuth = np.round(np.arctan2(sine, cosine) / (2 * DEGREE), 10) % 180
        is_ellipse = np.hypot(sine, cosine) > 2e-8 * (p * p + q * q + r * r + s * s)
        return np.where(is_ellipse, azimuth, np.nan)[()]

    def preimage_count(self, easting: ArrayLike, northing: ArrayLike) -> Array:
        """How many points within the bounds map to each point: 0, 1, or 2 for two or more."""
        return in_blocks(self._numerical_inverse.solve, easting, northing)[2]

    def _evaluate(self, lam: Array, phi: Array, derivatives: bool = True) -> Dual:
        """Z = X + iY at flat arrays of λ and φ in radians, with ∂Z/∂λ and ∂Z/∂φ if they are wanted."""
        self.check_cancelled()
        variables = Variables(self.ellipsoid, lam, phi, derivatives)
        z, *others = (formula.evaluate(variables) for formula in self._parsed.values())
        if others:
            z = dual.add(z, dual.multiply(variables["i"], others[0]))
        is_finite = np.abs(z.value) < _INFINITE * self.ellipsoid.semi_major_axis
        mask = np.where(
            is_finite & (np.abs(phi) <= np.pi / 2) & np.isfinite(lam), 0j, complex(np.nan, np.nan)
        )
        if not derivatives:
            return Dual(z.value + mask)
        return Dual(z.value + mask, (np.zeros((2, 1)) if z.gradient is None else z.gradient) + mask)

    def _radians(self, longitude: Array, latitude: Array) -> Arrays:
        """λ within half a turn of the centre of the bounds, and φ. Both edges of a world map are kept."""
        turns = (longitude - self.bounds.centre[0]) / 360
        turns = np.where(np.abs(turns) <= 0.5 + 1e-12, 0, np.round(turns))
        return (longitude - 360 * turns) * DEGREE, latitude * DEGREE

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        lam, phi = self._radians(longitude, latitude)
        z = self._evaluate(lam, phi, derivatives=False).value
        pole = np.flatnonzero(np.abs(latitude) == 90)
        if pole.size:
            # Rounding gives Mercator's pole an ordinate of 37 radii. A pole is kept only if Z has a limit.
            near = self._evaluate(lam[pole], phi[pole] * (1 - 1e-13), derivatives=False).value
            size = self.ellipsoid.semi_major_axis + np.abs(near)
            z[pole[~(np.abs(z[pole] - near) <= 1e-6 * size)]] = np.nan
        return nan_unless(np.isfinite(z), z.real, z.imag)

    def _partial_derivatives(self, longitude: Array, latitude: Array) -> Arrays:
        """∂X/∂λ, ∂X/∂φ, ∂Y/∂λ and ∂Y/∂φ. They are NaN at a pole, where east and north have no meaning."""
        lam, phi = self._radians(longitude, latitude)
        gradient = np.asarray(self._evaluate(lam, phi).gradient)
        valid = np.isfinite(gradient).all(axis=0) & (np.abs(latitude) < 90)
        return nan_unless(valid, *gradient.real, *gradient.imag)

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        x_lam, x_phi, y_lam, y_phi = self._partial_derivatives(longitude, latitude)
        r, rho = self.ellipsoid.parallel_radius(latitude), self.ellipsoid.meridian_radius(latitude)
        return x_lam / r, x_phi / rho, y_lam / r, y_phi / rho

    @cached_property
    def _numerical_inverse(self) -> NumericalInverse:
        with np.errstate(all="ignore"):
            return NumericalInverse(self._evaluate, self.bounds)

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        longitude, latitude, count = self._numerical_inverse.solve(easting, northing)
        return nan_unless(count == 1, longitude, latitude)
