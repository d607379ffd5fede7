"""The sections on a fit's residuals: drawn, and point by point."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.messages import tr
from ....core.transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED
from ...reports.charts import Vectors, size_plot, vector_map
from ...reports.page import MOST_ROWS, Number, Page, fixed, shown_points


def role_titles() -> dict[str, str]:
    return {CONTROL: tr("control"), CHECK: tr("check"), REJECTED: tr("rejected"), EXCLUDED: tr("excluded")}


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
    if fit.main_part is Component.PLAN:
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
    beyond = fit.beyond_tolerance(Component.PLAN) | fit.beyond_tolerance(Component.HEIGHT)
    marked = fit.outliers | beyond
    rows = shown_points(page, fit.snooping.excess + marked)
    lengths = _lengths(fit)
    redundancy = fit.redundancy[:, fit.model.observed.any(axis=0)]
    statistic, critical = fit.snooping.statistic, fit.snooping.critical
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
    if len(fit.stochastic_model.parts) > 1:
        page.note(tr("Plan and height are tested apart, and the worse is shown. The MDB is that in plan."))


def _bounded(statistic: float) -> Number:
    """A gross blunder gives ten digits, which would push the table off the page."""
    return Number(f"{statistic:.0e}") if statistic >= 1e4 else fixed(statistic, 1)


def _lengths(fit: Fit) -> dict[str, Array]:
    east, north, up = fit.residuals.T
    columns = {}
    if Component.PLAN in fit.observed_parts:
        columns.update({tr("East (m)"): east, tr("North (m)"): north})
    if Component.HEIGHT in fit.observed_parts:
        columns[tr("Up (m)")] = up
    if Component.PLAN in fit.observed_parts:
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
