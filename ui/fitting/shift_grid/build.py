"""A grid of shifts, from what a datum fit leaves at its points."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array, root_mean_square
from ....core.bounds import GeographicBounds
from ....core.collocation.cross_validated import check_size
from ....core.collocation.outliers import screened_collocation
from ....core.errors import CanevasError
from ....core.fitting.datum.shift_grid import DatumShift, default_spacing, node_axes, sample_grid
from ....core.messages import length, listing, tr
from ....core.pipeline import path_refusal
from ....core.transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED, Signal, TransformationFile
from ....core.transformations.helmert import Helmert
from ....core.transformations.transformation import Operation
from ...applying.loaded_transformation import LoadedTransformation
from ...crs.crs import Crs
from ...crs.operations.transformer import CrsTransformer
from ...distortion.region import Extent, window_of
from ...layers.fields import Column
from ...layers.sink import Rows, Values
from ...listener import Listener
from ...rasters.shift_grids import SUFFIXES
from ..report.exports import no_pipeline
from ..residual_layer import at_targets, outlier_column
from .report import GridResult


def build_grid(
    loaded: LoadedTransformation,
    path: Path,
    window: GeographicBounds | None,
    spacing: float | None,
    reject_outliers: bool,
    listener: Listener,
) -> GridResult:
    """`path` is where the grid will be. Without a `window` or a `spacing`, they suit the points."""
    record, points = loaded.record, loaded.record.points
    if (
        not isinstance(record.transformation, Helmert)
        or points is None
        or not (loaded.source.datum and loaded.target.datum)
    ):
        raise CanevasError(
            tr("A grid needs a file from “Estimate a datum transformation”, fitted on layers that have CRSs.")
        )
    if path.suffix.lower() not in SUFFIXES:
        raise CanevasError(tr("End the grid's name with .gsb or .tif."))
    control = points.roles == CONTROL
    check_size(int(control.sum()))
    source, target = loaded.source.earth(), loaded.target.earth()
    shift = DatumShift(record.transformation, source.ellipsoid, target.ellipsoid, loaded.levels.source)
    start = loaded.source.geodetic(*points.source.T)[:2]
    end = loaded.target.geodetic(*points.target.T)[:2]
    places = shift.places(*start)
    before = shift.gaps(shift(*start), end)
    included = points.roles != EXCLUDED
    if not np.isfinite(before[included]).all():
        raise CanevasError(tr("The points of this fit do not lie on the Earth. Check the layers' CRSs."))
    window = window or _with_margin(GeographicBounds.around(start[0][included], start[1][included]))
    spacing = spacing or default_spacing(places[control], window)
    node_axes(window, spacing)  # refuses too many nodes before the long work

    variances = np.nan_to_num(points.sigma, nan=1) ** 2
    screened = screened_collocation(
        places,
        before,
        variances,
        control,
        points.roles == CHECK,
        reject_outliers,
        listener.part(0.6).progress,
    )
    leftover = screened.collocation
    grid = sample_grid(shift, leftover, window, spacing, path, listener.part(0.4).progress)
    after = shift.gaps(grid.forward(*start)[:2], end)
    result = GridResult(
        loaded.source,
        loaded.target,
        record.statistics.get("rms_leave_one_out", np.nan),
        replace(points, roles=np.where(control & ~screened.used, REJECTED, points.roles)),
        grid,
        screened,
        np.column_stack(start),
        before,
        after,
        Operation(source, target, grid),
    )
    listener.inform(result.verdict)
    _name_outliers(result, listener)
    _judge(result, np.hypot(*(after - before + leftover.predict(places)).T), listener)
    return result


def grid_record(datum_fit: TransformationFile, result: GridResult) -> TransformationFile:
    errors = {"rms_leave_one_out": result.rms_leave_one_out, "rms_check": result.rms(result.after, CHECK)}
    errors["outliers"] = int((result.screened.outliers & result.screened.used).sum())
    model = result.screened.collocation
    return replace(
        datum_fit,
        transformation=result.grid,
        model="grid",
        heights=False,
        covariance=None,
        points=result.points,
        statistics=errors,
        signal=Signal(
            model.covariance.smoothness, model.covariance.length, model.signal_variance, model.noise_ratio
        ),
    )


def grid_residuals(result: GridResult) -> Rows:
    values: dict[Column, Values] = {
        Column("role", tr("Role"), str): result.points.roles,
        Column("v_east", tr("Residual east (m)")): result.after[:, 0],
        Column("v_north", tr("Residual north (m)")): result.after[:, 1],
        Column("v_plan", tr("Residual in plan (m)")): np.hypot(*result.after.T),
        Column("loo_plan", tr("Error when left out (m)")): np.hypot(*result.unseen.T),
        Column("test", tr("Outlier test")): result.screened.statistic,
        **outlier_column(result.screened.outliers),
    }
    return at_targets(result.points.ids, result.target, result.points.target, values)


def window_on(source: Crs, extent: Extent, context: QgsCoordinateTransformContext) -> GeographicBounds:
    """The `extent` in longitudes and latitudes of the `source`'s datum."""
    box, system = extent
    if system.is_geographic or system.shares_datum(source):
        return window_of(system, box)
    x, y = box.lattice(21)
    moved = CrsTransformer(system, source.base, context)(x, y, 0 * x)
    return GeographicBounds.around(*source.base.geodetic(*moved)[:2])


