"""What a worker thread needs to know of a raster layer."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer


class Raster(NamedTuple):
    name: str
    uri: str
    crs: QgsCoordinateReferenceSystem
    no_data: list[tuple[float, float]]  # ranges that the user set in QGIS, for the first band

    @classmethod
    def of(cls, layer: QgsRasterLayer) -> Raster:
        ranges = [(span.min(), span.max()) for span in layer.dataProvider().userNoDataValues(1)]
        return cls(layer.name(), layer.source(), layer.crs(), ranges)


class Dem(NamedTuple):
    raster: Raster
    geoid_height: float | None  # metres, added to its heights in place of its CRS's geoid
