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


def quietly(call: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """None on failure."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        return call(*arguments, **options)
    except RuntimeError:
        return None
    finally:
        gdal.PopErrorHandler()


@contextmanager
def failures_noted() -> Iterator[list[str]]:
    """The failures that GDAL reports within, even those that it meets as it closes a file."""
    failures: list[str] = []
    gdal.PushErrorHandler(lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None)
    try:
        yield failures
    except RuntimeError as error:
        failures.append(str(error))
    except AttributeError:  # on the None of a call that failed
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()


@contextmanager
def failures_raised() -> Iterator[None]:
    with failures_noted() as failures:
        yield
    if failures:
        raise gdal_error(failures[0])


def gdal_error(cause: str) -> CanevasError:
    return CanevasError(
        tr("GDAL failed: {cause}. Check the input, and that the disk is not full.", cause=cause.rstrip("."))
    )


@contextmanager
def closing(dataset: gdal.Dataset) -> Iterator[gdal.Dataset]:
    """`del` leaves a dataset open while a traceback refers to it, and Windows cannot delete an open file."""
    try:
        yield dataset
    finally:
        if dataset is not None:
            with failures_raised():
                _close(dataset)


def _close(dataset: gdal.Dataset) -> None:
    if hasattr(dataset, "Close"):  # since GDAL 3.8
        dataset.Close()
    else:
        dataset.__swig_destroy__(dataset)
        dataset.this = None  # a later call then raises instead of crashing


@contextmanager
def configured(options: dict[str, str]) -> Iterator[None]:
    """For this thread alone, since QGIS may be reading the user's layers in others."""
    set_option = getattr(gdal, "SetThreadLocalConfigOption", _set_option_in_library)
    for key, value in options.items():
        set_option(key, value)
    try:
        yield
    finally:
        for key in options:
            set_option(key, None)


def _set_option_in_library(key: str, value: str | None) -> None:
    """GDAL 3.3 has the function, but its Python bindings leave it out."""
    # Only Windows does not look for a function in the libraries that the bindings are linked to.
    library = ctypes.CDLL("gdal303" if sys.platform == "win32" else _gdal.__file__)
    library.CPLSetThreadLocalConfigOption(key.encode(), None if value is None else value.encode())


def callback(progress: Progress) -> Callable[..., int]:
    """For GDAL, which stops at a 0. Call `progress` again afterwards, to raise the cancellation."""

    def report(fraction: float, *_: object) -> int:
        try:
            progress(fraction)
        except CancelledError:
            return 0
        return 1

    return report


def open_raster(name: str, uri: str) -> gdal.Dataset:
    dataset = quietly(gdal.Open, uri)
    if dataset is None or not dataset.RasterCount:
        raise CanevasError(
            tr("GDAL cannot read the raster “{name}”. Export it as a GeoTIFF first.", name=name)
        )
    return dataset


# GDAL's own array functions break when it was built for another numpy than the one installed.
def read_array(band: gdal.Band, column: int = 0, row: int = 0, shape: tuple[int, ...] | None = None) -> Array:
    height, width = shape or (band.YSize, band.XSize)
    content = band.ReadRaster(column, row, width, height, buf_type=gdal.GDT_Float32)
    if content is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return np.frombuffer(content, np.float32).reshape(height, width)


def write_array(band: gdal.Band, values: Array, column: int = 0, row: int = 0) -> None:
    content = np.ascontiguousarray(values, np.float32).tobytes()
    band.WriteRaster(column, row, *values.shape[::-1], content, buf_type=gdal.GDT_Float32)


def memory_layer() -> tuple[Any, Any]:
    """An empty layer, after the dataset that must be kept alive with it."""
    driver = gdal.GetDriverByName("MEM" if int(gdal.VersionInfo()) >= 3_110_000 else "Memory")
    dataset = driver.Create("", 0, 0, 0, gdal.GDT_Unknown)
    return dataset, dataset.CreateLayer("features")
