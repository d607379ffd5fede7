"""`Converter`: takes single points to other CRSs as `reproject` does, through the project's fits."""

from __future__ import annotations

import math
from functools import lru_cache, partial
from typing import NamedTuple

from qgis.core import QgsProject

from .....core.errors import CanevasError
from .....core.messages import tr
from ....applying.heights.z_values import unconverted_warnings
from ....applying.positions import PointLocator
from ....applying.project.entry import ENTRY
from ....applying.project.selection import ProjectOperations
from ....crs.crs import Crs
from ....crs.transformer import CrsTransformer
from ....crs.vertical.height_reference import HeightReference
from .point import Point

_KEPT_TRANSFORMERS = 64


class Converted(NamedTuple):
    """A point in `crs`, with the operation that took it there. Without a point, `warnings` say why."""

    crs: Crs
    point: Point | None
    operation: str = ""
    warnings: tuple[str, ...] = ()


class Converter:
    """Converts points with the operations and the fits that the project has when this is built.

    It keeps its transformers, since building one takes far longer than using it.
    """

    def __init__(self, project: QgsProject) -> None:
        self._operations = ProjectOperations(project.transformContext(), project.readEntry(*ENTRY)[0])
        kept = lru_cache(_KEPT_TRANSFORMERS)
        self._transformer = kept(partial(CrsTransformer, operations=self._operations, strict=False))
        self._locator = kept(partial(PointLocator, operations=self._operations, has_z=True))

    @property
    def warnings(self) -> list[str]:
        """The warnings about fits of the project that could not be used."""
        return self._operations.listener.warnings

    def convert(self, point: Point, target: Crs) -> Converted:
        """The point in `target`. It has a Z only where `target` says what Z is, and Z could be converted."""
        if point.crs.wkt == target.wkt:
            return Converted(target, point)
        try:
            converted = self._run(point, target, None, has_z=False)
            if converted.point and point.has_z and self._defines_z(target):
                converted = self._with_height(point, converted)
        except CanevasError as error:
            return Converted(target, None, warnings=(str(error),))
        if converted.point is None:
            reason = tr("The point is outside the domain of this CRS, or of the operation to it.")
            return Converted(target, None, warnings=(reason,))
        warnings = converted.warnings
        if converted.point.is_far_outside_area:
            warnings = (tr("The point is far outside the area of use of this CRS."), *warnings)
        elif target.is_geocentric and not point.has_z:
            warnings = (tr("The point has no height, so a height of 0 is used."), *warnings)
        return converted._replace(warnings=warnings)

    def ellipsoidal_height(self, point: Point, target: Crs) -> float:
        """The point's height in metres above the ellipsoid of `target`, as `addcoordinates` has it.

        The Z of a CRS that does not say what Z is counts as that height. It is NaN without the geoid.
        """
        return float(self._locator(point.crs, target).locate(*point.arrays).height[0])

    def _defines_z(self, crs: Crs) -> bool:
        return bool(crs.vertical or self._operations.site_heights(crs))

    def _with_height(self, point: Point, in_plan: Converted) -> Converted:
        """The conversion with its Z, or else the one `in_plan` with the reason why Z is left out."""
        target = in_plan.crs
        converted = self._run(point, target, target.vertical, has_z=True)
        if converted.point is None or not converted.point.has_z:
            return in_plan._replace(warnings=converted.warnings)
        if self._transformer(point.crs, target, z_as=target.vertical, has_z=True).uses_site_heights:
            return converted
        return converted._replace(warnings=(*converted.warnings, *unconverted_warnings(point.crs, target)))

    def _run(self, point: Point, target: Crs, z_as: HeightReference | None, has_z: bool) -> Converted:
        transformer = self._transformer(point.crs, target, z_as=z_as, has_z=has_z)
        transformer.forget_points()
        x, y, z = (float(axis[0]) for axis in transformer(*point.arrays))
        operation, warnings = transformer.summary()
        result = Point(target, x, y, z if has_z or target.is_geocentric else math.nan)
        return Converted(target, result if math.isfinite(x + y) else None, operation, tuple(warnings))
