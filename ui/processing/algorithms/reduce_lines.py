"""The algorithm canevas:reducelines."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ReduceLines(Algorithm):
    """Gives each segment of a line its distances and directions, on the grid and on the ground."""

    key = "reducelines"
    toolbox_group = Group.SURVEY

    def about(self) -> About:
        return About(
            tr("Reduce lines"),
            tr(
                "Gives each segment of a line its grid, ellipsoid and slope distances, its azimuths and its "
                "grid bearing, with the grid convergence and the arc-to-chord correction that relate them."
            ),
            tr(
                "Draw a boundary in Lambert Nord to get the distances and the azimuths to set out on the "
                "ground."
            ),
            tr("reduction, distance, azimuth, bearing, convergence, arc-to-chord, line scale, geodesic"),
        )

    def declare(self) -> list[p.Declaration]:
        return [
            p.source("INPUT", tr("Lines"), p.LINES, tr("In a projected CRS. Slope distances need Z values.")),
            p.angle_unit(),
            *p.advanced(p.geoid_height()),
            p.sink("OUTPUT", tr("Reduced segments"), p.LINES),
        ]

    def execute(self, run: Run) -> Results:
        from ...survey.segments import ReducedSegments

        source = run.source("INPUT")
        result = ReducedSegments(source, run.angle_unit(), run.geoid_height())
        title = tr("{layer} (reduced)", layer=source.sourceName())
        result.write(run.outputs.create_layer("OUTPUT", result.layout, title), run.listener)
        return {}
