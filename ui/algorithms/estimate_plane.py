"""canevas:estimateplane"""

from __future__ import annotations

from typing import cast

import numpy as np

from ...core.adjustment.fit import Fit
from ...core.adjustment.kinds import DEGREES, PlaneKind
from ...core.adjustment.plane_models import PlaneModel
from ...core.arrays import Array
from ...core.frames import Space
from ...core.messages import tr
from ..interface.algorithm import Results
from ..layers.pairs import Pairs
from ..reports.page import Page
from ..reports.plane import plane_parameters
from ..running.job import Job
from .estimation import Estimation


class PlaneEstimation(Estimation):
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


execute = PlaneEstimation().execute
