"""A warped raster as a GeoTIFF, in which gaps and the margin cannot be taken for values."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any, Callable, NamedTuple, Union

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ...core.progress import Progress, portion
from ..bindings.gdal_calls import closing, failures_raised
from .bands import bands_of, is_alpha, number_type
from .gaps import NO_DATA_TOLERANCE, Gaps
from .source import Raster
from .tiles import Tile, derived, read_tile, require_whole, tiles_of, write_tile

# From one virtual raster to another. With True, gaps are marked by an alpha band; with False they are NaN.
Warper = Callable[[gdal.Dataset, bool], gdal.Dataset]

_OPTIONS = ["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]
_SEARCH = 0.1  # of the progress, for the search of a free value


class _Encoding(NamedTuple):
    """How values are stored. Without a no-data value gaps are 0, and an alpha band marks them."""

    kind: np.dtype[Any]
    no_data: float | None

    @property
    def gdal_type(self) -> int:
        return int(gdal.GetDataTypeByName("Byte" if self.kind == np.uint8 else self.kind.name))

    def stored(self, values: Array) -> Array:
        """`values` are NaN at gaps. One that resampling has brought to the no-data value is moved off it."""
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
    """All bands warped at once, which is the faster way, with an alpha band for the gaps."""

    def __init__(self, raster: Raster, original: gdal.Dataset, warp: Warper) -> None:
        source = derived(gdal.Translate, original, format="VRT", nogcp=True)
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


class _Copied:
    """All bands at once, their no-data value copied like any other. It serves only the nearest neighbour."""

    def __init__(self, original: gdal.Dataset, no_data: float, warp: Warper) -> None:
        source = derived(gdal.Translate, original, format="VRT", nogcp=True, noData="none")
        self.warped = [warp(source, True)]
        self.count, self.no_data = original.RasterCount, no_data
        self.gdal_type = original.GetRasterBand(1).DataType

    def read(self, tile: Tile, erased: Array) -> Array:
        bands = read_tile(self.warped[0], tile)
        return np.where(erased | (bands[-1] == 0), self.no_data, bands[:-1])


class _BandByBand:
    """Each band warped alone: with several at once, GDAL fills one band's gaps from their neighbours."""

    def __init__(self, gaps: list[Gaps], encoding: _Encoding, warp: Warper) -> None:
        self._encoding = encoding
        self._is_alpha = np.array([is_alpha(each.band) for each in gaps])
        self.warped = [warp(each.as_nan(), False) for each in gaps]
        self.count, self.gdal_type, self.no_data = len(gaps), encoding.gdal_type, encoding.no_data

    def read(self, tile: Tile, erased: Array) -> Array:
        bands = np.concatenate([read_tile(each, tile) for each in self.warped])
        bands[:, erased] = math.nan
        is_empty = np.isnan(bands[~self._is_alpha]).all(axis=0)
        for values, is_opacity in zip(bands, self._is_alpha):
            values[:] = np.where(is_empty, 0, values) if is_opacity else self._encoding.stored(values)
        return bands


_Bands = Union[_WithAlpha, _Copied, _BandByBand]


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
    """`original` is the opened `raster`. `is_erased` gives further pixels of the output to leave empty."""
    with failures_raised():
        gaps = [Gaps(raster, original, band.GetBand()) for band in bands_of(original)]
        of_values = [each for each in gaps if not is_alpha(each.band)]
        bands: _Bands
        if _needs_only_alpha(original, of_values):
            bands = _WithAlpha(raster, original, warp)
        elif is_nearest and (no_data := _only_gap(gaps)) is not None:
            bands = _Copied(original, no_data, warp)
        else:
            encoding = _encoding(bands_of(original), of_values, portion(progress, 0, _SEARCH))
            bands = _BandByBand(gaps, encoding, warp)
        with closing(_create(path, bands, original)) as output:
            output.SetProjection(wkt)
            _describe(output, original, bands.no_data, is_nearest)
            for tile in tiles_of(output, portion(progress, _SEARCH, 1)):
                write_tile(output, tile, bands.read(tile, is_erased(tile)))
                for dataset in (output, *bands.warped):
                    dataset.FlushCache()  # or GDAL would keep a twentieth of the machine's memory
    require_whole(path)


def _is_picture(gaps: list[Gaps]) -> bool:
    """Whether it holds colours, any of which a pixel may have, and none of which is declared a gap."""
    first = gaps[0].band
    has_colours = first.GetColorInterpretation() in (gdal.GCI_RedBand, gdal.GCI_PaletteIndex)
    kinds = (gdal.GDT_Byte, gdal.GDT_UInt16) if has_colours else (gdal.GDT_Byte,)
    return all(each.band.DataType in kinds and not each.intervals for each in gaps)


