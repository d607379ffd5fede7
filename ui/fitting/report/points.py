"""The report's tables of points: their residuals, those left out, their tests and their coordinates."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.messages import listing, tr
from ....core.transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED
from ...crs.crs import Crs
from ...reports.page import MOST_ROWS, Number, Page, fixed, select_rows_to_show
from ..points.pairs import Pairs

_VERTEX_NAME = re.compile(r"#(\d+)/(\d+)")  # as `read_candidates` names the vertex of a feature without an id


def write_point_table(page: Page, pairs: Pairs, fit: Fit) -> None:
    """Write a row for each point: its role, its coordinates in the target, and its residuals."""
    page.heading(tr("Points"))
    rows, marked = _rows_to_show(page, fit)
    labels, roles = pairs.labels, _role_texts(fit)
    coordinates = _coordinate_columns(pairs.crss[1], _given_target(pairs, fit)[rows])
    residuals = {
        title: [fixed(value, 4) for value in values[rows]] for title, values in _residual_columns(fit).items()
    }
    names = [labels[row] for row in rows]
    page.table(
        [tr("Id"), tr("Role"), *coordinates, *residuals],
        zip(names, (roles[row] for row in rows), *coordinates.values(), *residuals.values()),
        marked,
        groups=[("", 2), (pairs.layers[1], len(coordinates)), (tr("Residuals"), len(residuals))],
    )
    _explain_vertex_names(page, names)


def write_point_tests(page: Page, pairs: Pairs, fit: Fit) -> None:
    """Write each point's leave-one-out error, redundancy, outlier test and minimal detectable bias."""
    page.heading(tr("Tests of the points"))
    rows, marked = _rows_to_show(page, fit)
    redundancy = fit.redundancy[:, fit.model.observed.any(axis=0)]
    statistic, critical = fit.snooping.statistic, fit.snooping.critical
    labels, leave_one_out = pairs.labels, fit.leave_one_out
    tests = [tr("Redundancy"), tr("Test statistic"), tr("Critical value"), tr("MDB (m)")]
    page.table(
        [tr("Id"), tr("Leave-one-out (m)"), *tests],
        (
            [
                labels[row],
                fixed(leave_one_out[row], 4),
                Number(" ".join(fixed(value, 2) for value in redundancy[row])),
                _short_statistic(statistic[row]),
                _short_statistic(critical[row]),
                Number("∞") if np.isinf(fit.mdb[row]) and fit.used[row] else fixed(fit.mdb[row], 3),
            ]
            for row in rows
        ),
        marked,
    )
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


def _rows_to_show(page: Page, fit: Fit) -> tuple[Array, set[int]]:
    """The indices of the points in a table, and the table's rows of outliers and points out of tolerance."""
    marked = fit.outliers | _beyond_tolerance(fit)
    rows = select_rows_to_show(page, fit.snooping.test_ratio + marked)
    return rows, set(np.flatnonzero(marked[rows]).tolist())


def _beyond_tolerance(fit: Fit) -> Array:
    return fit.beyond_tolerance(Component.PLAN) | fit.beyond_tolerance(Component.HEIGHT)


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
    return columns


def _role_texts(fit: Fit) -> list[str]:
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
        tr("out of tolerance"): _beyond_tolerance(fit),
    }
    for remark, concerned in remarks.items():
        for row in np.flatnonzero(concerned):
            texts[row].append(remark)
    return [", ".join(parts) for parts in texts]


