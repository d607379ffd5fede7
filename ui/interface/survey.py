"""The algorithms that reduce lines and observations."""

from __future__ import annotations

from typing import Any

from ...core.messages import tr
from . import parameters as p
from .algorithm import About, Algorithm, Group


class ReduceLines(Algorithm):
    key, module, subject = "reducelines", "reduce_lines", Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Reduce lines"),
            tr(
                "Gives each segment of a line its grid, ellipsoid and slope distances, its azimuths and its "
                "bearing, with the convergence and the arc-to-chord correction between them."
            ),
            tr(
                "Draw a boundary in Lambert Nord to get the distances and the azimuths to set out on the "
                "ground."
            ),
            tr("reduction, distance, azimuth, bearing, convergence, arc-to-chord, line scale, geodesic"),
        )

    def declare(self) -> list[Any]:
        return [
            p.source("INPUT", tr("Lines"), p.LINES, tr("In a projected CRS. Slope distances need Z values.")),
            p.angle_unit(),
            *p.advanced(p.geoid_height()),
            p.sink("OUTPUT", tr("Reduced segments"), p.LINES),
        ]


class ReduceObservations(Algorithm):
    key, module, subject = "reduceobservations", "reduce_observations", Group.SURVEY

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
