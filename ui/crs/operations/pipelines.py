"""Arrays through PROJ: by one of QGIS's transforms, one of GDAL's, or a pipeline."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from osgeo import osr
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
)

from ....core.arrays import Array, Arrays, nan_unless
from ....core.pipeline import parse_pipeline
from ...bindings.gdal_calls import quietly
from ...bindings.wkb import line, line_coordinates
from .grid_cache import empty_gdal_cache, share_grid_folders


def qgis_transform(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext | None = None,
) -> QgsCoordinateTransform:
    """One that fails rather than fall back on a rougher operation."""
    transform = QgsCoordinateTransform(source, target, context or QgsCoordinateTransformContext())
    transform.setAllowFallbackTransforms(False)
    transform.disableFallbackOperationHandler(True)
    return transform


def run_transform(transform: QgsCoordinateTransform, *axes: Array, reverse: bool = False) -> Arrays:
    """Two axes or three. NaN where PROJ fails. A line string is by far the fastest way in."""
    result = np.full((len(axes), len(axes[0])), np.nan)
    finite = np.isfinite(sum(axes))
    if finite.any():
        geometry = line(*(axis[finite] for axis in axes))
        direction = Qgis.TransformDirection.Reverse if reverse else Qgis.TransformDirection.Forward
        try:
            geometry.transform(transform, direction, len(axes) == 3)
            result[:, finite] = line_coordinates(geometry, len(axes))
        except QgsCsException:  # one bad point can spoil the call
            if finite.sum() > 1:
                for half in np.array_split(np.flatnonzero(finite), 2):
                    points = [axis[half] for axis in axes]
                    result[:, half] = run_transform(transform, *points, reverse=reverse)
    return nan_unless(np.isfinite(result).all(axis=0), *result)


class GdalTransform:
    """PROJ's own choice of operation. Unlike QGIS, GDAL can forbid the ballpark, and takes any epoch."""

    def __init__(self, source_wkt: str, target_wkt: str, ballpark: bool = True) -> None:
        ends = [osr.SpatialReference(wkt) for wkt in (source_wkt, target_wkt)]
        for end in ends:
            end.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        options = osr.CoordinateTransformationOptions()
        options.SetBallparkAllowed(ballpark)
        empty_gdal_cache()
        self._transform = _created(ends[0], ends[1], options)
        self.exists = self._transform is not None

    def __call__(self, x: Array, y: Array, z: Array, epoch: float | None = None) -> Array:
        """Rows x, y and z, NaN where PROJ fails."""
        return _run(self._transform, x, y, z, epoch)


def run_pipeline(
    pipeline: str, x: ArrayLike, y: ArrayLike, z: ArrayLike, epoch: float | None = None
) -> Array:
    """Rows x, y and z, NaN where PROJ fails. QGIS would hide an invalid pipeline."""
    return _run(_of_pipeline(pipeline), x, y, z, epoch)


def is_valid_pipeline(pipeline: str) -> bool:
    """Whether PROJ accepts it, as it may although a grid is missing: see `grids.py`."""
    return bool(pipeline) and _of_pipeline(pipeline) is not None


def reversed_pipeline(pipeline: str) -> str:
    heading, steps = parse_pipeline(pipeline)
    return " ".join([heading, *(str(each.reversed()) for each in reversed(steps))])


def _of_pipeline(pipeline: str) -> osr.CoordinateTransformation | None:
    options = osr.CoordinateTransformationOptions()
    options.SetOperation(pipeline)
    return _created(None, None, options)


def _created(
    source: osr.SpatialReference | None,
    target: osr.SpatialReference | None,
    options: osr.CoordinateTransformationOptions,
) -> osr.CoordinateTransformation | None:
    share_grid_folders()
    return quietly(osr.CreateCoordinateTransformation, source, target, options)


def _run(
    transform: osr.CoordinateTransformation | None,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    epoch: float | None,
) -> Array:
    points = np.column_stack([x, y, z]).astype(float)
    result = np.full(points.shape, np.nan)
    finite = np.flatnonzero(np.isfinite(points).all(axis=1))
    if transform is not None and finite.size:
        time = np.full(finite.size, math.inf if epoch is None else epoch)  # infinity is PROJ's "no date"
        result[finite] = _transformed(transform, np.column_stack([points[finite], time]))
    result[~np.isfinite(result).all(axis=1)] = np.nan
    return result.T


def _transformed(transform: osr.CoordinateTransformation, points: Array) -> Array:
    moved = quietly(transform.TransformPoints, points.tolist())
    if moved:
        return np.array(moved)[:, :3]
    if len(points) == 1:
        return np.full((1, 3), np.nan)
    # With GDAL's exceptions on, one bad point spoils the call.
    return np.vstack([_transformed(transform, half) for half in np.array_split(points, 2)])
