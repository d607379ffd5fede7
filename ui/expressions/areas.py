"""The area on the ellipsoid of one polygon at a time."""

from __future__ import annotations

import math

from qgis.core import QgsGeometry

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.interpolation import PiecewiseInterpolant
from ...core.messages import tr
from ...core.survey.areas import parcel_area, polygon_areas
from ..layers.boundaries import boundaries_of, is_valid, straight_rings
from .arguments import read_crs
from .preparation import metres_per_unit, plan_axes

_PARCEL = 2000.0  # metres on the grid; across it, the areal scale is linear within 0.05 ppm
_TOLERANCES = 1e-9, 0.01  # of the areal scale, and of the radius in metres


class EllipsoidAreas:
    """Measures polygons in one CRS.

    A parcel with straight edges has a quicker formula than `polygon_areas`, which agrees within 0.1 ppm. In a
    projected CRS it is the area on the grid over the areal scale at the centroid.
    """

    def __init__(self, crs_text: str) -> None:
        self._crs = read_crs(crs_text)
        self.frame = self._crs.earth_frame()
        self._unit = metres_per_unit(self._crs)
        self._at_centroid = PiecewiseInterpolant(
            self._areal_scale_and_radius, plan_axes(self._crs), _TOLERANCES
        )

    def __call__(self, polygon: QgsGeometry) -> tuple[float, float]:
        """The area on the ellipsoid in square metres, and the mean radius in metres. NaN off the map."""
        box = polygon.boundingBox()
        size = max(box.width(), box.height()) * self._unit
        if not math.isfinite(size):
            return math.nan, math.nan
        if not is_valid(polygon, self.frame):
            raise CanevasError(
                tr(
                    "The polygon is not valid, so its area would be wrong. Its boundary may cross itself. "
                    "Repair it with QGIS's “Fix geometries”."
                )
            )
        is_parcel = size < _PARCEL and not polygon.constGet().hasCurvedSegments()
        if is_parcel and isinstance(frame := self.frame, GeographicFrame):
            latitude = max(-box.yMinimum(), box.yMaximum()) * frame.unit
            area = sum(
                parcel_area(frame, x, y) * (-1 if is_hole else 1) for x, y, is_hole in straight_rings(polygon)
            )
            return (area if latitude <= 90 else math.nan), float(frame.ellipsoid.mean_radius(latitude))
        if is_parcel and self._crs.is_projected:
            centroid = polygon.centroid().asPoint()
            areal_scale, radius = self._at_centroid(centroid.x(), centroid.y())
            return polygon.area() * self._unit**2 / areal_scale, radius
        areas = polygon_areas(self.frame, boundaries_of([polygon]))
        return float(areas.ellipsoid[0]), float(areas.radius[0])

    def _areal_scale_and_radius(self, x: Array, y: Array) -> Arrays:
        longitude, latitude, _ = self._crs.to_geodetic(x, y)
        factors = self._crs.projected_frame().projection.factors(longitude, latitude)
        return factors.areal_scale, self.frame.ellipsoid.mean_radius(latitude)
