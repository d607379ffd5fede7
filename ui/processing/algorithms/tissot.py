"""The algorithm canevas:tissot."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results
from ..distortion_maps import mapped_crs, warn_if_shown_in_another_crs, world_output, write_world

if TYPE_CHECKING:
    from ..run import Run


class Tissot(Algorithm):
    """Draws the Tissot indicatrices of a projection."""

    key = "tissot"
    toolbox_group = Group.DISTORTION

    def about(self) -> About:
        return About(
            tr("Tissot indicatrices"),
            tr(
                "Draws the ellipses into which a projection maps small equal circles. They are enlarged, "
                "and coloured by their linear distortion."
            ),
            tr(
                "Choose Lambert Nord Tunisie and nothing else: the ellipses cover its area of use, labelled "
                "in ppm. 10 ppm is 1 cm/km."
            ),
            tr("tissot, indicatrix, ellipse, distortion, scale factor, graticule, projection"),
        )

    def declare(self) -> list[p.Declaration]:
        return [
            mapped_crs(),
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
                p.source("INPUT", tr("Points (instead of a regular grid)"), p.POINTS, optional=True),
            ),
            p.sink("OUTPUT", tr("Indicatrices"), p.POLYGONS),
            p.sink("GRATICULE", tr("Graticule"), p.LINES, optional=True),
            world_output(),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.distortion.classes import Classes
        from ...distortion.graticule import graticule_rows
        from ...distortion.indicatrices import Centres, Indicatrices
        from ...distortion.region import Region
        from ...distortion.styles import style_graticule, style_indicatrices, style_land

        crs = run.crs("CRS")
        frame = crs.projected_frame()  # refuses any other CRS before the work
        unit = run.angle_unit()
        spacing, operations = run.positive("SPACING"), run.operations
        if run.has("INPUT"):
            progress = run.listener.part(0.2).progress
            centres = Centres.at_points(crs, run.source("INPUT"), spacing, unit, operations, progress)
            operations.report()
        else:
            centres = Centres.on_lattice(crs, Region.of(crs, run.extent(crs), operations), spacing, unit)

        ellipses = Indicatrices(crs, centres, run.positive("RADIUS"), unit)
        style = partial(
            style_indicatrices,
            classes=Classes.of_alteration(frame, centres.box),
            field=ellipses.layout.schema.names["alter_ppm"],
            meridian=ellipses.labelled_meridian(),
            smallest_scale=ellipses.smallest_scale,
        )
        title = tr("Indicatrices of {crs}", crs=crs.name)
        ellipses.write(
            run.outputs.create_layer("OUTPUT", ellipses.layout, title, style), run.listener.part(0.5)
        )

        if run.has("GRATICULE"):
            rows = graticule_rows(crs, centres.lattice, centres.box, unit, run.listener.part(0.05).progress)
            title = tr("Graticule of {crs}", crs=crs.name)
            style = partial(style_graticule, bounds=centres.lattice.bounds)
            run.outputs.write_layer("GRATICULE", rows, title, style, 0.05)
        write_world(run, crs, centres.box, style_land)
        warn_if_shown_in_another_crs(run, crs)
        return {}
