"""What a worker thread needs to know of a raster layer."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsRasterDataProvider, QgsRasterLayer, QgsRasterRange


class ValueRange(NamedTuple):
    """Values as QGIS shows them, after the band's scale and offset. A missing bound is infinite."""

    low: float
    high: float
    includes_low: bool
    includes_high: bool

    @classmethod
    def of(cls, span: QgsRasterRange) -> ValueRange:
        bounds = QgsRasterRange.BoundsType
        return cls(
            -math.inf if math.isnan(span.min()) else span.min(),
            math.inf if math.isnan(span.max()) else span.max(),
            span.bounds() in (bounds.IncludeMinAndMax, bounds.IncludeMin),
            span.bounds() in (bounds.IncludeMinAndMax, bounds.IncludeMax),
        )


class NoDataSettings(NamedTuple):
    """What the user has set in QGIS for one band. The default leaves the file's no-data as it is."""

    ranges: tuple[ValueRange, ...] = ()
    ignores_file_value: bool = False

    @classmethod
    def of(cls, provider: QgsRasterDataProvider, band: int) -> NoDataSettings:
        # The value NaN arrives as a range from NaN to NaN. It is always a gap, and needs no range.
        spans = [
            span
            for span in provider.userNoDataValues(band)
            if not (math.isnan(span.min()) and math.isnan(span.max()))
        ]
        switched_off = provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)
        return cls(tuple(map(ValueRange.of, spans)), switched_off)


class Raster(NamedTuple):
    """Copies of a layer's properties, which stay valid if the layer is deleted."""

    name: str
    uri: str
    crs: QgsCoordinateReferenceSystem
    no_data: tuple[NoDataSettings, ...] = ()  # by band

    @classmethod
    def of(cls, layer: QgsRasterLayer) -> Raster:
        """Call it in the layer's own thread."""
        bands = range(1, layer.bandCount() + 1)
        no_data = tuple(NoDataSettings.of(layer.dataProvider(), band) for band in bands)
        return cls(layer.name(), layer.source(), layer.crs(), no_data)

    def no_data_of(self, band: int) -> NoDataSettings:
        """Bands count from 1."""
        return self.no_data[band - 1] if band <= len(self.no_data) else NoDataSettings()


class Dem(NamedTuple):
    raster: Raster
    geoid_height: float | None  # metres, added to its heights in place of its CRS's geoid
