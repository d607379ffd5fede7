"""A fit of heights applied to the values of an elevation model."""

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
from ...crs.compound import with_hidden_part
from ...crs.crs import Crs
from ...crs.vertical.compound_crs import wkt_with_vertical_code
from ...listener import Listener
from ...rasters.bands import band_unit
from ...rasters.source import Raster
from ...rasters.warping import Warp
from ..loaded_transformation import LoadedTransformation
from .correction import HeightOperation
from .pixel_values import raise_elevations
from .z_values import unit_warnings


class RasterWithNewHeights:
    """It keeps its pixels, unless the CRS `wanted` has another plan."""

    def __init__(self, raster: Raster, loaded: LoadedTransformation, wanted: Crs, listener: Listener) -> None:
        self._raster = raster
        self._route = HeightOperation(loaded, _whole_system(raster), wanted, listener)
        self._strays = False
        self.system = self._route.end
        self._wkt = wkt_with_vertical_code(self.system)

    def write(self, path: Path, resampling: str, listener: Listener) -> None:
        if self._route.plan:
            self._write_warped(path, self._route.plan, resampling, listener)
        else:
            self._write_raised(path, self._wkt, listener)
        if self._strays:
            listener.warn(self._route.hull.warning(tr("part of the raster")))
        dataset = open_raster(self._raster.name, self._raster.uri)
        if not band_unit(dataset.GetRasterBand(1)):
            listener.warn_all(unit_warnings(self._route.start, self._route.end))
        self._route.report(listener)

    def _write_raised(self, path: Path, wkt: str, listener: Listener) -> None:
        route = self._route
        scales = route.start.z_scale, route.end.z_scale
        counts = raise_elevations(self._raster, path, wkt, route.rise, scales, self._watch, listener.progress)
        if counts.beyond_reach and not counts.raised:
            raise CanevasError(
                tr("The raster lies wholly beyond the geoid of this transformation. Check its CRS.")
            )
        if counts.beyond_reach:
            listener.warn(
                tr(
                    "Pixels beyond the geoid of this transformation are left empty: {count}. Add benchmarks "
                    "around them, with a geoid that covers them.",
                    count=counts.beyond_reach,
                )
            )
        if counts.undeclared_gaps:
            listener.warn(
                tr(
                    "Pixels whose value is no height, such as −9999, are left empty: {count}. Declare that "
                    "value as the raster's no-data value.",
                    count=counts.undeclared_gaps,
                )
            )

    def _watch(self, x: Array, y: Array) -> None:
        self._strays |= bool(self._route.hull.excludes(x, y, 0 * x).any())

    def _write_warped(self, path: Path, plan: Operation, resampling: str, listener: Listener) -> None:
        folder = Path(tempfile.mkdtemp(prefix="canevas-"))
        try:
            raised = folder / "raised.tif"
            self._write_raised(raised, "", listener.part(0.5))
            source = self._raster._replace(uri=str(raised), no_data=())
            route = HorizontalOperation(ConcatenatedOperation((plan,)), ReferenceHeights())
            Warp(source, route).write(path, self._wkt, resampling, listener.part().progress)
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def _whole_system(raster: Raster) -> Crs:
    """With the vertical part that QGIS 3.22 hides, lest levelled heights be corrected a second time."""
    in_file = open_raster(raster.name, raster.uri).GetSpatialRef()
    wkt = in_file.ExportToWkt(["FORMAT=WKT2_2019"]) if in_file else ""
    return Crs.of(with_hidden_part(raster.crs, wkt))
