"""The height fit, on benchmarks whose heights are known in two systems."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.fitting.components import Component
from ....core.fitting.fit import Fit
from ....core.fitting.heights.geoid_grid import sample_heights, with_margin
from ....core.fitting.heights.models import Benchmarks, TrendModel, model_of
from ....core.fitting.heights.selection import choose_model
from ....core.fitting.kinds import HeightKind
from ....core.frames import Space
from ....core.messages import length, listing, tr
from ....core.pipeline import Steps, chain, grid_path_error, pipeline_text, reverse, step
from ....core.progress import Progress
from ....core.transformations.geoid import Geoid, subtract_geoid_steps
from ....core.transformations.transformation import Operation
from ....core.units import FOOT
from ...crs.crs import Crs
from ...crs.vertical.compound_crs import with_heights_of
from ...layers.sink import LayerContent
from ...listener import Listener
from ...rasters.geoids import read_geoid
from ...reports.page import Page
from ..kind import FitKind, ModelChoice
from ..points.pairs import Pairs
from ..report.exports import Exports
from ..residual_layer import height_residual_rows
from .options import height_fit_options
from .report import write_height_parameters, write_model_comparison

_FAR_FROM_GEOID = 3  # metres; no national datum lies further from a good geoid
_GRID_TOLERANCE = 0.001  # metres; a grid that departs further from the fit is warned of


class HeightFit(FitKind):
    """A fit from one kind of height to another. If the model is None, cross-validation chooses it."""

    algorithm = "estimateheights"
    declare_options = height_fit_options
    heights_only = True
    grid: Path | None = None  # where the geoid grid will be written; a PROJ pipeline of a surface needs it

    @staticmethod
    def title() -> str:
        return tr("Height transformation")

    @staticmethod
    def models() -> list[ModelChoice]:
        named = [ModelChoice(kind.title, {"MODEL": position}) for position, kind in enumerate(HeightKind, 1)]
        return [*named, ModelChoice(tr("Automatic choice"), {"MODEL": 0})]

    def prepare(self, pairs: Pairs, listener: Listener) -> Pairs:
        """Put both heights at the source's positions, unconverted, and exclude the points that lack one."""
        crs, source = _source_positions(pairs)
        from_z = (side for side, field in zip(pairs.crss, pairs.height_fields) if not field)
        listener.warn_all(dict.fromkeys(warning for side in from_z for warning in side.z_unit_warnings()))
        if self.grid and (refusal := grid_path_error(self.grid)):
            listener.warn(refusal)
        target = np.column_stack([source[:, :2], pairs.target[:, 2]])
        # A vertical CRS describes Z, so it does not apply to heights that come from a field.
        start = crs.horizontal if pairs.height_fields[0] else crs
        end = crs.horizontal if pairs.height_fields[1] else with_heights_of(crs, pairs.crss[1])
        pairs = replace(pairs, crss=(start, end), source=source, target=target)
        excluded = pairs.excluded | _find_missing_heights(pairs, listener)
        # The field tells the sides apart if one layer is both.
        sides = zip(pairs.layers, pairs.height_fields)
        first, second = (f"{name} ({field})" if field else name for name, field in sides)
        return replace(pairs, layers=(first, second), excluded=excluded)

    def model(self, pairs: Pairs, listener: Listener) -> TrendModel:
        crs, included = pairs.crss[0], ~pairs.excluded
        ids = np.array(pairs.ids, dtype=object)
        if not pairs.control.any():
            raise CanevasError(
                tr("No control point is left. Exclude fewer points, or use fewer check points.")
            )
        longitude, latitude, _ = crs.to_geodetic(*pairs.source.T)
        geoid = None
        if self.options["GEOID"]:
            geoid = read_geoid(self.options["GEOID"], longitude[included], latitude[included], ids[included])
        heights = pairs.source[:, 2], pairs.target[:, 2]
        benchmarks = Benchmarks(crs.earth_frame().ellipsoid, longitude, latitude, *heights, included, geoid)
        sigma = pairs.sigma if pairs.sigma_up is None else pairs.sigma_up
        return choose_model(
            benchmarks, self.options["MODEL"], pairs.control, sigma, ids, listener.part(0.8).progress
        )

    def expected_errors(self, fit: Fit, progress: Progress) -> dict[str, float]:
        """The automatic choice, if it is selected, has the error of the model that it took."""
        errors = super().expected_errors(fit, progress)
        if self.options["MODEL"] is None and fit.model.title in errors:
            errors[self.models()[-1].title] = errors[fit.model.title]
        return errors

    def plot_positions(self, fit: Fit) -> Array:
        return model_of(fit).marks.plan

    def residual_rows(self, pairs: Pairs, fit: Fit) -> LayerContent:
        return height_residual_rows(pairs, fit)

    def report_parameters(self, page: Page, fit: Fit) -> None:
        write_height_parameters(page, fit)

    def report_ranking(self, page: Page, fit: Fit, progress: Progress) -> None:
        write_model_comparison(page, fit, self.options["MODEL"] is None, progress)

    def mistakes(self, pairs: Pairs, fit: Fit) -> list[str]:
        return _height_mistakes(pairs, fit) or [*_geoid_mistakes(fit), *_overfitted_tolerance(fit)]

    def exports(self, pairs: Pairs, fit: Fit) -> Exports:
        """A PROJ pipeline only. A model that PROJ cannot express goes through the geoid grid."""
        start, end = pairs.crss
        steps = fit.transformation.proj_steps()
        if steps is None:
            steps = subtract_geoid_steps(self.grid)
        return Exports(
            pipeline_text(chain(_steps_to_geodetic(start), steps, reverse(_steps_to_geodetic(end)))), None
        )


