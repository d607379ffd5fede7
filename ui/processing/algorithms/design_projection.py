"""The algorithm canevas:designprojection."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.distortion.families import Family
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class DesignProjection(Algorithm):
    """Finds the conformal projection with the least distortion over an area."""

    key = "designprojection"
    toolbox_group = Group.DISTORTION

    def about(self) -> About:
        return About(
            tr("Design a projection"),
            tr(
                "Finds the conformal projection that minimises the maximum linear distortion over an area, "
                "and ranks it among the registered CRSs that cover the area."
            ),
            tr(
                "Give a country's outline, or a site with its elevation model, and read which CRS to use in "
                "the report."
            ),
            tr(
                "design, low distortion projection, best crs, lambert, transverse mercator, oblique "
                "mercator, scale factor"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        return [
            p.source("AREA", tr("Area"), p.POLYGONS, tr("The new CRS is on this layer's datum.")),
            p.choice(
                "FAMILY",
                tr("Projection family"),
                [tr("The best of the three"), *(family.title for family in Family)],
            ),
            p.dem(),
            p.flag("SAVE_CRS", tr("Save the CRS as a user CRS")),
            *p.advanced(p.geoid_height()),
            p.report(),
            *p.text_outputs(CRS=tr("The CRS, as WKT2")),
            *p.number_outputs(
                MAX_PPM=tr("Maximum absolute distortion (ppm)"), RMS_PPM=tr("RMS distortion (ppm)")
            ),
        ]

    def execute(self, run: Run) -> Results:
        from ...crs.crs import Crs
        from ...crs.derived import projected_wkt
        from ...crs.user_crss import save_crs
        from ...distortion.candidates import design_projections, rank_registered_crss
        from ...distortion.design_area import read_area
        from ...distortion.design_report import design_report

        listener = run.listener
        source = run.source("AREA")
        name = source.sourceName()
        layer_crs = Crs.of(source.sourceCrs())
        if run.number("GEOID_HEIGHT") and not run.has("DEM"):
            listener.warn(tr("`GEOID_HEIGHT` is ignored without `DEM`."))
        area = read_area(source, run.dem(), run.operations, listener.part(0.2))
        run.operations.report()
        family = run.choice("FAMILY", (None, *Family))
        designs = design_projections(area, [family] if family else list(Family), listener.part(0.4).progress)
        best = designs[0]
        wkt = projected_wkt(layer_crs, best.projection, f"{name} ({best.family.title})", area.bounds)
        designed = Crs.from_wkt(wkt)
        listener.inform(
            tr(
                "{family}, maximum absolute distortion {worst:.1f} ppm: {proj}",
                family=best.family.title,
                worst=best.alteration.worst,
                proj=designed.qgis_crs.toProj(),
            )
        )
        if run.has("REPORT"):
            registered = rank_registered_crss(area, layer_crs, listener.part().progress)
            run.outputs.write(
                "REPORT", design_report(name, area, designed, designs, registered, listener.warnings)
            )
        if run.flag("SAVE_CRS"):
            run.on_success.append(lambda context: save_crs(designed, listener))
        return {"CRS": wkt, "MAX_PPM": best.alteration.worst, "RMS_PPM": best.alteration.rms}
