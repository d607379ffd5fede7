"""The table of observations and residuals in a network's report."""

from __future__ import annotations

import numpy as np

from ....core.messages import tr
from ....core.survey.network.observations import Kind
from ...reports.page import MOST_ROWS, Number, Page, fixed
from .job import Job
from .wording import kind_names, sight_name


def write_residuals(page: Page, job: Job) -> None:
    """Write each observation with its residual and its test or, if there are too many, the worst."""
    result, unit = job.result, job.survey.unit
    observations, residuals = result.observations, result.residuals
    page.heading(tr("Residuals"))
    is_flagged = residuals.outlier | residuals.suspect
    priority = np.where(is_flagged, np.inf, np.nan_to_num(residuals.test))
    rows = np.sort(np.argsort(-priority, kind="stable")[:MOST_ROWS])
    if len(rows) < len(observations):
        page.note(
            tr(
                "Only the {shown} worst of the {count} observations are shown.",
                shown=len(rows),
                count=len(observations),
            )
        )
    is_angular, kinds = observations.is_angular, kind_names()
    to_small = np.where(is_angular, unit.small_from_degrees(np.degrees(1)), 1000)
    sizes = [to_small * values for values in (residuals.residual, observations.sigma, residuals.mdb)]
    remarks = np.select(
        [residuals.outlier & ~residuals.used, residuals.outlier, residuals.suspect, ~residuals.used],
        [tr("rejected"), tr("outlier"), tr("suspect"), tr("not used")],
        "",
    ).tolist()
    page.table(
        [
            tr("Row"),
            tr("Sight"),
            tr("Kind of observation"),
            tr("Observed"),
            tr("Reduced"),
            tr("Residual"),
            "σ",
            tr("MDB"),
            tr("Unit"),
            "r",
            tr("Test"),
            "",
        ],
        (
            [
                fixed(observations.row[row] + 1, 0),
                sight_name(result, row),
                kinds[Kind(observations.kind[row])],
                *_values(job, row),
                *(fixed(values[row], 1) for values in sizes),
                unit.small_symbol.strip() if is_angular[row] else "mm",
                fixed(residuals.redundancy[row], 2),
                fixed(residuals.test[row], 2),
                remarks[row],
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(is_flagged[rows]).tolist()),
    )
    page.note(
        tr(
            "“Row” and “Observed” are those of the table of observations, which may hold means of the field "
            "book's readings. “Reduced” is from mark to mark, on the grid: a direction then includes the "
            "convergence."
        )
    )
    page.note(
        tr(
            "A residual is the adjusted value minus the observed one, and σ is the observation's a "
            "priori standard deviation. MDB is the minimal detectable bias, and r the redundancy number. "
            "“Test” is the test statistic over its critical value, so it fails above 1."
        )
    )


def _values(job: Job, observation: int) -> list[Number]:
    """An observation as the table has it, and as it is reduced, each with its unit."""
    every, sights, unit = job.result.observations, job.survey.sights, job.survey.unit
    kind, row = Kind(every.kind[observation]), every.row[observation]

    def written(value: float, is_angle: bool) -> Number:
        if not np.isfinite(value):
            return Number("–")
        if is_angle:
            return Number(f"{float(unit.from_degrees(np.degrees(value))):.5f}{unit.symbol}")
        return Number(f"{value:.4f} m")

    is_angle = bool(kind <= Kind.BEARING)
    column = "zenith" if kind is Kind.TRIGONOMETRIC else kind.name.lower()
    is_polar = np.isfinite(sights.slope[row] + sights.zenith[row])
    if kind is Kind.DISTANCE and (is_polar or np.isnan(sights.distance[row])):
        column = "slope"
    return [
        written(getattr(sights, column)[row], is_angle or column == "zenith"),
        written(every.value[observation], is_angle),
    ]
