"""A transformation file applied to a raster."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.reference_heights import HorizontalOperation, ReferenceHeights
from ...core.transformations.transformation import ConcatenatedOperation
from ..bindings.gdal_calls import open_raster
from ..crs.crs import Crs
from ..crs.vertical.compound_crs import wkt_with_vertical_code
from ..crs.vertical.qgis_compound import restore_vertical_part
from ..listener import Listener
from ..rasters.source import Raster
from ..rasters.warping import Warp
from .heights.correction import HeightCorrection
from .heights.pixel_values import correct_elevations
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
            listener.warn(self._hull.raster_warning())


class RasterWithNewHeights:
    """An elevation model under a transformation that changes only heights.

    It keeps its pixels, unless the CRS `target` has another horizontal part: then it is warped too.
    """

    def __init__(self, raster: Raster, loaded: LoadedTransformation, target: Crs, listener: Listener) -> None:
        self._raster = raster
        self._correction = HeightCorrection(loaded, _crs_with_vertical_part(raster), target, listener)
        self.crs = self._correction.end

    def write(self, path: Path, resampling: str, listener: Listener) -> None:
        """Writes a GeoTIFF of the new heights. GDAL's `resampling` method serves only if it is warped."""
        wkt, conversion = wkt_with_vertical_code(self.crs), self._correction.horizontal_conversion
        if conversion is None:
            return correct_elevations(self._raster, self._correction, path, wkt, listener)
        folder = Path(tempfile.mkdtemp(prefix="canevas-"))
        try:
            corrected = folder / "corrected.tif"
            correct_elevations(self._raster, self._correction, corrected, "", listener.part(0.5))
            source = self._raster._replace(uri=str(corrected), no_data=())
            operation = HorizontalOperation(ConcatenatedOperation((conversion,)), ReferenceHeights())
            Warp(source, operation).write(path, wkt, resampling, listener.part().progress)
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def _crs_with_vertical_part(raster: Raster) -> Crs:
    """The raster's CRS with the vertical part that QGIS 3.22 hides, lest heights be corrected twice."""
    in_file = open_raster(raster.name, raster.uri).GetSpatialRef()
    wkt = in_file.ExportToWkt(["FORMAT=WKT2_2019"]) if in_file else ""
    return Crs.of(restore_vertical_part(raster.crs, wkt))


def _heights_differ(start: Crs, end: Crs) -> bool:
    """Whether the output's CRS would claim another kind of height than the input's does."""
    if start.vertical is None or end.vertical is None:
        return end.has_vertical_datum
    return not start.vertical.has_same_surface(end.vertical) or start.z_scale != end.z_scale
