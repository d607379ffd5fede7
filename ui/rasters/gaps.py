"""The pixels of a band that have no value, however that is declared.

GDAL's own mask follows one declaration only: the first of a mask, a no-data value and an alpha band of 8 or
16 unsigned bits. It knows nothing of what is set in QGIS. Here a pixel is a gap if any of them says so.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from html import escape

import numpy as np
from osgeo import gdal

from .bands import bands_of, is_alpha, number_type
from .source import NoDataSettings, Raster, ValueRange

Interval = tuple[float, float]  # of stored values, with both its bounds

NO_DATA_TOLERANCE = 5e-7  # relative: GDAL takes a float so near the no-data value for that value
_WHOLE = 1e-3  # a bound so near a whole number has missed it only by the rounding of a scale
_TINY = 1e-300  # a step from zero that every parser of numbers keeps


class Gaps:
    """The gaps of one band of `dataset`, which is the opened `raster`."""

    def __init__(self, raster: Raster, dataset: gdal.Dataset, number: int = 1) -> None:
        self._uri, self._dataset, self._number = raster.uri, dataset, number
        self.band = dataset.GetRasterBand(number)
        # An opacity is never a gap, though a GeoTIFF or QGIS gives one no-data value to all the bands.
        self._settings = NoDataSettings((), True) if is_alpha(self.band) else raster.no_data_of(number)
        self.file_value = None if self._settings.ignores_file_value else _no_data_value(self.band)
        self.intervals = self._intervals()
        self.masks = self._masks()

    def include(self, value: float) -> bool:
        """Whether a pixel that stores this value is a gap."""
        return _within(self.intervals, value)

    def as_nan(self, more: Sequence[Interval] = ()) -> gdal.Dataset:
        """A virtual raster of the band's stored values in Float64, with NaN at gaps and in `more` intervals.

        It is their product with factors that are 1 or NaN, so every other value is exact. It declares no
        no-data value, since GDAL 3.12 would then leave the factors that are NaN out of the product.
        """
        table = _look_up_table([*self.intervals, *more])
        overviews = "".join(
            f"<Overview>{_reference(self._product(table, level), 1)}</Overview>"
            for level in self._overviews()
        )
        return gdal.Open(self._product(table, self.band, overviews))

    def _intervals(self) -> list[Interval]:
        intervals = [_as_stored(span, self.band) for span in self._settings.ranges]
        if self.file_value is not None and not math.isnan(self.file_value):
            intervals.insert(0, _around(self.file_value, self.band))
        return [(low, high) for low, high in intervals if low <= high]

    def _masks(self) -> list[str]:
        """The bands that are 0 at gaps, as a virtual raster names them."""
        masks = [str(band.GetBand()) for band in bands_of(self._dataset) if is_alpha(band)]
        flags = self.band.GetMaskFlags()
        if flags not in (gdal.GMF_ALL_VALID, gdal.GMF_NODATA) and not flags & gdal.GMF_ALPHA:
            masks.append(f"mask,{self._number}")
        return masks

    def _overviews(self) -> list[gdal.Band]:
        """The file's, if its no-data value is its only kind of gap. Any other may be averaged into them."""
        if self.file_value is None or self.masks or self._settings != NoDataSettings():
            return []
        return [self.band.GetOverview(level) for level in range(self.band.GetOverviewCount())]

    def _product(self, table: str, level: gdal.Band, overviews: str = "") -> str:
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
            f"<ComplexSource>{_reference(self._uri, band)}{extent}<LUT>{each}</LUT></ComplexSource>"
            for band, each in tables
        )
        return (
            f'<VRTDataset rasterXSize="{level.XSize}" rasterYSize="{level.YSize}">'
            '<VRTRasterBand dataType="Float64" band="1" subClass="VRTDerivedRasterBand">'
            "<PixelFunctionType>mul</PixelFunctionType><SourceTransferType>Float64</SourceTransferType>"
            f"<SimpleSource>{_reference(self._uri, self._number)}{extent}</SimpleSource>"
            f"{factors}{overviews}</VRTRasterBand></VRTDataset>"
        )


def _reference(uri: str, band: int | str) -> str:
    """The XML that names a band of a raster."""
    return f"<SourceFilename>{escape(uri, quote=False)}</SourceFilename><SourceBand>{band}</SourceBand>"


def _no_data_value(band: gdal.Band) -> float | None:
    """The file's, if a pixel can hold it."""
    value = band.GetNoDataValue()
    if value is None:
        return None
    kind = number_type(band)
    if kind.kind == "f":
        return _nearest(value, band)
    return value if np.iinfo(kind).min <= value <= np.iinfo(kind).max and value == int(value) else None


def _around(no_data: float, band: gdal.Band) -> Interval:
    """The stored values that count as this no-data value. A look-up table needs one finite bound."""
    if math.isinf(no_data):
        return (sys.float_info.max, no_data) if no_data > 0 else (no_data, -sys.float_info.max)
    slack = abs(no_data) * NO_DATA_TOLERANCE if number_type(band).kind == "f" else 0
    return no_data - slack, no_data + slack


def _as_stored(span: ValueRange, band: gdal.Band) -> Interval:
    """The least and greatest stored values that QGIS finds in a range. They cross if there is none."""
    scale, offset = band.GetScale() or 1, band.GetOffset() or 0
    low, high = (_nearest((bound - offset) / scale, band) for bound in (span.low, span.high))
    if not span.includes_low:
        low = _beside(low, scale)
    if not span.includes_high:
        high = _beside(high, -scale)
    if scale < 0:
        low, high = high, low
    kind = number_type(band)
    if kind.kind == "f":
        return low, high
    return max(float(np.ceil(low)), np.iinfo(kind).min), min(float(np.floor(high)), np.iinfo(kind).max)


def _nearest(value: float, band: gdal.Band) -> float:
    """The stored value that a decimal number stands for, such as the Float32 nearest to 0.1."""
    kind = number_type(band)
    if kind.kind == "f":
        with np.errstate(over="ignore"):
            return float(kind.type(value))
    return float(round(value)) if math.isfinite(value) and abs(value - round(value)) < _WHOLE else value


def _beside(value: float, direction: float) -> float:
    """The next number on that side."""
    return value + math.copysign(max(math.ulp(value), _TINY), direction) if math.isfinite(value) else value


def _within(intervals: Sequence[Interval], value: float) -> bool:
    return any(low <= value <= high for low, high in intervals)


def _look_up_table(intervals: Sequence[Interval]) -> str:
    """GDAL's table for the function that is NaN within the intervals, and 1 elsewhere."""
    nodes = {0.0}
    for low, high in intervals:
        nodes.update(map(float, (_beside(low, -1), low, high, _beside(high, 1))))
    finite = sorted(filter(math.isfinite, nodes))
    return ",".join(f"{node!r}:{'nan' if _within(intervals, node) else 1}" for node in finite)
