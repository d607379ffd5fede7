"""The ellipsoidal height of the ground in each parcel: from a DEM, from one given height, or from Z."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.survey.interior import interior_points
from ..crs import projjson
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.site_heights import is_site_grid, unconverted_site_message
from ..crs.vertical.ellipsoidal_heights import EllipsoidalHeights, geoid_height_remedy
from ..layers.boundaries import boundaries_of, may_wrap, mean_point
from ..layers.snapshot import Snapshot
from ..listener import Listener
from ..rasters.elevation import heights_at, no_overlap_error
from ..rasters.source import Dem
from .positions import PointLocator

_DEGREE = 111_000.0  # metres, roughly
_STEP = 10.0  # metres between the points at which a DEM is read
_FINEST_PIXEL = 1.0  # metres
_HIGHEST = 12_000  # metres, up or down


class ParcelHeights:
    """A source of ellipsoidal heights in metres. This base class stands for none."""

    exists = False

    def __call__(self, polygons: Sequence[QgsGeometry], listener: Listener) -> Arrays:
        """The height of each polygon, NaN if it has none; and the mask of those that a DEM covers in part."""
        return np.full(len(polygons), np.nan), np.zeros(len(polygons), dtype=bool)

    def report(self, listener: Listener) -> None:
        """Tells the listener where the heights came from, and what they are above."""
        listener.warn(tr("The ground areas stay empty, since the layer has no Z. Give `HEIGHT` or `DEM`."))


class _Given(ParcelHeights):
    """One height for all parcels."""

    exists = True

    def __init__(self, height: float) -> None:
        if abs(height) > _HIGHEST:
            raise CanevasError(
                tr("`HEIGHT` must be within {limit} m of the ellipsoid. Give it in metres.", limit=_HIGHEST)
            )
        self._height = height

    def __call__(self, polygons: Sequence[QgsGeometry], listener: Listener) -> Arrays:
        return np.full(len(polygons), self._height), np.zeros(len(polygons), dtype=bool)

    def report(self, listener: Listener) -> None:
        listener.inform(
            tr("The ground is taken to be {height:.2f} m above the ellipsoid.", height=self._height)
        )


class _FromZ(ParcelHeights):
    """The mean Z along each boundary, as an ellipsoidal height."""

    exists = True

    def __init__(self, crs: Crs, geoid_height: float | None, operations: AvailableOperations) -> None:
        self._crs = crs
        self._geoid_height = geoid_height
        self._heights = EllipsoidalHeights(crs, geoid_height)
        is_calibrated = geoid_height is None and operations.site_heights(crs)
        self._site = PointLocator(crs, crs, operations, has_z=True).with_heights if is_calibrated else None
        self._are_all_zero = True

    def __call__(self, polygons: Sequence[QgsGeometry], listener: Listener) -> Arrays:
        points = np.full((len(polygons), 3), np.nan)
        for index, polygon in enumerate(polygons):
            if not polygon.isNull() and polygon.constGet().is3D():
                points[index] = mean_point(polygon, self._crs.frame)
        has_z = np.isfinite(points).all(axis=1)
        heights = np.full(len(polygons), np.nan)
        if has_z.any():
            x, y, z = points[has_z].T
            self._are_all_zero &= not z.any()
            heights[has_z] = self._site(x, y, z)[2] if self._site else self._heights.from_z(x, y, z)
        heights[np.abs(heights) > _HIGHEST] = np.nan  # a mark for no height, or another unit
        return heights, np.zeros(len(polygons), dtype=bool)

    def report(self, listener: Listener) -> None:
        listener.inform(tr("The height of a parcel is the mean Z along its boundary."))
        if self._are_all_zero:
            listener.warn(tr("Every Z is 0 or missing, as in a flat drawing. Give `HEIGHT` or `DEM`."))
        if self._site:
            for note in self._site.notes():
                listener.inform(note)
            listener.warn_all(self._site.summary(needs_heights=True)[1])
            return
        listener.warn_all(self._crs.z_unit_warnings())
        self._heights.report(listener)
        if self._heights.failure():
            listener.warn(geoid_height_remedy())
        if self._geoid_height is None and self._crs.vertical is None:
            if is_site_grid(self._crs):
                listener.warn(unconverted_site_message(self._crs))
            listener.inform(_ellipsoidal_note())


class _FromDem(ParcelHeights):
    """The mean height of a DEM over each parcel."""

    exists = True

    def __init__(self, crs: Crs, dem: Dem, operations: AvailableOperations) -> None:
        self._crs = crs
        self._dem = dem
        self._operations = operations
        self._unit = projjson.axis_unit(crs.definition) * (_DEGREE if crs.is_geographic else 1)  # in metres
        self._was_read = self._overlaps = False

    def __call__(self, polygons: Sequence[QgsGeometry], listener: Listener) -> Arrays:
        points = interior_points(boundaries_of(list(map(self._straight, polygons))), _STEP / self._unit)
        heights = np.zeros(0)
        if points.x.size:
            size = max(points.smallest_step / 10, _FINEST_PIXEL / self._unit)
            heights = heights_at(self._dem, self._crs, points.x, points.y, size, self._operations, listener)
            self._was_read = True
        is_known = np.isfinite(heights)
        self._overlaps |= bool(is_known.any())

        def sums(values: Array) -> Array:
            return np.bincount(points.owner, points.weight * values, len(polygons))

        with np.errstate(invalid="ignore"):
            means = sums(np.nan_to_num(heights)) / sums(is_known)
        return means, np.isfinite(means) & (sums(~is_known) > 0)

    def _straight(self, polygon: QgsGeometry) -> QgsGeometry:
        """The polygon without arcs. Null if it may cross the antimeridian, which hides its inside."""
        if polygon.isNull() or may_wrap(polygon, self._crs.frame):
            return QgsGeometry()
        shape = polygon.constGet()
        return QgsGeometry(shape.segmentize()) if shape.hasCurvedSegments() else polygon

    def report(self, listener: Listener) -> None:
        if self._was_read and not self._overlaps:
            raise no_overlap_error()
        listener.inform(tr("The height of a parcel is the mean of the elevation model over it."))
        if self._dem.geoid_height is None:
            listener.inform(_ellipsoidal_note())


def parcel_heights(
    source: Snapshot,
    dem: Dem | None,
    height: float | None,
    geoid_height: float | None,
    operations: AvailableOperations,
) -> ParcelHeights:
    """The heights from the `dem`, or the given `height`, or else from Z. `geoid_height` is added to each."""
    crs = Crs.of(source.sourceCrs())
    if dem and height is not None:
        raise CanevasError(tr("Give `HEIGHT` or `DEM`, and not both."))
    if dem:
        return _FromDem(crs, dem, operations)
    if height is not None:
        return _Given(height + (geoid_height or 0.0))
    return _FromZ(crs, geoid_height, operations) if QgsWkbTypes.hasZ(source.wkbType()) else ParcelHeights()


def _ellipsoidal_note() -> str:
    return tr(
        "Heights whose CRS names no geoid are taken to be above the ellipsoid. If they are above sea level, "
        "give `geoid_height`: 32 m change an area by 10 ppm."
    )
