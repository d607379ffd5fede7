"""canevas:estimatedatum"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.fitting.kinds import DatumKind
from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Results
from ..estimator import Estimator

if TYPE_CHECKING:
    from ...fitting.judged import JudgedFit
    from ...fitting.request import FitKind
    from ..run import Run


class EstimateDatum(Estimator):
    key = "estimatedatum"
    in_plan_and_height = True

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

    def declare_own(self) -> list[p.Declaration]:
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
            *p.texts_out(
                TOWGS84="+towgs84",
                PIPELINE_2D=tr("PROJ pipeline for coordinates without a height"),
                CRS=tr("The source CRS bound to the fit, as WKT2"),
            ),
        ]

    def fit_kind(self, run: Run) -> FitKind:
        from ....core.fitting.datum.methods import DirectMethod, MolodenskyMethod
        from ....core.fitting.datum.models import DatumModel
        from ....core.transformations.rotation import Convention
        from ...fitting.datum.kind import DatumFit

        return DatumFit(
            run.choice("MODEL", list(DatumKind)),
            use_heights=run.choice("HEIGHTS", (True, False)),
            method=run.choice("METHOD", (DatumModel, MolodenskyMethod, DirectMethod)),
            convention=run.choice("CONVENTION", list(Convention)),
        )

    def own_results(self, run: Run, judged: JudgedFit) -> Results:
        deviations = judged.fit.estimates.standard_deviations
        results: Results = {"TOWGS84": judged.exports.towgs84, "PIPELINE_2D": judged.exports.pipeline_2d}
        for name, value in judged.fit.transformation.parameters.items():
            results[name.upper()] = value
            results[f"SD_{name.upper()}"] = deviations.get(name, 0.0)
        bound = judged.exports.crs
        if bound:
            results["CRS"] = bound.wkt
            run.listener.inform(bound.remark)
        return results
