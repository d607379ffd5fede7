"""The report's section on the parameters of a datum transformation."""

from __future__ import annotations

from ....core.fitting.datum.methods import DirectMethod, MolodenskyMethod
from ....core.fitting.fit import Fit
from ....core.messages import tr
from ....core.transformations.rotation import Convention
from ...reports.page import Page, fixed
from ..report.statistics import significance, write_statistics


def write_datum_parameters(page: Page, fit: Fit) -> None:
    """Write the parameters in both rotation conventions, and then the statistics."""
    labels = {
        **{f"t{axis}": (f"T{axis.upper()}", "m", 4) for axis in "xyz"},
        **{f"r{axis}": (f"R{axis.upper()}", "″", 6) for axis in "xyz"},
        "scale_ppm": ("m", "ppm", 6),
    }
    estimates, helmert = fit.estimates, fit.transformation
    both = [helmert.in_convention(convention).parameters for convention in Convention]
    page.heading(tr("Parameters"))
    formula = "X₂ = T + P + (1 + m)·R·(X₁ − P)" if any(helmert.pivot) else "X₂ = T + (1 + m)·R·X₁"
    page.paragraph(
        tr(
            "The parameters transform the source X₁ to the target X₂ by {formula}, where R is the exact "
            "rotation matrix and m the scale difference.",
            formula=formula,
        )
    )
    rows = []
    for (name, value), deviation in zip(estimates.values.items(), estimates.standard_deviations.values()):
        symbol, unit, decimals = labels[name]
        numbers = (fixed(number, decimals) for number in (both[0][name], both[1][name], deviation))
        rows.append([f"{symbol} ({unit})", *numbers, significance(fit, value, deviation)])
    page.table(
        [
            tr("Parameter"),
            tr("Coordinate frame (EPSG 1032)"),
            tr("Position vector (EPSG 1033)"),
            tr("Standard deviation"),
            tr("Significant"),
        ],
        rows,
    )
    if any(helmert.pivot):
        page.paragraph(
            tr("The pivot P is {pivot} m.", pivot=", ".join(fixed(value, 4) for value in helmert.pivot))
        )
    if not fit.model.observed[:, 2].any():
        page.note(
            tr(
                "Without heights, many other sets of parameters fit equally well. Judge the fit by its "
                "residuals, and not by the parameters or their standard deviations."
            )
        )
    if isinstance(fit.model, DirectMethod):
        page.note(
            tr(
                "The parameters were computed by the direct method. The standard deviations and the tests "
                "are those of least squares."
            )
        )
    if isinstance(fit.model, MolodenskyMethod):
        page.note(
            tr(
                "The parameters were computed by Molodensky's formulas, from the differences of longitude, "
                "latitude and height."
            )
        )
    write_statistics(page, fit, estimates, [labels[name][0] for name in estimates.values])
