"""A grid of shifts, from what a datum fit leaves at its points."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.adjustment.collocation import Collocation, check_size
from ...core.adjustment.gridding import DatumShift, default_spacing, node_axes, sample_grid
from ...core.arrays import Array, root_mean_square
from ...core.errors import CanevasError
from ...core.messages import length, listing, tr
from ...core.transformations.helmert import Helmert
from ...core.transformations.record import CHECK, CONTROL, Record
from ...core.transformations.transformation import Operation
from ...core.window import Window
from ..applying.stored import Stored
from ..crs.conversion import Conversion
from ..crs.region import Extent, window_of
from ..crs.system import System
from ..listener import Listener
from ..rasters.shift_grids import SUFFIXES
from ..reports.grid import GridResult
from ..reports.sections import no_pipeline


def build_grid(
    stored: Stored, path: Path, window: Window | None, spacing: float | None, listener: Listener
) -> GridResult:
    """`path` is where the grid will be. Without a `window` or a `spacing`, they suit the points."""
    record, points = stored.record, stored.record.points
    if (
        not isinstance(record.transformation, Helmert)
        or points is None
        or not (stored.source.datum and stored.target.datum)
    ):
        raise CanevasError(
            tr("A grid needs a file from “Estimate a datum transformation”, fitted on layers that have CRSs.")
        )
    if path.suffix.lower() not in SUFFIXES:
        raise CanevasError(tr("End the grid's name with .gsb or .tif."))
    control = points.roles == CONTROL
    check_size(int(control.sum()))
    source, target = stored.source.earth(), stored.target.earth()
    shift = DatumShift(record.transformation, source.ellipsoid, target.ellipsoid)
    start = stored.source.geodetic(*points.source.T)[:2]
    end = stored.target.geodetic(*points.target.T)[:2]
    places = shift.places(*start)
    before = shift.gaps(shift(*start), end)
    if not np.isfinite(before).all():
        raise CanevasError(tr("The points of this fit do not lie on the Earth. Check the layers' CRSs."))
    window = window or _with_margin(Window.around(*start))
    spacing = spacing or default_spacing(places[control], window)
    node_axes(window, spacing)  # refuses too many nodes before the long work

    variances = np.nan_to_num(points.sigma[control], nan=1) ** 2
    leftover = Collocation.fit(places[control], before[control], variances, listener.part(0.6).progress)
    grid = sample_grid(shift, leftover, window, spacing, path, listener.part(0.4).progress)
    after = shift.gaps(grid.forward(*start)[:2], end)
    result = GridResult(
        stored.source,
        stored.target,
        record.statistics.get("rms_leave_one_out", np.nan),
        points,
        grid,
        leftover,
        np.column_stack(start),
        before,
        after,
        Operation(source, target, grid),
    )
    _judge(result, np.hypot(*(after - before + leftover.predict(places)).T), listener)
    return result


def grid_record(datum_fit: Record, result: GridResult) -> Record:
    errors = {"rms_leave_one_out": result.rms_leave_one_out, "rms_check": result.rms(result.after, CHECK)}
    return replace(
        datum_fit, transformation=result.grid, model="grid", heights=False, covariance=None, statistics=errors
    )


def window_on(source: System, extent: Extent, context: QgsCoordinateTransformContext) -> Window:
    """The `extent` in longitudes and latitudes of the `source`'s datum."""
    box, system = extent
    if system.is_geographic or system.shares_datum(source):
        return window_of(system, box)
    x, y = box.lattice(21)
    moved = Conversion(system, source.base, context)(x, y, 0 * x)
    return Window.around(*source.base.geodetic(*moved)[:2])


def _with_margin(window: Window) -> Window:
    width = window.width * np.cos(np.radians(window.centre[1]))
    return window.grown(0.1 * max(window.height, width, 0.01))


def _judge(result: GridResult, interpolation_errors: Array, listener: Listener) -> None:
    off_grid = np.isnan(interpolation_errors)
    if off_grid.all():
        raise CanevasError(
            tr("The extent holds none of the fit's points. Check its coordinates and its CRS.")
        )
    if off_grid.any():
        ids = [result.points.ids[row] for row in np.flatnonzero(off_grid)]
        listener.warn(tr("These points lie outside the grid: {ids}.", ids=listing(ids)))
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
        listener.warn(no_pipeline())
