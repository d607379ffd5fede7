"""The algorithm canevas:applytoraster."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.messages import tr
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ..run import Run


class ApplyToRaster(Algorithm):
    """Warps a raster, or corrects an elevation model, with a transformation file."""

    key = "applytoraster"
    toolbox_group = Group.APPLYING

    def about(self) -> About:
        return About(
            tr("Apply a transformation to a raster"),
            tr(
                "Warps a scanned plan or an orthophoto with a transformation file. Pixel values are not "
                "changed, except by a height transformation, which corrects those of an elevation model."
            ),
            tr(
                "Pick the grid crosses of a scan, fit an affine transformation to their coordinates, and "
                "apply it to the scan."
            ),
            tr("warp, georeference, scan, orthophoto, datum shift, gdal"),
        )

    def declare(self) -> list[p.Declaration]:
        methods = [tr("Nearest neighbour"), tr("Bilinear"), tr("Cubic"), "Lanczos"]
        return [
            p.raster("INPUT", tr("Input raster")),
            *p.application_parameters(),
            p.choice(
                "RESAMPLING",
                tr("Resampling"),
                methods,
                tr("Nearest neighbour keeps the pixel values; the other methods give a smoother image."),
            ),
            p.raster_output(tr("Transformed")),
        ]

    def execute(self, run: Run) -> Results:
        from ...applying.raster import prepare_raster

        raster = run.raster("INPUT")
        loaded = run.transformation()
        result = prepare_raster(raster, loaded, run.crs("TARGET_CRS"), run.listener)
        resampling = run.choice("RESAMPLING", ("near", "bilinear", "cubic", "lanczos"))
        result.write(run.outputs.geotiff_draft("OUTPUT", result.crs.qgis_crs), resampling, run.listener)
        run.outputs.set_raster_style("OUTPUT", tr("{layer} (transformed)", layer=raster.name))
        return {}
