"""canevas:reduceobservations"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.survey.reductions import slope_from_arc
from ...core.survey.traverse import reduce_sights
from ..layers.fields import Column, Schema
from ..layers.observations import Observations
from ..layers.reductions import is_conformal, line_columns, line_values, not_conformal_message
from ..layers.vertices import points
from ..reports.survey import survey_report
from ..running import parameters as p
from ..running.algorithm import About, Algorithm, Group, Results
from ..running.job import Job
from ..styles.labels import named_points

_LARGEST_DEFLECTION = 0.1  # degrees of Laplace correction; real ones are seconds of arc


class ReduceObservations(Algorithm):
    key, subject = "reduceobservations", Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Reduce observations"),
            tr(
                "Turns distances and azimuths observed from known stations into grid coordinates, and shows "
                "each step. A sighted point can be the station of a later row."
            ),
            tr(
                "Give a table with the rows “A, B, 16483.873, 297.56225, 1025.34” and the station A in "
                "Lambert Sud, in grads."
            ),
            tr("reduction, traverse, slope distance, azimuth, laplace, bearing, arc-to-chord, total station"),
        )

    def declare(self) -> list[Any]:
        table = "OBSERVATIONS"
        return [
            p.source(
                "STATIONS", tr("Stations"), p.POINTS, tr("In a projected CRS, with their heights as Z.")
            ),
            p.field("STATION_ID", tr("Station id field"), "STATIONS"),
            p.source(
                table,
                tr("Observations"),
                p.TABLE,
                tr("One row a sight. Numbers may be text, as people type them."),
            ),
            p.field("FROM_FIELD", tr("Field of the station"), table),
            p.field("TO_FIELD", tr("Field of the target"), table),
            p.field("DISTANCE_FIELD", tr("Field of the distance (m)"), table),
            p.field("AZIMUTH_FIELD", tr("Field of the azimuth (in the angle unit)"), table),
            p.field(
                "HEIGHT_FIELD",
                tr("Field of the target's height (m)"),
                table,
                tr("Slope distances need it."),
                optional=True,
            ),
            p.choice(
                "DISTANCE_KIND", tr("Kind of distance"), [tr("Slope distance"), tr("Ellipsoid distance")]
            ),
            p.angle_unit(),
            *p.advanced(
                p.field(
                    "ASTRO_LONGITUDE",
                    tr("Field of the stations' astronomic longitude"),
                    "STATIONS",
                    tr("With it, azimuths are astronomic, and Laplace's equation corrects them."),
                    optional=True,
                ),
                p.geoid_height(),
                p.number(
                    "EARTH_RADIUS",
                    tr("Radius of the Earth (m)"),
                    tr("By default, the radius of curvature along each line."),
                ),
                p.field(
                    "STATION_HEIGHT",
                    tr("Field of the stations' height (m)"),
                    "STATIONS",
                    tr("In place of their Z."),
                    optional=True,
                ),
            ),
            p.sink("OUTPUT", tr("Sighted points"), p.POINTS),
            p.report(),
        ]

    def execute(self, job: Job) -> Results:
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
                "the astronomic longitude is far from the station's. Check its unit, and count it from "
                "Greenwich."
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
        schema = Schema([*names, *line_columns(unit)], job.source("OBSERVATIONS").fields())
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
