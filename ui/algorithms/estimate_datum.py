"""canevas:estimatedatum"""

from __future__ import annotations

from typing import cast

from ...core.adjustment.datum_methods import DirectMethod, MolodenskyMethod
from ...core.adjustment.datum_models import DatumModel
from ...core.adjustment.datum_points import DatumPoints
from ...core.adjustment.fit import Fit
from ...core.adjustment.kinds import DatumKind
from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.rotation import Convention
from ..crs.operation_text import helmert_wkt, towgs84
from ..interface.algorithm import Results
from ..layers.pairs import Pairs
from ..reports.datum import datum_parameters
from ..reports.page import Page
from ..running.job import Job
from .estimation import Estimation


class DatumEstimation(Estimation):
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


execute = DatumEstimation().execute


def _points(fit: Fit) -> Array:
    return cast(DatumModel, fit.model).points.source[fit.used]
