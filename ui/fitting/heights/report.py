"""The report's sections on a fit of heights: its parameters, its map, and a comparison of models."""

from __future__ import annotations

import math

import numpy as np

from ....core.angles import ARC_SECOND
from ....core.arrays import Array, root_mean_square
from ....core.errors import CanevasError
from ....core.fitting.fit import Fit
from ....core.fitting.heights.geoid_grid import with_margin
from ....core.fitting.heights.models import SurfaceModel, TrendModel, model_of
from ....core.fitting.kinds import HeightKind
from ....core.fitting.solution import Solution, solve
from ....core.messages import length, tr
from ....core.progress import Progress, portion
from ....core.transformations.file import CHECK, EXCLUDED
from ....core.transformations.vertical_offset import VerticalOffset
from ...reports.page import MOST_ROWS, Page, fixed
from ..report.residuals import point_styles
from ..report.statistics import write_parameter_table, write_statistics
from .surface_map import Bands, MapRaster, surface_map, thumbnail

_MAP_CELLS, _THUMBNAIL_CELLS = 360, 120


def write_height_parameters(page: Page, fit: Fit) -> None:
    """Write the parameters, the formula, the map and the statistics."""
    model, offset = model_of(fit), fit.transformation
    labels = {
        "offset": (tr("Vertical offset, A (m)"), 4),
        "slope_north": (tr("Slope northwards, Iφ (arc-seconds)"), 4),
        "slope_east": (tr("Slope eastwards, Iλ (arc-seconds)"), 4),
    }
    page.heading(tr("Parameters"))
    page.paragraph(
        tr(
            "The parameters transform the source height H₁ to the target height H₂. Plan coordinates do not "
            "change."
        )
    )
    write_parameter_table(page, fit, fit.estimates, labels)
    page.code(tr("Formula"), _formula(offset, model.has_slopes))
    if model.has_slopes:
        page.paragraph(
            tr(
                "The vertical offset is given at latitude φ₀ = {latitude:.4f}° and longitude λ₀ = "
                "{longitude:.4f}° from Greenwich, where ρ₀ and ν₀ are the radii of curvature. The steepest "
                "slope is {slope:.1f} mm/km.",
                latitude=offset.latitude,
                longitude=offset.longitude,
                slope=math.hypot(offset.slope_north, offset.slope_east) * ARC_SECOND * 1e6,
            )
        )
    if offset.geoid:
        page.paragraph(tr("N is read from the geoid “{name}”.", name=offset.geoid.name))
    if isinstance(model, SurfaceModel):
        page.paragraph(
            tr(
                "The surface s is predicted by collocation, with a Matérn covariance of smoothness "
                "{smoothness:g} and correlation length {length}. Far from the points it tends to 0.",
                smoothness=model.tuning.covariance.smoothness,
                length=length(model.tuning.covariance.length),
            )
        )
    _write_map(page, fit)
    write_statistics(page, fit, fit.estimates, ["A", "Iφ", "Iλ"][: len(fit.estimates.values)])


def _formula(offset: VerticalOffset, has_slopes: bool) -> str:
    terms = {
        "− N": offset.geoid is not None,
        "+ A": True,
        "+ Iφ·ρ₀·(φ − φ₀) + Iλ·ν₀·(λ − λ₀)·cos φ": has_slopes,
        "+ s": offset.surface is not None,
    }
    return " ".join(["H₂ = H₁", *(term for term, present in terms.items() if present)])


def _write_map(page: Page, fit: Fit) -> None:
    marks = model_of(fit).marks
    canvas = MapRaster.of(with_margin(marks.bounds), _MAP_CELLS)
    values = canvas.sample(fit.transformation.separation)
    kinds = point_styles(fit)
    sampled = np.arange(len(kinds)) % (len(kinds) // MOST_ROWS + 1) == 0
    shown = (fit.roles != EXCLUDED) & (sampled | fit.outliers)
    points = marks.longitude[shown], marks.latitude[shown], fit.ids[shown], kinds[shown]
    page.heading(tr("Map of the surface"))
    page.figure(
        surface_map(canvas, values, Bands.covering(values), *points),
        tr(
            "Source minus target height, as in the grid; north is up. Control points are blue, check points "
            "green and outliers red."
        ),
    )


def write_model_comparison(page: Page, fit: Fit, is_automatic: bool, progress: Progress) -> None:
    """Write a table and small maps that compare the models on the inliers."""
    page.heading(tr("Comparison of the models"))
    solutions = _solutions(fit, progress)
    if len(solutions) < 2:
        return page.paragraph(tr("There are too few points to compare models."))
    inliers, check = fit.snooping.inliers, fit.roles == CHECK
    header = [
        tr("Model"),
        tr("RMS of the residuals (m)"),
        tr("Leave-one-out RMS (m)"),
        tr("Largest leave-one-out error (m)"),
    ]
    if check.any():
        header.append(tr("RMS at the check points (m)"))
    rows = ([each.model.title, *_errors(each, inliers, check)] for each in solutions)
    chosen = [row for row, each in enumerate(solutions) if each.model.name == fit.model.name]
    page.table(header, rows, marked=chosen)
    if is_automatic:
        page.note(
            tr(
                "Outliers are not counted in this comparison. The highlighted model was chosen: it is the "
                "simplest one whose leave-one-out error is not significantly larger than the smallest."
            )
        )
    else:
        page.note(tr("Outliers are not counted in this comparison. Your model is highlighted."))
    _write_thumbnails(page, model_of(fit), solutions)


def _solutions(fit: Fit, progress: Progress) -> list[Solution]:
    """The solution of each candidate model on the inliers."""
    solutions = []
    for done, model in enumerate(model_of(fit).candidate_models()):
        share = portion(progress, done / len(HeightKind), (done + 1) / len(HeightKind))
        try:
            solutions.append(solve(model, fit.snooping.solution.weights, share))
        except CanevasError:
            continue
    return solutions


def _errors(solution: Solution, inliers: Array, check: Array) -> list[str]:
    """A model's row of the table, in metres."""
    residuals, left_out = solution.residuals[:, 2], solution.leave_one_out()[inliers, 2]
    errors = [root_mean_square(residuals[inliers]), root_mean_square(left_out), float(np.abs(left_out).max())]
    if check.any():
        errors.append(root_mean_square(residuals[check]))
    return [fixed(error, 4) for error in errors]


def _write_thumbnails(page: Page, model: TrendModel, solutions: list[Solution]) -> None:
    canvas = MapRaster.of(with_margin(model.marks.bounds), _THUMBNAIL_CELLS)
    maps = [-canvas.sample(each.transformation.correction) for each in solutions]
    bands = Bands.covering(np.array(maps))
    for solution, values in zip(solutions, maps):
        page.figure(thumbnail(canvas, values, bands), solution.model.title, small=True)
    limits = {"low": bands.limit(0), "high": bands.limit(bands.count)}
    if model.marks.geoid:
        page.note(tr("What each model adds to the geoid, from {low} m (light) to {high} m (dark).", **limits))
    else:
        page.note(
            tr("Source minus target height by each model, from {low} m (light) to {high} m (dark).", **limits)
        )
