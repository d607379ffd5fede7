"""The reduction of a field book to the grid, and the points that it fixes."""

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
from ..crs.vertical.ellipsoidal_heights import EllipsoidalHeights, geoid_height_remedy
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent
from ..listener import Listener
from .line_fields import is_conformal, line_columns, line_values, not_conformal_message
from .observations import FieldBook, Observations

_MAX_LAPLACE_CORRECTION = 0.1  # degrees; real ones are a few arc-seconds


def with_ellipsoidal_heights(
    observations: Observations, heights: EllipsoidalHeights, listener: Listener
) -> Observations:
    """The observations, with their heights converted to ellipsoidal heights.

    If that needs a geoid, a first reduction with the heights as given locates the points well enough.
    """
    crs, sights = observations.crs, observations.sights
    start = end = sights.station
    if heights.needs_geoid:
        lines = reduce_sights(crs.projected_frame().projection, sights, None, listener.progress).lines
        start, end = lines.start, lines.end

    def to_ellipsoidal(points: Array, height: Array) -> Array:
        x, y = crs.projected_frame().axes.from_plane(points.real, points.imag)
        return heights.from_z(x, y, height / crs.z_scale)

    sights = replace(
        sights,
        start_height=to_ellipsoidal(start, sights.start_height),
        end_height=to_ellipsoidal(end, sights.end_height),
    )
    heights.require_all(geoid_height_remedy())
    heights.report(listener)
    return replace(observations, sights=sights)


def reduce_observations(observations: Observations, radius: float | None, listener: Listener) -> Reduction:
    """Reduce the sights to the grid, and refuse those that cannot be right.

    Without a `radius` of the Earth, each line uses the radius of its normal section.
    """
    crs, sights = observations.crs, observations.sights
    frame = crs.projected_frame()
    if radius and not 0.9 < radius / frame.ellipsoid.semi_major_axis < 1.1:
        raise CanevasError(
            tr("`earth_radius` is far from the radius of the ellipsoid. Give it in metres, such as 6378000.")
        )
    reduction = reduce_sights(frame.projection, sights, radius, listener.progress)
    lines = reduction.lines
    observations.refuse(
        np.abs(reduction.laplace) > _MAX_LAPLACE_CORRECTION,
        tr(
            "the astronomic longitude is far from the station's. Check its unit, and count it from Greenwich."
        ),
    )
    observations.refuse(
        np.isnan(lines.end),
        tr("the sighted point lies outside the domain of the CRS. Check the station and the distance."),
    )
    if not is_conformal(lines):
        listener.warn(not_conformal_message(crs))
    return reduction


def check_closures(observations: Observations, closures: Closures, listener: Listener) -> str:
    """Warn of the large misclosures, worst first, and return the verdict."""

    def describe(row: int) -> str:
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
                "Some sights have a large misclosure: {sights}. Check the distances, azimuths and ids that "
                "lead there, and the stations' coordinates.",
                sights=listing([describe(row) for row in large], 5),
            )
        )
    return tr(
        "Observations reduced to the grid: {count}. They are not adjusted. Sights that close on a known "
        "point: {closures}. The largest misclosure is at {worst}.",
        count=count,
        closures=len(closing),
        worst=describe(closing[0]),
    )


def sighted_rows(
    observations: Observations,
    book: FieldBook,
    reduction: Reduction,
    closures: Closures,
    heights: EllipsoidalHeights,
    holds_missing_z: bool,
) -> LayerContent:
    """The output layer: the point that each sight fixes, with its reductions and its misclosure.

    `holds_missing_z` says whether the output format can store a point without a Z among points that have one.
    """
    crs = observations.crs
    sights = observations.sights
    lines = reduction.lines
    slope = sights.distance
    if not sights.slope:
        slope = slope_from_arc(lines.distance, sights.start_height, sights.end_height, reduction.radius)
    known = np.isfinite(sights.end_height)
    has_z = known.all() or (known.any() and holds_missing_z)
    x, y = crs.projected_frame().axes.from_plane(lines.end.real, lines.end.imag)
    z = heights.to_z(x, y, sights.end_height) if has_z else None

    names = [Column("id", tr("Id"), str), Column("station", tr("Station"), str)]
    misclosure = Column("misclosure", tr("Misclosure (m)"))
    schema = Schema([*names, *line_columns(book.unit), misclosure], book.table)
    kind = QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point
    copied = zip(*observations.attributes)
    values = line_values(lines, slope, book.unit)
    return LayerContent(
        LayerDefinition(schema, kind, crs.qgis_crs),
        Points(x, y, z),
        [*copied, observations.targets, observations.stations, *values, closures.misclosure],
    )
