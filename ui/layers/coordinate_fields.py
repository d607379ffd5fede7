"""Points with their grid, geographic and geocentric coordinates as fields."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeatureSource, QgsWkbTypes

from ...core.angles import AngleUnit, format_dms, wrap_longitude
from ...core.arrays import Array, Arrays
from ...core.distortion.measures import height_factor
from ...core.frames import Space
from ...core.messages import tr
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.conversion import Conversion
from ..crs.system import System
from ..crs.vertical import ELLIPSOIDAL
from ..listener import Listener
from .batches import Tally, batches, require_z
from .fields import Column, Layout, Schema
from .sink import Sink, Values
from .vertices import Vertices


class PointsWithCoordinates:
    """In the CRS `wanted`, if there is one. Without a `unit`, angles are degrees, minutes and seconds."""

    def __init__(
        self,
        source: QgsFeatureSource,
        wanted: System,
        unit: AngleUnit | None,
        context: QgsCoordinateTransformContext,
    ) -> None:
        own = System.of(source.sourceCrs())
        self._source = source
        self._unit = unit
        self._system = wanted if wanted.wkt else own
        self._plan = Conversion(own, self._system, context)
        self._with_heights: Conversion | None = None
        if own.vertical and QgsWkbTypes.hasZ(source.wkbType()):
            self._with_heights = Conversion(own, self._system, context, z_as=ELLIPSOIDAL, strict=False)
        if own.is_geocentric:
            require_z(source)
        self.layout = Layout(Schema(_columns(unit), source), source.wkbType(), own.crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        own, system = self._plan.source, self._system
        if not system.is_projected:
            listener.warn(
                tr(
                    "{crs} is not projected, so the fields of the grid stay empty. Choose a projected CRS "
                    "for them.",
                    crs=system.name,
                )
            )
        if QgsWkbTypes.hasZ(self._source.wkbType()):
            listener.warn_all(own.height_cautions())
        watch = AreaWatch(own, system)
        far, empty = Tally(), Tally()
        for batch, vertices in batches(self._source, listener.progress):
            sink.check_heights(vertices)
            x, y, z = _single_points(vertices, len(batch))
            place = self._locate(x, y, z)
            far.add(batch, np.flatnonzero(watch(x, y, np.nan_to_num(z)) & ~np.isnan(x)))
            empty.add(batch, np.flatnonzero(np.isnan(place.x)))
            sink.add_extended(batch, _values(system, self._unit, place))
        if far.count:
            listener.warn(outside_area_message(watch.exceeded, far.describe()))
        if empty.count:
            listener.warn(
                tr(
                    "The new fields stay empty where there is no single point on the map: {what}.",
                    what=empty.describe(),
                )
            )
        self._report(listener)

    def _locate(self, x: Array, y: Array, z: Array) -> _Place:
        """The plan is the one that `reproject` gives, and does without a geoid that is missing."""
        own, system = self._plan.source, self._system
        has_height = ~np.isnan(z)
        z = np.nan_to_num(z)
        point = np.array(self._plan(x, y, z))
        point[2] *= system.z_scale if own.is_geocentric or system.is_geocentric else own.z_scale
        in_space = point.copy()
        if self._with_heights:
            in_space[:, has_height] = self._with_heights(x[has_height], y[has_height], z[has_height])
        if system.vertical:
            point = np.where(np.isfinite(in_space).all(axis=0), in_space, point)
        longitude, latitude, _ = system.geodetic(*point)
        geocentric = system.earth().enter(Space.CARTESIAN, *in_space)
        height = np.where(has_height, system.height_of(*in_space), np.nan)
        return _Place(point[0], point[1], longitude, latitude, height, geocentric)

    def _report(self, listener: Listener) -> None:
        operation, cautions = (self._with_heights or self._plan).account(needs_heights=True)
        if self._with_heights and self._with_heights.height_failure():
            operation, of_plan = self._plan.account()
            cautions += [caution for caution in of_plan if caution not in cautions]
            cautions.append(
                tr("Geocentric coordinates and the combined factor stay empty without the geoid.")
            )
        listener.inform(operation)
        listener.warn_all(cautions)


class _Place(NamedTuple):
    x: Array
    y: Array
    longitude: Array
    latitude: Array
    height: Array  # ellipsoidal; NaN where there is none
    geocentric: Arrays


def _single_points(vertices: Vertices, count: int) -> Array:
    """Rows x, y and z, with a column a feature: NaN unless it is one point."""
    alone = np.bincount(vertices.owner)[vertices.owner] == 1
    points = np.full((3, count), np.nan)
    points[:, vertices.owner[alone]] = np.array([vertices.x, vertices.y, vertices.z])[:, alone]
    return points


def _columns(unit: AngleUnit | None) -> list[Column]:
    kind = float if unit else str
    symbol = f" ({unit.symbol.strip()})" if unit else ""
    return [
        Column("easting", tr("Easting")),
        Column("northing", tr("Northing")),
        Column("longitude", tr("Longitude") + symbol, kind),
        Column("latitude", tr("Latitude") + symbol, kind),
        *(Column(f"geoc_{axis}", tr("Geocentric {axis} (m)", axis=axis.upper())) for axis in "xyz"),
        Column("scale", tr("Scale factor")),
        Column("alter_ppm", tr("Linear alteration") + " (ppm)"),
        Column("converg", tr("Convergence") + symbol, kind),
        Column("combined", tr("Combined factor, ground to grid")),
    ]


def _values(system: System, unit: AngleUnit | None, place: _Place) -> list[Values]:
    def angles(degrees: Array, hemispheres: str = "") -> Values:
        if unit:
            return unit.from_degrees(degrees)
        return [
            format_dms(value, hemispheres) if math.isfinite(value) else None for value in degrees.tolist()
        ]

    x = y = alteration = convergence = from_ground = np.full(len(place.x), np.nan)
    if system.is_projected:
        frame = system.grid()
        x, y = place.x, place.y
        factors = frame.projection.factors(place.longitude, place.latitude)
        alteration = factors.alteration()
        convergence = factors.convergence
        radius = frame.ellipsoid.mean_radius(place.latitude)
        from_ground = (1 + alteration) * height_factor(radius, place.height)
    return [
        x,
        y,
        angles(wrap_longitude(place.longitude), "EW"),
        angles(place.latitude, "NS"),
        *place.geocentric,
        1 + alteration,
        1e6 * alteration,
        angles(convergence),
        from_ground,
    ]
