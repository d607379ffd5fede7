"""canevas:tissot"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.angles import AngleUnit, wrap_longitude
from ...core.arrays import Array
from ...core.distortion import indicatrix
from ...core.distortion.measures import Measure
from ...core.errors import CanevasError
from ...core.frames import ProjectedFrame
from ...core.messages import length, tr
from ...core.window import Window
from ..crs.conversion import Conversion
from ..crs.region import Region
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.moving import batches
from ..layers.sink import BATCH
from ..layers.vertices import line, polygon
from ..running.job import Job
from ..styles.distortion import style_graticule, style_indicatrices


def execute(job: Job) -> Results:
    system, unit = job.system("CRS"), job.angle_unit()
    frame = system.grid()
    if job.has("INPUT"):
        job.stage(0.2)
        longitude, latitude, kept = _given_points(job, system)
        found = np.isfinite(latitude)
        if not found.any():
            raise _nothing_on_the_map()
        window, source = Window.around(longitude[found], latitude[found]), job.source("INPUT")
        window = window.grown(0.1 * max(window.width, window.height) or 0.5)
    else:
        region = Region.read(job, system)
        window, source, kept = region.window, None, []
    spacing = float(unit.to_degrees(job.positive("SPACING") or indicatrix.default_spacing(window, unit)))
    axes = indicatrix.lattice_axes(window, spacing)
    if not job.has("INPUT"):
        longitude, latitude = _lattice(frame, region, *axes)
    radius = job.positive("RADIUS") or indicatrix.default_radius(
        frame.projection, latitude[np.isfinite(latitude)], spacing
    )
    job.inform(tr("Each ellipse is the image of a circle of radius {radius}.", radius=length(radius)))

    schema = Schema(_columns(unit), source, own_key=True)
    title = tr("Indicatrices of {crs}", crs=system.name)
    sink = job.outputs.layer(
        "OUTPUT",
        schema,
        QgsWkbTypes.Type.Polygon,
        system.crs,
        title,
        lambda layer: style_indicatrices(layer, schema.names["alter_ppm"]),
    )
    job.stage(0.7)
    drawn = 0
    for first in range(0, len(longitude), BATCH):
        job.progress(first / len(longitude))
        block = slice(first, first + BATCH)
        shapes, values = _ellipses(frame, unit, longitude[block], latitude[block], radius)
        whole = [row for row, shape in enumerate(shapes) if shape is not None]
        drawn += len(whole)
        if job.has("INPUT"):
            sink.add_rows(shapes, [*zip(*kept[block]), *values])
        else:
            sink.add_rows([shapes[row] for row in whole], [column[whole] for column in values])
    if not drawn:
        raise _nothing_on_the_map()
    if drawn < len(longitude):
        tell = job.warn if job.has("INPUT") else job.inform
        tell(
            tr(
                "Points off the map, or where it is singular, have no ellipse: {count}.",
                count=len(longitude) - drawn,
            )
        )
    if job.outputs.wanted("GRATICULE"):
        job.stage(0.1)
        _write_graticule(job, system, unit, window, *axes)
    return {}


def _nothing_on_the_map() -> CanevasError:
    return CanevasError(
        tr("No point falls on the map of this CRS. Check the extent or the points, or give a finer spacing.")
    )


def _lattice(
    frame: ProjectedFrame, region: Region, longitudes: Array, latitudes: Array
) -> tuple[Array, Array]:
    longitude, latitude = indicatrix.lattice_points(frame.projection, longitudes, latitudes)
    inside = region.box.contains(*frame.from_geodetic(longitude, latitude, latitude)[:2])
    if not inside.any():
        raise _nothing_on_the_map()
    return longitude[inside], latitude[inside]


def _given_points(job: Job, system: System) -> tuple[Array, Array, list[list[Any]]]:
    """With their attributes. A feature without a position counts as one point that is nowhere."""
    source = job.source("INPUT")
    own = System.of(source.sourceCrs())
    own = own if own.wkt else system
    to_base = Conversion(own, system.base, job.context.transformContext())
    blocks, kept = [], []
    for batch, vertices in batches(job, source):
        nowhere = np.setdiff1d(np.arange(len(batch)), vertices.owner)
        places = np.array(
            system.base.geodetic(*to_base(vertices.x, vertices.y, np.nan_to_num(vertices.z)))[:2]
        )
        blocks += [places, np.full((2, len(nowhere)), np.nan)]
        kept += [batch[owner].attributes() for owner in (*vertices.owner, *nowhere)]
    longitude, latitude = np.hstack(blocks)
    return wrap_longitude(longitude), latitude, kept


def _columns(unit: AngleUnit) -> list[Column]:
    symbol = f" ({unit.symbol.strip()})"
    return [
        Column("longitude", tr("Longitude") + symbol),
        Column("latitude", tr("Latitude") + symbol),
        Column("h", Measure.MERIDIAN.title),
        Column("k", Measure.PARALLEL.title),
        Column("a", Measure.LARGEST.title),
        Column("b", Measure.SMALLEST.title),
        Column("areal", tr("Areal scale")),
        Column("omega", Measure.ANGULAR.title + symbol),
        Column("converg", Measure.CONVERGENCE.title + symbol),
        Column("orient", tr("Bearing of the major axis") + symbol),
        Column("beltrami", tr("Beltrami coefficient")),
        Column("dilatation", tr("Dilatation")),
        Column("alter_ppm", Measure.LINEAR.title + " (ppm)"),
    ]


def _ellipses(
    frame: ProjectedFrame, unit: AngleUnit, longitude: Array, latitude: Array, radius: float
) -> tuple[list[Any], list[Array]]:
    f = frame.projection.factors(longitude, latitude)
    x, y = frame.axes.from_plane(*indicatrix.ellipses(frame.projection, longitude, latitude, radius))
    with np.errstate(all="ignore"):
        regular = (f.smallest_scale > 1e-4) & (f.largest_scale < 1e4)
        scales = [f.meridian_scale, f.parallel_scale, f.largest_scale, f.smallest_scale, f.areal_scale]
        angles = map(unit.from_degrees, (f.angular_distortion, f.convergence, f.orientation))
        values = [*scales, *angles, f.beltrami, f.dilatation, 1e6 * f.alteration()]
    places = [np.round(unit.from_degrees(angle), 11) for angle in (longitude, latitude)]
    return [polygon(*ring) if good else None for good, *ring in zip(regular, x, y)], [*places, *values]


def _write_graticule(
    job: Job, system: System, unit: AngleUnit, window: Window, longitudes: Array, latitudes: Array
) -> None:
    frame = system.grid()
    columns = [
        Column("kind", tr("Kind"), str),
        Column("angle", tr("Angle") + f" ({unit.symbol.strip()})"),
        Column("label", tr("Label"), str),
    ]
    title = tr("Graticule of {crs}", crs=system.name)
    sink = job.outputs.layer(
        "GRATICULE", Schema(columns), QgsWkbTypes.Type.MultiLineString, system.crs, title, style_graticule
    )
    families = (
        ("meridian", indicatrix.meridian, wrap_longitude(longitudes), ("E", tr("W"))),
        ("parallel", indicatrix.parallel, latitudes, ("N", "S")),
    )
    for kind, trace, angles, sides in families:
        for done, degrees in enumerate(angles.tolist()):
            job.progress(done / len(angles))
            runs = [
                line(*frame.axes.from_plane(run.real, run.imag))
                for run in trace(frame.projection, window, degrees)
            ]
            angle = round(float(unit.from_degrees(degrees)), 9)
            if runs:
                label = f"{abs(angle):.9g}{unit.symbol}" + f" {sides[angle < 0]}" * bool(angle)
                sink.add_rows([QgsGeometry.collectGeometry(runs)], [[kind], [angle], [label]])
