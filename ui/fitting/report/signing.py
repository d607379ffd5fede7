"""The sections that let a report be signed: its author, its input, and whether the fit is accepted."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

import numpy as np
from qgis.core import QgsProject

from ....core.arrays import Array
from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.messages import length, listing, tr
from ....core.transformations.file import CHECK, EXCLUDED, REJECTED
from ...crs.crs import Crs
from ...reports.page import MOST_ROWS, Page, fixed
from ...resources import version
from ..points.pairs import Pairs


class Authorship(NamedTuple):
    """The title and the author of a report."""

    title: str = ""
    author: str = ""

    def with_project_defaults(self, project: QgsProject | None) -> Authorship:
        """Fill an empty title or author from the project's metadata."""
        if project is None:
            return self
        return Authorship(self.title or project.title(), self.author or project.metadata().author())


def write_title_block(page: Page, fit: Fit, authorship: Authorship) -> None:
    """Write the author, the date, the model and the version of Canevas."""
    facts = {
        tr("Author"): authorship.author or "–",
        tr("Date"): date.today().isoformat(),
        tr("Model"): fit.model.title,
        tr("Software"): f"Canevas {version()}",
    }
    page.facts(facts)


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


def write_points_left_out(page: Page, pairs: Pairs, fit: Fit) -> None:
    """List the points that are not in the fit, by reason."""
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
    only_in = (tr("Only in “{layer}”", layer=layer) for layer in pairs.layers)
    groups = [*reasons.items(), *zip(only_in, pairs.unmatched)]
    rows = [[reason, fixed(len(ids), 0), listing(ids, MOST_ROWS)] for reason, ids in groups if ids]
    page.heading(tr("Points not in the fit"))
    if rows:
        page.table([tr("Reason"), tr("Count"), tr("Points")], rows)
    else:
        page.paragraph(tr("None: every point of both layers is in the fit."))
    _write_reasons(page, pairs, {name for _, ids in groups for name in ids})


def _write_reasons(page: Page, pairs: Pairs, left_out: set[str]) -> None:
    """Write the user's reason for each point that is `left_out` and has one."""
    names = dict(zip(pairs.ids, pairs.labels))
    rows = [
        [names.get(name, name), text] for name, text in pairs.reasons.items() if text and name in left_out
    ]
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
            (pairs.source_ids, pairs.target_ids), pairs.crss, (pairs.source, pairs.target)
        )
    )
    page.table(
        [tr("Id"), *source, *target],
        zip(pairs.ids, *source.values(), *target.values()),
        marked=set(np.flatnonzero(fit.outliers).tolist()),
        groups=[("", 1), (pairs.layers[0], len(source)), (pairs.layers[1], len(target))],
    )
    page.note(tr("Positions are in each layer's own unit. Heights are in metres, or in a site's own unit."))


def _coordinate_columns(crs: Crs, points: Array) -> dict[str, list[str]]:
    """The coordinates as columns of text by their titles, rounded to about 0.1 mm."""
    x, y, z = points.T
    titles = (tr("Longitude"), tr("Latitude")) if crs.is_geographic else ("X", "Y")
    decimals = 9 if crs.is_geographic else 4
    columns: dict[str, list[str]] = {
        title: [fixed(value, decimals) for value in values] for title, values in zip(titles, (x, y))
    }
    if np.isfinite(z).any():
        columns["Z"] = [fixed(value, 4) for value in z]
    return columns


def describe_layers(pairs: Pairs) -> str:
    """A sentence that names the two layers and their CRSs."""
    return tr(
        "From “{source}”, {source_crs}, to “{target}”, {target_crs}.",
        source=pairs.layers[0],
        source_crs=pairs.crss[0].name,
        target=pairs.layers[1],
        target_crs=pairs.crss[1].name,
    )
