"""The expression functions, from the values of a call to its result. None stands for NULL."""

from __future__ import annotations

import math
import os
from typing import Any, Callable

from qgis.core import QgsGeometry

from ...core.distortion.point_factors import combined_factor, scale_in_azimuth
from ...core.survey.areas import ground_area
from ..layers.boundaries import mean_point
from .areas import EllipsoidAreas
from .arguments import (
    as_crs_text,
    as_flag,
    as_geometry,
    as_height,
    as_number,
    as_point,
    as_polygon,
    outside_domain,
)
from .factors import EllipsoidalHeights, GridFactors
from .preparation import Prepared
from .project_fits import ProjectFits
from .signatures import FROM_Z, WORST_DIRECTION
from .transform import GeometryTransform, StoredFit, file_version, fit_in_file, project_fits


class Evaluator:
    """Has a method for each function of `signatures.py`. `project` returns the project's present fits."""

    def __init__(self, project: Callable[[], ProjectFits]) -> None:
        self._project = project
        self._prepared = Prepared().get

    def canevas_scale(self, geometry: object, crs: object, azimuth: object) -> float | None:
        """The scale factor, in an azimuth or in the worst direction."""
        if (point := as_point(geometry)) is None:
            return None
        factors = self._prepared(GridFactors, as_crs_text(crs))
        if azimuth == WORST_DIRECTION:
            return _finite(factors.scale_and_radius(*point[:2])[0])
        return _finite(scale_in_azimuth(factors.jacobian(*point[:2]), as_number(azimuth, "azimuth")))

    def canevas_convergence(self, geometry: object, crs: object) -> float | None:
        """The grid convergence in degrees."""
        if (point := as_point(geometry)) is None:
            return None
        return _finite(self._prepared(GridFactors, as_crs_text(crs)).convergence(*point[:2])[0])

    def canevas_combined_factor(self, geometry: object, crs: object, height: object) -> float | None:
        """The combined factor, from the ground to the grid."""
        if (point := as_point(geometry)) is None:
            return None
        x, y, z = point
        scale, radius = map(_finite, self._prepared(GridFactors, as_crs_text(crs)).scale_and_radius(x, y))
        if height == FROM_Z:
            if z is None:
                return scale
            if math.isnan(z):
                return None
            height = self._ellipsoidal_height(crs, x, y, z)
        return _finite(combined_factor(scale, radius, as_height(height)))

    def canevas_ground_area(self, geometry: object, crs: object, height: object) -> float | None:
        """The area at the height of the ground, in square metres."""
        if (polygon := as_polygon(geometry)) is None:
            return None
        areas = self._prepared(EllipsoidAreas, as_crs_text(crs))
        area, radius = map(_finite, areas(polygon))
        if height == FROM_Z:
            if not polygon.constGet().is3D():
                return area
            x, y, z = mean_point(polygon, areas.frame)
            if math.isnan(z):
                return None
            height = self._ellipsoidal_height(crs, x, y, z)
        return _finite(ground_area(area, radius, as_height(height)))

    def canevas_transform(
        self, value: object, crs: object, fit: object, inverse: object
    ) -> QgsGeometry | None:
        """The geometry after a fit, or after its inverse."""
        if (geometry := as_geometry(value)) is None:
            return None
        stored, inverted, has_z = self._fit(str(fit)), as_flag(inverse, "inverse"), geometry.constGet().is3D()
        return self._prepared(GeometryTransform, stored, inverted, as_crs_text(crs), has_z)(geometry)

    def _ellipsoidal_height(self, crs: object, x: float, y: float, z: float) -> float:
        return self._prepared(EllipsoidalHeights, as_crs_text(crs), self._project().entry)(x, y, as_height(z))

    def _fit(self, fit: str) -> StoredFit:
        """The project's fit of this name, or else the fit in the file at this path, as either is now."""
        project = self._project()
        fits = self._prepared(project_fits, project.entry)
        if fit in fits:
            return fits[fit]
        path = os.path.join(project.folder, fit)  # noqa: PTH118 - Path is slower
        return self._prepared(fit_in_file, path, file_version(path, fit, list(fits)))


def _finite(value: Any) -> float:
    if not math.isfinite(value):
        raise outside_domain()
    return float(value)
