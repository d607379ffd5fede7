"""The algorithm canevas:tissot."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import distortion_maps as maps
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class Tissot(Algorithm):
    """Draws the Tissot indicatrices of a projection."""

    key = "tissot"
    toolbox_group = Group.MAIN

    def about(self) -> About:
        return About(
            tr("Tissot indicatrices"),
            tr(
                "Draws the ellipses into which a projection maps small equal circles. They are enlarged, "
                "and coloured by their distortion."
            ),
            tr(
                "Choose Lambert Nord Tunisie and nothing else: the ellipses cover its area of use, labelled "
                "in ppm. 10 ppm is 1 cm/km."
            ),
            tr(
                "tissot, indicatrix, ellipse, distortion, scale factor, graticule, projection, "
                "tissot's indicatrix, deformation"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        extent = p.extent(tr("By default, the CRS's area of use."))
        return [
            maps.mapped_crs(),
            extent,
            *maps.indicatrix_parameters(tr("Radius of the circles (m)")),
            *maps.axes_and_exaggeration(),
            maps.shorten(tr("Shorten a narrow area of use")),
            p.make_optional(
                p.flag(
                    "PLAIN",
                    tr("Leave the ellipses without colours or labels"),
                    tr("Ellipses ignore heights. Tick this to draw them over a ground-to-grid distortion."),
                )
            ),
        ]

    def execute(self, run: Run) -> Results:
        from ...distortion.centres import Centres, GivenPoints
        from ...distortion.mapped_projection import MappedProjection

        crs = run.crs("CRS")
        mapped = MappedProjection.of(crs)
        unit = run.angle_unit()
        spacing, operations = run.positive("SPACING"), run.operations
        if run.has("INPUT"):
            points = GivenPoints.read(
                mapped, run.source("INPUT"), operations, run.listener.part(0.2).progress
            )
            centres = Centres.at_points(mapped, points, spacing, unit)
            operations.report()
        else:
            mapped, region = mapped.in_one_piece(maps.read_region(run, crs))
            centres = Centres.on_lattice(mapped, region, spacing, unit)

        overview = maps.examine(run, mapped, centres.box, centres.lattice.bounds)
        maps.write_indicatrices(run, mapped, centres, overview, 0.5)
        maps.write_graticule(run, mapped, centres)
        maps.write_world(run, mapped, centres.box, over_raster=False)
        maps.warn_if_shown_in_another_crs(run, crs)
        return {}
