"""The interface that distortion, design and reductions see."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

from numpy.typing import ArrayLike

from ..angles import DEGREE, sine_cosine
from ..arrays import Array, Arrays, in_blocks
from ..ellipsoid import Ellipsoid
from ..errors import CanevasError
from ..messages import tr
from ..pipeline import Steps
from .differentiation import differentiate
from .factors import Factors, Jacobian


class Projection(ABC):
    """Degrees from Greenwich to metres and back. A point that it cannot map gives NaN.

    Subclasses write the underscored methods, for flat arrays.
    """

    ellipsoid: Ellipsoid

    def forward(self, longitude: ArrayLike, latitude: ArrayLike) -> Arrays:
        """Easting and northing in metres."""
        return in_blocks(self._forward, longitude, latitude)

    def inverse(self, easting: ArrayLike, northing: ArrayLike) -> Arrays:
        """Longitude and latitude in degrees."""
        return in_blocks(self._inverse, easting, northing)

    def jacobian(self, longitude: ArrayLike, latitude: ArrayLike) -> Jacobian:
        """Metres on the grid per metre east and north on the ellipsoid."""
        return Jacobian(*in_blocks(self._jacobian, longitude, latitude))

    def factors(self, longitude: ArrayLike, latitude: ArrayLike) -> Factors:
        """Scales, angular distortion and convergence."""
        return Factors.from_jacobian(self.jacobian(longitude, latitude))

    @abstractmethod
    def proj_steps(self) -> Steps:
        """PROJ's steps from radians east of Greenwich to metres."""

    @abstractmethod
    def _forward(self, longitude: Array, latitude: Array) -> Arrays: ...

    @abstractmethod
    def _inverse(self, easting: Array, northing: Array) -> Arrays: ...

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        return differentiate(self.forward, self.ellipsoid, longitude, latitude)


class ConformalProjection(Projection):
    """A projection whose Jacobian is a scale times a rotation, both known in closed form."""

    @abstractmethod
    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays: ...

    def factors(self, longitude: ArrayLike, latitude: ArrayLike) -> Factors:
        return Factors.conformal(*in_blocks(self._scale_and_convergence, longitude, latitude))

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        scale, convergence = self._scale_and_convergence(longitude, latitude)
        sine, cosine = sine_cosine(convergence * DEGREE)
        return scale * cosine, -scale * sine, scale * sine, scale * cosine


def check_definition(latitude: float, scale: float, *others: float) -> None:
    if not (abs(latitude) <= 90 and 0 < scale < math.inf and all(map(math.isfinite, others))):
        raise CanevasError(
            tr("A projection needs finite parameters, a positive scale and a latitude within ±90°.")
        )
