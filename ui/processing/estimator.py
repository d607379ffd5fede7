"""What the algorithms that fit paired points share: their parameters, their recipe and their outputs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterExpression

from ...core.messages import tr
from . import parameters as p
from .algorithm import Algorithm, Group, Results

if TYPE_CHECKING:
    from ..fitting.judged import JudgedFit
    from ..fitting.request import FitKind
    from ..layers.pairs import Pairs
    from ..listener import Listener
    from .run import Run


class Estimator(Algorithm):
    subject = Group.TRANSFORMATIONS

    def declare_own(self) -> list[p.Declaration]:
        raise NotImplementedError

    def fit_kind(self, run: Run) -> FitKind:
        raise NotImplementedError

    def own_results(self, run: Run, judged: JudgedFit) -> Results:
        raise NotImplementedError

    def declare(self) -> list[p.Declaration]:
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

    def execute(self, run: Run) -> Results:
        from ..fitting.judged import fit_and_judge
        from ..fitting.request import Request
        from ..reports.sections import no_pipeline
        from ..styles.residuals import style_residuals

        listener, outputs = run.listener, run.outputs
        pairs = pairs_of(run, listener.part(0.3))
        request = Request(pairs, self.fit_kind(run), reject_outliers=run.choice("OUTLIERS", (False, True)))
        judged = fit_and_judge(request, listener.part(0.3))
        if judged.exports.pipeline is None:
            listener.inform(no_pipeline())
        outputs.write("OUTPUT", judged.record().dumps())
        if run.has("RESIDUALS"):
            outputs.rows(
                "RESIDUALS", judged.residuals(), tr("Residuals"), style_residuals, listener.part(0.2).progress
            )
        if run.has("REPORT"):
            outputs.write("REPORT", judged.report(listener.part(0.2).progress))
        fit = judged.fit
        return {
            **self.own_results(run, judged),
            "POINTS": int(fit.used.sum()),
            "SIGMA0": fit.sigma0,
            "RMS": fit.rms,
            "RMS_LOO": fit.rms_leave_one_out,
            "RMS_CHECK": fit.rms_check,
            "PIPELINE": judged.exports.pipeline,
        }


def pairs_of(run: Run, listener: Listener) -> Pairs:
    """The parameters that an algorithm lacks are simply empty."""
    from ..layers.pairs import Side, read_pairs

    return read_pairs(
        Side(run.source("SOURCE"), run.text("SOURCE_ID"), run.text("SOURCE_HEIGHT"), run.text("SIGMA_FIELD")),
        Side(run.source("TARGET"), run.text("TARGET_ID"), run.text("TARGET_HEIGHT")),
        listener,
        sigma=run.positive("SIGMA"),
        check_points=run.condition("CHECK_POINTS", "SOURCE"),
    )
