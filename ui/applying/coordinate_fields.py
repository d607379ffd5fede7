"""Points with their grid, geographic and geocentric coordinates as fields."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsWkbTypes

from ...core.angles import AngleUnit, format_dms, wrap_longitude
from ...core.arrays import Array, Arrays
from ...core.distortion.measures import height_factor
from ...core.frames import GridAxes, ProjectedFrame, Space
from ...core.messages import tr
from ...core.projections.factors import Factors
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.crs import Crs
from ..crs.height_kind import ELLIPSOIDAL
from ..crs.operations.transformer import CrsTransformer
from ..layers.batches import batches, require_z
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Sink, Values
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..layers.vertices import Vertices
from ..listener import Listener

_NOTICEABLE_SPREAD = 1e-6  # between the scales in two directions


class PointsWithCoordinates:
    """In the CRS `wanted`, if there is one. Without a `unit`, angles are degrees, minutes and seconds."""

    def __init__(
        self,
        source: Snapshot,
        wanted: Crs,
        unit: AngleUnit | None,
        context: QgsCoordinateTransformContext,
    ) -> None:
        own = Crs.of(source.sourceCrs())
        self._source = source
        self._unit = unit
        self._system = wanted if wanted.wkt else own
        self._plan = CrsTransformer(own, self._system, context)
        self._with_heights: CrsTransformer | None = None
        if own.vertical and QgsWkbTypes.hasZ(source.wkbType()):
            self._with_heights = CrsTransformer(own, self._system, context, z_as=ELLIPSOIDAL, strict=False)
        if own.is_geocentric:
            require_z(source)
        self.layout = Layout(Schema(_columns(self._system, unit), source), source.wkbType(), own.crs)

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
        listener.warn_all(_axis_warnings(system))
        if QgsWkbTypes.hasZ(self._source.wkbType()):
            listener.warn_all(own.height_warnings())
        watch = AreaWatch(own, system)
        far, empty = Tally(), Tally()
        spread = 0.0
        for batch, vertices in batches(self._source, listener.progress):
            sink.check_heights(vertices)
            x, y, z = _single_points(vertices, len(batch))
            place = self._locate(x, y, z)
            far.add(batch, np.flatnonzero(watch(x, y, np.nan_to_num(z)) & ~np.isnan(x)))
            empty.add(batch, np.flatnonzero(np.isnan(place.x)))
            factors = _factors(system, place)
            spread = np.fmax.reduce(factors.largest_scale - factors.smallest_scale, initial=spread)
            sink.add_extended(batch, _values(system, self._unit, place, factors))
        if spread > _NOTICEABLE_SPREAD:
            listener.warn(
                tr(
                    "{crs} is not conformal: at one point its scale varies with the direction, by up to "
                    "{spread:.0f} ppm. The scale, the alteration and the combined factor are those of the "
                    "worst direction. The fields scale_min and scale_max give the range.",
                    crs=system.name,
                    spread=1e6 * spread,
                )
            )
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
        operation, warnings = (self._with_heights or self._plan).account(needs_heights=True)
        if self._with_heights and self._with_heights.height_failure():
            operation, of_plan = self._plan.account()
            warnings += [warning for warning in of_plan if warning not in warnings]
            warnings.append(
                tr(
                    "The ellipsoidal height, the geocentric coordinates and the combined factor stay empty "
                    "without the geoid."
                )
            )
        listener.inform(operation)
        listener.warn_all(warnings)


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


def _axis_names(system: Crs) -> tuple[str, str]:
    """What the grid's x and y are, in QGIS's order."""
    axes = system.frame.axes if isinstance(system.frame, ProjectedFrame) else GridAxes()
    along_parallel, along_meridian = (tr("Easting"), tr("Westing")), (tr("Northing"), tr("Southing"))
    x, y = (along_meridian, along_parallel) if axes.exchanged else (along_parallel, along_meridian)
    return x[axes.x_unit < 0], y[axes.y_unit < 0]


def _axis_warnings(system: Crs) -> list[str]:
    x, y = _axis_names(system)
    if (x, y) == (tr("Easting"), tr("Northing")):
        return []
    return [
        tr(
            "The axes of {crs} do not point east and north. The field easting holds its “{x}”, and the "
            "field northing its “{y}”.",
            crs=system.name,
            x=x,
            y=y,
        )
    ]


def _columns(system: Crs, unit: AngleUnit | None) -> list[Column]:
    x, y = _axis_names(system)
    kind = float if unit else str
    symbol = f" ({unit.symbol.strip()})" if unit else ""
    return [
        Column("easting", x),
        Column("northing", y),
        Column("longitude", tr("Longitude") + symbol, kind),
        Column("latitude", tr("Latitude") + symbol, kind),
        *(Column(f"geoc_{axis}", tr("Geocentric {axis} (m)", axis=axis.upper())) for axis in "xyz"),
        Column("scale", tr("Scale factor")),
        Column("alter_ppm", tr("Linear alteration") + " (ppm)"),
        Column("converg", tr("Convergence") + symbol, kind),
        Column("combined", tr("Combined factor, ground to grid")),
        Column("height", tr("Ellipsoidal height (m)")),
        Column("scale_min", tr("Smallest scale factor")),
        Column("scale_max", tr("Largest scale factor")),
    ]


def _factors(system: Crs, place: _Place) -> Factors:
    """NaN without a projection."""
    if system.is_projected:
        return system.grid().projection.factors(place.longitude, place.latitude)
    unknown = np.full(len(place.x), np.nan)
    return Factors.conformal(unknown, unknown)


def _values(system: Crs, unit: AngleUnit | None, place: _Place, factors: Factors) -> list[Values]:
    def angles(degrees: Array, hemispheres: str = "") -> Values:
        if unit:
            return unit.from_degrees(degrees)
        return [
            format_dms(value, hemispheres) if math.isfinite(value) else None for value in degrees.tolist()
        ]

    x, y = (place.x, place.y) if system.is_projected else np.full((2, len(place.x)), np.nan)
    alteration = factors.alteration()
    radius = system.earth().ellipsoid.mean_radius(place.latitude)
    return [
        x,
        y,
        angles(wrap_longitude(place.longitude), "EW"),
        angles(place.latitude, "NS"),
        *place.geocentric,
        1 + alteration,
        1e6 * alteration,
        angles(factors.convergence),
        (1 + alteration) * height_factor(radius, place.height),
        place.height,
        factors.smallest_scale,
        factors.largest_scale,
    ]
