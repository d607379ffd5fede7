"""canevas:applytoraster"""

from __future__ import annotations

from typing import Any

from ...core.errors import CanevasError
from ...core.frames import Space
from ...core.messages import tr
from ..crs.system import System
from ..rasters.warping import Warp
from ..running import parameters as p
from ..running.algorithm import About, Algorithm, Group, Results
from ..running.job import Job
from ..transformations.hull import Hull
from ..transformations.stored import Stored


class ApplyToRaster(Algorithm):
    key, subject = "applytoraster", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Apply a transformation to a raster"),
            tr(
                "Warps a scanned plan or an orthophoto with a transformation file. Pixel values, heights "
                "included, are not changed."
            ),
            tr(
                "Pick the grid crosses of a scan, fit an affine transformation to their coordinates, and "
                "apply it to the scan."
            ),
            tr("warp, georeference, scan, orthophoto, datum shift, gdal"),
        )

    def declare(self) -> list[Any]:
        methods = [tr("Nearest neighbour"), tr("Bilinear"), tr("Cubic"), "Lanczos"]
        return [
            p.raster("INPUT", tr("Input raster")),
            *p.applying(),
            p.choice(
                "RESAMPLING",
                tr("Resampling"),
                methods,
                tr("The nearest neighbour keeps values; the others are smoother."),
            ),
            p.raster_output(tr("Transformed")),
        ]

    def execute(self, job: Job) -> Results:
        raster, stored = job.raster("INPUT"), Stored.read(job)
        start = stored.departure(job, System.of(raster.crs))
        end = stored.arrival(job, stored.target.base if stored.target.is_geocentric else stored.target)
        if any(
            side.is_geocentric or (side.datum is None and stored.space is Space.CARTESIAN)
            for side in (start, end)
        ):
            raise CanevasError(
                tr(
                    "A raster cannot be in three-dimensional Cartesian coordinates. Use a projected or "
                    "geographic CRS."
                )
            )
        warp, hull = Warp(raster, stored.route(start, end)), Hull(stored, start)
        resampling = job.choice("RESAMPLING", ("near", "bilinear", "cubic", "lanczos"))
        try:
            warp.write(job.outputs.geotiff_draft("OUTPUT"), end.wkt, resampling, job.progress)
        finally:
            job.progress(1)  # GDAL reports a cancellation as a failure
        if hull.excludes(*warp.outline()).any():
            job.warn(hull.warning(tr("part of the raster")))
        job.outputs.present("OUTPUT", tr("{layer} (transformed)", layer=raster.name), None)
        return {}