def _with_margin(window: GeographicBounds) -> GeographicBounds:
    width = window.width * np.cos(np.radians(window.centre[1]))
    return window.grown(0.1 * max(window.height, width, 0.01))


def _name_outliers(result: GridResult, listener: Listener) -> None:
    """Worst first."""
    screened = result.screened
    rows = np.flatnonzero(screened.outliers)
    rows = rows[np.argsort(-screened.statistic[rows])]

    def named(role: str) -> str:
        return listing([result.points.ids[row] for row in rows if result.points.roles[row] == role])

    if named(CONTROL):
        listener.warn(
            tr(
                "The grid bends to points that disagree with their neighbours: {ids}. Correct them, or run "
                "again with outliers rejected.",
                ids=named(CONTROL),
            )
        )
    if named(CHECK):
        listener.warn(
            tr(
                "Check points that fail the outlier test: {ids}. Check their coordinates; if they are "
                "right, add control points near them.",
                ids=named(CHECK),
            )
        )
    if named(REJECTED):
        listener.warn(
            tr(
                "Rejected as outliers: {ids}. Check their ids and coordinates before you use them again.",
                ids=named(REJECTED),
            )
        )


def _judge(result: GridResult, interpolation_errors: Array, listener: Listener) -> None:
    off_grid = np.isnan(interpolation_errors)
    if off_grid.all():
        raise CanevasError(
            tr("The extent holds none of the fit's points. Check its coordinates and its CRS.")
        )
    missed = off_grid & (result.points.roles != EXCLUDED)
    if missed.any():
        ids = [result.points.ids[row] for row in np.flatnonzero(missed)]
        listener.warn(
            tr("These points lie outside the grid: {ids}. Widen `extent` to hold them.", ids=listing(ids))
        )
    lost = root_mean_square(interpolation_errors[~off_grid])
    if lost > max(result.rms_leave_one_out / 2, 0.001):
        listener.warn(
            tr(
                "The spacing is too wide for the model: interpolation adds {error}. Give a finer one.",
                error=length(lost),
            )
        )
    alone = np.fmin(result.rms(result.before, CONTROL), result.rms_leave_one_out_before)
    if result.rms_leave_one_out > 0.9 * alone:
        listener.warn(
            tr(
                "The grid does little or no better than the transformation alone, which also follows "
                "heights. Prefer the transformation."
            )
        )
    if result.operation.pipeline() is None:
        listener.warn(path_refusal(result.grid.path) or no_pipeline())
