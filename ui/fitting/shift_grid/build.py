"""Builds a grid of datum shifts from a Helmert fit and its residuals."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from ....core.arrays import Array, root_mean_square
from ....core.bounds import GeographicBounds
from ....core.collocation.cross_validated import check_size
from ....core.collocation.outliers import snoop_collocation
from ....core.errors import CanevasError
from ....core.fitting.advice import inseparable_warning
from ....core.fitting.datum.shift_grid import DatumShift, default_spacing, node_axes, sample_grid
from ....core.messages import length, listing, tr
from ....core.pipeline import grid_path_error
from ....core.transformations.file import CHECK, CONTROL, EXCLUDED, REJECTED, Signal, TransformationFile
from ....core.transformations.helmert import Helmert
from ....core.transformations.transformation import Operation
from ...applying.loaded_transformation import LoadedTransformation
from ...crs.available_operations import AvailableOperations
from ...crs.crs import Crs
from ...crs.transformer import CrsTransformer
from ...distortion.region import Extent, bounds_of
from ...layers.fields import Column
from ...layers.sink import LayerContent, Values
from ...listener import Listener
from ...rasters.shift_grids import SUFFIXES
from ..report.exports import no_pipeline_message
from ..residual_layer import inseparable_column, outlier_column, point_rows
from .report import GridResult


def build_grid(
    loaded: LoadedTransformation,
    path: Path,
    bounds: GeographicBounds | None,
    spacing: float | None,
    reject_outliers: bool,
    listener: Listener,
) -> GridResult:
    """Model the residuals of a datum fit by collocation, and sample the Helmert shift plus that on a grid.

    `path` is where the caller will write the grid. `spacing` is in degrees. If it or `bounds` is None, it is
    chosen to suit the points.
    """
    datum_fit, points = loaded.file, loaded.file.points
    if (
        not isinstance(datum_fit.transformation, Helmert)
        or points is None
        or not (loaded.source.datum and loaded.target.datum)
    ):
        raise CanevasError(
            tr(
                "A grid needs a file from “Estimate a datum transformation (7 parameters)”, fitted on "
                "layers that have CRSs."
            )
        )
    if path.suffix.lower() not in SUFFIXES:
        raise CanevasError(tr("End the grid's name with .gsb or .tif."))
    control = points.roles == CONTROL
    check_size(int(control.sum()))
    source, target = loaded.source.earth_frame(), loaded.target.earth_frame()
    shift = DatumShift(
        datum_fit.transformation, source.ellipsoid, target.ellipsoid, loaded.reference_heights.source
    )
    start = loaded.source.to_geodetic(*points.source.T)[:2]
    end = loaded.target.to_geodetic(*points.target.T)[:2]
    places = shift.places(*start)
    before = shift.gaps(shift(*start), end)
    included = points.roles != EXCLUDED
    if not np.isfinite(before[included]).all():
        raise CanevasError(tr("The points of this fit do not lie on the Earth. Check the layers' CRSs."))
    bounds = bounds or _with_margin(GeographicBounds.around(start[0][included], start[1][included]))
    spacing = spacing or default_spacing(places[control], bounds)
    node_axes(bounds, spacing)  # refuses too many nodes before the long work

    variances = np.nan_to_num(points.sigma, nan=1) ** 2
    check, progress = points.roles == CHECK, listener.part(0.6).progress
    snooped = snoop_collocation(places, before, variances, control, check, reject_outliers, progress)
    collocation = snooped.collocation
    grid = sample_grid(shift, collocation, bounds, spacing, path, listener.part(0.4).progress)
    after = shift.gaps(grid.forward(*start)[:2], end)
    result = GridResult(
        loaded.source,
        loaded.target,
        datum_fit.statistics.get("rms_leave_one_out", np.nan),
        replace(points, roles=np.where(control & ~snooped.used, REJECTED, points.roles)),
        grid,
        snooped,
        np.column_stack(start),
        before,
        after,
        Operation(source, target, grid),
    )
    listener.inform(result.verdict)
    _warn_of_outliers(result, listener)
    _check_grid(result, np.hypot(*(after - before + collocation.predict(places)).T), listener)
    return result


def grid_transformation_file(datum_fit: TransformationFile, result: GridResult) -> TransformationFile:
    """The transformation file that refers to the grid, made from that of the datum fit."""
    errors = {"rms_leave_one_out": result.rms_leave_one_out, "rms_check": result.rms(result.after, CHECK)}
    errors["outliers"] = int((result.snooped.outliers & result.snooped.used).sum())
    model = result.snooped.collocation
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


def grid_residuals(result: GridResult) -> LayerContent:
    """A feature at each target point, with its residual after the grid and its outlier test."""
    values: dict[Column, Values] = {
        Column("role", tr("Role"), str): result.points.roles,
        Column("v_east", tr("Residual east (m)")): result.after[:, 0],
        Column("v_north", tr("Residual north (m)")): result.after[:, 1],
        Column("v_plan", tr("Residual in plan (m)")): np.hypot(*result.after.T),
        Column("loo_plan", tr("Leave-one-out error (m)")): np.hypot(*result.leave_one_out.T),
        Column("test", tr("Outlier test statistic")): result.snooped.statistic,
        **outlier_column(result.snooped.outliers),
        **inseparable_column(result.snooped.inseparable, result.points.ids),
    }
    return point_rows(result.points.ids, result.target, result.points.target, values)


def bounds_in_source_datum(source: Crs, extent: Extent, operations: AvailableOperations) -> GeographicBounds:
    """The `extent`, in longitudes and latitudes on the datum of the `source`."""
    box, crs = extent
    if crs.is_geographic or crs.shares_datum(source):
        return bounds_of(crs, box)
    x, y = box.lattice(21)
    moved = CrsTransformer(crs, source.base, operations)(x, y, 0 * x)
    return GeographicBounds.around(*source.base.to_geodetic(*moved)[:2])


def _with_margin(bounds: GeographicBounds) -> GeographicBounds:
    """The bounds grown by a tenth of their longer side, and by at least 0.001°."""
    width = bounds.width * np.cos(np.radians(bounds.centre[1]))
    return bounds.with_margin(0.1 * max(bounds.height, width, 0.01))


def _warn_of_outliers(result: GridResult, listener: Listener) -> None:
    """Name the outliers of each role, worst first."""
    snooped, points = result.snooped, result.points
    listener.warn_all(inseparable_warning([points.ids[row] for row in each]) for each in snooped.inseparable)
    rows = np.setdiff1d(
        np.flatnonzero(snooped.outliers), [row for each in snooped.inseparable for row in each]
    )
    rows = rows[np.argsort(-snooped.statistic[rows])]
    roles = (CONTROL, CHECK, REJECTED)
    ids = {role: listing([points.ids[row] for row in rows if points.roles[row] == role]) for role in roles}
    messages = (
        tr(
            "The grid is distorted by points that disagree with their neighbours: {ids}. Correct them, or "
            "run again with outliers rejected.",
            ids=ids[CONTROL],
        ),
        tr(
            "Check points that fail the outlier test: {ids}. Check their coordinates; if they are "
            "right, add control points near them.",
            ids=ids[CHECK],
        ),
        tr(
            "Rejected as outliers: {ids}. Check their ids and coordinates before you use them again.",
            ids=ids[REJECTED],
        ),
    )
    listener.warn_all(message for role, message in zip(roles, messages) if ids[role])


def _check_grid(result: GridResult, interpolation_errors: Array, listener: Listener) -> None:
    """Warn if the grid misses points, is too coarse, gains little, or cannot be used by PROJ."""
    off_grid = np.isnan(interpolation_errors)
    if off_grid.all():
        raise CanevasError(
            tr("The extent holds none of the fit's points. Check its coordinates and its CRS.")
        )
    missed = off_grid & (result.points.roles != EXCLUDED)
    if missed.any():
        ids = [result.points.ids[row] for row in np.flatnonzero(missed)]
        listener.warn(
            tr("These points lie outside the grid: {ids}. Widen `extent` to include them.", ids=listing(ids))
        )
    interpolation_rms = root_mean_square(interpolation_errors[~off_grid])
    # Interpolation matters once it exceeds both 1 mm and half of the model's own error.
    if interpolation_rms > max(result.rms_leave_one_out / 2, 0.001):
        listener.warn(
            tr(
                "The spacing is too wide for the model: interpolation adds an error of {error}. Reduce the "
                "spacing.",
                error=length(interpolation_rms),
            )
        )
    rms_without_grid = np.fmin(result.rms(result.before, CONTROL), result.rms_leave_one_out_before)
    if result.rms_leave_one_out > 0.9 * rms_without_grid:  # a gain of under 10 %
        listener.warn(
            tr(
                "The grid does little or no better than the transformation alone, which also takes heights "
                "into account. Prefer the transformation."
            )
        )
    if result.operation.pipeline() is None:
        listener.warn(grid_path_error(result.grid.path) or no_pipeline_message())
