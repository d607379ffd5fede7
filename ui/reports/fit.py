"""The report of a fit, section by section."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

from ...core.adjustment.fit import Fit
from ...core.adjustment.model import Model
from ...core.arrays import Array
from ...core.messages import tr
from ..layers.pairs import Pairs
from . import sections
from .page import Page


class Exports(NamedTuple):
    """A transformation as other software reads it. None where it cannot be said that way."""

    pipeline: str | None
    wkt: str | None
    towgs84: str | None = None
    pipeline_2d: str | None = None


def fit_report(
    pairs: Pairs,
    fit: Fit,
    *,
    verdict: str,
    cautions: Sequence[str],
    notes: Sequence[str],
    parameters: Callable[[Page], None],
    places: Array,
    rivals: Sequence[tuple[Model, float]],
    exports: Exports,
) -> str:
    """`parameters` writes the section that differs from one kind of fit to another."""
    page = Page(tr("Transformation: {model}", model=fit.model.title), sections.direction(pairs))
    page.verdict(verdict, cautions)
    for note in notes:
        page.note(note)
    parameters(page)
    sections.residuals(page, fit, places)
    sections.point_table(page, fit)
    sections.ranking(page, fit, rivals)
    sections.ready_to_copy(page, *exports)
    return page.html()
