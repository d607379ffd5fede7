"""canevas:reduceobservations"""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.survey.reductions import slope_from_arc
from ...core.survey.traverse import reduce_sights
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.observations import Observations
from ..layers.reductions import is_conformal, line_columns, line_values, not_conformal_message
from ..layers.vertices import points
from ..reports.survey import survey_report
from ..running.job import Job
from ..styles.labels import named_points

_LARGEST_DEFLECTION = 0.1  # degrees of Laplace correction; real ones are seconds of arc


def execute(job: Job) -> Results:
    radius, unit = job.positive("EARTH_RADIUS"), job.angle_unit()
    job.stage(0.1)
    observations = Observations.read(job)
    system, sights = observations.system, observations.sights
    frame = system.grid()
    if radius and not 0.9 < radius / frame.ellipsoid.semi_major_axis < 1.1:
        raise CanevasError(
            tr("EARTH_RADIUS is far from the ellipsoid's. Give it in metres, such as 6378000.")
        )
    job.stage(0.6)
    reduction = reduce_sights(frame.projection, sights, radius, job.progress)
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
        job.warn(not_conformal_message(system))

    slope = (
        sights.distance
        if sights.slope
        else slope_from_arc(lines.distance, sights.start_height, sights.end_height, reduction.radius)
    )
    names = [Column("id", tr("Id"), str), Column("station", tr("Station"), str)]
    schema = Schema([*names, *line_columns(unit)], job.source("OBSERVATIONS"))
    z = (
        (sights.end_height - job.number("GEOID_HEIGHT")) / system.height_unit
        if np.isfinite(sights.end_height).any()
        else None
    )
    if z is not None and np.isnan(z).any() and not job.outputs.holds_missing_z("OUTPUT"):
        z = None
    kind = QgsWkbTypes.Type.Point if z is None else QgsWkbTypes.Type.PointZ
    sink = job.outputs.layer(
        "OUTPUT",
        schema,
        kind,
        system.crs,
        tr("Sighted points"),
        lambda layer: named_points(layer, schema.names["id"]),
    )
    job.stage(0.3)
    x, y = frame.axes.from_plane(lines.end.real, lines.end.imag)
    values = [
        *zip(*observations.attributes),
        observations.targets,
        observations.stations,
        *line_values(lines, slope, unit),
    ]
    sink.add_rows(points(x, y, z), values, job.progress)
    if job.outputs.wanted("REPORT"):
        job.outputs.write("REPORT", survey_report(observations, reduction, unit, job.cautions))
    return {}