def geoid_grid(fit: Fit, listener: Listener) -> Geoid:
    """A grid of the fitted source height minus target height, in metres, around the points."""
    grid, error = sample_heights(
        fit.transformation, with_margin(model_of(fit).marks.bounds), listener.progress
    )
    if error > _GRID_TOLERANCE:
        listener.warn(
            tr(
                "The area is too large for a grid to follow the fit closely: it may differ by {error}. Apply "
                "the transformation file, or fit a smaller area.",
                error=length(error),
            )
        )
    return grid


def _source_positions(pairs: Pairs) -> tuple[Crs, Array]:
    """The source points and their CRS. Geocentric points are converted, so that Z is a height."""
    crs = pairs.crss[0]
    if crs.datum is None:
        raise CanevasError(
            tr(
                "The coordinates have no CRS that places them on the Earth. Assign a geographic or "
                "projected CRS."
            )
        )
    source_field, target_field = pairs.height_fields
    if (crs.is_geocentric and source_field) or (pairs.crss[1].is_geocentric and not target_field):
        raise CanevasError(tr("Z is not a height in a geocentric layer. Reproject it to a geographic CRS."))
    if not crs.is_geocentric:
        return crs, pairs.source.copy()
    base = crs.base.promoted_to_3d
    return base, np.column_stack(Operation(crs.frame, base.frame)(*pairs.source.T))


def _find_missing_heights(pairs: Pairs, listener: Listener) -> Array:
    """A mask of the points, not yet excluded, that lack one of the two heights."""
    missing = np.isnan([pairs.source[:, 2], pairs.target[:, 2]])
    for layer, option, gaps in zip(pairs.layers, ("`source_height`", "`target_height`"), missing):
        if gaps.all():
            raise CanevasError(
                tr("“{layer}” has no heights. Choose their field in {option}.", layer=layer, option=option)
            )
    lacking = missing.any(axis=0) & ~pairs.excluded
    if lacking.any():
        listener.warn(
            tr(
                "These points lack a height, and are excluded: {ids}. Add their heights to use them.",
                ids=listing([pairs.ids[row] for row in np.flatnonzero(lacking)]),
            )
        )
    return lacking


def _height_mistakes(pairs: Pairs, fit: Fit) -> list[str]:
    """A warning if the two heights are identical, if one is always 0, or if one seems to be in feet."""
    source, target = pairs.source[fit.used, 2], pairs.target[fit.used, 2]
    if np.array_equal(source, target):
        return [tr("The two heights are the same at every point. Check `source_height` and `target_height`.")]
    for layer, field, heights in zip(pairs.layers, pairs.height_fields, (source, target)):
        if not field and not heights.any():
            return [
                tr(
                    "Every Z of “{layer}” is 0. If its heights are in a field, choose that field.",
                    layer=layer,
                )
            ]
    inliers = fit.snooping.inliers
    source, target = pairs.source[inliers, 2], pairs.target[inliers, 2]
    # A side is in feet if converting it makes the differences of height 20 times more uniform.
    for layer, own, other in zip(pairs.layers, (source, target), (target, source)):
        if len(own) > 2 and np.std(own * FOOT - other) < np.std(own - other) / 20:
            return [tr("The heights of “{layer}” seem to be in feet. Convert them to metres.", layer=layer)]
    return []


def _geoid_mistakes(fit: Fit) -> list[str]:
    """A warning if the differences of height are far from the geoid, as when the sides are exchanged."""
    benchmarks = model_of(fit).marks
    misfit = abs(float(np.median(benchmarks.misfits[fit.snooping.inliers])))
    if benchmarks.geoid is None or misfit < _FAR_FROM_GEOID:
        return []
    return [
        tr(
            "The height differences are {size} away from the geoid. A geoid needs ellipsoidal heights in "
            "the source and levelled heights in the target: unless yours have a local origin, swap the two, "
            "or clear `geoid`.",
            size=length(misfit),
        )
    ]


def _overfitted_tolerance(fit: Fit) -> list[str]:
    """A warning if a surface meets the tolerance at points where its leave-one-out error does not."""
    beyond = fit.used & (np.nan_to_num(fit.leave_one_out) > fit.tolerances.get(Component.HEIGHT, math.inf))
    if not (fit.model.has_signal and fit.accepted and beyond.any()):
        return []
    return [
        tr(
            "The surface meets the tolerance only because it follows its control points. The leave-one-out "
            "errors of these points are out of tolerance: {ids}. Judge it on check points.",
            ids=listing(fit.ids[beyond].tolist()),
        )
    ]


def _steps_to_geodetic(crs: Crs) -> Steps:
    """The PROJ steps from a CRS to geodetic coordinates, with heights upwards and in metres."""
    scaling = [] if crs.z_scale == 1 else [step("affine", s33=crs.z_scale)]
    return chain(scaling, crs.frame.steps_to_space(Space.GEODETIC))
