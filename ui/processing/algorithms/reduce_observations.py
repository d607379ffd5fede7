"""The algorithm canevas:reduceobservations."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ReduceObservations(Algorithm):
    """Computes grid coordinates from observed distances and azimuths."""

    key = "reduceobservations"
    toolbox_group = Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Reduce observations"),
            tr(
                "Computes grid coordinates from distances and azimuths observed at known stations, and "
                "shows each step. A sighted point can be the station of a later row. For circle readings, "
                "zenith angles and prism heights, use “Adjust a traverse or a network”."
            ),
            tr(
                "Give a table with rows such as “A, B, 16483.873, 297.56225, 1025.34” (station, sighted "
                "point, distance, azimuth in grads, height), and the station A in Lambert Sud."
            ),
            tr("reduction, traverse, slope distance, azimuth, laplace, bearing, arc-to-chord, total station"),
        )

    def declare(self) -> list[p.Declaration]:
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
                tr("One row for each sight. Numbers may be stored as text."),
            ),
            p.field("FROM_FIELD", tr("Station field"), table),
            p.field("TO_FIELD", tr("Sighted point field"), table),
            p.field("DISTANCE_FIELD", tr("Distance field (m)"), table),
            p.field("AZIMUTH_FIELD", tr("Azimuth field (in the angle unit)"), table),
            p.field(
                "HEIGHT_FIELD",
                tr("Sighted point altitude field (m)"),
                table,
                tr(
                    "The height of the mark, in the same system as the stations' heights. It is not the "
                    "height of the prism. Slope distances need it."
                ),
                optional=True,
            ),
            p.choice("DISTANCE_KIND", tr("Distance type"), [tr("Slope distance"), tr("Ellipsoid distance")]),
            p.angle_unit(),
            *p.advanced(
                p.field(
                    "ASTRO_LONGITUDE",
                    tr("Station astronomic longitude field"),
                    "STATIONS",
                    tr(
                        "If this field is chosen, the azimuths are treated as astronomic, and corrected by "
                        "Laplace's equation."
                    ),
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
                    tr("Station height field (m)"),
                    "STATIONS",
                    tr("Heights used instead of the stations' Z."),
                    optional=True,
                ),
            ),
            p.sink("OUTPUT", tr("Sighted points"), p.POINTS),
            p.report(),
            *p.number_outputs(MISCLOSURE=tr("Largest misclosure (m)")),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.survey.closures import Closures
        from ...crs.vertical.ellipsoidal_heights import EllipsoidalHeights
        from ...styles.labels import style_named_points
        from ...survey.observations import FieldBook, Observations, Stations
        from ...survey.report import survey_report
        from ...survey.sighted_points import (
            check_closures,
            reduce_observations,
            sighted_rows,
            with_ellipsoidal_heights,
        )

        listener, outputs = run.listener, run.outputs
        radius = run.positive("EARTH_RADIUS")
        stations = Stations(
            run.source("STATIONS"),
            run.text("STATION_ID"),
            run.text("STATION_HEIGHT"),
            run.text("ASTRO_LONGITUDE"),
        )
        book = FieldBook(
            run.source("OBSERVATIONS"),
            station_field=run.text("FROM_FIELD"),
            target_field=run.text("TO_FIELD"),
            distance_field=run.text("DISTANCE_FIELD"),
            azimuth_field=run.text("AZIMUTH_FIELD"),
            height_field=run.text("HEIGHT_FIELD"),
            slope=run.choice("DISTANCE_KIND", (True, False)),
            unit=run.angle_unit(),
        )
        observations = Observations.read(stations, book, listener.part(0.1))
        heights = EllipsoidalHeights(observations.crs, run.geoid_height())
        observations = with_ellipsoidal_heights(observations, heights, listener.part(0.2))
        reduction = reduce_observations(observations, radius, listener.part(0.4))
        closures = Closures.of(observations.sights, reduction.lines)
        verdict = check_closures(observations, closures, listener)
        listener.inform(verdict)
        rows = sighted_rows(
            observations, book, reduction, closures, heights, outputs.holds_missing_z("OUTPUT")
        )
        style = partial(style_named_points, field=rows.layout.schema.names["id"])
        outputs.write_layer("OUTPUT", rows, tr("Sighted points"), style)
        if run.has("REPORT"):
            outputs.write_report(
                survey_report(observations, reduction, closures, book.unit, verdict, listener.warnings),
            )
        return {"MISCLOSURE": closures.largest}
