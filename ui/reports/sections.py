"""The sections that the reports of all adjustments share."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.adjustment.fit import Estimates, Fit
from ...core.adjustment.model import Model
from ...core.adjustment.parts import Part
from ...core.adjustment.screening import FALSE_ALARMS
from ...core.arrays import Array
from ...core.messages import tr
from ...core.transformations.record import CHECK, CONTROL, EXCLUDED, REJECTED
from ..crs.operation_text import CrsText
from ..layers.pairs import Pairs
from .charts import Vectors, size_plot, vector_map
from .page import MOST_ROWS, Number, Page, fixed


def direction(pairs: Pairs) -> str:
    return tr(
        "From “{source}”, {source_crs}, to “{target}”, {target_crs}.",
        source=pairs.layers[0],
        source_crs=pairs.systems[0].name,
        target=pairs.layers[1],
        target_crs=pairs.systems[1].name,
    )


def role_titles() -> dict[str, str]:
    return {CONTROL: tr("control"), CHECK: tr("check"), REJECTED: tr("rejected"), EXCLUDED: tr("excluded")}


def significance(fit: Fit, value: float, deviation: float) -> str:
    chance = fit.chance(value, deviation)
    if math.isnan(chance):
        return "–"
    answer = tr("yes") if chance < FALSE_ALARMS else tr("no")
    return Number(f"{answer} (p < 0.001)" if chance < 0.001 else f"{answer} (p = {chance:.3f})")


def parameter_table(page: Page, fit: Fit, estimates: Estimates, labels: dict[str, tuple[str, int]]) -> None:
    """`labels` gives each parameter's title and decimals."""
    page.table(
        [tr("Parameter"), tr("Value"), tr("Standard deviation"), tr("Differs from 0")],
        (
            [labels[name][0], *(fixed(v, labels[name][1]) for v in (value, sd)), significance(fit, value, sd)]
            for (name, value), sd in zip(estimates.values.items(), estimates.standard_deviations.values())
        ),
    )


def statistics(page: Page, fit: Fit, estimates: Estimates, labels: Sequence[str]) -> None:
    page.heading(tr("Statistics"))
    sigma0 = tr("σ0, relative to the sigma given") if fit.a_priori else tr("σ0 a posteriori (m)")
    rows = [
        [tr("Control points"), fixed(fit.used.sum(), 0)],
        [tr("Degrees of freedom"), fixed(fit.degrees_of_freedom, 0)],
        [sigma0, fixed(fit.sigma0, 4)],
    ]
    test = fit.global_test
    if test:
        rows.append([tr("Global test: 95 % interval of σ0"), Number(f"{test.lower:.3f} … {test.upper:.3f}")])
    page.table([tr("Quantity"), tr("Value")], rows)
    _errors_by_part(page, fit)
    if len(labels) > 1 and np.isfinite(estimates.correlations).all():
        page.heading(tr("Correlations"), 3)
        lower = (
            [label, *(fixed(v, 2) if j <= i else "" for j, v in enumerate(row))]
            for i, (label, row) in enumerate(zip(labels, estimates.correlations))
        )
        page.table(["", *labels], lower)


def _errors_by_part(page: Page, fit: Fit) -> None:
    parts = fit.observed_parts
    figures = {
        tr("Standard deviation of a coordinate, without outliers (m)"): [
            fit.precision(part) for part in parts
        ],
        tr("RMS of the residuals (m)"): [fit.rms_of(part, fit.residuals) for part in parts],
        tr("RMS when each point is left out (m)"): [fit.rms_of(part, fit.left_out) for part in parts],
        tr("RMS at the check points (m)"): [fit.rms_check_of(part) for part in parts],
        tr("Tolerance (m)"): [fit.tolerances.get(part, math.nan) for part in parts],
    }
    titles = {Part.PLAN: tr("In plan"), Part.HEIGHT: tr("In height")}
    page.table(
        ["", *(titles[part] for part in parts)],
        (
            [label, *(fixed(value, 4) for value in values)]
            for label, values in figures.items()
            if np.isfinite(values).any()
        ),
    )


