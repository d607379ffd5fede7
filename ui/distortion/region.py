"""The extent of a distortion map, both as geographic bounds and as a box on the grid."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...core.angles import wrap_longitude
from ...core.arrays import Array
from ...core.bounds import WORLD, GeographicBounds
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame, GridAxes, ProjectedFrame
from ...core.messages import tr
from ...core.projections.plate_carree import PlateCarree
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.transformer import CrsTransformer
from ..rasters.box import Box, require_some_on_the_map

_FARTHEST = 3.3  # Earth radii from the middle of a map: a little more than half the equator
_SLIVER, _SHORTENED = 4, 1.4  # height over width: of an area too narrow to read, and of the part that is kept
_SPECK = 0.1  # the share of an extent below which the domain of a CRS is lost in it


class Extent(NamedTuple):
    """A box, and the CRS of its coordinates."""

    box: Box
    crs: Crs


@dataclass(frozen=True)
class Region:
    """The extent of a map: its geographic `bounds`, and its `box` in the coordinates of the map's CRS."""

    bounds: GeographicBounds
    box: Box

    @classmethod
    def of(cls, crs: Crs, extent: Extent | None, operations: AvailableOperations) -> Region:
        """The region of a map in `crs` that covers the `extent` or, by default, the CRS's area of use."""
        if extent and extent.crs.is_geographic and bounds_of(extent.crs, extent.box).height <= 0:
            raise off_globe_error()
        if extent is None or _dwarfs_domain(extent, crs):
            bounds = crs.area or _default_bounds(crs)
            return cls(bounds, _box_of(crs, bounds, finite_only=crs.area is None))
        box, extent_crs = extent
        if crs.is_geographic and extent_crs.is_geographic:  # a canvas may reach beyond the poles and 180°
            bounds = bounds_of(extent_crs, box)
            return cls.over(crs, replace(bounds, west=-180, east=180) if bounds.width > 359.999 else bounds)
        if extent_crs.wkt == crs.wkt:
            return cls(bounds_of(crs, box), box)
        if not extent_crs.is_geographic:
            on_grid = _transform_box(extent, crs, operations)
            return cls(bounds_of(crs, on_grid), on_grid)
        # The limits are not shifted to the map's datum, so that round ones stay on the graticule.
        bounds = bounds_of(extent_crs, box)
        if max(-bounds.south, bounds.north) > 89:
            return cls.over(crs, bounds)
        on_grid = _transform_box(extent, crs, operations)
        if not extent_crs.shares_datum(crs):
            return cls(bounds, on_grid)
        corners = np.array([on_grid, _box_of(crs, bounds, finite_only=False)]).reshape(4, 2)
        return cls(bounds, Box.around(*corners.T))

    @classmethod
    def over(cls, crs: Crs, bounds: GeographicBounds) -> Region:
        """The region of a map in `crs` that covers geographic `bounds`."""
        return cls(bounds, _box_of(crs, bounds, finite_only=True))

    def shortened(self, crs: Crs) -> Region:
        """The middle part of a region that is a sliver from south to north, as a UTM zone is; else itself."""
        bounds = self.bounds
        middle = bounds.centre[1]
        width = bounds.width * math.cos(math.radians(middle))
        if bounds.height < _SLIVER * width:
            return self
        half = _SHORTENED * width / 2
        return Region.over(crs, replace(bounds, south=middle - half, north=middle + half))


def off_globe_error() -> CanevasError:
    """The error for a geographic extent that lies beyond a pole."""
    return CanevasError(tr("The extent is not on the globe. Give longitudes and latitudes in degrees."))


def map_frame(crs: Crs) -> ProjectedFrame:
    """The frame in which QGIS draws a CRS: its projection or, if it is geographic, the plate carrée."""
    frame = crs.frame
    if not isinstance(frame, GeographicFrame):
        return crs.projected_frame()
    projection = PlateCarree(frame.ellipsoid, frame.prime_meridian)
    unit = frame.unit * projection.degree_length
    return ProjectedFrame(frame.ellipsoid, projection, GridAxes(unit, unit))


