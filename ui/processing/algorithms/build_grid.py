"""The algorithm canevas:buildgrid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFileDestination

from ....core.fitting.kinds import MOST_GRID_POINTS
from ....core.messages import tr
from ...fitting.shared.options import outlier_rejection
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class BuildGrid(Algorithm):
    """Builds an NTv2 or GeoTIFF grid of shifts from the file of a datum fit."""

    key = "buildgrid"
    toolbox_group = Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Build a shift grid"),
            tr(
                "Models the residuals of a datum transformation by least-squares collocation, and writes "
                "the complete transformation as an NTv2 or GeoTIFF grid that PROJ reads. It takes up to "
                "{limit} control points.",
                limit=MOST_GRID_POINTS,
            ),
            tr(
                "When neighbouring points have residuals in the same direction, build a grid from the "
                "transformation file."
            ),
            tr("ntv2, gsb, geotiff, collocation, kriging, distortion model, datum shift"),
        )

    def declare(self) -> list[p.Declaration]:
        formats = "NTv2 (*.gsb);;GeoTIFF (*.tif)"
        outliers = outlier_rejection(
            tr("Each point is tested against the value predicted from its neighbours.")
        )
        return [
            p.with_help(
                p.transformation(), tr("A file written by “Estimate a datum transformation (7 parameters)”.")
            ),
            *p.advanced(
                p.extent(tr("By default, the extent of the points plus a margin.")),
                p.number(
                    "SPACING",
                    tr("Grid spacing (degrees)"),
                    tr("By default, a sixth of the distance between neighbouring points."),
                ),
            ),
            p.with_help(
                QgsProcessingParameterFileDestination("GRID", tr("Grid"), formats),
                tr("Keep this file: the transformation file refers to it."),
            ),
            p.transformation_output(tr("Transformation file that uses the grid")),
            p.report(),
            *p.validation_outputs(),
            p.make_optional(p.parameter_of(outliers)),
            p.sink("RESIDUALS", tr("Residuals"), p.POINTS, optional=True),
        ]

    def execute(self, run: Run) -> Results:
        from ....core.transformations.ntv2 import ntv2_bytes
        from ...fitting.shift_grid.build import (
            bounds_in_source_datum,
            build_grid,
            grid_residuals,
            grid_transformation_file,
        )
        from ...fitting.shift_grid.report import grid_report
        from ...rasters.shift_grids import write_geotiff
        from ...styles.residuals import style_residuals

        loaded, path = run.transformation(), run.outputs.path("GRID")
        extent = run.extent(loaded.source.base if loaded.source.is_geocentric else loaded.source)
        bounds = None if extent is None else bounds_in_source_datum(loaded.source, extent, run.operations)
        reject = run.choice("OUTLIERS", (False, True))
        result = build_grid(loaded, path, bounds, run.positive("SPACING"), reject, run.listener.part(0.95))

        source, target = loaded.source.earth_frame().ellipsoid, loaded.target.earth_frame().ellipsoid
        run.release_old_grid()
        if path.suffix.lower() == ".gsb":
            run.outputs.write("GRID", ntv2_bytes(result.grid, source, target))
        else:
            write_geotiff(run.outputs.draft("GRID"), result.grid, source)
        file = grid_transformation_file(loaded.file, result)
        run.outputs.write("OUTPUT", file.dumps())
        if run.has("RESIDUALS"):
            run.outputs.write_layer("RESIDUALS", grid_residuals(result), tr("Residuals"), style_residuals)
        if run.has("REPORT"):
            run.outputs.write_report(grid_report(result, run.listener.warnings))
        return {
            "RMS_LOO": file.statistics["rms_leave_one_out"],
            "RMS_CHECK": file.statistics["rms_check"],
            "PIPELINE": result.operation.pipeline(),
        }
