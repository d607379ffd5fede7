"""The algorithms that map distortion, and design against it."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingParameterEnum,
)

from ...core.distortion.families import Family
from ...core.distortion.measures import USUAL_MEASURES, Measure
from ...core.messages import tr
from . import parameters as p
from .algorithm import About, Algorithm, Group


class Tissot(Algorithm):
    key, module, subject = "tissot", "tissot", Group.DISTORTION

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

    def declare(self) -> list[Any]:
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


class DistortionRaster(Algorithm):
    key, module, subject = "distortionraster", "distortion_raster", Group.DISTORTION

    def about(self) -> About:
        return About(
            tr("Distortion raster"),
            tr(
                "Maps what a projection does to lengths, areas and angles, a band for each measure. With an "
                "elevation model it adds what a tape sees: the alteration from the ground to the grid."
            ),
            tr("Choose Lambert Nord Tunisie and ask for isolines. 10 ppm is 1 cm/km."),
            tr(
                "distortion, scale factor, alteration, convergence, combined factor, ground to grid, "
                "isolines, projection"
            ),
        )

    def declare(self) -> list[Any]:
        titles = [measure.title for measure in Measure]
        measures = QgsProcessingParameterEnum("MEASURES", tr("Measures"), titles, True, USUAL_MEASURES)
        return [
            p.projected_crs(),
            p.extent(tr("By default, the CRS's area of use.")),
            p.source(
                "MASK",
                tr("Mask"),
                p.POLYGONS,
                tr("Pixels outside these polygons are left empty."),
                optional=True,
            ),
            p.dem(),
            *p.advanced(
                p.number(
                    "PIXEL_SIZE",
                    tr("Pixel size (m)"),
                    tr("Leave it empty for a round value that suits the extent."),
                ),
                p.explained(
                    measures,
                    tr(
                        "With an elevation model, the usual four are joined by the ground-to-grid alteration."
                    ),
                ),
                p.angle_unit(),
                p.geoid_height(),
            ),
            p.raster_output(tr("Distortion")),
            p.sink("ISOLINES", tr("Isolines"), p.LINES, optional=True),
            *p.numbers_out(MIN_PPM=tr("Least alteration (ppm)"), MAX_PPM=tr("Greatest alteration (ppm)")),
        ]


class DesignProjection(Algorithm):
    key, module, subject = "designprojection", "design_projection", Group.DISTORTION

    def about(self) -> About:
        return About(
            tr("Design a projection"),
            tr(
                "Finds the conformal projection with the smallest worst alteration over an area, and ranks "
                "it beside the registered CRSs that cover the area."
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

    def declare(self) -> list[Any]:
        return [
            p.source("AREA", tr("Area"), p.POLYGONS, tr("The new CRS is on this layer's datum.")),
            p.choice(
                "FAMILY", tr("Family"), [tr("The best of the three"), *(family.title for family in Family)]
            ),
            p.dem(),
            p.flag("SAVE_CRS", tr("Save it among QGIS's user CRSs")),
            *p.advanced(p.geoid_height()),
            p.report(),
            *p.texts_out(CRS=tr("The CRS, as WKT2")),
            *p.numbers_out(MAX_PPM=tr("Worst alteration (ppm)"), RMS_PPM=tr("RMS of the alteration (ppm)")),
        ]
