"""canevas:addcoordinates"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...core.angles import AngleUnit, format_dms, wrap_longitude
from ...core.arrays import Array
from ...core.messages import tr
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.conversion import Conversion
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.moving import Tally, batches, require_z
from ..running.job import Job


def execute(job: Job) -> Results:
    source, unit = job.source("INPUT"), job.choice("ANGLE_UNIT", (*AngleUnit, None))
    own, system = System.of(source.sourceCrs()), job.system("CRS")
    system = system if system.wkt else own
    conversion, watch = Conversion(own, system, job.context.transformContext()), AreaWatch(own, system)
    if own.is_geocentric:
        require_z(source)
    if not system.is_projected:
        job.warn(
            tr(
                "{crs} is not projected, so the fields of the grid stay empty. Choose a projected CRS "
                "for them.",
                crs=system.name,
            )
        )
    title = tr("{layer} (coordinates)", layer=source.sourceName())
    sink = job.outputs.layer("OUTPUT", Schema(_columns(unit), source), source.wkbType(), own.crs, title)
    far, empty = Tally(), Tally()
    for batch, vertices in batches(job, source):
        sink.check_heights(vertices)
        alone = np.bincount(vertices.owner)[vertices.owner] == 1
        x, y, z = point = np.full((3, len(batch)), np.nan)
        point[:, vertices.owner[alone]] = np.array([vertices.x, vertices.y, np.nan_to_num(vertices.z)])[
            :, alone
        ]
        moved = conversion(x, y, z)
        far.add(batch, np.flatnonzero(watch(x, y, z) & ~np.isnan(x)))
        empty.add(batch, np.flatnonzero(np.isnan(moved[0])))
        height = moved[2] * (system if own.is_geocentric or system.is_geocentric else own).height_unit
        sink.add_extended(batch, _values(system, unit, moved[0], moved[1], height))
    if far.count:
        job.warn(outside_area_message(watch.exceeded, far.describe()))
    if empty.count:
        job.warn(
            tr(
                "The new fields stay empty where there is no single point on the map: {what}.",
                what=empty.describe(),
            )
        )
    operation, cautions = conversion.account(needs_heights=True)
    job.inform(operation)
    job.warn_all(cautions)
    return {}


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


def _values(system: System, unit: AngleUnit | None, x: Array, y: Array, z: Array) -> list[Any]:
    def angles(degrees: Array, hemispheres: str = "") -> Any:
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
