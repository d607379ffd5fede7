"""Ellipsoidal heights from a DEM in any CRS."""

from __future__ import annotations

import math
from html import escape

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ..bindings.gdal_calls import failures_raised, open_raster, read_array
from ..crs.compound import with_hidden_part
from ..crs.conversion import Conversion
from ..crs.heights import geoid_height_cautions, or_give_geoid_height
from ..crs.system import System
from ..crs.vertical import ELLIPSOIDAL
from ..listener import Listener
from .bands import band_unit
from .pixels import Pixels
from .source import Dem

_LOWEST, _HIGHEST = -900, 9_900  # metres; beyond them a value is a gap that nobody declared
_SLACK = 0.004
_MOST_NODES = 257  # a side, of the lattice on which a geoid is read: a metre of it is only 0.16 ppm


class Elevation:
    """A DEM, seen on `pixels` of `system`. Gaps are NaN.

    Where its CRS says what its heights are, they are brought to the ellipsoid of `system`.
    """

    def __init__(self, dem: Dem, system: System, pixels: Pixels, resampling: str = "bilinear") -> None:
        raster = dem.raster
        source = open_raster(raster.name, raster.uri)
        in_file = source.GetSpatialRef()
        own = System.of(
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
        self._cautions = geoid_height_cautions(own, dem.geoid_height)
        self._separation = None
        if (
            dem.geoid_height is None
            and own.vertical
            and (own.has_vertical_datum or not own.shares_datum(system))
        ):
            self._separation = _Separation(own, system, pixels)
            self._cautions += self._separation.cautions
        low, high = sorted((limit - self._offset) / self._scale for limit in (_LOWEST, _HIGHEST))
        declared = [(value, value) for value in [band.GetNoDataValue()] if value is not None]
        with failures_raised():
            self._known = _without_gaps(
                source, raster.uri, _identity_between(low, high, declared + raster.no_data)
            )
            self._warped = gdal.Warp(
                "",
                self._known,
                format="VRT",
                srcSRS=own.horizontal_wkt,
                dstSRS=system.horizontal_wkt,
                outputBounds=pixels.box,
                width=pixels.width,
                height=pixels.height,
                resampleAlg=resampling,
                errorThreshold=0.01,
                # Left to itself GDAL would widen the filter, and smooth the relief over a whole pixel.
                warpOptions=["XSCALE=1", "YSCALE=1"],
            )
            self._band = self._warped.GetRasterBand(1)

    def heights(self, column: int, row: int, shape: tuple[int, ...]) -> Array:
        with failures_raised():
            heights = read_array(self._band, column, row, shape).astype(float) * self._scale + self._offset
        return heights + self._separation.within(column, row, shape) if self._separation else heights

    def report(self, listener: Listener) -> None:
        """Once, however many times the DEM is read."""
        listener.warn_all(text for text in self._cautions if listener.spell(text) not in listener.cautions)

    def release(self) -> None:
        """Lets go of the blocks that GDAL has cached."""
        self._warped.FlushCache()
        self._known.FlushCache()


class _Separation:
    """The height of the DEM's zero above the ellipsoid of `system`, read on a lattice of the `pixels`."""

    def __init__(self, own: System, system: System, pixels: Pixels) -> None:
        self._columns = np.linspace(0, max(pixels.width - 1, 1), min(pixels.width + 1, _MOST_NODES))
        self._rows = np.linspace(0, max(pixels.height - 1, 1), min(pixels.height + 1, _MOST_NODES))
        x, y = np.meshgrid(pixels.x[0] + self._columns * pixels.size, pixels.y[0] - self._rows * pixels.size)
        context = QgsCoordinateTransformContext()
        on_dem = Conversion(system, own, context)(x.ravel(), y.ravel(), np.zeros(x.size))
        to_ellipsoid = Conversion(own, system, context, z_as=ELLIPSOIDAL, strict=False)
        self._nodes = to_ellipsoid(*on_dem)[2].reshape(x.shape)
        failure = to_ellipsoid.height_failure()
        if failure and np.isnan(self._nodes).all():
            raise CanevasError(f"{failure} {or_give_geoid_height()}")
        self.cautions = [failure] if failure else []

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


def _identity_between(low: float, high: float, gaps: list[tuple[float, float]]) -> str:
    """GDAL's look-up table that keeps values from `low` to `high`, but for the `gaps`. The rest is NaN."""
    spans = [(low, high)]
    for start, end in gaps:
        if not (math.isnan(start) and math.isnan(end)):
            spans = _without(spans, np.fmax(start, low - 1) - _SLACK, np.fmin(end, high + 1) + _SLACK)
    return ",".join(f"{a - _SLACK / 4}:nan,{a}:{a},{b}:{b},{b + _SLACK / 4}:nan" for a, b in spans) or "0:nan"


def _without(spans: list[tuple[float, float]], start: float, end: float) -> list[tuple[float, float]]:
    parts = []
    for low, high in spans:
        parts += [(low, min(high, start)), (max(low, end), high)]
    return [(low, high) for low, high in parts if low < high]


def _without_gaps(source: gdal.Dataset, uri: str, table: str) -> gdal.Dataset:
    """The first band, with every kind of gap made NaN before it can be blended with a height."""
    known = gdal.GetDriverByName("VRT").Create(
        "", source.RasterXSize, source.RasterYSize, 1, gdal.GDT_Float32
    )
    known.SetGeoTransform(source.GetGeoTransform())
    known.GetRasterBand(1).SetNoDataValue(math.nan)
    parts = f"<SourceFilename>{escape(uri)}</SourceFilename><SourceBand>1</SourceBand>"
    parts += "<UseMaskBand>true</UseMaskBand>"
    known.GetRasterBand(1).SetMetadataItem(
        "source_0", f"<ComplexSource>{parts}<LUT>{table}</LUT></ComplexSource>", "new_vrt_sources"
    )
    return known


def no_overlap() -> CanevasError:
    return CanevasError(
        tr("The elevation model has no height within the area. Check its extent and its CRS.")
    )
