"""The extent of a distortion map: as a window of longitudes and latitudes, and as a box on the grid."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.angles import wrap_longitude
from ...core.bounds import GeographicBounds
from ...core.frames import GeographicFrame
from ..crs.crs import Crs
from ..crs.operations.transformer import CrsTransformer
from ..rasters.box import Box, require_some_on_the_map

WORLD = GeographicBounds(-180, -90, 180, 90)
_FARTHEST = 3.3  # Earth radii from a map's middle: a little more than half the equator


class Extent(NamedTuple):
    box: Box
    system: Crs


@dataclass(frozen=True)
class Region:
    window: GeographicBounds
    box: Box

    @classmethod
    def of(cls, system: Crs, extent: Extent | None, context: QgsCoordinateTransformContext) -> Region:
        """Without an `extent`, the area of use of `system`."""
        if extent is None:
            window = system.area or _usual_window(system)
            return cls(window, _box_of(system, window, bounded=system.area is None))
        box, own = extent
        if own.wkt == system.wkt:
            return cls(window_of(system, box), box)
        if not own.is_geographic:
            on_grid = _converted(extent, system, context)
            return cls(window_of(system, on_grid), on_grid)
        # Round limits should keep their meridians and parallels, whatever the datum that they came in.
        window = window_of(own, box)
        if max(-window.south, window.north) > 89:
            return cls.over(system, window)
        on_grid = _converted(extent, system, context)
        if not own.shares_datum(system):
            return cls(window, on_grid)
        corners = np.array([on_grid, _box_of(system, window, bounded=False)]).reshape(4, 2)
        return cls(window, Box.around(*corners.T))

    @classmethod
    def over(cls, system: Crs, window: GeographicBounds) -> Region:
        return cls(window, _box_of(system, window, bounded=True))


def _converted(extent: Extent, system: Crs, context: QgsCoordinateTransformContext) -> Box:
    x, y = extent.box.lattice(101)
    return Box.around(*CrsTransformer(extent.system, system, context)(x, y, 0 * x)[:2])


def window_of(system: Crs, box: Box) -> GeographicBounds:
    frame = system.earth()
    if isinstance(frame, GeographicFrame):
        west, south, east, north = (value * frame.unit for value in box)
        width = min(east - west, 360)
        west += frame.prime_meridian
        return GeographicBounds(west, max(south, -90), west + width, min(north, 90))
    longitude, latitude, _ = system.geodetic(*box.lattice(101))
    on_map = np.isfinite(latitude)
    require_some_on_the_map(latitude)
    window = GeographicBounds.around(longitude[on_map], latitude[on_map])
    if not on_map.all():  # the map's edge lies somewhere between the samples
        window = window.grown(0.15 * window.height)
    x, y, _ = frame.from_geodetic(np.zeros(2), np.array([-90.0, 90.0]), np.zeros(2))
    holds_south_pole, holds_north_pole = box.contains(x, y)
    if holds_south_pole or holds_north_pole or window.width > 350:
        south = -90 if holds_south_pole else window.south
        north = 90 if holds_north_pole else window.north
        return GeographicBounds(-180, south, 180, north)
    return window


def _usual_window(system: Crs) -> GeographicBounds:
    """For a custom CRS: a zone about the origin of a Lambert or a transverse Mercator, else the world."""
    projection = system.grid().projection
    if not hasattr(projection, "origin_latitude"):
        return WORLD
    parallels = getattr(projection, "standard_parallels", None) or [projection.origin_latitude]
    meridian = projection.central_meridian  # type: ignore[attr-defined]
    if not any(parallels):
        return GeographicBounds(meridian - 3, -80, meridian + 3, 84)
    return GeographicBounds(meridian, min(parallels), meridian, max(parallels)).grown(3)


def _box_of(system: Crs, window: GeographicBounds, bounded: bool) -> Box:
    """`bounded` leaves out what runs off towards infinity, as Mercator's poles do."""
    frame = system.grid()
    longitude, latitude = window.lattice(361)
    easting, northing = frame.projection.forward(wrap_longitude(longitude), latitude)
    if bounded or window.height > 179:
        require_some_on_the_map(easting)
        reach = np.maximum(*(np.abs(axis - np.nanmedian(axis)) for axis in (easting, northing)))
        near = reach < _FARTHEST * frame.ellipsoid.semi_major_axis
        easting, northing = easting[near], northing[near]
    return Box.around(*frame.axes.from_plane(easting, northing))
