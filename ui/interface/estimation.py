"""The algorithms that fit a model to paired points."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingParameterExpression,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
)

from ...core.adjustment.kinds import DEGREES, MOST_GRID_POINTS, DatumKind, NetworkKind, PlaneKind
from ...core.messages import tr
from . import parameters as p
from .algorithm import About, Algorithm, Group


class Estimator(Algorithm):
    subject = Group.TRANSFORMATIONS

    def declare_own(self) -> list[Any]:
        raise NotImplementedError

    def declare(self) -> list[Any]:
        check = QgsProcessingParameterExpression(
            "CHECK_POINTS", tr("Check points"), None, "SOURCE", optional=True
        )
        return [
            *p.paired_layers(),
            *self.declare_own(),
            p.choice(
                "OUTLIERS",
                tr("Outliers"),
                [tr("Flag them, and keep them in the fit"), tr("Reject them one at a time, and refit")],
                tr("Each point is tested against the fit of the others, with 5 % of false alarms a fit."),
            ),
            *p.advanced(
                p.number(
                    "SIGMA",
                    tr("Sigma a priori (m)"),
                    tr("Of a difference of one coordinate. It enables the global test."),
                ),
                p.field(
                    "SIGMA_FIELD",
                    tr("Sigma field (m)"),
                    "SOURCE",
                    tr("Weights each point by 1 / sigma²."),
                    optional=True,
                ),
                p.explained(
                    check,
                    tr("An expression on the source layer. The points where it is true stay out of the fit."),
                ),
            ),
            p.transformation_output(),
            p.sink("RESIDUALS", tr("Residuals"), p.POINTS, optional=True),
            p.report(),
            *p.numbers_out(
                POINTS=tr("Control points"), SIGMA0=tr("σ0 a posteriori"), RMS=tr("RMS in plan (m)")
            ),
            *p.validation_outputs(),
        ]


class EstimateDatum(Estimator):
    key, module = "estimatedatum", "estimate_datum"

    def about(self) -> About:
        return About(
            tr("Estimate a datum transformation"),
            tr(
                "Fits seven parameters, or fewer, to points that are known in two datums, and says how far "
                "to trust them. The layers may be geographic, projected or geocentric, with or without "
                "heights."
            ),
            tr(
                "Give old points in Lambert Nord as the source and their GNSS positions as the target. Read "
                "the report, then pass the file to “Use a transformation in the project”."
            ),
            tr(
                "helmert, bursa-wolf, molodensky, badekas, seven parameters, datum shift, towgs84, least "
                "squares, gnss"
            ),
        )

    def declare_own(self) -> list[Any]:
        labels = p.helmert_labels()
        in_place_of_z = tr("Ellipsoidal heights, in place of the points' Z.")
        methods = [tr("Least squares"), tr("Molodensky's formulas"), tr("Direct method")]
        return [
            p.choice(
                "MODEL", tr("Model"), (kind.title for kind in DatumKind), tr("The report ranks them all.")
            ),
            p.choice(
                "HEIGHTS",
                tr("Heights"),
                [tr("Use them as ellipsoidal heights, where present"), tr("Ignore them")],
                tr("Ignore heights above sea level: the geoid would tilt the fit."),
            ),
            *p.advanced(
                p.choice("METHOD", tr("Method"), methods, tr("The last two assume small rotations.")),
                p.choice(
                    "CONVENTION", tr("Rotation convention"), p.conventions(), tr("The report gives both.")
                ),
                p.field(
                    "SOURCE_HEIGHT", tr("Source height field (m)"), "SOURCE", in_place_of_z, optional=True
                ),
                p.field(
                    "TARGET_HEIGHT", tr("Target height field (m)"), "TARGET", in_place_of_z, optional=True
                ),
            ),
            *p.numbers_out(**labels),
            *p.numbers_out(**{f"SD_{name}": tr("{name}: standard deviation", name=name) for name in labels}),
            *p.texts_out(TOWGS84="+towgs84"),
        ]


class EstimatePlane(Estimator):
    key, module = "estimateplane", "estimate_plane"

    def about(self) -> About:
        return About(
            tr("Estimate a plane transformation"),
            tr(
                "Fits a Helmert, affine or conformal polynomial transformation between two grids, and says "
                "how far to trust it. Either layer may have no CRS: a site grid, or points picked on a scan."
            ),
            tr(
                "Give the corners of a site grid as the source and the same marks in Lambert Nord as the "
                "target."
            ),
            tr(
                "helmert, similarity, affine, conformal polynomial, site grid, georeference, beltrami, "
                "least squares"
            ),
        )

    def declare_own(self) -> list[Any]:
        whole = QgsProcessingParameterNumber.Type.Integer
        degree = QgsProcessingParameterNumber(
            "DEGREE", tr("Degree of the polynomial"), whole, DEGREES[0], True, DEGREES[0], DEGREES[-1]
        )
        return [
            p.choice(
                "MODEL", tr("Model"), (kind.title for kind in PlaneKind), tr("The report ranks them all.")
            ),
            *p.advanced(
                p.explained(degree, tr("From 2 to 6, for the conformal polynomial alone.")), p.angle_unit()
            ),
            *p.numbers_out(
                TX=tr("Shift along {axis} (m)", axis="X"),
                TY=tr("Shift along {axis} (m)", axis="Y"),
                SCALE=tr("Scale factor"),
                ROTATION=tr("Rotation, anticlockwise"),
                BELTRAMI=tr("Beltrami coefficient"),
                DILATATION=tr("Dilatation"),
            ),
        ]


class BuildGrid(Algorithm):
    key, module, subject = "buildgrid", "build_grid", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Build a shift grid"),
            tr(
                "Models what a datum transformation leaves at its points by least-squares collocation, and "
                "writes the whole shift as an NTv2 or GeoTIFF grid that PROJ reads. It takes up to {limit} "
                "control points.",
                limit=MOST_GRID_POINTS,
            ),
            tr(
                "When the residuals of an estimate point the same way among neighbours, build a grid from "
                "its file."
            ),
            tr("ntv2, gsb, geotiff, collocation, kriging, distortion model, datum shift"),
        )

    def declare(self) -> list[Any]:
        formats = "NTv2 (*.gsb);;GeoTIFF (*.tif)"
        return [
            p.explained(p.transformation(), tr("A file written by “Estimate a datum transformation”.")),
            *p.advanced(
                p.extent(tr("By default, the points with a margin.")),
                p.number(
                    "SPACING",
                    tr("Spacing of the nodes (degrees)"),
                    tr("By default, a sixth of the distance between neighbours."),
                ),
            ),
            p.explained(
                QgsProcessingParameterFileDestination("GRID", tr("Grid"), formats),
                tr("Keep it: the transformation file refers to it."),
            ),
            p.transformation_output(tr("Transformation file that uses the grid")),
            p.report(),
            *p.validation_outputs(),
        ]


class CompareNetworks(Algorithm):
    key, module, subject = "comparenetworks", "compare_networks", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Compare two networks"),
            tr(
                "Explains the difference between two computations of one network by a shift of the "
                "ellipsoid and a turn about the polar axis (Dufour-Fezzani), from plan coordinates alone."
            ),
            tr(
                "Give an old triangulation as the source and its readjustment as the target; the arrows "
                "show what is left."
            ),
            tr("dufour, fezzani, laplace, azimuth, readjustment, triangulation, network"),
        )

    def declare(self) -> list[Any]:
        labels = {
            **{name: p.helmert_labels()[name] for name in ("TX", "TY", "TZ")},
            "OMEGA": tr("Polar turn (arc-seconds)"),
        }
        return [
            *p.paired_layers(),
            p.choice("MODEL", tr("Model"), (kind.title for kind in NetworkKind)),
            p.sink("OUTPUT", tr("Differences"), p.POINTS),
            p.report(),
            *p.numbers_out(**labels, RMS=tr("RMS in plan (m)")),
            *p.numbers_out(**{f"SD_{name}": tr("{name}: standard deviation", name=name) for name in labels}),
        ]
