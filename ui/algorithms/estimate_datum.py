"""canevas:estimatedatum"""

from __future__ import annotations

from typing import Any, cast

from ...core.adjustment.datum_methods import DirectMethod, MolodenskyMethod
from ...core.adjustment.datum_models import DatumKind, DatumModel
from ...core.adjustment.datum_points import DatumPoints
from ...core.adjustment.fit import Fit
from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.rotation import Convention
from ..crs.operation_text import helmert_wkt, towgs84
from ..layers.pairs import Pairs
from ..reports.datum import datum_parameters
from ..reports.page import Page
from ..running import parameters as p
from ..running.algorithm import About, Results
from ..running.job import Job
from .estimator import Estimator


class EstimateDatum(Estimator):
    key = "estimatedatum"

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

    def declare_own(self) -> list[Any]:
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
            *p.texts_out(TOWGS84="+towgs84"),
        ]

    def build_model(self, job: Job, pairs: Pairs) -> DatumModel:
        for name, system in zip(("SOURCE_HEIGHT", "TARGET_HEIGHT"), pairs.systems):
            if job.has(name) and system.is_geocentric:
                raise CanevasError(
                    tr("{name} makes no sense for a geocentric layer. Leave it empty.", name=name)
                )
        points = DatumPoints.from_frames(
            pairs.frames, pairs.source, pairs.target, ~pairs.check, job.choice("HEIGHTS", (True, False))
        )
        if points.has_height.any() and any(system.has_vertical_datum for system in pairs.systems):
            job.warn(
                tr(
                    "A layer's CRS says that its heights are not ellipsoidal, yet the fit takes them so. "
                    "Set HEIGHTS to ignore them."
                )
            )
        method = job.choice("METHOD", (DatumModel, MolodenskyMethod, DirectMethod))
        return method(
            job.choice("MODEL", list(DatumKind)), points, job.choice("CONVENTION", list(Convention))
        )

    def parameter_results(self, job: Job, pairs: Pairs, fit: Fit) -> Results:
        deviations, results = fit.estimates.standard_deviations, {}
        for name, value in fit.transformation.parameters.items():
            results.update({name.upper(): value, f"SD_{name.upper()}": deviations.get(name, 0.0)})
        return {**results, "TOWGS84": towgs84(fit.transformation, pairs.systems[1], _points(fit))}

    def report_parameters(self, job: Job, page: Page, fit: Fit) -> None:
        datum_parameters(page, fit)

    def plan(self, model: DatumModel) -> Array:
        return model.points.target_plan()

    def wkt(self, pairs: Pairs, fit: Fit) -> str | None:
        by_epsg_method = helmert_wkt(fit.transformation, *pairs.systems, _points(fit), fit.rms_leave_one_out)
        return by_epsg_method or super().wkt(pairs, fit)


def _points(fit: Fit) -> Array:
    return cast(DatumModel, fit.model).points.source[fit.used]
