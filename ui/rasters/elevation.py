"""Ellipsoidal heights from a DEM in any CRS."""

from __future__ import annotations

import math

import numpy as np
from osgeo import gdal, osr

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress, silent
from ..bindings.gdal_calls import open_raster, progress_callback, raise_failures, read_array
from ..crs.available_operations import AvailableOperations
from ..crs.crs import Crs
from ..crs.operations.pipelines import concatenated_pipeline, is_valid_pipeline, reversed_pipeline
from ..crs.transformer import CrsTransformer
from ..crs.vertical.ellipsoidal_heights import geoid_height_remedy, geoid_height_warnings
from ..crs.vertical.height_reference import ELLIPSOIDAL
from ..crs.vertical.qgis_compound import restore_vertical_part
from ..listener import Listener
from .bands import band_unit
from .box import Box
from .gaps import Gaps
from .pixels import PixelGrid
from .source import Dem
from .tiles import run_gdal_utility

# Metres, with a margin around all land heights. A value beyond them is taken as undeclared no data.
_LOWEST, _HIGHEST = -900, 9_900
# Nodes along a side of the lattice on which the geoid is read. A coarse one will do: an error of 1 m in
# height changes a scale by only 0.16 ppm.
_MOST_NODES = 257
_TILE = 256  # pixels along a side of the windows in which the elevation model is read


class Elevation:
    """The heights of a DEM, resampled to a grid of `pixels` in `crs`.

    If the DEM's CRS has a vertical part, they are converted to heights above the ellipsoid of `crs`. GDAL
    warps with one operation: the project's fit for the grid's centre, or else its own default.
    """

    def __init__(
        self,
        dem: Dem,
        crs: Crs,
        pixels: PixelGrid,
        operations: AvailableOperations,
        resampling: str = "bilinear",
    ) -> None:
        raster = dem.raster
        source = open_raster(raster.name, raster.uri)
        in_file = source.GetSpatialRef()
        dem_crs = Crs.of(
            restore_vertical_part(raster.crs, in_file.ExportToWkt(["FORMAT=WKT2_2019"]) if in_file else "")
        )
        if dem_crs.datum is None:
            raise CanevasError(tr("The elevation model has no CRS. Assign it one."))
        if dem_crs.wkt != crs.wkt and any(side.for_qgis is not side for side in (dem_crs, crs)):
            raise CanevasError(
                tr(
                    "GDAL cannot reproject an elevation model to or from the Mining Grid. Give one in the "
                    "same CRS."
                )
            )
        band = source.GetRasterBand(1)
        unit = band_unit(band) or dem_crs.height_unit
        metres_per_unit = math.copysign(unit, dem_crs.z_scale)
        self._scale = (band.GetScale() or 1.0) * metres_per_unit
        self._offset = (band.GetOffset() or 0.0) * metres_per_unit + (dem.geoid_height or 0.0)
        self._warnings = geoid_height_warnings(dem_crs, dem.geoid_height)
        if not band_unit(band):
            self._warnings += dem_crs.z_unit_warnings()
        pipeline, warnings = _fit_at_centre(crs, dem_crs, pixels, operations.by_place())
        self._warnings += warnings
        self._separation = None
        if (
            dem.geoid_height is None
            and dem_crs.vertical
            and (dem_crs.has_vertical_datum or not dem_crs.shares_datum(crs))
        ):
            self._separation = _GeoidSeparation(dem_crs, crs, pixels)
            self._warnings += self._separation.warnings
        low, high = sorted((limit - self._offset) / self._scale for limit in (_LOWEST, _HIGHEST))
        with raise_failures():
            self._dem = Gaps(raster, source).as_nan([(-math.inf, low), (high, math.inf)])
            self._dem.SetGeoTransform(source.GetGeoTransform())
        self._pixels = pixels
        self._options = {
            "srcSRS": dem_crs.horizontal.wkt,  # with a 3D CRS, GDAL would convert the heights too
            "dstSRS": crs.horizontal.wkt,
            "resampleAlg": resampling,
        }
        if pipeline:
            self._options["coordinateOperation"] = pipeline

    def heights(self, column: int, row: int, shape: tuple[int, ...], progress: Progress = silent) -> Array:
        """The heights in metres, NaN for no data, of the window of this `shape` (rows, columns)."""
        try:
            stored = self._resample(self._pixels.part(column, row, shape[1], shape[0]), progress)
        finally:
            progress(1)  # GDAL reports a cancellation as a failure
        heights = stored * self._scale + self._offset
        return heights + self._separation.interpolate(column, row, shape) if self._separation else heights

    def _resample(self, window: PixelGrid, progress: Progress) -> Array:
        """The DEM's stored values on the `window`.

        It is warped to memory, not to a VRT, because only then does GDAL read a fine DEM in pieces of limited
        size.
        """
        with raise_failures():
            warped = run_gdal_utility(
                gdal.Warp,
                self._dem,
                format="MEM",
                outputBounds=window.box,
                width=window.width,
                height=window.height,
                srcNodata=math.nan,
                dstNodata=math.nan,
                errorThreshold=0.01,
                # By default GDAL would widen the filter, and smooth the relief over a whole pixel.
                warpOptions=["XSCALE=1", "YSCALE=1"],
                warpMemoryLimit=16,
                callback=progress_callback(progress),
                **self._options,
            )
            return read_array(warped.GetRasterBand(1)).astype(float)

    def report(self, listener: Listener) -> None:
        """Warns of what is doubtful in the DEM's heights, unless the listener has had that warning."""
        listener.warn_all(
            text for text in self._warnings if listener.format_message(text) not in listener.warnings
        )

    def flush_cache(self) -> None:
        """Frees the blocks of the DEM that GDAL has cached."""
        self._dem.FlushCache()


