"""The factors of a projection and the ellipsoidal height, at one point at a time."""

from __future__ import annotations

import math
from typing import Callable

from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array, Arrays
from ...core.distortion.point_factors import PointFactors
from ...core.errors import CanevasError
from ...core.interpolation import PiecewiseInterpolant
from ...core.messages import tr
from ..applying.positions import PointLocator
from ..applying.project.selection import ProjectOperations
from .arguments import read_crs
from .preparation import HEIGHT_AXIS, log_listener, plan_axes, shared_by_threads

_SCALE_TOLERANCE = 1e-10  # the noise of a projection that is differentiated numerically is a little less
_ANGLE_TOLERANCE = 1e-8  # degrees
_RADIUS_TOLERANCE = 0.01  # metres
_HEIGHT_TOLERANCE = 6e-4  # metres, which is 0.0001 ppm of the combined factor
_GEOID_CELL = 2.0**14  # metres; in a larger cell, a small geoid grid could lie unseen between the nodes


class GridFactors:
    """The `PointFactors` of a projected CRS, as functions of its x and y that return lists of numbers."""

    def __init__(self, crs_text: str) -> None:
        crs = read_crs(crs_text)
        projection = crs.projected_frame().projection

        def interpolant(values: Callable[[PointFactors], Arrays], *tolerances: float) -> PiecewiseInterpolant:
            def function(x: Array, y: Array) -> Arrays:
                return values(PointFactors(projection, *crs.to_geodetic(x, y)[:2]))

            return PiecewiseInterpolant(function, plan_axes(crs), tolerances)

        self.scale_and_radius = interpolant(
            lambda at: (at.scale, at.radius), _SCALE_TOLERANCE, _RADIUS_TOLERANCE
        )
        self.convergence = interpolant(lambda at: (at.convergence,), _ANGLE_TOLERANCE)
        self.jacobian = interpolant(lambda at: at.jacobian, _SCALE_TOLERANCE)


class EllipsoidalHeights:
    """The ellipsoidal heights of points with Z, as canevas:addcoordinates finds them.

    `entry` holds the project's fits, of which a site calibration may say what Z is.
    """

    def __init__(self, crs_text: str, entry: str) -> None:
        crs = read_crs(crs_text)
        listener = log_listener()
        listener.warn_all(crs.z_unit_warnings())
        locator = PointLocator(
            crs, crs, ProjectOperations(QgsCoordinateTransformContext(), entry), has_z=True
        )
        self._z_scale = crs.z_scale
        self._interpolant = None
        if locator.with_heights:
            height = shared_by_threads(lambda *point: [locator.locate(*point).height], may_build_crss=True)
            self._interpolant = PiecewiseInterpolant(
                height, [*plan_axes(crs, _GEOID_CELL), HEIGHT_AXIS._replace(nodes=2)], [_HEIGHT_TOLERANCE]
            )

    def __call__(self, x: float, y: float, z: float) -> float:
        """The height in metres."""
        height = self._interpolant(x, y, z)[0] if self._interpolant else z * self._z_scale
        if math.isnan(height):
            raise CanevasError(
                tr(
                    "Z cannot be converted to an ellipsoidal height here. Install the geoid grid of the CRS, "
                    "or give the height as the third argument."
                )
            )
        return height
