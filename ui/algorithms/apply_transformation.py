"""canevas:applytransformation"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.adjustment.uncertainty import plan_deviation
from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import length, tr
from ...core.transformations.transformation import Route
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.moving import Mover
from ..running.job import Job
from ..transformations.hull import Hull
from ..transformations.stored import Stored

_NOTICEABLE = 0.005  # metres


def execute(job: Job) -> Results:
    source, stored = job.source("INPUT"), Stored.read(job)
    start, end = stored.departure(job, System.of(source.sourceCrs())), stored.arrival(job, stored.target)
    needs_z, gives_z = stored.is_cartesian(start), stored.is_cartesian(end)
    has_z = QgsWkbTypes.hasZ(source.wkbType())
    move = _Move(
        stored.route(start, end),
        start,
        end,
        _keeps_z(job, stored, needs_z or gives_z, has_z),
        stored.record.heights,
    )
    hull, measure, columns = Hull(stored, start), None, []
    if job.flag("UNCERTAINTY"):
        if stored.record.covariance is None:
            raise CanevasError(
                tr("This transformation has no covariance, so it gives no uncertainty. Untick UNCERTAINTY.")
            )
        measure, columns = (
            partial(move.deviation, stored.record.covariance),
            [Column("sd_plan", tr("Standard deviation in plan (m)"))],
        )
    mover = Mover(move, hull.excludes, needs_z, gives_z, measure)
    title = tr("{layer} (transformed)", layer=source.sourceName())
    sink = job.outputs.layer("OUTPUT", Schema(columns, source), mover.geometry_type(source), end.crs, title)
    if (outside := mover.run(job, source, sink)).count:
        job.warn(hull.warning(outside.describe()))
    if move.effect_of_z > _NOTICEABLE:
        job.warn(
            tr(
                "The fit had no heights, but this layer has: they move its points by up to {size} in "
                "plan. Drop the Z values first to match the fit's residuals.",
                size=length(move.effect_of_z),
            )
        )
    return {}


def _keeps_z(job: Job, stored: Stored, cartesian: bool, has_z: bool) -> bool:
    wanted = job.choice("Z", (None, True, False))
    if wanted and cartesian:
        raise CanevasError(
            tr("Z is a coordinate here and not a height, so it cannot be kept. Choose to transform it.")
        )
    keeps = not cartesian and (not stored.record.heights if wanted is None else wanted)
    if (has_z or cartesian) and not keeps and not stored.record.heights:
        job.warn(tr("The fit had no heights, so the heights that it gives are undetermined."))
    return keeps


@dataclass
class _Move:
    """A route with the rules for Z, which always enters as the height."""

    route: Route
    start: System
    end: System
    keeps_z: bool
    fit_had_heights: bool
    effect_of_z: float = 0.0  # metres in plan, on a fit that knew no heights

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        height = z * self.start.height_unit
        u, v, w = self.route(x, y, height)
        if self.keeps_z and not self.fit_had_heights and height.any() and self.end.datum:
            highest = [np.abs(height).argmax()]
            level = self.route(x[highest], y[highest], 0)
            effect = self.end.earth().distance(level, (u[highest], v[highest], level[2]))
            self.effect_of_z = float(np.fmax(self.effect_of_z, effect[0]))
        return u, v, (height if self.keeps_z else w) / self.end.height_unit

    def deviation(self, covariance: Array, x: Array, y: Array, z: Array) -> Array:
        point: Arrays = (x, y, z * self.start.height_unit)
        for leg in self.route.legs:
            if leg.transformation:
                break
            point = leg(*point)
        return plan_deviation(leg, covariance, *point)
