"""The base of the algorithms that fit paired points."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Callable, ClassVar

import qgis.core as q

from ...core.errors import CanevasError
from ...core.messages import tr
from ..fitting.options import Option
from ..fitting.shared.options import BY_SUBJECT
from . import parameters as p
from .algorithm import Algorithm, Group, Results

if TYPE_CHECKING:
    from ..fitting.kind import FitKind
    from ..fitting.result import FitResult
    from ..listener import Listener
    from ..styles.qml import StyledLayer
    from .run import Run


class Estimator(Algorithm):
    """The algorithm of a kind of fit. The kind has the options; a subclass adds its help and its outputs."""

    toolbox_group = Group.TRANSFORMATIONS
    declare_options: ClassVar[Callable[[], list[Option]]]  # the function in the kind's options.py

    def declare_outputs(self) -> list[p.Declaration]:
        """The outputs that this algorithm adds to those of every fit."""
        raise NotImplementedError

    def compute_outputs(self, run: Run, result: FitResult) -> Results:
        """Return the values of those outputs, and write any that is a file."""
        raise NotImplementedError

    def read_kind(self, run: Run) -> FitKind:
        """The kind of fit, with the values of its options."""
        from ..fitting.kinds import KINDS

        return KINDS[self.key](run)

    def rms_label(self) -> str:
        """The label of the output RMS."""
        return tr("RMS in plan (m)")

    def style_residuals(self, layer: StyledLayer) -> None:
        """Give the residual layer its arrows and labels."""
        from ..styles.residuals import style_residuals

        style_residuals(layer)

    def declare(self) -> list[p.Declaration]:
        options = type(self).declare_options()
        ids, parameters = [option.id for option in options], [p.parameter_of(option) for option in options]
        # Scripts may give parameters by position, so the destinations stay where they were released.
        first_shared, after_destinations = ids.index("OUTLIERS"), ids.index("TOLERANCE")
        return [
            *parameters[:first_shared],
            *self.declare_outputs(),
            *parameters[first_shared:after_destinations],
            p.transformation_output(),
            p.sink("RESIDUALS", tr("Residuals"), p.POINTS, optional=True),
            p.report(),
            *parameters[after_destinations:],
            *p.number_outputs(
                POINTS=tr("Control points"), SIGMA0=tr("σ0 a posteriori"), RMS=self.rms_label()
            ),
            *p.validation_outputs(),
            q.QgsProcessingOutputBoolean("ACCEPTED", tr("Within the tolerances")),
            *(p.number_outputs(RMS_UP=tr("RMS in height (m)")) if "TOLERANCE_UP" in ids else []),
        ]

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        """Order the advanced parameters by subject, and return None so that QGIS builds its usual dialog.

        QGIS calls this only on a dialog's own instance. Scripts and models keep the released order.
        """
        declared = {item.name(): item for item in self.declare()}
        moved = [name for name in BY_SUBJECT if name in declared]
        for name in moved:
            self.removeParameter(name)
        self._add(declared[name] for name in moved)

    def execute(self, run: Run) -> Results:
        from ..fitting.report.exports import no_pipeline_message

        listener, outputs = run.listener, run.outputs
        result = self._fit(run, listener.part(0.6))
        if result.exports.pipeline is None:
            listener.inform(no_pipeline_message())
        outputs.write("OUTPUT", result.transformation_file().dumps())
        if run.has("RESIDUALS"):
            outputs.write_layer("RESIDUALS", result.residuals(), tr("Residuals"), self.style_residuals, 0.2)
        if run.has("REPORT"):
            outputs.write_report(result.report(listener.part(0.2).progress, run.authorship))
        fit = result.fit
        results = {
            **self.compute_outputs(run, result),
            "POINTS": int(fit.used.sum()),
            "SIGMA0": fit.sigma0,
            "RMS": fit.rms,
            "RMS_LOO": fit.rms_leave_one_out,
            "RMS_CHECK": fit.rms_check,
            "PIPELINE": result.exports.pipeline,
            "ACCEPTED": fit.accepted,
        }
        if "TOLERANCE_UP" in result.kind.options:
            results["RMS_UP"] = fit.rms_up
        return results

    def _fit(self, run: Run, listener: Listener) -> FitResult:
        """Read the layers and fit them. Warnings are held back, so that the most serious can come first."""
        from ..fitting.result import fit_pairs

        kind = self.read_kind(run)
        has_heights = "EXCLUDE_HEIGHT" in kind.options
        collector = replace(listener, on_warning=lambda message: None, warnings=[])
        try:
            pairs = kind.read_pairs(
                run.source("SOURCE"),
                run.source("TARGET"),
                collector.part(0.5),
                check_points=run.condition("CHECK_POINTS", "SOURCE"),
                exclude=run.condition("EXCLUDE", "SOURCE"),
                exclude_height=run.condition("EXCLUDE_HEIGHT", "SOURCE") if has_heights else None,
            )
            result = fit_pairs(pairs, kind, collector.part(0.5))
        except CanevasError:
            listener.warn_all(collector.warnings)
            raise
        listener.warn_all(result.warnings)
        return result
