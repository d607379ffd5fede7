"""Ellipsoidal heights from a DEM in any CRS."""

from __future__ import annotations

import math

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress, silent
from ..bindings.gdal_calls import callback, failures_raised, open_raster, read_array
from ..crs.compound import with_hidden_part
from ..crs.crs import Crs
from ..crs.height_kind import ELLIPSOIDAL
from ..crs.operations.transformer import CrsTransformer
from ..crs.vertical.ellipsoidal_heights import geoid_height_warnings, or_give_geoid_height
from ..listener import Listener
from .bands import band_unit
from .gaps import Gaps
from .pixels import Pixels
from .source import Dem
from .tiles import derived

_LOWEST, _HIGHEST = -900, 9_900  # metres; beyond them a value is a gap that nobody declared
_MOST_NODES = 257  # a side, of the lattice on which a geoid is read: a metre of it is only 0.16 ppm


class Elevation:
    """A DEM, seen on `pixels` of `system`. Gaps are NaN.

    Where its CRS says what its heights are, they are brought to the ellipsoid of `system`.
    """

    def __init__(self, dem: Dem, system: Crs, pixels: Pixels, resampling: str = "bilinear") -> None:
        raster = dem.raster
        source = open_raster(raster.name, raster.uri)
        in_file = source.GetSpatialRef()
        own = Crs.of(
            with_hidden_part(raster.crs, in_file.ExportToWkt(["FORMAT=WKT2_2019"]) if in_file else "")
        )
        if own.datum is None:
            raise CanevasError(tr("The elevation model has no CRS. Assign it one."))
        if own.wkt != system.wkt and any(side.for_qgis is not side for side in (own, system)):
            raise CanevasError(
                tr(
                    "GDAL cannot carry an elevation model to or from the Mining Grid. Give one in the same "
                    "CRS."
                )
            )
        band = source.GetRasterBand(1)
        unit = band_unit(band) or own.height_unit
        upwards = math.copysign(unit, own.z_scale)
        self._scale = (band.GetScale() or 1.0) * upwards
        self._offset = (band.GetOffset() or 0.0) * upwards + (dem.geoid_height or 0.0)
        self._warnings = geoid_height_warnings(own, dem.geoid_height)
        if not band_unit(band):
            self._warnings += own.height_warnings()
        self._separation = None
        if (
            dem.geoid_height is None
            and own.vertical
            and (own.has_vertical_datum or not own.shares_datum(system))
        ):
            self._separation = _Separation(own, system, pixels)
            self._warnings += self._separation.warnings
        low, high = sorted((limit - self._offset) / self._scale for limit in (_LOWEST, _HIGHEST))
        with failures_raised():
            self._known = Gaps(raster, source).as_nan([(-math.inf, low), (high, math.inf)])
            self._known.SetGeoTransform(source.GetGeoTransform())
        self._pixels = pixels
        self._options = {
            "srcSRS": own.horizontal_wkt,
            "dstSRS": system.horizontal_wkt,
            "resampleAlg": resampling,
        }

    def heights(self, column: int, row: int, shape: tuple[int, ...], progress: Progress = silent) -> Array:
        try:
            stored = self._warped(self._pixels.part(column, row, shape[1], shape[0]), progress)
        finally:
            progress(1)  # GDAL reports a cancellation as a failure
        heights = stored * self._scale + self._offset
        return heights + self._separation.within(column, row, shape) if self._separation else heights

    def _warped(self, part: Pixels, progress: Progress) -> Array:
        """In memory: unlike a virtual raster, that reads a fine DEM in pieces of limited size."""
        with failures_raised():
            warped = derived(
                gdal.Warp,
                self._known,
                format="MEM",
                outputBounds=part.box,
                width=part.width,
                height=part.height,
                srcNodata=math.nan,
                dstNodata=math.nan,
                errorThreshold=0.01,
                # Left to itself GDAL would widen the filter, and smooth the relief over a whole pixel.
                warpOptions=["XSCALE=1", "YSCALE=1"],
                warpMemoryLimit=16,
                callback=callback(progress),
                **self._options,
            )
            return read_array(warped.GetRasterBand(1)).astype(float)

    def report(self, listener: Listener) -> None:
        """Once, however many times the DEM is read."""
        listener.warn_all(text for text in self._warnings if listener.spell(text) not in listener.warnings)

    def release(self) -> None:
        """Lets go of the blocks that GDAL has cached."""
        self._known.FlushCache()


class _Separation:
    """The height of the DEM's zero above the ellipsoid of `system`, read on a lattice of the `pixels`."""

    def __init__(self, own: Crs, system: Crs, pixels: Pixels) -> None:
        self._columns = np.linspace(0, max(pixels.width - 1, 1), min(pixels.width + 1, _MOST_NODES))
        self._rows = np.linspace(0, max(pixels.height - 1, 1), min(pixels.height + 1, _MOST_NODES))
        x, y = np.meshgrid(pixels.x[0] + self._columns * pixels.size, pixels.y[0] - self._rows * pixels.size)
        context = QgsCoordinateTransformContext()
        on_dem = CrsTransformer(system, own, context)(x.ravel(), y.ravel(), np.zeros(x.size))
        to_ellipsoid = CrsTransformer(own, system, context, z_as=ELLIPSOIDAL, strict=False)
        self._nodes = to_ellipsoid(*on_dem)[2].reshape(x.shape)
        failure = to_ellipsoid.height_failure()
        if failure and np.isnan(self._nodes).all():
            raise CanevasError(f"{failure} {or_give_geoid_height()}")
        self.warnings = [failure] if failure else []

    def within(self, column: int, row: int, shape: tuple[int, ...]) -> Array:
        """Bilinear, between those of the nodes that are known."""
        down = _weights(row + np.arange(shape[0]), self._rows)
        across = _weights(column + np.arange(shape[1]), self._columns)
        total = down @ np.nan_to_num(self._nodes) @ across.T
        weight = down @ np.isfinite(self._nodes) @ across.T
        with np.errstate(invalid="ignore"):
            return np.asarray(total / weight)


def _weights(places: Array, nodes: Array) -> Array:
    """Of linear interpolation between evenly spaced nodes, shaped (places, nodes)."""
    return np.maximum(1 - np.abs(places[:, None] - nodes) / (nodes[1] - nodes[0]), 0)


def no_overlap() -> CanevasError:
    return CanevasError(
        tr("The elevation model has no height within the area. Check its extent and its CRS.")
    )
