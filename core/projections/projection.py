"""The interface of a map projection. Distortion maps, design and reductions use nothing else."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

from numpy.typing import ArrayLike

from ..angles import DEGREE, sine_cosine
from ..arrays import Array, Arrays, in_blocks
from ..ellipsoid import Ellipsoid
from ..errors import CanevasError
from ..messages import tr
from ..pipeline import Steps, ellipsoid_parameters, step
from .conversion import Conversion
from .factors import Factors, Jacobian
from .numerical import differentiate


class Projection(ABC):
    """A map projection: from longitude and latitude, in degrees from Greenwich, to metres and back.

    The methods take scalars or arrays of any shape. A point that cannot be mapped gives NaN.

    A subclass implements `_forward` and `_inverse` on flat arrays. It overrides `_jacobian` if it has a
    closed form, and `conversion` if EPSG has a method for it.
    """

    ellipsoid: Ellipsoid

    def forward(self, longitude: ArrayLike, latitude: ArrayLike) -> Arrays:
        """The easting and northing of each point, in metres."""
        return in_blocks(self._forward, longitude, latitude)

    def inverse(self, easting: ArrayLike, northing: ArrayLike) -> Arrays:
        """The longitude and latitude of each point, in degrees."""
        return in_blocks(self._inverse, easting, northing)

    def jacobian(self, longitude: ArrayLike, latitude: ArrayLike) -> Jacobian:
        """The partial derivatives at each point: metres on the grid per metre on the ellipsoid."""
        return Jacobian(*in_blocks(self._jacobian, longitude, latitude))

    def factors(self, longitude: ArrayLike, latitude: ArrayLike) -> Factors:
        """The scales, the angular distortion and the convergence at each point."""
        return Factors.from_jacobian(self.jacobian(longitude, latitude))

    def conversion(self) -> Conversion | None:
        """Its EPSG method and parameter values, or None if it cannot describe itself by them."""
        return None

    def proj_steps(self) -> Steps:
        """The PROJ steps from radians east of Greenwich to metres, or None if PROJ cannot express it."""
        conversion = self.conversion()
        if conversion is None:
            return None
        return [
            step(conversion.method.proj_name, **conversion.values, **ellipsoid_parameters(self.ellipsoid))
        ]

    @abstractmethod
    def _forward(self, longitude: Array, latitude: Array) -> Arrays: ...

    @abstractmethod
    def _inverse(self, easting: Array, northing: Array) -> Arrays: ...

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        return differentiate(self.forward, self.ellipsoid, longitude, latitude)


class ConformalProjection(Projection):
    """A conformal projection, whose point scale m and convergence γ are known in closed form.

    By the Cauchy conditions, course (2.8), its Jacobian is a scale times a rotation:

        m·[[cos γ, −sin γ], [sin γ, cos γ]]
    """

    @abstractmethod
    def _scale_and_convergence(self, longitude: Array, latitude: Array) -> Arrays:
        """The point scale m, and the convergence γ in degrees."""

    def factors(self, longitude: ArrayLike, latitude: ArrayLike) -> Factors:
        return Factors.conformal(*in_blocks(self._scale_and_convergence, longitude, latitude))

    def _jacobian(self, longitude: Array, latitude: Array) -> Arrays:
        scale, convergence = self._scale_and_convergence(longitude, latitude)
        sine, cosine = sine_cosine(convergence * DEGREE)
        return scale * cosine, -scale * sine, scale * sine, scale * cosine


def check_definition(latitude: float, scale: float, *others: float) -> None:
    """Raise `CanevasError` unless the parameters of a projection are finite and within range."""
    if not (abs(latitude) <= 90 and 0 < scale < math.inf and all(map(math.isfinite, others))):
        raise CanevasError(
            tr("A projection needs finite parameters, a positive scale and a latitude within ±90°.")
        )
