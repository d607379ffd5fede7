"""What the two estimators share: from paired layers to a file, residuals and a report."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.adjustment.fit import Fit, adjust
from ...core.adjustment.verdict import cautions, verdict
from ...core.arrays import Array
from ...core.messages import tr
from ...core.transformations.record import FitPoints, Record
from ...core.transformations.transformation import Operation
from ..crs.operation_text import pipeline_wkt
from ..interface.algorithm import Results
from ..layers.fields import Column
from ..layers.pairs import Pairs
from ..layers.residuals import write_residuals
from ..reports import sections
from ..reports.page import Page
from ..running.job import Job


class Estimation:
    def build_model(self, job: Job, pairs: Pairs) -> Any:
        raise NotImplementedError

    def parameter_results(self, job: Job, pairs: Pairs, fit: Fit) -> Results:
        raise NotImplementedError

    def report_parameters(self, job: Job, page: Page, fit: Fit) -> None:
        raise NotImplementedError

    def plan(self, model: Any) -> Array:
        """The target points on a map in metres, shaped (points, 2)."""
        raise NotImplementedError

    def wkt(self, pairs: Pairs, fit: Fit) -> str | None:
        return pipeline_wkt(
            Operation(*pairs.frames, fit.transformation), *pairs.systems, fit.rms_leave_one_out
        )

    def execute(self, job: Job) -> Results:
        job.stage(0.3)
        pairs = Pairs.read(job)
        model = self.build_model(job, pairs)
        job.stage(0.3)
        reject = job.choice("OUTLIERS", (False, True))
        fit = adjust(
            model, ids=pairs.ids, sigma=pairs.sigma, check=pairs.check, reject=reject, progress=job.progress
        )
        job.inform(verdict(fit))
        job.warn_all(cautions(fit))
        pipeline = Operation(*pairs.frames, fit.transformation).pipeline()
        if pipeline is None:
            job.inform(sections.no_pipeline())
        results = self.parameter_results(job, pairs, fit)
        job.outputs.write("OUTPUT", _record(pairs, fit).dumps())
        job.stage(0.2)
        if job.outputs.wanted("RESIDUALS"):
            write_residuals(job, "RESIDUALS", tr("Residuals"), pairs, fit, _residual_columns(fit))
        job.stage(0.2)
        if job.outputs.wanted("REPORT"):
            page = Page(tr("Transformation: {model}", model=model.title), sections.direction(pairs))
            page.verdict(verdict(fit), job.cautions)
            self.report_parameters(job, page, fit)
            sections.residuals(page, fit, self.plan(model))
            sections.point_table(page, fit)
            sections.ranking(page, fit, fit.rank_rivals(model.rivals(), job.progress))
            sections.ready_to_copy(page, pipeline, self.wkt(pairs, fit), results.get("TOWGS84"))
            job.outputs.write("REPORT", page.html())
        return {
            **results,
            "POINTS": int(fit.used.sum()),
            "SIGMA0": fit.sigma0,
            "RMS": fit.rms,
            "RMS_LOO": fit.rms_leave_one_out,
            "RMS_CHECK": fit.rms_check,
            "PIPELINE": pipeline,
        }


def _record(pairs: Pairs, fit: Fit) -> Record:
    covariance = fit.propagate(lambda transformation: transformation.parameters).covariance
    sigma = np.full(len(pairs.ids), np.nan) if pairs.sigma is None else pairs.sigma
    return Record(
        fit.transformation,
        fit.model.name,
        pairs.systems[0].wkt,
        pairs.systems[1].wkt,
        heights=bool(fit.model.observed[:, 2].any()),
        covariance=covariance if np.isfinite(covariance).all() else None,
        points=FitPoints(pairs.ids, fit.roles, pairs.source, pairs.target, sigma),
        statistics={
            "sigma0": fit.sigma0,
            "degrees_of_freedom": fit.degrees_of_freedom,
            "rms": fit.rms,
            "rms_leave_one_out": fit.rms_leave_one_out,
            "rms_check": fit.rms_check,
            "outliers": int((fit.outliers & fit.used).sum()),
        },
    )


def _residual_columns(fit: Fit) -> dict[Column, Any]:
    east, north, up = fit.residuals.T
    return {
        Column("role", tr("Role"), str): fit.roles,
        Column("v_east", tr("Residual east (m)")): east,
        Column("v_north", tr("Residual north (m)")): north,
        Column("v_up", tr("Residual up (m)")): up,
        Column("v_plan", tr("Residual in plan (m)")): fit.plan_residuals,
        Column("loo_plan", tr("Error when left out (m)")): fit.leave_one_out,
        Column("test", tr("Outlier test")): fit.screening.statistic,
    }
