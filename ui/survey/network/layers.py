"""The output layers: the adjusted points, their confidence ellipses, and the residuals along the sights."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ....core.arrays import Array
from ....core.messages import tr
from ....core.survey.network.observations import Kind
from ...bindings import wkb
from ...layers.fields import Column, LayerDefinition, Schema
from ...layers.sink import LayerContent, Values
from .job import Job

_ELLIPSE_VERTICES = 49


def point_rows(job: Job, holds_missing_z: bool) -> LayerContent:
    """A row for each point. One that is undetermined in plan has no geometry, and its `remark` says why.

    `holds_missing_z` says whether the output format can store a point without a Z among points that have one.
    """
    result, points = job.result, job.result.points
    z = points.z / job.survey.z_scale
    placed = np.isfinite(points.x)
    has_height = np.isfinite(z[placed])
    has_z = has_height.any() and (holds_missing_z or has_height.all())
    shapes = wkb.Points(points.x, points.y, z if has_z else None)
    remarks = [""] * len(points.ids)
    for each in result.undetermined:
        remarks[each.point] = f"{remarks[each.point]} {each.reason}".strip()
    columns: dict[Column, Values] = {
        Column("id", tr("Id"), str): points.ids,
        Column("x", "X"): points.x,
        Column("y", "Y"): points.y,
        Column("z", "Z"): z,
        Column("sd_x", tr("Standard deviation of {axis} (m)", axis="X")): result.sd_x,
        Column("sd_y", tr("Standard deviation of {axis} (m)", axis="Y")): result.sd_y,
        Column("sd_z", tr("Standard deviation of {axis} (m)", axis="Z")): result.sd_z,
        Column("control", tr("Control in plan"), int): points.control.astype(int),
        Column("control_z", tr("Control in height"), int): points.control_height.astype(int),
        Column("moved", tr("Seems to have moved"), int): job.has_moved.astype(int),
        Column("remark", tr("Remark"), str): [remark or None for remark in remarks],
    }
    kind = QgsWkbTypes.Type.PointZ if has_z else QgsWkbTypes.Type.Point
    return _content(job, kind, [shape if known else None for shape, known in zip(shapes, placed)], columns)


def ellipse_rows(job: Job) -> LayerContent:
    """A polygon for each point that is adjusted in plan: its 95 % confidence ellipse, magnified."""
    ellipses = job.result.ellipses
    rows = np.flatnonzero(np.nan_to_num(ellipses.semi_major) > 0)
    rings = ellipse_rings(job, rows, _ELLIPSE_VERTICES)
    columns: dict[Column, Values] = {
        Column("id", tr("Id"), str): [job.result.points.ids[row] for row in rows],
        Column("semi_major", tr("Semi-major axis at 95 % (m)")): ellipses.semi_major[rows],
        Column("semi_minor", tr("Semi-minor axis at 95 % (m)")): ellipses.semi_minor[rows],
        Column("bearing", tr("Bearing of the major axis ({unit})", unit=job.survey.unit.symbol.strip())): (
            job.survey.unit.from_degrees(np.degrees(ellipses.bearing[rows]))
        ),
        Column("scale", tr("Magnification")): np.full(len(rows), job.magnification),
    }
    shapes = [wkb.polygon(x, y) for x, y in zip(*job.in_crs(rings))]
    return _content(job, QgsWkbTypes.Type.Polygon, shapes, columns)


def ellipse_rings(job: Job, rows: Array, vertices: int) -> Array:
    """The closed outlines of these points' magnified ellipses, as easting + i·northing: a row a point."""
    major, minor, bearing = (values[rows, None] for values in job.result.ellipses)
    phase = 2 * np.pi * (np.arange(vertices) % (vertices - 1)) / (vertices - 1)
    outline = (major * np.cos(phase) + 1j * minor * np.sin(phase)) * 1j * np.exp(-1j * bearing)
    return job.result.positions[rows, None] + job.magnification * outline


def residual_rows(job: Job) -> LayerContent:
    """A row for each observation, along its sight. Its figures are in the unit that the table had."""
    result, unit = job.result, job.survey.unit
    observations, residuals, ids = result.observations, result.residuals, result.points.ids
    to_unit = np.where(observations.is_angular, unit.circle / (2 * np.pi), 1)
    kinds = [kind.name.lower() for kind in Kind]
    columns: dict[Column, Values] = {
        Column("station", tr("Station"), str): [ids[point] for point in observations.station],
        Column("target", tr("Sighted point"), str): [ids[point] for point in observations.target],
        Column("kind", tr("Kind of observation"), str): [kinds[kind] for kind in observations.kind],
        Column("residual", tr("Residual")): residuals.residual * to_unit,
        Column("redundancy", tr("Redundancy number")): residuals.redundancy,
        Column("test", tr("Test statistic over its critical value")): residuals.test,
        Column("outlier", tr("Outlier"), int): residuals.outlier.astype(int),
        Column("mdb", tr("Minimal detectable bias")): residuals.mdb * to_unit,
        Column("suspect", tr("One of several suspects"), int): residuals.suspect.astype(int),
        Column("used", tr("Used in the adjustment"), int): residuals.used.astype(int),
        Column("backsight", tr("Backsight"), str): [
            ids[point] if point >= 0 else None for point in observations.backsight
        ],
        Column("reduced", tr("Reduced observation")): observations.value * to_unit,
        Column("sd", tr("A priori standard deviation")): observations.sigma * to_unit,
        Column("unit", tr("Unit"), str): np.where(observations.is_angular, unit.symbol.strip(), "m"),
        Column("row", tr("Row of the table"), int): observations.row + 1,
    }
    return _content(job, QgsWkbTypes.Type.LineString, _sight_lines(job), columns)


def _sight_lines(job: Job) -> list[QgsGeometry | None]:
    """The line from station to target, which for an angle starts at the backsight."""
    observations, points = job.result.observations, job.result.points
    drawn = observations.within(np.isfinite(points.x)).tolist()
    paths = list(
        zip(*(ends.tolist() for ends in (observations.backsight, observations.station, observations.target)))
    )
    lines = {}
    for path in set(paths):
        vertices = [point for point in path if point >= 0]
        lines[path] = wkb.line(points.x[vertices], points.y[vertices])
    return [lines[path] if is_drawn else None for path, is_drawn in zip(paths, drawn)]


def _content(
    job: Job, kind: QgsWkbTypes.Type, shapes: Sequence[QgsGeometry | None], columns: dict[Column, Values]
) -> LayerContent:
    layout = LayerDefinition(Schema(list(columns)), kind, job.survey.crs.qgis_crs)
    return LayerContent(layout, shapes, list(columns.values()))
