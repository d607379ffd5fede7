"""The position of points in a CRS, with their geodetic and geocentric coordinates."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, Arrays
from ...core.frames import GridAxes, ProjectedFrame, Space
from ...core.messages import tr
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.site_heights import is_site_grid
from ..crs.transformer import CrsTransformer
from ..crs.vertical.height_reference import ELLIPSOIDAL
from ..listener import Listener


class PointLocator:
    """Finds the positions in `crs` of points of `source_crs`, which have Z values if `has_z`.

    `horizontal` is the transformer of their horizontal coordinates, and `with_heights` that of their
    ellipsoidal heights. The latter is None unless something says what Z is.
    """

    def __init__(self, source_crs: Crs, crs: Crs, operations: AvailableOperations, has_z: bool) -> None:
        self._crs = crs
        says_what_z_is = bool(source_crs.vertical or (has_z and operations.site_heights(source_crs)))
        has_unknown_site_z = has_z and is_site_grid(source_crs) and not says_what_z_is  # to be warned of
        self.horizontal = CrsTransformer(source_crs, self._crs, operations, has_z=has_unknown_site_z)
        self.with_heights: CrsTransformer | None = None
        if has_z and says_what_z_is:
            self.with_heights = CrsTransformer(
                source_crs, self._crs, operations, z_as=ELLIPSOIDAL, strict=False
            )

    def locate(self, x: Array, y: Array, z: Array) -> Positions:
        """The positions of the points in the target CRS. Z is NaN for a point that has none.

        The horizontal coordinates are those that `reproject` gives, and are computed even if a geoid is
        missing.
        """
        source_crs, crs = self.horizontal.source, self._crs
        has_height = ~np.isnan(z)
        z = np.nan_to_num(z)
        point = np.array(self.horizontal(x, y, z))
        point[2] *= crs.z_scale if source_crs.is_geocentric or crs.is_geocentric else source_crs.z_scale
        point_3d = point.copy()
        if self.with_heights:
            point_3d = np.where(has_height, self.with_heights(x, y, z), point)
        if crs.vertical:
            point = np.where(np.isfinite(point_3d).all(axis=0), point_3d, point)
        longitude, latitude, _ = crs.to_geodetic(*point)
        geocentric = crs.earth_frame().to_space(Space.CARTESIAN, *point_3d)
        height = np.where(has_height, crs.height_of(*point_3d), np.nan)
        return Positions(point[0], point[1], longitude, latitude, height, geocentric)

    def report(self, listener: Listener) -> None:
        """Tells the listener which operation was used, and gives its warnings."""
        transformer = self.with_heights or self.horizontal
        operation, warnings = transformer.summary(needs_heights=True)
        if self.with_heights and self.with_heights.height_failure():
            operation, horizontal_warnings = self.horizontal.summary()
            warnings += [warning for warning in horizontal_warnings if warning not in warnings]
            warnings.append(
                tr(
                    "The ellipsoidal height, the geocentric coordinates and the combined factor stay empty "
                    "without the geoid."
                )
            )
        for note in (operation, *transformer.notes()):
            listener.inform(note)
        listener.warn_all(warnings)


class Positions(NamedTuple):
    """Points in the target CRS, with their geodetic (degrees) and geocentric (metres) coordinates."""

    x: Array
    y: Array
    longitude: Array
    latitude: Array
    height: Array  # ellipsoidal; NaN where there is none
    geocentric: Arrays


def axis_names(crs: Crs) -> tuple[str, str]:
    """The names of the CRS's x and y, in QGIS's order."""
    axes = crs.frame.axes if isinstance(crs.frame, ProjectedFrame) else GridAxes()
    return axes.names((tr("Easting"), tr("Westing")), (tr("Northing"), tr("Southing")))
