"""The report of the reduction of observations, which shows each step with its formula."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.messages import tr
from ...core.survey.closures import Closures
from ...core.survey.traverse import Reduction
from ..reports.markup import Markup
from ..reports.page import Number, Page, fixed, select_rows_to_show
from .observations import Observations

_MAX_SIGHTS_SHOWN = 200
Step = tuple[str, str, Array, int, str]  # title, formula, values, decimals, unit


def survey_report(
    observations: Observations,
    reduction: Reduction,
    closures: Closures,
    unit: AngleUnit,
    verdict: str,
    warnings: list[str],
) -> Markup:
    """The report as HTML: the verdict, the misclosures, and a table of steps for each sight."""
    page = Page(tr("Reduction of observations"), observations.crs.name)
    page.verdict(verdict, warnings)
    _add_closure_table(page, observations, closures)
    count = len(observations.labels)
    if count > _MAX_SIGHTS_SHOWN:
        page.note(
            tr(
                "Only the first {shown} observations are shown. The output layer has them all.",
                shown=_MAX_SIGHTS_SHOWN,
            )
        )
    steps = list(_steps(observations, reduction, unit))
    for row, label in enumerate(observations.labels[:_MAX_SIGHTS_SHOWN]):
        page.heading(label)
        page.table(
            [tr("Step"), tr("Formula"), tr("Value"), tr("Unit")],
            (
                [title, formula, fixed(values[row], decimals), symbol]
                for title, formula, values, decimals, symbol in steps
                if np.isfinite(values[row])
            ),
        )
    return page.html()


def _add_closure_table(page: Page, observations: Observations, closures: Closures) -> None:
    rows = np.flatnonzero(np.isfinite(closures.misclosure))
    if not rows.size:
        return
    page.heading(tr("Misclosures"))
    rows = rows[select_rows_to_show(page, closures.misclosure[rows])]
    vector = closures.vector
    lengths = np.column_stack([vector.real, vector.imag, closures.misclosure, closures.length])
    page.table(
        [tr("Sight"), tr("East (m)"), tr("North (m)"), tr("Misclosure (m)"), tr("Length (m)"), tr("Ratio")],
        (
            [
                observations.labels[row],
                *(fixed(value, 3) for value in lengths[row]),
                Number(closures.ratio(row)),
            ]
            for row in rows
        ),
        marked=set(np.flatnonzero(closures.is_large[rows]).tolist()),
    )
    page.note(
        tr(
            "A misclosure is the computed position of the sighted point minus its known position or, if it "
            "has none, minus its first computed position."
        )
    )


def _steps(observations: Observations, reduction: Reduction, unit: AngleUnit) -> Iterator[Step]:
    """The steps of the reduction, for all the sights. A step that does not apply to a sight is NaN there."""
    sights, lines = observations.sights, reduction.lines

    def angle(title: str, formula: str, degrees: Array) -> Step:
        return title, formula, unit.from_degrees(degrees), 6, unit.symbol.strip()

    def small(title: str, formula: str, degrees: Array) -> Step:
        return title, formula, unit.small_from_degrees(degrees), 2, unit.small_symbol.strip()

    yield tr("Easting of the station"), "E₁", lines.start.real, 3, "m"
    yield tr("Northing of the station"), "N₁", lines.start.imag, 3, "m"
    yield angle(tr("Longitude"), "λ", lines.longitude)
    yield angle(tr("Latitude"), "φ", lines.latitude)
    if sights.slope:
        yield tr("Slope distance"), "Dp", sights.distance, 3, "m"
        yield tr("Ellipsoidal height of the station"), "h₁", sights.start_height, 3, "m"
        yield tr("Ellipsoidal height of the sighted point"), "h₂", sights.end_height, 3, "m"
        yield tr("Radius of the Earth"), "R", reduction.radius, 0, "m"
        formula = "c = √((Dp² − (h₂ − h₁)²) / ((1 + h₁/R)(1 + h₂/R)))"
        yield tr("Chord on the ellipsoid"), formula, reduction.chord, 3, "m"
    yield tr("Ellipsoid distance"), "De = 2R·asin(c / 2R)" if sights.slope else "De", lines.distance, 3, "m"
    yield tr("Line scale factor"), "m", lines.scale, 9, ""
    yield tr("Grid distance"), "Dr = m·De", lines.grid_distance, 3, "m"
    if_astronomic = np.where(np.isnan(sights.astronomic_longitude), np.nan, 0)
    yield angle(tr("Astronomic azimuth"), "Aza", sights.azimuth + if_astronomic)
    yield small(tr("Laplace correction"), "(λ − λa)·sin φ", reduction.laplace + if_astronomic)
    yield angle(tr("Geodetic azimuth"), "Az", lines.azimuth)
    yield angle(tr("Grid convergence"), "γ", lines.convergence)
    yield small(tr("Arc-to-chord correction"), "Dv", lines.arc_to_chord)
    yield small(tr("Check from the curvature"), "(Dr / 2)·Γ(Dr / 3)", lines.arc_to_chord_from_curvature)
    yield angle(tr("Grid bearing"), "G = Az − γ + Dv", lines.bearing)
    yield tr("Easting of the sighted point"), "E₂ = E₁ + Dr·sin G", lines.end.real, 3, "m"
    yield tr("Northing of the sighted point"), "N₂ = N₁ + Dr·cos G", lines.end.imag, 3, "m"
    yield angle(tr("Back azimuth"), "Az₂₁", lines.back_azimuth)
