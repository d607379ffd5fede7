"""Calls to GDAL that behave alike in every version, whether or not a plugin has turned its exceptions on."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable

import numpy as np
from osgeo import _gdal, gdal

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import CancelledError, Progress


def call_quietly(call: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """Calls a GDAL function without logging its errors. Returns None in place of raising RuntimeError."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        return call(*arguments, **options)
    except RuntimeError:
        return None
    finally:
        gdal.PopErrorHandler()


@contextmanager
def collect_failures() -> Iterator[list[str]]:
    """Collects the messages of GDAL's failures within the block, including those on closing a file.

    If GDAL's exceptions are on, the first failure also ends the block, and its exception is absorbed.
    """
    failures: list[str] = []
    gdal.PushErrorHandler(lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None)
    try:
        yield failures
    except RuntimeError as error:
        failures.append(str(error))
    except AttributeError:  # with exceptions off, a failed call returned None, which the block then used
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()


def gdal_error(cause: str) -> CanevasError:
    """The error to show for a failure that GDAL has reported."""
    return CanevasError(
        tr("GDAL failed: {cause}. Check the input, and that the disk is not full.", cause=cause.rstrip("."))
    )


@contextmanager
def raise_failures(error: Callable[[str], CanevasError] = gdal_error) -> Iterator[None]:
    """Raises the `error` for GDAL's first failure within the block, if there was one."""
    with collect_failures() as failures:
        yield
    if failures:
        raise error(failures[0])


@contextmanager
def closing(dataset: gdal.Dataset) -> Iterator[gdal.Dataset]:
    """Closes the dataset at the end of the block.

    `del` would leave it open while a traceback refers to it, and Windows cannot delete an open file.
    """
    try:
        yield dataset
    finally:
        with raise_failures():
            if hasattr(dataset, "Close"):  # since GDAL 3.8
                dataset.Close()
            elif dataset is not None:
                dataset.__swig_destroy__(dataset)
                dataset.this = None  # a later call then raises instead of crashing


@contextmanager
def config_options(options: dict[str, str]) -> Iterator[None]:
    """Sets GDAL configuration options within the block, for this thread only: QGIS reads in others."""
    set_option = getattr(gdal, "SetThreadLocalConfigOption", _set_option_in_library)
    for key, value in options.items():
        set_option(key, value)
    try:
        yield
    finally:
        for key in options:
            set_option(key, None)


def _set_option_in_library(key: str, value: str | None) -> None:
    """Calls CPLSetThreadLocalConfigOption by ctypes, since the bindings of GDAL 3.3 leave it out."""
    # Except on Windows, the function is found through the bindings, in the library that they link to.
    library = ctypes.CDLL("gdal303" if sys.platform == "win32" else _gdal.__file__)
    library.CPLSetThreadLocalConfigOption(key.encode(), None if value is None else value.encode())


def progress_callback(progress: Progress) -> Callable[..., int]:
    """A GDAL progress callback, which stops GDAL when the run is cancelled.

    The cancellation is not raised through GDAL: call `progress` again afterwards to raise it.
    """

    def report(fraction: float, *_: object) -> int:
        try:
            progress(fraction)
        except CancelledError:
            return 0
        return 1

    return report


def open_raster(name: str, uri: str) -> gdal.Dataset:
    """Opens a raster for reading, or raises CanevasError. `name` is for the message."""
    dataset = call_quietly(gdal.Open, uri)
    if dataset is None or not dataset.RasterCount:
        raise CanevasError(
            tr("GDAL cannot read the raster “{name}”. Export it as a GeoTIFF first.", name=name)
        )
    return dataset


def read_array(band: gdal.Band, column: int = 0, row: int = 0, shape: tuple[int, ...] | None = None) -> Array:
    """A window of the band (by default all of it) as float32, shaped (rows, columns).

    It replaces ReadAsArray, which breaks when GDAL was built for another numpy than the one installed.
    """
    height, width = shape or (band.YSize, band.XSize)
    content = band.ReadRaster(column, row, width, height, buf_type=gdal.GDT_Float32)
    if content is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return np.frombuffer(content, np.float32).reshape(height, width)


def write_array(band: gdal.Band, values: Array, column: int = 0, row: int = 0) -> None:
    """Writes values shaped (rows, columns) as float32, with their first at this column and row."""
    content = np.ascontiguousarray(values, np.float32).tobytes()
    band.WriteRaster(column, row, *values.shape[::-1], content, buf_type=gdal.GDT_Float32)


def memory_layer() -> tuple[Any, Any]:
    """An in-memory dataset and its empty layer. Keep the dataset for as long as the layer is used."""
    driver = gdal.GetDriverByName("MEM" if int(gdal.VersionInfo()) >= 3_110_000 else "Memory")
    dataset = driver.Create("", 0, 0, 0, gdal.GDT_Unknown)
    return dataset, dataset.CreateLayer("features")
