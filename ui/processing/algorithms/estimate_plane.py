"""The algorithm canevas:estimateplane."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from ...fitting.plane.options import plane_options
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.result import FitResult
    from ..run import Run


class EstimatePlane(Estimator):
    """Fits a plane transformation. Its options are in `ui/fitting/plane/options.py`."""

    key = "estimateplane"
    declare_options = plane_options

    def about(self) -> About:
        return About(
            tr("Estimate a plane transformation"),
            tr(
                "Fits a Helmert, affine or conformal polynomial transformation between two plane coordinate "
                "systems, and reports the accuracy of the result. Either layer may have no CRS: a site "
                "grid, or points picked on a scan."
            ),
            tr(
                "Give the corners of a site grid as the source and the same marks in Lambert Nord as the "
                "target."
            ),
            tr(
                "helmert, similarity, affine, conformal polynomial, site grid, georeference, beltrami, "
                "least squares, 4 parameters, 6 parameters, 2d, fit"
            ),
        )

    def declare_outputs(self) -> list[p.Declaration]:
        return p.number_outputs(
            TX=tr("Translation along {axis} (m)", axis="X"),
            TY=tr("Translation along {axis} (m)", axis="Y"),
            SCALE=tr("Scale factor"),
            ROTATION=tr("Rotation, anticlockwise"),
            BELTRAMI=tr("Beltrami coefficient"),
            DILATATION=tr("Dilatation"),
        )

    def compute_outputs(self, run: Run, result: FitResult) -> Results:
        affine = result.fit.transformation.tangent
        return {
            "TX": affine.tx,
            "TY": affine.ty,
            "SCALE": affine.scale,
            "ROTATION": float(run.angle_unit().from_degrees(affine.rotation)),
            "BELTRAMI": affine.beltrami,
            "DILATATION": affine.dilatation,
        }