def heights_at(
    dem: Dem, crs: Crs, x: Array, y: Array, size: float, operations: AvailableOperations, listener: Listener
) -> Array:
    """The heights at points of the CRS, NaN in a gap. Only the pixels of this `size` near them are read."""
    box = Box.around(x, y)
    pixels = PixelGrid.covering(box, max(size, box.longer_side / 1e6))
    elevation = Elevation(dem, crs, pixels, operations)
    elevation.report(listener)
    rows, columns = pixels.locate(x, y)
    tile_of_point = rows // _TILE * pixels.width + columns // _TILE
    tiles = np.unique(tile_of_point)
    heights = np.empty_like(x)
    for done, tile in enumerate(tiles):
        listener.progress(done / len(tiles))
        inside = tile_of_point == tile
        top, left = int(rows[inside].min()), int(columns[inside].min())
        row, column = rows[inside] - top, columns[inside] - left
        heights[inside] = elevation.heights(left, top, (int(row.max()) + 1, int(column.max()) + 1))[
            row, column
        ]
        elevation.flush_cache()
    return heights


class _GeoidSeparation:
    """The height in metres of the DEM's vertical datum above the ellipsoid, on a coarse lattice."""

    def __init__(self, dem_crs: Crs, crs: Crs, pixels: PixelGrid) -> None:
        self._columns = np.linspace(0, max(pixels.width - 1, 1), min(pixels.width + 1, _MOST_NODES))
        self._rows = np.linspace(0, max(pixels.height - 1, 1), min(pixels.height + 1, _MOST_NODES))
        x, y = np.meshgrid(pixels.x[0] + self._columns * pixels.size, pixels.y[0] - self._rows * pixels.size)
        operations = AvailableOperations()  # not the project's fits: one made in plan says nothing of heights
        in_dem_crs = CrsTransformer(crs, dem_crs, operations)(x.ravel(), y.ravel(), np.zeros(x.size))
        to_ellipsoid = CrsTransformer(dem_crs, crs, operations, z_as=ELLIPSOIDAL, strict=False)
        self._nodes = to_ellipsoid(*in_dem_crs)[2].reshape(x.shape)
        failure = to_ellipsoid.height_failure()
        if failure and np.isnan(self._nodes).all():
            raise CanevasError(f"{failure} {geoid_height_remedy()}")
        self.warnings = [failure] if failure else []

    def interpolate(self, column: int, row: int, shape: tuple[int, ...]) -> Array:
        """The separation on a window of pixels, bilinear between those nodes that have a value."""
        row_weights = _weights(row + np.arange(shape[0]), self._rows)
        column_weights = _weights(column + np.arange(shape[1]), self._columns)
        total = row_weights @ np.nan_to_num(self._nodes) @ column_weights.T
        weight = row_weights @ np.isfinite(self._nodes) @ column_weights.T
        with np.errstate(invalid="ignore"):
            return np.asarray(total / weight)


def _fit_at_centre(
    crs: Crs, dem_crs: Crs, pixels: PixelGrid, operations: AvailableOperations
) -> tuple[str, list[str]]:
    """GDAL's pipeline from the DEM's CRS to `crs` by the fit for the pixels' centre, and its warnings.

    The pipeline is empty if the project has no fit between their datums.
    """
    selection = operations.select(crs.horizontal, dem_crs.horizontal)
    if selection.choice is None:
        return "", []
    centre = np.array([[pixels.x.mean()], [pixels.y.mean()], [0]])
    operation = selection.operations[selection.choice(*centre)[0]]
    if isinstance(operation, CanevasError):
        raise operation
    steps = _axis_swap(dem_crs), reversed_pipeline(operation.pipeline), _axis_swap(crs)
    pipeline = concatenated_pipeline(*steps)
    return pipeline if is_valid_pipeline(pipeline) else "", selection.choice.warnings()


def _axis_swap(crs: Crs) -> str:
    """The pipeline between QGIS's order of a CRS's axes and the authority's, which GDAL's operations have."""
    reference = osr.SpatialReference(crs.horizontal.wkt)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    is_swapped = reference.GetDataAxisToSRSAxisMapping()[0] == 2
    return "+proj=pipeline +step " + ("+proj=axisswap +order=2,1" if is_swapped else "+proj=noop")


def _weights(positions: Array, nodes: Array) -> Array:
    """The weights of linear interpolation between evenly spaced nodes, shaped (positions, nodes)."""
    return np.maximum(1 - np.abs(positions[:, None] - nodes) / (nodes[1] - nodes[0]), 0)


def no_overlap_error() -> CanevasError:
    """The error for a DEM that has no height within the area of interest."""
    return CanevasError(
        tr("The elevation model has no height within the area. Check its extent and its CRS.")
    )
