"""The report's sections on the residuals: their charts, and the table of points."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.messages import tr
from ....core.transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED
from ...reports.charts import ResidualVectors, residual_bar_chart, vector_map
from ...reports.page import MOST_ROWS, Number, Page, fixed, select_rows_to_show
from ..points.pairs import Pairs

_VERTEX_NAME = re.compile(r"#(\d+)/(\d+)")  # as `read_candidates` names the vertex of a feature without an id


def _sample_vectors(
    page: Page, ids: Sequence[str], styles: Array, positions: Array, residuals: Array
) -> ResidualVectors:
    """The vectors to draw. With too many points, they are a regular sample and the outliers."""
    sampled = np.arange(len(ids)) % (len(ids) // MOST_ROWS + 1) == 0
    rows = np.flatnonzero(sampled | (styles == "outlier"))[: 2 * MOST_ROWS]
    if len(rows) < len(ids):
        page.note(
            tr(
                "A sample of {shown} of the {count} points is drawn, including the outliers.",
                shown=len(rows),
                count=len(ids),
            )
        )
    return ResidualVectors(
        [ids[row] for row in rows], styles[rows], positions[rows] @ [1, 1j], residuals[rows] @ [1, 1j]
    )


def write_residual_figures(
    page: Page, ids: Sequence[str], styles: Array, positions: Array, residuals: Array
) -> None:
    """Draw residuals in plan as arrows on a map, and plot their sizes.

    `positions` and `residuals` are east and north in metres, shaped (points, 2).
    """
    vectors = _sample_vectors(page, ids, styles, positions, residuals)
    page.figure(
        vector_map(vectors),
        tr(
            "Transformed source minus target; north is up. Control points are blue, check points green and "
            "outliers red. Dashed arrows are shortened."
        ),
    )
    page.figure(residual_bar_chart(vectors), tr("Distribution of the residuals in plan."))


def write_residuals(page: Page, fit: Fit, positions: Array) -> None:
    """Write the charts of the residuals. Excluded points are not drawn, since they may lie anywhere."""
    page.heading(tr("Residuals"))
    drawn = fit.roles != EXCLUDED
    points = fit.ids[drawn].tolist(), point_styles(fit)[drawn], positions[drawn]
    if fit.main_component is Component.PLAN:
        return write_residual_figures(page, *points, fit.residuals[drawn, :2])
    errors = fit.residuals
    if fit.model.has_signal:
        page.paragraph(
            tr(
                "A surface follows its control points closely, so each point is drawn with its "
                "leave-one-out error."
            )
        )
        errors = np.nan_to_num(fit.left_out)
    vectors = _sample_vectors(page, *points, np.outer(errors[drawn, 2], [0, 1]))
    page.figure(
        vector_map(vectors),
        tr(
            "Transformed source minus target height: an arrow points up where the fit is too high. Control "
            "points are blue, check points green and outliers red. Dashed arrows are shortened."
        ),
    )
    page.figure(residual_bar_chart(vectors), tr("Distribution of these errors."))


def point_styles(fit: Fit) -> Array:
    """The style of each point in the charts: "control", "check" or "outlier"."""
    return np.select([fit.outliers & ~fit.bad_heights, fit.roles == CHECK], ["outlier", "check"], "control")


def write_point_table(page: Page, pairs: Pairs, fit: Fit) -> None:
    """Write a row for each point: role, residuals, redundancy, outlier test and minimal detectable bias."""
    page.heading(tr("Points"))
    beyond = fit.beyond_tolerance(Component.PLAN) | fit.beyond_tolerance(Component.HEIGHT)
    marked = fit.outliers | beyond
    rows = select_rows_to_show(page, fit.snooping.test_ratio + marked)
    lengths = _residual_columns(fit)
    redundancy = fit.redundancy[:, fit.model.observed.any(axis=0)]
    statistic, critical = fit.snooping.statistic, fit.snooping.critical
    labels, roles = pairs.labels, _role_texts(fit, beyond)
    tests = [tr("Redundancy"), tr("Test statistic"), tr("Critical value"), tr("MDB (m)")]
    page.table(
        [tr("Id"), tr("Role"), *lengths, *tests],
        (
            [
                labels[row],
                roles[row],
                *(fixed(values[row], 4) for values in lengths.values()),
                Number(" ".join(fixed(value, 2) for value in redundancy[row])),
                _short_statistic(statistic[row]),
                _short_statistic(critical[row]),
                Number("∞") if np.isinf(fit.mdb[row]) and fit.used[row] else fixed(fit.mdb[row], 3),
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(marked[rows]).tolist()),
    )
    _explain_vertex_names(page, [labels[row] for row in rows])
    page.note(
        tr(
            "The redundancy is the share of an error that shows in the point's own residual, for each axis. "
            "Each point is tested against the fit of the other points, without the outliers. The critical "
            "value gives a 5 % probability of a false alarm in the whole fit. The minimal detectable bias "
            "(MDB) is the smallest error that the test detects with a probability of 80 %."
        )
    )
    if len(fit.stochastic_model.components) > 1:
        page.note(
            tr(
                "Plan and height are tested separately, and the worse result is shown. The MDB is that in "
                "plan."
            )
        )


def _explain_vertex_names(page: Page, labels: Sequence[str]) -> None:
    if vertex := next(filter(None, map(_VERTEX_NAME.search, labels)), None):
        page.note(
            tr(
                "A name such as {name} is a corner of a line or polygon: vertex {vertex}, counted from 0, of "
                "the feature whose id in QGIS is {feature}.",
                name=vertex[0],
                feature=vertex[1],
                vertex=vertex[2],
            )
        )


def _short_statistic(statistic: float) -> Number:
    """The test statistic as text. That of a gross blunder gets an exponent, to keep the table narrow."""
    return Number(f"{statistic:.0e}") if statistic >= 1e4 else fixed(statistic, 1)


def _residual_columns(fit: Fit) -> dict[str, Array]:
    east, north, up = fit.residuals.T
    columns = {}
    if Component.PLAN in fit.observed_components:
        columns.update({tr("East (m)"): east, tr("North (m)"): north})
    if Component.HEIGHT in fit.observed_components:
        columns[tr("Up (m)")] = up
    if Component.PLAN in fit.observed_components:
        columns[tr("Plan (m)")] = fit.plan_residuals
    columns[tr("Leave-one-out (m)")] = fit.leave_one_out
    return columns


def _role_texts(fit: Fit, beyond_tolerance: Array) -> list[str]:
    """Each point's role, and what is wrong with it."""
    titles = {CONTROL: tr("control"), CHECK: tr("check"), REJECTED: tr("rejected"), EXCLUDED: tr("excluded")}
    texts = [[titles[role]] for role in fit.roles]
    remarks = {
        tr("outlier"): fit.outliers & ~fit.bad_heights & ~fit.inseparable_outliers,
        tr("possible outlier"): fit.inseparable_outliers & ~fit.bad_heights,
        tr("possible height outlier"): fit.inseparable_outliers & fit.bad_heights,
        tr("height outlier"): fit.bad_heights & ~fit.rejected_heights & ~fit.inseparable_outliers,
        tr("height excluded"): fit.excluded_heights,
        tr("height rejected"): fit.rejected_heights,
        tr("out of tolerance"): beyond_tolerance,
    }
    for remark, concerned in remarks.items():
        for row in np.flatnonzero(concerned):
            texts[row].append(remark)
    return [", ".join(parts) for parts in texts]
