"""What the numbers in a band of heights mean."""

from __future__ import annotations

from osgeo import gdal

from ...core.arrays import Array
from ...core.lists.names import length_unit
from .source import Raster


def band_unit(band: gdal.Band) -> float | None:
    """In metres, if the band names one."""
    return length_unit(f"z {band.GetUnitType().replace('US survey foot', 'ftus')}")


def declared_gaps(raster: Raster, stored: Array, mask: Array) -> Array:
    """Where GDAL's `mask` says so, or the user has in QGIS."""
    gaps = mask == 0
    for low, high in raster.no_data:
        gaps |= ~(stored < low) & ~(stored > high)  # a limit that is NaN is none
    return gaps
