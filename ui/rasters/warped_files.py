"""Writing a warped raster as a GeoTIFF, in which no-data pixels and the margin cannot be taken for values.

`write_warped` picks the fastest of three ways to warp the bands that keeps the gaps right. The `read` of each
returns a tile as it is to be stored, shaped (bands, rows, columns), with the `erased` pixels empty.
"""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any, Callable, NamedTuple, Union

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ...core.progress import Progress, portion
from ..bindings.gdal_calls import closing, raise_failures
from .bands import bands_of, is_alpha, number_type
from .gaps import NO_DATA_TOLERANCE, Gaps
from .source import Raster
from .tiles import Tile, read_tile, require_complete_geotiff, run_gdal_utility, tiles_of, write_tile

# Warps one VRT to another. Given True, it marks no data by an alpha band; given False, by NaN.
Warper = Callable[[gdal.Dataset, bool], gdal.Dataset]

_OPTIONS = ["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]
_SEARCH_SHARE = 0.1  # of the progress bar, for the search for an unused no-data value


class _Encoding(NamedTuple):
    """The output's data type and no-data value. Without one, gaps are 0 and an alpha band marks them."""

    kind: np.dtype[Any]
    no_data: float | None

    @property
    def gdal_type(self) -> int:
        return int(gdal.GetDataTypeByName("Byte" if self.kind == np.uint8 else self.kind.name))

    def encode(self, values: Array) -> Array:
        """The values to store, with the no-data value in place of NaN.

        A valid value that resampling has made equal to the no-data value is moved just off it.
        """
        if self.no_data is None:
            return np.nan_to_num(values)
        if math.isnan(self.no_data):
            return values
        if self.kind.kind == "f":
            step = max(4 * NO_DATA_TOLERANCE * abs(self.no_data), 1e-12)
        else:
            step, limits = 1, np.iinfo(self.kind)
            least, greatest = float(limits.min), float(limits.max)
            values = values.clip(least + (self.no_data == least), greatest - (self.no_data == greatest))
        with np.errstate(all="ignore"):
            distance = values - self.no_data
            collides = np.abs(distance) <= step / 2
        stored = np.where(np.isnan(values), self.no_data, values)
        stored[collides] = self.no_data + np.copysign(step, distance[collides])
        return stored


class _WithAlpha:
    """Warps all bands at once, which is fastest, and marks the gaps by an alpha band."""

    def __init__(self, raster: Raster, original: gdal.Dataset, warp: Warper) -> None:
        source = run_gdal_utility(gdal.Translate, original, format="VRT", nogcp=True)
        for band in bands_of(source):
            if raster.no_data_of(band.GetBand()).ignores_file_value:
                band.DeleteNoDataValue()
        self.warped = [warp(source, True)]
        first = self.warped[0].GetRasterBand(1)
        self.count, self.gdal_type = self.warped[0].RasterCount, first.DataType
        self.no_data = first.GetNoDataValue()

    def read(self, tile: Tile, erased: Array) -> Array:
        bands = read_tile(self.warped[0], tile)
        return np.where(erased, 0, bands) if erased.any() else bands


class _WithCopiedNoData:
    """Warps all bands at once, copying the no-data value like any other. For nearest neighbour only."""

    def __init__(self, original: gdal.Dataset, no_data: float, warp: Warper) -> None:
        source = run_gdal_utility(gdal.Translate, original, format="VRT", nogcp=True, noData="none")
        self.warped = [warp(source, True)]
        self.count, self.no_data = original.RasterCount, no_data
        self.gdal_type = original.GetRasterBand(1).DataType

    def read(self, tile: Tile, erased: Array) -> Array:
        bands = read_tile(self.warped[0], tile)
        return np.where(erased | (bands[-1] == 0), self.no_data, bands[:-1])


class _BandByBand:
    """Warps each band alone. With several at once, GDAL fills one band's gaps from neighbouring pixels."""

    def __init__(self, gaps: list[Gaps], encoding: _Encoding, warp: Warper) -> None:
        self._encoding = encoding
        self._is_alpha = np.array([is_alpha(each.band) for each in gaps])
        self.warped = [warp(each.as_nan(), False) for each in gaps]
        self.count, self.gdal_type, self.no_data = len(gaps), encoding.gdal_type, encoding.no_data

    def read(self, tile: Tile, erased: Array) -> Array:
        bands = np.concatenate([read_tile(each, tile) for each in self.warped])
        bands[:, erased] = math.nan
        is_empty = np.isnan(bands[~self._is_alpha]).all(axis=0)
        for values, is_alpha_band in zip(bands, self._is_alpha):
            values[:] = np.where(is_empty, 0, values) if is_alpha_band else self._encoding.encode(values)
        return bands


_WarpedBands = Union[_WithAlpha, _WithCopiedNoData, _BandByBand]


def write_warped(
    raster: Raster,
    original: gdal.Dataset,
    warp: Warper,
    is_nearest: bool,
    is_erased: Callable[[Tile], Array],
    path: Path,
    wkt: str,
    progress: Progress,
) -> None:
    """Warps `original`, which is the opened `raster`, and writes it to `path` with the CRS `wkt`.

    `is_erased` gives, for a tile of the output, further pixels to leave empty.
    """
    with raise_failures():
        gaps = [Gaps(raster, original, band.GetBand()) for band in bands_of(original)]
        value_gaps = [each for each in gaps if not is_alpha(each.band)]
        bands: _WarpedBands
        if _needs_only_alpha(original, value_gaps):
            bands = _WithAlpha(raster, original, warp)
        elif is_nearest and (no_data := _sole_no_data_value(gaps)) is not None:
            bands = _WithCopiedNoData(original, no_data, warp)
        else:
            encoding = _choose_encoding(bands_of(original), value_gaps, portion(progress, 0, _SEARCH_SHARE))
            bands = _BandByBand(gaps, encoding, warp)
        with closing(_create(path, bands, original)) as output:
            output.SetProjection(wkt)
            _copy_metadata(output, original, bands.no_data, is_nearest)
            for tile in tiles_of(output, portion(progress, _SEARCH_SHARE, 1)):
                write_tile(output, tile, bands.read(tile, is_erased(tile)))
                for dataset in (output, *bands.warped):
                    dataset.FlushCache()  # or GDAL would cache up to 5% of the machine's memory
    require_complete_geotiff(path)


def _is_image(gaps: list[Gaps]) -> bool:
    """True if the bands hold colours and declare no no-data value, so that any value may be valid."""
    first = gaps[0].band
    has_colours = first.GetColorInterpretation() in (gdal.GCI_RedBand, gdal.GCI_PaletteIndex)
    kinds = (gdal.GDT_Byte, gdal.GDT_UInt16) if has_colours else (gdal.GDT_Byte,)
    return all(each.band.DataType in kinds and not each.intervals for each in gaps)


def _needs_only_alpha(original: gdal.Dataset, gaps: list[Gaps]) -> bool:
    """True if GDAL's warper sees all the gaps by itself: in a last alpha band, or a mask of all bands."""
    first = gaps[0]
    if gdal.DataTypeIsComplex(first.band.DataType):  # `Gaps` would keep only the real part
        return True
    has_one_mask = len(first.masks) == 1 and first.band.GetMaskFlags() & gdal.GMF_PER_DATASET
    return _is_image(gaps) and (
        all(each.masks in ([], [str(original.RasterCount)]) for each in gaps) or bool(has_one_mask)
    )


def _sole_no_data_value(gaps: list[Gaps]) -> float | None:
    """The one value that marks all gaps in all bands, if the bands are integers of one type. Else None."""
    first = gaps[0]
    kind, value = number_type(first.band), first.intervals[0][0] if first.intervals else math.nan
    is_shared = all(
        each.intervals == [(value, value)] and not each.masks and number_type(each.band) == kind
        for each in gaps
    )
    return value if is_shared and kind.kind != "f" and _is_exact(value) else None


def _is_exact(value: float) -> bool:
    """True if a double, in which tiles are held, represents the value exactly. A 64-bit integer may fail."""
    return float(value) == value


def _choose_encoding(bands: list[gdal.Band], gaps: list[Gaps], progress: Progress) -> _Encoding:
    """The input's data type, with a no-data value that no valid pixel of any band has.

    A GeoTIFF has one such value for all its bands. If no integer is free, the type becomes a float.
    """
    kind = np.result_type(*map(number_type, bands))
    if kind.kind == "f":
        declared = gaps[0].file_value
        # QGIS does not recognise an infinite no-data value.
        is_shared = (
            declared is not None and math.isfinite(declared) and all(each.include(declared) for each in gaps)
        )
        return _Encoding(np.promote_types(kind, np.float32), declared if is_shared else math.nan)
    if _is_image(gaps) and any(map(is_alpha, bands)):
        return _Encoding(kind, None)
    limits = np.iinfo(kind)
    extremes = [limits.min, limits.max] if limits.min else [limits.max, limits.min]
    declared_gaps = [int(low) for each in gaps for low, _ in each.intervals]
    candidates = list(filter(_is_exact, declared_gaps + extremes))
    shared = [value for value in candidates if all(each.include(value) for each in gaps)]
    free = shared or _unused_values(candidates, gaps, progress)
    return _Encoding(kind, free[0]) if free else _Encoding(np.promote_types(kind, np.float32), math.nan)


def _unused_values(candidates: list[int], gaps: list[Gaps], progress: Progress) -> list[int]:
    """Those of the `candidates` that no valid pixel has. It reads the whole raster."""
    sources = [each.as_nan() for each in gaps]
    for tile in tiles_of(sources[0], progress):
        for source in sources:
            values = read_tile(source, tile)
            candidates = [value for value in candidates if not (values == float(value)).any()]
    return candidates


def _create(path: Path, bands: _WarpedBands, original: gdal.Dataset) -> gdal.Dataset:
    first, options = original.GetRasterBand(1), list(_OPTIONS)
    colours = [band.GetColorInterpretation() for band in bands_of(original)[:3]]
    if colours == [gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand]:
        options.append("PHOTOMETRIC=RGB")
    elif not first.GetColorTable():  # or GDAL would call any three bands of bytes red, green and blue
        options.append("PHOTOMETRIC=MINISBLACK")
    if first.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE":  # before GDAL 3.7
        options.append("PIXELTYPE=SIGNEDBYTE")
    template = bands.warped[0]
    size = template.RasterXSize, template.RasterYSize, bands.count
    output = gdal.GetDriverByName("GTiff").Create(str(path), *size, bands.gdal_type, options)
    output.SetGeoTransform(template.GetGeoTransform())
    return output


def _copy_metadata(
    output: gdal.Dataset, original: gdal.Dataset, no_data: float | None, is_nearest: bool
) -> None:
    """Copies the palette, units, scale and other metadata, except statistics and the old no-data values."""
    output.SetMetadata({key: text for key, text in original.GetMetadata().items() if key != "NODATA_VALUES"})
    for band, template in zip(bands_of(output), bands_of(original)):
        if template.GetColorTable():
            band.SetColorTable(template.GetColorTable())
        elif template.GetColorInterpretation() != gdal.GCI_Undefined:
            band.SetColorInterpretation(template.GetColorInterpretation())
        if template.GetCategoryNames():
            band.SetCategoryNames(template.GetCategoryNames())
        if is_nearest and template.GetDefaultRAT():  # an attribute table does not apply to blended values
            band.SetDefaultRAT(template.GetDefaultRAT())
        if no_data is not None:
            band.SetNoDataValue(no_data)
        band.SetDescription(template.GetDescription())
        band.SetUnitType(template.GetUnitType())
        band.SetScale(template.GetScale() or 1)
        band.SetOffset(template.GetOffset() or 0)
        metadata = template.GetMetadata()
        band.SetMetadata({key: text for key, text in metadata.items() if not key.startswith("STATISTICS_")})
    for added in bands_of(output)[original.RasterCount :]:
        added.SetColorInterpretation(gdal.GCI_AlphaBand)
