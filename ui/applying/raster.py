"""A transformation file applied to a raster."""

from __future__ import annotations

from pathlib import Path

from ...core.errors import CanevasError
from ...core.messages import tr
from ..crs.crs import Crs
from ..listener import Listener
from ..rasters.source import Raster
from ..rasters.warping import Warp
from .heights.raster import RasterWithNewHeights
from .hull import Hull
from .loaded_transformation import LoadedTransformation


def prepare_raster(
    raster: Raster, loaded: LoadedTransformation, wanted: Crs, listener: Listener
) -> TransformedRaster | RasterWithNewHeights:
    raster_class = RasterWithNewHeights if loaded.changes_heights_only else TransformedRaster
    return raster_class(raster, loaded, wanted, listener)


class TransformedRaster:
    """In the CRS `wanted`, if there is one."""

    def __init__(self, raster: Raster, loaded: LoadedTransformation, wanted: Crs, listener: Listener) -> None:
        start = loaded.departure(Crs.of(raster.crs), listener)
        end = loaded.arrival(wanted, listener)
        if end.is_geocentric and not wanted.wkt:
            end = end.base
        if loaded.is_cartesian(start) or loaded.is_cartesian(end):
            raise CanevasError(
                tr(
                    "A raster cannot be in three-dimensional Cartesian coordinates. Use a projected or "
                    "geographic CRS."
                )
            )
        unchanged = tr(
            "The raster's values are not changed. If they are heights, they are still those of "
            "{source}, and not of {target}.",
            source=start.name,
            target=end.name,
        )
        if _heights_differ(start, end):
            listener.warn(unchanged)
        elif loaded.record.heights:
            listener.inform(unchanged)
        self.system = end
        self._warp = Warp(raster, loaded.horizontal_operation(start, end))
        self._hull = Hull(loaded, start)

    def write(self, path: Path, resampling: str, listener: Listener) -> None:
        self._warp.write(path, self.system.wkt, resampling, listener.progress)
        if self._hull.excludes(*self._warp.outline()).any():
            listener.warn(self._hull.warning(tr("part of the raster")))


def _heights_differ(start: Crs, end: Crs) -> bool:
    """Whether the output's CRS would claim another kind of height than the input's does."""
    if start.vertical is None or end.vertical is None:
        return end.has_vertical_datum
    return not start.vertical.same_surface(end.vertical) or start.z_scale != end.z_scale
