"""Points with their grid, geographic and geocentric coordinates as fields."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeatureSource

from ...core.angles import AngleUnit, format_dms, wrap_longitude
from ...core.arrays import Array
from ...core.messages import tr
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.conversion import Conversion
from ..crs.system import System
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
        self._conversion = Conversion(own, wanted if wanted.wkt else own, context)
        if own.is_geocentric:
            require_z(source)
        self.layout = Layout(Schema(_columns(unit), source), source.wkbType(), own.crs)

    def write(self, sink: Sink, listener: Listener) -> None:
        conversion = self._conversion
        own, system = conversion.source, conversion.target
        if not system.is_projected:
            listener.warn(
                tr(
                    "{crs} is not projected, so the fields of the grid stay empty. Choose a projected CRS "
                    "for them.",
                    crs=system.name,
                )
            )
        watch = AreaWatch(own, system)
        far, empty = Tally(), Tally()
        height_unit = (system if own.is_geocentric or system.is_geocentric else own).height_unit
        for batch, vertices in batches(self._source, listener.progress):
            sink.check_heights(vertices)
            start = _single_points(vertices, len(batch))
            x, y, z = conversion(*start)
            far.add(batch, np.flatnonzero(watch(*start) & ~np.isnan(start[0])))
            empty.add(batch, np.flatnonzero(np.isnan(x)))
            sink.add_extended(batch, _values(system, self._unit, x, y, z * height_unit))
        if far.count:
            listener.warn(outside_area_message(watch.exceeded, far.describe()))
        if empty.count:
            listener.warn(
                tr(
                    "The new fields stay empty where there is no single point on the map: {what}.",
                    what=empty.describe(),
                )
            )
        operation, cautions = conversion.account(needs_heights=True)
        listener.inform(operation)
        listener.warn_all(cautions)


def _single_points(vertices: Vertices, count: int) -> Array:
    """Rows x, y and z, with a column a feature: NaN unless it is one point."""
    alone = np.bincount(vertices.owner)[vertices.owner] == 1
    points = np.full((3, count), np.nan)
    points[:, vertices.owner[alone]] = np.array([vertices.x, vertices.y, np.nan_to_num(vertices.z)])[:, alone]
    return points


def _columns(unit: AngleUnit | None) -> list[Column]:
    kind, symbol = (float, f" ({unit.symbol.strip()})") if unit else (str, "")
    return [
        Column("easting", tr("Easting")),
        Column("northing", tr("Northing")),
        Column("longitude", tr("Longitude") + symbol, kind),
        Column("latitude", tr("Latitude") + symbol, kind),
        *(Column(f"geoc_{axis}", tr("Geocentric {axis} (m)", axis=axis.upper())) for axis in "xyz"),
        Column("scale", tr("Scale factor")),
        Column("alter_ppm", tr("Linear alteration") + " (ppm)"),
        Column("converg", tr("Convergence") + symbol, kind),
    ]


def _values(system: System, unit: AngleUnit | None, x: Array, y: Array, z: Array) -> list[Values]:
    def angles(degrees: Array, hemispheres: str = "") -> Values:
        if unit:
            return unit.from_degrees(degrees)
        return [
            format_dms(value, hemispheres) if math.isfinite(value) else None for value in degrees.tolist()
        ]

    longitude, latitude, height = system.geodetic(x, y, z)
    geocentric = system.earth().ellipsoid.to_geocentric(longitude, latitude, height)
    if system.is_projected:
        factors = system.grid().projection.factors(longitude, latitude)
        alteration, convergence = factors.alteration(), factors.convergence
    else:
        x = y = alteration = convergence = np.full(len(x), np.nan)
    places = angles(wrap_longitude(longitude), "EW"), angles(latitude, "NS")
    return [x, y, *places, *geocentric, 1 + alteration, 1e6 * alteration, angles(convergence)]
