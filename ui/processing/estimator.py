"""What the algorithms that fit paired points share: their parameters, their recipe and their outputs."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsVectorLayer,
)

from ...core.errors import CanevasError
from ...core.messages import tr
from . import parameters as p
from .algorithm import Algorithm, Group, Results

if TYPE_CHECKING:
    from ..fitting.judged import JudgedFit
    from ..fitting.points.pairs import Pairs
    from ..fitting.request import FitKind
    from ..listener import Listener
    from .run import Run


class Estimator(Algorithm):
    subject = Group.TRANSFORMATIONS
    in_plan_and_height = False  # whether it fits both, and so has options and outputs for each
    of_heights_alone = False  # if so, the target's positions are not needed

    def declare_layers(self) -> list[p.Declaration]:
        return p.paired_layers()

    def declare_own(self) -> list[p.Declaration]:
        raise NotImplementedError

    def fit_kind(self, run: Run) -> FitKind:
        raise NotImplementedError

    def own_results(self, run: Run, judged: JudgedFit) -> Results:
        raise NotImplementedError

    def style_residuals(self, layer: QgsVectorLayer) -> None:
        from ..styles.residuals import style_residuals

        style_residuals(layer)

    def declare(self) -> list[p.Declaration]:
        rms = tr("RMS in height (m)") if self.of_heights_alone else tr("RMS in plan (m)")
        return [
            *self.declare_layers(),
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
                _points_where(
                    "CHECK_POINTS",
                    tr("Check points"),
                    tr("An expression on the source layer. The points where it is true stay out of the fit."),
                ),
            ),
            p.transformation_output(),
            p.sink("RESIDUALS", tr("Residuals"), p.POINTS, optional=True),
            p.report(),
            *p.numbers_out(POINTS=tr("Control points"), SIGMA0=tr("σ0 a posteriori"), RMS=rms),
            *p.validation_outputs(),
            *_later_options(),
            *(_height_options() if self.in_plan_and_height else []),
            *(_height_synonyms() if self.of_heights_alone else []),
            *p.advanced(
                p.text("TITLE", tr("Title of the report"), tr("By default, the project's.")),
                p.text("AUTHOR", tr("Author of the report"), tr("By default, the project's.")),
            ),
        ]

    def execute(self, run: Run) -> Results:
        from ..fitting.report.exports import no_pipeline

        listener, outputs = run.listener, run.outputs
        judged = self._judged(run, listener.part(0.6))
        if judged.exports.pipeline is None:
            listener.inform(no_pipeline())
        outputs.write("OUTPUT", judged.record().dumps())
        if run.has("RESIDUALS"):
            outputs.rows(
                "RESIDUALS",
                judged.residuals(),
                tr("Residuals"),
                self.style_residuals,
                listener.part(0.2).progress,
            )
        if run.has("REPORT"):
            outputs.write("REPORT", judged.report(listener.part(0.2).progress, run.authorship))
        fit = judged.fit
        results = {
            **self.own_results(run, judged),
            "POINTS": int(fit.used.sum()),
            "SIGMA0": fit.sigma0,
            "RMS": fit.rms,
            "RMS_LOO": fit.rms_leave_one_out,
            "RMS_CHECK": fit.rms_check,
            "PIPELINE": judged.exports.pipeline,
            "ACCEPTED": fit.accepted,
        }
        if self.in_plan_and_height or self.of_heights_alone:
            results["RMS_UP"] = fit.rms_up
        return results

    def _judged(self, run: Run, listener: Listener) -> JudgedFit:
        """The cautions are held back until they can be given gravest first."""
        from ..fitting.judged import fit_and_judge
        from ..fitting.request import Request

        patient = replace(listener, on_warning=lambda message: None, warnings=[])
        try:
            request = Request(
                pairs_of(run, patient.part(0.5), target_is_placed=not self.of_heights_alone),
                self.fit_kind(run),
                reject_outliers=run.choice("OUTLIERS", (False, True)),
                separate_variances=run.has("VARIANCES") and run.choice("VARIANCES", (False, True)),
                tolerance=run.positive("TOLERANCE"),
                tolerance_up=run.positive("TOLERANCE_UP"),
            )
            judged = fit_and_judge(request, patient.part(0.5))
        except CanevasError:
            listener.warn_all(patient.warnings)
            raise
        listener.warn_all(judged.warnings)
        return judged


def _points_where(name: str, label: str, help: str) -> p.Parameter:
    return p.explained(QgsProcessingParameterExpression(name, label, None, "SOURCE", optional=True), help)


def _later_options() -> list[p.Declaration]:
    """They follow the outputs, since a script may give its parameters in order."""
    return [
        p.number(
            "TOLERANCE",
            tr("Tolerance (m)"),
            tr("The fit is accepted if no control or check point has a longer residual."),
        ),
        *p.advanced(
            _points_where(
                "EXCLUDE",
                tr("Excluded points"),
                tr(
                    "An expression on the source layer. The points where it is true are neither fitted nor "
                    "tested."
                ),
            ),
            p.field(
                "TARGET_SIGMA_FIELD",
                tr("Target sigma field (m)"),
                "TARGET",
                tr("The target point's own standard deviation. The variances of the two sides add."),
                optional=True,
            ),
        ),
        QgsProcessingOutputBoolean("ACCEPTED", tr("Within the tolerances")),
    ]


def _height_options() -> list[p.Declaration]:
    choices = [tr("One for plan and height"), tr("One each, where the points show a difference")]
    variances = QgsProcessingParameterEnum(
        "VARIANCES", tr("Variances"), choices, defaultValue=0, optional=True
    )
    variances.setGuiDefaultValueOverride(1)
    for_heights = tr("The same for heights. Without it, the sigmas in plan serve.")
    return [
        p.number("TOLERANCE_UP", tr("Tolerance in height (m)"), tr("The same for the residuals in height.")),
        *p.advanced(
            p.explained(
                variances,
                tr(
                    "With one each, plan and height are tested apart, and a bad height does not cost a "
                    "position."
                ),
            ),
            p.number("SIGMA_UP", tr("Sigma a priori in height (m)"), for_heights),
            p.field("SIGMA_UP_FIELD", tr("Sigma field in height (m)"), "SOURCE", for_heights, optional=True),
            p.field(
                "TARGET_SIGMA_UP_FIELD",
                tr("Target sigma field in height (m)"),
                "TARGET",
                for_heights,
                optional=True,
            ),
        ),
        *p.numbers_out(RMS_UP=tr("RMS in height (m)")),
    ]


def _height_synonyms() -> list[p.Declaration]:
    """With heights alone, scripts may name the sigmas and the tolerance either way. Dialogs show one."""
    options = [option for option in _height_options() if option.name() != "VARIANCES"]
    for option in options:
        if isinstance(option, p.Parameter):
            option.setFlags(option.flags() | p.Parameter.Flag.FlagHidden)
    return options


def pairs_of(run: Run, listener: Listener, target_is_placed: bool = True) -> Pairs:
    """The parameters that an algorithm lacks are simply empty."""
    from ..fitting.points.pairs import Side, read_pairs

    def side(layer: str, prefix: str) -> Side:
        return Side(
            run.source(layer),
            run.text(f"{layer}_ID"),
            run.text(f"{layer}_HEIGHT"),
            run.text(f"{prefix}SIGMA_FIELD"),
            run.text(f"{prefix}SIGMA_UP_FIELD"),
        )

    return read_pairs(
        side("SOURCE", prefix=""),
        replace(side("TARGET", prefix="TARGET_"), is_placed=target_is_placed),
        listener,
        sigma=run.positive("SIGMA"),
        sigma_up=run.positive("SIGMA_UP"),
        check_points=run.condition("CHECK_POINTS", "SOURCE"),
        exclude=run.condition("EXCLUDE", "SOURCE"),
    )
