"""Calls to GDAL that behave alike whether or not another plugin has turned its exceptions on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable

from osgeo import gdal

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress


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
def failures_raised() -> Iterator[None]:
    """Raises the first failure that GDAL reports within, even one that it meets as it closes a file."""
    failures: list[str] = []
    gdal.PushErrorHandler(lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None)
    try:
        yield
    except RuntimeError as error:
        failures.append(str(error))
    except AttributeError:  # on the None of a call that failed
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise CanevasError(
            tr("GDAL failed: {cause}. Check the input, and that the disk is not full.", cause=failures[0].rstrip("."))
        )


def callback(progress: Progress) -> Callable[..., int]:
    """For GDAL, which stops at a 0. Call `progress` again afterwards, to raise the cancellation."""

    def report(fraction: float, *_: object) -> int:
        try:
            progress(fraction)
        except CanevasError:
            return 0
        return 1

    return report


def open_raster(name: str, uri: str) -> Any:
    dataset = quietly(gdal.Open, uri)
    if dataset is None or not dataset.RasterCount:
        raise CanevasError(tr("GDAL cannot read the raster “{name}”. Export it as a GeoTIFF first.", name=name))
    return dataset
