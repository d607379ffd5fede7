"""canevas:buildgrid"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.adjustment.collocation import Collocation, check_size
from ...core.adjustment.gridding import DatumShift, default_spacing, node_axes, sample_grid
from ...core.arrays import Array, root_mean_square
from ...core.errors import CanevasError
from ...core.messages import length, listing, tr
from ...core.transformations.helmert import Helmert
from ...core.transformations.record import CHECK, CONTROL
from ...core.transformations.transformation import Operation
from ...core.window import Window
from ..crs.conversion import Conversion
from ..crs.region import read_extent, window_of
from ..interface.algorithm import Results
from ..rasters.shift_grids import SUFFIXES, write_grid
from ..reports.grid import GridResult, grid_report
from ..reports.sections import no_pipeline
from ..running.job import Job
from ..transformations.stored import Stored


def execute(job: Job) -> Results:
    stored = Stored.read(job)
    record, points, path = stored.record, stored.record.points, job.outputs.path("GRID")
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
    start, end = (
        stored.source.geodetic(*points.source.T)[:2],
        stored.target.geodetic(*points.target.T)[:2],
    )
    places, before = shift.places(*start), shift.gaps(shift(*start), end)
    if not np.isfinite(before).all():
        raise CanevasError(tr("The points of this fit do not lie on the Earth. Check the layers' CRSs."))
    window = _window(job, stored, *start)
    spacing = job.positive("SPACING") or default_spacing(places[control], window)
    node_axes(window, spacing)  # refuses too many nodes before the long work

    job.stage(0.6)
    leftover = Collocation.fit(
        places[control], before[control], np.nan_to_num(points.sigma[control], nan=1) ** 2, job.progress
    )
    job.stage(0.4)
    grid = sample_grid(shift, leftover, window, spacing, path, job.progress)
    after = shift.gaps(grid.forward(*start)[:2], end)
    result = GridResult(
        stored,
        points,
        grid,
        leftover,
        np.column_stack(start),
        before,
        after,
        Operation(source, target, grid),
    )
    _warn(job, result, np.hypot(*(after - before + leftover.predict(places)).T))

    errors = {"rms_leave_one_out": result.rms_leave_one_out, "rms_check": result.rms(after, CHECK)}
    write_grid(job, "GRID", grid, source.ellipsoid, target.ellipsoid)
    job.outputs.write(
        "OUTPUT",
        replace(
            record, transformation=grid, model="grid", heights=False, covariance=None, statistics=errors
        ).dumps(),
    )
    if job.outputs.wanted("REPORT"):
        job.outputs.write("REPORT", grid_report(result, job.cautions))
    return {
        "RMS_LOO": errors["rms_leave_one_out"],
        "RMS_CHECK": errors["rms_check"],
        "PIPELINE": result.operation.pipeline(),
    }


def _window(job: Job, stored: Stored, longitude: Array, latitude: Array) -> Window:
    if not job.has("EXTENT"):
        window = Window.around(longitude, latitude)
        return window.grown(
            0.1 * max(window.height, window.width * np.cos(np.radians(window.centre[1])), 0.01)
        )
    box, system = read_extent(job, stored.source.base if stored.source.is_geocentric else stored.source)
    if system.is_geographic or system.shares_datum(stored.source):
        return window_of(system, box)
    x, y = box.lattice(21)
    moved = Conversion(system, stored.source.base, job.context.transformContext())(x, y, 0 * x)
    return Window.around(*stored.source.base.geodetic(*moved)[:2])


def _warn(job: Job, result: GridResult, interpolation_errors: Array) -> None:
    off_grid = np.isnan(interpolation_errors)
    if off_grid.all():
        raise CanevasError(
            tr("The extent holds none of the fit's points. Check its coordinates and its CRS.")
        )
    if off_grid.any():
        ids = [result.points.ids[row] for row in np.flatnonzero(off_grid)]
        job.warn(tr("These points lie outside the grid: {ids}.", ids=listing(ids)))
    if (lost := root_mean_square(interpolation_errors[~off_grid])) > max(result.rms_leave_one_out / 2, 0.001):
        job.warn(
            tr(
                "The spacing is too wide for the model: interpolation adds {error}. Give a finer one.",
                error=length(lost),
            )
        )
    alone = np.fmin(
        result.rms(result.before, CONTROL), result.stored.record.statistics.get("rms_leave_one_out", np.nan)
    )
    if result.rms_leave_one_out > 0.9 * alone:
        job.warn(
            tr(
                "The grid does little or no better than the transformation alone, which also follows "
                "heights. Prefer the transformation."
            )
        )
    if result.operation.pipeline() is None:
        job.warn(no_pipeline())
