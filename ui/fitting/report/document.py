"""The report of a fit, section by section."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

from ....core.arrays import Array
from ....core.fitting.fit import Fit
from ....core.messages import tr
from ...crs.operations.export_formats import CrsText
from ...reports.page import Page
from ..points.pairs import Pairs
from . import signing
from .exports import ready_to_copy
from .residuals import point_table, residuals
from .signing import Authorship


class Exports(NamedTuple):
    """A transformation as other software reads it. None where it cannot be said that way."""

    pipeline: str | None
    wkt: str | None
    towgs84: str | None = None
    pipeline_2d: str | None = None
    crs: CrsText | None = None


def fit_report(
    pairs: Pairs,
    fit: Fit,
    *,
    verdict: str,
    warnings: Sequence[str],
    notes: Sequence[str],
    parameters: Callable[[Page], None],
    places: Array,
    ranking: Callable[[Page], None],
    exports: Exports,
    authorship: Authorship,
) -> str:
    """`parameters` and `ranking` write the sections that differ from one kind of fit to another."""
    title = authorship.title or tr("Transformation: {model}", model=fit.model.title)
    page = Page(title, signing.direction(pairs))
    signing.title_block(page, fit, authorship)
    signing.acceptance(page, fit)
    page.verdict(verdict, warnings)
    for note in notes:
        page.note(note)
    signing.points_left_out(page, pairs, fit)
    parameters(page)
    residuals(page, fit, places)
    point_table(page, fit)
    signing.coordinates(page, pairs, fit)
    ranking(page)
    ready_to_copy(page, *exports)
    signing.signatures(page, authorship)
    return page.html()
