"""The report's sections on the parameters, the statistics and the ranking of the candidate models."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....core.adjustment.data_snooping import OVERALL_ALPHA
from ....core.fitting.components import Component
from ....core.fitting.fit import Estimates, Fit
from ....core.fitting.model import Model
from ....core.messages import tr
from ...reports.page import Number, Page, fixed


def significance(fit: Fit, value: float, deviation: float) -> str:
    """The table cell that says whether an estimate differs significantly from 0, with the p-value."""
    p_value = fit.p_value(value, deviation)
    if math.isnan(p_value):
        return "–"
    answer = tr("yes") if p_value < OVERALL_ALPHA else tr("no")
    return Number(f"{answer} (p < 0.001)" if p_value < 0.001 else f"{answer} (p = {p_value:.3f})")


def write_parameter_table(
    page: Page, fit: Fit, estimates: Estimates, labels: dict[str, tuple[str, int]]
) -> None:
    """Write the estimates with their standard deviations. `labels` gives each one's title and decimals."""
    page.table(
        [tr("Parameter"), tr("Value"), tr("Standard deviation"), tr("Significant")],
        (
            [labels[name][0], *(fixed(v, labels[name][1]) for v in (value, sd)), significance(fit, value, sd)]
            for (name, value), sd in zip(estimates.values.items(), estimates.standard_deviations.values())
        ),
    )


def write_statistics(page: Page, fit: Fit, estimates: Estimates, labels: Sequence[str]) -> None:
    """Write σ0, the global test, the RMS errors, and the parameters' correlations under these `labels`."""
    page.heading(tr("Statistics"))
    sigma0 = (
        tr("σ0, relative to the a priori standard deviation") if fit.a_priori else tr("σ0 a posteriori (m)")
    )
    rows = [
        [tr("Control points"), fixed(fit.used.sum(), 0)],
        [tr("Degrees of freedom"), fixed(fit.degrees_of_freedom, 0)],
        [sigma0, fixed(fit.sigma0, 4)],
    ]
    test = fit.global_test
    if test:
        rows.append([tr("Global test: 95 % interval of σ0"), Number(f"{test.lower:.3f} … {test.upper:.3f}")])
    page.table([tr("Quantity"), tr("Value")], rows)
    _write_errors_by_component(page, fit)
    if len(labels) > 1 and np.isfinite(estimates.correlations).all():
        page.heading(tr("Correlations"), 3)
        lower = (
            [label, *(fixed(v, 2) if j <= i else "" for j, v in enumerate(row))]
            for i, (label, row) in enumerate(zip(labels, estimates.correlations))
        )
        page.table(["", *labels], lower)


def _write_errors_by_component(page: Page, fit: Fit) -> None:
    components = fit.observed_components
    figures = {
        tr("Standard deviation of a coordinate, without outliers (m)"): [
            fit.precision(component) for component in components
        ],
        tr("RMS of the residuals (m)"): [fit.rms_of(component, fit.residuals) for component in components],
        tr("Leave-one-out RMS (m)"): [fit.rms_of(component, fit.left_out) for component in components],
        tr("RMS at the check points (m)"): [fit.rms_check_of(component) for component in components],
        tr("Tolerance (m)"): [fit.tolerances.get(component, math.nan) for component in components],
    }
    titles = {Component.PLAN: tr("In plan"), Component.HEIGHT: tr("In height")}
    known = {label: values for label, values in figures.items() if np.isfinite(values).any()}
    rows = ([label, *(fixed(value, 4) for value in values)] for label, values in known.items())
    page.table(["", *(titles[component] for component in components)], rows)


def write_ranking(page: Page, fit: Fit, ranked: Sequence[tuple[Model, float]]) -> None:
    """Write the `ranked` models, each with its leave-one-out RMS in metres, best first."""
    page.heading(tr("Comparison of the models"))
    if not ranked:
        return page.paragraph(tr("There are too few points to compare models."))
    page.table(
        [tr("Model"), tr("Parameters"), tr("Leave-one-out RMS (m)")],
        ([model.title, fixed(model.unknowns, 0), fixed(error, 4)] for model, error in ranked),
        marked=[index for index, (model, _) in enumerate(ranked) if model.title == fit.model.title],
    )
    # The 0.01 mm lets exact fits, whose errors are rounding alone, count as equal.
    simplest = min(
        (model for model, error in ranked if error <= 1.05 * ranked[0][1] + 1e-5),
        key=lambda model: model.unknowns,
    )
    page.note(
        tr(
            "Outliers are not counted in this ranking. Your model is highlighted. The simplest model within "
            "5 % of the best is “{model}”.",
            model=simplest.title,
        )
    )