def _needs_only_alpha(original: gdal.Dataset, gaps: list[Gaps]) -> bool:
    """Whether GDAL's warper knows all its gaps: it reads a last band of alpha, or a mask of all bands."""
    first = gaps[0]
    if gdal.DataTypeIsComplex(first.band.DataType):  # `Gaps` would keep only the real part
        return True
    has_one_mask = len(first.masks) == 1 and first.band.GetMaskFlags() & gdal.GMF_PER_DATASET
    return _is_picture(gaps) and (
        all(each.masks in ([], [str(original.RasterCount)]) for each in gaps) or bool(has_one_mask)
    )


def _only_gap(gaps: list[Gaps]) -> float | None:
    """The value that is the one kind of gap in every band, if they hold whole numbers of one type."""
    first = gaps[0]
    kind, value = number_type(first.band), first.intervals[0][0] if first.intervals else math.nan
    is_shared = all(
        each.intervals == [(value, value)] and not each.masks and number_type(each.band) == kind
        for each in gaps
    )
    return value if is_shared and kind.kind != "f" and _is_exact(value) else None


def _is_exact(value: float) -> bool:
    """Whether it survives the double precision in which tiles are held, as a 64-bit integer may not."""
    return float(value) == value


def _encoding(bands: list[gdal.Band], gaps: list[Gaps], progress: Progress) -> _Encoding:
    """The input's type, with a no-data value that no valid pixel has: a GeoTIFF has one for all its bands."""
    kind = np.result_type(*map(number_type, bands))
    if kind.kind == "f":
        declared = gaps[0].file_value
        # QGIS does not recognise an infinite no-data value.
        is_shared = (
            declared is not None and math.isfinite(declared) and all(each.include(declared) for each in gaps)
        )
        return _Encoding(np.promote_types(kind, np.float32), declared if is_shared else math.nan)
    if _is_picture(gaps) and any(map(is_alpha, bands)):
        return _Encoding(kind, None)
    limits = np.iinfo(kind)
    extremes = [limits.min, limits.max] if limits.min else [limits.max, limits.min]
    declared_gaps = [int(low) for each in gaps for low, _ in each.intervals]
    candidates = list(filter(_is_exact, declared_gaps + extremes))
    shared = [value for value in candidates if all(each.include(value) for each in gaps)]
    free = shared or _unused(candidates, gaps, progress)
    return _Encoding(kind, free[0]) if free else _Encoding(np.promote_types(kind, np.float32), math.nan)


def _unused(candidates: list[int], gaps: list[Gaps], progress: Progress) -> list[int]:
    """Those that no valid pixel has."""
    sources = [each.as_nan() for each in gaps]
    for tile in tiles_of(sources[0], progress):
        for source in sources:
            values = read_tile(source, tile)
            candidates = [value for value in candidates if not (values == float(value)).any()]
    return candidates


def _create(path: Path, bands: _Bands, original: gdal.Dataset) -> gdal.Dataset:
    first, options = original.GetRasterBand(1), list(_OPTIONS)
    colours = [band.GetColorInterpretation() for band in bands_of(original)[:3]]
    if colours == [gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand]:
        options.append("PHOTOMETRIC=RGB")
    elif not first.GetColorTable():  # or GDAL would call any three bands of bytes red, green and blue
        options.append("PHOTOMETRIC=MINISBLACK")
    if first.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE":  # before GDAL 3.7
        options.append("PIXELTYPE=SIGNEDBYTE")
    model = bands.warped[0]
    size = model.RasterXSize, model.RasterYSize, bands.count
    output = gdal.GetDriverByName("GTiff").Create(str(path), *size, bands.gdal_type, options)
    output.SetGeoTransform(model.GetGeoTransform())
    return output


def _describe(output: gdal.Dataset, original: gdal.Dataset, no_data: float | None, is_nearest: bool) -> None:
    """Copies what says what the values mean. Statistics and the old marks of gaps no longer hold."""
    output.SetMetadata({key: text for key, text in original.GetMetadata().items() if key != "NODATA_VALUES"})
    for band, model in zip(bands_of(output), bands_of(original)):
        if model.GetColorTable():
            band.SetColorTable(model.GetColorTable())
        elif model.GetColorInterpretation() != gdal.GCI_Undefined:
            band.SetColorInterpretation(model.GetColorInterpretation())
        if model.GetCategoryNames():
            band.SetCategoryNames(model.GetCategoryNames())
        if is_nearest and model.GetDefaultRAT():  # its rows stand for values, which blending would not keep
            band.SetDefaultRAT(model.GetDefaultRAT())
        if no_data is not None:
            band.SetNoDataValue(no_data)
        band.SetDescription(model.GetDescription())
        band.SetUnitType(model.GetUnitType())
        band.SetScale(model.GetScale() or 1)
        band.SetOffset(model.GetOffset() or 0)
        metadata = model.GetMetadata()
        band.SetMetadata({key: text for key, text in metadata.items() if not key.startswith("STATISTICS_")})
    for added in bands_of(output)[original.RasterCount :]:
        added.SetColorInterpretation(gdal.GCI_AlphaBand)
