"""The algorithm canevas:findcrs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterExtent, QgsProcessingParameterPoint

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class FindCrs(Algorithm):
    """Ranks the CRSs that would put a layer at a place, or on known points."""

    key = "findcrs"
    toolbox_group = Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Find the CRS"),
            tr(
                "Ranks the CRSs that would put a layer at a rough place, or on known points. It also tries "
                "swapped axes, feet and grads, and groups the CRSs that cannot be told apart."
            ),
            tr("Find that a drawing from near Sfax is in Lambert Sud, with its axes swapped."),
            tr("find, guess, identify, unknown, missing, projection, CRS, swapped axes, feet, grads"),
        )

    def declare(self) -> list[p.Declaration]:
        degrees = tr("Without a CRS in brackets, it is in degrees on WGS 84, with the longitude first.")
        return [
            p.source("INPUT", tr("Input layer"), p.ANY, tr("Its CRS, if it has one, is ignored.")),
            p.with_help(
                QgsProcessingParameterPoint("NEAR", tr("Place near the data"), optional=True), degrees
            ),
            p.with_help(
                QgsProcessingParameterExtent("AREA", tr("Area that holds the data"), optional=True), degrees
            ),
            p.source(
                "KNOWN",
                tr("Known points"),
                p.POINTS,
                tr("Some of the same points, in a known CRS. They can tell the datum."),
                optional=True,
            ),
            p.field("INPUT_ID", tr("Id field of the input"), "INPUT", optional=True),
            p.field("KNOWN_ID", tr("Id field of the known points"), "KNOWN", optional=True),
            *p.advanced(
                p.make_optional(
                    p.number(
                        "RADIUS",
                        tr("Precision of the place (km)"),
                        tr("How far the data may lie from the place, or outside the area."),
                        default=20,
                    )
                )
            ),
            p.sink("OUTPUT", tr("Candidate CRSs"), p.POINTS),
            *p.text_outputs(CRS=tr("CRS found"), READING=tr("How the coordinates are written")),
        ]

    def execute(self, run: Run) -> Results:
        from ...crs.finding.search import find_crs
        from ...styles.labels import style_named_points
        from ..crs_search import candidate_layer, read_search

        listener = run.listener
        ranking = find_crs(*read_search(run), listener.part(0.8).progress)
        best = ranking.best
        (listener.inform if best else listener.warn)(ranking.verdict)
        if best and not best.reading.is_as_written:
            listener.warn(
                tr(
                    "The coordinates are written {reading}, so assigning the CRS would misplace them. For a "
                    "corrected copy, right-click the layer and choose “Find the CRS”.",
                    reading=best.reading.label,
                )
            )
        title = tr("CRSs for {layer}", layer=run.source("INPUT").sourceName())
        run.outputs.write_layer(
            "OUTPUT", candidate_layer(ranking), title, lambda layer: style_named_points(layer, "name")
        )
        return {"CRS": best.code if best else None, "READING": best.reading.key if best else None}
