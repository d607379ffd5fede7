"""Adds fields of projected, geographic and geocentric coordinates, and of scale factors, to a point layer."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.angles import AngleUnit, format_dms, wrap_longitude
from ...core.arrays import Array
from ...core.distortion.point_factors import PointFactors
from ...core.messages import tr
from ..crs.areas import AreaOfUseCheck, outside_area_message
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..layers.batches import batches, require_z
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import Sink, Values
from ..layers.snapshot import Snapshot
from ..layers.tally import Tally
from ..layers.vertices import Vertices
from ..listener import Listener
from .positions import PointLocator, Positions, axis_names

_NOTICEABLE_SPREAD = 1e-6  # 1 ppm between the largest and the smallest scale at a point


class PointsWithCoordinates:
    """A point layer with new fields of coordinates in the CRS `target`, or in its own if that is no CRS.

    Angles are in `unit`, or are text in degrees, minutes and seconds if that is None. Geometries are
    unchanged.
    """

    def __init__(
        self, source: Snapshot, target: Crs, unit: AngleUnit | None, operations: AvailableOperations
    ) -> None:
        source_crs = Crs.of(source.sourceCrs())
        self._source = source
        self._unit = unit
        self._crs = target if target.wkt else source_crs
        self._locator = PointLocator(source_crs, self._crs, operations, QgsWkbTypes.hasZ(source.wkbType()))
        if source_crs.is_geocentric:
            require_z(source)
        self.layout = LayerDefinition(
            Schema(_columns(self._crs, unit), source), source.wkbType(), source_crs.qgis_crs
        )

    def write(self, sink: Sink, listener: Listener) -> None:
        """Writes the features with their new fields, and reports the operation used and any warnings."""
        source_crs, crs = self._locator.horizontal.source, self._crs
        if not crs.is_projected:
            listener.warn(
                tr(
                    "{crs} is not projected, so the fields that depend on a projection stay empty. Choose a "
                    "projected CRS to fill them.",
                    crs=crs.name,
                )
            )
        x_name, y_name = axis_names(crs)
        if (x_name, y_name) != (tr("Easting"), tr("Northing")):
            listener.warn(
                tr(
                    "The axes of {crs} do not point east and north. The field easting holds its “{x}”, and "
                    "the field northing its “{y}”.",
                    crs=crs.name,
                    x=x_name,
                    y=y_name,
                )
            )
        if QgsWkbTypes.hasZ(self._source.wkbType()):
            listener.warn_all(source_crs.z_unit_warnings())
        area_check = AreaOfUseCheck(source_crs, crs)
        far, empty = Tally(), Tally()
        spread = 0.0
        for batch, vertices in batches(self._source, listener.progress):
            sink.check_heights(vertices)
            x, y, z = _single_points(vertices, len(batch))
            positions = self._locator.locate(x, y, z)
            far.add(batch, np.flatnonzero(area_check(x, y, np.nan_to_num(z)) & ~np.isnan(x)))
            empty.add(batch, np.flatnonzero(np.isnan(positions.x)))
            factors = _factors(crs, positions)
            spread = np.fmax.reduce(factors.largest_scale - factors.smallest_scale, initial=spread)
            sink.add_with_columns(batch, _values(crs, self._unit, positions, factors))
        if spread > _NOTICEABLE_SPREAD:
            listener.warn(
                tr(
                    "{crs} is not conformal: at one point its scale varies with the direction, by up to "
                    "{spread:.0f} ppm. The scale factor, the linear distortion and the combined factor are "
                    "those of the worst direction. The fields scale_min and scale_max give the range.",
                    crs=crs.name,
                    spread=1e6 * spread,
                )
            )
        if far.count:
            listener.warn(outside_area_message(area_check.exceeded_crs, far.describe()))
        if empty.count:
            listener.warn(
                tr(
                    "The new fields stay empty where the geometry is not a single point within the domain "
                    "of the CRS: {what}.",
                    what=empty.describe(),
                )
            )
        self._locator.report(listener)


def _single_points(vertices: Vertices, count: int) -> Array:
    """The coordinates as an array (3, features), NaN for a feature that is not exactly one point."""
    is_single = np.bincount(vertices.owner)[vertices.owner] == 1
    points = np.full((3, count), np.nan)
    points[:, vertices.owner[is_single]] = np.array([vertices.x, vertices.y, vertices.z])[:, is_single]
    return points


def _columns(crs: Crs, unit: AngleUnit | None) -> list[Column]:
    x, y = axis_names(crs)
    kind = float if unit else str
    symbol = f" ({unit.symbol.strip()})" if unit else ""
    return [
        Column("easting", x),
        Column("northing", y),
        Column("longitude", tr("Longitude") + symbol, kind),
        Column("latitude", tr("Latitude") + symbol, kind),
        *(Column(f"geoc_{axis}", tr("Geocentric {axis} (m)", axis=axis.upper())) for axis in "xyz"),
        Column("scale", tr("Scale factor")),
        Column("alter_ppm", tr("Linear distortion") + " (ppm)"),
        Column("converg", tr("Grid convergence") + symbol, kind),
        Column("combined", tr("Combined factor, ground to grid")),
        Column("height", tr("Ellipsoidal height (m)")),
        Column("scale_min", tr("Minimum scale factor")),
        Column("scale_max", tr("Maximum scale factor")),
    ]


class _FactorColumns(NamedTuple):
    """The values that depend on the projection. The convergence is in degrees."""

    scale: Array
    alteration: Array
    convergence: Array
    combined: Array
    smallest_scale: Array
    largest_scale: Array


def _factors(crs: Crs, positions: Positions) -> _FactorColumns:
    """The projection's scale factors and convergence at the points. NaN if the CRS is not projected."""
    if not crs.is_projected:
        return _FactorColumns(*np.full((len(_FactorColumns._fields), len(positions.x)), np.nan))
    factors = PointFactors(crs.projected_frame().projection, positions.longitude, positions.latitude)
    return _FactorColumns(
        factors.scale,
        factors.indicatrix.alteration(),
        factors.convergence,
        factors.combined_factor(positions.height),
        factors.indicatrix.smallest_scale,
        factors.indicatrix.largest_scale,
    )


def _values(crs: Crs, unit: AngleUnit | None, positions: Positions, factors: _FactorColumns) -> list[Values]:
    """The values of the new fields, in the order of `_columns`."""

    def angles(degrees: Array, hemispheres: str = "") -> Values:
        if unit:
            return unit.from_degrees(degrees)
        return [
            format_dms(value, hemispheres) if math.isfinite(value) else None for value in degrees.tolist()
        ]

    x, y = (positions.x, positions.y) if crs.is_projected else np.full((2, len(positions.x)), np.nan)
    return [
        x,
        y,
        angles(wrap_longitude(positions.longitude), "EW"),
        angles(positions.latitude, "NS"),
        *positions.geocentric,
        factors.scale,
        1e6 * factors.alteration,
        angles(factors.convergence),
        factors.combined,
        positions.height,
        factors.smallest_scale,
        factors.largest_scale,
    ]
