"""The algorithm canevas:addcoordinates."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class AddCoordinates(Algorithm):
    """Adds coordinates and projection factors to points, as fields."""

    key = "addcoordinates"
    toolbox_group = Group.COORDINATES

    def about(self) -> About:
        return About(
            tr("Add coordinates and scale factors"),
            tr(
                "Adds grid, geographic and geocentric coordinates to points, with the scale factor, the "
                "grid convergence and the combined factor from ground to grid at each point."
            ),
            tr("Choose Lambert Nord and grads to list control points as a Tunisian record sheet does."),
            tr(
                "coordinates, attributes, longitude, latitude, geocentric, dms, grads, scale factor, "
                "convergence, combined factor"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        return [
            p.source(
                "INPUT",
                tr("Points"),
                p.POINTS,
                tr(
                    "Z is read as the kind of height that the CRS defines, or else as an ellipsoidal "
                    "height. A point without Z gets no height and no combined factor, and its geocentric "
                    "coordinates are those at a height of 0."
                ),
            ),
            p.crs(
                "CRS",
                tr("CRS of the coordinates"),
                tr("By default, the CRS of the layer. The geometry does not change."),
                optional=True,
            ),
            p.angle_unit(tr("Degrees, minutes and seconds, as text")),
            p.sink("OUTPUT", tr("Points with coordinates"), p.POINTS),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.angles import AngleUnit
        from ...applying.coordinate_fields import PointsWithCoordinates

        source = run.source("INPUT")
        unit = run.choice("ANGLE_UNIT", (*AngleUnit, None))
        result = PointsWithCoordinates(source, run.crs("CRS"), unit, run.operations)
        title = tr("{layer} (coordinates)", layer=source.sourceName())
        result.write(run.outputs.create_layer("OUTPUT", result.layout, title), run.listener)
        return {}
