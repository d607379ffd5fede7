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
from .hull import ControlPointHull
from .loaded_transformation import LoadedTransformation


def prepare_raster(
    raster: Raster, loaded: LoadedTransformation, target: Crs, listener: Listener
) -> TransformedRaster | RasterWithNewHeights:
    """Checks that a transformation file suits a raster, and returns the output raster, ready to `write`.

    The output is in the CRS `target`, or in the transformation's own if that is no CRS.
    """
    raster_class = RasterWithNewHeights if loaded.changes_heights_only else TransformedRaster
    return raster_class(raster, loaded, target, listener)


class TransformedRaster:
    """A raster warped by a transformation that moves points horizontally. Its values are not changed."""

    def __init__(self, raster: Raster, loaded: LoadedTransformation, target: Crs, listener: Listener) -> None:
        start = loaded.input_crs(Crs.of(raster.crs), listener)
        end = loaded.output_crs(target, listener)
        if end.is_geocentric and not target.wkt:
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
        elif loaded.file.heights:
            listener.inform(unchanged)
        self.crs = end
        self._warp = Warp(raster, loaded.horizontal_operation(start, end))
        self._hull = ControlPointHull(loaded, start)

    def write(self, path: Path, resampling: str, listener: Listener) -> None:
        """Writes a GeoTIFF, with GDAL's `resampling` method, and warns of extrapolation."""
        self._warp.write(path, self.crs.wkt, resampling, listener.progress)
        if self._hull.excludes(*self._warp.sample_points()).any():
            listener.warn(self._hull.warning(tr("part of the raster")))


def _heights_differ(start: Crs, end: Crs) -> bool:
    """Whether the output's CRS would claim another kind of height than the input's does."""
    if start.vertical is None or end.vertical is None:
        return end.has_vertical_datum
    return not start.vertical.has_same_surface(end.vertical) or start.z_scale != end.z_scale
