"""What the numbers in a band mean."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ...core.lists.names import length_unit
from .source import Raster


def bands_of(dataset: gdal.Dataset) -> list[gdal.Band]:
    return [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]


def is_alpha(band: gdal.Band) -> bool:
    """Whether it gives the opacity of other bands."""
    return bool(band.GetColorInterpretation() == gdal.GCI_AlphaBand and band.GetBand() > 1)


def number_type(band: gdal.Band) -> np.dtype[Any]:
    """numpy's type for its values, or for their real part."""
    name = gdal.GetDataTypeName(band.DataType).lower().removeprefix("c")
    return np.dtype("uint8" if name == "byte" else name)


def band_unit(band: gdal.Band) -> float | None:
    """In metres, if the band names one."""
    return length_unit(f"z {band.GetUnitType().replace('US survey foot', 'ftus')}")


def declared_gaps(raster: Raster, stored: Array, mask: Array) -> Array:
    """Where GDAL's `mask` says so, or the user has in QGIS."""
    gaps = mask == 0
    for span in raster.no_data_of(1).ranges:
        gaps |= (stored >= span.low) & (stored <= span.high)
    return gaps
