"""A fitted height transformation applied to the values of an elevation model."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.messages import tr
from ....core.transformations.reference_heights import HorizontalOperation, ReferenceHeights
from ....core.transformations.transformation import ConcatenatedOperation, Operation
from ...bindings.gdal_calls import open_raster
from ...crs.crs import Crs
from ...crs.vertical.compound_crs import wkt_with_vertical_code
from ...crs.vertical.qgis_compound import restore_vertical_part
from ...listener import Listener
from ...rasters.bands import band_unit
from ...rasters.source import Raster
from ...rasters.warping import Warp
from ..loaded_transformation import LoadedTransformation
from .correction import HeightCorrection
from .pixel_values import correct_elevations
from .z_values import unit_warnings


class RasterWithNewHeights:
    """An elevation model under a transformation that changes only heights.

    It keeps its pixels, unless the CRS `target` has another horizontal part: then it is warped too.
    """

    def __init__(self, raster: Raster, loaded: LoadedTransformation, target: Crs, listener: Listener) -> None:
        self._raster = raster
        self._correction = HeightCorrection(loaded, _crs_with_vertical_part(raster), target, listener)
        self._is_extrapolated = False
        self.crs = self._correction.end
        self._wkt = wkt_with_vertical_code(self.crs)

    def write(self, path: Path, resampling: str, listener: Listener) -> None:
        """Writes a GeoTIFF of the new heights. GDAL's `resampling` method serves only if it is warped."""
        if self._correction.horizontal_conversion:
            self._write_warped(path, self._correction.horizontal_conversion, resampling, listener)
        else:
            self._write_corrected(path, self._wkt, listener)
        if self._is_extrapolated:
            listener.warn(self._correction.hull.warning(tr("part of the raster")))
        dataset = open_raster(self._raster.name, self._raster.uri)
        if not band_unit(dataset.GetRasterBand(1)):
            listener.warn_all(unit_warnings(self._correction.start, self._correction.end))
        self._correction.report(listener)

    def _write_corrected(self, path: Path, wkt: str, listener: Listener) -> None:
        correction = self._correction
        scales = correction.start.z_scale, correction.end.z_scale
        counts = correct_elevations(
            self._raster, path, wkt, correction.height_change, scales, self._check_hull, listener.progress
        )
        if counts.outside_geoid and not counts.corrected:
            raise CanevasError(
                tr("The raster lies entirely outside the geoid grid of this transformation. Check its CRS.")
            )
        if counts.outside_geoid:
            listener.warn(
                tr(
                    "Pixels outside the geoid grid of this transformation are left empty: {count}. Add "
                    "benchmarks around them, with a geoid that covers them.",
                    count=counts.outside_geoid,
                )
            )
        if counts.undeclared_no_data:
            listener.warn(
                tr(
                    "Pixels whose value cannot be a height, such as −9999, are left empty: {count}. Declare "
                    "that value as the raster's no-data value.",
                    count=counts.undeclared_no_data,
                )
            )

    def _check_hull(self, x: Array, y: Array) -> None:
        self._is_extrapolated |= bool(self._correction.hull.excludes(x, y, 0 * x).any())

    def _write_warped(self, path: Path, conversion: Operation, resampling: str, listener: Listener) -> None:
        folder = Path(tempfile.mkdtemp(prefix="canevas-"))
        try:
            corrected = folder / "corrected.tif"
            self._write_corrected(corrected, "", listener.part(0.5))
            source = self._raster._replace(uri=str(corrected), no_data=())
            operation = HorizontalOperation(ConcatenatedOperation((conversion,)), ReferenceHeights())
            Warp(source, operation).write(path, self._wkt, resampling, listener.part().progress)
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def _crs_with_vertical_part(raster: Raster) -> Crs:
    """The raster's CRS with the vertical part that QGIS 3.22 hides, lest heights be corrected twice."""
    in_file = open_raster(raster.name, raster.uri).GetSpatialRef()
    wkt = in_file.ExportToWkt(["FORMAT=WKT2_2019"]) if in_file else ""
    return Crs.of(restore_vertical_part(raster.crs, wkt))
