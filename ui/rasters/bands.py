"""What the numbers in a band mean."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal

from ...core.lists.names import length_unit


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
