"""The factors that a surveyor needs at a point: the scale, the grid convergence and the combined factor."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..projections.factors import Factors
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

    def scale_in_azimuth(self, azimuth: ArrayLike) -> Array:
        """The scale factor in a geodetic azimuth α, in degrees clockwise from true north.

        It is the length of the image of a unit vector. With the Jacobian [[p, q], [r, s]]:

            m = √((p·sin α + q·cos α)² + (r·sin α + s·cos α)²)
        """
        p, q, r, s = self.projection.jacobian(self.longitude, self.latitude)
        sine, cosine = np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))
        return np.hypot(p * sine + q * cosine, r * sine + s * cosine)

    def combined_factor(self, height: Array) -> Array:
        """A grid distance over the ground distance at an ellipsoidal `height` h in metres.

        It is m·R / (R + h), where R is the Gaussian mean radius.
        """
        return self.scale * height_factor(self.projection.ellipsoid.mean_radius(self.latitude), height)
