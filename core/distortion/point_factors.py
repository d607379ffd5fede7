"""The factors that a surveyor needs at a point: the scale, the grid convergence and the combined factor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..projections.factors import Factors, Jacobian
from ..projections.projection import Projection
from .measures import height_factor


@dataclass(frozen=True, eq=False)
class PointFactors:
    """The factors of a projection at points, given in degrees from Greenwich. They are NaN off the map."""

    projection: Projection
    longitude: Array
    latitude: Array

    @cached_property
    def indicatrix(self) -> Factors:
        """The whole distortion at each point: the axes of Tissot's indicatrix, and the convergence."""
        return self.projection.factors(self.longitude, self.latitude)

    @property
    def scale(self) -> Array:
        """The point scale factor m. Where it varies with the direction, it is the one farthest from 1."""
        return 1 + self.indicatrix.alteration()

    @property
    def convergence(self) -> Array:
        """The grid convergence γ in degrees, such that grid bearing = azimuth − γ along the meridian."""
        return self.indicatrix.convergence

    @property
    def jacobian(self) -> Jacobian:
        """The partial derivatives of the projection at each point."""
        return self.projection.jacobian(self.longitude, self.latitude)

    @property
    def radius(self) -> Array:
        """The Gaussian mean radius R of the ellipsoid, in metres."""
        return self.projection.ellipsoid.mean_radius(self.latitude)

    def scale_in_azimuth(self, azimuth: ArrayLike) -> Array:
        """The scale factor in a geodetic azimuth, in degrees clockwise from true north."""
        return scale_in_azimuth(self.jacobian, azimuth)

    def combined_factor(self, height: Array) -> Array:
        """A grid distance over the ground distance at an ellipsoidal `height` in metres."""
        return combined_factor(self.scale, self.radius, height)


def scale_in_azimuth(jacobian: Sequence[Any], azimuth: ArrayLike) -> Array:
    """The scale factor in the azimuth α in degrees, from the Jacobian [[p, q], [r, s]] as arrays or numbers.

    It is the length of the image of a unit vector: m = √((p·sin α + q·cos α)² + (r·sin α + s·cos α)²).
    """
    p, q, r, s = jacobian
    alpha = np.radians(azimuth)
    sine, cosine = np.sin(alpha), np.cos(alpha)
    return np.hypot(p * sine + q * cosine, r * sine + s * cosine)


def combined_factor(scale: Any, radius: Any, height: Any) -> Array:
    """The combined factor m·R / (R + h), from arrays or numbers. R and h are in metres."""
    return scale * height_factor(radius, height)
