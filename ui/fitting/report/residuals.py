"""The report's charts of the residuals: their map, and their distribution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ....core.arrays import Array
from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.messages import tr
from ....core.transformations.file import CHECK, EXCLUDED
from ...reports.charts import residual_bar_chart
from ...reports.page import MOST_ROWS, Page
from ...reports.residual_map import ResidualVectors, vector_map


def sample_vectors(ids: Sequence[str], styles: Array, positions: Array, residuals: Array) -> ResidualVectors:
    """The vectors to draw. With too many points, they are a regular sample, the outliers and the excluded.

    `positions` and `residuals` are east and north in metres, shaped (points, 2).
    """
    sampled = np.arange(len(ids)) % (len(ids) // MOST_ROWS + 1) == 0
    is_placed = np.isfinite(positions).all(axis=1)
    excluded = np.flatnonzero(is_placed & (styles == "excluded"))[:MOST_ROWS]
    others = np.flatnonzero((sampled | (styles == "outlier")) & (styles != "excluded"))[: 2 * MOST_ROWS]
    rows = np.union1d(others, excluded)
    places, vectors = positions[rows] @ [1, 1j], np.nan_to_num(residuals[rows]) @ [1, 1j]
    return ResidualVectors([ids[row] for row in rows], styles[rows], places, vectors, int(is_placed.sum()))


def fit_vectors(fit: Fit, positions: Array) -> ResidualVectors:
    """The vectors of a fit: its residuals in plan, or else its errors in height, which point north."""
    if fit.main_component is Component.PLAN:
        residuals = fit.residuals[:, :2]
    else:
        errors = fit.left_out if fit.model.has_signal else fit.residuals
        residuals = np.outer(errors[:, 2], [0, 1])
    return sample_vectors(fit.ids.tolist(), point_styles(fit), positions, residuals)


def point_styles(fit: Fit) -> Array:
    """The style of each point in the charts: "control", "check", "outlier" or "excluded"."""
    conditions = [fit.roles == EXCLUDED, fit.outliers & ~fit.bad_heights, fit.roles == CHECK]
    return np.select(conditions, ["excluded", "outlier", "check"], "control")


def write_residuals(page: Page, fit: Fit, vectors: ResidualVectors, reasons: Mapping[str, str]) -> None:
    """Write the section with the map of a fit's `vectors`. `reasons` are the user's, by id."""
    page.heading(tr("Residuals"))
    if fit.model.has_signal:
        page.note(
            tr(
                "A surface follows its control points closely, so each point is drawn with its "
                "leave-one-out error."
            )
        )
    write_map(page, vectors, reasons, in_height=fit.main_component is Component.HEIGHT)


def write_map(
    page: Page, vectors: ResidualVectors, reasons: Mapping[str, str], in_height: bool = False
) -> None:
    """Draw residuals as arrows on a map, with the reason beside each point that has one."""
    if in_height:
        caption = tr(
            "Transformed source minus target height: an arrow points up where the fit is too high. Control "
            "points are blue, check points green and outliers red. Dashed arrows are shortened."
        )
    else:
        caption = tr(
            "Transformed source minus target; north is up. Control points are blue, check points green and "
            "outliers red. Dashed arrows are shortened."
        )
    if "excluded" in vectors.kinds:
        caption += " " + tr("Grey crosses are excluded points.")
    if len(vectors.ids) < vectors.count:
        caption += " " + tr(
            "A sample of {shown} of the {count} points is drawn, including the outliers.",
            shown=len(vectors.ids),
            count=vectors.count,
        )
    page.figure(vector_map(vectors, reasons), caption)


def write_distribution(page: Page, vectors: ResidualVectors) -> None:
    """Plot the sizes of the vectors that the map shows."""
    page.figure(residual_bar_chart(vectors), tr("The lengths of the arrows on the map, largest first."))
