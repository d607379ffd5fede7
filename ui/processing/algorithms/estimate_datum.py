"""The algorithm canevas:estimatedatum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from ...fitting.datum.options import datum_options
from .. import parameters as p
from ..algorithm import About, Group, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.result import FitResult
    from ..run import Run


class EstimateDatum(Estimator):
    """Fits a datum transformation. Its options are in `ui/fitting/datum/options.py`."""

    key = "estimatedatum"
    toolbox_group = Group.MAIN
    declare_options = datum_options

    def about(self) -> About:
        return About(
            tr("Estimate a datum transformation (7 parameters)"),
            tr(
                "Fits seven parameters, or fewer, to points that are known in two datums, and reports the "
                "accuracy of the result. The layers may be geographic, projected or geocentric, with or "
                "without heights."
            ),
            tr(
                "Give old points in Lambert Nord as the source and their GNSS positions as the target. Read "
                "the report, then pass the file to “Use a transformation in the project”."
            ),
            tr(
                "helmert, bursa-wolf, molodensky, badekas, seven parameters, datum shift, towgs84, "
                "least squares, gnss, 7-parameter, 3 parameters, bursa wolf, fit"
            ),
            shared_tags="7 parameters, 7 paramètres, seven-parameter",
        )

    def declare_outputs(self) -> list[p.Declaration]:
        labels = p.helmert_labels()
        return [
            *p.number_outputs(**labels),
            *p.deviation_outputs(labels),
            *p.text_outputs(
                TOWGS84="+towgs84",
                PIPELINE_2D=tr("PROJ pipeline for coordinates without a height"),
                CRS=tr("The source CRS bound to the fit, as WKT2"),
            ),
        ]

    def compute_outputs(self, run: Run, result: FitResult) -> Results:
        deviations = result.fit.estimates.standard_deviations
        results: Results = {"TOWGS84": result.exports.towgs84, "PIPELINE_2D": result.exports.pipeline_2d}
        for name, value in result.fit.transformation.parameters.items():
            results[name.upper()] = value
            results[f"SD_{name.upper()}"] = deviations.get(name, 0.0)
        bound = result.exports.crs
        if bound:
            results["CRS"] = bound.wkt
            run.listener.inform(bound.remark)
        return results