def write_points_left_out(page: Page, pairs: Pairs, fit: Fit) -> None:
    """List the points that are not in the fit, by reason. Those that have no partner are a note."""
    excluded = fit.roles == EXCLUDED
    lacks_height = np.isnan(pairs.source[:, 2] + pairs.target[:, 2])
    unusable = excluded & lacks_height & (fit.main_component is Component.HEIGHT)
    reasons = {
        tr("Excluded by the user"): fit.ids[excluded & ~unusable].tolist(),
        tr("Height excluded by the user; used in plan"): fit.ids[pairs.height_excluded & ~excluded].tolist(),
        tr("Without a height"): fit.ids[unusable].tolist(),
        tr("Rejected by the outlier test"): fit.ids[fit.roles == REJECTED].tolist(),
        tr("Height rejected by the test; used in plan"): fit.ids[fit.rejected_heights].tolist(),
        tr("Used as check points"): fit.ids[fit.roles == CHECK].tolist(),
    }
    rows = [[reason, fixed(len(ids), 0), listing(ids, MOST_ROWS)] for reason, ids in reasons.items() if ids]
    if rows:
        page.heading(tr("Points not in the fit"))
        page.table([tr("Reason"), tr("Count"), tr("Points")], rows)
    elif not any(pairs.unmatched):
        page.note(tr("Every point of both layers is in the fit."))
    _write_reasons(page, pairs, fit)
    for layer, ids in zip(pairs.layers, pairs.unmatched):
        if ids:
            page.note(
                tr(
                    "Only in “{layer}”, and therefore not used: {ids}.",
                    layer=layer,
                    ids=listing(ids, MOST_ROWS),
                )
            )


def given_reasons(pairs: Pairs, fit: Fit) -> dict[str, str]:
    """The user's reason for each point that has one and is not wholly in the fit, by its id."""
    is_left_out = (fit.roles != CONTROL) | pairs.height_excluded | fit.rejected_heights
    left_out = {*fit.ids[is_left_out].tolist(), *pairs.unmatched[0], *pairs.unmatched[1]}
    return {name: text for name, text in pairs.reasons.items() if text and name in left_out}


def _write_reasons(page: Page, pairs: Pairs, fit: Fit) -> None:
    names = dict(zip(pairs.ids, pairs.labels))
    rows = [[names.get(name, name), text] for name, text in given_reasons(pairs, fit).items()]
    if rows:
        page.table([tr("Point"), tr("Reason given")], sorted(rows)[:MOST_ROWS])


def write_coordinates(page: Page, pairs: Pairs, fit: Fit) -> None:
    """Write the source and target coordinates of each point, with the outliers marked."""
    page.heading(tr("Coordinates"))
    if len(pairs.ids) > MOST_ROWS:
        page.note(
            tr(
                "Only the first {shown} points are shown. The transformation file has them all.",
                shown=MOST_ROWS,
            )
        )
    source, target = (
        {
            **({} if names == pairs.ids else {tr("Name"): names}),
            **_coordinate_columns(crs, points[:MOST_ROWS]),
        }
        for names, crs, points in zip(
            (pairs.source_ids, pairs.target_ids), pairs.crss, (pairs.source, _given_target(pairs, fit))
        )
    )
    page.table(
        [tr("Id"), *source, *target],
        zip(pairs.ids, *source.values(), *target.values()),
        marked=set(np.flatnonzero(fit.outliers).tolist()),
        groups=[("", 1), (pairs.layers[0], len(source)), (pairs.layers[1], len(target))],
    )
    page.note(tr("Positions are in each layer's own unit. Heights are in metres, or in a site's own unit."))


def _given_target(pairs: Pairs, fit: Fit) -> Array:
    """The target's coordinates. In a fit of heights it gives no positions, so they are NaN."""
    return pairs.target * ([np.nan, np.nan, 1] if fit.main_component is Component.HEIGHT else 1)


def _coordinate_columns(crs: Crs, points: Array) -> dict[str, list[str]]:
    """The coordinates as columns of text by their titles, rounded to about 0.1 mm."""
    titles = (tr("Longitude"), tr("Latitude"), "Z") if crs.is_geographic else ("X", "Y", "Z")
    decimals = (9, 9, 4) if crs.is_geographic else (4, 4, 4)
    return {
        title: [fixed(value, places) for value in values]
        for title, places, values in zip(titles, decimals, points.T)
        if np.isfinite(values).any()
    }
