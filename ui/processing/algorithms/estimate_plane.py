"""canevas:estimateplane"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterNumber

from ....core.fitting.kinds import DEGREES, PlaneKind
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.judged import JudgedFit
    from ...fitting.request import FitKind
    from ..run import Run


class EstimatePlane(Estimator):
    key = "estimateplane"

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

    def declare_own(self) -> list[p.Declaration]:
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

    def fit_kind(self, run: Run) -> FitKind:
        from ...fitting.plane.kind import PlaneFit

        degree = run.whole("DEGREE") if run.has("DEGREE") else DEGREES[0]
        return PlaneFit(run.choice("MODEL", list(PlaneKind)), degree, run.angle_unit())

    def own_results(self, run: Run, judged: JudgedFit) -> Results:
        affine = judged.fit.transformation.tangent
        return {
            "TX": affine.tx,
            "TY": affine.ty,
            "SCALE": affine.scale,
            "ROTATION": float(run.angle_unit().from_degrees(affine.rotation)),
            "BELTRAMI": affine.beltrami,
            "DILATATION": affine.dilatation,
        }
