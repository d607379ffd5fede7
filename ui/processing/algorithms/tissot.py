"""canevas:tissot"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class Tissot(Algorithm):
    key = "tissot"
    subject = Group.DISTORTION

    def about(self) -> About:
        return About(
            tr("Tissot indicatrices"),
            tr(
                "Draws what a projection makes of small equal circles, enlarged, and coloured by their "
                "linear alteration."
            ),
            tr(
                "Choose Lambert Nord Tunisie and nothing else: the ellipses cover its area of use, labelled "
                "in cm/km."
            ),
            tr("tissot, indicatrix, ellipse, distortion, scale factor, graticule, projection"),
        )

    def declare(self) -> list[p.Declaration]:
        return [
            p.projected_crs(),
            p.extent(tr("By default, the CRS's area of use.")),
            p.angle_unit(),
            *p.advanced(
                p.number(
                    "SPACING",
                    tr("Spacing (in the angle unit)"),
                    tr("Leave it empty for a round value that suits the extent."),
                ),
                p.number(
                    "RADIUS",
                    tr("Radius of the circles (m)"),
                    tr("Leave it empty for a round value that suits the extent."),
                ),
                p.source("INPUT", tr("Points, in place of the lattice"), p.POINTS, optional=True),
            ),
            p.sink("OUTPUT", tr("Indicatrices"), p.POLYGONS),
            p.sink("GRATICULE", tr("Graticule"), p.LINES, optional=True),
        ]

    def execute(self, run: Run) -> Results:
        from ...crs.region import Region
        from ...layers.graticule import graticule_rows
        from ...layers.indicatrices import Centres, Indicatrices
        from ...styles.distortion import style_graticule, style_indicatrices

        listener, context = run.listener, run.transform_context
        system, unit, spacing = run.system("CRS"), run.angle_unit(), run.positive("SPACING")
        system.grid()  # refuses any other CRS before the work
        if run.has("INPUT"):
            centres = Centres.at_points(
                system, run.source("INPUT"), spacing, unit, context, listener.part(0.2).progress
            )
        else:
            centres = Centres.on_lattice(
                system, Region.of(system, run.extent(system), context), spacing, unit
            )
        ellipses = Indicatrices(system, centres, run.positive("RADIUS"), unit)
        title = tr("Indicatrices of {crs}", crs=system.name)
        style = partial(style_indicatrices, field=ellipses.layout.schema.names["alter_ppm"])
        ellipses.write(run.outputs.layer("OUTPUT", ellipses.layout, title, style), listener.part(0.7))
        if run.has("GRATICULE"):
            progress = listener.part().progress
            rows = graticule_rows(system, centres.window, centres.spacing, unit, progress)
            run.outputs.rows(
                "GRATICULE", rows, tr("Graticule of {crs}", crs=system.name), style_graticule, progress
            )
        return {}