def is_larger_than_area_of_use(extent: Extent, crs: Crs) -> bool:
    """Whether the extent spans more square degrees than the CRS's area of use, and holds its centre."""
    if extent.crs.datum is None:
        return False
    bounds, area = bounds_of(extent.crs, extent.box), crs.area or _default_bounds(crs)
    is_larger = bounds.width * bounds.height > area.width * area.height
    return is_larger and bool(bounds.contains(*np.array(area.centre)))


def _dwarfs_domain(extent: Extent, crs: Crs) -> bool:
    """Whether the CRS maps only a speck of the extent, as a conformal polynomial does of the world."""
    if not is_larger_than_area_of_use(extent, crs):
        return False
    longitude, latitude = bounds_of(extent.crs, extent.box).lattice(31)
    easting, _ = map_frame(crs).projection.forward(wrap_longitude(longitude), latitude)
    return bool(np.isfinite(easting).mean() < _SPECK)


def _transform_box(extent: Extent, crs: Crs, operations: AvailableOperations) -> Box:
    x, y = extent.box.lattice(101)
    return Box.around(*CrsTransformer(extent.crs, crs, operations)(x, y, 0 * x)[:2])


def bounds_of(crs: Crs, box: Box) -> GeographicBounds:
    """The geographic bounds of a `box` in the coordinates of `crs`."""
    frame = crs.earth_frame()
    if isinstance(frame, GeographicFrame):
        west, south, east, north = (value * frame.unit for value in box)
        width = min(east - west, 360)
        west += frame.prime_meridian
        return GeographicBounds(west, max(south, -90), west + width, min(north, 90))
    longitude, latitude, _ = crs.to_geodetic(*box.lattice(101))
    on_map = np.isfinite(latitude)
    require_some_on_the_map(latitude)
    bounds = GeographicBounds.around(longitude[on_map], latitude[on_map])
    if not on_map.all():  # the map's edge lies somewhere between the samples
        bounds = bounds.with_margin(0.15 * bounds.height)
    x, y, _ = frame.from_geodetic(np.zeros(2), np.array([-90.0, 90.0]), np.zeros(2))
    holds_south_pole, holds_north_pole = box.contains(x, y)
    if holds_south_pole or holds_north_pole or bounds.width > 350:
        south = -90 if holds_south_pole else bounds.south
        north = 90 if holds_north_pole else bounds.north
        return GeographicBounds(-180, south, 180, north)
    return bounds


def is_near_the_middle(easting: Array, northing: Array, radius: float) -> Array:
    """Whether each point is on the part of an unbounded map that is shown, for a globe of this `radius`."""
    distance = np.maximum(*(np.abs(axis - np.nanmedian(axis)) for axis in (easting, northing)))
    return distance < _FARTHEST * radius


def _default_bounds(crs: Crs) -> GeographicBounds:
    """For a CRS without an area of use: a zone around its origin if that is known, or else the world."""
    conversion = map_frame(crs).projection.conversion()
    values = conversion.values if conversion else {}
    if "lon_0" not in values:
        return WORLD
    meridian = values["lon_0"]
    parallels = [values[key] for key in ("lat_1", "lat_2") if key in values] or [values["lat_0"]]
    if not any(parallels):  # like a UTM zone
        return GeographicBounds(meridian - 3, -80, meridian + 3, 84)
    return GeographicBounds(meridian, min(parallels), meridian, max(parallels)).with_margin(3)


def _box_of(crs: Crs, bounds: GeographicBounds, finite_only: bool) -> Box:
    """The box around the image of `bounds`.

    `finite_only` leaves out what tends to infinity, as Mercator's poles do.
    """
    frame = map_frame(crs)
    longitude, latitude = bounds.lattice(361)
    easting, northing = frame.projection.forward(wrap_longitude(longitude), latitude)
    if (finite_only or bounds.height > 179) and not crs.is_geographic:
        require_some_on_the_map(easting)
        near = is_near_the_middle(easting, northing, frame.ellipsoid.semi_major_axis)
        easting, northing = easting[near], northing[near]
    return Box.around(*frame.axes.from_plane(easting, northing))
