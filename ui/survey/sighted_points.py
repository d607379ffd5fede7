"""Observations reduced to the grid, and the points that they fix."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import length, listing, tr
from ...core.survey.closures import Closures
from ...core.survey.reductions import slope_from_arc
from ...core.survey.traverse import Reduction, reduce_sights
from ..bindings.wkb import Points
from ..crs.vertical.ellipsoidal_heights import EllipsoidalHeights, or_give_geoid_height
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Rows
from ..listener import Listener
from .line_fields import is_conformal, line_columns, line_values, not_conformal_message
from .observations import FieldBook, Observations

_LARGEST_DEFLECTION = 0.1  # degrees of Laplace correction; real ones are seconds of arc


def above_ellipsoid(
    observations: Observations, heights: EllipsoidalHeights, listener: Listener
) -> Observations:
    """With their heights made ellipsoidal. A first reduction places the points well enough for the geoid."""
    system, sights = observations.system, observations.sights
    start = end = sights.station
    if heights.needs_geoid:
        lines = reduce_sights(system.grid().projection, sights, None, listener.progress).lines
        start, end = lines.start, lines.end

    def raised(places: Array, height: Array) -> Array:
        x, y = system.grid().axes.from_plane(places.real, places.imag)
        return heights.from_z(x, y, height / system.z_scale)

    sights = replace(
        sights, start_height=raised(start, sights.start_height), end_height=raised(end, sights.end_height)
    )
    heights.require_all(or_give_geoid_height())
    heights.report(listener)
    return replace(observations, sights=sights)


def reduce_observations(observations: Observations, radius: float | None, listener: Listener) -> Reduction:
    """Without a `radius` of the Earth, each line has its own."""
    system, sights = observations.system, observations.sights
    frame = system.grid()
    if radius and not 0.9 < radius / frame.ellipsoid.semi_major_axis < 1.1:
        raise CanevasError(
            tr("`earth_radius` is far from the ellipsoid's. Give it in metres, such as 6378000.")
        )
    reduction = reduce_sights(frame.projection, sights, radius, listener.progress)
    lines = reduction.lines
    observations.refuse(
        np.abs(reduction.laplace) > _LARGEST_DEFLECTION,
        tr(
            "the astronomic longitude is far from the station's. Check its unit, and count it from Greenwich."
        ),
    )
    observations.refuse(
        np.isnan(lines.end),
        tr("the sight lies off the map of the CRS. Check the station and the distance."),
    )
    if not is_conformal(lines):
        listener.warn(not_conformal_message(system))
    return reduction


def judge_closures(observations: Observations, closures: Closures, listener: Listener) -> str:
    """Warns of the large misclosures, worst first, and gives the verdict."""

    def described(row: int) -> str:
        return tr(
            "{row}, {misclosure} over {length} ({ratio})",
            row=observations.labels[row],
            misclosure=length(closures.misclosure[row]),
            length=length(closures.length[row]),
            ratio=closures.ratio(row),
        )

    count = len(observations.labels)
    closing = np.flatnonzero(np.isfinite(closures.misclosure))
    if not closing.size:
        return tr(
            "Observations reduced to the grid: {count}. They are not adjusted, and nothing checks them.",
            count=count,
        )
    closing = closing[np.argsort(-closures.misclosure[closing])]
    large = closing[closures.is_large[closing]]
    if large.size:
        listener.warn(
            tr(
                "Some sights miss the point that they close on: {sights}. Check the distances, azimuths and "
                "ids that lead there, and the stations' coordinates.",
                sights=listing([described(row) for row in large], 5),
            )
        )
    return tr(
        "Observations reduced to the grid: {count}. They are not adjusted. Sights that close on a known "
        "point: {closures}. The largest misclosure is at {worst}.",
        count=count,
        closures=len(closing),
        worst=described(closing[0]),
    )


def sighted_rows(
    observations: Observations,
    book: FieldBook,
    reduction: Reduction,
    closures: Closures,
    heights: EllipsoidalHeights,
    holds_missing_z: bool,
) -> Rows:
    """`holds_missing_z` is about the format that they will be written in."""
    system = observations.system
    sights = observations.sights
    lines = reduction.lines
    slope = sights.distance
    if not sights.slope:
        slope = slope_from_arc(lines.distance, sights.start_height, sights.end_height, reduction.radius)
    known = np.isfinite(sights.end_height)
    has_z = known.all() or (known.any() and holds_missing_z)
    x, y = system.grid().axes.from_plane(lines.end.real, lines.end.imag)
    z = heights.to_z(x, y, sights.end_height) if has_z else None

    names = [Column("id", tr("Id"), str), Column("station", tr("Station"), str)]
    misclosure = Column("misclosure", tr("Misclosure (m)"))
    schema = Schema([*names, *line_columns(book.unit), misclosure], book.table)
    kind = QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point
    kept = zip(*observations.attributes)
    values = line_values(lines, slope, book.unit)
    return Rows(
        Layout(schema, kind, system.crs),
        Points(x, y, z),
        [*kept, observations.targets, observations.stations, *values, closures.misclosure],
    )