def shown_points(page: Page, priority: Array) -> Array:
    """The rows to show, in order: all of them, or as many as a page opens quickly with."""
    if len(priority) > MOST_ROWS:
        page.note(tr("Shown: the {shown} worst of {count} points.", shown=MOST_ROWS, count=len(priority)))
    return np.sort(np.argsort(-priority, kind="stable")[:MOST_ROWS])


def _drawn(page: Page, ids: Sequence[str], kinds: Array, places: Array, residuals: Array) -> Vectors:
    sampled = np.arange(len(ids)) % (len(ids) // MOST_ROWS + 1) == 0
    rows = np.flatnonzero(sampled | (kinds == "outlier"))[: 2 * MOST_ROWS]
    if len(rows) < len(ids):
        page.note(
            tr(
                "Drawn: a sample of {shown} of {count} points, with the outliers.",
                shown=len(rows),
                count=len(ids),
            )
        )
    return Vectors([ids[row] for row in rows], kinds[rows], places[rows] @ [1, 1j], residuals[rows] @ [1, 1j])


def residual_figures(page: Page, ids: Sequence[str], kinds: Array, places: Array, residuals: Array) -> None:
    """`places` and `residuals` are east and north in metres, shaped (points, 2)."""
    data = _drawn(page, ids, kinds, places, residuals)
    page.figure(
        vector_map(data),
        tr(
            "Transformed source minus target, north up. Control points are blue, check points green and "
            "outliers red. What is dashed is cut short."
        ),
    )
    page.figure(size_plot(data), tr("The sizes of the residuals in plan."))


def residuals(page: Page, fit: Fit, places: Array) -> None:
    """Excluded points are not drawn: they may lie anywhere."""
    page.heading(tr("Residuals"))
    drawn = fit.roles != EXCLUDED
    points = fit.ids[drawn].tolist(), point_kinds(fit)[drawn], places[drawn]
    if fit.main_part is Part.PLAN:
        return residual_figures(page, *points, fit.residuals[drawn, :2])
    errors = fit.residuals
    if fit.model.has_signal:
        page.paragraph(
            tr("A surface bends towards its points, so each is drawn with its error when left out.")
        )
        errors = np.nan_to_num(fit.left_out)
    data = _drawn(page, *points, np.outer(errors[drawn, 2], [0, 1]))
    page.figure(
        vector_map(data),
        tr(
            "Transformed source minus target height: an arrow points up where the fit is too high. Control "
            "points are blue, check points green and outliers red. What is dashed is cut short."
        ),
    )
    page.figure(size_plot(data), tr("Their sizes."))


def point_kinds(fit: Fit) -> Array:
    """How the charts colour each point."""
    return np.select([fit.outliers & ~fit.bad_heights, fit.roles == CHECK], ["outlier", "check"], "control")


def point_table(page: Page, fit: Fit) -> None:
    page.heading(tr("Points"))
    beyond = fit.beyond_tolerance(Part.PLAN) | fit.beyond_tolerance(Part.HEIGHT)
    marked = fit.outliers | beyond
    rows = shown_points(page, fit.screening.excess + marked)
    lengths = _lengths(fit)
    redundancy = fit.redundancy[:, fit.model.observed.any(axis=0)]
    statistic, critical = fit.screening.statistic, fit.screening.critical
    roles = _roles(fit, beyond)
    page.table(
        [tr("Id"), tr("Role"), *lengths, tr("Redundancy"), tr("Test"), tr("Limit"), tr("MDB (m)")],
        (
            [
                str(fit.ids[row]),
                roles[row],
                *(fixed(values[row], 4) for values in lengths.values()),
                Number(" ".join(fixed(value, 2) for value in redundancy[row])),
                _bounded(statistic[row]),
                _bounded(critical[row]),
                Number("∞") if np.isinf(fit.mdb[row]) and fit.used[row] else fixed(fit.mdb[row], 3),
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(marked[rows]).tolist()),
    )
    page.note(
        tr(
            "Redundancy is the share of an error that shows in the point's own residual, axis by axis. Each "
            "point is tested against the fit of the other sound points; the limit gives 5 % of false alarms "
            "a fit. The MDB is the smallest error that the test finds 4 times in 5."
        )
    )
    if len(fit.noise.parts) > 1:
        page.note(tr("Plan and height are tested apart, and the worse is shown. The MDB is that in plan."))


def _bounded(statistic: float) -> Number:
    """A gross blunder gives ten digits, which would push the table off the page."""
    return Number(f"{statistic:.0e}") if statistic >= 1e4 else fixed(statistic, 1)


def _lengths(fit: Fit) -> dict[str, Array]:
    east, north, up = fit.residuals.T
    columns = {}
    if Part.PLAN in fit.observed_parts:
        columns.update({tr("East (m)"): east, tr("North (m)"): north})
    if Part.HEIGHT in fit.observed_parts:
        columns[tr("Up (m)")] = up
    if Part.PLAN in fit.observed_parts:
        columns[tr("Plan (m)")] = fit.plan_residuals
    columns[tr("Left out (m)")] = fit.leave_one_out
    return columns


def _roles(fit: Fit, beyond_tolerance: Array) -> list[str]:
    """Each point's role, and what is wrong with it."""
    titles = role_titles()
    words = [[titles[role]] for role in fit.roles]
    remarks = {
        tr("outlier"): fit.outliers & ~fit.bad_heights,
        tr("outlier in height"): fit.bad_heights & ~fit.rejected_heights,
        tr("height rejected"): fit.rejected_heights,
        tr("beyond tolerance"): beyond_tolerance,
    }
    for remark, concerned in remarks.items():
        for row in np.flatnonzero(concerned):
            words[row].append(remark)
    return [", ".join(own) for own in words]


def ranking(page: Page, fit: Fit, rivals: Sequence[tuple[Model, float]]) -> None:
    """`rivals` come with their leave-one-out errors, best first."""
    page.heading(tr("Which model the points support"))
    if not rivals:
        return page.paragraph(tr("There are too few points to compare models."))
    page.table(
        [tr("Model"), tr("Parameters"), tr("RMS when each point is left out (m)")],
        ([model.title, fixed(model.unknowns, 0), fixed(error, 4)] for model, error in rivals),
        marked=[index for index, (model, _) in enumerate(rivals) if model.title == fit.model.title],
    )
    simplest = min(
        (model for model, error in rivals if error <= 1.05 * rivals[0][1] + 1e-5),
        key=lambda model: model.unknowns,
    )
    page.note(
        tr(
            "Outliers are left out of this ranking, and your model is marked. The simplest model within 5 % "
            "of the best is “{model}”.",
            model=simplest.title,
        )
    )


def ready_to_copy(
    page: Page,
    pipeline: str | None,
    wkt: str | None,
    towgs84: str | None = None,
    pipeline_2d: str | None = None,
    crs: CrsText | None = None,
) -> None:
    page.heading(tr("For other software"))
    if crs:
        _crs_to_copy(page, crs)
    if pipeline is None:
        page.paragraph(no_pipeline())
    else:
        page.code(tr("PROJ pipeline: x first, in the CRSs' own units"), pipeline)
        if "+proj=horner" in pipeline:  # older versions insist on a second polynomial for the inverse
            page.paragraph(tr("This pipeline needs PROJ 9.1 or later. Canevas applies it with any version."))
    if pipeline_2d and pipeline_2d != pipeline:
        page.code(
            tr("The same for coordinates without a height, which enter at that of the control points"),
            pipeline_2d,
        )
    if towgs84:
        page.code(tr("To WGS 84, in the position vector convention"), towgs84)
    if wkt:
        page.code("WKT2", wkt)


def _crs_to_copy(page: Page, crs: CrsText) -> None:
    page.paragraph(crs.remark)
    if crs.wkt:
        page.code(tr("The CRS, as WKT2"), crs.wkt)
    if crs.proj:
        page.code(tr("The CRS, as a PROJ string"), crs.proj)


def no_pipeline() -> str:
    return tr("PROJ cannot express this transformation, so there is no pipeline. Apply it with Canevas.")
