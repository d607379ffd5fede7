"""The head of a fit's report: its input, and whether the fit is accepted."""

from __future__ import annotations

from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.messages import length, listing, tr
from ....core.transformations.file import CHECK
from ...reports.page import Page
from ..points.pairs import Pairs


def write_acceptance(page: Page, fit: Fit) -> None:
    """Write whether the fit meets its tolerances, and its largest residuals."""
    if fit.accepted is None:
        page.note(tr("No tolerance was given, so the fit is neither accepted nor refused."))
        return
    lines = [
        _tolerance_line(fit, component)
        for component in fit.observed_components
        if component in fit.tolerances
    ]
    if fit.degrees_of_freedom < 1 and CHECK not in fit.roles:
        lines.append(tr("There is no redundancy, so the residuals are 0 and prove nothing."))
    page.decision(tr("Accepted") if fit.accepted else tr("Not accepted"), lines, fit.accepted)


def _tolerance_line(fit: Fit, component: Component) -> str:
    sizes = fit.toleranced_residuals(component)
    worst = int(sizes.argmax())
    values = {
        "tolerance": length(fit.tolerances[component]),
        "size": length(sizes[worst]),
        "id": fit.ids[worst],
    }
    if component is Component.PLAN:
        line = tr("Tolerance in plan: {tolerance}. The largest residual is {size}, at {id}.", **values)
    else:
        line = tr("Tolerance in height: {tolerance}. The largest residual is {size}, at {id}.", **values)
    beyond = fit.ids[fit.beyond_tolerance(component)].tolist()
    return line + " " + tr("Out of tolerance: {ids}.", ids=listing(beyond)) if len(beyond) > 1 else line


def describe_layers(pairs: Pairs) -> str:
    """A sentence that names the two layers and their CRSs."""
    return tr(
        "From “{source}”, {source_crs}, to “{target}”, {target_crs}.",
        source=pairs.layers[0],
        source_crs=pairs.crss[0].name,
        target=pairs.layers[1],
        target_crs=pairs.crss[1].name,
    )


def describe_height_layers(pairs: Pairs) -> str:
    """A sentence that names the two layers of a fit of heights, whose positions are all the source's."""
    return tr(
        "From the heights of “{source}” to those of “{target}”, at positions in {crs}.",
        source=pairs.layers[0],
        target=pairs.layers[1],
        crs=pairs.crss[0].horizontal.name,
    )
