"""canevas:applytoraster"""

from __future__ import annotations

from ...core.errors import CanevasError
from ...core.frames import GeographicFrame
from ...core.messages import tr
from ..crs.system import System
from ..interface.algorithm import Results
from ..rasters.warping import Warp
from ..running.job import Job
from ..transformations.hull import Hull
from ..transformations.stored import Stored


def execute(job: Job) -> Results:
    raster, stored = job.raster("INPUT"), Stored.read(job)
    start = stored.departure(job, System.of(raster.crs))
    end = stored.arrival(job, stored.target.base if stored.target.is_geocentric else stored.target)
    if stored.is_cartesian(start) or stored.is_cartesian(end):
        raise CanevasError(
            tr(
                "A raster cannot be in three-dimensional Cartesian coordinates. Use a projected or "
                "geographic CRS."
            )
        )
    turn = 360 / end.frame.unit if isinstance(end.frame, GeographicFrame) else None
    warp, hull = Warp(raster, stored.route(start, end), turn), Hull(stored, start)
    resampling = job.choice("RESAMPLING", ("near", "bilinear", "cubic", "lanczos"))
    try:
        warp.write(job.outputs.geotiff_draft("OUTPUT", end.crs), end.wkt, resampling, job.progress)
    finally:
        job.progress(1)  # GDAL reports a cancellation as a failure
    if hull.excludes(*warp.outline()).any():
        job.warn(hull.warning(tr("part of the raster")))
    job.outputs.present("OUTPUT", tr("{layer} (transformed)", layer=raster.name), None)
    return {}
