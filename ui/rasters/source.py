"""The properties of a raster layer, copied so that a worker thread can read its file."""

from __future__ import annotations

import math
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsRasterDataProvider, QgsRasterLayer, QgsRasterRange


class NoDataSettings(NamedTuple):
    """The no-data settings of one band in QGIS's layer properties. By default the file's value applies."""

    ranges: tuple[QgsRasterRange, ...] = ()  # as QGIS shows values, after the band's scale and offset
    ignores_file_value: bool = False

    @classmethod
    def of(cls, provider: QgsRasterDataProvider, band: int) -> NoDataSettings:
        """The settings of a band, counted from 1."""
        # The value NaN arrives as a range from NaN to NaN. It is always no data, and needs no range.
        ranges = [
            value_range
            for value_range in provider.userNoDataValues(band)
            if not (math.isnan(value_range.min()) and math.isnan(value_range.max()))
        ]
        switched_off = provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)
        return cls(tuple(ranges), switched_off)


class Raster(NamedTuple):
    """A copy of a raster layer's properties, which stays valid if the layer is deleted."""

    name: str
    uri: str
    crs: QgsCoordinateReferenceSystem
    no_data: tuple[NoDataSettings, ...] = ()  # by band

    @classmethod
    def of(cls, layer: QgsRasterLayer) -> Raster:
        """Copies a layer's properties. Call it in the layer's own thread."""
        bands = range(1, layer.bandCount() + 1)
        no_data = tuple(NoDataSettings.of(layer.dataProvider(), band) for band in bands)
        return cls(layer.name(), layer.source(), layer.crs(), no_data)

    def no_data_of(self, band: int) -> NoDataSettings:
        """The no-data settings of a band, counted from 1."""
        return self.no_data[band - 1] if band <= len(self.no_data) else NoDataSettings()


class Dem(NamedTuple):
    """A digital elevation model: a raster of heights, and optionally a constant geoid height for them."""

    raster: Raster
    geoid_height: float | None  # metres, added to its heights in place of its CRS's geoid
