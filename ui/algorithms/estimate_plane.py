"""canevas:estimateplane"""

from __future__ import annotations

from typing import Any, cast

import numpy as np
from qgis.core import QgsProcessingParameterNumber

from ...core.adjustment.fit import Fit
from ...core.adjustment.plane_models import DEGREES, PlaneKind, PlaneModel
from ...core.arrays import Array
from ...core.frames import Space
from ...core.messages import tr
from ..layers.pairs import Pairs
from ..reports.page import Page
from ..reports.plane import plane_parameters
from ..running import parameters as p
from ..running.algorithm import About, Results
from ..running.job import Job
from .estimator import Estimator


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

    def build_model(self, job: Job, pairs: Pairs) -> PlaneModel:
        kind = job.choice("MODEL", list(PlaneKind))
        degree = job.read("Int", "DEGREE") if job.has("DEGREE") else DEGREES[0]
        if kind is not PlaneKind.POLYNOMIAL and degree != DEGREES[0]:
            job.warn(
                tr(
                    "DEGREE is ignored: it is for the conformal polynomial, and the model is “{model}”.",
                    model=kind.title,
                )
            )
        source, target = (
            np.column_stack(frame.enter(Space.PLANE, *points.T)[:2])
            for frame, points in zip(pairs.frames, (pairs.source, pairs.target))
        )
        return PlaneModel(kind, source, target, degree)

    def parameter_results(self, job: Job, pairs: Pairs, fit: Fit) -> Results:
        affine = fit.transformation.tangent
        return {
            "TX": affine.tx,
            "TY": affine.ty,
            "SCALE": affine.scale,
            "ROTATION": float(job.angle_unit().from_degrees(affine.rotation)),
            "BELTRAMI": affine.beltrami,
            "DILATATION": affine.dilatation,
        }

    def report_parameters(self, job: Job, page: Page, fit: Fit) -> None:
        plane_parameters(page, fit, cast(PlaneModel, fit.model), job.angle_unit())

    def plan(self, model: PlaneModel) -> Array:
        return model.target
