"""The bands of a GDAL raster: their role, data type and unit."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal

from ...core.lists.headings import length_unit


def bands_of(dataset: gdal.Dataset) -> list[gdal.Band]:
    """All the bands of a raster, in order."""
    return [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]


def is_alpha(band: gdal.Band) -> bool:
    """True for an alpha band, which gives the opacity of the other bands. A first band never is one."""
    return bool(band.GetColorInterpretation() == gdal.GCI_AlphaBand and band.GetBand() > 1)


def number_type(band: gdal.Band) -> np.dtype[Any]:
    """The numpy type of the band's values, or of their real part if they are complex."""
    name = gdal.GetDataTypeName(band.DataType).lower().removeprefix("c")
    return np.dtype("uint8" if name == "byte" else name)


def band_unit(band: gdal.Band) -> float | None:
    """The length of the band's unit in metres. None if the band names no unit of length."""
    return length_unit(f"z {band.GetUnitType().replace('US survey foot', 'ftus')}")
