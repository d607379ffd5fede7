"""The result of building a shift grid, and its report."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....core.angles import wrap_longitude
from ....core.arrays import Array, root_mean_square
from ....core.collocation.outliers import SnoopedCollocation
from ....core.messages import length, tr
from ....core.transformations.file import CHECK, CONTROL, FitPoints
from ....core.transformations.grid import GridShift
from ....core.transformations.transformation import Operation
from ...crs.crs import Crs
from ...crs.operations.export_formats import pipeline_wkt
from ...reports.markup import Markup
from ...reports.page import Page, fixed
from ..report.exports import Exports, write_exports
from ..report.residuals import sample_vectors, write_distribution, write_map


@dataclass(frozen=True, eq=False)
class GridResult:
    """A shift grid with its points and their errors.

    `before` and `after` are the residuals without and with the grid: east and north in metres, shaped
    (points, 2).
    """

    source: Crs
    target: Crs
    rms_leave_one_out_before: float
    points: FitPoints
    grid: GridShift
    snooped: SnoopedCollocation
    positions: Array  # longitude and latitude on the source's datum, in degrees
    before: Array
    after: Array
    operation: Operation

    @property
    def rms_leave_one_out(self) -> float:
        """The RMS of the control points' leave-one-out errors in plan, in metres."""
        return root_mean_square(np.hypot(*self.snooped.collocation.left_out.T))

    @property
    def leave_one_out(self) -> Array:
        """The error at each point of a grid built without it, east and north in metres."""
        errors = self.after.copy()
        errors[self.snooped.used] = self.snooped.collocation.left_out
        return errors

    @property
    def verdict(self) -> str:
        """The expected error with the grid and without it, in words."""
        return tr(
            "The expected error at a new point among the control points is about {after}, against {before} "
            "with the transformation alone. The grid does not change heights.",
            after=length(self.rms_leave_one_out),
            before=length(self.rms(self.before, CONTROL)),
        )

    def rms(self, residuals: Array, role: str) -> float:
        """The RMS in plan of the `residuals` of the points that have this `role`, in metres."""
        sizes = np.hypot(*residuals[self.points.roles == role].T)
        return root_mean_square(sizes[np.isfinite(sizes)])


def grid_report(result: GridResult, warnings: list[str]) -> Markup:
    """The report, as one HTML document."""
    source, target, grid = result.source, result.target, result.grid
    page = Page(tr("Shift grid"), tr("From {source} to {target}.", source=source.name, target=target.name))
    page.verdict(result.verdict, warnings)
    errors = {
        tr("At the control points"): (result.rms(result.before, CONTROL), result.rms(result.after, CONTROL)),
        tr("Leave-one-out"): (result.rms_leave_one_out_before, result.rms_leave_one_out),
        tr("At the check points"): (result.rms(result.before, CHECK), result.rms(result.after, CHECK)),
    }
    page.table(
        [tr("RMS in plan (m)"), tr("Transformation alone"), tr("With the grid")],
        [[label, fixed(before, 4), fixed(after, 4)] for label, (before, after) in errors.items()],
    )
    _write_maps(page, result)
    page.annex()
    page.heading(tr("Grid"))
    page.paragraph(
        tr(
            "“{name}” has {columns} × {rows} nodes, {spacing:g}° apart, from longitude {west:g}° to "
            "{east:g}° and from latitude {south:g}° to {north:g}°.",
            name=grid.path.name,
            columns=grid.shifts.shape[2],
            rows=grid.shifts.shape[1],
            **{name: getattr(grid, name) for name in ("spacing", "west", "east", "south", "north")},
        )
    )
    covariance = result.snooped.collocation.covariance
    page.paragraph(
        tr(
            "Cross-validation chose a Matérn covariance of smoothness {smoothness:g} and correlation length "
            "{length}, with a noise variance {ratio:.1g} times the signal variance.",
            smoothness=covariance.smoothness,
            length=length(covariance.length),
            ratio=result.snooped.collocation.noise_ratio,
        )
    )
    wkt = pipeline_wkt(result.operation, source, target, result.rms_leave_one_out)
    write_exports(page, Exports(result.operation.pipeline(), wkt))
    return page.html()


def _write_maps(page: Page, result: GridResult) -> None:
    roles, outliers = result.points.roles, result.snooped.outliers
    rows = np.flatnonzero(
        (np.isin(roles, (CONTROL, CHECK)) | outliers) & np.isfinite(result.leave_one_out[:, 0])
    )
    longitude, latitude = result.positions[rows].T
    east = wrap_longitude(longitude - longitude[0]) * np.cos(np.radians(latitude.mean()))
    plan = 111_200 * np.column_stack([east, latitude])  # metres, closely enough for a chart
    ids = [result.points.ids[row] for row in rows]
    kinds = np.where(outliers, "outlier", roles)[rows]
    for title, residuals in (
        (tr("Residuals of the transformation alone"), result.before),
        (tr("Leave-one-out errors of the grid"), result.leave_one_out),
    ):
        page.heading(title)
        vectors = sample_vectors(ids, kinds, plan, residuals[rows])
        write_map(page, vectors, reasons={})
        write_distribution(page, vectors)
