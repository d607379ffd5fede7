"""The pixels of a band that have no data (its gaps), however that is declared.

GDAL's own mask follows only one declaration: the first that exists of a mask, a no-data value, and an alpha
band of 8 or 16 unsigned bits. It also ignores the no-data settings of the QGIS layer. Here a pixel has no
data if any of these says so.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from html import escape

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterRange

from .bands import bands_of, is_alpha, number_type
from .source import NoDataSettings, Raster

Interval = tuple[float, float]  # of stored values, with both its bounds

NO_DATA_TOLERANCE = 5e-7  # relative: GDAL takes a float so near the no-data value for that value
_INTEGER_TOLERANCE = 1e-3  # a bound so near an integer is that integer, but for rounding by the scale
_SMALLEST_STEP = 1e-300  # from zero; a parser may round a denormal number back to zero


class Gaps:
    """The no-data pixels of one band of `dataset`, which is the opened `raster`.

    A pixel has no data if its stored value is NaN or in one of the `intervals`, or if one of the `masks` is 0
    there. `file_value` is the file's no-data value, if that applies.
    """

    def __init__(self, raster: Raster, dataset: gdal.Dataset, number: int = 1) -> None:
        self._uri, self._dataset, self._number = raster.uri, dataset, number
        self.band = dataset.GetRasterBand(number)
        # An alpha band has no gaps, although a GeoTIFF or QGIS gives one no-data value to all the bands.
        self._settings = NoDataSettings((), True) if is_alpha(self.band) else raster.no_data_of(number)
        self.file_value = None if self._settings.ignores_file_value else _no_data_value(self.band)
        self.intervals = self._intervals()
        self.masks = self._masks()

    def include(self, value: float) -> bool:
        """True if a pixel that stores this value has no data."""
        return _within(self.intervals, value)

    def as_nan(self, extra_intervals: Sequence[Interval] = ()) -> gdal.Dataset:
        """A VRT of the band's stored values in Float64, with NaN for no data and in the `extra_intervals`.

        It multiplies the values by factors that are 1 or NaN, so every other value is exact. It declares no
        no-data value, since GDAL 3.12 would then leave the factors that are NaN out of the product.
        """
        table = _look_up_table([*self.intervals, *extra_intervals])
        overviews = "".join(
            f"<Overview>{_source_xml(self._product_xml(table, level), 1)}</Overview>"
            for level in self._overviews()
        )
        return gdal.Open(self._product_xml(table, self.band, overviews))

    def _intervals(self) -> list[Interval]:
        intervals = [_stored_interval(value_range, self.band) for value_range in self._settings.ranges]
        if self.file_value is not None and not math.isnan(self.file_value):
            intervals.insert(0, _no_data_interval(self.file_value, self.band))
        return [(low, high) for low, high in intervals if low <= high]

    def _masks(self) -> list[str]:
        """The alpha and mask bands, which are 0 where there is no data, as a VRT names them."""
        masks = [str(band.GetBand()) for band in bands_of(self._dataset) if is_alpha(band)]
        flags = self.band.GetMaskFlags()
        if flags not in (gdal.GMF_ALL_VALID, gdal.GMF_NODATA) and not flags & gdal.GMF_ALPHA:
            masks.append(f"mask,{self._number}")
        return masks

    def _overviews(self) -> list[gdal.Band]:
        """The band's overviews, if they can be trusted: when only the file's no-data value marks gaps.

        Pixels that are marked in any other way may have been averaged into them.
        """
        if self.file_value is None or self.masks or self._settings != NoDataSettings():
            return []
        return [self.band.GetOverview(level) for level in range(self.band.GetOverviewCount())]

    def _product_xml(self, table: str, level: gdal.Band, overviews: str = "") -> str:
        """The XML of `as_nan`, at the size of `level`: the band itself, or one of its overviews."""
        extent = "".join(
            f'<{name} xOff="0" yOff="0" xSize="{band.XSize}" ySize="{band.YSize}"/>'
            for name, band in (("SrcRect", self.band), ("DstRect", level))
        )
        tables = [
            (str(self._number), table),
            *((mask, _look_up_table([(-math.inf, 0)])) for mask in self.masks),
        ]
        factors = "".join(
            f"<ComplexSource>{_source_xml(self._uri, band)}{extent}<LUT>{lut}</LUT></ComplexSource>"
            for band, lut in tables
        )
        return (
            f'<VRTDataset rasterXSize="{level.XSize}" rasterYSize="{level.YSize}">'
            '<VRTRasterBand dataType="Float64" band="1" subClass="VRTDerivedRasterBand">'
            "<PixelFunctionType>mul</PixelFunctionType><SourceTransferType>Float64</SourceTransferType>"
            f"<SimpleSource>{_source_xml(self._uri, self._number)}{extent}</SimpleSource>"
            f"{factors}{overviews}</VRTRasterBand></VRTDataset>"
        )


def _source_xml(uri: str, band: int | str) -> str:
    """The XML that names a band of a raster."""
    return f"<SourceFilename>{escape(uri, quote=False)}</SourceFilename><SourceBand>{band}</SourceBand>"


def _no_data_value(band: gdal.Band) -> float | None:
    """The file's no-data value, or None if there is none or the band's type cannot hold it."""
    value = band.GetNoDataValue()
    if value is None:
        return None
    dtype = number_type(band)
    if dtype.kind == "f":
        return _nearest_stored(value, band)
    return value if np.iinfo(dtype).min <= value <= np.iinfo(dtype).max and value == int(value) else None


def _no_data_interval(no_data: float, band: gdal.Band) -> Interval:
    """The stored values that count as this no-data value. A look-up table needs one finite bound."""
    if math.isinf(no_data):
        return (sys.float_info.max, no_data) if no_data > 0 else (no_data, -sys.float_info.max)
    tolerance = abs(no_data) * NO_DATA_TOLERANCE if number_type(band).kind == "f" else 0
    return no_data - tolerance, no_data + tolerance


def _stored_interval(value_range: QgsRasterRange, band: gdal.Band) -> Interval:
    """The least and greatest stored values in a range of displayed ones; least > greatest if none."""
    scale, offset = band.GetScale() or 1, band.GetOffset() or 0
    low = -math.inf if math.isnan(value_range.min()) else value_range.min()  # NaN is a missing bound
    high = math.inf if math.isnan(value_range.max()) else value_range.max()
    low, high = (_nearest_stored((bound - offset) / scale, band) for bound in (low, high))
    bounds = QgsRasterRange.BoundsType
    if value_range.bounds() in (bounds.IncludeMax, bounds.Exclusive):
        low = _next_value(low, scale)
    if value_range.bounds() in (bounds.IncludeMin, bounds.Exclusive):
        high = _next_value(high, -scale)
    if scale < 0:
        low, high = high, low
    dtype = number_type(band)
    if dtype.kind == "f":
        return low, high
    return max(float(np.ceil(low)), np.iinfo(dtype).min), min(float(np.floor(high)), np.iinfo(dtype).max)


def _nearest_stored(value: float, band: gdal.Band) -> float:
    """The stored value that a decimal number stands for, such as the Float32 nearest to 0.1."""
    dtype = number_type(band)
    if dtype.kind == "f":
        with np.errstate(over="ignore"):
            return float(dtype.type(value))
    is_integer = math.isfinite(value) and abs(value - round(value)) < _INTEGER_TOLERANCE
    return float(round(value)) if is_integer else value


def _next_value(value: float, direction: float) -> float:
    """The next floating-point number after `value`, on the side that the sign of `direction` gives."""
    step = math.copysign(max(math.ulp(value), _SMALLEST_STEP), direction)
    return value + step if math.isfinite(value) else value


def _within(intervals: Sequence[Interval], value: float) -> bool:
    return any(low <= value <= high for low, high in intervals)


def _look_up_table(intervals: Sequence[Interval]) -> str:
    """The text of a VRT look-up table (LUT) that gives NaN within the intervals, and 1 elsewhere."""
    nodes = {0.0}
    for low, high in intervals:
        nodes.update(map(float, (_next_value(low, -1), low, high, _next_value(high, 1))))
    finite = sorted(filter(math.isfinite, nodes))
    return ",".join(f"{node!r}:{'nan' if _within(intervals, node) else 1}" for node in finite)
