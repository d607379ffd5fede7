"""The algorithm canevas:designprojection."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFeatureSource, QgsProcessingParameterNumber, QgsWkbTypes

from ....core.distortion.families import CLASSICAL_FAMILIES, DEFAULT_DEGREE, MAX_DEGREE, MIN_DEGREE, Family
from ....core.errors import CanevasError
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results
from ..announcements import announcements

if TYPE_CHECKING:
    from ....core.distortion.design import Area, Design
    from ...distortion.design_area import DesignArea
    from ...listener import Listener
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
                "Give a country's outline, a site with its elevation model, or a route with its heights, and "
                "read which CRS to use in the report."
            ),
            tr(
                "design, low distortion projection, best crs, lambert, transverse mercator, oblique "
                "mercator, scale factor"
            ),
        )

    def declare(self) -> list[p.Declaration]:
        area = QgsProcessingParameterFeatureSource("AREA", tr("Area"), [p.POLYGONS, p.LINES])
        integer = QgsProcessingParameterNumber.Type.Integer
        degree = QgsProcessingParameterNumber(
            "DEGREE", tr("Degree of the polynomial"), integer, DEFAULT_DEGREE, True, MIN_DEGREE, MAX_DEGREE
        )
        return [
            p.with_help(
                area, tr("Polygons, or lines with their heights as Z. The new CRS is on this layer's datum.")
            ),
            p.choice(
                "FAMILY",
                tr("Projection family"),
                [tr("Automatic (Lambert or a Mercator)"), *(family.title for family in Family)],
                tr(
                    "“Automatic” leaves out the conformal polynomial, which distorts least but which few "
                    "formats can hold."
                ),
            ),
            p.dem(),
            p.flag("SAVE_CRS", tr("Save the CRS as a user CRS")),
            *p.advanced(p.geoid_height()),
            p.report(),
            p.number(
                "WIDTH",
                tr("Width of the corridor (m)"),
                tr("For lines: the whole width, half of it on each side. If empty, only the lines count."),
            ),
            *p.advanced(
                p.with_help(
                    degree, tr("A higher degree follows the outline more closely, but is worse outside it.")
                )
            ),
            *p.text_outputs(CRS=tr("The CRS, as WKT2")),
            *p.number_outputs(
                MAX_PPM=tr("Maximum absolute distortion (ppm)"), RMS_PPM=tr("RMS distortion (ppm)")
            ),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.distortion.assessment import find_decisive_part
        from ...crs.crs import Crs
        from ...crs.derived import projected_wkt
        from ...crs.user_crss import save_crs
        from ...distortion.candidates import design_projections, rank_registered_crss
        from ...distortion.design_area import name_of_area
        from ...distortion.design_messages import (
            beside_line_warnings,
            decisive_part_warning,
            polynomial_notes,
        )
        from ...distortion.design_report import design_report

        listener = run.listener
        source = run.source("AREA")
        name = name_of_area(source)
        layer_crs = Crs.of(source.sourceCrs())
        design_area = _read_design_area(run, listener.part(0.2))
        area = design_area.samples
        run.operations.report()
        family = run.choice("FAMILY", (None, *Family))
        families = [family] if family else CLASSICAL_FAMILIES
        degree = run.integer("DEGREE") if run.has("DEGREE") else DEFAULT_DEGREE
        designs = design_projections(area, families, degree, listener.part(0.3).progress)
        if not designs:
            raise CanevasError(
                tr(
                    "The area is too large for one projection of this kind, or surrounds a pole. Choose a "
                    "smaller one, or another family."
                )
            )
        best = designs[0]
        wkt = projected_wkt(layer_crs, best.projection, f"{name} ({best.family.title})", area.bounds)
        designed = Crs.from_wkt(wkt)
        listener.inform(
            tr(
                "{family}, maximum absolute distortion {worst:.1f} ppm: {proj}",
                family=best.family.title,
                worst=best.alteration.worst,
                proj=designed.qgis_crs.toProj() or designed.name,
            )
        )
        others = CLASSICAL_FAMILIES if family is Family.POLYNOMIAL else [Family.POLYNOMIAL]
        designs += design_projections(area, others, degree, listener.part(0.1).progress)
        for note in polynomial_notes(design_area, designs):
            listener.inform(note)
        listener.warn_all(beside_line_warnings(design_area, best))

        checking = listener.part(0.1)

        def redesign(part: Area) -> Design | None:
            return next(iter(design_projections(part, families, degree, checking.part(0.25).progress)), None)

        decisive = find_decisive_part(area, best, redesign)
        if decisive:
            listener.warn(decisive_part_warning(area, decisive))
        if run.has("REPORT"):
            registered = rank_registered_crss(area, layer_crs, listener.part().progress)
            report = design_report(
                name, design_area, designed, designs, registered, decisive, listener.warnings
            )
            run.outputs.write_report(report)
        if run.flag("SAVE_CRS"):
            run.on_success.append(lambda context: save_crs(designed, listener))
        run.on_success.append(lambda context: announcements.crs_designed.emit(wkt))
        return {"CRS": wkt, "MAX_PPM": best.alteration.worst, "RMS_PPM": best.alteration.rms}


def _read_design_area(run: Run, listener: Listener) -> DesignArea:
    """The `AREA`: a corridor if it has lines, and otherwise its polygons."""
    from ...distortion.design_area import read_area
    from ...distortion.design_corridor import read_corridor

    source = run.source("AREA")
    if QgsWkbTypes.geometryType(source.wkbType()) == QgsWkbTypes.GeometryType.LineGeometry:
        return read_corridor(
            source, run.positive("WIDTH"), run.dem(), run.geoid_height(), run.operations, listener
        )
    if run.number("WIDTH"):
        listener.warn(tr("`WIDTH` is ignored, because `AREA` is not a layer of lines."))
    if not run.has("DEM"):
        if run.number("GEOID_HEIGHT"):
            listener.warn(tr("`GEOID_HEIGHT` is ignored without `DEM`."))
        if QgsWkbTypes.hasZ(source.wkbType()):
            listener.inform(tr("The Z of polygons is not used. Give `DEM` to design at ground level."))
    return read_area(source, run.dem(), run.operations, listener)
